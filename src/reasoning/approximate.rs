//! Cornell's `close`: path consistency, which is quick but may leave too much.
//!
//! At its fixpoint, the relation of x to z lies in the composition of those of x to y and y to z.
//! The store sees to that wherever one of the two is definite; the rest is done here.

use propagators::{Branch, Budget, Halt, Stats};

use super::closure::Closure;
use super::polynomial::Unlabelled;
use super::witnesses::survives;
use crate::constraint::{Problem, Relation, Var};
use crate::engine::sets::{Store, is_definite, members};
use crate::engine::{Engine, Stop};
use crate::error::Error;
use crate::solver::{Solver, Status};

/// Approximate closure.
impl Solver {
    /// The path-consistent closure, with what labels propagate. It holds every relation of the
    /// exact [`close`](Self::close), and maybe more, and it can miss that there is no solution.
    ///
    /// The status is unsatisfiable after a clash, and satisfiable if a model turns up without
    /// backtracking. Otherwise it is unknown, although nothing was cut short.
    pub fn close_approximate(&self, problem: &Problem) -> Result<Closure, Error> {
        Closure::admit(problem)?;
        self.settings.admit(problem)?;
        let engine = self.settings.engine;
        if !matches!(engine, Engine::Auto | Engine::Sets) {
            let message =
                format!("the {engine} engine does not compute path consistency; sets does");
            return Err(Error::unsupported(message));
        }
        let mut store = Store::within(problem.var_count(), &self.settings)?;
        let mut stats = Stats::default();
        let status = approximate(&mut store, problem, &mut self.budget(), &mut stats);
        let end = (status.unwrap_or(Status::Unknown), status.err());
        Ok(Closure::new(problem, end, (Engine::Sets, stats), |x, y| store.relation(x, y)))
    }
}

fn approximate(
    store: &mut Store<5>,
    problem: &Problem,
    budget: &mut Budget,
    stats: &mut Stats,
) -> Result<Status, Stop> {
    if !survives(store.post(problem, budget).and_then(|()| compose_all(store, problem, budget)))? {
        return Ok(Status::Unsatisfiable);
    }
    let solved = if let Some(unlabelled) = Unlabelled::of(problem) {
        unlabelled.solve(&[], budget)?.is_ok()
    } else {
        store.save();
        let descent = descend(store, budget, stats);
        store.restore();
        survives(descent)?
    };
    Ok(if solved { Status::Satisfiable } else { Status::Unknown })
}

fn compose_all(store: &mut Store<5>, problem: &Problem, budget: &mut Budget) -> Result<(), Halt> {
    store.propagate(budget)?;
    loop {
        let mut changed = false;
        for y in problem.vars() {
            changed |= compose_through(store, problem, y, budget)?;
        }
        if !changed {
            return Ok(());
        }
    }
}

/// Narrows every pair by way of `y`, and returns whether that changed any.
fn compose_through(
    store: &mut Store<5>,
    problem: &Problem,
    y: Var,
    budget: &mut Budget,
) -> Result<bool, Halt> {
    budget.spend(problem.var_count())?;
    // The variables by their relation to y, 64 to a word.
    let mut groups: Vec<(Relation, Vec<u64>)> = Vec::new();
    for x in problem.vars().filter(|&x| !is_definite(store.relation(x, y))) {
        let relation = store.relation(x, y);
        let group = groups.iter().position(|group| group.0 == relation).unwrap_or_else(|| {
            groups.push((relation, vec![0; problem.var_count().div_ceil(64)]));
            groups.len() - 1
        });
        groups[group].1[x.index() / 64] |= 1 << (x.index() % 64);
    }
    let mut changed = false;
    for (i, (to_y, xs)) in groups.iter().enumerate() {
        for (from_z, zs) in &groups[i..] {
            let composed = to_y.compose(from_z.inverse());
            for x in members(xs.iter().copied()).take_while(|_| composed != Relation::ANY) {
                budget.spend(zs.len())?;
                let wider = store.known_words(x, composed).zip(zs).map(|(known, z)| z & !known);
                for z in members(wider).collect::<Vec<_>>() {
                    store.narrow(x, composed, z)?;
                    store.propagate(budget)?;
                    changed = true;
                }
            }
        }
    }
    Ok(changed)
}

/// Makes choices up to a solved form, taking a second branch only if the first fails at once.
fn descend(store: &mut Store<5>, budget: &mut Budget, stats: &mut Stats) -> Result<(), Halt> {
    while let Some(choice) = store.distribute() {
        stats.choices += 1;
        let mut take = |store: &mut Store<5>, branch| {
            store.decide(&choice, branch).and_then(|()| store.propagate(budget))
        };
        store.save();
        let first = take(store, Branch::First);
        store.restore();
        take(store, if first.is_ok() { Branch::First } else { Branch::Second })?;
    }
    Ok(())
}
