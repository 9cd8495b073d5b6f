//! Variables, their bounds, and the events on which a propagator can wait.

use std::fmt;
use std::sync::atomic::{AtomicU32, Ordering};

/// An integer variable. It belongs to the [`Store`](crate::Store) that made it, and to clones of
/// that store which were made later.
///
/// ```
/// let mut store = propagators::Store::new();
/// let [x, y] = [(); 2].map(|()| store.int_var(0..5));
/// store.post(x.less_than(y) & (x + y).is(7));
/// let mut search = store.search(propagators::first_fail([x]), Default::default());
/// assert_eq!(search.solutions().next().unwrap().unwrap().value(y), Some(4));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct IntVar(pub(crate) Var, pub(crate) Mark);

/// A finite-set variable. It belongs to the [`Store`](crate::Store) that made it, and to clones of
/// that store which were made later.
///
/// ```
/// let mut store = propagators::Store::new();
/// let [all, a, b] = [(); 3].map(|()| store.set_var(0..3));
/// store.post(all.is(0..3) & all.partition([a, b]) & a.is([1]));
/// store.propagate(&mut Default::default()).unwrap();
/// assert_eq!(store.domains().members(b), Some(&[0, 2].into()));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct SetVar(pub(crate) Var, pub(crate) Mark);

/// A kind of change to a variable, for which a [`Propagator`](crate::Propagator) can wait.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Event(pub(crate) Bound, pub(crate) Mark);

impl IntVar {
    /// Its domain loses a value.
    pub fn narrowed(self) -> Event {
        Event(self.0.upper(), self.1)
    }
}

impl fmt::Debug for IntVar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "i{}", self.0.0)
    }
}

impl fmt::Debug for SetVar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "s{}", self.0.0)
    }
}

impl SetVar {
    /// Its lower bound gains a member, or its least size rises.
    pub fn grown(self) -> Event {
        Event(self.0.lower(), self.1)
    }

    /// Its upper bound loses a member, or its greatest size falls.
    pub fn shrunk(self) -> Event {
        Event(self.0.upper(), self.1)
    }
}

/// The number of a variable of either kind in its store.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Var(pub u32);

/// The lower or the upper bound of a variable. An integer variable keeps its domain as its upper
/// bound, since that too can only shrink. Its lower bound stays empty, and an event on that says
/// that its least or greatest value has changed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Bound(pub u32);

impl Var {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn lower(self) -> Bound {
        Bound(2 * self.0)
    }

    pub fn upper(self) -> Bound {
        Bound(2 * self.0 + 1)
    }
}

impl Bound {
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn var(self) -> Var {
        Var(self.0 / 2)
    }

    /// The other bound of its variable.
    pub fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    pub fn is_upper(self) -> bool {
        self.0 % 2 == 1
    }
}

impl From<IntVar> for Var {
    fn from(i: IntVar) -> Self {
        i.0
    }
}

impl From<SetVar> for Var {
    fn from(s: SetVar) -> Self {
        s.0
    }
}

/// Tells which store made a variable, so that another store does not take it for one of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Mark(u32);

/// The mark that a store gives to its new variables. A clone gets a new one, because from then on
/// the two stores may give the same number to different variables.
#[derive(Debug)]
pub(crate) struct Marker(pub Mark);

impl Default for Marker {
    fn default() -> Self {
        static NEXT: AtomicU32 = AtomicU32::new(0);
        Self(Mark(NEXT.fetch_add(1, Ordering::Relaxed)))
    }
}

impl Clone for Marker {
    fn clone(&self) -> Self {
        Self::default()
    }
}
