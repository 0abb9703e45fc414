//! The verifier: replays index pairs on big integers, knowing nothing of how they were chosen.

use std::fmt;

use super::program::{Instruction, Program};
use crate::chain::Chain;
use crate::error::Error;
use crate::exact::UBig;

/// Why a program is not the chain that it was said to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NotEarlier { step: usize, index: usize },
    NotIncreasing { step: usize },
    WrongEnd,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotEarlier { step, index } => {
                write!(f, "step {step} adds a_{index}, which is no earlier term")
            }
            Self::NotIncreasing { step } => write!(f, "step {step} does not increase the chain"),
            Self::WrongEnd => f.write_str("the chain does not end where its construction says"),
        }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::internal(format!("the verifier rejects the built chain: {fault}"))
    }
}

impl Program {
    /// The chain, if every step adds two earlier terms and increases.
    pub fn replay(&self) -> Result<Chain, Fault> {
        let mut chain = Chain::one();
        for instruction in &self.instructions {
            let step = chain.length() + 1;
            match *instruction {
                Instruction::Doublings(times) => (0..times).for_each(|_| chain.double()),
                Instruction::Sum(pair) if pair.larger >= step => {
                    return Err(Fault::NotEarlier { step, index: pair.larger });
                }
                Instruction::Sum(pair) => {
                    let term = chain.term(pair.larger) + chain.term(pair.smaller);
                    chain.push(term).map_err(|_| Fault::NotIncreasing { step })?;
                }
            }
        }
        Ok(chain)
    }

    /// The chain, if it is one and ends in `end`, which the caller works out from its formulas.
    pub fn verify(&self, end: &UBig) -> Result<Chain, Fault> {
        let chain = self.replay()?;
        if chain.n() == *end { Ok(chain) } else { Err(Fault::WrongEnd) }
    }
}
