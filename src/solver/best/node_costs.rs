//! The costs of one problem or MRS, with their names looked up and their weights in one unit.
//!
//! A preference or a caller's pair comes down to atoms, which can be many. Those that name the same
//! nodes with the same relation share one *term*, which has their atoms once and the sum of their
//! weights. So `1 : neg <+ _a_q` and `2 : NEG <+ _a_q_rel` are one term of weight 3, and the work
//! on a sentence hardly grows with the length of a file of preferences.

use std::ops::Range;
use std::ptr;

use hashbrown::HashMap;

use super::costs::Costs;
use super::weight::{Unit, Weight};
use crate::chart::best::{ALWAYS_CHECKED, Cost, FormTree, MAX_TOTAL, SoftLiteral};
use crate::constraint::{Condition, NodeAtom, Relation};
use crate::engine::{Cause, Charge};
use crate::error::Error;
use crate::graph::Site;
use crate::limits::{Budget, Stop};
use crate::reduce::Rules;
use crate::solver::nodes::Nodes;

/// A reading pays `weight` for each of these atoms that is false in it.
struct Term {
    atoms: Vec<NodeAtom>,
    weight: Cost,
}

/// A preference or pair that matches something.
struct Member {
    term: usize,
    weight: Weight,
    /// Its position among the preferences; none for a pair.
    preference: Option<usize>,
}

pub(super) struct NodeCosts {
    pub costs: Costs,
    pub unit: Unit,
    nodes: Nodes,
    /// Those whose classes are names.
    rules: Rules,
    sites: Vec<Site>,
    /// In surface order; none if that costs nothing. Their atoms are made on demand.
    operators: Vec<usize>,
    terms: Vec<Term>,
    members: Vec<Member>,
}

impl NodeCosts {
    /// It has no terms until [`look_up`](Self::look_up). A pair with an unknown name is an error.
    pub(super) fn new(nodes: Nodes, costs: &Costs, rules: Rules) -> Result<Self, Error> {
        if !costs.pairs.is_empty() {
            let names = nodes.names(&rules);
            costs.pairs.iter().try_for_each(|(own, _)| own.nodes(&names).map(drop))?;
        }
        let preferred = costs.preferences.index().extremes.iter().copied();
        let unit =
            Unit::of(preferred.chain(costs.pairs.iter().map(|own| own.1)).chain([costs.surface]));
        let operators = if unit.count(costs.surface) > 0 { nodes.operators() } else { Vec::new() };
        let (costs, sites) = (costs.clone(), nodes.sites());
        Ok(Self {
            costs,
            unit,
            nodes,
            rules,
            sites,
            operators,
            terms: Vec::new(),
            members: Vec::new(),
        })
    }

    /// So many atoms are worked on whatever the budget says: those of any sentence, and one for each
    /// preference and pair, which took longer to read.
    pub(super) fn always_checked(&self) -> usize {
        ALWAYS_CHECKED + self.costs.preferences.list.len() + self.costs.pairs.len()
    }

    /// Makes the terms of the preferences and of the caller's pairs.
    pub(super) fn look_up(&mut self, budget: &mut Budget) -> Result<(), Stop> {
        let Costs { preferences: all, pairs, .. } = &self.costs;
        if all.list.is_empty() && pairs.is_empty() {
            return Ok(());
        }
        let names = self.nodes.names(&self.rules);
        let candidates = all.index().candidates(&names);
        let preferences =
            candidates.iter().map(|&at| (&all.list[at].condition, all.list[at].weight, Some(at)));
        let pairs = pairs.iter().map(|(condition, weight)| (condition, *weight, None));
        let (mut numbers, mut free, mut total) = (HashMap::new(), self.always_checked(), 0);
        // In a preference a bare name is no class, so it takes nothing to look up.
        let mut found = HashMap::new();
        for (condition, _, preference) in preferences.clone().chain(pairs.clone()) {
            for name in [&condition.left, &condition.right] {
                if (preference.is_none() || name.as_plain().is_none()) && !found.contains_key(name)
                {
                    let named = names.find(name);
                    let size =
                        names.symbols.len() + named.as_ref().map_or(0, |own| own.nodes.len());
                    if size > free {
                        budget.spend(size)?;
                        budget.claim(size * size_of::<usize>())?;
                    }
                    free = free.saturating_sub(size);
                    found.insert(name, named);
                }
            }
        }
        for (Condition { left, relation, right, .. }, weight, preference) in
            preferences.chain(pairs)
        {
            let units = self.unit.count(weight);
            let [left, right] = [left, right].map(|name| match name.as_plain().zip(preference) {
                Some((name, _)) => names.named(name),
                None => found[name].as_deref(),
            });
            let (Some(left), Some(right), 1..) = (left, right, units) else {
                continue;
            };
            let key = (ptr::from_ref(left), *relation, ptr::from_ref(right));
            let term = *numbers.entry(key).or_insert(self.terms.len());
            if term == self.terms.len() {
                let size = left.nodes.len() * right.nodes.len();
                if size > free {
                    budget.spend(size)?;
                    budget.claim(size * size_of::<NodeAtom>())?;
                }
                free = free.saturating_sub(size);
                let mut atoms = Vec::with_capacity(size);
                atoms.extend(names.atoms(left, *relation, right));
                self.terms.push(Term { atoms, weight: 0 });
            }
            self.terms[term].weight += units;
            self.members.push(Member { term, weight, preference });
            total += units * self.terms[term].atoms.len() as Cost;
            if total > MAX_TOTAL {
                return Err(Stop::Memory);
            }
        }
        Ok(())
    }

    pub(super) fn literals(&self) -> impl Iterator<Item = SoftLiteral<'_>> + Clone {
        let weight = self.unit.count(self.costs.surface);
        let terms = self.terms.iter().flat_map(|own| own.atoms.iter().map(|&a| (a, own.weight)));
        let all = self.surface().map(move |atom| (atom, weight)).chain(terms);
        all.map(|((left, relation, right), weight)| SoftLiteral {
            left: &self.sites[left],
            relation,
            right: &self.sites[right],
            weight,
        })
    }

    /// What `form` pays for, unless that list would take more than `bytes`.
    pub(super) fn charges(&self, form: &FormTree<'_>, bytes: usize) -> Result<Vec<Charge>, Stop> {
        /// About what a charge takes, with its names.
        const BYTES: usize = 2 * size_of::<Charge>() + 64;
        let broken = |(left, free, right): NodeAtom| {
            let relation = form.relation(&self.sites[left], &self.sites[right]);
            (!free.allows(relation)).then_some((left, relation, right))
        };
        let mut charges = Vec::new();
        let mut charge = |(left, relation, right): NodeAtom, weight: Weight, cause: Cause| {
            let [left, right] = [left, right].map(|x| self.nodes.name(x).into());
            let weight = self.unit.value(self.unit.count(weight));
            charges.push(Charge { left, relation, right, weight, cause });
            if charges.len() * BYTES > bytes { Err(Stop::Memory) } else { Ok(()) }
        };
        for atom in self.surface().filter_map(broken) {
            charge(atom, self.costs.surface, Cause::Surface)?;
        }
        // A term is checked for its first member alone.
        let (mut found, mut of_term) = (Vec::new(), Vec::<Range<usize>>::new());
        for &Member { term, weight, preference } in &self.members {
            if term == of_term.len() {
                let start = found.len();
                found.extend(self.terms[term].atoms.iter().copied().filter_map(broken));
                of_term.push(start..found.len());
            }
            let cause = |at: usize| {
                let own = &self.costs.preferences.list[at];
                Cause::Preference { line: own.line, text: own.text().into() }
            };
            for &atom in &found[of_term[term].clone()] {
                charge(atom, weight, preference.map_or(Cause::Pair, cause))?;
            }
        }
        Ok(charges)
    }

    /// No operator lies below a later one.
    fn surface(&self) -> impl Iterator<Item = NodeAtom> + Clone {
        self.operators.iter().enumerate().flat_map(|(position, &left)| {
            self.operators[position + 1..].iter().map(move |&right| (left, !Relation::BELOW, right))
        })
    }
}
