//! Derives a literal that saturation has found, from the entries of the journal on its pair.
//!
//! The oldest entries that imply it are taken, so a derivation never runs in a circle. (Inv) turns
//! each the right way round, and (Inter) joins them and weakens the result to just what is asked.
//! If the entries are `y <+ x` and then `x != y`, the literal `x !<* y` takes only the first: (Inv)
//! gives `x >+ y`, and (Inter) weakens that.

use std::collections::BTreeMap;

use hashbrown::HashMap;
use propagators::{Budget, Stop};

use super::derivation::{Derivation, Id};
use super::instances::{Instance, Premise};
use super::{Fact, claim};
use crate::constraint::{Claim, Problem, ProofRule, Relation, Var};
use crate::engine::saturation::journal::{Inference, Reason};

/// Stands for no entry.
const NONE: u32 = u32::MAX;

pub(super) struct Explainer<'a> {
    pub problem: &'a Problem,
    pub derivation: Derivation,
    /// For each pair its latest entry, and for each entry its pair and the one before it there.
    latest: Vec<u32>,
    earlier: Vec<(u32, u32)>,
    /// The steps so far, by the last entry that they need.
    derived: BTreeMap<(usize, Fact), Id>,
    /// The steps that give the problem's literals.
    given: HashMap<usize, Id>,
}

impl<'a> Explainer<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (derivation, earlier, derived, given) = Default::default();
        let latest = vec![NONE; problem.var_count().pow(2)];
        Self { problem, derivation, latest, earlier, derived, given }
    }

    /// Forgets the entries from position `len` on.
    pub fn rewind(&mut self, len: usize) {
        for (pair, before) in self.earlier.drain(len.min(self.earlier.len())..).rev() {
            self.latest[pair as usize] = before;
        }
        self.derived.split_off(&(len, (0, Relation::NONE, 0)));
    }

    /// The step for the clash that the last entry of `journal` is.
    pub fn clash(&mut self, journal: &[Inference], budget: &mut Budget) -> Result<Id, Stop> {
        let last = journal.len() - 1;
        let [x, y] = journal[last].pair.map(usize::from);
        self.index(journal);
        if x != y {
            // The pair is read from the end that takes fewer steps of (Inv).
            let turns = |fact: &Fact| {
                self.support(journal, *fact).iter().filter(|own| own.conclusion.0 != fact.0).count()
            };
            let [one, other] =
                [(x.min(y), x.max(y)), (x.max(y), x.min(y))].map(|(x, y)| (x, Relation::NONE, y));
            let clash = Premise::Relation(std::cmp::min_by_key(one, other, turns));
            return Ok(self.steps(journal, &[clash], budget)?[0]);
        }
        let mut instances = self.instances(journal, last).into_iter();
        let instance = instances.find(|own| !own.conclusion.1.allows(Relation::EQUAL));
        let instance = instance.expect("a clash of a variable with itself");
        self.steps(journal, &instance.premises, budget)?;
        Ok(self.apply(journal, &instance))
    }

    /// A step for each of `premises`. Chains can be as long as the problem, so this has its own stack.
    pub fn steps(
        &mut self,
        journal: &[Inference],
        premises: &[Premise],
        budget: &mut Budget,
    ) -> Result<Vec<Id>, Stop> {
        self.index(journal);
        let mut agenda = Vec::from_iter(premises.iter().rev().map(|&premise| (premise, false)));
        while let Some((premise, is_ready)) = agenda.pop() {
            budget.spend(100)?;
            budget.has_room(self.derivation.bytes())?;
            match premise {
                Premise::Label(index) => _ = self.give(index),
                Premise::Relation(_) if self.find(journal, premise).is_some() => {}
                Premise::Relation(fact) if is_ready => self.join(journal, fact),
                Premise::Relation(fact) => {
                    agenda.push((premise, true));
                    let needed =
                        self.support(journal, fact).into_iter().flat_map(|own| own.premises);
                    agenda.extend(needed.rev().map(|premise| (premise, false)));
                }
            }
        }
        Ok(self.found(journal, premises))
    }

    /// The step that gives the problem's literal at `index`.
    pub fn give(&mut self, index: usize) -> Id {
        *self.given.entry(index).or_insert_with(|| {
            let literal = self.problem.literals()[index].clone();
            let id = self.derivation.add(Claim::Holds(literal), ProofRule::Given, Vec::new());
            self.derivation.step(id).line = self.problem.literal_line(index);
            id
        })
    }

    /// What was known of `x` and `y` after each of their entries before position `at`.
    pub fn history(&self, journal: &[Inference], at: usize, x: usize, y: usize) -> Vec<Relation> {
        let entries = self.entries(x, y).into_iter().take_while(|&own| own < at);
        let narrow = |known: &mut Relation, own: usize| {
            let Inference { pair, relation, .. } = journal[own];
            *known &= if usize::from(pair[0]) == x { relation } else { relation.inverse() };
            Some(*known)
        };
        entries.scan(Relation::ANY, narrow).collect()
    }

    fn cell(&self, x: usize, y: usize) -> usize {
        x.min(y) * self.problem.var_count() + x.max(y)
    }

    /// Links the entries that are new. Most are undone before any is asked for, and never linked.
    fn index(&mut self, journal: &[Inference]) {
        for (at, entry) in journal.iter().enumerate().skip(self.earlier.len()) {
            let pair = self.cell(entry.pair[0].into(), entry.pair[1].into());
            self.earlier.push((pair as u32, std::mem::replace(&mut self.latest[pair], at as u32)));
        }
    }

    /// The positions of the entries on a pair, the oldest first. There are at most five.
    fn entries(&self, x: usize, y: usize) -> Vec<usize> {
        let entry = |at: u32| (at != NONE).then_some(at as usize);
        let latest = entry(self.latest[self.cell(x, y)]);
        let mut all =
            Vec::from_iter(std::iter::successors(latest, |&at| entry(self.earlier[at].1)));
        all.reverse();
        all
    }

    /// The position of the entry since which `fact` is known.
    fn known_since(&self, journal: &[Inference], (x, relation, y): Fact) -> usize {
        let history = self.history(journal, usize::MAX, x, y);
        self.entries(x, y)[history.iter().position(|known| known.implies(relation)).expect("known")]
    }

    /// Instances that imply `fact` together, none of which can be left out.
    fn support(&self, journal: &[Inference], fact: Fact) -> Vec<Instance> {
        let ((x, relation, y), since) = (fact, self.known_since(journal, fact));
        let entries = self.entries(x, y).into_iter().take_while(|&at| at <= since);
        let mut all = Vec::from_iter(entries.flat_map(|at| self.instances(journal, at)));
        for i in (0..all.len()).rev() {
            let others = all.iter().enumerate().filter(|&(other, _)| other != i);
            if others
                .fold(Relation::ANY, |known, (_, own)| known & own.seen_from(x))
                .implies(relation)
            {
                all.remove(i);
            }
        }
        all.iter_mut().for_each(|own| own.turn_to(x, journal[own.at].reason));
        all
    }

    fn find(&self, journal: &[Inference], premise: Premise) -> Option<Id> {
        match premise {
            Premise::Label(index) => self.given.get(&index),
            Premise::Relation(fact) => self.derived.get(&(self.known_since(journal, fact), fact)),
        }
        .copied()
    }

    fn found(&self, journal: &[Inference], premises: &[Premise]) -> Vec<Id> {
        premises.iter().map(|&own| self.find(journal, own).expect("it was derived")).collect()
    }

    /// Derives `fact`, once the premises of its support are derived.
    fn join(&mut self, journal: &[Inference], fact: Fact) {
        let ((x, wanted, y), support) = (fact, self.support(journal, fact));
        let mut joined: Option<(Id, Relation)> = None;
        for (i, instance) in support.iter().enumerate() {
            let (mut id, mut relation) = (self.apply(journal, instance), instance.seen_from(x));
            if instance.conclusion.0 != x {
                id = self.derive(instance.at, (x, relation, y), ProofRule::Inv, vec![id]);
            }
            let is_last = i + 1 == support.len();
            // A single instance is weakened by (Inter) with itself.
            if let Some((other, known)) =
                joined.or((is_last && relation != wanted).then_some((id, relation)))
            {
                relation = if is_last { wanted } else { known & relation };
                id = self.derive(instance.at, (x, relation, y), ProofRule::Inter, vec![other, id]);
            }
            joined = Some((id, relation));
        }
    }

    /// The step for the conclusion of `instance`, once its premises are derived.
    fn apply(&mut self, journal: &[Inference], instance: &Instance) -> Id {
        let Instance { at, rule, conclusion, .. } = *instance;
        let id = match journal[at].reason {
            Reason::Given(index) => self.give(index),
            Reason::Assumed(id) => id,
            _ => self.derive(at, conclusion, rule, self.found(journal, &instance.premises)),
        };
        if matches!(journal[at].reason, Reason::Apart) {
            let pair = [conclusion.0, conclusion.2].map(Var::new);
            let has_both = |group: &[Var]| pair.iter().all(|x| group.binary_search(x).is_ok());
            let is_distinct =
                self.problem.is_all_distinct() || self.problem.distinct_groups().any(has_both);
            self.derivation.step(id).directive =
                Some(if is_distinct { "@distinct" } else { "@no-overlap" });
        }
        *self.derived.entry((at, conclusion)).or_insert(id)
    }

    fn derive(&mut self, at: usize, fact: Fact, rule: ProofRule, from: Vec<Id>) -> Id {
        *self
            .derived
            .entry((at, fact))
            .or_insert_with(|| self.derivation.add(claim(fact), rule, from))
    }
}
