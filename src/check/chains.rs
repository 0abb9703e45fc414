//! The chains that laws are tried on, and what checks share of them.

use std::ops::ControlFlow;
use std::sync::Arc;

use proptest::strategy::Strategy;
use rayon::prelude::*;

use super::{Case, Context, Ruling, Trial};
use crate::chain::{Cell, Classed};
use crate::enumerate::{self, Region};
use crate::error::Result;
use crate::exact::grouped;
use crate::sample::{self, Draws};
use crate::work::Pace;

/// Judging chains by the plain definitions.
const PLAIN_PACE: Pace = Pace(10u128.pow(10));

impl Context<'_> {
    /// The length up to which a census covers every chain.
    pub fn reach(&self) -> usize {
        self.settings.max_len.unwrap_or(self.pick(9, 12, 14))
    }

    /// Refuses to go through the chains of up to this many steps if that is too much work.
    pub fn afford_length(&self, length: usize, pace: Pace) -> Result<()> {
        let what = format!("going through every chain of up to {length} steps");
        self.runner.afford(&what, Region::length(length).estimate(), pace)
    }
}

/// "every chain of 1 to 12 steps"
pub fn up_to(length: usize) -> String {
    match length {
        1 => "the chain of 1 step".into(),
        _ => format!("every chain of 1 to {length} steps"),
    }
}

/// The cells of small r past the reach, shortest first.
pub fn thin_cells(context: &Context) -> Vec<Cell> {
    thin_cells_past(context, context.reach())
}

/// The same past another length.
pub fn thin_cells_past(context: &Context, reach: usize) -> Vec<Cell> {
    let most_m = context.pick([30, 24, 11, 0], [61, 61, 30, 17], [61, 61, 60, 26]);
    let cells = (0..4).flat_map(|r| (1..=most_m[r]).map(move |m| Cell { m, r }));
    let is_past = |cell: &Cell| context.settings.max_len.is_none() && cell.length() > reach;
    let mut cells: Vec<_> = cells.filter(is_past).collect();
    cells.sort_by_key(|cell| (cell.length(), cell.m));
    cells
}

/// "the cells r = 2, m ≤ 30; r = 3, m ≤ 17"
pub fn named_cells(cells: &[Cell]) -> String {
    let most_m = |r| cells.iter().filter(|cell| cell.r == r).map(|cell| cell.m).max();
    let rows =
        (0..=enumerate::MAX_LENGTH).filter_map(|r| Some(format!("r = {r}, m ≤ {}", most_m(r)?)));
    format!("the cells {}", rows.collect::<Vec<_>>().join("; "))
}

/// The valid chains of a region, in lexicographic order.
pub fn valid(context: &Context, region: Region) -> Result<Arc<Vec<Vec<u64>>>> {
    context.shared(&format!("valid {region}"), || enumerate::valid_chains(context.runner, region))
}

fn strategy(context: &Context) -> impl Strategy<Value = Result<Classed>> + Sync + use<> {
    let delta = context.settings.delta;
    sample::chains(context.pick(400, 3000, 9000)).prop_map(move |chain| Classed::new(chain, delta))
}

/// The run's sampled chains; none with `--max-len`.
pub fn samples(context: &Context) -> Result<Arc<Vec<Classed>>> {
    context.shared("samples", || {
        let count =
            if context.settings.max_len.is_some() { 0 } else { context.pick(60, 600, 2000) };
        let draws = Draws::new(strategy(context), context.settings.seed);
        let draw = |index| context.runner.proceed().and_then(|()| draws.get(index)?);
        (0..count).into_par_iter().map(draw).collect()
    })
}

/// Tries the sampled chains, each seen as a case of the trial, and shrinks a failure.
pub fn sampled_chains<C: Case>(
    trial: &mut Trial<C>,
    judge: &(dyn Fn(&Classed) -> Ruling + Sync),
) -> Result<()> {
    if trial.is_refuted() {
        return Ok(());
    }
    let (context, chains) = (trial.context, samples(trial.context)?);
    let longest = chains.iter().map(|chain| chain.length()).max().unwrap_or(0);
    let what = format!("chains of five shapes and up to {} steps", grouped(longest));
    trial.drawn_as(
        judge,
        &what,
        chains.len(),
        |index| Ok(&chains[index]),
        |index, fails| {
            let draws = Draws::new(strategy(context), context.settings.seed);
            draws.shrunk(index, &|chain| chain.as_ref().is_ok_and(fails))?
        },
    )?;
    let mut cells: Vec<_> = chains.iter().map(|chain| [chain.m(), chain.r()]).collect();
    cells.sort_unstable();
    cells.dedup();
    trial.scope().sampled_cells = cells;
    Ok(())
}

/// Short chains one by one, by the plain definitions, and then the samples.
pub fn every_chain(trial: &mut Trial<Classed>) -> Result<()> {
    let context = trial.context;
    let reach = context.settings.max_len.unwrap_or(context.pick(6, 7, 9));
    context.afford_length(reach, PLAIN_PACE)?;
    let mut done = 0;
    let fed: Result<()> = (1..=reach).try_for_each(|length| {
        let before = (trial.part.cases, trial.part.hits);
        plain_chains(trial, length)?;
        if trial.is_refuted() {
            (trial.part.cases, trial.part.hits) = before;
        }
        done += usize::from(!trial.is_refuted());
        Ok(())
    });
    trial.covered_lengths(done, &[]);
    fed?;
    let judge = trial.judge;
    sampled_chains(trial, judge)
}

fn plain_chains(trial: &mut Trial<Classed>, length: usize) -> Result<()> {
    let delta = trial.context.settings.delta;
    let (mut batch, mut fed) = (Vec::new(), Ok(()));
    let feed = |trial: &mut Trial<Classed>, batch: &mut Vec<_>| {
        let classed = batch.par_drain(..).map(|chain| Classed::new(chain, delta));
        trial.try_each(classed.collect::<Result<Vec<_>>>()?)
    };
    enumerate::walk_here(Region::length(length), |path| {
        batch.push(path.chain());
        if batch.len() == 1024 {
            fed = feed(trial, &mut batch);
        }
        if fed.is_err() || trial.is_refuted() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    });
    fed.and_then(|()| feed(trial, &mut batch))
}

impl<C: Case> Trial<'_, C> {
    /// Puts every chain of up to this length, and these longer cells, in the exhaustive scope.
    pub fn covered_lengths(&mut self, length: usize, thin: &[Cell]) {
        if length > 0 {
            self.covered(up_to(length));
        }
        if !thin.is_empty() {
            self.covered(named_cells(thin));
        }
        self.scope().set_cells((1..=length).flat_map(Cell::of_length).chain(thin.iter().copied()));
    }
}
