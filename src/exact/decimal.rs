//! Writing numbers for people.

use std::fmt;

use dashu_base::{Abs, BitTest};

use super::real::{MAX_EXACT_BITS, PRECISIONS};
use super::{IBig, RBig, Real, UBig};

/// Significant digits shown, unless the format asks for others.
const DIGITS: usize = 6;

/// Whole numbers below 2^this are written in full; if digits are asked for, only short ones.
const IN_FULL: usize = 100;
const SHORT: usize = 20;

/// A whole number with commas between its thousands.
pub fn grouped(n: impl ToString) -> String {
    let digits = n.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// Six significant digits (`{:.3}` asks for three), in a form that `f64::from_str` reads.
impl fmt::Display for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = f.precision().unwrap_or(DIGITS).max(1);
        match self.as_integer() {
            Some(n) if n.bit_len() <= f.precision().map_or(IN_FULL, |_| SHORT.max(3 * digits)) => {
                write!(f, "{n}")
            }
            _ => f.write_str(&decimal(self, digits).unwrap_or_else(|| "undefined".into())),
        }
    }
}

fn decimal(x: &Real, digits: usize) -> Option<String> {
    let mut last = None;
    for bits in PRECISIONS {
        let Some(enclosure) = x.enclose(bits) else { continue };
        if enclosure.sign().is_none() {
            last = Some("0".into());
        } else if let Some((lo, hi)) = enclosure.ends(MAX_EXACT_BITS / 64) {
            last = Some(rounded(&lo, digits, &IBig::ZERO));
            if last == Some(rounded(&hi, digits, &IBig::ZERO)) {
                break;
            }
        } else {
            // Too large or small to write as a fraction: move the power of ten out first.
            let tens =
                (Real::from(enclosure.magnitude() as i64) / Real::from(10).log2()).floor()?;
            let scaled = x / (Real::from(10).ln() * tens.clone()).exp();
            let (lo, _) = scaled.enclose(PRECISIONS[1])?.ends(MAX_EXACT_BITS)?;
            return Some(rounded(&lo, digits, &tens));
        }
    }
    last
}

/// `q · 10^tens`, to so many significant digits.
fn rounded(q: &RBig, digits: usize, tens: &IBig) -> String {
    if q.is_zero() {
        return "0".into();
    }
    let ten = UBig::from(10u8);
    let scaled = |by: isize| {
        let power = RBig::from(ten.pow(by.unsigned_abs()));
        if by < 0 { q.clone().abs() / power } else { q.clone().abs() * power }
    };
    let bits = q.numerator().bit_len() as isize - q.denominator().bit_len() as isize;
    // Start just below the decimal exponent, and go up until the digits fit.
    let mut exponent = (bits * 30103).div_euclid(100_000) - 2;
    let significand = loop {
        let text = scaled(digits as isize - 1 - exponent).round().to_string();
        if text.len() <= digits {
            break text;
        }
        exponent += 1;
    };
    let sign = if *q < RBig::ZERO { "-" } else { "" };
    let exponent = tens + exponent;
    let pointed = |digits: &str, at: usize| {
        let text = format!("{sign}{}.{}", &digits[..at], &digits[at..]);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    };
    match isize::try_from(&exponent) {
        Ok(e @ -4..0) => pointed(&("0".repeat(e.unsigned_abs()) + &significand), 1),
        Ok(e @ 0..) if (e as usize) < digits => pointed(&significand, e as usize + 1),
        _ => format!("{}e{exponent}", pointed(&significand, 1)),
    }
}
