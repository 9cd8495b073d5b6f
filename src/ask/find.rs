//! Where a pattern can hold.

use super::Inquiry;
use crate::constraint::Conditions;
use crate::error::Error;
use crate::solver::Matches;

impl Inquiry<'_> {
    /// The choices of nodes for the names of `pattern` that some form meets.
    pub fn find(&self, pattern: &Conditions) -> Result<Matches, Error> {
        on_either!(self.description()?, |own| self.solver.find(own, pattern))
    }
}
