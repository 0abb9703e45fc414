//! The paper's definitions, literal and slow, on integers of any size.
//!
//! Every verdict rests on this folder: the fast paths only find cases, and what they find is
//! judged again here before it is shown. Step j is the one that makes a_j, so steps count from 1.

mod blocks;
mod class;
mod classed;
mod delta;
pub mod read;
mod signature;
mod terms;
#[cfg(test)]
mod tests;
mod validity;

pub use blocks::{Block, Blocks};
pub use class::Class;
pub use classed::Classed;
pub use delta::Delta;
pub use signature::{Cell, Counts, Signature};
pub use terms::{Chain, Pair};
pub use validity::Validity;
