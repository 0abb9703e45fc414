//! LaTeX mathematics that is safe to hand on.
//!
//! A saved result may have been edited, and its formulas go into a file that TeX will run. So only
//! listed commands pass, in forms that TeX is sure to accept.

use std::sync::LazyLock;

use math_core::{LatexToMathML, MathDisplay};

/// Commands that stand for one symbol, and so can be a script without braces.
const SYMBOLS: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
    kappa lambda mu nu xi pi rho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta \
    Lambda Xi Pi Sigma Phi Psi Omega ell infty ast star prime circ";

/// Commands that take no argument.
const SIGNS: &str = "le leq leqslant ge geq geqslant ne neq ll gg equiv approx sim simeq asymp \
    prec preceq succ succeq propto mid nmid in notin ni subset subseteq supset supseteq cup cap \
    setminus emptyset varnothing bigcup bigcap to mapsto rightarrow leftarrow leftrightarrow \
    longrightarrow Rightarrow Leftarrow Leftrightarrow Longrightarrow Longleftrightarrow implies \
    iff forall exists neg lnot land lor wedge vee not cdot times div pm mp oplus dots ldots cdots \
    dotsc dotsb colon sum prod int log ln lg exp min max sup inf lim limsup liminf gcd deg Pr bmod \
    lfloor rfloor lceil rceil langle rangle vert lvert rvert Vert lVert rVert left right middle \
    big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad displaystyle \
    textstyle top bot perp";

/// Commands of one argument, and of two.
const UNARY: &str = "sqrt pmod mathcal mathbb mathbf mathrm mathit mathsf mathtt overline bar hat \
    widehat tilde widetilde vec xrightarrow";
const BINARY: &str = "frac tfrac dfrac binom tbinom dbinom";

/// Commands whose argument is words.
const TEXTUAL: &str = "text textrm textit operatorname";

const MAX_DEPTH: usize = 24;

#[derive(Clone, Debug, PartialEq)]
pub struct Formula {
    pub tex: String,
    pub mathml: String,
}

impl Formula {
    pub fn vet(tex: &str) -> Option<Self> {
        static CONVERTER: LazyLock<LatexToMathML> = LazyLock::new(LatexToMathML::default);
        let tex = tex.trim();
        if tex.is_empty() || tex.matches("\\left").count() > MAX_DEPTH || !list(tex, 0)?.is_empty()
        {
            return None;
        }
        let converted = CONVERTER
            .convert_with_local_state(&format!("\\displaystyle {tex}"), MathDisplay::Inline)
            .ok()?;
        Some(Self { tex: tex.into(), mathml: converted.mathml })
    }
}

fn among(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

/// Passes over items up to the end or a closing brace, and gives what is left.
fn list(mut rest: &str, depth: usize) -> Option<&str> {
    while !rest.is_empty() && !rest.starts_with('}') {
        rest = item(rest, depth)?;
    }
    Some(rest)
}

fn item(text: &str, depth: usize) -> Option<&str> {
    let c = text.chars().next().filter(|_| depth < MAX_DEPTH)?;
    let rest = &text[c.len_utf8()..];
    match c {
        '{' => list(rest, depth + 1)?.strip_prefix('}'),
        '^' | '_' => {
            let font = ["\\mathcal", "\\mathrm", "\\mathbf"].iter().any(|f| rest.starts_with(f));
            if font { item(rest, depth + 1) } else { argument(rest, depth) }
        }
        '\\' => match command(rest) {
            ("", rest) => rest.strip_prefix([',', ';', ':', '!', ' ', '{', '}', '|', '#', '%']),
            (name, rest) if among(SYMBOLS, name) || among(SIGNS, name) => Some(rest),
            ("sqrt", rest) if rest.starts_with('[') => argument(
                rest[1..].trim_start_matches(char::is_alphanumeric).strip_prefix(']')?,
                depth,
            ),
            (name, rest) if among(UNARY, name) => argument(rest, depth),
            (name, rest) if among(BINARY, name) => argument(argument(rest, depth)?, depth),
            (name, rest) if among(TEXTUAL, name) => {
                let word = |c: char| c.is_ascii_alphanumeric() || " ,.:;-()'".contains(c);
                rest.strip_prefix('{')?.trim_start_matches(word).strip_prefix('}')
            }
            _ => None,
        },
        _ => (c.is_ascii_alphanumeric() || " +-*/=<>()[]|,.;:!'~".contains(c)).then_some(rest),
    }
}

/// A group, or one character or symbol.
fn argument(text: &str, depth: usize) -> Option<&str> {
    let text = text.trim_start_matches(' ');
    let single = match text.strip_prefix('\\') {
        Some(rest) => among(SYMBOLS, command(rest).0),
        None => text.starts_with(|c: char| c.is_ascii_alphanumeric() || "{*+-".contains(c)),
    };
    item(text, depth).filter(|_| single)
}

fn command(text: &str) -> (&str, &str) {
    text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()))
}

#[test]
fn only_mathematics_passes() {
    for good in
        [r"B+C+D \le \frac{r}{1-\log_2\gamma}", r"M_* < \tfrac12 \sum_{j \in \mathcal B} 2^\ell"]
    {
        assert!(Formula::vet(good).unwrap().mathml.starts_with("<math"), "{good}");
    }
    assert!(!Formula::vet("<script>").unwrap().mathml.contains("<script"));
    let deep = format!("{}x{}", "{".repeat(1000), "}".repeat(1000));
    let bad =
        [r"\input{x}", r"^^5cinput x", "x % y", "a}{", "{a", r"\frac1", "x^1^2", r"\left(", "a&b"];
    for bad in bad.into_iter().chain([r"\text{\input x}", r"x_\max", r"a\\b", "`", "", &deep]) {
        assert_eq!(Formula::vet(bad), None, "{bad}");
    }
}
