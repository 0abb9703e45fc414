//! Scopes for laws whose hits are the chains with a detached block.

use std::sync::Arc;

use super::{Context, Trial, sampled_chains, thin_cells_past, valid};
use crate::chain::{Chain, Classed};
use crate::enumerate::{self, Path, Region, Survey};
use crate::error::{Error, Result};
use crate::work::{Least, Pace};

/// For a law that fails exactly on the valid chains with a detached block.
pub fn every_valid_chain(trial: &mut Trial<Classed>) -> Result<()> {
    let context = trial.context;
    every_detached(trial, |region| {
        let chains = valid(context, region)?;
        let is_hit = |terms: &&Vec<u64>| Path::of(terms).is_none_or(|at| at.has_detached_block());
        Ok(chains.iter().find(is_hit).cloned())
    })
}

/// For a law whose first failure the survey of left shifts keeps.
pub fn every_shift(
    trial: &mut Trial<Classed>,
    failure: fn(&Survey) -> &Least<Vec<u64>>,
) -> Result<()> {
    let context = trial.context;
    every_detached(trial, |region| Ok(failure(&*survey(context, region)?).0.clone()))
}

fn survey(context: &Context, region: Region) -> Result<Arc<Survey>> {
    let compute = || enumerate::survey_shifts(context.runner, region);
    context.shared(&format!("left shifts of {region}"), compute)
}

fn every_detached(
    trial: &mut Trial<Classed>,
    first_failure: impl Fn(Region) -> Result<Option<Vec<u64>>>,
) -> Result<()> {
    let (context, judge) = (trial.context, trial.judge);
    let reach = context.settings.max_len.unwrap_or(context.pick(8, 11, 12));
    context.afford_length(reach, Pace::WALK)?;
    let mut thin = thin_cells_past(context, reach);
    thin.retain(|cell| {
        cell.m <= context.pick([30, 24, 9, 0], [61, 61, 20, 12], [61, 61, 30, 16])[cell.r]
    });
    let regions = (1..=reach).map(Region::length).chain(thin.iter().copied().map(Region::cell));
    let mut passed = 0;
    let done = context.runner.each(regions, |region| {
        if trial.is_refuted() {
            return Ok(());
        }
        // A shard must do its part of both stages before it gives up on either.
        let (failure, survey) = (first_failure(region), survey(context, region));
        if let Some(terms) = failure? {
            let chain = Chain::from_terms(terms).map_err(|_| trial.disagreement())?;
            let chain = Classed::new(chain, context.settings.delta)?;
            return trial.found_failing(&chain, region.length <= reach);
        }
        let survey = survey?;
        trial.counted(survey.chains, survey.detached);
        passed += 1;
        Ok(())
    })?;
    trial.covered_lengths(passed.min(reach), &thin[..passed.saturating_sub(reach)]);
    if done.len() < reach + thin.len() {
        return Err(Error::OutOfTime);
    }
    sampled_chains(trial, judge)
}
