//! Copying literals and directives from one problem to another, whose variables are numbered otherwise.

use super::{Literal, Problem, Var};

impl Problem {
    /// Adds a `literal` of `other`. `own` gives the variable here for each of the literal.
    pub(crate) fn adopt(&mut self, other: &Self, literal: &Literal, own: impl Fn(Var) -> Var) {
        match *literal {
            Literal::Label(x, symbol, ref children) => {
                self.label(own(x), other.symbol_name(symbol), children.iter().map(|&y| own(y)))
            }
            Literal::Relate(x, relation, y) => self.relate(own(x), relation, own(y)),
            Literal::Parallel(a, b) => {
                self.parallel((own(a.root), own(a.hole)), (own(b.root), own(b.hole)))
            }
            Literal::False => self.contradict(),
            Literal::Link(x, link, y) => self.link(own(x), link, own(y)),
            Literal::NotLink(x, link, y) => self.forbid_link(own(x), link, own(y)),
            Literal::Features(x, record) => {
                let record = self.records_mut().adopt(other.records(), record);
                self.push(Literal::Features(own(x), record))
            }
            // It cannot be renumbered. But it has no `Property::Room`, so no variable is dropped.
            Literal::Custom(_) => self.push(literal.clone()),
        };
    }

    /// Adds what keeps variables apart in `other`, for those of which `own` gives one here.
    pub(crate) fn adopt_apartness(&mut self, other: &Self, own: impl Fn(Var) -> Option<Var>) {
        for group in other.distinct_groups() {
            self.distinct(group.iter().filter_map(|&x| own(x)));
        }
        other.is_all_distinct().then(|| self.set_all_distinct());
        other.is_no_overlap().then(|| self.set_no_overlap());
    }
}
