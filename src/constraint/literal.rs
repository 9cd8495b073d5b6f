//! Variables, symbols and the literals made of them.

use std::fmt;

use super::{Name, Problem, Relation};

/// A node variable. It belongs to the [`Problem`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub(crate) u32);

impl Var {
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its position among the problem's variables, from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A label: a name with an arity. It belongs to the [`Problem`] that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub(crate) name: u32,
    pub(crate) arity: u32,
}

impl Symbol {
    /// How many children a node with this label has.
    pub fn arity(self) -> usize {
        self.arity as usize
    }
}

/// `root/hole`: the piece of tree from `root` down, without what is below `hole`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Segment {
    /// The top of the piece.
    pub root: Var,
    /// Where the piece ends.
    pub hole: Var,
}

/// One conjunct of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Literal {
    /// `x : f(y, z)`
    Label(Var, Symbol, Box<[Var]>),
    /// `x R y`
    Relate(Var, Relation, Var),
    /// `x1/x2 ~ y1/y2`
    Parallel(Segment, Segment),
    /// `false`
    False,
}

impl Literal {
    /// The literal in the syntax of `.dom`, with the names of `problem`.
    pub fn display<'a>(&'a self, problem: &'a Problem) -> impl fmt::Display + 'a {
        Shown(self, problem)
    }
}

struct Shown<'a>(&'a Literal, &'a Problem);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = |x: Var| Name(self.1.var_name(x));
        match self.0 {
            Literal::Label(x, symbol, children) => {
                write!(f, "{} : {}", name(*x), Name(self.1.symbol_name(*symbol)))?;
                for (i, &child) in children.iter().enumerate() {
                    write!(f, "{}{}", if i == 0 { "(" } else { ", " }, name(child))?;
                }
                f.write_str(if children.is_empty() { "" } else { ")" })
            }
            Literal::Relate(x, relation, y) => write!(f, "{} {relation} {}", name(*x), name(*y)),
            Literal::Parallel(a, b) => {
                write!(f, "{}/{} ~ {}/{}", name(a.root), name(a.hole), name(b.root), name(b.hole))
            }
            Literal::False => f.write_str("false"),
        }
    }
}
