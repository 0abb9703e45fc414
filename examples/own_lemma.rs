//! A lemma of one's own: a chain with a nondoubling step ends at 3/4 of 2^length or below.
//!
//! `cargo run --example own_lemma` prints the report, and `cargo test` tries it in four ways.

use chaincheck::{Chain, Scope};

/// `None` where the hypothesis is not met, or the terms are too large for this arithmetic.
fn lemma(chain: &Chain) -> Option<bool> {
    let length = chain.length();
    let applies = length < 120 && (1..=length).any(|j| !chain.is_doubling(j));
    let n = *chain.to_u128s().filter(|_| applies)?.last()?;
    Some(4 * n <= 3 << length)
}

fn main() -> Result<(), chaincheck::Error> {
    print!("{}", chaincheck::check("A < len ⇒ 4n ≤ 3·2^len", Scope::quick(), lemma)?);
    Ok(())
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use quickcheck::{Gen, QuickCheck, TestResult};

    use super::*;

    #[test]
    fn as_a_claim() {
        let audit = |claim| chaincheck::audit(claim, Scope::up_to(9)).unwrap();
        audit("A < len implies 4n <= 3 * 2^len").assert_holds();
        // A near-miss shows that the check can fail.
        let strict = audit("A < len implies 4n < 3 * 2^len");
        assert_eq!(strict.counterexample().unwrap().to_string(), "1,2,3");
    }

    #[test]
    fn as_a_function() {
        chaincheck::check("A < len ⇒ 4n ≤ 3·2^len", Scope::quick(), lemma).unwrap().assert_holds();
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(0), ..Default::default() })]
        #[test]
        fn with_proptest(chain in chaincheck::chains(100)) {
            prop_assert_ne!(lemma(&chain), Some(false));
        }
    }

    #[test]
    fn with_quickcheck() {
        let property: fn(Chain) -> TestResult =
            |chain| lemma(&chain).map_or(TestResult::discard(), TestResult::from_bool);
        let seeded = QuickCheck::new().rng(Gen::from_size_and_seed(100, 0));
        seeded.min_tests_passed(50).quickcheck(property);
    }
}
