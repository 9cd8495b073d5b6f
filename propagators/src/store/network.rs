//! What a user does with a store.

use std::any::Any;
use std::collections::VecDeque;
use std::fmt;
use std::sync::Arc;

use super::schedule::Schedule;
use crate::intset::at_width;
use crate::rules::Trials;
use crate::{Budget, Constraint, Domains, Halt, IntSet, IntVar, Node, SetVar, State, require};

/// Variables, what is known of them, and the constraints that narrow them further.
///
/// ```
/// let mut store = propagators::Store::new();
/// let (s, i) = (store.set_var(0..10), store.int_var(1..=2));
/// store.post((s.includes([7]) & i.is(1)) | i.is(2));
/// store.post(s.excludes([7]));
/// assert_eq!(store.propagate(&mut propagators::Budget::unlimited()), Ok(()));
/// assert_eq!(store.domains().value(i), Some(2));
/// ```
#[derive(Clone, Default)]
pub struct Store {
    pub(super) domains: Domains,
    /// Constraints that have not run yet.
    pub(super) posted: VecDeque<Constraint>,
    /// By their numbers in the schedule.
    pub(super) propagators: Vec<(Constraint, Trials)>,
    pub(super) schedule: Schedule,
    pub(super) max_trail_bytes: Option<usize>,
    pub(super) audits: bool,
    halted: Option<Halt>,
    /// Whether a variable was made without any value. No restore takes that back.
    has_empty_domain: bool,
}

impl Store {
    /// A store without variables.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes [`propagate`](Self::propagate) end with [`Stop::Memory`](crate::Stop::Memory) once the
    /// domains kept for [`restore`](Self::restore) take more than about this many bytes. It does so
    /// in any case when they take more than the budget has left.
    pub fn limit_trail(&mut self, bytes: usize) {
        self.max_trail_bytes = Some(bytes);
    }

    /// For debugging a [`Propagator`](crate::Propagator): runs every constraint again at each
    /// fixpoint. One that still narrows or fails has missed an event or reported a wrong
    /// [`Status`](crate::Status), and [`propagate`](Self::propagate) panics with its name.
    pub fn audit(&mut self, on: bool) {
        self.audits = on;
    }

    /// A new variable that takes one of `values`. If there are none, the store has failed for good.
    ///
    /// # Panics
    ///
    /// On an integer past [`IntSet::MAX`], or if the store has 2³¹ variables already.
    pub fn int_var(&mut self, values: impl Into<IntSet>) -> IntVar {
        let values = values.into();
        self.has_empty_domain |= values.is_empty(); // (fd.clash)
        let (i, mark) = self.domains.add(values, true);
        IntVar(i, mark)
    }

    /// A new variable that takes a subset of `universe`.
    ///
    /// # Panics
    ///
    /// On an integer past [`IntSet::MAX`], or if the store has 2³¹ variables already.
    pub fn set_var(&mut self, universe: impl Into<IntSet>) -> SetVar {
        let (s, mark) = self.domains.add(universe.into(), false);
        SetVar(s, mark)
    }

    /// An [`int_var`](Self::int_var) that `{:?}` of the store or its domains shows by `name`.
    pub fn named_int_var(&mut self, name: impl Into<String>, values: impl Into<IntSet>) -> IntVar {
        let i = self.int_var(values);
        Arc::make_mut(&mut self.domains.names).insert(i.0, name.into());
        i
    }

    /// A [`set_var`](Self::set_var) that `{:?}` of the store or its domains shows by `name`.
    pub fn named_set_var(&mut self, name: impl Into<String>, all: impl Into<IntSet>) -> SetVar {
        let s = self.set_var(all);
        Arc::make_mut(&mut self.domains.names).insert(s.0, name.into());
        s
    }

    /// A new state for a [`Propagator`](crate::Propagator), which is `value` at first.
    pub fn state<T: Any + Clone + Send + Sync>(&mut self, value: T) -> State<T> {
        self.domains.add_state(value)
    }

    /// Adds a constraint, which first runs at the next [`propagate`](Self::propagate).
    ///
    /// # Panics
    ///
    /// If it has a variable of another store.
    pub fn post(&mut self, constraint: Constraint) {
        constraint.events(&mut |event| _ = self.domains.checked(event));
        match constraint.0 {
            Node::And(conjuncts) => self.posted.extend(conjuncts),
            _ => self.posted.push_back(constraint),
        }
    }

    /// What is known of the variables. After a failure it means nothing.
    pub fn domains(&self) -> &Domains {
        &self.domains
    }

    /// Runs to a fixpoint. After a [`Halt`] it gives the same again, until a
    /// [`restore`](Self::restore).
    ///
    /// # Panics
    ///
    /// If a propagator of the user's own uses a variable of another store, or fails the
    /// [`audit`](Self::audit).
    pub fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        self.schedule.grow_to(self.domains.bounds.len());
        if self.halted.is_none() {
            let outcome = require(!self.has_empty_domain)
                .and_then(|()| at_width!(self.domains.width, B => self.fixpoint::<B>(budget)));
            self.halted = outcome.err();
        }
        if self.audits && self.halted.is_none() {
            self.assert_fixpoint();
        }
        self.halted.map_or(Ok(()), Err)
    }

    /// Pushes the current state.
    ///
    /// # Panics
    ///
    /// Unless the store is at a fixpoint: all that was posted is propagated, without a [`Halt`].
    pub fn save(&mut self) {
        assert!(self.posted.is_empty() && self.halted.is_none(), "only a fixpoint can be saved");
        self.domains.trail.save();
        self.schedule.save();
    }

    /// Pops the last saved state and returns to it. The constraints posted since are withdrawn;
    /// the variables made since remain, with the domains that they were made with.
    ///
    /// # Panics
    ///
    /// If no state is saved.
    pub fn restore(&mut self) {
        self.domains.restore();
        self.domains.unclosed.clear();
        self.domains.merged.clear();
        self.schedule.restore();
        self.propagators.truncate(self.schedule.is_busy.len());
        self.posted.clear();
        self.halted = None;
    }

    fn assert_fixpoint(&mut self) {
        for (constraint, _) in &self.propagators {
            self.domains.trail.save();
            let changes = self.domains.trail.changes.len();
            let outcome = self.domains.view::<IntSet>().narrow(constraint, &mut Budget::default());
            let is_quiet = outcome.is_ok() && self.domains.trail.changes.len() == changes;
            assert!(is_quiet, "{constraint:?} was not at its fixpoint");
            self.domains.restore();
        }
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut store = f.debug_struct("Store");
        store.field("domains", &self.domains).field("unpropagated", &self.posted.len());
        store.field("halted", &self.halted).finish_non_exhaustive()
    }
}
