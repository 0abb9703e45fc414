//! Valid chains (Definition 3.1): those with no other chain below them.

use super::Chain;
use crate::exact::UBig;

/// What a search for a chain below a given one came to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Validity {
    Valid,
    /// This chain lies below it.
    Invalid(Chain),
    /// The search ran out of its budget.
    Undecided,
}

impl Validity {
    pub fn is_valid(&self) -> Option<bool> {
        match self {
            Self::Valid => Some(true),
            Self::Invalid(_) => Some(false),
            Self::Undecided => None,
        }
    }
}

impl Chain {
    /// Whether this chain has the length and end of `other`, is nowhere larger, and differs.
    pub(crate) fn is_below(&self, other: &Chain) -> bool {
        // No step more than doubles, so a chain can't overtake another at one of its doublings.
        let mut additions = (1..=other.length()).filter(|&j| !other.is_doubling(j));
        self.length() == other.length()
            && self.n() == other.n()
            && additions.all(|j| self.term(j) <= other.term(j))
            && self != other
    }

    /// Tries every chain that stays at or under this one, in lexicographic order, until it has
    /// added `budget` pairs of machine words.
    pub(crate) fn validity(&self, mut budget: u64) -> Validity {
        let (length, short_of_end) = (self.length(), self.n() - 1u8);
        let mut terms = vec![UBig::ONE];
        // For each place being filled, the terms still to try there, the least last.
        let mut pending: Vec<Vec<UBig>> = Vec::new();
        loop {
            let j = terms.len();
            if j <= length {
                // Doubling at every later step must still reach the end.
                let least = (&short_of_end >> (length - j)) + 1u8;
                let least = least.max(&terms[j - 1] + 1u8);
                match sums_between(&terms, &least, &self.term(j), &mut budget) {
                    Some(sums) => pending.push(sums),
                    None => return Validity::Undecided,
                }
            } else {
                // Whatever lies below a chain comes before it, so the first one found settles it.
                return match Chain::from_terms(terms) {
                    Ok(chain) if chain.is_below(self) => Validity::Invalid(chain),
                    _ => Validity::Valid,
                };
            }
            while pending.last().is_some_and(Vec::is_empty) {
                pending.pop();
            }
            terms.truncate(pending.len());
            terms.extend(pending.last_mut().and_then(Vec::pop));
        }
    }
}

/// The sums of two terms within `least..=most`, largest first.
fn sums_between(terms: &[UBig], least: &UBig, most: &UBig, budget: &mut u64) -> Option<Vec<UBig>> {
    let mut sums = Vec::new();
    for (s, larger) in terms.iter().enumerate().rev().take_while(|(_, x)| *x << 1 >= *least) {
        for sum in terms[..=s].iter().rev().map(|t| larger + t).take_while(|sum| sum >= least) {
            *budget = budget.checked_sub(sum.as_words().len() as u64)?;
            sums.extend((sum <= *most).then_some(sum));
        }
    }
    sums.sort_by(|x, y| y.cmp(x));
    sums.dedup();
    Some(sums)
}
