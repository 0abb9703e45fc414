//! Reals kept as expressions, and their enclosures at each precision.

use std::sync::Mutex;

use super::golden::Golden;
use super::interval::Interval;
use super::{RBig, Real};

#[derive(Debug)]
pub enum Op {
    Add(Real, Real),
    Mul(Real, Real),
    Max(Real, Real),
    Neg(Real),
    Inverse(Real),
    Sqrt(Real),
    Ln(Real),
    Exp(Real),
}

#[derive(Debug)]
pub struct Lazy {
    op: Op,
    /// One enclosure a precision, so that no answer depends on what was asked before.
    known: Mutex<Vec<(usize, Option<Interval>)>>,
}

impl Lazy {
    pub fn new(op: Op) -> Self {
        Self { op, known: Mutex::default() }
    }

    pub fn enclose(&self, bits: usize) -> Option<Interval> {
        let mut known = self.known.lock().unwrap_or_else(|poison| poison.into_inner());
        if let Some((_, interval)) = known.iter().find(|(at, _)| *at == bits) {
            return interval.clone();
        }
        let interval = self.compute(bits);
        known.push((bits, interval.clone()));
        interval
    }

    fn compute(&self, bits: usize) -> Option<Interval> {
        match &self.op {
            Op::Add(x, y) => x.enclose(bits)?.add(&y.enclose(bits)?, bits),
            Op::Mul(x, y) => x.enclose(bits)?.mul(&y.enclose(bits)?, bits),
            Op::Max(x, y) => Some(x.enclose(bits)?.max(&y.enclose(bits)?)),
            Op::Neg(x) => Some(x.enclose(bits)?.neg()),
            Op::Inverse(x) => x.enclose(bits)?.inverse(bits),
            Op::Sqrt(x) => x.enclose(bits)?.sqrt(bits),
            Op::Ln(x) => x.enclose(bits)?.ln(bits),
            Op::Exp(x) => x.enclose(bits)?.exp(bits),
        }
    }
}

pub fn enclose_golden(x: &Golden, bits: usize) -> Option<Interval> {
    let a = Interval::rational(&x.a, bits)?;
    if x.b.is_zero() {
        return Some(a);
    }
    let root = Interval::rational(&RBig::from(5), bits)?.sqrt(bits)?;
    a.add(&Interval::rational(&x.b, bits)?.mul(&root, bits)?, bits)
}
