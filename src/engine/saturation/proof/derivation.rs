//! All steps that were derived during a search, of which a proof keeps those that its end uses.
//!
//! The *home* of a step is the innermost case whose assumption it rests on. It is printed there, and
//! not where it was first needed. So if both cases of a split use `x != y`, which follows from the
//! labels alone, it stands once, before the split.

use std::collections::BTreeSet;

use hashbrown::{HashMap, HashSet};

use crate::constraint::{Claim, ProofRule, ProofStep};

/// A step and a case both go by a position in the derivation: a case by that of its assumption.
pub(super) type Id = usize;

struct Node {
    /// Its premises are [`Id`]s, and it has no depth yet.
    step: ProofStep,
    home: Option<Id>,
    /// For a split: each case, and the step that ends it.
    cases: Option<[(Id, Id); 2]>,
}

/// A clash or a split, and the cases whose assumptions it rests on.
pub(super) struct Refutation {
    pub end: Id,
    pub needs: BTreeSet<Id>,
}

#[derive(Default)]
pub(super) struct Derivation {
    nodes: Vec<Node>,
}

impl Derivation {
    /// About the memory that it takes, with the proof that is made of it.
    pub fn bytes(&self) -> usize {
        self.nodes.len() * 4 * size_of::<Node>()
    }

    pub fn add(&mut self, claim: Claim, rule: ProofRule, from: Vec<Id>) -> Id {
        let home = from.iter().filter_map(|&premise| self.nodes[premise].home).max();
        let step = ProofStep { claim, rule, from, depth: 0, line: None, directive: None };
        self.nodes.push(Node { step, home, cases: None });
        self.nodes.len() - 1
    }

    pub fn step(&mut self, id: Id) -> &mut ProofStep {
        &mut self.nodes[id].step
    }

    /// Starts a case.
    pub fn assume(&mut self, claim: Claim) -> Id {
        let id = self.add(claim, ProofRule::Assumed, Vec::new());
        self.nodes[id].home = Some(id);
        id
    }

    /// The refutation that ends in the step `end`, with what its premises rest on.
    pub fn refutation(&self, end: Id) -> Refutation {
        let (mut needs, mut seen, mut agenda) = (BTreeSet::new(), HashSet::new(), vec![end]);
        while let Some(id) = agenda.pop() {
            if let Some(home) = self.nodes[id].home.filter(|_| seen.insert(id)) {
                needs.insert(home);
                agenda.extend(&self.nodes[id].step.from);
            }
        }
        Refutation { end, needs }
    }

    /// Joins two refuted cases, which no longer list their own assumptions as needed.
    pub fn split(
        &mut self,
        rule: ProofRule,
        from: Vec<Id>,
        cases: [(Id, Refutation); 2],
    ) -> Refutation {
        let Claim::Holds(literal) = self.nodes[cases[0].0].step.claim.clone() else {
            unreachable!("a case assumes a relation")
        };
        let id = self.add(Claim::Cases(literal), rule, from);
        let mut joined = self.refutation(id);
        self.nodes[id].cases = Some(cases.map(|(case, refutation)| {
            joined.needs.extend(refutation.needs);
            (case, refutation.end)
        }));
        joined
    }

    /// The steps that `end` uses, and `goal` whether it is used or not, in the order of a proof.
    pub fn into_steps(self, goal: Option<Id>, end: Id) -> Vec<ProofStep> {
        let mut is_used = vec![false; self.nodes.len()];
        goal.into_iter().chain([end]).for_each(|id| is_used[id] = true);
        // For each case, its steps but the split, the last first.
        let mut lists: HashMap<Option<Id>, Vec<Id>> = HashMap::new();
        for (id, Node { step, home, cases }) in self.nodes.iter().enumerate().rev() {
            if !is_used[id] {
                continue;
            }
            step.from.iter().for_each(|&premise| is_used[premise] = true);
            match cases {
                Some(cases) => cases.iter().for_each(|&(_, end)| is_used[end] = true),
                None => lists.entry(*home).or_default().push(id),
            }
        }
        let (mut steps, mut places) = (Vec::new(), vec![0; self.nodes.len()]);
        let mut agenda = vec![(None, end, 0)];
        while let Some((case, end, depth)) = agenda.pop() {
            let (list, cases) = (lists.remove(&case).unwrap_or_default(), self.nodes[end].cases);
            for id in list.into_iter().rev().chain(cases.map(|_| end)) {
                let step = &self.nodes[id].step;
                let from = step.from.iter().map(|&premise| places[premise]).collect();
                places[id] = steps.len();
                steps.push(ProofStep { from, depth, ..step.clone() });
            }
            let inner = cases.into_iter().flatten().rev();
            agenda.extend(inner.map(|(case, end)| (Some(case), end, depth + 1)));
        }
        steps
    }
}
