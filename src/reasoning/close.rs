//! The exact *closure* of a problem: for each pair of variables, the relations that some solution
//! gives it.
//!
//! One solution is found first. `close_unlabelled` then takes a problem without labels in
//! polynomial time, and `close_labelled` searches for further solutions of any other.

use super::closure::{Closure, Pairs};
use super::witnesses::Witnesses;
use super::{close_labelled, close_unlabelled};
use crate::constraint::{Problem, Relation};
use crate::error::Error;
use crate::limits::settle;
use crate::solver::{Solver, Status};

/// Closure.
impl Solver {
    /// For each pair of variables, exactly the relations that some solution gives it. A problem
    /// with parallelism is an error.
    ///
    /// ```
    /// use domset::{Problem, Relation, Solver};
    ///
    /// let mut problem: Problem = "x <+ z; y <+ z; x != y".parse()?;
    /// let (x, y) = (problem.var("x"), problem.var("y"));
    /// let closure = Solver::new().close(&problem)?;
    /// assert_eq!(closure.relation(x, y), Relation::ABOVE | Relation::BELOW);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn close(&self, problem: &Problem) -> Result<Closure, Error> {
        let mut budget = self.budget();
        Closure::admit(problem, &self.settings, &mut budget)?;
        let mut witnesses = Witnesses::new(self, problem, "close", budget.clone())?;
        // If a limit stops the work, `pairs` may keep relations that no solution has, but has lost
        // none that a solution has.
        let mut pairs = Pairs::filled(problem, Relation::ANY);
        let (status, model, mut stop) = Status::of(settle(witnesses.find(&[]))?);
        if let Some(model) = model {
            let closed = witnesses.prepare(&model).and_then(|()| match &witnesses.peeling {
                Some(peeling) => Ok(close_unlabelled::close(
                    problem,
                    peeling,
                    &mut pairs,
                    &mut witnesses.budget,
                )?),
                None => {
                    close_labelled::close(problem, &model, &mut witnesses).map(|own| pairs = own)
                }
            });
            stop = settle(closed)?.err();
        }
        let possible = |x, y| pairs.get(x, y) & witnesses.bound(x, y);
        let effort = (witnesses.engine, witnesses.stats);
        Ok(Closure::new(problem, (status, stop), effort, &mut budget, possible))
    }
}
