//! The one place for a *further propagator*: rules that the store does not have, over its rows.
//!
//! The store always runs first. At its fixpoint, the first propagator *wakes* for which a row has
//! changed since it last ran. What that tells goes through the store again, and so on until all sleep.
//!
//! Let a propagator say that one of a and b is above z, and tell `a _|_ z`. The store spreads that,
//! which changes the row of a. The propagator wakes and tells `b <+ z`. Spreading that wakes it once
//! more. It has nothing to add, and that is the common fixpoint.

use std::any::Any;

use propagators::{Budget, Halt};

use super::{Choice, Store};
use crate::constraint::Problem;

/// Further rules on `S`: a [`Store`], or whatever has [`Bounds`](crate::constraint::Bounds). They may
/// keep a state of their own.
pub(crate) trait Propagator<S>: Any + Send + Sync + Duplicate<S> {
    /// Takes in the literals of `problem` from `first` on, which the store has just been told. The
    /// first call comes before any propagation.
    fn post(&mut self, _store: &mut S, _problem: &Problem, _first: usize) -> Result<(), Halt> {
        Ok(())
    }

    /// Tells what follows from the store, which is at a fixpoint. [`Store::take_changed`] says what
    /// is new. What it propagates by itself does not wake it again.
    fn propagate(&mut self, store: &mut S, budget: &mut Budget) -> Result<(), Halt>;

    /// At the common fixpoint of a [`Store`]: a choice to make before those of the store.
    fn branch(&mut self, _store: &S) -> Option<Choice> {
        None
    }

    /// Pushes its state.
    fn save(&mut self) {}

    /// Pops the last saved state and returns to it.
    fn restore(&mut self) {}
}

/// Copies a propagator, for another thread or another session.
pub(crate) trait Duplicate<S> {
    fn duplicate(&self) -> Box<dyn Propagator<S>>;
}

impl<S, P: Propagator<S> + Clone> Duplicate<S> for P {
    fn duplicate(&self) -> Box<dyn Propagator<S>> {
        Box::new(self.clone())
    }
}

impl<S: 'static> Clone for Box<dyn Propagator<S>> {
    fn clone(&self) -> Self {
        (**self).duplicate()
    }
}

impl<const K: usize> Store<K> {
    /// At a fixpoint: the variables whose relations propagation has changed since the running
    /// propagator last asked, and perhaps others, 64 to a word.
    pub(crate) fn take_changed(&mut self) -> impl Iterator<Item = u64> {
        self.agenda.unread[self.agenda.running].iter_mut().map(std::mem::take)
    }

    /// Runs the store and `propagators` to their common fixpoint. The first `fresh` of them wake
    /// whether or not a row has changed.
    #[inline(never)]
    pub(super) fn propagate_with(
        &mut self,
        propagators: &mut [Box<dyn Propagator<Self>>],
        mut fresh: usize,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        loop {
            self.propagate(budget)?;
            let has_news = |unread: &[u64]| unread.iter().any(|&bits| bits != 0);
            let woken = fresh.checked_sub(1).inspect(|&rest| fresh = rest);
            let Some(woken) =
                woken.or_else(|| self.agenda.unread.iter().position(|own| has_news(own)))
            else {
                return Ok(());
            };
            self.agenda.running = woken;
            propagators[woken].propagate(self, budget)?;
            self.agenda.unread[woken].fill(0);
        }
    }
}
