//! Disjunction without a case distinction, by rule (commit) of Duchier and Niehren's Fig. 12.
//!
//! Each *alternative* of an `or` is a conjunction. A *trial* propagates one alternative against the
//! basic constraints, equalities included, and then undoes that; if it ends in a clash, the
//! alternative is *refuted*. When all but one are refuted, the `or` *commits*: it is replaced by
//! that one. As in the rule, other propagators take no part in a trial.
//!
//! Take `(1 ∈ S ∧ S ⊆ T) or I = 2`. While 1 may be in T, neither alternative is refuted and nothing
//! is inferred. Once 1 ∉ T, the first trial puts 1 into S and then into T, which clashes, so I is 2.
//!
//! Most alternatives need no trial. One is *flat* if each conjunct is simple and no two of its
//! variables are the same or known to be equal. Then no conjunct can tell another anything, so it
//! is refuted only if a conjunct clashes as it stands. `1 ∈ S ∧ T ⊆ U` is flat until `S = T` is told.
//! Bounds on sizes are no part of the paper's rule, and only a trial looks at them.

use smallvec::SmallVec;

use crate::constraint::Alternatives;
use crate::{Bits, Budget, Constraint, Domains, Halt, Node, Outcome, Var, View};

/// Whether an `or` may have an alternative that is not flat.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Trials {
    Needed,
    Skipped,
}

type Survivor = Outcome<Option<usize>>;

impl<B: Bits> View<'_, B> {
    /// (commit): the position of the only alternative that is not refuted; `None` while several are.
    pub fn commit(&mut self, or: &Alternatives, trials: Trials, budget: &mut Budget) -> Survivor {
        let mut survivor = None;
        for (i, conjuncts) in or.iter().enumerate() {
            // The last one left needs no test: if it clashes, so will telling it.
            if survivor.is_none() && i + 1 == or.len() {
                return Ok(Some(i));
            }
            budget.spend(conjuncts.len())?;
            let is_refuted = conjuncts.iter().rev().any(|conjunct| self.clashes(conjunct))
                || trials == Trials::Needed
                    && !self.domains.is_flat(conjuncts)
                    && self.fails_trial(conjuncts, budget)?;
            if !is_refuted && survivor.replace(i).is_some() {
                return Ok(None);
            }
        }
        survivor.map(Some).ok_or(Halt::Failed)
    }

    /// Whether a simple constraint fails at once. It says `false` of any other.
    #[inline(always)]
    pub fn clashes(&self, constraint: &Constraint) -> bool {
        let sticks_out = |s, t| !self.lower(s).is_subset(self.upper(t));
        match constraint.0 {
            Node::In(i, ref values) => self.upper(i).is_disjoint(&values.get()),
            Node::NotIn(i, ref values) => self.upper(i).is_subset(&values.get()),
            Node::Includes(_, ref members) if !members.fit::<B>() => true,
            Node::Includes(s, ref members) => !members.get::<B>().is_subset(self.upper(s)),
            Node::Excludes(s, ref members) => !self.lower(s).is_disjoint(&members.get()),
            Node::Within(s, ref members) => !self.lower(s).is_subset(&members.get()),
            Node::IntEqual(i, j) => self.upper(i).is_disjoint(self.upper(j)),
            Node::SetEqual(s, t) => sticks_out(s, t) || sticks_out(t, s),
            Node::Disjoint(s, t) => !self.lower(s).is_disjoint(self.lower(t)),
            Node::Subset(s, t) => sticks_out(s, t),
            _ => false,
        }
    }

    /// `B ∧ C ⇝* false`. It leaves the domains as they were.
    #[inline(never)]
    fn fails_trial(&mut self, conjuncts: &[Constraint], budget: &mut Budget) -> Outcome<bool> {
        let (unclosed, merged) = (self.domains.unclosed.len(), self.domains.merged.len());
        self.domains.trail.save();
        let outcome = self.saturate(conjuncts, unclosed, budget);
        self.domains.restore();
        self.domains.unclosed.truncate(unclosed);
        self.domains.merged.truncate(merged);
        if outcome == Err(Halt::Failed) { Ok(true) } else { outcome.map(|()| false) }
    }

    /// It leaves alone the sets that were `unclosed` before the trial.
    fn saturate(&mut self, all: &[Constraint], unclosed: usize, budget: &mut Budget) -> Outcome {
        loop {
            let (mut seen, merged) = (self.domains.trail.changes.len(), self.domains.merged.len());
            self.narrow_all(all, budget)?;
            if self.domains.trail.changes.len() == seen && self.domains.merged.len() == merged {
                return Ok(());
            }
            while let Some(change) = self.domains.trail.changes.get(seen) {
                budget.spend(1)?;
                self.spread(change.bound)?;
                self.close(unclosed)?;
                seen += 1;
            }
            budget.has_room(self.domains.trail.bytes())?;
        }
    }
}

impl Domains {
    pub(crate) fn is_flat(&self, conjuncts: &[Constraint]) -> bool {
        let mut classes = SmallVec::<[Var; 32]>::new();
        for conjunct in conjuncts.iter().filter(|conjunct| !self.is_trivial(conjunct)) {
            match conjunct.0 {
                Node::In(i, _) | Node::NotIn(i, _) => classes.push(self.root(i)),
                Node::Includes(s, _) | Node::Excludes(s, _) | Node::Within(s, _) => {
                    classes.push(self.root(s));
                }
                Node::IntEqual(i, j) => classes.extend([self.root(i), self.root(j)]),
                Node::SetEqual(s, t) | Node::Disjoint(s, t) | Node::Subset(s, t) => {
                    classes.extend([self.root(s), self.root(t)]);
                }
                _ => return false,
            }
        }
        classes.sort_unstable();
        classes.is_sorted_by(|a, b| a < b)
    }

    /// Whether the known equalities alone make `constraint` true.
    pub(crate) fn is_trivial(&self, constraint: &Constraint) -> bool {
        match constraint.0 {
            Node::IntEqual(i, j) => self.root(i) == self.root(j),
            Node::SetEqual(s, t) | Node::Subset(s, t) => self.root(s) == self.root(t),
            _ => false,
        }
    }
}
