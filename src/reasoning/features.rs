//! Where the features of a conflict clash: the path and the two values, in words.
//!
//! Either the records clash as they are written, or in each tree that the other literals allow some
//! variables share a node and clash there. Then such a tree is found, and its variables are merged
//! until that happens. The last two are kept apart, and the next tree is tried. So a white w that may
//! join the black a or the black b gets a clash for each.

use propagators::Budget;

use super::mrs::Reason;
use crate::constraint::{Literal, Model, Name, Problem, Relation, Var};
use crate::features::{Mismatch, Unified};
use crate::limits::Stop;
use crate::solver::Solver;

/// How many trees get a clash of their own.
const MOST_CLASHES: usize = 4;

/// How many equalities are shown for one clash, and how many features at each end of its path.
const MOST_SHOWN: usize = 10;

/// Adds to the `reason` for `problem`, which has no solution, what its features contribute.
pub(super) fn add_clashes(
    reason: Option<Reason>,
    solver: &Solver,
    problem: &Problem,
    budget: &Budget,
) -> Result<Option<Reason>, Stop> {
    let Some(clashes) = clashes(solver, problem, budget)? else { return Ok(reason) };
    Ok(Some(match reason {
        Some(reason) => Reason { message: format!("{reason}: {clashes}"), ..reason },
        None => clashes,
    }))
}

fn clashes(solver: &Solver, problem: &Problem, budget: &Budget) -> Result<Option<Reason>, Stop> {
    if !problem.has_features() {
        return Ok(None);
    }
    let (records, mut unified) = (problem.records(), Unified::new(problem.var_count()));
    let mut words = Words { problem, clauses: Vec::new(), vars: Vec::new() };
    for (x, record) in problem.feature_literals() {
        if let Err(refusal) = unified.tell(records, x.index(), record) {
            words.add(&[], x, &unified.explain_refusal(records, refusal));
            return Ok(words.reason());
        }
    }
    let is_shape = |&index: &usize| !matches!(problem.literals()[index], Literal::Features(..));
    let mut shape = problem.with_literals((0..problem.literals().len()).filter(is_shape));
    let solver = solver.for_explaining();
    loop {
        let Some(form) = solver.satisfy_part(&shape, budget.clone())? else {
            return Ok(words.reason());
        };
        if words.clauses.len() == MOST_CLASHES {
            words.clauses.push("and so on".into());
            return Ok(words.reason());
        }
        let mut merges = merges(problem, &form.model());
        let Some((last, mut mismatch)) = first_clash(problem, &mut unified, &merges) else {
            return Ok(None);
        };
        merges.truncate(last + 1);
        // An earlier merge may have nothing to do with the clash.
        for index in (0..last).rev().filter(|_| last <= 10 * MOST_SHOWN) {
            let fewer = [&merges[..index], &merges[index + 1..]].concat();
            if let Some((_, still)) = first_clash(problem, &mut unified, &fewer) {
                (merges, mismatch) = (fewer, still);
            }
        }
        let (x, y) = merges[merges.len() - 1];
        words.add(&merges, x, &mismatch);
        shape.relate(x, Relation::DISTINCT, y);
    }
}

/// Each variable with features, after the first such variable of its node in `model`.
fn merges(problem: &Problem, model: &Model) -> Vec<(Var, Var)> {
    let (mut firsts, mut is_seen) =
        (vec![None; model.nodes().len()], vec![false; problem.var_count()]);
    let vars = problem.feature_literals().map(|(x, _)| x);
    let vars = vars.filter(|x| !std::mem::replace(&mut is_seen[x.index()], true));
    let pairs = vars.map(|y| (*firsts[model.node_of(y)].get_or_insert(y), y));
    pairs.filter(|(x, y)| x != y).collect()
}

/// The first of `merges` that fails, and why. `unified` is left as it was.
fn first_clash(
    problem: &Problem,
    unified: &mut Unified,
    merges: &[(Var, Var)],
) -> Option<(usize, Mismatch)> {
    let mark = unified.mark();
    let found = merges.iter().enumerate().find_map(|(index, (x, y))| {
        let clash =
            unified.unifier.unify(Unified::node(x.index()), Unified::node(y.index())).err()?;
        Some((index, unified.explain(problem.records(), &clash)))
    });
    unified.undo(mark);
    found
}

struct Words<'a> {
    problem: &'a Problem,
    clauses: Vec<String>,
    vars: Vec<Var>,
}

impl Words<'_> {
    /// `if x = y, x.agr.num would be both sg and pl`
    fn add(&mut self, merges: &[(Var, Var)], x: Var, Mismatch { path, values: [a, b] }: &Mismatch) {
        let name = |x: Var| Name(self.problem.var_name(x));
        let equalities = merges.iter().map(|&(x, y)| format!("{} = {}", name(x), name(y)));
        let condition = match abridged(equalities.collect()).join(" and ") {
            none if none.is_empty() => none,
            all => format!("if {all}, "),
        };
        let path = abridged(path.iter().map(|feature| Name(feature).to_string()).collect());
        let claim = if a == b {
            format!("has no sort in {a}")
        } else {
            format!("would be both {a} and {b}")
        };
        self.clauses.push(format!("{condition}{}.{} {claim}", name(x), path.join(".")));
        self.vars.extend(merges.iter().flat_map(|&(x, y)| [x, y]).chain([x]));
    }

    fn reason(self) -> Option<Reason> {
        let mut seen = hashbrown::HashSet::new();
        let vars = self.vars.into_iter().filter(|&x| seen.insert(x));
        let handles = vars.map(|x| self.problem.var_name(x).into()).collect();
        let message = Some(self.clauses.join("; ")).filter(|message| !message.is_empty())?;
        Some(Reason { code: "feature-clash", message, handles })
    }
}

/// The two ends of a long list.
fn abridged(mut list: Vec<String>) -> Vec<String> {
    if list.len() > 3 * MOST_SHOWN {
        let skipped = list.len() - 2 * MOST_SHOWN;
        list.splice(MOST_SHOWN..MOST_SHOWN + skipped, [format!("({skipped} more)")]);
    }
    list
}
