//! The approximate closure of Cornell, "On Determining the Consistency of Partial Descriptions of
//! Trees" (1994).
//!
//! It is *path consistency*: a relation between x and z is dropped if, for some y, it fits no
//! relations of x to y and of y to z. That takes polynomial time, but looks at only three variables
//! at once. Let w, x, y, z stand in a circle, each `{<+, >+, =, >>}` to the next, and let `w _|_ y`
//! and `x _|_ z`. Any three of them have a solution, so no clash is found; yet the four have none.

use propagators::{Branch, Budget, Halt, Space, Stats};

use super::closure::Closure;
use super::consistency::Matrix;
use super::polynomial::Unlabelled;
use super::witnesses::survives;
use crate::constraint::Problem;
use crate::engine::Engine;
use crate::error::Error;
use crate::limits::Stop;
use crate::solver::{Solver, Status};
use crate::store::Encoding;

/// Approximate closure.
impl Solver {
    /// The path-consistent closure, with what labels propagate. It holds every relation of the
    /// exact [`close`](Self::close), and maybe more, and it can miss that there is no solution.
    ///
    /// [`Engine::Saturation`] and [`Engine::Literal`] give what their own propagation infers instead.
    ///
    /// The status is unsatisfiable after a clash, and satisfiable if a model turns up without
    /// backtracking. Otherwise it is unknown, although nothing was cut short.
    pub fn close_approximate(&self, problem: &Problem) -> Result<Closure, Error> {
        let budget = &mut self.budget();
        Closure::admit(problem, &self.settings, budget)?;
        if !matches!(self.settings.engine, Engine::Auto | Engine::Sets) {
            return self.clone().explicit(false).close_by_engine(problem, budget);
        }
        let (mut matrix, mut stats) = (Matrix::new(problem.var_count()), Stats::default());
        let solved = match Unlabelled::of(problem) {
            Some(unlabelled) => matrix
                .post(problem, budget)
                .map(|()| unlabelled.solve(&[], budget).map(|found| found.is_ok())),
            None => {
                let encoding = &mut Encoding::within(problem, problem.var_count(), budget)?;
                with_labels(problem, &mut matrix, encoding, budget)
                    .map(|()| survives(descend(encoding, budget, &mut stats)))
            }
        };
        let end = ending(solved);
        Ok(Closure::new(problem, end, (Engine::Sets, stats), budget, |x, y| matrix.relation(x, y)))
    }

    /// The first fixpoint of the named engine.
    fn close_by_engine(&self, problem: &Problem, budget: &mut Budget) -> Result<Closure, Error> {
        let (engine, mut space) = self.observe(problem, "propagate relations", budget)?;
        let mut stats = Stats::default();
        let solved = space.propagate(budget).map(|()| {
            space.save();
            let found = survives(descend(&mut *space, budget, &mut stats));
            space.restore();
            found
        });
        Ok(Closure::new(problem, ending(solved), (engine, stats), budget, |x, y| space.known(x, y)))
    }
}

/// The status after propagation and, unless that ended early, the look for a model.
fn ending(solved: Result<Result<bool, Stop>, Halt>) -> (Status, Option<Stop>) {
    match solved {
        Ok(Ok(true)) => (Status::Satisfiable, None),
        Ok(unsolved) => (Status::Unknown, unsolved.err()),
        Err(Halt::Failed) => (Status::Unsatisfiable, None),
        Err(Halt::Stopped(stop)) => (Status::Unknown, Some(stop.into())),
    }
}

/// Runs the store and the matrix until neither learns anything from the other. Only the store knows
/// what labels imply. Only the matrix composes pairs that are not known to be `<*`, `>*` or `_|_`.
fn with_labels(
    problem: &Problem,
    matrix: &mut Matrix,
    encoding: &mut Encoding<5>,
    budget: &mut Budget,
) -> Result<(), Halt> {
    encoding.propagate(budget)?;
    loop {
        let mut changed = false;
        for x in problem.vars() {
            budget.spend(x.index())?;
            for y in problem.vars().take(x.index()) {
                if !encoding.store().relation(x, y).implies(matrix.relation(x, y)) {
                    encoding.tell(&[(x, matrix.relation(x, y), y)], budget)?;
                    changed = true;
                }
                changed |= matrix.narrow(x, encoding.store().relation(x, y), y)?;
            }
        }
        if !changed {
            return Ok(());
        }
        matrix.skip_definite();
        matrix.compose(budget)?;
    }
}

/// Makes choices up to a solved form, taking a second branch only if the first fails at once.
fn descend<S: Space + ?Sized>(
    space: &mut S,
    budget: &mut Budget,
    stats: &mut Stats,
) -> Result<(), Halt> {
    while let Some(choice) = space.distribute() {
        stats.choices += 1;
        let mut take = |space: &mut S, branch| {
            space.decide(&choice, branch).and_then(|()| space.propagate(budget))
        };
        space.save();
        let first = take(space, Branch::First);
        space.restore();
        take(space, if first.is_ok() { Branch::First } else { Branch::Second })?;
    }
    Ok(())
}
