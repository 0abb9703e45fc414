//! The command line: one file a command.

mod audit;
mod completions;
mod construct;
mod count;
mod decode;
mod explain;
mod inspect;
mod length;
mod list;
mod long_run;
mod man;
mod merge;
mod replay;
mod report;
mod session;
mod submit;
mod table;
mod thresholds;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::error::Result;
use long_run::LongRun;
use session::{Common, Exit, Session};

/// Executable checks for lemmas on addition chains
#[derive(Parser)]
#[command(name = "chaincheck", version)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    common: Common,
}

// Each command's summary, help and examples are on its `Args`.
#[derive(Subcommand)]
enum Command {
    Verify(verify::Args),
    List(list::Args),
    Explain(explain::Args),
    Audit(audit::Args),
    Inspect(inspect::Args),
    Replay(replay::Args),
    Report(report::Args),
    Count(count::Args),
    Table(table::Args),
    Length(length::Args),
    Construct(construct::Args),
    Decode(decode::Args),
    Thresholds(thresholds::Args),
    Merge(merge::Args),
    Submit(submit::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    fn long_run(&self) -> Option<&LongRun> {
        match self {
            Self::Verify(args) => Some(&args.long_run),
            Self::Audit(args) => Some(&args.long_run),
            Self::Count(args) => Some(&args.long_run),
            Self::Table(args) => Some(&args.long_run),
            Self::Length(args) => Some(&args.long_run),
            _ => None,
        }
    }

    fn run(&self, session: &Session) -> Result<Exit> {
        match self {
            Self::Verify(args) => verify::run(args, session),
            Self::List(args) => list::run(args, session),
            Self::Explain(args) => explain::run(args, session),
            Self::Audit(args) => audit::run(args, session),
            Self::Inspect(args) => inspect::run(args, session),
            Self::Replay(args) => replay::run(args, session),
            Self::Report(args) => report::run(args, session),
            Self::Count(args) => count::run(args, session),
            Self::Table(args) => table::run(args, session),
            Self::Length(args) => length::run(args, session),
            Self::Construct(args) => construct::run(args, session),
            Self::Decode(args) => decode::run(args, session),
            Self::Thresholds(args) => thresholds::run(args, session),
            Self::Merge(args) => merge::run(args, session),
            Self::Submit(args) => submit::run(args, session),
            Self::Completions(args) => completions::run(args, session),
            Self::Man(args) => man::run(args, session),
        }
    }
}

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let session = Session::start(&cli.common, cli.command.long_run());
    match session.and_then(|session| cli.command.run(&session)) {
        Ok(exit) => ExitCode::from(exit as u8),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
