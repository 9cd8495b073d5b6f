//! A problem on a [`Store`] and its further propagators, as a space to search. It is the one way by
//! which a problem gets to a store, so that no caller can leave a propagator out.
//!
//! To list forms, it takes the store's first choice, so that their order is fixed. Where any one form
//! will do, it takes the choice whose variables have had most to do with failures: among the
//! store's choices, or among all open pairs if only an explicit form is known to have a model.

use std::any::Any;

use propagators::{Branch, Budget, Halt, Search, Space, Stats, Stop};

use super::agenda::Fact;
use super::spare::Spare;
use super::{Activity, Choice, Propagator, Store, companions};
use crate::constraint::{Bounds, Problem, Property, SolvedForm, Var};
use crate::error::Error;
use crate::limits::afford;

#[derive(Clone)]
pub(crate) struct Encoding<const K: usize> {
    store: Store<K>,
    propagators: Vec<Box<dyn Propagator<Store<K>>>>,
    /// A problem and the first of its literals to tell. The next propagation does that, so that the
    /// budget covers it.
    unposted: Option<(Problem, usize)>,
    /// Whether the user wants every pair decided, and whether the problem has no model before that.
    pub explicit: bool,
    needs_explicit: bool,
    /// The kinds of constructs that its propagators were chosen for.
    kinds: u32,
    /// How many variables of the store are the problem's. The others are spare.
    size: usize,
    /// Only where any form will do, since the order of the forms depends on it.
    pub activity: Option<Activity>,
}

impl<const K: usize> Encoding<K> {
    /// `problem` on a store of `capacity` variables.
    pub(crate) fn new(problem: &Problem, capacity: usize) -> Self {
        debug_assert!(capacity == problem.var_count() || problem.has(Property::Room));
        let Spare { mut store, propagators, shape } = Spare::take();
        store.reset(capacity);
        let (unposted, kinds) = (Some((problem.clone(), 0)), problem.propagated_kinds());
        let (explicit, needs_explicit, size, activity) = Default::default();
        let mut this =
            Self { store, propagators, unposted, explicit, needs_explicit, kinds, size, activity };
        if problem.has_shape() {
            let mut shape = shape.unwrap_or_default();
            shape.reset(problem);
            this.add(shape);
        }
        companions(problem).for_each(|companion| this.add(companion));
        this
    }

    /// Like [`new`](Self::new), with the memory taken from `budget`.
    pub(crate) fn within(
        problem: &Problem,
        capacity: usize,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        afford(budget, "the sets engine", Store::<K>::bytes(capacity))?;
        Ok(Self::new(problem, capacity))
    }

    /// Whether it has the propagators for `problem`, which a session may have made larger or smaller.
    pub(crate) fn serves(&self, problem: &Problem) -> bool {
        self.kinds == problem.propagated_kinds()
    }

    /// The same for finding any one form, as quickly as possible.
    pub(crate) fn for_any_form(mut self) -> Self {
        self.activity = Some(Activity::default());
        self
    }

    /// The same with a further propagator, which must come before the first propagation.
    pub(crate) fn with(mut self, propagator: impl Propagator<Store<K>>) -> Self {
        self.add(Box::new(propagator));
        self
    }

    fn add(&mut self, propagator: Box<dyn Propagator<Store<K>>>) {
        self.store.agenda.unread.push(smallvec::smallvec![0; self.store.words]);
        self.propagators.push(propagator);
    }

    /// The propagator that was added as a `P`.
    pub(crate) fn propagator<P: Propagator<Store<K>>>(&self) -> &P {
        let mut all = self.propagators.iter();
        all.find_map(|own| (&**own as &dyn Any).downcast_ref()).expect("it was added")
    }

    pub(crate) fn store(&self) -> &Store<K> {
        &self.store
    }

    /// What a view shows of the store.
    pub(crate) fn bounds(&mut self) -> &mut dyn Bounds {
        &mut self.store
    }

    /// The pair that had no relation left, if one has had none since this was last asked.
    pub(crate) fn take_clash(&mut self) -> Option<(Var, Var)> {
        self.store.clash.take()
    }

    /// Where no choice is left: the solved form of `problem`.
    pub(crate) fn form<'a>(&'a self, problem: &'a Problem) -> SolvedForm<'a> {
        SolvedForm::borrowed(problem, &self.store)
    }

    /// Goes on with `problem`, of which the literals before `first` have been told already.
    pub(crate) fn extend(&mut self, problem: Problem, first: usize) {
        self.unposted = Some((problem, first));
    }

    /// Tells `facts` and runs to a fixpoint. Unlike a step of the search, a clash changes no activity.
    #[inline]
    pub(crate) fn tell(&mut self, facts: &[Fact], budget: &mut Budget) -> Result<(), Halt> {
        let fresh = if self.unposted.is_some() { self.post(budget)? } else { 0 };
        facts.iter().try_for_each(|&(x, relation, y)| self.store.narrow(x, relation, y))?;
        if self.propagators.is_empty() {
            return self.store.propagate(budget);
        }
        self.store.propagate_with(&mut self.propagators, fresh, budget)
    }

    /// Tells what is unposted. Returns how many propagators have heard of it.
    #[cold]
    fn post(&mut self, budget: &mut Budget) -> Result<usize, Halt> {
        let Some((problem, first)) = self.unposted.take() else { return Ok(0) };
        (self.size, self.needs_explicit) = (problem.var_count(), !problem.has(Property::OpenForms));
        let Self { store, propagators, .. } = self;
        store.is_unspread = store.is_blank;
        let posted = store.post(&problem, first, budget).and_then(|()| {
            propagators.iter_mut().try_for_each(|own| own.post(store, &problem, first))
        });
        store.is_unspread = false;
        posted.map(|()| propagators.len())
    }

    /// Searches from the present fixpoint with `extra` added, shows the first solved form to
    /// `read`, and returns to that fixpoint.
    pub(crate) fn find<T>(
        &mut self,
        extra: &[Fact],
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

impl<const K: usize> Drop for Encoding<K> {
    fn drop(&mut self) {
        Spare::keep(std::mem::take(&mut self.store), std::mem::take(&mut self.propagators));
    }
}

impl<const K: usize> Space for Encoding<K> {
    type Choice = Choice;

    #[inline]
    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let result = self.tell(&[], budget);
        if let (Err(Halt::Failed), Some(activity)) = (result, &mut self.activity) {
            activity.blame(&self.store);
        }
        result
    }

    fn distribute(&mut self) -> Option<Choice> {
        let Self { store, propagators, .. } = self;
        if let Some(activity) = &self.activity
            && activity.has_seen_failure()
            && self.needs_explicit
        {
            return activity.most_active_pair(store);
        }
        let further = propagators.iter_mut().find_map(|propagator| propagator.branch(store));
        let choice = further.or_else(|| match &self.activity {
            Some(activity) if activity.has_seen_failure() => activity.most_active(store),
            _ => store.distribute(),
        });
        let is_explicit = self.explicit || self.needs_explicit;
        choice.or_else(|| is_explicit.then(|| store.distribute_explicitly(self.size))?)
    }

    fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        if let Some(activity) = &mut self.activity {
            activity.last_decision = Some(*choice);
        }
        self.store.decide(choice, branch)
    }

    #[inline]
    fn save(&mut self) {
        self.store.save();
        self.propagators.iter_mut().for_each(|propagator| propagator.save());
    }

    #[inline]
    fn restore(&mut self) {
        self.store.restore();
        self.propagators.iter_mut().for_each(|propagator| propagator.restore());
    }
}
