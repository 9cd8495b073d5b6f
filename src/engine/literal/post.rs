//! Posting the whole encoding: ⟦φ⟧ = ⋀ A₁(x) ∧ ⋀ A₂(x, y) ∧ B⟦φ⟧.
//!
//! The paper has no `@distinct` or `@no-overlap`. Each stands for a literal `x != y` on its pairs.

use propagators::{Budget, IntSet, Stop, Store};

use super::variables::{Variables, max_arity};
use crate::constraint::{Literal, Problem, Relation};

impl Variables {
    /// A₂ comes last, when many of its `or`s can commit at once.
    pub(super) fn post(&self, store: &mut Store, budget: &mut Budget) -> Result<(), Stop> {
        let (apart, ordered) = (apart(&self.problem, budget)?, self.ordered);
        let work = 64 + max_arity(&self.problem);
        let mut post = |constraint| budget.spend(work).map(|()| store.post(constraint));
        for x in self.problem.vars() {
            post(if ordered { self.ordered_a1(x) } else { self.a1(x) })?;
        }
        for literal in self.problem.literals() {
            post(if ordered { self.ordered_b(literal) } else { self.b(literal) })?;
        }
        self.directives().try_for_each(&mut post)?;
        for y in self.problem.vars() {
            for x in self.problem.vars().take(y.index() + 1) {
                if x != y && apart[y.index()].contains(x.0) {
                    post(self.c_in(x, Relation::DISTINCT, y))?;
                }
                post(if ordered { self.ordered_a2(x, y) } else { self.a2(x, y) })?;
            }
        }
        Ok(())
    }
}

/// For each variable, those that share a directive with it.
fn apart(problem: &Problem, budget: &mut Budget) -> Result<Vec<IntSet>, Stop> {
    let mut apart = vec![IntSet::new(); problem.var_count()];
    for group in problem.apart() {
        budget.spend(8 * group.len())?;
        let members = group.iter().map(|x| x.0).collect();
        group.iter().for_each(|x| apart[x.index()] = &apart[x.index()] | &members);
    }
    Ok(apart)
}

/// About the most memory that the encoding takes in a store, with the clauses to which an `or` commits.
pub(super) fn bytes(problem: &Problem) -> usize {
    const PER_CONJUNCT: usize = 56;
    const PER_OR: usize = 250;
    const PER_SET: usize = 200;
    let (size, max) = (problem.var_count(), max_arity(problem));
    let (ors, conjuncts) = if problem.is_ordered() { (6, 59 + max) } else { (4, 31 + max) };
    let per_pair = ors * PER_OR + conjuncts * PER_CONJUNCT;
    let per_label = 4 * max * PER_CONJUNCT;
    let per_var = (9 + max) * PER_SET;
    let literals = problem.literals().len() * PER_CONJUNCT;
    // Each of these has a case for each variable.
    let negated = problem.literals().iter().filter(|own| matches!(own, Literal::NotLink(..)));
    let disjunctions = negated.count() + problem.colours().len();
    (size.saturating_mul(size + 1) / 2)
        .saturating_mul(per_pair)
        .saturating_add(problem.labels().count().saturating_mul(per_label))
        .saturating_add(size.saturating_mul(per_var))
        .saturating_add(literals)
        .saturating_add(disjunctions.saturating_mul(size).saturating_mul(2 * PER_CONJUNCT))
}
