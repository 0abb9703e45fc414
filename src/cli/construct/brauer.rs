//! Not built yet.

use super::{Built, Session};
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub(super) fn build(_: &Args, _seed: Option<u64>, _: &Session) -> Result<Built> {
    Err(Error::input("this command is not built yet"))
}
