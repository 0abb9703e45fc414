//! Results in; terminal text, JSON, Markdown, HTML and LaTeX out.

use std::path::Path;

use crate::check::Report;
use crate::error::{Error, Result};

pub fn terminal(report: &Report, _colour: bool) -> String {
    let line = |r: &crate::check::CheckResult| format!("{:12} {}\n", r.main.verdict, r.main.id);
    report.results.iter().map(line).collect()
}

/// Fails now, before any work is done, if reports could not be saved in this folder.
pub fn prepare(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)
        .map_err(|cause| Error::input(format!("can't write to {}: {cause}", folder.display())))
}

pub fn save(report: &Report, folder: &Path) -> Result<()> {
    let json = serde_json::to_string_pretty(report).map_err(|e| Error::internal(e.to_string()))?;
    crate::files::write_whole(&folder.join("report.json"), json.as_bytes())
}
