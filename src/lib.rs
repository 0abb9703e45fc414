//! Executable checks for lemmas on addition chains.
//!
//! Most of chaincheck is its command line. This library lets a test of your own do the same:
//! [`audit`] tries a claim, [`check`] tries a lemma written in Rust, and [`chains`] and [`Chain`]
//! feed proptest and quickcheck. `examples/own_lemma.rs` uses all four.
//!
//! ```
//! use chaincheck::{Scope, audit};
//!
//! audit("B + C + D <= r / (1 - log2(gamma))", Scope::up_to(9))?.assert_holds();
//! # Ok::<(), chaincheck::Error>(())
//! ```

mod api;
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
#[cfg(fuzzing)]
pub mod fuzz;
mod report;
mod run;
mod sample;
mod shortest;
mod work;

pub use api::{Audit, Error, Scope, audit, check};
pub use chain::{Chain, Class};
pub use check::Verdict;
pub use sample::chains;

#[doc(hidden)]
pub use cli::main as run_command_line;
