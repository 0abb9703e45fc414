//! A chain together with the class of each step.

use std::ops::Deref;

use super::{Chain, Class, Delta, Signature};
use crate::error::{Error, Result};

#[derive(Clone, Debug)]
pub struct Classed {
    pub chain: Chain,
    pub delta: Delta,
    word: Vec<Class>,
}

impl Deref for Classed {
    type Target = Chain;

    fn deref(&self) -> &Chain {
        &self.chain
    }
}

impl Classed {
    /// Classes every step, with the δ of the chain's final m.
    pub fn new(chain: Chain, delta: Delta) -> Result<Self> {
        let value = delta.at(chain.m());
        let class = |j: usize| match chain.is_doubling(j) {
            true => Ok(Class::A),
            false => Class::of(&chain.term(j - 1), &chain.term(j), &value).ok_or_else(|| {
                Error::input(format!("step {j} is too close to 1 + δ for its class to be decided"))
            }),
        };
        let word = (1..=chain.length()).map(class).collect::<Result<_>>()?;
        Ok(Self { chain, delta, word })
    }

    /// The classes of steps 1, 2, … in order.
    pub fn word(&self) -> &[Class] {
        &self.word
    }

    pub fn class(&self, j: usize) -> Class {
        self.word[j - 1]
    }

    /// The steps of one class, in order.
    pub fn steps(&self, class: Class) -> impl Iterator<Item = usize> {
        (1..=self.length()).filter(move |&j| self.class(j) == class)
    }

    pub fn signature(&self) -> Signature {
        Signature::of(self.m(), self.word.iter().copied())
    }

    /// The steps of C₁ (or D₁): those of the class where, in some representation, the smaller
    /// index t or else t + 1 is 0 or a nondoubling step.
    pub fn restricted(&self, class: Class) -> impl Iterator<Item = usize> {
        self.steps(class).filter(|&j| {
            let marked = |t: usize| !self.is_doubling(t);
            // A dense chain has thousands of representations a step, and the first mostly settles it.
            let term = self.term(j);
            self.pairs_for(&term, j).any(|pair| marked(pair.smaller) || marked(pair.smaller + 1))
        })
    }
}
