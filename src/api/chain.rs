//! The parts of [`Chain`] that only users of the library need.

use std::str::FromStr;

use super::Error;
use crate::chain::{Chain, Class, Classed, Delta, read};
use crate::error;
use crate::report::no_chain;

impl Chain {
    /// The terms, if the last one fits.
    ///
    /// ```
    /// let chain: chaincheck::Chain = "1, 2, 4, ..., 16, 17".parse()?;
    /// assert_eq!(chain.to_u128s(), Some(vec![1, 2, 4, 8, 16, 17]));
    /// # Ok::<(), chaincheck::Error>(())
    /// ```
    pub fn to_u128s(&self) -> Option<Vec<u128>> {
        self.terms().map(|term| term.try_into().ok()).collect()
    }

    /// The classes of steps 1, 2, … in order, with δ = 1/log max(m, 6).
    ///
    /// It fails only where a step lies too close to 1 + δ for 8,192 bits to tell the side.
    ///
    /// ```
    /// use chaincheck::{Chain, Class::*};
    ///
    /// assert_eq!("1,2,3,5,8".parse::<Chain>()?.classes()?, [A, D, B, C]);
    /// # Ok::<(), chaincheck::Error>(())
    /// ```
    pub fn classes(&self) -> Result<Vec<Class>, Error> {
        Ok(Classed::new(self.clone(), Delta::Paper).map_err(Error)?.word().to_vec())
    }
}

/// Reads every form that `chaincheck inspect` does.
impl FromStr for Chain {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let chain = read::chain(text).map_err(Error)?.chain;
        chain.map_err(|bad| Error(error::Error::input(no_chain(&bad, &[]).0.trim_end())))
    }
}
