//! When two problems, forms or models are the same value.

use std::hash::{Hash, Hasher};

use super::{Literal, Model, Problem, Relation, SolvedForm};

/// The same name, and the same variables, literals and directives in the same order. Where and how the
/// literals were written does not count.
impl PartialEq for Problem {
    fn eq(&self, other: &Self) -> bool {
        // Symbols and records are numbers, which mean something only in their own problem.
        let is_same = |(own, others): (&Literal, &Literal)| match (own, others) {
            (Literal::Label(x, f, xs), Literal::Label(y, g, ys)) => {
                (x, self.symbol_name(*f), xs) == (y, other.symbol_name(*g), ys)
            }
            (Literal::Features(x, a), Literal::Features(y, b)) => {
                x == y && self.feature_paths(*a).eq(other.feature_paths(*b))
            }
            _ => own == others,
        };
        self.is_clone_of(other)
            || self.name() == other.name()
                && self.var_names().eq(other.var_names())
                && self.directives() == other.directives()
                && self.literals().len() == other.literals().len()
                && self.literals().iter().zip(other.literals()).all(is_same)
    }
}

impl Eq for Problem {}

impl Hash for Problem {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.var_names().for_each(|name| name.hash(state));
        for literal in self.literals() {
            match literal {
                Literal::Label(x, f, children) => (x, self.symbol_name(*f), children).hash(state),
                Literal::Features(x, own) => {
                    self.feature_paths(*own).for_each(|path| (x, path).hash(state))
                }
                _ => literal.hash(state),
            }
        }
    }
}

impl Problem {
    fn var_names(&self) -> impl Iterator<Item = &str> {
        self.vars().map(|x| self.var_name(x))
    }
}

impl SolvedForm<'_> {
    /// For each variable, local ones too, the bits of its relation to each.
    pub(crate) fn rows(&self) -> impl Iterator<Item = Vec<u8>> {
        let mut row = vec![Relation::ANY; self.problem().var_count()];
        self.problem().vars().map(move |x| {
            self.solved().row(x, &mut row);
            row.iter().map(|relation| relation.bits()).collect()
        })
    }
}

/// Forms of equal problems that leave the same relations possible, whichever engines found them. Forms
/// that print the same term may differ.
impl PartialEq<SolvedForm<'_>> for SolvedForm<'_> {
    fn eq(&self, other: &SolvedForm<'_>) -> bool {
        self.rows().eq(other.rows())
            && self.correspondences() == other.correspondences()
            && self.problem() == other.problem()
    }
}

impl Eq for SolvedForm<'_> {}

impl Hash for SolvedForm<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.rows().for_each(|row| row.hash(state));
    }
}

impl Hash for Model {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.nodes(), self.assignment()).hash(state);
    }
}
