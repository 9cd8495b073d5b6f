//! The literals to blame in an unsatisfiable problem: how `shrink` tests a part of them.
//!
//! After a hard test, the literals on variables that had least to do with its failures move to the
//! end. They are the likeliest to go, and what remains is then quicker to refute.

use propagators::Budget;

use super::excerpt::{as_graph, drop_harmless, excerpt, needed_with};
use super::polynomial::Unlabelled;
use super::shrink::{Suspects, shrink};
use crate::base::Sort;
use crate::constraint::{Literal, Problem};
use crate::engine::{Description, Goal, Settings};
use crate::limits::Stop;
use crate::solver::Solver;

/// Literals of a problem that have no solution together, given its directives.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The literals, in the problem's order.
    pub literals: Vec<Culprit>,
    /// Whether every smaller part is known to be satisfiable. Only a limit leaves that open.
    pub minimal: bool,
    /// The `@distinct` and `@no-overlap` directives without which the literals would have a solution.
    pub directives: Vec<Culprit>,
}

impl Conflict {
    pub(super) fn new(literals: Vec<Culprit>, stop: Option<Stop>) -> Self {
        Self { literals, minimal: stop.is_none(), directives: Vec::new() }
    }

    /// The positions of its literals in the problem, unless they are added conditions.
    pub(super) fn indices(&self) -> Option<Vec<usize>> {
        self.literals.iter().map(|culprit| culprit.index).collect()
    }
}

/// A literal or directive that is to blame.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Culprit {
    /// Its position in [`Problem::literals`]; none for a directive or an added condition.
    #[serde(skip)]
    pub index: Option<usize>,
    /// The line on which it was written, if it was read from text.
    pub line: Option<usize>,
    /// How it was written.
    pub text: String,
}

impl Culprit {
    /// A directive or an added condition.
    pub(super) fn added(text: impl Into<String>) -> Self {
        Self { index: None, line: None, text: text.into() }
    }

    pub(super) fn literal(problem: &Problem, index: usize) -> Self {
        Self {
            index: Some(index),
            line: problem.literal_line(index),
            text: problem.literal_text(index),
        }
    }
}

/// Shrinks an unsatisfiable problem, and says which limit, if any, kept the result from being
/// minimal.
pub(super) fn minimise(
    solver: &Solver,
    problem: &Problem,
    budget: Budget,
) -> (Conflict, Option<Stop>) {
    // The chosen engine may refuse a part of a problem that it takes as a whole.
    let solver = solver.for_explaining();
    let literals = problem.literals();
    let falsum = literals.iter().position(|literal| *literal == Literal::False);
    let mut left = falsum.map_or_else(|| (0..literals.len()).collect(), |index| vec![index]);
    let stop =
        shrink(Literals { solver, problem, budget: budget.clone() }, &mut left, &budget).err();
    let literals = left.iter().map(|&index| Culprit::literal(problem, index)).collect();
    (Conflict::new(literals, stop), stop)
}

/// The literals of a problem, by their indices.
struct Literals<'a> {
    solver: Solver,
    problem: &'a Problem,
    budget: Budget,
}

impl Suspects for Literals<'_> {
    fn needed_with(&self, left: &[usize], needed: usize) -> Vec<usize> {
        needed_with(self.problem, left, needed)
    }

    fn refute(&mut self, mut indices: Vec<usize>) -> Result<Option<Vec<usize>>, Stop> {
        drop_harmless(self.problem, &mut indices);
        let part = excerpt(self.problem, &indices);
        let Some(unlabelled) = Unlabelled::of(&part) else {
            return self.search(indices, as_graph(&part).unwrap_or(part));
        };
        let Err(vars) = unlabelled.solve(&[], &mut self.budget)? else { return Ok(None) };
        let mut blamed = vec![false; part.var_count()];
        vars.iter().for_each(|x| blamed[x.index()] = true);
        let mut literals = part.literals().iter();
        indices.retain(|_| {
            matches!(literals.next(), Some(Literal::Relate(x, _, y)) if blamed[x.index()] && blamed[y.index()])
        });
        Ok(Some(indices))
    }
}

impl Literals<'_> {
    /// [`refute`](Suspects::refute) for a `part` with labels, which starts with the literals at `indices`.
    fn search(&self, indices: Vec<usize>, part: Problem) -> Result<Option<Vec<usize>>, Stop> {
        /// A search that fails less often says little about its variables.
        const HARD: u64 = 10;
        let settings = Settings { reduce: None, ..self.solver.settings.clone() };
        // The whole problem was admitted, so a part can be refused only for the memory of its store.
        let started = part.start(&settings, Goal::Satisfy, self.budget.clone());
        let mut cursor = started.map_err(|_| Stop::Memory)?;
        if cursor.advance()? {
            return Ok(None);
        }
        let activity = if cursor.stats().failures >= HARD { cursor.activity() } else { &[] };
        let score = |literal: &Literal| match literal {
            Literal::Relate(x, _, y) if !activity.is_empty() => {
                activity[x.index()].min(activity[y.index()])
            }
            _ => f32::INFINITY,
        };
        let mut scored = Vec::from_iter(indices.into_iter().zip(part.literals().iter().map(score)));
        scored.order_by(|a, b| b.1.total_cmp(&a.1));
        Ok(Some(scored.into_iter().map(|(index, _)| index).collect()))
    }
}
