//! Takes the census of the chains that start with a prefix.
//!
//! δ depends on the final m, so the walk keeps one word for each m that it can still end with.

use super::speller::Speller;
use super::tables::{Aligned, Tables};
use super::trie::Trie;
use crate::chain::Class;
use crate::enumerate::dense::{self, Node, WIDTH};
use crate::enumerate::kernel::{Job, Kernel, Lanes};
use crate::enumerate::{MAX_LENGTH, Path, Region, Word};

const PLACES: usize = MAX_LENGTH + 2;

pub struct Taker<'a> {
    region: Region,
    tables: &'a Tables,
    kernel: Kernel,
    trie: Trie,
    /// By step and final m, the word so far as a place in the trie.
    places: Vec<[u32; PLACES]>,
    sums: Vec<Aligned>,
    spellers: Vec<Speller<'a>>,
}

impl<'a> Taker<'a> {
    pub fn new(region: Region, tables: &'a Tables, kernel: Kernel) -> Self {
        let cells = region.cells().into_iter();
        let spellers = cells.map(|cell| Speller::new(region, cell.m, &tables.limits)).collect();
        let places = vec![[0; PLACES]; region.length + 1];
        let sums = vec![Aligned::default(); WIDTH.min(region.length.pow(2)) + 1];
        Self { region, tables, kernel, trie: Trie::default(), places, sums, spellers }
    }

    pub fn take(&mut self, prefix: &[u64], visit: &mut dyn FnMut(Word, u64)) {
        if prefix.len() > self.region.length {
            return Path::of(prefix)
                .into_iter()
                .for_each(|at| visit(at.word(&self.tables.limits), 1));
        }
        dense::walk(self.region, prefix, &mut Taking { taker: self, visit });
        self.trie.drain(visit);
        self.spellers.iter_mut().for_each(|speller| speller.drain(visit));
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
        let (earlier, now) = places.split_at_mut(j);
        for m in least.ilog2() as usize..most.ilog2() as usize + 1 {
            now[0][m] = match earlier.last() {
                None => trie.root(Word::of_doublings(m, region.length)),
                Some(before) => trie.next(before[m], j, tables.limits.class(m, terms[j - 1], term)),
            };
        }
    }

    fn ends(&mut self, terms: &[u64], start: u64, mut gains: u64) {
        let (Taker { region, tables, trie, places, .. }, j) = (&mut *self.taker, terms.len());
        while gains != 0 {
            let term = start + u64::from(gains.trailing_zeros());
            let m = term.ilog2() as usize + region.length - j;
            let place = trie.next(places[j - 1][m], j, tables.limits.class(m, terms[j - 1], term));
            trie.ends(place)[Class::A as usize][Class::A as usize] += 1;
            gains &= gains - 1;
        }
    }

    #[inline(always)]
    fn finish<const W: usize>(&mut self, _: &[u64], node: &Node<W>) {
        self.taker.kernel.run(TwoSteps { taker: self.taker, node });
    }

    fn overflow(&mut self, terms: &[u64]) {
        for speller in &mut self.taker.spellers {
            speller.take(terms, self.visit);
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
