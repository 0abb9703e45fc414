//! The four classes of steps (Definition 2.1).

use std::fmt;

use crate::exact::{Real, UBig};

/// The class of a step, by how much it multiplies the term before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Class {
    /// A doubling.
    A,
    /// A large step: by γ or more, but less than 2.
    B,
    /// A medium step: by 1 + δ or more, but less than γ.
    C,
    /// A small step: by less than 1 + δ.
    D,
}

impl Class {
    pub(crate) const ALL: [Self; 4] = [Self::A, Self::B, Self::C, Self::D];

    /// The class of the step from `previous` to `term`; `None` if intervals can't decide it.
    pub(crate) fn of(previous: &UBig, term: &UBig, delta: &Real) -> Option<Self> {
        Some(if *term == previous << 1 {
            Self::A
        } else if reaches_gamma(previous, term) {
            Self::B
        } else if (delta * previous.clone()).compare(term - previous)?.is_le() {
            Self::C
        } else {
            Self::D
        })
    }
}

/// x ≥ γp exactly when x² ≥ xp + p².
fn reaches_gamma(p: &UBig, x: &UBig) -> bool {
    // γ > 3/2 settles most steps without a long multiplication.
    x * 2u8 > p * 3u8 && x.sqr() >= x * p + p.sqr()
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}
