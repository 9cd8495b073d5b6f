//! The exact closure of a problem with labels: each relation of each pair is either seen in a
//! solution, or shown to be in none.
//!
//! One solution shows a relation for every pair, so few solutions are needed if they differ enough.
//! Each search therefore asks for as many unseen relations as propagation allows together. If there
//! is no such solution, it asks for the first of them alone, and if there is none again, that
//! relation is impossible.
//!
//! In `x : f(y, z); x <+ u`, let the first solution have `y = u`, and so `z _|_ u`. Four relations
//! are unseen: `y <+ u`, `y _|_ u`, `z = u` and `z <+ u`. The second and the third can be asked for
//! together, so three more solutions show all four.

use propagators::{Budget, Space};

use super::closure::Pairs;
use super::components::Atom;
use super::witnesses::{Witnesses, survives};
use crate::constraint::{Model, Problem, Relation, Var};
use crate::limits::{Stop, Unanswered};
use crate::store::Encoding;

/// The relations that the solutions so far have had.
struct Seen<'a> {
    problem: &'a Problem,
    pairs: Pairs,
}

/// The exact relations, given one solution. Afterwards `witnesses` knows what was refuted.
pub(super) fn close(
    problem: &Problem,
    model: &Model,
    witnesses: &mut Witnesses<'_>,
) -> Result<Pairs, Unanswered> {
    let mut seen = Seen { problem, pairs: Pairs::filled(problem, Relation::NONE) };
    seen.add(model, Var::new(0), &mut witnesses.budget)?;
    for x in problem.vars() {
        witnesses.budget.spend(problem.var_count())?;
        for y in problem.vars().skip(x.index() + 1) {
            while let Some(base) = seen.lacks(x, witnesses.bound(x, y), y) {
                let known = witnesses.known.as_mut().expect("the witnesses are prepared");
                let wanted = seen.gather((x, base, y), known, &mut witnesses.budget)?;
                let found = match if wanted.len() > 1 { witnesses.find(&wanted)? } else { None } {
                    None if !wanted.is_empty() => witnesses.find(&wanted[..1])?,
                    found => found,
                };
                match found {
                    Some(model) => seen.add(&model, x, &mut witnesses.budget)?,
                    None => witnesses.learn((x, !base, y))?,
                }
            }
        }
    }
    Ok(seen.pairs)
}

impl Seen<'_> {
    /// A base relation of `bound` that `x` has not had to `y`.
    fn lacks(&self, x: Var, bound: Relation, y: Var) -> Option<Relation> {
        let seen = self.pairs.get(x, y);
        (bound & !seen).bases(self.problem.is_ordered()).find(|&base| !seen.allows(base))
    }

    /// `first`, and further unseen relations that propagate together with it without a clash. It is
    /// empty if `first` alone clashes. The store is left as it was.
    fn gather(
        &self,
        first: Atom,
        known: &mut Encoding<5>,
        budget: &mut Budget,
    ) -> Result<Vec<Atom>, Stop> {
        let mut wanted = Vec::new();
        let result = self.assume_all(first, known, budget, &mut wanted);
        wanted.iter().for_each(|_| known.restore());
        result.map(|()| wanted)
    }

    fn assume_all(
        &self,
        first: Atom,
        known: &mut Encoding<5>,
        budget: &mut Budget,
        wanted: &mut Vec<Atom>,
    ) -> Result<(), Stop> {
        if !assume(first, known, budget, wanted)? {
            return Ok(());
        }
        for x in self.problem.vars().skip(first.0.index()) {
            budget.spend(self.problem.var_count())?;
            for y in self.problem.vars().skip(x.index() + 1) {
                let bound = known.store().relation(x, y);
                // After one clash, the rest of the row would mostly clash too.
                if let Some(base) = self.lacks(x, bound, y).filter(|&base| !bound.implies(base))
                    && !assume((x, base, y), known, budget, wanted)?
                {
                    break;
                }
            }
        }
        Ok(())
    }

    /// Notes the relations that `model` has. Pairs with a variable before `first` are settled
    /// already, and are skipped.
    fn add(&mut self, model: &Model, first: Var, budget: &mut Budget) -> Result<(), Stop> {
        for x in self.problem.vars().skip(first.index()) {
            let row = self.pairs.row(x);
            budget.spend(row.len())?;
            for (y, seen) in (x.index() + 1..).zip(row) {
                *seen |= model.relation(x, Var::new(y));
            }
        }
        Ok(())
    }
}

/// Adds the atom to `known` and to `assumed`, unless that clashes. For each atom that is added, the
/// store keeps one more saved state.
fn assume(
    atom: Atom,
    known: &mut Encoding<5>,
    budget: &mut Budget,
    assumed: &mut Vec<Atom>,
) -> Result<bool, Stop> {
    known.save();
    let result = survives(known.tell(&[atom], budget));
    match result {
        Ok(true) => assumed.push(atom),
        _ => known.restore(),
    }
    result
}
