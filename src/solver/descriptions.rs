//! The two things that a [`Solver`] solves: a [`Problem`] and an [`Mrs`].

use propagators::Budget;

use super::forms::Forms;
use super::{Solver, choose, members};
use crate::constraint::{Conditions, Problem, SolvedForm};
use crate::engine::{Description, Goal, Settings, Started, Subject};
use crate::error::Error;
use crate::mrs::{Mrs, Reading};
use crate::reduce::Rules;

/// Solving with the default options.
impl Problem {
    /// The solved forms, one at a time. A [`Solver`] offers limits and a choice of engine.
    ///
    /// # Panics
    ///
    /// Where [`Solver::solve`] refuses the problem with any engine: it negates a link and is not
    /// closed, or it has parallelism beside links, closure, colours or features.
    pub fn solved_forms(&self) -> Forms {
        let solver = Solver::new().max_variables(usize::MAX).max_memory(usize::MAX);
        solver.solve(self).expect("without limits, the default engine takes every coherent problem")
    }
}

/// Solving with the default options.
impl Mrs {
    /// The readings, one at a time. A [`Solver`] offers limits, counting and sampling.
    pub fn readings(&self) -> Forms<Self> {
        Solver::new().max_memory(usize::MAX).solve(self).expect("the chart takes every MRS")
    }
}

impl Description for Problem {
    type Form<'a> = SolvedForm<'a>;

    fn keep(form: SolvedForm<'_>) -> SolvedForm<'static> {
        form.into_owned()
    }

    fn lend<'a>(form: Self::Form<'static>) -> Self::Form<'a> {
        form
    }

    fn restrict(
        &self,
        conditions: &Conditions,
        rules: &Rules,
        mut budget: Budget,
    ) -> Result<Self, Error> {
        self.restricted(conditions, members(rules, self.subject()), &mut budget)
    }

    fn subject(&self) -> Subject<'_> {
        Subject::Problem(self)
    }

    fn start(&self, settings: &Settings, goal: Goal, budget: Budget) -> Started<Self> {
        choose::for_problem(self, settings, goal, budget)
    }
}

impl Description for Mrs {
    type Form<'a> = Reading<'a>;

    fn keep(form: Reading<'_>) -> Reading<'static> {
        form.into_owned()
    }

    fn lend<'a>(form: Self::Form<'static>) -> Self::Form<'a> {
        form
    }

    fn restrict(
        &self,
        conditions: &Conditions,
        rules: &Rules,
        mut budget: Budget,
    ) -> Result<Self, Error> {
        self.restricted(conditions, members(rules, self.subject()), &mut budget)
    }

    fn subject(&self) -> Subject<'_> {
        Subject::Mrs(self)
    }

    fn start(&self, settings: &Settings, _: Goal, budget: Budget) -> Started<Self> {
        choose::for_mrs(self, settings, budget)
    }
}
