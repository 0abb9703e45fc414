//! `list`: the catalogue of checks.

use serde_json::json;

use super::{Exit, Session};
use crate::checks;
use crate::error::Result;

/// List the checks
#[derive(clap::Args)]
#[command(after_help = "Example:\n  chaincheck list --json")]
pub struct Args {}

pub fn run(_: &Args, session: &Session) -> Result<Exit> {
    let all = checks::all();
    if session.json {
        let entries: Vec<_> = all.into_iter().map(super::explain::as_json).collect();
        session.print_json(&json!({ "checks": entries }))?;
    } else {
        let wide = |width: fn(&crate::check::Check) -> &str| {
            all.iter().map(|check| width(check).chars().count()).max().unwrap_or(0)
        };
        let (ids, places) = (wide(|check| check.id), wide(|check| check.paper.place));
        for check in &all {
            let (id, place, title) = (check.id, check.paper.place, check.title);
            session.print(&format!("{id:ids$}  {place:places$}  {title}\n"))?;
        }
    }
    Ok(Exit::Success)
}
