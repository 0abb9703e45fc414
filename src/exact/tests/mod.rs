mod enclosures;
mod laws;
mod text;

use quickcheck::{Gen, QuickCheck, Testable};

use super::{RBig, Real, read_rational};

fn holds(law: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(100, 0)).tests(120).quickcheck(law);
}

fn fraction(text: &str) -> RBig {
    read_rational(text).unwrap()
}

fn real(text: &str) -> Real {
    fraction(text).into()
}

fn same(x: impl Into<Real>, y: impl Into<Real>) -> bool {
    x.into().compare(y).is_some_and(|order| order.is_eq())
}
