//! `verify`: run the checks.

use std::path::PathBuf;

use clap::ValueEnum;

use super::{Exit, LongRun, Session};
use crate::chain::Delta;
use crate::check::{Profile, Report, Settings};
use crate::error::Result;
use crate::exact::read_whole;
use crate::{checks, enumerate, report};

/// Run the checks of the paper's lemmas
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  chaincheck verify                        every check, in under a minute
  chaincheck verify --out reports          the same, saved as JSON, Markdown, HTML and LaTeX
  chaincheck verify lemma-4 --max-len 10   one lemma, on the chains of 1 to 10 steps")]
pub struct Args {
    /// Checks to run, by id (d-bound), number (lemma-10) or label (ub10) [default: all]
    #[arg(value_name = "ID")]
    ids: Vec<String>,
    /// How far to go
    #[arg(long, value_enum, default_value_t)]
    profile: Profile,
    /// Try a lemma about chains on exactly those of 1 to L steps, with no samples
    #[arg(long, value_name = "L", value_parser = enumerate::read_length, allow_negative_numbers = true)]
    max_len: Option<usize>,
    /// The seed of the samples
    #[arg(long, value_name = "S", default_value = "0", value_parser = read_whole::<u64>)]
    seed: u64,
    /// Save report.json, .md, .html and .tex in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    #[command(flatten)]
    pub long_run: LongRun,
}

pub fn run(args: &Args, session: &Session) -> Result<Exit> {
    let chosen = checks::select(&args.ids)?;
    args.out.as_deref().map(report::prepare).transpose()?;
    let Args { profile, max_len, seed, .. } = *args;
    let settings = Settings { profile, max_len, seed, delta: session.delta };
    let mut results = session.check(settings, |context| checks::run_all(&chosen, context))?;
    for result in &mut results {
        result.command = command(&[&result.main.id], &settings);
    }
    let named: Vec<_> =
        chosen.iter().map(|check| check.id).filter(|_| !args.ids.is_empty()).collect();
    let mut report = Report::new(command(&named, &settings), results);
    if args.ids.is_empty() {
        report.coverage = checks::coverage();
    }
    session.publish(&report, args.out.as_deref())
}

/// The shortest command that runs these checks with these settings.
fn command(ids: &[&str], settings: &Settings) -> String {
    let Settings { profile, max_len, seed, delta } = *settings;
    let profile = profile.to_possible_value().filter(|_| profile != Profile::default());
    let flags = [
        profile.map(|value| format!("--profile {}", value.get_name())),
        max_len.map(|length| format!("--max-len {length}")),
        (seed != 0).then(|| format!("--seed {seed}")),
        (delta != Delta::default()).then(|| format!("--delta {delta}")),
    ];
    let words = ["chaincheck verify"].iter().chain(ids).map(ToString::to_string);
    words.chain(flags.into_iter().flatten()).collect::<Vec<_>>().join(" ")
}
