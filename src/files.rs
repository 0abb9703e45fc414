//! Reading users' files, and writing ours whole or not at all.

use std::io::{Read, Write};
use std::path::Path;

use crate::error::{Error, Result};

/// The text of a file, or of stdin for `-`.
pub fn read_text(path: &Path) -> Result<String> {
    let mut text = String::new();
    let read = if path == Path::new("-") {
        std::io::stdin().read_to_string(&mut text)
    } else {
        std::fs::File::open(path).and_then(|mut file| file.read_to_string(&mut text))
    };
    read.map_err(|cause| Error::input(format!("can't read {}: {cause}", path.display())))?;
    Ok(text)
}

/// Replaces the file in one move, so that a failure leaves the old one whole.
pub fn write_whole(path: &Path, bytes: &[u8]) -> Result<()> {
    let folder = path.parent().filter(|folder| folder != &Path::new("")).unwrap_or(Path::new("."));
    let written = tempfile::NamedTempFile::new_in(folder).and_then(|mut file| {
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map_err(|failure| failure.error)
    });
    written
        .map(drop)
        .map_err(|cause| Error::input(format!("can't write {}: {cause}", path.display())))
}
