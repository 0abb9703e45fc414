//! Which cells a kind of group is counted in.

use crate::chain::Cell;
use crate::check::{Case, Context, Trial};
use crate::enumerate::Region;
use crate::error::{Error, Result};

pub struct Reach {
    /// Every chain of up to this many steps.
    pub length: usize,
    /// Past that, the greatest m for r = 1, 2, ….
    thin: &'static [usize],
}

impl Reach {
    /// The profile's reach, or exactly the steps that `--max-len` asks for.
    pub fn new(context: &Context, length: usize, thin: &'static [usize]) -> Self {
        match context.settings.max_len {
            Some(length) => Self { length, thin: &[] },
            None => Self { length, thin },
        }
    }

    pub fn at_most(self, limit: usize, what: &str) -> Result<Self> {
        if self.length <= limit {
            return Ok(self);
        }
        Err(Error::input(format!(
            "{what} are kept in memory, which limits --max-len to {limit} for this check; \
             lower it, or name other checks"
        )))
    }

    /// By length, then by m.
    pub fn cells(&self) -> Vec<Cell> {
        (1..=self.length).flat_map(Cell::of_length).chain(self.thin_cells()).collect()
    }

    fn thin_cells(&self) -> Vec<Cell> {
        let cells =
            (1..).zip(self.thin).flat_map(|(r, &most)| (1..=most).map(move |m| Cell { m, r }));
        let mut cells: Vec<_> = cells.filter(|cell| cell.length() > self.length).collect();
        cells.sort_by_key(|cell| (cell.length(), cell.m));
        cells
    }

    /// Tries each length and then each thin cell, until a case fails. Only a region that passes
    /// whole is counted, and a failure in a thin cell is not known to be least.
    pub fn each_region<C: Case>(
        &self,
        trial: &mut Trial<C>,
        try_region: impl Fn(&mut Trial<C>, Region) -> Result<()>,
    ) -> Result<()> {
        let thin = self.thin_cells().into_iter().map(Region::cell);
        let regions: Vec<_> = (1..=self.length).map(Region::length).chain(thin).collect();
        let (runner, mut cells) = (trial.context.runner, 0);
        let done = runner.each(&regions, |&region| {
            if trial.is_refuted() {
                return Ok(());
            }
            let before = (trial.part.cases, trial.part.hits);
            let tried = try_region(trial, region);
            if tried.is_ok() && !trial.is_refuted() {
                cells += region.cells().len();
                return Ok(());
            }
            (trial.part.cases, trial.part.hits) = before;
            if let Some(found) = &mut trial.part.counterexample
                && region.length > self.length
            {
                found.least = Some(false);
            }
            tried
        })?;
        self.covered(trial, cells);
        if done.len() < regions.len() { Err(Error::OutOfTime) } else { Ok(()) }
    }

    /// Puts the first so many cells in the trial's scope.
    pub fn covered<C: Case>(&self, trial: &mut Trial<C>, done: usize) {
        let cells = self.cells();
        let length = cells.get(done).map_or(self.length, |next| self.length.min(next.length() - 1));
        let beyond = cells[..done].iter().copied().filter(|cell| cell.length() > length);
        trial.covered_lengths(length, &beyond.collect::<Vec<_>>());
    }
}
