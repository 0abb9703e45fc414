//! A walk over the chains of one class word.
//!
//! Distinct summands can only be counted with all the chains of a word at hand. Walking word by
//! word keeps just one word's in memory, and lets a unit of work return counts instead of sets.

use std::ops::ControlFlow;

use crate::chain::{Cell, Class, Pair};
use crate::enumerate::Limits;

/// A sum of two terms, with the paper's representation of it.
type Sum = (u64, Pair);

pub struct Directed<'a> {
    cell: Cell,
    limits: &'a Limits,
    terms: Vec<u64>,
    pairs: Vec<Pair>,
    /// For each step, the terms that it could make, least first.
    sums: Vec<Vec<Sum>>,
}

impl<'a> Directed<'a> {
    pub fn new(cell: Cell, limits: &'a Limits) -> Self {
        let length = cell.length();
        let (terms, pairs) = (vec![1; length + 1], vec![Pair::default(); length]);
        Self { cell, limits, terms, pairs, sums: vec![Vec::new(); length + 1] }
    }

    /// Gives `visit` the pairs of steps 1, 2, … of each beginning of a chain with these classes.
    pub fn walk(
        &mut self,
        classes: &[Class],
        visit: &mut impl FnMut(&[Pair]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if classes.is_empty() { visit(&[]) } else { self.step(1, classes, visit) }
    }

    /// The beginnings of class words, of so many steps, that a beginning of a chain has.
    pub fn beginnings(&mut self, steps: usize) -> Vec<Vec<Class>> {
        (0..steps).fold(vec![Vec::new()], |words, _| {
            let longer =
                words.iter().flat_map(|word| Class::ALL.map(|c| [word, &[c][..]].concat()));
            longer
                .filter(|word| self.walk(word, &mut |_| ControlFlow::Break(())).is_break())
                .collect()
        })
    }

    fn step(
        &mut self,
        j: usize,
        classes: &[Class],
        visit: &mut impl FnMut(&[Pair]) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        self.find_sums(j);
        for index in 0..self.sums[j].len() {
            let (sum, pair) = self.sums[j][index];
            // Each later step adds at least 1.
            if (sum + (self.cell.length() - j) as u64) >> self.cell.m > 1 {
                break;
            }
            if self.limits.class(self.cell.m, self.terms[j - 1], sum) == classes[j - 1] {
                (self.terms[j], self.pairs[j - 1]) = (sum, pair);
                match j == classes.len() {
                    true => visit(&self.pairs[..j])?,
                    false => self.step(j + 1, classes, visit)?,
                }
            }
        }
        ControlFlow::Continue(())
    }

    /// Merges the sums that step j − 1 left with those that use its term, which take precedence.
    fn find_sums(&mut self, j: usize) {
        let (last, left) = (self.terms[j - 1], self.cell.length() - j);
        let least = (last + 1).max(1 << self.cell.m.saturating_sub(left));
        let most = u64::MAX >> (63 - self.cell.m);
        let (earlier, sums) = self.sums.split_at_mut(j);
        let (old, sums) = (&earlier[j - 1], &mut sums[0]);
        let mut old = old.iter().skip_while(|sum| sum.0 < least);
        let mut next = old.next();
        sums.clear();
        for (smaller, term) in self.terms[..j].iter().enumerate() {
            let sum = last + term;
            if (least..=most).contains(&sum) {
                while let Some(&other) = next.filter(|other| other.0 <= sum) {
                    sums.extend((other.0 < sum).then_some(other));
                    next = old.next();
                }
                sums.push((sum, Pair { larger: j - 1, smaller }));
            }
        }
        sums.extend(next.into_iter().chain(old));
    }
}
