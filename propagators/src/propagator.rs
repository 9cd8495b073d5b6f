//! What a user implements to add a constraint.

use std::fmt;

use crate::{Constraint, Domains, Event, Halt};

/// What a propagator reports of a run that did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Its own changes may let it infer more. This is always a safe answer.
    Unfinished,
    /// It can infer no more until something else changes a variable.
    Fixpoint,
    /// Every remaining assignment satisfies it, so it need not run again.
    Entailed,
}

/// A constraint of the user's own; [`Constraint::custom`] wraps it.
///
/// It must remove no solution, and must fail if all its variables are fixed and violate it. What
/// it needs to remember goes into a [`State`](crate::State), which backtracking restores.
///
/// ```
/// use propagators::{Constraint, Domains, Event, Halt, IntSet, Propagator, SetVar, State, Status};
///
/// /// With each member, a set has its half. The state is those that are dealt with.
/// struct Halves(SetVar, State<IntSet>);
///
/// impl Propagator for Halves {
///     fn events(&self) -> Vec<Event> {
///         vec![self.0.grown()]
///     }
///
///     fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
///         let new = d.lower(self.0) - d.state(self.1);
///         *d.state_mut(self.1) = d.lower(self.0).clone();
///         d.include(self.0, &new.iter().map(|i| i / 2).collect()).map(|()| Status::Unfinished)
///     }
/// }
///
/// let mut store = propagators::Store::new();
/// let (s, seen) = (store.set_var(0..4), store.state(IntSet::new()));
/// store.post(Constraint::custom(Halves(s, seen)));
/// let mut search = store.search(propagators::least_member([s]), Default::default());
/// assert_eq!(search.solutions().count(), 6);
/// ```
pub trait Propagator: Send + Sync + 'static {
    /// The events after which it might infer more or fail. It is asked once.
    fn events(&self) -> Vec<Event>;

    /// Narrows the domains, or returns [`Halt::Failed`].
    fn propagate(&self, domains: &mut Domains) -> Result<Status, Halt>;

    /// The constraint that holds exactly if this does not, for `!` and reification.
    fn negation(&self) -> Option<Constraint> {
        None
    }
}

impl fmt::Debug for dyn Propagator {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Propagator").field(&self.events()).finish()
    }
}

impl Status {
    /// For a propagator that can infer no more now.
    pub(crate) fn at_fixpoint(is_entailed: bool) -> Self {
        if is_entailed { Self::Entailed } else { Self::Fixpoint }
    }
}
