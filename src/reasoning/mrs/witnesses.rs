//! Readings of one MRS in which some further relation holds.

use propagators::{Budget, Stats};

use crate::constraint::{Relation, Restriction};
use crate::engine::Engine;
use crate::limits::Unanswered;
use crate::mrs::scope::Handle;
use crate::mrs::{Mrs, Reading};
use crate::solver::Solver;

/// Answers many questions about one MRS within one budget, each by a run of the chosen engine.
pub(super) struct Witnesses<'a> {
    solver: &'a Solver,
    mrs: &'a Mrs,
    pub budget: Budget,
    pub engine: Engine,
    pub stats: Stats,
}

impl<'a> Witnesses<'a> {
    pub(super) fn new(solver: &'a Solver, mrs: &'a Mrs) -> Self {
        let (budget, engine) = (solver.budget(), solver.settings.engine);
        Self { solver, mrs, budget, engine, stats: Stats::default() }
    }

    /// A reading that meets the conditions of the MRS and `extra`, if there is one.
    pub(super) fn find(
        &mut self,
        extra: Option<(Handle, Relation, Handle)>,
    ) -> Result<Option<Reading<'static>>, Unanswered> {
        let mut restrictions = self.mrs.restrictions().to_vec();
        restrictions
            .extend(extra.map(|atom| Restriction { text: String::new(), atoms: vec![atom] }));
        let mrs = self.mrs.with_restrictions(restrictions);
        let (reading, outcome) = self.solver.satisfy_within(&mrs, self.budget.clone())?;
        self.engine = outcome.engine;
        self.stats += outcome.stats;
        match outcome.decided(reading)? {
            // A short run may never look at the clock.
            None => Ok(self.budget.poll().map(|()| None)?),
            found => Ok(found),
        }
    }
}
