//! How many forms there are: in all, by pairs of operators, and by each engine.

use super::{Inquiry, Unanswered};
use crate::error::Error;
use crate::solver::{Comparison, Operator, Outcome, PairCounts};

impl Inquiry<'_> {
    /// The number of forms.
    pub fn count(&self) -> Result<Outcome, Error> {
        on_either!(self.description()?, |own| self.solver.count(own))
    }

    /// A count that ends at any one form.
    pub fn satisfy(&self) -> Result<Outcome, Error> {
        Ok(on_either!(self.description()?, |own| self.solver.satisfy(own)?.1))
    }

    /// The nodes that take scope, in surface order.
    pub fn operators(&self) -> Result<Vec<Operator>, Unanswered> {
        Ok(on_either!(self.description()?, |own| self.solver.operators(own))??)
    }

    /// For each two operators, the number of forms with each relation.
    pub fn pairs(&self) -> Result<PairCounts, Error> {
        on_either!(self.description()?, |own| self.solver.pairs(own))
    }

    /// The count of every engine.
    pub fn compare(&self) -> Result<Comparison, Error> {
        on_either!(self.description()?, |own| self.solver.compare(own))
    }
}
