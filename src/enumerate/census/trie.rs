//! Counts of chains by the start of their word and the classes of their last two steps.

use crate::chain::Class;
use crate::enumerate::Word;

struct Branch {
    word: Word,
    next: [u32; 4],
    ends: [[u64; 4]; 4],
}

/// Place 0 belongs to no word, so that it can mean "none".
#[derive(Default)]
pub struct Trie(Vec<Branch>);

impl Trie {
    pub fn root(&mut self, word: Word) -> u32 {
        if self.0.is_empty() {
            self.0.push(Branch { word, next: [0; 4], ends: [[0; 4]; 4] });
        }
        self.0.push(Branch { word, next: [0; 4], ends: [[0; 4]; 4] });
        self.0.len() as u32 - 1
    }

    /// The place of the word that goes on with step j in this class.
    #[inline(always)]
    pub fn next(&mut self, place: u32, j: usize, class: Class) -> u32 {
        match self.0[place as usize].next[class as usize] {
            0 => self.grow(place as usize, j, class),
            next => next,
        }
    }

    #[cold]
    fn grow(&mut self, place: usize, j: usize, class: Class) -> u32 {
        let next = self.root(self.0[place].word.with(j, class));
        self.0[place].next[class as usize] = next;
        next
    }

    /// The counts by the class of the last step but one, then of the last.
    #[inline(always)]
    pub fn ends(&mut self, place: u32) -> &mut [[u64; 4]; 4] {
        &mut self.0[place as usize].ends
    }

    pub fn drain(&mut self, visit: &mut dyn FnMut(Word, u64)) {
        for Branch { word, ends, .. } in self.0.drain(..).skip(1) {
            for (before, counts) in Class::ALL.into_iter().zip(ends) {
                for (last, count) in Class::ALL.into_iter().zip(counts).filter(|end| end.1 > 0) {
                    visit(word.with(word.length() - 1, before).with(word.length(), last), count);
                }
            }
        }
    }
}
