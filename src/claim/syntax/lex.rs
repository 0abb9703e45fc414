//! Text to tokens, each in its one plain spelling. The limits on a claim's size are enforced here.

use super::diagnostic::{Diagnostic, Span};
use super::names::{EXACT, REMAINDER};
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
    (&["for", "every"], "forall"),
    (&["for", "each"], "forall"),
    (&["there", "exists"], "exists"),
    (&["there", "is"], "exists"),
    (&["such", "that"], ":"),
    (&["if", "and", "only", "if"], "iff"),
    (&["l", "^", "star"], "lstar"),
    (&["l", "^", "{", "star", "}"], "lstar"),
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
    // Quotes round a claim come from a spreadsheet, a shell or a sentence.
    let is_edge = |c: char| c.is_whitespace() || "\"'`“”‘’\u{feff}".contains(c);
    let claim = claim.trim_end_matches(|c| is_edge(c) || ",;".contains(c));
    let (mut at, mut nesting) = (claim.len() - claim.trim_start_matches(is_edge).len(), 0usize);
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
    while tokens.pop_if(|last| [".", ",", ";", r"\\"].contains(&last.text.as_str())).is_some() {}
    bring_quantifier_forward(&mut tokens);
    let end = claim.len();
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
    // The `&` that aligns a relation in LaTeX.
    let aligned = ["<", ">", "=", r"\le", r"\ge", r"\ne"];
    if first == '&'
        && aligned.iter().any(|sign| {
            text[1..].trim_start().starts_with(sign)
                && !text[1..].trim_start().starts_with(r"\left")
        })
    {
        return one("", 1);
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
    let argument =
        rest.strip_prefix('{').and_then(|rest| rest.split_once('}')).map(|split| split.0);
    if let Some(argument) = argument.filter(|_| spelling::MARKUP.contains(&command)) {
        return one("", command.len() + argument.len() + 2);
    }
    if !spelling::FONTS.contains(&command) {
        return one(spelling::of_word(command), command.len());
    }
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
        '%' | '≡' => REMAINDER,
        '&' => "write `and`",
        '#' => "a comment can stand only in a claim file",
        '≈' | '~' | '∼' | '≍' | '≪' | '≫' | 'ε' | '∞' => EXACT,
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
    if text.starts_with('0') && run(text, char::is_ascii_digit) > 1 {
        let help = "write a number with no commas or spaces in it, as in `1024`".to_owned();
        return Err(("a number starts with 0, as if it were part of another".to_owned(), help));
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

/// `P for all j in B` is `forall j in B: P`, unless another word leaves its reach in doubt.
fn bring_quantifier_forward(tokens: &mut Vec<Token>) {
    let is = |token: &Token, words: &[&str]| words.contains(&token.text.as_str());
    let Some(at) = tokens.iter().position(|token| is(token, &["forall"])) else { return };
    let (body, quantifier) = tokens.split_at(at);
    let count = |brackets: &[&str]| body.iter().filter(|token| is(token, brackets)).count();
    if body.last().is_none_or(|last| is(last, &["and", "implies", "then", ":"]))
        || count(&OPENING) != count(&CLOSING)
        || count(&["exists", "not", "or", "iff"]) > 0
        || quantifier
            .iter()
            .any(|token| is(token, &[":", "and", "or", "implies", "iff", "=", ">", ">="]))
        || quantifier.iter().any(|token| is(token, &["<", "<="]))
            && quantifier.iter().any(|token| is(token, &["in"]))
    {
        return;
    }
    let colon = Token { text: ":".into(), span: quantifier[0].span.clone() };
    let mut body: Vec<_> = tokens.drain(..at).collect();
    body.pop_if(|last| last.text == ",");
    tokens.push(colon);
    tokens.append(&mut body);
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
