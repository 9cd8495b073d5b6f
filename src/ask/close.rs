//! The relations that some solution gives each pair.

use super::{Either, Inquiry, Unanswered};
use crate::constraint::PartialTree;
use crate::error::Error;
use crate::reasoning::Closure;

impl Inquiry<'_> {
    /// The paper's sets after propagation alone, unless that clashes. An MRS stands for its graph.
    pub fn propagate(&self) -> Result<Option<PartialTree<'static>>, Unanswered> {
        Ok(self.solver.propagate(&*self.graph()?)??)
    }

    /// The closure, and whether it is exact.
    pub fn close(&self, is_approximate: bool) -> Result<(Closure, bool), Error> {
        let closure = match self.description()? {
            Either::Problem(problem) if is_approximate => {
                return Ok((self.solver.close_approximate(problem)?, false));
            }
            Either::Problem(problem) => self.solver.close(problem)?,
            // An MRS has no approximation but its exact closure.
            Either::Mrs(mrs) => self.solver.close_mrs(mrs)?,
        };
        let is_exact = closure.stop.is_none();
        Ok((closure, is_exact))
    }
}
