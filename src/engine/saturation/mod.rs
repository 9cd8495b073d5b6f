//! The `saturation` engine: the abstract solver of Duchier and Niehren, "Dominance Constraints with
//! Set Operators" (2000), Section 3.
//!
//! A *literal* is `x R y` for a set R of relations, or a labelling `x : f(…)`. *Propagation* rules
//! add the literals that follow from those present, until none is new and the constraint is
//! *saturated*. A *distribution* rule then splits it into two cases, `x R y` and `x ¬R y`. A
//! saturated constraint without a clash, to which no distribution rule applies, is a *solved form*.
//! The rules D (Fig. 4) are enough for that; the optional rules O (Fig. 10) find clashes sooner.
//!
//! In `x : f(y, z); y <* u; z <* u`, the rule (Lab.Disj) adds `y _|_ z`. From that and `z <* u`,
//! (Disj) adds `y _|_ u`. With `y <* u`, (Inter) leaves y no relation to u, which is a clash. So
//! three steps and no choice show that there is no solution.
//!
//! This engine is the baseline for the set encoding, and shares no inference with it.

mod distribute;
mod journal;
mod labels;
mod literals;
mod order;
mod proof;
mod rules;

use std::sync::Arc;

use propagators::{Branch, Budget, Halt, Space};

use self::distribute::Distribution;
use self::literals::Literals;
pub(crate) use self::proof::refute;
use self::rules::Rules;
use super::{Observed, Settings};
use crate::constraint::{Problem, Relation, Solved, Var};
use crate::error::{Error, Limit};
use crate::limits::afford;

/// A constraint that is being saturated and distributed.
#[derive(Clone)]
pub(crate) struct Saturation {
    rules: Arc<Rules>,
    literals: Literals,
    /// Whether the problem's own literals have been added.
    begun: bool,
    explicit: bool,
    /// For explicit forms: each variable before this one has exactly one relation to every other.
    decided: usize,
    /// For each saved state, the length of the history and `decided`.
    saved: Vec<(usize, usize)>,
}

impl Saturation {
    /// Takes the memory for it from `budget`.
    pub(crate) fn within(
        problem: &Problem,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let size = problem.var_count();
        if size > Literals::MAX_VARIABLES {
            let most = Literals::MAX_VARIABLES;
            let message =
                format!("the saturation engine takes at most {most} variables, not {size}");
            return Err(Error::past(Limit::EngineCapacity, message));
        }
        afford(budget, "the saturation engine", Literals::bytes(size))?;
        Ok(Self::new(problem, settings))
    }

    pub(super) fn new(problem: &Problem, settings: &Settings) -> Self {
        Self {
            rules: Arc::new(Rules::new(problem, settings.optional_rules)),
            literals: Literals::new(problem.var_count()),
            begun: false,
            explicit: settings.is_explicit(problem),
            decided: 0,
            saved: Vec::new(),
        }
    }
}

impl Space for Saturation {
    /// `x R y` or `x ¬R y`.
    type Choice = (Var, Relation, Var);

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if !std::mem::replace(&mut self.begun, true) {
            self.rules.begin(&mut self.literals, budget)?;
        }
        self.rules.saturate(&mut self.literals, budget)?;
        if self.saved.is_empty() {
            self.literals.forget_history();
        }
        Ok(())
    }

    fn distribute(&mut self) -> Option<Self::Choice> {
        let distribution = Distribution { rules: &self.rules, literals: &self.literals };
        let explicit = || self.explicit.then(|| distribution.distr_explicit(&mut self.decided))?;
        let (x, relation, y) = distribution.choose().or_else(explicit)?;
        Some((Var::new(x), relation, Var::new(y)))
    }

    fn decide(&mut self, &(x, relation, y): &Self::Choice, branch: Branch) -> Result<(), Halt> {
        let relation = if branch == Branch::First { relation } else { !relation };
        self.literals.narrow(x.index(), relation, y.index())
    }

    fn save(&mut self) {
        self.saved.push((self.literals.history_len(), self.decided));
    }

    fn restore(&mut self) {
        let (history_len, decided) = self.saved.pop().expect("a saved state");
        self.literals.undo_to(history_len);
        self.decided = decided;
    }
}

impl Solved for Saturation {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.literals.between(x.index(), y.index())
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        row.copy_from_slice(&self.literals.row(x.index())[..row.len()]);
    }
}

impl Observed for Saturation {
    fn take_clash(&mut self) -> Option<(Var, Var)> {
        self.literals.clash.take().map(|pair| pair.map(|x| Var::new(x.into())).into())
    }
}
