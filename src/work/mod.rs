//! Long work, cut into units whose tallies merge.
//!
//! A command is straight-line code that calls [`Runner::stage`]. A unit's tally depends only on
//! the stage's name and the unit's index, and tallies merge in any order, so that one merge serves
//! threads, shards and checkpoints alike. To resume or to merge is to run the command again over a
//! [`Ledger`] of what is done already.

mod ledger;
mod pace;
mod progress;
mod runner;
mod shard;
mod spans;
mod stage;
mod tally;
#[cfg(test)]
mod tests;

pub use ledger::{Entries, Ledger, digest};
pub use pace::Pace;
pub use progress::Progress;
pub use runner::{Runner, Share, locked};
pub use shard::Shard;
pub use tally::{Keyed, Least, Tally};
