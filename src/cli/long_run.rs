//! The flags of commands that can run for long.

#[derive(clap::Args)]
pub struct LongRun {}
