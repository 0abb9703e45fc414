//! Takes the census of the chains that start with a prefix.
//!
//! δ depends on the final m, so the walk keeps one word for each m that it can still end with.

use super::tables::{Aligned, Tables};
use super::trie::Trie;
use crate::chain::Class;
use crate::enumerate::dense::{self, Node, WIDTH};
use crate::enumerate::kernel::{Job, Kernel, Lanes};
use crate::enumerate::sparse::{self, Sparse, Sum};
use crate::enumerate::{Limits, MAX_LENGTH, Path, Region, Word};

const PLACES: usize = MAX_LENGTH + 2;

pub struct Taker<'a> {
    region: Region,
    tables: &'a Tables,
    kernel: Kernel,
    trie: Trie,
    /// By step and final m, the word so far as a place in the trie.
    places: Vec<[u32; PLACES]>,
    sums: Vec<Aligned>,
    /// A walk on lists for each m.
    sparse: Vec<(usize, Sparse)>,
}

impl<'a> Taker<'a> {
    pub fn new(region: Region, tables: &'a Tables, kernel: Kernel) -> Self {
        let cells = region.cells().into_iter();
        let sparse = cells.map(|cell| (cell.m, Sparse::new(region.with_m(cell.m)))).collect();
        let places = vec![[0; PLACES]; region.length + 1];
        let sums = vec![Aligned::default(); WIDTH.min(region.length.pow(2)) + 1];
        Self { region, tables, kernel, trie: Trie::default(), places, sums, sparse }
    }

    pub fn take(&mut self, prefix: &[u64], visit: &mut dyn FnMut(Word, u64)) {
        if prefix.len() > self.region.length {
            return Path::of(prefix)
                .into_iter()
                .for_each(|at| visit(at.word(&self.tables.limits), 1));
        }
        dense::walk(self.region, prefix, &mut Taking { taker: self, visit });
        self.trie.drain(visit);
    }
}

struct Taking<'a, 'b> {
    taker: &'a mut Taker<'b>,
    visit: &'a mut dyn FnMut(Word, u64),
}

impl dense::Visitor for Taking<'_, '_> {
    const AHEAD: usize = 2;

    #[inline(always)]
    fn step(&mut self, terms: &[u64]) {
        let Taker { region, tables, trie, places, .. } = self.taker;
        let (j, term) = (terms.len() - 1, terms[terms.len() - 1]);
        let (least, most) = (region.least.max(term), region.most.min(term << (region.length - j)));
        for m in least.ilog2() as usize..most.ilog2() as usize + 1 {
            places[j][m] = match j {
                0 => trie.root(Word::of_doublings(m, region.length)),
                _ => trie.next(places[j - 1][m], j, tables.limits.class(m, terms[j - 1], term)),
            };
        }
    }

    #[inline(always)]
    fn finish<const W: usize>(&mut self, _: &[u64], node: &Node<W>) {
        self.taker.kernel.run(TwoSteps { taker: self.taker, node });
    }

    fn overflow(&mut self, terms: &[u64]) {
        let Taker { region, tables, sparse, .. } = self.taker;
        for (m, sparse) in sparse {
            let (word, limits) = (Word::of_doublings(*m, region.length), &tables.limits);
            sparse.walk(
                terms,
                &mut Spelling { limits, steps: [(1, word); PLACES], visit: self.visit },
            );
        }
    }
}

/// Counts the ways x < y to end a chain by both their classes, with one class of y in each lane.
struct TwoSteps<'a, 'b, const W: usize> {
    taker: &'a mut Taker<'b>,
    node: &'a Node<W>,
}

impl<const W: usize> Job for TwoSteps<'_, '_, W> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (Taker { region, tables, trie, places, sums, .. }, node) = (self.taker, self.node);
        // The x come in order, so those of one class are a difference of two running sums.
        let (mut sum, mut count) = (L::splat(0), 0);
        let (cuts, mut ranks) = (L::from_array(&tables.cuts[node.last].0), L::splat(0));
        for word in 0..W {
            let mut gains = node.gains[word];
            ranks = ranks.add(L::splat(gains).without(cuts.onward(word)).ones());
            while gains != 0 {
                let gain = 64 * word + gains.trailing_zeros() as usize;
                for i in 0..W {
                    let mask = L::from_array(tables.mask(node.last + gain, i));
                    sum = sum.add(L::splat(node.gains_after(gain, i)).and(mask).ones());
                }
                (gains, count) = (gains & (gains - 1), count + 1);
                sums[count].0 = sum.to_array();
            }
        }
        let ([c0, b0, power, c2, b2, a, c1, b1], all) = (ranks.to_array(), count as u64);
        let own = node.last.ilog2() as usize;
        let mut add = Adding { trie, places: &places[region.length - 2], sums };
        add.classes(own, [0, c0, b0, power, power]);
        add.classes(own + 1, [0, c1, b1, a, all]);
        add.classes(own + 2, [power, c2, b2, a, all]);
    }
}

struct Adding<'a> {
    trie: &'a mut Trie,
    places: &'a [u32; PLACES],
    sums: &'a [Aligned],
}

impl Adding<'_> {
    /// Adds the ends with this m, given the ranks of x at which D, C, B and A begin and A ends.
    /// An m outside the region has no place and no ends.
    #[inline(always)]
    fn classes(&mut self, m: usize, ranks: [u64; 5]) {
        let (ends, half) = (self.trie.ends(self.places[m]), 4 * (m % 2));
        for at in 0..4 {
            let (from, to) = (self.sums[ranks[at] as usize].0, self.sums[ranks[at + 1] as usize].0);
            for last in 0..4 {
                ends[3 - at][last] += to[half + last] - from[half + last];
            }
        }
    }
}

/// Spells out the words of one m, on the walk on lists.
struct Spelling<'a> {
    limits: &'a Limits,
    /// Each term, and the word up to it.
    steps: [(u64, Word); PLACES],
    visit: &'a mut dyn FnMut(Word, u64),
}

impl Spelling<'_> {
    fn class(&self, j: usize, sum: &Sum) -> Class {
        let (previous, word) = self.steps[j - 1];
        self.limits.class(word.m, previous, sum.value)
    }
}

impl sparse::Visitor for Spelling<'_> {
    fn step(&mut self, j: usize, sum: Sum) -> bool {
        self.steps[j] = (sum.value, self.steps[j - 1].1.with(j, self.class(j, &sum)));
        true
    }

    fn ends(&mut self, j: usize, mut sums: &[Sum]) {
        while let Some(class) = sums.last().map(|sum| self.class(j, sum)) {
            // D is the last class of the list, and mostly the longest by far.
            let same = sums.iter().rev().take_while(|sum| self.class(j, sum) == class);
            let count = if class == Class::D { sums.len() } else { same.count() };
            (self.visit)(self.steps[j - 1].1.with(j, class), count as u64);
            sums = &sums[..sums.len() - count];
        }
    }
}
