//! `1,024`: one term, or two?

use crate::error::{Error, Result};
use crate::exact::{UBig, floor_log2};

/// Refuses text that starts with what may be one number in groups of three digits.
///
/// `64,128` is two terms, as it goes on like a chain. `576,1,152` does not, and 1152 would.
pub fn refuse(text: &str, previous: impl Fn() -> Option<UBig>, ends_run: bool) -> Result<()> {
    let digits = |text: &str| text.bytes().take(4).take_while(u8::is_ascii_digit).count();
    let first = digits(text);
    let Some(mark) = text[first..].chars().next().filter(|c| ",. '’".contains(*c)) else {
        return Ok(());
    };
    let group = |at: usize| {
        let rest = text[at..].strip_prefix(mark).filter(|rest| digits(rest) == 3)?;
        Some(&rest[..3])
    };
    let Some(second) = group(first).filter(|_| (1..=3).contains(&first)) else { return Ok(()) };
    // 1.024E+03 has a decimal point for certain.
    if text.starts_with('0') || text[first + mark.len_utf8() + 3..].starts_with(['e', 'E']) {
        return Ok(());
    }
    let previous = previous().unwrap_or(UBig::ZERO);
    let [x, y] = [&text[..first], second].map(|part| part.parse::<UBig>().unwrap_or_default());
    if previous < x && x < y && y <= &x << 1 && mark != '.' && !second.starts_with('0') {
        return Ok(());
    }
    let (mut joined, mut end) = (text[..first].to_owned(), first);
    // A hundred groups are more than anyone types.
    while let Some(next) = group(end).filter(|_| joined.len() < 300) {
        joined += next;
        end += mark.len_utf8() + 3;
        let value: UBig = joined.parse().unwrap_or_default();
        let doublings = floor_log2(&value).saturating_sub(floor_log2(&previous));
        let fits = match ends_run {
            true => value == &previous << doublings,
            false => previous < value && value <= &previous << 1,
        };
        if fits {
            return Err(ambiguous(&text[..end], &joined, mark));
        }
    }
    match mark == '.' || second.starts_with('0') {
        true => Err(ambiguous(&text[..end], &joined, mark)),
        false => Ok(()),
    }
}

fn ambiguous(written: &str, joined: &str, mark: char) -> Error {
    let other = if mark == '.' { "a decimal fraction" } else { "separate terms" };
    Error::input(format!(
        "`{written}` is ambiguous: it could be {other}, or the one term {joined}. \
         Write terms without thousands separators"
    ))
}
