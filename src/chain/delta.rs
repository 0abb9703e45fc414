//! δ, the boundary between small and medium steps.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};
use crate::exact::{Memo, Real, read_rational};

/// The least m at which 1/log m is below γ − 1, so that the four classes are disjoint.
const LEAST_M: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Delta {
    /// 1/log max(m, 6): the paper's δ wherever that one works.
    #[default]
    Paper,
    /// P/Q in lowest terms, strictly between 0 and γ − 1.
    Fixed(u64, u64),
}

impl Delta {
    pub fn at(self, m: usize) -> Real {
        match self {
            Self::Paper => Self::literal(m.max(LEAST_M)),
            Self::Fixed(p, q) => Real::from(p) / q,
        }
    }

    /// 1/log m as the paper writes it, whether or not it separates the classes.
    pub fn literal(m: usize) -> Real {
        static KNOWN: Memo<usize> = Memo::new();
        KNOWN.get(m, || Real::from(1) / Real::from(m).ln())
    }

    /// log₂(1 + δ), the most that a small step adds to log₂ of the term.
    pub fn log2_growth(self, m: usize) -> Real {
        static KNOWN: Memo<(Delta, usize)> = Memo::new();
        KNOWN.get((self, m), || (self.at(m) + 1).log2())
    }
}

impl FromStr for Delta {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let delta = read_rational(text)?;
        let below = |x: Real, y: Real| x.compare(y).is_some_and(|order| order.is_lt());
        let value = Real::from(delta.clone());
        if !below(0.into(), value.clone()) || !below(value, Real::gamma() - 1) {
            return Err(Error::input(
                "δ must lie strictly between 0 and γ − 1 ≈ 0.618, or the step classes overlap",
            ));
        }
        match (u64::try_from(delta.numerator()), u64::try_from(delta.denominator())) {
            (Ok(p), Ok(q)) => Ok(Self::Fixed(p, q)),
            _ => Err(Error::input("the denominator of δ must be below 2^64")),
        }
    }
}

impl fmt::Display for Delta {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Paper => write!(f, "1/log max(m, {LEAST_M})"),
            Self::Fixed(p, q) => write!(f, "{p}/{q}"),
        }
    }
}
