//! The `.acc` scripts of addchain: lines `name = expr`, then one last `expr`.
//!
//! `<<` binds tighter than `+`, so `x << 2 + y` is 4x + y. The value of an expression is the
//! index of a term, and each operation appends its terms as it is read.

use std::collections::HashMap;

use super::gathered::Gathered;
use super::{Reading, error_at, quoted};
use crate::error::{Error, Result};
use crate::exact::UBig;

const MAX_DEPTH: usize = 256;
const KEYWORDS: [&str; 4] = ["return", "add", "shl", "dbl"];

fn is_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn is_name(word: &str) -> bool {
    word.starts_with(|c: char| is_word(c) && !c.is_ascii_digit()) && !KEYWORDS.contains(&word)
}

/// A script has no commas, and has an operation or ends with a name.
pub fn is_script(text: &str) -> bool {
    let mut words = text.split(|c| !is_word(c)).filter(|word| !word.is_empty());
    // The plus of 1.6E+01 is no operation.
    let adds = |(at, _)| {
        let word = text[..at].rsplit(|c| !is_word(c)).next().unwrap_or_default();
        word.strip_suffix(['e', 'E']).is_none_or(|digits| digits.parse::<u64>().is_err())
    };
    let operates = text.contains('*') || text.contains("<<") || text.match_indices('+').any(adds);
    let ends_with_name = text.contains('=') && words.clone().next_back().is_some_and(is_name);
    !text.contains(',') && (operates || ends_with_name || words.any(|w| KEYWORDS.contains(&w)))
}

pub fn read(text: &str) -> Result<Reading> {
    let mut script =
        Script { rest: text, terms: Gathered::default(), names: HashMap::new(), depth: 0 };
    let result = script.lines().map_err(|error| error_at(text, script.rest, error))?;
    let result = script.terms.terms[result].value();
    let mut reading = script.terms.finish()?;
    if reading.chain.as_ref().is_ok_and(|chain| chain.n() != result) {
        reading
            .notes
            .push("the script's result is not its greatest term, which is taken as n".into());
    }
    Ok(reading)
}

struct Script<'a> {
    rest: &'a str,
    terms: Gathered,
    names: HashMap<&'a str, usize>,
    depth: usize,
}

impl<'a> Script<'a> {
    /// The next word or sign, or "" at the end. Inside brackets a line break is only a space.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start_matches(|c| c == ' ' || c == '\n' && self.depth > 0);
        let end = match self.rest.find(|c| !is_word(c)).unwrap_or(self.rest.len()) {
            0 if self.rest.starts_with("<<") => 2,
            0 => self.rest.chars().next().map_or(0, char::len_utf8),
            end => end,
        };
        &self.rest[..end]
    }

    fn eat(&mut self, choices: &[&str]) -> bool {
        let token = self.peek();
        choices.contains(&token).then(|| self.rest = &self.rest[token.len()..]).is_some()
    }

    fn expect(&mut self, choices: &[&str], what: &str) -> Result<()> {
        if self.eat(choices) { Ok(()) } else { Err(self.wanted(what)) }
    }

    fn wanted(&mut self, what: &str) -> Error {
        let found = match self.peek() {
            "" | "\n" => "the end of the line".into(),
            token => quoted(token),
        };
        Error::input(format!("the script needs {what}, but has {found}"))
    }

    fn lines(&mut self) -> Result<usize> {
        self.terms.push(UBig::ONE)?;
        loop {
            while self.eat(&["\n", ";"]) {}
            let (name, start) = (self.peek(), self.rest);
            if name.is_empty() {
                return Err(Error::input("the script ends without its result, such as `return x`"));
            }
            if !(is_name(name) && self.eat(&[name]) && self.eat(&["="])) {
                self.rest = start;
                break;
            }
            let value = self.sum()?;
            if self.names.insert(name, value).is_some() {
                return Err(Error::input(format!("{} is defined twice", quoted(name))));
            }
            self.expect(&["\n", ";", ""], "`+` or the end of the line")?;
        }
        self.eat(&["return"]);
        let result = self.sum()?;
        self.expect(&["\n", ";", ""], "`+` or the end of the line")?;
        while self.eat(&["\n", ";"]) {}
        self.expect(&[""], "to end after its result").map(|()| result)
    }

    fn sum(&mut self) -> Result<usize> {
        let mut left = self.term()?;
        while self.eat(&["+", "add"]) {
            while self.eat(&["\n"]) {}
            let right = self.term()?;
            left = self
                .terms
                .push(self.terms.terms[left].value() + self.terms.terms[right].value())?;
        }
        Ok(left)
    }

    fn term(&mut self) -> Result<usize> {
        let twice = self.eat(&["2"]);
        if twice {
            self.expect(&["*"], "`*` after 2, since the only number that is a term is 1")?;
        }
        if twice || self.eat(&["dbl"]) {
            let atom = self.atom()?;
            return self.terms.double(atom, 1);
        }
        let atom = self.atom()?;
        let times = if self.eat(&["<<", "shl"]) { self.count()? } else { 0 };
        self.terms.double(atom, times)
    }

    fn atom(&mut self) -> Result<usize> {
        let token = self.peek();
        if self.eat(&["1"]) {
            Ok(0)
        } else if self.eat(&["("]) {
            self.depth += 1;
            if self.depth > MAX_DEPTH {
                return Err(Error::input(format!("brackets nest past the limit of {MAX_DEPTH}")));
            }
            let inner = self.sum()?;
            self.expect(&[")"], "`)`")?;
            self.depth -= 1;
            Ok(inner)
        } else if self.eat(&["["]) {
            let (index, last) = (self.count()?, self.terms.terms.len() - 1);
            if index > last {
                return Err(Error::input(format!("the terms so far go only from [0] to [{last}]")));
            }
            self.expect(&["]"], "`]`").map(|()| index)
        } else if is_name(token) && self.eat(&[token]) {
            let unknown = || Error::input(format!("{} is not defined yet", quoted(token)));
            self.names.get(token).copied().ok_or_else(unknown)
        } else {
            Err(self.wanted("1, a name, `[i]` or `(`"))
        }
    }

    /// Decimal, `0x` hex or `0` octal. One too large for a machine word is past every limit.
    fn count(&mut self) -> Result<usize> {
        let token = self.peek();
        let (digits, radix) = match token.strip_prefix("0x").or(token.strip_prefix("0X")) {
            Some(hex) => (hex, 16),
            None => (token, if token.starts_with('0') { 8 } else { 10 }),
        };
        if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
            return Err(self.wanted("a whole number (decimal, 0x hex or 0 octal)"));
        }
        self.eat(&[token]);
        Ok(usize::from_str_radix(digits, radix).unwrap_or(usize::MAX))
    }
}
