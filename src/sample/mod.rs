//! Random cases: large chains, their shrinking, guided search, and estimates of G.

mod draws;
pub mod estimate;
pub mod search;

pub use draws::Draws;
