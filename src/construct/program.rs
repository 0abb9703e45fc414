//! A chain as index pairs, with runs of doublings stored as runs.

use crate::chain::Pair;
use crate::chain::read::MAX_STEPS;
use crate::error::{Error, Result};
use crate::exact::grouped;

/// The most that steps times nondoubling steps may come to. A replay stores half as many bits.
const MAX_AREA: usize = 1 << 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Instruction {
    /// Double the last term so many times.
    Doublings(usize),
    /// Append the sum of the terms with these indices.
    Sum(Pair),
}

/// How to make a chain from a₀ = 1. Nothing is checked until it is replayed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Program {
    pub(super) instructions: Vec<Instruction>,
    length: usize,
}

impl Program {
    /// Refuses a chain that would be too large to replay, before any of it is built.
    pub fn fits(steps: usize, nondoublings: usize) -> Result<()> {
        if steps > MAX_STEPS {
            return Err(Error::input(format!(
                "the chain would pass the limit of {} steps",
                grouped(MAX_STEPS)
            )));
        }
        if steps.saturating_mul(nondoublings) > MAX_AREA {
            return Err(Error::input(format!(
                "the chain could have {} steps, {} of them nondoubling, and the limit on the \
                 product of the two is {}",
                grouped(steps),
                grouped(nondoublings),
                grouped(MAX_AREA)
            )));
        }
        Ok(())
    }

    /// The number of steps so far, which is also the index of the last term.
    pub fn length(&self) -> usize {
        self.length
    }

    /// Doubles the last term so many times.
    pub fn double(&mut self, times: usize) {
        self.length += times;
        match self.instructions.last_mut() {
            Some(Instruction::Doublings(run)) => *run += times,
            _ if times == 0 => {}
            _ => self.instructions.push(Instruction::Doublings(times)),
        }
    }

    /// Appends the sum of the last term and the term with this index.
    pub fn add(&mut self, earlier: usize) {
        self.sum(self.length, earlier);
    }

    /// Appends a_i + a_j.
    pub fn sum(&mut self, i: usize, j: usize) {
        if i == self.length && j == self.length {
            return self.double(1);
        }
        self.instructions.push(Instruction::Sum(Pair { larger: i.max(j), smaller: i.min(j) }));
        self.length += 1;
    }
}
