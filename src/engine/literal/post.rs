//! Posting the whole encoding: ⟦φ⟧ = ⋀ A₁(x) ∧ ⋀ A₂(x, y) ∧ B⟦φ⟧.
//!
//! The paper has no `@distinct` or `@no-overlap`. Each stands for a literal `x != y` on its pairs.

use propagators::{Budget, Domains, Halt, IntSet, Stop, Store};

use super::variables::{Variables, max_arity};
use crate::constraint::{Literal, Problem, Property, Relation, Var};

impl Variables {
    /// A₂ comes last, and piece by piece: first for the pairs of which something is said, then for
    /// the others. With propagation in between, most of its `or`s are decided before they are built,
    /// and a problem without solutions seldom gets them all. The fixpoint is the same.
    pub(super) fn post(&self, store: &mut Store, budget: &mut Budget) -> Result<(), Halt> {
        let (apart, ordered, vars) =
            (apart(&self.problem, budget)?, self.ordered, self.problem.vars());
        let work = 64 + max_arity(&self.problem);
        let mut post = |constraint| budget.spend(work).map(|()| store.post(constraint));
        for x in vars.clone() {
            post(if ordered { self.ordered_a1(x) } else { self.a1(x) })?;
            for y in apart[x.index()].iter().filter(|&y| y < x.0) {
                post(self.c_in(x, Relation::DISTINCT, Var(y)))?;
            }
        }
        for literal in self.problem.literals() {
            post(if ordered { self.ordered_b(literal) } else { self.b(literal) })?;
        }
        self.directives().try_for_each(&mut post)?;

        // The paper's own problems are posted whole before anything propagates.
        let is_plain = self.problem.has(Property::OpenForms);
        let catch_up = |store: &mut Store, budget: &mut Budget| match is_plain {
            true => Ok(()),
            false => store.propagate(budget),
        };
        catch_up(store, budget)?;
        // A white variable should know its hosts early, so it gets ahead what (10) makes of `!=`.
        for x in self.white.iter().map(Var) {
            budget.spend(vars.len())?;
            let differs = |y: &Var| !self.relation(x, *y, store.domains()).allows(Relation::EQUAL);
            let others: IntSet = vars.clone().filter(differs).map(|y| y.0).collect();
            store.post(self.regions(x).eq.excludes(others));
        }
        let mut is_posted = vec![false; vars.len() * (vars.len() + 1) / 2];
        for stage in [Stage::Said, Stage::Hosts, Stage::Rest] {
            let mut is_posted = is_posted.iter_mut();
            for y in vars.clone() {
                catch_up(store, budget)?;
                budget.spend(y.index())?;
                for (x, is_posted) in vars.clone().take(y.index() + 1).zip(&mut is_posted) {
                    if !*is_posted && self.is_due(stage, x, y, store.domains()) {
                        let a2 = if ordered { Self::ordered_a2 } else { Self::a2 };
                        budget.spend(work)?;
                        store.post(a2(self, x, y, store.domains()));
                        *is_posted = true;
                    }
                }
            }
        }
        Ok(())
    }

    fn is_due(&self, stage: Stage, x: Var, y: Var, known: &Domains) -> bool {
        let may_join = |x: Var, y: Var| {
            self.white.contains(x.0)
                && self.black.contains(y.0)
                && self.decides((x, Relation::EQUAL, y), known) != Some(false)
        };
        match stage {
            Stage::Said => !Relation::DISTINCT.implies(self.relation(x, y, known)),
            Stage::Hosts => may_join(x, y) || may_join(y, x),
            Stage::Rest => true,
        }
    }

    /// Whether `x r y` holds, if C_xy or the regions say so. `r` is a base relation or `_|_`.
    pub(super) fn decides(&self, (x, r, y): (Var, Relation, Var), known: &Domains) -> Option<bool> {
        let has = |x: Var, r: Relation, y: Var| {
            let x = self.regions(x);
            let region = match r {
                Relation::EQUAL => x.eq,
                Relation::ABOVE => x.down,
                Relation::BELOW => x.up,
                Relation::LEFT => x.right,
                Relation::RIGHT => x.left,
                _ => x.side,
            };
            let is_in = known.lower(region).contains(y.0);
            (is_in || !known.upper(region).contains(y.0)).then_some(is_in)
        };
        let c = self.relation(x, y, known);
        let by_choice = (c.implies(r) || !c.allows(r)).then(|| c.allows(r));
        by_choice.or_else(|| has(x, r, y)).or_else(|| has(y, r.inverse(), x))
    }
}

/// The pairs whose A₂ is posted next.
#[derive(Clone, Copy)]
enum Stage {
    /// Those of which the literals say more than `!=`.
    Said,
    /// A white variable and a black one that it may join.
    Hosts,
    Rest,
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
