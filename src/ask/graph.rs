//! The item as a dominance graph: its classes, and the graph itself.

use std::borrow::Cow;

use super::{Either, Inquiry, Unanswered};
use crate::classify::Classification;
use crate::constraint::{Model, Problem, Relation};
use crate::mrs::Reading;

impl Inquiry<'_> {
    /// The classes of graphs that it belongs to, and whether an MRS is a net.
    pub fn classify(&self) -> Result<Classification, Unanswered> {
        Ok(on_either!(self.description()?, |own| self.solver.classify(own))?)
    }

    /// The tree description that it is or, if it is a net, stands for.
    pub fn graph(&self) -> Result<Cow<'_, Problem>, Unanswered> {
        Ok(match self.description()? {
            Either::Problem(problem) => Cow::Borrowed(problem),
            Either::Mrs(mrs) => Cow::Owned(self.solver.to_problem(mrs)??),
        })
    }

    /// A reading as a model of the graph of its MRS, if that is a net.
    pub fn model_of(&self, reading: &Reading<'_>) -> Option<(Problem, Model)> {
        let graph = self.solver.to_problem(reading.mrs()).ok()?.ok()?;
        let mut plugged = graph.clone();
        for (hole, label) in reading.plugging() {
            if let Some((hole, label)) = graph.find_var(hole).zip(graph.find_var(label)) {
                plugged.relate(hole, Relation::EQUAL, label);
            }
        }
        Some((graph, plugged.solved_forms().next()?.model()))
    }
}
