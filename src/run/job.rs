//! A command with all that it read, so that it can be run again elsewhere.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Mutex;

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};
use crate::files;
use crate::work::{Entries, Shard, locked};

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Job {
    /// The command's words in a fixed order, without the flags that don't change its result.
    pub command: Vec<String>,
    /// The text of each file that it read.
    pub inputs: BTreeMap<String, String>,
    pub json: bool,
    pub out: Option<String>,
}

impl Job {
    /// The command as one would type it, cut short if it is long.
    pub fn typed(&self) -> String {
        let quoted = |word: &String| match word.split_once('=') {
            Some((flag, value)) if flag.starts_with("--") => format!("{flag} {}", quote(value)),
            _ => quote(word),
        };
        let words = self.command.iter().filter(|word| *word != "--").map(quoted);
        let line = words.collect::<Vec<_>>().join(" ");
        line.char_indices().nth(200).map_or(line.clone(), |(at, _)| format!("{}…", &line[..at]))
    }
}

pub(super) fn quote(word: &str) -> String {
    // Only a NUL can't be quoted, and no argument holds one.
    shlex::try_quote(word).unwrap_or_default().into()
}

/// The body of a checkpoint, and of a shard's partial result.
#[derive(Serialize, Deserialize)]
pub struct Saved {
    pub shard: Shard,
    /// Whether the shard has done all its share.
    pub finished: bool,
    pub job: Job,
    pub stages: Entries,
}

/// The files that a command reads.
#[derive(Default)]
pub struct Inputs {
    texts: Mutex<BTreeMap<String, String>>,
    /// Whether the texts are all there is, so that no file is opened.
    stored: bool,
}

impl Inputs {
    pub fn stored(job: &Job) -> Self {
        Self { texts: Mutex::new(job.inputs.clone()), stored: true }
    }

    pub fn read(&self, path: &Path) -> Result<String> {
        let name = path.to_string_lossy();
        if self.stored {
            let text = locked(&self.texts).get(&*name).cloned();
            return text.ok_or_else(|| Error::input(format!("the shards hold no copy of {name}")));
        }
        let text = files::read_text(path)?;
        self.insist(&name, &text)?;
        Ok(text)
    }

    /// From now on the file must read as this text.
    pub(super) fn insist(&self, name: &str, text: &str) -> Result<()> {
        if locked(&self.texts).entry(name.into()).or_insert_with(|| text.into()) == text {
            return Ok(());
        }
        let name = if name == "-" { "stdin" } else { name };
        Err(Error::input(format!(
            "the checkpoint is of another run: it was made from another text in {name}. \
             Give this run a checkpoint of its own"
        )))
    }

    /// The job, with what has been read so far.
    pub fn attached_to(&self, job: &Job) -> Job {
        Job { inputs: locked(&self.texts).clone(), ..job.clone() }
    }
}
