//! The valid chains of a region.
//!
//! Let g be the least number that a chain lacks. If a term above g, other than the last, can be
//! left out, then trading it for g gives a chain below. So only chains that need all those terms
//! are candidates. Below an invalid chain lies a valid one, so the valid chains are the candidates
//! with no other candidate below them. No lemma of the paper is used.

use serde::{Deserialize, Serialize};

use super::plan::Plan;
use super::sparse::{Sparse, Sum, Visitor};
use super::{MAX_LENGTH, Region};
use crate::error::Result;
use crate::work::{Keyed, Runner, Tally};

const GRAIN: u128 = 10_000_000;

/// The valid chains of the region, in lexicographic order.
pub fn valid_chains(runner: &Runner, region: Region) -> Result<Vec<Vec<u64>>> {
    let plan = Plan::new(region, if region.is_wide() { GRAIN / 20 } else { GRAIN })?;
    let start = || {
        let (terms, unneeded) = (vec![1; region.length + 1], [0; MAX_LENGTH + 1]);
        (Sparse::new(plan.region), Candidates { terms, unneeded, lowest: Keyed::default() })
    };
    let feed = |(sparse, found): &mut (Sparse, Candidates), at: &[u64]| sparse.walk(at, found);
    let by_end = plan.run(runner, "valid", start, feed, |worker| worker.1.lowest)?;
    let mut chains: Vec<_> = by_end.0.into_values().flat_map(|lowest| lowest.0).collect();
    chains.sort_unstable();
    Ok(chains)
}

/// Chains with one end, none of them below another.
#[derive(Default, Serialize, Deserialize)]
struct Lowest(Vec<Vec<u64>>);

impl Lowest {
    fn has_one_below(&self, chain: &[u64]) -> bool {
        let is_below = |other: &Vec<u64>| other.iter().zip(chain).rev().all(|(b, a)| b <= a);
        self.0.iter().any(is_below)
    }
}

impl Tally for Lowest {
    fn merge(&mut self, mut other: Self) {
        other.0.retain(|chain| !self.has_one_below(chain));
        self.0.retain(|chain| !other.has_one_below(chain));
        self.0.append(&mut other.0);
        self.0.sort_unstable();
    }
}

struct Candidates {
    terms: Vec<u64>,
    /// After each step, the indices of the terms above g that no later term needs yet.
    unneeded: [u64; MAX_LENGTH + 1],
    lowest: Keyed<u64, Lowest>,
}

impl Candidates {
    fn unneeded_after(&self, j: usize, sum: Sum) -> u64 {
        // Two representations share no term, so a sum that has several needs none.
        let needed = if sum.several { 0 } else { 1 << sum.larger | 1 << sum.smaller };
        self.unneeded[j.saturating_sub(1)] & !needed
    }
}

impl Visitor for Candidates {
    fn step(&mut self, j: usize, sum: Sum) -> bool {
        self.terms[j] = sum.value;
        self.unneeded[j] = self.unneeded_after(j, sum) | u64::from(sum.value > j as u64 + 1) << j;
        // A step needs two terms at most, and adds one.
        self.unneeded[j].count_ones() as usize <= self.terms.len() - j
    }

    fn ends(&mut self, j: usize, sums: &[Sum]) {
        for &sum in sums {
            if self.unneeded_after(j, sum) != 0 {
                continue;
            }
            let tail = self.terms[j..].iter_mut().enumerate();
            tail.for_each(|(doublings, term)| *term = sum.value << doublings);
            let lowest = self.lowest.entry(self.terms[self.terms.len() - 1]).or_default();
            // What lies below a chain comes before it, so nothing kept has to go again.
            if !lowest.has_one_below(&self.terms) {
                lowest.0.push(self.terms.clone());
            }
        }
    }
}
