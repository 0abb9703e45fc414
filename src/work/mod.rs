//! Long work, cut into units whose tallies merge.
//!
//! A command is straight-line code that calls [`Runner::stage`]. A unit's tally depends only on
//! the stage's name and the unit's index, and tallies merge in any order, so that one merge serves
//! threads, shards and checkpoints alike.

mod runner;
mod tally;

pub use runner::{Pace, Runner};
pub use tally::{Keyed, Least, Tally};
