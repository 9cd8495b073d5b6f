//! The added conditions that are to blame where they leave no solution.
//!
//! The problem itself is taken for granted, and a condition counts as one suspect however many
//! nodes it speaks of.

use propagators::Budget;

use super::conflict::{Conflict, Culprit};
use super::shrink::{Suspects, shrink};
use crate::constraint::Problem;
use crate::engine::Description;
use crate::limits::Stop;
use crate::solver::Solver;

/// A test of whether some conditions leave a solution.
impl<F: FnMut(&[usize]) -> Result<bool, Stop>> Suspects for F {
    fn refute(&mut self, kept: Vec<usize>) -> Result<Option<Vec<usize>>, Stop> {
        Ok((!self(&kept)?).then_some(kept))
    }
}

/// The positions of some conditions that leave no solution, and what kept them from being a minimal
/// set. `with` gives the description that has only some of its `count` conditions; with all of them
/// it has no solution. `None` if it has none without them either.
pub(super) fn blame<D: Description>(
    count: usize,
    with: impl Fn(&[usize]) -> D,
    solver: &Solver,
    budget: &Budget,
) -> Option<(Vec<usize>, Option<Stop>)> {
    let solver = solver.for_explaining();
    let has_solution =
        |kept: &[usize]| Ok(solver.satisfy_part(&with(kept), budget.clone())?.is_some());
    let without = (count > 0).then(|| has_solution(&[])).filter(|answer| *answer != Ok(false))?;
    let mut blamed = Vec::from_iter(0..count);
    let stop = without.and(shrink(has_solution, &mut blamed, budget)).err();
    Some((blamed, stop))
}

/// The conflict among the conditions of an unsatisfiable problem, if they are at fault.
pub(super) fn conflict(
    solver: &Solver,
    problem: &Problem,
    budget: &Budget,
) -> Option<(Conflict, Option<Stop>)> {
    let conditions = problem.conditions();
    let with = |kept: &[usize]| {
        let mut stays = vec![true; problem.literals().len()];
        conditions.iter().for_each(|(literals, _)| stays[literals.clone()].fill(false));
        kept.iter().for_each(|&own| stays[conditions[own].0.clone()].fill(true));
        problem.with_literals((0..stays.len()).filter(|&index| stays[index]))
    };
    let (blamed, stop) = blame(conditions.len(), with, solver, budget)?;
    let literals = blamed.iter().map(|&own| Culprit::added(&conditions[own].1)).collect();
    Some((Conflict::new(literals, stop), stop))
}
