//! Distribution for a store, which Duchier and Niehren leave to the application (Section 5).

use crate::intset::{Members, at_width};
use crate::{Bits, Constraint, Domains, Event, IntVar, Node, SetVar};

/// A way to choose case distinctions. Closures of this shape are one.
///
/// ```
/// # use propagators::{Distributor, first_fail, least_member};
/// let mut store = propagators::Store::new();
/// let (s, i) = (store.set_var(0..2), store.int_var(0..3));
/// let both = least_member([s]).then(first_fail([i]));
/// assert_eq!(store.search(both, Default::default()).solutions().count(), 4 * 3);
/// ```
pub trait Distributor {
    /// At a fixpoint: two constraints of which every solution satisfies exactly one, or `None` if
    /// it has nothing left to decide.
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]>;

    /// This distribution as long as it has something to decide, and then `next`.
    fn then<D: Distributor>(self, next: D) -> Then<Self, D>
    where
        Self: Sized,
    {
        Then(self, next)
    }
}

impl<F: Fn(&Domains) -> Option<[Constraint; 2]>> Distributor for F {
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]> {
        self(domains)
    }
}

/// One distribution after another; [`Distributor::then`] makes it.
#[derive(Clone, Debug)]
pub struct Then<A, B>(A, B);

impl<A: Distributor, B: Distributor> Distributor for Then<A, B> {
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]> {
        self.0.choose(domains).or_else(|| self.1.choose(domains))
    }
}

/// Takes the open variable with the fewest values: it is its least value, or it is not.
pub fn first_fail(variables: impl IntoIterator<Item = IntVar>) -> impl Distributor + Clone {
    Least(variables.into_iter().map(IntVar::narrowed).collect(), true)
}

/// Takes the first open variable: it is its least value, or it is not.
pub fn least_value(variables: impl IntoIterator<Item = IntVar>) -> impl Distributor + Clone {
    Least(variables.into_iter().map(IntVar::narrowed).collect(), false)
}

/// Takes the first open variable: it has the least member that it may have, or it does not.
pub fn least_member(variables: impl IntoIterator<Item = SetVar>) -> impl Distributor + Clone {
    Least(variables.into_iter().map(SetVar::shrunk).collect(), false)
}

/// Takes the open variable with the fewest undecided members: it has the least of them, or it does
/// not.
pub fn first_fail_sets(variables: impl IntoIterator<Item = SetVar>) -> impl Distributor + Clone {
    Least(variables.into_iter().map(SetVar::shrunk).collect(), true)
}

/// Decides the least undecided member among these upper bounds: of the first open one, or, if the
/// flag is set, of that with the fewest.
#[derive(Clone)]
struct Least(Vec<Event>, bool);

impl Least {
    fn pick<B: Bits>(&self, d: &Domains) -> Option<(Event, u32)> {
        let undecided = |x: Event| (x, d.bound::<B>(d.checked(x)).minus(d.bound(x.0.opposite())));
        let is_open = |(x, b): &(Event, B)| !b.is_empty() && (!d.is_int(x.0) || b.count() > 1);
        let mut open = self.0.iter().copied().map(undecided).filter(is_open);
        let (x, set) = if self.1 { open.min_by_key(|x| x.1.count()) } else { open.next() }?;
        Some((x, set.extremes().0 as u32))
    }
}

impl Distributor for Least {
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]> {
        let (Event(b, mark), least) = at_width!(domains.width, B => self.pick::<B>(domains))?;
        let (i, s) = (IntVar(b.var(), mark), SetVar(b.var(), mark));
        let one = Members::new([least]);
        let sides = match domains.is_int(b) {
            true => [Node::In(i, one.clone()), Node::NotIn(i, one)],
            false => [Node::Includes(s, one.clone()), Node::Excludes(s, one)],
        };
        Some(sides.map(Constraint))
    }
}
