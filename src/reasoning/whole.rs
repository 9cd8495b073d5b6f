//! What `@closed` and the colours add to a conflict, in words.
//!
//! A conflict keeps all directives, so its literals alone do not say why `@closed; x _|_ y` has no
//! tree. Here the directives are weakened in turn: the root may be unnamed, a white variable loses its
//! colour, and after the last white one a red or black one does. Each step only adds solutions, so
//! what cannot be weakened without one appearing is to blame.

use propagators::Budget;

use super::conflict::Conflict;
use super::mrs::Reason;
use super::shrink::shrink;
use crate::base::Sort;
use crate::constraint::{Colour, Name, Problem, Var};
use crate::limits::Stop;
use crate::mrs::words::list;
use crate::solver::Solver;

/// What is left of `problem` in a `conflict`, if it has directives or features that could add a reason.
pub(super) fn part(problem: &Problem, conflict: &Conflict) -> Option<Problem> {
    // Added conditions have no index, and are blamed only on top of the whole problem.
    let has_directives = problem.is_closed() || !problem.colours().is_empty();
    (has_directives || problem.has_features()).then(|| {
        conflict.indices().map_or_else(|| problem.clone(), |own| problem.with_literals(own))
    })
}

/// Why `problem`, which has no solution, has none; `None` if its literals alone leave none.
pub(super) fn reason(
    solver: &Solver,
    problem: &Problem,
    budget: &Budget,
) -> Result<Option<Reason>, Stop> {
    let mut colours = problem.colours().to_vec();
    colours.order();
    colours.dedup();
    let solver = solver.for_explaining();
    let has_tree = |needs_root, colours: Vec<(Var, Colour)>| -> Result<bool, Stop> {
        Ok(solver.satisfy_part(&problem.relaxed(needs_root, colours), budget.clone())?.is_some())
    };
    if let Some(twice) = colours.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        let (x, one, other) = (twice[0].0, twice[0].1, twice[1].1);
        let message = format!("{} is both {one} and {other}", Name(problem.var_name(x)));
        return Ok(Some(worded(problem, "two-colours", message, &[x])));
    }
    let needs_root = problem.is_closed() && has_tree(false, colours.clone())?;
    // Those of `suspects` that leave no tree together with the colours that are `given`.
    let blame = |suspects: &[(Var, Colour)], given: &[(Var, Colour)]| {
        let with = |kept: &[usize]| {
            has_tree(needs_root, kept.iter().map(|&i| &suspects[i]).chain(given).copied().collect())
        };
        let mut blamed = Vec::from_iter(0..suspects.len());
        shrink(with, &mut blamed, budget)?;
        Ok::<_, Stop>(Vec::from_iter(blamed.into_iter().map(|i| suspects[i].0)))
    };
    let (white, solid): (Vec<_>, Vec<_>) = colours.iter().partition(|own| own.1 == Colour::White);
    let white = blame(&white, &solid)?;
    let solid = if white.is_empty() { blame(&solid, &[])? } else { Vec::new() };
    Ok(word(problem, needs_root, &white, &solid))
}

/// `white` are the white variables to blame, and `solid` the red and black ones.
fn word(problem: &Problem, needs_root: bool, white: &[Var], solid: &[Var]) -> Option<Reason> {
    const NO_ROOT: &str = "no variable can be the root, and `@closed` allows no further node";
    let (vars, code) =
        if white.is_empty() { (solid, "colour-clash") } else { (white, "no-black-variable") };
    let names = list(vars.iter().map(|&x| Name(problem.var_name(x)).to_string()));
    let message = match (needs_root, white.len(), solid.len()) {
        (false, 0, 0) => return None,
        (true, 0, 0) => NO_ROOT.into(),
        (true, 0, _) => format!("{NO_ROOT}, where the colours keep {names} apart"),
        (true, 1, _) => format!("{NO_ROOT}, once the white variable {names} joins a black one"),
        (true, ..) => format!("{NO_ROOT}, once the white variables {names} join black ones"),
        (false, 0, 2) => format!("{names} would have to be one node, which their colours forbid"),
        (false, 0, _) => {
            format!("two of {names} would have to be one node, which their colours forbid")
        }
        (false, 1, _) => {
            format!("the white variable {names} finds no black one to share a node with")
        }
        (false, ..) => {
            format!("the white variables {names} cannot all find a black one to share a node with")
        }
    };
    Some(worded(problem, if needs_root { "no-root" } else { code }, message, vars))
}

fn worded(problem: &Problem, code: &'static str, message: String, vars: &[Var]) -> Reason {
    Reason { code, message, handles: vars.iter().map(|&x| problem.var_name(x).into()).collect() }
}
