//! The tree of a claim. Numbers and truths are separate types, so no evaluator checks a type.

use crate::exact::RBig;

/// The most bits in a number.
pub const MAX_BITS: usize = 1 << 20;

/// A whole number that a chain has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stat {
    N,
    Len,
    M,
    R,
    A,
    B,
    C,
    D,
    K,
    C1,
    D1,
}

/// A truth that a chain has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flag {
    Valid,
    Star,
    Detached,
    Optimal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Log,
    Log2,
    Exp,
    Sqrt,
    Floor,
    Ceil,
    Abs,
    Min,
    Max,
    Mod,
    Binom,
    Fib,
    Nu,
    Nu2,
    L,
    LStar,
    G,
    F,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Connective {
    And,
    Or,
    Implies,
    Iff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Forall,
    Exists,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fold {
    Sum,
    Product,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    /// The value, and how it was typed.
    Literal(RBig, String),
    Gamma,
    E,
    Delta,
    Stat(Stat),
    /// A bound variable: how many binders enclose its own, and its name.
    Variable(usize, String),
    Term(Box<Number>),
    Negative(Box<Number>),
    Binary(Operator, Box<Number>, Box<Number>),
    Call(Function, Vec<Number>),
    Fold(Fold, Box<Binder>, Box<Number>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Truth {
    Flag(Flag),
    Compare(Comparison),
    Member(Number, Set),
    Not(Box<Truth>),
    Join(Connective, Box<Truth>, Box<Truth>),
    Quantified(Quantifier, Binder, Box<Truth>),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub left: Number,
    pub relation: Relation,
    pub right: Number,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Set {
    /// The steps of the marked classes, in the order A, B, C, D.
    Steps([bool; 4]),
    /// The integers between two numbers, both included.
    Range(Number, Number),
}

/// `name in set`.
#[derive(Clone, Debug, PartialEq)]
pub struct Binder {
    pub name: String,
    pub set: Set,
}

/// Any part of a tree, as `visit` meets it.
#[derive(Clone, Copy)]
pub enum Node<'a> {
    Truth(&'a Truth),
    Number(&'a Number),
    Set(&'a Set),
}

impl<'a> Node<'a> {
    /// Calls `see` on this node and on all below it.
    pub fn visit(self, see: &mut impl FnMut(Node<'a>)) {
        see(self);
        let below = match self {
            Node::Truth(Truth::Compare(Comparison { left, right, .. }))
            | Node::Set(Set::Range(left, right)) => vec![Node::Number(left), Node::Number(right)],
            Node::Truth(Truth::Member(x, set)) => vec![Node::Number(x), Node::Set(set)],
            Node::Truth(Truth::Not(p)) => vec![Node::Truth(p)],
            Node::Truth(Truth::Join(_, p, q)) => vec![Node::Truth(p), Node::Truth(q)],
            Node::Truth(Truth::Quantified(_, binder, p)) => {
                vec![Node::Set(&binder.set), Node::Truth(p)]
            }
            Node::Number(Number::Term(x) | Number::Negative(x)) => vec![Node::Number(x)],
            Node::Number(Number::Binary(_, x, y)) => vec![Node::Number(x), Node::Number(y)],
            Node::Number(Number::Call(_, arguments)) => {
                arguments.iter().map(Node::Number).collect()
            }
            Node::Number(Number::Fold(_, binder, x)) => {
                vec![Node::Set(&binder.set), Node::Number(x)]
            }
            _ => Vec::new(),
        };
        below.into_iter().for_each(|node| node.visit(see));
    }

    /// Whether this node or one below it passes `test`.
    pub fn any(self, test: impl Fn(Node<'a>) -> bool) -> bool {
        let mut found = false;
        self.visit(&mut |node| found |= test(node));
        found
    }
}

impl Truth {
    /// What is left of a claim behind its hypotheses and `forall`s, split at `and`.
    pub fn conclusions(&self) -> Vec<&Truth> {
        match self {
            Truth::Join(Connective::Implies, _, rest)
            | Truth::Quantified(Quantifier::Forall, _, rest) => rest.conclusions(),
            Truth::Join(Connective::And, p, q) => [p.conclusions(), q.conclusions()].concat(),
            _ => vec![self],
        }
    }

    /// The `forall`s that a claim opens with, and what follows them.
    pub fn leading(&self) -> (Vec<&Binder>, &Truth) {
        let (mut binders, mut body) = (Vec::new(), self);
        while let Truth::Quantified(Quantifier::Forall, binder, rest) = body {
            binders.push(binder);
            body = rest;
        }
        (binders, body)
    }

    /// The parts that `and` joins, in order.
    pub fn conjuncts(&self) -> Vec<&Truth> {
        match self {
            Truth::Join(Connective::And, p, q) => [p.conjuncts(), q.conjuncts()].concat(),
            _ => vec![self],
        }
    }

    /// The parts joined by `and`. None of them make a truth that always holds.
    pub fn all<'a>(parts: impl IntoIterator<Item = &'a Truth>) -> Truth {
        let and = |p, q| Truth::Join(Connective::And, Box::new(p), Box::new(q));
        parts.into_iter().cloned().reduce(and).unwrap_or_else(|| {
            Truth::Compare(Comparison {
                left: 0.into(),
                relation: Relation::Equal,
                right: 0.into(),
            })
        })
    }
}

impl From<u8> for Number {
    fn from(value: u8) -> Self {
        Number::Literal(value.into(), value.to_string())
    }
}

impl Relation {
    /// Whether a left side that is ordered so against the right side meets the relation.
    pub fn admits(self, order: std::cmp::Ordering) -> bool {
        match self {
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Equal => order.is_eq(),
            Relation::Unequal => order.is_ne(),
            Relation::AtLeast => order.is_ge(),
            Relation::Greater => order.is_gt(),
        }
    }

    /// Whether the right side is the one said to be larger; `None` for `=` and `!=`.
    pub fn rises(self) -> Option<bool> {
        match self {
            Relation::Less | Relation::AtMost => Some(true),
            Relation::AtLeast | Relation::Greater => Some(false),
            Relation::Equal | Relation::Unequal => None,
        }
    }
}
