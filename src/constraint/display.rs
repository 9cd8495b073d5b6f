//! Literals in the syntax of `.dom`.

use std::fmt;

use super::{Literal, Name, Problem, Var};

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
            Literal::Link(x, link, y) => write!(f, "{} {link} {}", name(*x), name(*y)),
            Literal::NotLink(x, link, y) => write!(f, "{} !{link} {}", name(*x), name(*y)),
            Literal::Features(x, record) => {
                write!(f, "{} ", name(*x))?;
                self.1.records().write(*record, f)
            }
            Literal::Custom(custom) => f.write_str(custom.get().name()),
        }
    }
}
