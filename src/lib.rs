//! Executable checks for lemmas on addition chains.

mod chain;
mod check;
#[path = "../checks/mod.rs"]
mod checks;
mod claim;
mod cli;
mod construct;
mod enumerate;
mod error;
mod exact;
mod files;
mod report;
mod run;
mod sample;
mod shortest;
mod work;

#[doc(hidden)]
pub use cli::main as run_command_line;
