//! A problem on a [`Store`], as a space to search.
//!
//! To list forms, it takes the store's first choice, so that their order is fixed. Where any one form
//! will do, it takes the choice whose variables have had most to do with failures.

use std::sync::Arc;

use propagators::{Branch, Budget, Halt, Search, Space, Stats, Stop};

use super::{Activity, Choice, Store};
use crate::constraint::{Problem, Relation, Solved, Var};
use crate::error::Error;

#[derive(Clone)]
pub(crate) struct Encoding<const K: usize> {
    pub(crate) store: Store<K>,
    /// Posted by the first propagation, so that the budget covers it.
    unposted: Option<Problem>,
    pub(crate) explicit: bool,
    /// Only where any form will do, since the order of the forms depends on it.
    pub(crate) activity: Option<Activity>,
}

impl<const K: usize> Encoding<K> {
    pub(crate) fn new(
        problem: &Problem,
        explicit: bool,
        any_form: bool,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let store = Store::within(problem.var_count(), budget)?;
        let activity = any_form.then(Activity::default);
        Ok(Self { store, unposted: Some(problem.clone()), explicit, activity })
    }

    /// For finding any one solved form of what `store` has been told.
    pub(crate) fn over(store: Store<K>) -> Self {
        Self { store, unposted: None, explicit: false, activity: Some(Activity::default()) }
    }

    /// Searches from the present fixpoint with `extra` added, shows the first solved form to
    /// `read`, and returns to that fixpoint.
    pub(crate) fn find<T>(
        &mut self,
        extra: &[(Var, Relation, Var)],
        (budget, stats): (&Budget, &mut Stats),
        read: impl FnOnce(&Self) -> T,
    ) -> Result<Option<T>, Stop> {
        self.save();
        let mut found = Ok(None);
        if extra.iter().all(|&(x, relation, y)| self.store.narrow(x, relation, y).is_ok()) {
            let mut search = Search::new(&mut *self, budget.clone());
            found = search.advance().map(|any| any.then(|| read(search.space())));
            *stats += search.stats();
            search.into_space();
        }
        self.restore();
        found
    }
}

impl<const K: usize> Space for Encoding<K> {
    type Choice = Choice;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if let Some(problem) = self.unposted.take() {
            self.store.post(&problem, budget)?;
        }
        let result = self.store.propagate(budget);
        if let (Err(Halt::Failed), Some(activity)) = (result, &mut self.activity) {
            activity.blame(&self.store);
        }
        result
    }

    fn distribute(&mut self) -> Option<Choice> {
        let choice = match &self.activity {
            Some(activity) if activity.has_seen_failure() => activity.most_active(&self.store),
            _ => self.store.distribute(),
        };
        choice.or_else(|| {
            self.explicit.then(|| self.store.distribute_explicitly(self.store.size()))?
        })
    }

    fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        if let Some(activity) = &mut self.activity {
            activity.last_decision = Some(*choice);
        }
        self.store.decide(choice, branch)
    }

    fn save(&mut self) {
        self.store.save();
    }

    fn restore(&mut self) {
        self.store.restore();
    }
}

impl<const K: usize> Solved for Encoding<K> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.store.relation(x, y)
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        self.store.row(x, row);
    }

    fn keep(&self, problem: &Problem) -> Arc<dyn Solved> {
        self.store.keep(problem)
    }

    fn activity(&self) -> &[f32] {
        self.activity.as_ref().map_or(&[], Activity::scores)
    }
}
