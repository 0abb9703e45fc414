//! Text to tokens, each in its one plain spelling. The limits on a claim's size are enforced here.

use super::diagnostic::{Diagnostic, Span};
use super::spelling;

/// The most bytes in a claim.
pub const MAX_BYTES: usize = 4096;
/// The most names, numbers and signs in a claim.
pub const MAX_TOKENS: usize = 500;
/// The most brackets open at once.
pub const MAX_NESTING: usize = 50;

pub const OPENING: [&str; 5] = ["(", "[", "{", "⌊", "⌈"];
pub const CLOSING: [&str; 5] = [")", "]", "}", "⌋", "⌉"];

/// Names that are written in several tokens.
const PHRASES: &[(&[&str], &str)] = &[
    (&["for", "all"], "forall"),
    (&["there", "exists"], "exists"),
    (&["not", "in"], "∉"),
    (&["l", "*"], "lstar"),
    (&["l", "^", "*"], "lstar"),
    (&["l", "^", "{", "*", "}"], "lstar"),
];
const SUBSCRIPTED: [(&str, &str); 4] = [("log", "2"), ("nu", "2"), ("C", "1"), ("D", "1")];

#[derive(Clone, Debug)]
pub struct Token {
    /// Empty at the end of the claim.
    pub text: String,
    pub span: Span,
}

impl Token {
    pub fn is_word(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_alphabetic())
    }

    pub fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }
}

/// The tokens of `claim`, and then the empty one.
pub fn lex(claim: &str) -> Result<Vec<Token>, Diagnostic> {
    let mut tokens = Vec::new();
    let (mut at, mut nesting) = (0, 0usize);
    while let Some(first) = claim[at..].chars().next() {
        let here = at..at + first.len_utf8();
        let (texts, length) = scan(&claim[at..], first)
            .map_err(|(why, help)| Diagnostic::new(here.clone(), why, help))?;
        for text in texts.into_iter().filter(|text| !text.is_empty()) {
            nesting += usize::from(OPENING.contains(&text.as_str()));
            nesting = nesting.saturating_sub(usize::from(CLOSING.contains(&text.as_str())));
            tokens.push(Token { text, span: at..at + length });
            join_last(&mut tokens);
        }
        at += length;
        let sizes = [
            (nesting, MAX_NESTING, "levels of nested brackets"),
            (tokens.len(), MAX_TOKENS, "names, numbers and signs"),
            (at, MAX_BYTES, "bytes"),
        ];
        if let Some((_, limit, what)) = sizes.iter().find(|size| size.0 > size.1) {
            let message = format!("the claim passes the limit of {limit} {what}");
            return Err(Diagnostic::new(here, message, "split it into smaller claims"));
        }
    }
    // A formula copied from a sentence brings its punctuation along.
    while tokens.pop_if(|last| [".", ",", ";"].contains(&last.text.as_str())).is_some() {}
    let end = claim.trim_end().len();
    tokens.push(Token { text: String::new(), span: end..end });
    Ok(tokens)
}

/// The tokens at the start of `text` and the bytes they take, or a message and its help.
fn scan(text: &str, first: char) -> Result<(Vec<String>, usize), (String, String)> {
    let one = |token: &str, length| Ok((vec![token.to_owned()], length));
    if first.is_whitespace() {
        return one("", first.len_utf8());
    }
    if first.is_ascii_digit() {
        let length = number_length(text)?;
        return one(&text[..length], length);
    }
    if first.is_ascii_alphabetic() {
        let length = run(text, char::is_ascii_alphanumeric);
        return one(spelling::of_word(&text[..length]), length);
    }
    if let Some((token, length)) = spelling::of_sign(text) {
        return one(token, length);
    }
    if let Some(letter) = spelling::of_styled_letter(first) {
        return one(&letter.to_string(), first.len_utf8());
    }
    if let Some((operator, plain, length)) = spelling::of_script(text) {
        return Ok((
            [vec![operator.into(), "{".into()], inner(&plain)?, vec!["}".into()]].concat(),
            length,
        ));
    }
    let letters = text.strip_prefix('\\').map_or(0, |rest| run(rest, char::is_ascii_alphabetic));
    if letters == 0 {
        return Err((
            format!("`{}` has no meaning in a claim", first.escape_debug()),
            advice(first).to_owned(),
        ));
    }
    let (command, rest) = text.split_at(1 + letters);
    if !spelling::FONTS.contains(&command) {
        return one(spelling::of_word(command), command.len());
    }
    let argument =
        rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).map(|split| split.0);
    match argument.filter(|words| words.chars().all(|c| c.is_ascii_alphanumeric() || c == ' ')) {
        Some(words) => Ok((inner(words)?, command.len() + words.len() + 2)),
        None => one("", command.len()),
    }
}

/// The tokens of a piece of plain ASCII.
fn inner(text: &str) -> Result<Vec<String>, (String, String)> {
    let tokens = lex(text).map_err(|error| (error.message, error.help))?;
    Ok(tokens.into_iter().map(|token| token.text).collect())
}

fn advice(stray: char) -> &'static str {
    match stray {
        '%' => "a remainder is written `mod(a, b)`",
        '&' => "write `and`",
        '#' => "a comment can stand only in a claim file",
        '≈' | '~' | '∼' | '≍' | '≪' => {
            "a claim is exact: state an inequality with its constant"
        }
        _ => "`chaincheck audit --help` lists the signs and names",
    }
}

fn run(text: &str, belongs: fn(&char) -> bool) -> usize {
    text.find(|c| !belongs(&c)).unwrap_or(text.len())
}

fn number_length(text: &str) -> Result<usize, (String, String)> {
    let digits_after = |at: usize, mark: &str, digit| {
        let digits = text[at..].strip_prefix(mark).map_or(0, |rest| run(rest, digit));
        if digits == 0 { at } else { at + mark.len() + digits }
    };
    let hex = digits_after(0, "0x", char::is_ascii_hexdigit);
    if hex > 0 {
        return Ok(hex);
    }
    let mantissa = digits_after(run(text, char::is_ascii_digit), ".", char::is_ascii_digit);
    let unsigned = digits_after(mantissa, "e", char::is_ascii_digit);
    let signed = ["e-", "e+"].map(|mark| digits_after(mantissa, mark, char::is_ascii_digit));
    let end = unsigned.max(signed[0]).max(signed[1]);
    let head = &text[..mantissa];
    if end > unsigned && head != "1" && !head.contains('.') && end < MAX_BYTES {
        let tail = &text[mantissa + 1..end];
        let help = format!("write `{head}*10^({tail})` or `{head}*e {tail}`");
        return Err((format!("`{}` can be read in two ways", &text[..end]), help));
    }
    Ok(end)
}

/// Makes one token of the last few where they spell one name, as `log _ { 2 }` does.
fn join_last(tokens: &mut Vec<Token>) {
    let mut join = |phrase: &[&str], name: &str| {
        let Some(from) = tokens.len().checked_sub(phrase.len()) else { return };
        if tokens[from..].iter().map(|token| &token.text).eq(phrase) {
            let span = tokens[from].span.start..tokens[tokens.len() - 1].span.end;
            tokens.truncate(from);
            tokens.push(Token { text: name.to_owned(), span });
        }
    };
    PHRASES.iter().for_each(|(phrase, name)| join(phrase, name));
    for (base, index) in SUBSCRIPTED {
        let name = [base, index].concat();
        join(&[base, "_", index], &name);
        join(&[base, "_", "{", index, "}"], &name);
    }
}
