//! Results in; terminal text, JSON, Markdown, HTML and LaTeX out.

mod csv;
mod lens;
mod terminal;
mod wording;

use std::path::Path;

pub use self::csv::csv;
pub use terminal::terminal;
pub use wording::printable;

use crate::check::Report;
use crate::error::{Error, Result};
use crate::files;

/// Fails now, before any work is done, if reports could not be saved in this folder.
pub fn prepare(folder: &Path) -> Result<()> {
    std::fs::create_dir_all(folder)
        .map_err(|cause| Error::input(format!("can't write to {}: {cause}", folder.display())))?;
    files::check_writable(&folder.join("report.json"))
}

pub fn save(report: &Report, folder: &Path) -> Result<()> {
    let json = serde_json::to_string_pretty(report).map_err(|e| Error::internal(e.to_string()))?;
    files::write_together(&[(folder.join("report.json"), json + "\n")])
}
