//! The constructions of the paper.

pub mod brauer;
pub mod spread;
