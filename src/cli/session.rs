//! What every command is given: the common flags, the runner, and its input and output.

use std::io::{IsTerminal, Write};
use std::path::Path;

use serde::Serialize;

use super::LongRun;
use crate::chain::Delta;
use crate::check::{CheckResult, Report, SCHEMA};
use crate::error::{Error, Result};
use crate::exact::read_whole;
use crate::work::Runner;
use crate::{files, report};

#[derive(clap::Args)]
#[command(next_help_heading = "Common options")]
pub struct Common {
    /// Print JSON instead of text
    #[arg(long, global = true)]
    json: bool,
    /// How many threads to use [default: one a core]
    #[arg(long, global = true, value_name = "N", value_parser = read_whole::<usize>)]
    threads: Option<usize>,
    /// The δ that splits small steps from medium ones, in (0, γ − 1) [default: 1/log max(m, 6)]
    #[arg(long, global = true, value_name = "P/Q")]
    delta: Option<Delta>,
}

/// How a command ended, if it gave a result. An error exits with 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    Success = 0,
    Refuted = 1,
    Unsettled = 3,
}

pub struct Session {
    pub json: bool,
    pub delta: Delta,
    /// Whether stdout is a terminal and `NO_COLOR` is not set.
    pub colour: bool,
    pub runner: Runner,
}

impl Session {
    pub fn start(common: &Common, _long_run: Option<&LongRun>) -> Result<Self> {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(common.threads.unwrap_or(0));
        pool.build_global()
            .map_err(|cause| Error::input(format!("can't start threads: {cause}")))?;
        let plain = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        Ok(Self {
            json: common.json,
            delta: common.delta.unwrap_or_default(),
            colour: std::io::stdout().is_terminal() && !plain,
            runner: Runner::default(),
        })
    }

    /// The text of a user's file, or of stdin for `-`.
    pub fn read(&self, path: &Path) -> Result<String> {
        files::read_text(path)
    }

    /// Writes to stdout, adding nothing.
    pub fn print(&self, text: &str) -> Result<()> {
        let written = std::io::stdout().write_all(text.as_bytes());
        written.map_err(|cause| Error::input(format!("can't write the result: {cause}")))
    }

    /// Prints an object as JSON, with `schema` as its first field.
    pub fn print_json(&self, document: &impl Serialize) -> Result<()> {
        let mut fields = serde_json::Map::from_iter([("schema".into(), SCHEMA.into())]);
        match serde_json::to_value(document) {
            Ok(serde_json::Value::Object(more)) => fields.extend(more),
            _ => return Err(Error::internal("a result is no JSON object")),
        }
        self.print(&format!("{:#}\n", serde_json::Value::Object(fields)))
    }

    /// Prints a report of `verify` or `audit`, saves it if asked, and gives its exit code.
    pub fn publish(&self, report: &Report, out: Option<&Path>) -> Result<Exit> {
        let saved = out.map_or(Ok(()), |folder| report::save(report, folder));
        if self.json {
            self.print_json(report)?;
        } else {
            self.print(&report::terminal(report, self.colour))?;
        }
        saved?;
        Ok(if report.results.iter().any(CheckResult::failed) {
            Exit::Refuted
        } else if report.results.iter().any(CheckResult::unsettled) {
            Exit::Unsettled
        } else {
            Exit::Success
        })
    }
}
