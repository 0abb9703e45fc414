//! Intervals, against a second library and at near-ties.
#![allow(clippy::float_arithmetic)]

use std::cmp::Ordering::{Greater, Less};

use astro_float::{BigFloat, Consts, RoundingMode::ToEven, Sign};

use super::{holds, real};
use crate::exact::{IBig, Memo, RBig, Real, UBig, fibonacci};

/// Far more than the enclosures tested have, so that its own error is out of sight.
const BITS: usize = 512;

fn as_fraction(x: &BigFloat) -> RBig {
    let (words, _, sign, exponent, _) = x.as_raw_parts().unwrap();
    let digits = IBig::from(words.iter().rev().fold(UBig::ZERO, |high, &low| (high << 64) + low));
    let power = Real::from(2).pow(i64::from(exponent) - 64 * words.len() as i64);
    power.as_rational().unwrap() * if sign == Sign::Neg { -digits } else { digits }
}

fn encloses(ours: &Real, theirs: &BigFloat) -> bool {
    let value = as_fraction(theirs);
    let size = value.clone().max(-&value).max(RBig::ONE);
    let error = |bits: usize| &size / (UBig::ONE << bits);
    [96, 256].into_iter().all(|bits| {
        let (lo, hi) = ours.enclose(bits).unwrap().ends(10_000).unwrap();
        let slack = error(BITS - 60);
        &lo - &slack <= value && value <= &hi + &slack && hi - lo <= error(bits - 24)
    })
}

#[test]
fn enclosures_hold_what_astro_float_computes() {
    holds(
        (|p, q, s| {
            let constants = &mut Consts::new().unwrap();
            let (p, q, s) = (u64::from(p) + 1, u64::from(q) + 1, i64::from(s));
            let number = |n: i64| BigFloat::from_i64(n, BITS);
            let (x, y) = (Real::from(p) / q, Real::from(s) / 9);
            let big_x = number(p as i64).div(&number(q as i64), BITS, ToEven);
            let big_y = number(s).div(&number(9), BITS, ToEven);
            let (ln, exp) = (big_x.ln(BITS, ToEven, constants), big_y.exp(BITS, ToEven, constants));
            let gamma = number(5).sqrt(BITS, ToEven).add(&number(1), BITS, ToEven);
            let gamma = gamma.div(&number(2), BITS, ToEven);
            let shortfall = number(1).sub(&gamma.log2(BITS, ToEven, constants), BITS, ToEven);
            let pairs = [
                (x.sqrt(), big_x.sqrt(BITS, ToEven)),
                (x.log2(), big_x.log2(BITS, ToEven, constants)),
                (x.pow(&y), ln.mul(&big_y, BITS, ToEven).exp(BITS, ToEven, constants)),
                (
                    x.ln() * (Real::gamma() * &y),
                    ln.mul(&gamma.mul(&big_y, BITS, ToEven), BITS, ToEven),
                ),
                (x.ln() / y.exp(), ln.div(&exp, BITS, ToEven)),
                (x.ln() - y.exp(), ln.sub(&exp, BITS, ToEven)),
                (x.ln().max(y.exp()), ln.max(&exp)),
                (Real::shortfall(), shortfall),
                (x.ln(), ln),
                (y.exp(), exp),
            ];
            pairs.iter().all(|(ours, theirs)| encloses(ours, theirs))
        }) as fn(u16, u16, i8) -> bool,
    );
}

#[test]
fn near_ties_that_floats_get_wrong() {
    // Ratios of Fibonacci numbers fall on either side of γ in turn.
    for (n, side) in [(80, Greater), (81, Less), (3000, Greater)] {
        let ratio = Real::from(fibonacci(n + 1)) / fibonacci(n);
        assert_eq!(ratio.compare(Real::gamma()), Some(side));
    }
    assert_eq!(37_889_062_373_143_906_f64 / 23_416_728_348_467_685_f64, (1.0 + 5_f64.sqrt()) / 2.0);

    let below = (1_u64 << 60) - 1;
    assert_eq!((below as f64).log2().floor(), 60.0);
    assert_eq!(Real::from(below).log2().floor(), Some(59.into()));

    let n = 10_u64.pow(16);
    assert_eq!((1.0 + 1.0 / n as f64).powf(n as f64), 1.0);
    assert_eq!((Real::from(1) / n + 1).pow(n).compare(Real::e()), Some(Less));
    assert_eq!((Real::from(1) / n + 1).pow(n + 1).compare(Real::e()), Some(Greater));

    // Each of these takes a finer precision than the last.
    for gap in ["1e-40", "1e-200", "1e-1000", "1e-2000"] {
        assert_eq!((real(gap) + 3).ln().compare(Real::from(3).ln()), Some(Greater), "{gap}");
    }
}

#[test]
fn sizes_are_roughly_right() {
    assert!((Real::e().estimate() - std::f64::consts::E).abs() < 1e-12);
    assert!((real("-1/3").estimate() + 1.0 / 3.0).abs() < 1e-12);
    let beyond_floats = [10_000, -10_000].map(|power| Real::from(power).exp());
    assert_eq!(beyond_floats.each_ref().map(Real::estimate), [f64::INFINITY, 0.0]);
    assert_eq!(beyond_floats.map(|x| (-x).estimate()), [f64::NEG_INFINITY, 0.0]);
    assert!(real("2^100/3").exact_bits().is_some_and(|bits| (100..110).contains(&bits)));
    assert!(
        (Real::gamma() * real("2^100")).exact_bits().is_some_and(|bits| (200..210).contains(&bits))
    );
}

#[test]
fn an_enclosure_is_given_up_before_an_exponent_overflows() {
    let huge = real("2^47").exp();
    assert_eq!((huge.sign(), (&huge * &huge).sign()), (Some(Greater), None));
    let from_zero = (Real::e().ln() - 1).max(0) * &huge;
    assert!(from_zero.enclose(96).is_some() && (from_zero * &huge).enclose(96).is_none());
}

#[test]
fn a_memo_computes_once_for_each_key() {
    let memo = Memo::new();
    assert_eq!(memo.get(1, Real::e).to_string(), "2.71828");
    assert_eq!(memo.get(1, || unreachable!()).to_string(), "2.71828");
    assert_eq!(memo.get(2, Real::gamma).to_string(), "1.61803");
}
