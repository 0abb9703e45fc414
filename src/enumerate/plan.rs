//! Guessing the size of a region, and cutting it into units of about equal work.
//!
//! Floats only steer the cutting. They are added, multiplied and divided, which gives the same
//! bits on every machine, so the shards of a run agree on the units.
#![allow(clippy::float_arithmetic)]

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{MAX_LENGTH, Region};
use crate::error::Result;
use crate::work::{Runner, Tally};

/// A prefix leaves at least this many steps open, for the kernels to take in one go.
const OPEN_STEPS: usize = 4;

/// Small work gets up to this many units. Past that, units first grow `GROWTH` times as large.
const AMPLE_UNITS: u128 = 512;
const GROWTH: u128 = 200;
const MAX_UNITS: u128 = 1 << 17;
const MAX_PREFIXES: usize = 1 << 21;

/// How many prefixes an estimate follows at once.
const SWARM: f64 = 64.0;

/// A rough count of the chains that go on from a term.
struct Model {
    region: Region,
    /// By step, then by the number of doublings that can still be spared.
    ways: Vec<Vec<f64>>,
}

impl Model {
    fn new(region: Region) -> Self {
        let mut ways = vec![vec![1.0; region.length + 1]; region.length + 1];
        for j in (0..region.length).rev() {
            for spare in 1..=region.length {
                ways[j][spare] = ways[j + 1][spare] + 1.3 * j as f64 * ways[j + 1][spare - 1];
            }
        }
        Self { region, ways }
    }

    fn weight(&self, j: usize, term: u64) -> f64 {
        let left = self.region.length - j;
        let spare = ((term << left) / self.region.least).max(1).ilog2() as usize;
        let room = self.region.most.saturating_sub(term) as f64;
        let subsets = (0..left).fold(1.0, |ways, i| ways * (room - i as f64) / (i + 1) as f64);
        self.ways[j][spare].min(subsets).max(1.0)
    }
}

impl Region {
    /// About how many chains a walk meets on its widest level. It is the same on every run.
    pub fn estimate(self) -> u128 {
        match self.checked() {
            Ok(region) if region.is_empty() => 0,
            Ok(region) => widest_level(&Model::new(region)) as u128,
            Err(_) => u128::MAX,
        }
    }
}

/// Follows a few weighted prefixes down the tree, thinning them out by the model on each level.
fn widest_level(model: &Model) -> f64 {
    let (mut swarm, mut widest) = (vec![(vec![1], 1.0)], 1.0_f64);
    for j in 1..=model.region.length {
        let mut children = Vec::new();
        for (terms, copies) in &swarm {
            let next = model.region.next_terms(terms).into_iter();
            children.extend(next.map(|term| (terms, term, *copies, model.weight(j, term))));
        }
        widest = widest.max(children.iter().map(|child| child.2).sum());
        let stride = children.iter().map(|child| child.2 * child.3).sum::<f64>() / SWARM;
        let (mut position, mut kept) = (0.5_f64, Vec::new());
        for (terms, term, copies, weight) in children {
            position += copies * weight / stride;
            if position >= 1.0 {
                kept.push(([terms, &[term][..]].concat(), position.floor() * stride / weight));
                position = position.fract();
            }
        }
        swarm = kept;
    }
    widest
}

/// Prefixes that between them begin every chain of a region once. Unit i has every `units`-th
/// of them from the i-th on, which evens out what the model gets wrong.
pub struct Plan {
    pub region: Region,
    estimate: u128,
    units: usize,
    /// Each term with the place of the one before it.
    tree: Vec<(u64, usize)>,
    /// The places where prefixes end, in lexicographic order.
    leaves: Vec<usize>,
}

impl Plan {
    /// `grain` is the number of chains that the work gets through in a few milliseconds.
    pub fn new(region: Region, grain: u128) -> Result<Self> {
        let region = region.checked()?;
        let estimate = region.estimate();
        let grains = estimate / grain;
        let units = grains.min(AMPLE_UNITS).max(grains / GROWTH).clamp(1, MAX_UNITS) as usize;
        let mut plan = Self { region, estimate, units, tree: vec![(1, 0)], leaves: Vec::new() };
        if !region.is_empty() {
            plan.cut();
        }
        Ok(plan)
    }

    /// Splits the heaviest prefix until each is a small part of a unit.
    fn cut(&mut self) {
        let model = Model::new(self.region);
        let mut total = model.weight(0, 1);
        // The bits of a positive float are in the order of its value.
        let mut heaviest = BinaryHeap::from([(total.to_bits(), Reverse(0))]);
        let mut children = vec![None];
        while let Some((bits, Reverse(place))) = heaviest.pop() {
            let weight = f64::from_bits(bits);
            let is_fine = self.units == 1 || weight * (4 * self.units) as f64 <= total;
            if is_fine || self.tree.len() >= MAX_PREFIXES {
                break;
            }
            let (terms, first) = (self.prefix(place), self.tree.len());
            if terms.len() + OPEN_STEPS <= self.region.length {
                total -= weight;
                for term in self.region.next_terms(&terms) {
                    let weight = model.weight(terms.len(), term);
                    total += weight;
                    heaviest.push((weight.to_bits(), Reverse(self.tree.len())));
                    self.tree.push((term, place));
                }
                children.resize(self.tree.len(), None);
                children[place] = Some(first as u32..self.tree.len() as u32);
            }
        }
        let mut pending = vec![0];
        while let Some(place) = pending.pop() {
            match children[place].clone() {
                Some(places) => pending.extend(places.rev().map(|place| place as usize)),
                None => self.leaves.push(place),
            }
        }
    }

    fn prefix(&self, mut place: usize) -> Vec<u64> {
        let mut terms = Vec::with_capacity(MAX_LENGTH + 1);
        while place != 0 {
            terms.push(self.tree[place].0);
            place = self.tree[place].1;
        }
        terms.push(1);
        terms.reverse();
        terms
    }

    pub fn prefix_count(&self) -> usize {
        self.leaves.len()
    }

    pub fn nth_prefix(&self, index: usize) -> Vec<u64> {
        self.prefix(self.leaves[index])
    }

    /// Runs a stage. In each unit a worker is started, fed its prefixes in order, and finished.
    pub fn run<W, T: Tally>(
        &self,
        runner: &Runner,
        name: &str,
        start: impl Fn() -> W + Sync,
        feed: impl Fn(&mut W, &[u64]) + Sync,
        finish: impl Fn(W) -> T + Sync,
    ) -> Result<T> {
        runner.stage(&format!("{name}: {}", self.region), self.units, self.estimate, |unit| {
            let mut worker = start();
            for index in (unit..self.leaves.len()).step_by(self.units) {
                runner.proceed()?;
                feed(&mut worker, &self.nth_prefix(index));
            }
            Ok(finish(worker))
        })
    }
}
