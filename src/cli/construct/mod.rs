//! Not built yet.

use super::{Exit, Session};
use crate::error::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_: &Args, _: &Session) -> Result<Exit> {
    Err(Error::input("this command is not built yet"))
}
