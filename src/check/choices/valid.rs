//! The valid chains, as cases of a law and as the members of groups.

use std::sync::Arc;

use rayon::prelude::*;

use super::group::VALIDITY_BUDGET;
use super::population::all_chains;
use super::reach::Reach;
use crate::chain::{Cell, Chain, Classed};
use crate::check::{Case, Context, Trial, Witness, valid};
use crate::enumerate::{self, Region};
use crate::error::{Error, Result};

/// The longest chains of which all the valid ones are kept at once.
const MAX_STEPS: usize = 13;

/// A chain, and whether it is valid where that is known.
pub struct Judged {
    pub chain: Classed,
    pub valid: Option<bool>,
}

impl Judged {
    fn searched(chain: Classed, budget: u64) -> Self {
        Self { valid: chain.validity(budget).is_valid(), chain }
    }
}

impl Case for Judged {
    fn witness(&self) -> Witness {
        self.chain.witness()
    }

    fn from_witness(witness: &Witness) -> Result<Self> {
        Ok(Self::searched(Classed::from_witness(witness)?, VALIDITY_BUDGET))
    }

    fn seen_in(chain: &Classed) -> Option<Self> {
        Some(Self::searched(chain.clone(), VALIDITY_BUDGET / 10))
    }
}

pub(super) fn reach(context: &Context) -> Result<Reach> {
    let thin: &[usize] = context.pick(&[24, 9], &[48, 20, 11], &[56, 30, 16]);
    Reach::new(context, context.pick(8, 11, 12), thin).at_most(MAX_STEPS, "the valid chains")
}

/// The valid chains of a cell, in lexicographic order.
pub(super) fn chains_in(context: &Context, cell: Cell) -> Result<Arc<Vec<Judged>>> {
    context.shared(&format!("the valid chains of {cell}"), || {
        let found = match cell.length() <= reach(context)?.length {
            true => valid(context, cell.length())?,
            false => Arc::new(enumerate::valid_chains(context.runner, Region::cell(cell))?),
        };
        let classed = |terms: &Vec<u64>| {
            let chain = Chain::from_terms(terms.iter().copied());
            let chain =
                chain.map_err(|flaw| Error::internal(format!("among the valid chains, {flaw}")))?;
            Ok(Judged { chain: Classed::new(chain, context.settings.delta)?, valid: Some(true) })
        };
        let in_cell = |terms: &&Vec<u64>| terms[cell.length()].ilog2() as usize == cell.m;
        found.par_iter().filter(in_cell).map(classed).collect()
    })
}

/// The scope of a law whose hypothesis includes validity. Invalid chains are counted, not judged.
pub fn valid_only(trial: &mut Trial<Judged>) -> Result<()> {
    let (context, reach) = (trial.context, reach(trial.context)?);
    let cells = reach.cells();
    let found = context.runner.each(&cells, |&cell| {
        // A shard must do its part of both stages before it gives up on either.
        let (chains, all) = (chains_in(context, cell), all_chains(context, cell));
        Ok((cell, chains?, all?))
    })?;
    let mut done = 0;
    let fed = found.chunk_by(|x, y| x.0.length() == y.0.length()).try_for_each(|cells| {
        if trial.is_refuted() {
            return Ok(());
        }
        let mut chains: Vec<_> = cells.iter().flat_map(|(_, chains, _)| chains.iter()).collect();
        chains.sort_by(|x, y| x.chain.terms().cmp(y.chain.terms()));
        let (before, valid) = ((trial.part.cases, trial.part.hits), chains.len() as u128);
        let fed = trial.try_each(chains);
        if fed.is_err() || trial.is_refuted() {
            (trial.part.cases, trial.part.hits) = before;
            if let Some(found) = &mut trial.part.counterexample
                && cells[0].0.length() > reach.length
            {
                found.least = Some(false);
            }
            return fed;
        }
        trial.counted(cells.iter().map(|(_, _, all)| all).sum::<u128>() - valid, 0);
        done += cells.len();
        Ok(())
    });
    reach.covered(trial, done);
    fed.and(if found.len() < cells.len() && !trial.is_refuted() {
        Err(Error::OutOfTime)
    } else {
        Ok(())
    })
}
