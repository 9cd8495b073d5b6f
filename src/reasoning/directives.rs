//! The directives that a conflict needs. In Cornell's notation `e(1,3)` is a conflict by itself,
//! but only because his names are `@distinct`.

use propagators::Budget;

use super::conflict::Culprit;
use super::excerpt::excerpt;
use super::shrink::shrink;
use crate::constraint::Problem;
use crate::solver::Solver;

/// Without `@no-overlap` a graph takes a search, and a remark must not cost more than the verdict.
/// So a directive stays named if it takes more steps than these to show that it is not needed.
const WORK: u64 = 20_000_000;

/// A minimal set of the directives with which the literals at `indices` have no solution.
pub(super) fn needed(
    solver: &Solver,
    problem: &Problem,
    indices: &[usize],
    budget: &Budget,
) -> Vec<Culprit> {
    let directives = problem.apartness();
    if directives.is_empty() {
        return Vec::new();
    }
    let bare = problem.with_literals(indices.iter().copied()).without_apartness();
    let (solver, all) = (solver.for_explaining(), Vec::from_iter(0..indices.len()));
    let has_solution = |kept: &[usize]| {
        let (mut part, mut budget) = (bare.clone(), budget.clone());
        kept.iter().for_each(|&own| _ = part.keep_apart(&directives[own]));
        budget.allow(WORK);
        Ok(solver.satisfy_part(&excerpt(&part, &all), budget)?.is_some())
    };
    let mut blamed = Vec::from_iter(0..directives.len());
    // After a limit, those that are left are still enough.
    _ = shrink(has_solution, &mut blamed, budget);
    blamed.into_iter().map(|own| Culprit::added(directives[own].text(problem))).collect()
}
