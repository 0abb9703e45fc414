//! Numbers as people type them: `1e24`, `10^24`, `0x1f`, `0.05`, `1/20`, all read exactly.

use dashu_base::BitTest;

use super::{IBig, RBig, UBig};
use crate::error::{Error, Result};

/// The most bits that a power or an exponent may add to a typed number.
const MAX_POWER_BITS: usize = 1 << 22;

pub fn read_rational(text: &str) -> Result<RBig> {
    let plain = text.trim().replace('−', "-").replace('_', "");
    let value = match plain.split_once('/') {
        Some((top, bottom)) => signed(top).and_then(|top| {
            let bottom = signed(bottom)?;
            if bottom.is_zero() { Err("it divides by zero") } else { Ok(top / bottom) }
        }),
        None => signed(&plain),
    };
    value.map_err(|why| Error::input(format!("can't read `{}` as a number: {why}", short(text))))
}

/// A whole number that is not negative, of any size.
pub fn read_natural(text: &str) -> Result<UBig> {
    let (top, bottom) = read_rational(text)?.into_parts();
    if !bottom.is_one() {
        return Err(Error::input(format!("`{}` is not a whole number", short(text))));
    }
    UBig::try_from(top).map_err(|_| Error::input(format!("`{}` is negative", short(text))))
}

/// A whole number that fits a machine type, as a flag's value does.
pub fn read_whole<T: TryFrom<UBig>>(text: &str) -> Result<T> {
    T::try_from(read_natural(text)?)
        .map_err(|_| Error::input(format!("`{}` is too large", short(text))))
}

type Reading<T> = std::result::Result<T, &'static str>;

const FORMS: &str = "write it like 12, 1e24, 10^24, 0x1f, 0.05 or 1/20";
const TOO_LARGE: &str = "its power is past the limit of 4,194,304 bits";

fn signed(text: &str) -> Reading<RBig> {
    let text = text.trim();
    match text.strip_prefix('-') {
        Some(rest) => Ok(-unsigned(rest)?),
        None => unsigned(text.strip_prefix('+').unwrap_or(text)),
    }
}

fn unsigned(text: &str) -> Reading<RBig> {
    if let Some((base, exponent)) = text.split_once('^') {
        return power(&decimal(base.trim())?, exponent.trim());
    }
    if let Some(hex) = text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
        return digits(hex, 16).map(RBig::from);
    }
    match text.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => Ok(decimal(mantissa)? * power(&10.into(), exponent)?),
        None => decimal(text),
    }
}

fn decimal(text: &str) -> Reading<RBig> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let top = digits(&format!("{whole}{fraction}"), 10)?;
    Ok(RBig::from_parts(top.into(), UBig::from(10u8).pow(fraction.len())))
}

fn digits(text: &str, radix: u32) -> Reading<UBig> {
    if !text.chars().all(|c| c.is_digit(radix)) {
        return Err(FORMS);
    }
    UBig::from_str_radix(text, radix).map_err(|_| FORMS)
}

fn power(base: &RBig, exponent: &str) -> Reading<RBig> {
    let size = digits(exponent.strip_prefix(['-', '+']).unwrap_or(exponent), 10)?;
    let bits = base.numerator().bit_len().max(base.denominator().bit_len());
    if &size * (bits - 1).max(1) > MAX_POWER_BITS.into() {
        return Err(TOO_LARGE);
    }
    let size = usize::try_from(size).map_err(|_| TOO_LARGE)?;
    let power = RBig::from_parts(base.numerator().pow(size), base.denominator().pow(size));
    match exponent.starts_with('-') {
        true if *power.numerator() == IBig::ZERO => Err("it divides by zero"),
        true => Ok(RBig::ONE / power),
        false => Ok(power),
    }
}

/// The start of a text, so that a message stays readable.
fn short(text: &str) -> String {
    match text.char_indices().nth(40) {
        Some((at, _)) => format!("{}…", &text[..at]),
        None => text.to_owned(),
    }
}
