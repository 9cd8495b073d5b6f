//! The propagation rules of Fig. 12, and the events on which each can fire.
//!
//! (fd.conj) and the two clash rules are in `domains.rs`, and (commit) is in `or.rs`.

use crate::constraint::Node;
use crate::{Budget, Constraint, Domains, Event, Halt, IntSet, SetVar, Status, or};

impl Constraint {
    /// Applies the rules of this constraint once.
    pub(crate) fn narrow(&self, d: &mut Domains, budget: &mut Budget) -> Result<Status, Halt> {
        let entailed = match self.0 {
            Node::In(i, ref values) => d.restrict(i, values).map(|()| true)?,
            Node::NotIn(i, ref values) => d.remove(i, values).map(|()| true)?,
            Node::Includes(s, ref members) => d.include(s, members).map(|()| true)?,
            Node::Excludes(s, ref members) => d.exclude(s, members).map(|()| true)?,
            Node::Within(s, ref members) => d.confine(s, members).map(|()| true)?,
            Node::IntEqual(i, j) => {
                d.restrict(i, &d.values(j).clone())?; // (eq.subst)
                d.restrict(j, &d.values(i).clone())?; // (eq.subst)
                d.values(i).len() == 1
            }
            Node::SetEqual(s, t) => {
                subset(d, s, t)?; // (eq.subst)
                subset(d, t, s)?; // (eq.subst)
                d.is_fixed(s)
            }
            Node::Disjoint(s, t) => {
                d.exclude(s, &d.lower(t).clone())?; // (fs.disjoint)
                d.exclude(t, &d.lower(s).clone())?; // (fs.disjoint)
                d.upper(s).is_disjoint(d.upper(t))
            }
            Node::Subset(s, t) => {
                subset(d, s, t)?;
                d.upper(s).is_subset(d.lower(t))
            }
            Node::SubsetOfUnion(s, a, b) => {
                d.confine(s, &(d.upper(a) | d.upper(b)))?; // (fs.subset.neg)
                d.include(a, &(d.lower(s) - d.upper(b)))?; // (fs.subset.pos)
                d.include(b, &(d.lower(s) - d.upper(a)))?; // (fs.subset.pos)
                d.upper(s).is_subset(&(d.lower(a) | d.lower(b)))
            }
            Node::Partition { whole, ref parts, repeats } => {
                budget.spend(parts.len())?;
                partition(d, whole, parts)?;
                if repeats {
                    return Ok(Status::Unfinished);
                }
                parts.iter().all(|&part| d.is_fixed(part))
            }
            Node::Custom(ref propagator) => return propagator.propagate(d),
            Node::And(ref conjuncts) => return narrow_all(conjuncts, d, budget),
            Node::Or(ref alternatives) => match or::commit(alternatives, d, budget)? {
                Some(conjuncts) => return narrow_all(conjuncts, d, budget),
                None => false,
            },
        };
        Ok(if entailed { Status::Entailed } else { Status::Fixpoint })
    }

    /// Lists the events after which [`narrow`](Self::narrow) might infer more or fail.
    pub(crate) fn events(&self, list: &mut Vec<Event>) {
        let both = |s: SetVar| [s.grown(), s.shrunk()];
        match self.0 {
            Node::In(i, _) | Node::NotIn(i, _) => list.push(i.narrowed()),
            Node::Includes(s, _) => list.push(s.shrunk()),
            Node::Excludes(s, _) | Node::Within(s, _) => list.push(s.grown()),
            Node::IntEqual(i, j) => list.extend([i.narrowed(), j.narrowed()]),
            Node::SetEqual(s, t) => list.extend([both(s), both(t)].as_flattened()),
            Node::Disjoint(s, t) => list.extend([s.grown(), t.grown()]),
            Node::Subset(s, t) => list.extend([s.grown(), t.shrunk()]),
            Node::SubsetOfUnion(s, a, b) => list.extend([s.grown(), a.shrunk(), b.shrunk()]),
            Node::Partition { whole, ref parts, .. } => {
                list.extend(parts.iter().copied().chain([whole]).flat_map(both));
            }
            Node::Custom(ref propagator) => list.extend(propagator.events()),
            Node::And(ref conjuncts) => conjuncts.iter().for_each(|c| c.events(list)),
            Node::Or(ref alternatives) => {
                alternatives.iter().flat_map(|a| a.conjuncts()).for_each(|c| c.events(list));
            }
        }
    }
}

/// Applies the rules of each conjunct once.
pub(crate) fn narrow_all(
    conjuncts: &[Constraint],
    d: &mut Domains,
    budget: &mut Budget,
) -> Result<Status, Halt> {
    budget.spend(conjuncts.len())?;
    conjuncts.iter().try_for_each(|conjunct| conjunct.narrow(d, budget).map(drop))?;
    Ok(Status::Unfinished)
}

/// The two subset rules, where the second set of the union is empty.
#[inline(always)]
fn subset(d: &mut Domains, s: SetVar, t: SetVar) -> Result<(), Halt> {
    d.confine(s, &d.upper(t).clone())?; // (fs.subset.neg)
    d.include(t, &d.lower(s).clone()) // (fs.subset.pos)
}

/// What the rules infer from the paper's expansion of `⊎`, for any number of parts at once. One
/// pass reaches the fixpoint, unless a variable occurs twice.
fn partition(d: &mut Domains, whole: SetVar, parts: &[SetVar]) -> Result<(), Halt> {
    let (mut taken, mut possible, mut contested) = (IntSet::new(), IntSet::new(), IntSet::new());
    for &part in parts {
        d.exclude(part, &taken)?; // (fs.disjoint), from the earlier parts
        taken = &taken | d.lower(part);
        contested = &contested | &(&possible & d.upper(part));
        possible = &possible | d.upper(part);
    }
    d.include(whole, &taken)?; // (fs.subset.pos), for part ⊆ whole
    d.confine(whole, &possible)?; // (fs.subset.neg), for whole ⊆ ∪ parts
    let (free, forced) = (d.upper(whole) - &taken, d.lower(whole) - &contested);
    for &part in parts {
        d.confine(part, &(&free | d.lower(part)))?; // (fs.disjoint), (fs.subset.neg)
        d.include(part, &(&forced & d.upper(part)))?; // (fs.subset.pos)
    }
    Ok(())
}
