//! Every chain of each length in turn, and then the thin cells.
//!
//! The short lengths are gone through chain by chain on one thread. That finds most counterexamples
//! at once, and measures what the claim costs, which sets how far a run without `--max-len` goes.
//! Every shard does this alike, so all agree on the stages that follow.

use std::ops::ControlFlow::{self, Break, Continue};

use super::chains::Audit;
use super::survey::Survey;
use crate::chain::{Cell, Classed};
use crate::check::thin_cells_past;
use crate::claim::confirm::disagreement;
use crate::claim::fast::{Machine, Value};
use crate::claim::oracle::Oracle;
use crate::claim::row::Row;
use crate::claim::syntax::Flag;
use crate::claim::uses::Level;
use crate::enumerate::Region;
use crate::error::{Error, Result};
use crate::sample::search::precedes;
use crate::work::Pace;

/// The longest of the short lengths, and the most work on one of them, in compiled operations.
const SHORT: usize = 8;
const SHORT_WORK: u128 = 300_000_000;
/// The work of reaching a chain in a walk, and of finding out whether it is valid.
const WALK_COST: u128 = 12;
const VALID_COST: u128 = 15;
/// About how many chains a class word stands for in a census.
const CHAINS_A_WORD: u128 = 300;
/// How far a census goes on after a refutation, for the table of extremes.
const TABLE_LENGTH: usize = 11;

impl Audit<'_> {
    pub fn exhaust(&mut self) -> Result<()> {
        let context = self.rows.context;
        let reach = context.settings.max_len.unwrap_or_else(|| context.reach());
        let mut machine = Machine::new(&self.rows.program);
        for length in 1..=reach.min(SHORT) {
            if Region::length(length).estimate() * self.cost > SHORT_WORK {
                break;
            }
            if self.scan(length, &mut machine)?.is_break() {
                return Ok(());
            }
        }
        let mut sharded = false;
        for region in self.plan(reach)? {
            if self.is_refuted() && !self.is_wanted_for_table(region) {
                break;
            }
            match self.stage(region, reach) {
                Ok(Break(())) => break,
                Ok(Continue(())) => {}
                Err(Error::Sharded) => sharded = true,
                Err(error) => return Err(error),
            }
        }
        if sharded { Err(Error::Sharded) } else { Ok(()) }
    }

    /// One short length. An undecided chain is passed over, while that stays cheap.
    fn scan(&mut self, length: usize, machine: &mut Machine) -> Result<ControlFlow<()>> {
        let (region, before) = (Region::length(length), machine.effort.work());
        let (mut survey, mut undecided, mut fatal, mut whole) =
            (Survey::default(), None, None, true);
        let for_table = self.has_table();
        self.rows.in_order(region, machine, |machine, row| {
            let outcome = machine.judge(&self.rows.program, row);
            survey.add(outcome, row, 1);
            match outcome.value {
                Value::True => {}
                _ if fatal.is_some() => {}
                Value::Undecided => drop(undecided.get_or_insert_with(|| row.terms.to_vec())),
                Value::False | Value::Failed => fatal = Some(row.terms.to_vec()),
            }
            whole = outcome.value != Value::Failed
                && !machine.effort.is_stuck()
                && (for_table || fatal.is_none());
            if whole { Continue(()) } else { Break(()) }
        })?;
        self.cost = u128::from(machine.effort.work() - before) / survey.cases.max(1);
        if !self.is_refuted() {
            for terms in undecided.iter().chain(&fatal) {
                self.blame(&self.rows.classed(terms)?, true)?;
            }
        }
        if whole {
            self.absorb(region, survey, true)?;
        }
        Ok(if whole { Continue(()) } else { Break(()) })
    }

    /// The regions that are left, in order.
    fn plan(&self, reach: usize) -> Result<Vec<Region>> {
        let context = self.rows.context;
        let lengths: Vec<_> = (self.measured + 1..=reach).map(Region::length).collect();
        if self.is_refuted() {
            return Ok(lengths);
        }
        if context.settings.max_len.is_some() {
            if let Some(&last) = lengths.last() {
                let chains = lengths
                    .iter()
                    .fold(0, |sum: u128, region| sum.saturating_add(region.estimate()));
                let heavy =
                    if self.rows.uses.level == Level::Chain { (self.cost / 20).max(1) } else { 1 };
                let pace = Pace(self.rows.pace(last).0 / heavy);
                context.runner.afford(
                    &format!("the audit of every chain of up to {reach} steps"),
                    chains,
                    pace,
                )?;
            }
            return Ok(lengths);
        }
        let budget = context.pick(200_000_000, 6_000_000_000, 600_000_000_000);
        let lengths = self.within(budget, lengths);
        let mut cells = thin_cells_past(context, self.measured + lengths.len());
        cells.retain(|cell| !self.rows.uses.oracle || cell.m <= Oracle::SAMPLE_M);
        let mut cells: Vec<_> = cells.into_iter().map(Region::cell).collect();
        if self.rows.uses.level >= Level::Word {
            // A row is covered from its start, whatever the estimates make of it.
            let mut most = [0; 8];
            let mut sized: Vec<_> = cells
                .iter()
                .map(|&region| {
                    let row = &mut most[(region.length - region.least.ilog2() as usize).min(7)];
                    *row = region.estimate().max(*row);
                    (*row, region)
                })
                .collect();
            sized.sort_by_key(|(size, _)| *size);
            cells = self.within(budget / 3, sized.into_iter().map(|(_, region)| region).collect());
            cells.sort_by_key(|region| (region.length, region.least));
        }
        Ok([lengths, cells].concat())
    }

    /// The first regions, as many as the budget pays for.
    fn within(&self, mut budget: u128, regions: Vec<Region>) -> Vec<Region> {
        let valid = if self.rows.uses.flags.contains(&Flag::Valid) { VALID_COST } else { 0 };
        let work = |region: &Region| {
            // Loops over the steps, and the facts of a chain, grow with its length.
            let chains = region.estimate().saturating_mul(region.length.max(12) as u128) / 12;
            match self.rows.uses.level {
                _ if self.rows.only_valid => chains.saturating_mul(2 * valid),
                Level::Chain => chains.saturating_mul(self.cost + WALK_COST + valid),
                Level::Word => chains.saturating_mul(self.cost) / CHAINS_A_WORD,
                _ => 0,
            }
        };
        let paid = |region: &Region| {
            budget.checked_sub(work(region)).inspect(|left| budget = *left).is_some()
        };
        regions.into_iter().take_while(paid).collect()
    }

    fn is_wanted_for_table(&self, region: Region) -> bool {
        let cheap = self.rows.uses.level < Level::Word && region.length <= TABLE_LENGTH;
        cheap && self.has_table() && is_whole_length(region) && region.length == self.measured + 1
    }

    /// One region, on all threads.
    fn stage(&mut self, region: Region, reach: usize) -> Result<ControlFlow<()>> {
        let is_length = region.length <= reach && is_whole_length(region);
        let program = &self.rows.program;
        let surveyed = self.rows.tally(region, |survey: &mut Survey, machine, row, chains| {
            let outcome = machine.judge(program, row);
            survey.add(outcome, row, chains);
            outcome.is_decided()
        });
        let all = self.rows.only_valid.then(|| self.rows.count(region)).transpose();
        let mut survey = match surveyed? {
            Ok(survey) => survey,
            Err(_) if self.is_refuted() => return Ok(Break(())),
            Err(valueless) => return self.halt(region, is_length, &valueless).map(Break),
        };
        survey.cases = all?.unwrap_or(survey.cases);
        if let Some(chain) = self.first_failing(region, &survey)? {
            if !is_length {
                self.suspect = Some(chain);
                return Ok(Break(()));
            }
            self.blame(&chain, true)?;
        }
        self.absorb(region, survey, is_length).map(Continue)
    }

    /// The claim has no value on a chain of the region, though an earlier one may refute it.
    fn halt(&mut self, region: Region, is_length: bool, valueless: &Classed) -> Result<()> {
        let untrue = |machine: &mut Machine, row: &Row| {
            machine.judge(&self.rows.program, row).value != Value::True
        };
        let first = self.rows.least(self.rows.context.runner, region, untrue)?;
        let first = first.as_ref().unwrap_or(valueless);
        if is_length { self.blame(first, true) } else { self.try_one(first) }
    }

    fn first_failing(&self, region: Region, survey: &Survey) -> Result<Option<Classed>> {
        let fails = |machine: &mut Machine, row: &Row| {
            machine.judge(&self.rows.program, row).value == Value::False
        };
        let mut first = None::<Classed>;
        for (&m, terms) in survey.failing.iter().filter(|_| !self.is_refuted()) {
            let cell = Region::cell(Cell { m, r: region.length - m });
            let chain = match terms.0.as_deref() {
                Some([]) | None => self
                    .rows
                    .least(self.rows.context.runner, cell, fails)?
                    .ok_or_else(disagreement)?,
                Some(terms) => self.rows.classed(terms)?,
            };
            first = first.filter(|first| precedes(first, &chain)).or(Some(chain));
        }
        Ok(first)
    }

    /// Takes in a region that was gone through in full.
    fn absorb(&mut self, region: Region, survey: Survey, is_length: bool) -> Result<()> {
        for (m, (rank, terms)) in
            survey.nearest.into_iter().enumerate().filter_map(|(m, least)| Some((m, least.0?)))
        {
            let chain = (!terms.is_empty()).then(|| self.rows.classed(&terms)).transpose()?;
            self.nearest.insert(Cell { m, r: region.length - m }, (rank, chain));
        }
        self.measured += usize::from(is_length);
        if !self.is_refuted() {
            self.part.cases += survey.cases;
            self.part.hits += survey.hits;
            self.reached |= survey.reached;
            self.passed += usize::from(is_length);
            self.thin.extend(region.cells().into_iter().filter(|_| !is_length));
        }
        Ok(())
    }
}

fn is_whole_length(region: Region) -> bool {
    region == Region::length(region.length)
}
