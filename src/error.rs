//! Why a piece of work stopped without a result.

use std::fmt;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// Bad input, a limit passed, or a file that can't be read or written.
    Input(String),
    /// A fast path and the plain definitions disagree, so neither is shown as a verdict.
    Internal(String),
    /// `--time-limit` has passed.
    OutOfTime,
    /// Whatever read the output has gone.
    Interrupted,
    /// This shard has done its share; only a merge can go further.
    Sharded,
}

impl Error {
    pub fn input(message: impl Into<String>) -> Self {
        Self::Input(message.into())
    }

    pub fn internal(message: impl Into<String>) -> Self {
        Self::Internal(message.into())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => f.write_str(message),
            Self::Internal(message) => write!(f, "{message} (this is a bug in chaincheck)"),
            Self::OutOfTime => f.write_str("the time limit passed before the work was done"),
            Self::Interrupted => f.write_str("interrupted"),
            Self::Sharded => f.write_str("a shard holds only part of the result"),
        }
    }
}

impl std::error::Error for Error {}
