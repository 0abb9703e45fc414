//! Reals that are asked for again and again.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::Real;

/// Keeps a real for each key, and with it the enclosures already computed.
pub struct Memo<K>(Mutex<BTreeMap<K, Real>>);

impl<K: Ord> Memo<K> {
    pub const fn new() -> Self {
        Self(Mutex::new(BTreeMap::new()))
    }

    pub fn get(&self, key: K, compute: impl FnOnce() -> Real) -> Real {
        let mut known = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        known.entry(key).or_insert_with(compute).clone()
    }
}
