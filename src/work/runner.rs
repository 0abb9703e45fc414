//! Runs stages on all threads.

use rayon::prelude::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::Tally;
use crate::error::{Error, Result};
use crate::exact::{Real, grouped};

/// How fast a kind of work goes, as the number of cases that fill about a day on two cores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pace(pub u128);

impl Pace {
    /// Counting chains.
    pub const COUNT: Self = Self(10u128.pow(16));
    /// A census of class words or signatures.
    pub const CENSUS: Self = Self(10u128.pow(15));
    /// Looking at each chain in turn.
    pub const WALK: Self = Self(10u128.pow(13));
}

/// The default runs everything, here, with no checkpoint and no time limit.
#[derive(Default)]
pub struct Runner {}

impl Runner {
    /// Runs `work` on units `0..units` and merges the tallies. `cases` is a guess, for progress.
    ///
    /// The name must tell this stage from every other in the run. A unit should take under a
    /// second or so. Of several failing units, the first one's error is returned. In a shard this
    /// does the shard's units and returns [`Error::Sharded`].
    pub fn stage<T: Tally>(
        &self,
        _name: &str,
        units: usize,
        _cases: u128,
        work: impl Fn(usize) -> Result<T> + Sync + Send,
    ) -> Result<T> {
        (0..units).into_par_iter().map(work).reduce(
            || Ok(T::default()),
            |left, right| {
                let mut left = left?;
                left.merge(right?);
                Ok(left)
            },
        )
    }

    /// Work that is not cut up: one shard does it, on the calling thread, and a checkpoint keeps it.
    pub fn whole<T: Serialize + DeserializeOwned>(
        &self,
        _name: &str,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<T> {
        work()
    }

    /// Runs one stage for each item, in order. It stops at the time limit and returns what is
    /// complete, so a list shorter than the items means that time ran out. A shard goes through
    /// them all before it gives [`Error::Sharded`].
    pub fn each<I, T>(
        &self,
        items: impl IntoIterator<Item = I>,
        mut stage: impl FnMut(I) -> Result<T>,
    ) -> Result<Vec<T>> {
        let (mut done, mut sharded) = (Vec::new(), false);
        for item in items {
            match stage(item) {
                Ok(value) => done.push(value),
                Err(Error::Sharded) => sharded = true,
                Err(Error::OutOfTime) if !sharded => break,
                Err(error) => return Err(error),
            }
        }
        if sharded { Err(Error::Sharded) } else { Ok(done) }
    }

    /// Fails once the time limit has passed or a signal has come. Long loops outside stages call it.
    pub fn proceed(&self) -> Result<()> {
        Ok(())
    }

    /// Refuses work past the limit, before any of it is done.
    pub fn afford(&self, what: &str, cases: u128, pace: Pace) -> Result<()> {
        if cases <= pace.0 {
            return Ok(());
        }
        let (cases, limit) = (Real::from(cases) + Real::from(1) / 2, grouped(pace.0));
        Err(Error::input(format!("{what} has about {cases:.2} cases, past the limit of {limit}")))
    }
}
