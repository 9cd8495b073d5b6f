//! Which split a proof makes next.
//!
//! The rules know no substitution of equals, so much of what the set encoding propagates takes a
//! split here. From `a : red; a = v; v != w` they get `a !<* w` only by assuming `a <* w`, which
//! clashes. So each split on offer is *probed*: both of its cases are saturated, and undone. One with
//! a case that clashes is made at once, since the search does not branch on it. If there is none, the
//! best is that whose cases both add much, on variables that have often taken part in clashes.

use propagators::{Halt, Stop};

use super::instances::Premise;
use super::{Fact, Prover};
use crate::base::Sort;
use crate::constraint::ProofRule::{self, DistrChild, DistrEqual, DistrNegDisj, DistrOrder};
use crate::constraint::Relation;
use crate::engine::saturation::journal::Reason;

/// Of more splits than this, only the most promising are probed.
const MOST_PROBED: usize = 1024;

/// An instance of a distribution rule.
#[derive(Clone, Copy)]
pub(super) struct Split {
    pub rule: ProofRule,
    /// What the first case assumes.
    pub fact: Fact,
    /// For (Distr.Child): the labelled variable, and the position of its label.
    label: (usize, usize),
}

impl Split {
    pub fn premises(&self) -> Vec<Premise> {
        let ((x, _, y), (node, label)) = (self.fact, self.label);
        match self.rule {
            DistrChild => {
                vec![Premise::Relation((node, Relation::DOMINATES, y)), Premise::Label(label)]
            }
            DistrNegDisj => vec![Premise::Relation((x, !Relation::DISJOINT, y))],
            _ => Vec::new(),
        }
    }

    /// The same with its cases swapped.
    pub fn swapped(self) -> Self {
        Self { fact: (self.fact.0, !self.fact.1, self.fact.2), ..self }
    }
}

impl Prover<'_> {
    /// At a fixpoint: the next split, or `None` at a solved form.
    pub(super) fn choose(&mut self) -> Result<Option<Split>, Stop> {
        let (mut best, mut is_whole_round) = (None::<(f64, Split)>, false);
        loop {
            // A round goes on below a split that it has found, so as not to probe the same ones first.
            while let Some(split) = self.unprobed.pop() {
                if !self.applies(&split) {
                    continue;
                }
                let mut score = self.weight(&split);
                for case in [split, split.swapped()] {
                    let Some(added) = self.probe(case.fact)? else { return Ok(Some(case)) };
                    score *= added as f64;
                }
                best = best.filter(|&(known, _)| known >= score).or(Some((score, split)));
            }
            if std::mem::replace(&mut is_whole_round, true) {
                return Ok(best.map(|(_, split)| split));
            }
            let mut splits = self.splits()?;
            splits.order_by(|a, b| self.weight(b).total_cmp(&self.weight(a)));
            splits.truncate(MOST_PROBED);
            splits.reverse();
            self.unprobed = splits;
        }
    }

    fn weight(&self, split: &Split) -> f64 {
        self.activity[split.fact.0] * self.activity[split.fact.2]
    }

    /// How many literals follow from `fact`, or `None` if it clashes.
    fn probe(&mut self, fact: Fact) -> Result<Option<usize>, Stop> {
        let mark = self.known.history_len();
        let result = self.saturate(fact, Reason::Assumed(0));
        let added = self.known.history_len() - mark;
        self.undo_to(mark);
        match result {
            Ok(()) => Ok(Some(added)),
            Err(Halt::Failed) => Ok(None),
            Err(Halt::Stopped(stop)) => Err(stop),
        }
    }

    /// Every split whose rule applies.
    fn splits(&mut self) -> Result<Vec<Split>, Stop> {
        let (size, mut all) = (self.known.size(), Vec::new());
        let mut budget = self.budget.clone();
        let mut offer = |rule, fact, label| {
            all.extend(Some(Split { rule, fact, label }).filter(|split| self.applies(split)));
            budget.has_room(2 * size_of_val(&all[..])).and(budget.spend(1))
        };
        for (_, equalities) in &self.bearers {
            equalities.iter().try_for_each(|&fact| offer(DistrEqual, fact, (0, 0)))?;
        }
        for label in self.rules.labels.all() {
            for (&xi, y) in label.children.iter().flat_map(|xi| (0..size).map(move |y| (xi, y))) {
                offer(DistrChild, (xi, Relation::DOMINATES, y), (label.node, label.index))?;
            }
        }
        for (x, y) in (0..size).flat_map(|x| (x + 1..size).map(move |y| (x, y))) {
            offer(DistrNegDisj, (x, Relation::DOMINATES, y), (0, 0))?;
            offer(DistrOrder, (x, Relation::LEFT, y), (0, 0))?;
            offer(DistrOrder, (y, Relation::LEFT, x), (0, 0))?;
        }
        Ok(all)
    }

    /// Whether its premises are known, and neither of its cases is.
    fn applies(&self, split: &Split) -> bool {
        let (x, relation, y) = split.fact;
        let known = self.known.between(x, y);
        let has_premises = match split.rule {
            DistrChild => self.known.between(split.label.0, y).implies(Relation::DOMINATES),
            DistrNegDisj => !known.allows(Relation::DISJOINT) && known.allows(Relation::ABOVE),
            DistrOrder => !known.allows(Relation::RIGHT),
            _ => true,
        };
        has_premises && known.allows(relation) && known.allows(!relation)
    }
}
