//! Stands in for `crate::shortest` until that is built.

use crate::chain::Cell;
use crate::error::{Error, Result};
use crate::work::Runner;

pub const MAX_N: u64 = 1 << 32;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Any,
    Brauer,
}

pub enum Lengths {}

impl Lengths {
    pub fn upto(&self) -> u64 {
        match *self {}
    }

    pub fn of(&self, _: u64) -> usize {
        match *self {}
    }
}

pub fn length(_: &Runner, _: u64, _: Kind) -> Result<usize> {
    Err(Error::input("ℓ is not built yet"))
}

pub fn table(_: &Runner, _: u64, _: Kind) -> Result<Lengths> {
    Err(Error::input("ℓ is not built yet"))
}

pub fn f(_: &Runner, _: Cell, _: Kind) -> Result<u64> {
    Err(Error::input("F is not built yet"))
}
