//! Brauer's two constructions: any n by its digits in base 2^k (Section 4.1), and 2^n − 1.

use dashu_base::BitTest;

use super::Program;
use crate::chain::Chain;
use crate::error::{Error, Result};
use crate::exact::{UBig, floor_log2};

/// The largest k. The chain starts with 2^k − 1 terms.
pub const MAX_K: usize = 15;

/// A number n ≥ 1, read in base 2^k.
#[derive(Clone, Debug)]
pub struct Digits {
    pub n: UBig,
    pub k: usize,
}

impl Digits {
    pub fn new(n: UBig, k: usize) -> Result<Self> {
        let m = floor_log2(&n);
        let most = m.clamp(1, MAX_K);
        if n.is_zero() {
            return Err(Error::input("no chain ends in 0; n is 1, 2, 3, …"));
        }
        if !(1..=most).contains(&k) {
            return Err(Error::input(format!(
                "k must be from 1 to {most} here, not {k}: it is at most m = {m}, and at most the \
                 limit of {MAX_K}"
            )));
        }
        Program::fits((1 << k) + m + m / k, (1 << k) + m / k)?;
        Ok(Self { n, k })
    }

    /// With the least k that gives the shortest chain.
    pub fn best(n: UBig) -> Result<Self> {
        let most = floor_log2(&n).clamp(1, MAX_K);
        let fitting = (1..=most).filter_map(|k| Self::new(n.clone(), k).ok());
        let best = fitting.min_by_key(|digits| digits.program().length());
        best.map_or_else(|| Self::new(n, most), Ok)
    }

    pub fn m(&self) -> usize {
        floor_log2(&self.n)
    }

    /// The digits, leading one first. It has (m mod k) + 1 bits, and ⌊m/k⌋ others follow it.
    pub fn digits(&self) -> impl Iterator<Item = usize> {
        let bit = move |place: usize, i: usize| usize::from(self.n.bit(place * self.k + i)) << i;
        (0..=self.m() / self.k).rev().map(move |place| (0..self.k).map(|i| bit(place, i)).sum())
    }

    /// 1, 2, …, 2^k − 1, then for each further digit k doublings and the addition of that digit.
    pub fn program(&self) -> Program {
        let (mut program, top) = (Program::default(), (1 << self.k) - 1);
        // The index of d in the opening run is d − 1.
        (1..top).for_each(|_| program.add(0));
        let mut digits = self.digits();
        let mut leading = digits.next();
        for digit in digits {
            match leading.take() {
                // The first doublings of the leading digit are in the opening run already.
                Some(leading) => {
                    let spent = self.k - 1 - leading.ilog2() as usize;
                    program.sum((leading << spent) - 1, (leading << spent) - 1);
                    program.double(self.k - spent - 1);
                }
                None => program.double(self.k),
            }
            if digit > 0 {
                program.add(digit - 1);
            }
        }
        program
    }

    /// The paper's bound on the length, ⌊2^k + m + m/k⌋.
    pub fn bound(&self) -> usize {
        (1 << self.k) + self.m() + self.m() / self.k
    }
}

/// A chain for 2^n − 1, from a Brauer chain for n: each of its terms a becomes 2^a − 1.
pub fn all_ones(exponents: &Chain) -> Result<Program> {
    let unfit = || Error::internal("2^n − 1 is built from a short Brauer chain only");
    let (mut program, mut places) = (Program::default(), vec![0]);
    for j in 1..=exponents.length() {
        let pair = Some(exponents.pair(j)).filter(|pair| pair.larger == j - 1).ok_or_else(unfit)?;
        program.double(exponents.term(pair.smaller).try_into().map_err(|_| unfit())?);
        program.add(places[pair.smaller]);
        places.push(program.length());
    }
    Ok(program)
}
