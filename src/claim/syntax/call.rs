//! The grammar of functions, sums and products, as typed and as LaTeX has them.

use super::diagnostic::Diagnostic;
use super::lex::Token;
use super::names::{FUNCTIONS, meaning};
use super::parse::{Parsed, Parser};
use super::tree::{Binder, Fold, Function, Number, Set};

impl Parser<'_> {
    pub(super) fn call(&mut self, function: Function, name: &Token) -> Parsed<Number> {
        let (arity, example) = function.arity();
        let usage = format!("write it as in `{}({example})`", function.name());
        let opening = self.next().clone();
        let arguments = match opening.text.as_str() {
            "{" if function == Function::Binom => {
                vec![self.latex_argument()?, self.latex_argument()?]
            }
            "(" | "{" if self.look(1).text != ")" => {
                self.take();
                let pieces = self.list()?;
                self.close(&opening, if opening.text == "(" { ")" } else { "}" })?;
                pieces.into_iter().map(|piece| self.number(piece)).collect::<Parsed<_>>()?
            }
            "_" if function == Function::Log => {
                return Err(
                    self.unexpected("an argument", "a logarithm to the base b is `log(x)/log(b)`")
                );
            }
            "(" => Vec::new(),
            _ if self.factor_follows() || opening.is_number() => vec![self.bare_argument(name)?],
            _ => Vec::new(),
        };
        if arity.contains(&arguments.len()) {
            return Ok(Number::Call(function, arguments));
        }
        let wanted = match (*arity.start(), *arity.end()) {
            (1, _) if arguments.is_empty() => "needs an argument",
            (1, _) => "takes one argument",
            (2, 2) => "takes two arguments",
            _ => "takes two or more arguments",
        };
        Err(Diagnostic::new(
            self.since(name.span.start),
            format!("`{}` {wanted}", function.name()),
            usage,
        ))
    }

    /// The `m` of `log m`. Only another function may follow it as a factor: `log 2m` has two readings.
    fn bare_argument(&mut self, name: &Token) -> Parsed<Number> {
        let argument = self.power()?;
        if self.factor_follows() && meaning(FUNCTIONS, &self.next().text).is_none() {
            return Err(self.two_readings(name.span.start, argument.span.start));
        }
        self.number(argument)
    }

    /// An argument of `\frac` or `\binom`, where LaTeX reads `12` as two.
    pub(super) fn latex_argument(&mut self) -> Parsed<Number> {
        if self.next().is_number() && self.next().text.len() > 1 || self.next().text == "(" {
            return Err(self.unexpected("`{`", r"put each argument in braces, as in `\frac{1}{2}`"));
        }
        self.number_by(Self::atom)
    }

    /// `sum(j in S: x)`, `\sum_{j \in S} x` or `\sum_{j=1}^{m} x`, after the first word.
    pub(super) fn fold(&mut self, fold: Fold) -> Parsed<Number> {
        const HELP: &str = "write it as in `sum(j in B: a[j])`";
        let latex = self.eat("_");
        let opening = self.next().clone();
        self.expect(if latex { "{" } else { "(" }, HELP)?;
        let name = self.new_variable()?;
        let set = if latex && self.eat("=") {
            let first = self.number_by(Self::sum)?;
            self.close(&opening, "}")?;
            self.expect("^", r"give the last value too, as in `\sum_{j=1}^{m}`")?;
            Set::Range(first, self.number_by(Self::atom)?)
        } else {
            self.expect("in", HELP)?;
            let set = self.set()?;
            self.expect(if latex { "}" } else { ":" }, HELP)?;
            set
        };
        self.variables.push(name.clone());
        let body = self.number_by(if latex { Self::product } else { Self::sum })?;
        self.variables.pop();
        if !latex {
            self.close(&opening, ")")?;
        }
        Ok(Number::Fold(fold, Box::new(Binder { name, set }), Box::new(body)))
    }
}
