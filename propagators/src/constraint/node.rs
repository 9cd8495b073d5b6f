//! A constraint as a tree of conjunctions and disjunctions.
//!
//! Invariant: no conjunction directly holds a conjunction, and no `or` an `or`.

use std::fmt;
use std::ops::{BitAnd, BitOr};
use std::sync::Arc;

use smallvec::SmallVec;

use super::sum::{Linear, Quantity};
use crate::intset::Members;
use crate::{Event, IntVar, Propagator, SetVar, Size};

/// A constraint, which takes effect once it is [posted](crate::Store::post).
///
/// The methods of [`IntVar`] and [`SetVar`] make the simple ones; `&`, `|` and `!` combine them.
/// Folding n constraints with `&` or `|` takes time linear in n.
///
/// ```
/// let mut store = propagators::Store::new();
/// let (s, t, truth) = (store.set_var(0..2), store.set_var(0..2), store.int_var(0..2));
/// store.post(s.subset(t).reified(truth) & s.is([0]) & !t.includes([0]));
/// store.propagate(&mut Default::default()).unwrap();
/// assert_eq!(store.domains().value(truth), Some(0));
/// ```
///
/// # Panics
///
/// Making one that names an integer past [`IntSet::MAX`](crate::IntSet::MAX) panics.
#[derive(Clone, Debug)]
#[must_use]
pub struct Constraint(pub(crate) Node);

#[derive(Clone, Debug)]
pub(crate) enum Node {
    In(IntVar, Members),
    NotIn(IntVar, Members),
    Includes(SetVar, Members),
    Excludes(SetVar, Members),
    Within(SetVar, Members),
    Size(SetVar, Size),
    IntEqual(IntVar, IntVar),
    SetEqual(SetVar, SetVar),
    Disjoint(SetVar, SetVar),
    Subset(SetVar, SetVar),
    SubsetOfUnion(SetVar, SetVar, SetVar),
    /// The whole, the parts, and whether a variable occurs twice.
    Partition(SetVar, Arc<[SetVar]>, bool),
    /// The result, and the two operands.
    Operation(Operation, [SetVar; 3]),
    Linear(Arc<Linear>),
    /// None occurs twice.
    AllDifferent(Arc<[IntVar]>),
    Custom(Arc<Custom<dyn Propagator>>),
    And(Vec<Constraint>),
    Or(Arc<Alternatives>),
}

/// The conjuncts of each alternative.
pub(crate) type Alternatives = SmallVec<[Vec<Constraint>; 2]>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operation {
    Intersection,
    Union,
    Difference,
}

pub(crate) struct Custom<P: ?Sized> {
    /// The name of its type, for the audit.
    name: &'static str,
    events: Vec<Event>,
    pub propagator: P,
}

impl Constraint {
    /// The conjunction of `constraints`; of none, it always holds.
    pub fn all(constraints: impl IntoIterator<Item = Self>) -> Self {
        let constraints = constraints.into_iter();
        // One more is often added with `&`, which would double the capacity.
        let mut conjuncts = Vec::with_capacity(constraints.size_hint().0.saturating_add(1));
        for constraint in constraints {
            match constraint.0 {
                Node::And(inner) => conjuncts.extend(inner),
                _ => conjuncts.push(constraint),
            }
        }
        Self(Node::And(conjuncts))
    }

    /// The paper's `or` of `alternatives`; of none, it is `false`.
    ///
    /// It makes no case distinction. It tries each alternative alone against the domains and the
    /// equalities, and once all but one fail it *commits*: it is replaced by that one. Trying
    /// recurses where `or` and conjunction alternate, at a cost exponential in how often they do.
    pub fn any(alternatives: impl IntoIterator<Item = Self>) -> Self {
        Self(Node::Or(Arc::new(alternatives.into_iter().flat_map(Self::alternatives).collect())))
    }

    /// A constraint of the user's own. It can stand inside `or` like any other.
    pub fn custom(propagator: impl Propagator) -> Self {
        let (name, events) = (std::any::type_name_of_val(&propagator), propagator.events());
        Self(Node::Custom(Arc::new(Custom { name, events, propagator })))
    }

    fn alternatives(self) -> Alternatives {
        match self.0 {
            Node::Or(alternatives) => Arc::unwrap_or_clone(alternatives),
            Node::And(conjuncts) => Alternatives::from_iter([conjuncts]),
            _ => Alternatives::from_iter([vec![self]]),
        }
    }

    /// Shows each event after which the constraint might infer more or fail. Every variable of
    /// the constraint has one.
    #[inline(always)]
    pub(crate) fn events(&self, show: &mut impl FnMut(Event)) {
        match self.0 {
            Node::In(i, _) | Node::NotIn(i, _) => show(i.narrowed()),
            Node::Disjoint(s, t) => _ = (show(s.grown()), show(t.grown())),
            Node::Subset(s, t) => _ = (show(s.grown()), show(t.shrunk())),
            Node::SetEqual(s, t) => _ = [s, t].map(|s| (show(s.grown()), show(s.shrunk()))),
            _ => self.rarer_events(show),
        }
    }

    fn rarer_events(&self, show: &mut impl FnMut(Event)) {
        let both = |s: &SetVar| [s.grown(), s.shrunk()];
        let each = |all: &[Self], show: &mut _| all.iter().for_each(|one| one.events(show));
        match &self.0 {
            Node::Includes(s, _) => show(s.shrunk()),
            Node::Excludes(s, _) | Node::Within(s, _) => show(s.grown()),
            Node::Size(s, _) => _ = both(s).map(show),
            Node::IntEqual(i, j) => _ = [i.narrowed(), j.narrowed()].map(show),
            Node::SubsetOfUnion(s, a, b) => _ = [s.grown(), a.shrunk(), b.shrunk()].map(show),
            Node::Linear(linear) => {
                for same in linear.terms.chunk_by(|a, b| (a.var, a.mark) == (b.var, b.mark)) {
                    let events = both(&SetVar(same[0].var, same[0].mark));
                    let count = if same[0].quantity == Quantity::Value { 1 } else { 2 };
                    events.into_iter().take(count).for_each(&mut *show);
                }
            }
            Node::AllDifferent(ints) => ints.iter().map(|i| i.narrowed()).for_each(show),
            Node::Partition(whole, parts, _) => {
                parts.iter().chain([whole]).flat_map(both).for_each(show);
            }
            Node::Operation(_, sets) => sets.iter().flat_map(both).for_each(show),
            Node::Custom(custom) => custom.events.iter().copied().for_each(show),
            Node::And(conjuncts) => each(conjuncts, show),
            Node::Or(alternatives) => alternatives.iter().for_each(|all| each(all, show)),
            _ => self.events(show),
        }
    }
}

/// [`Constraint::all`] of the two. The shorter is added to the longer, so a fold is linear.
impl BitAnd for Constraint {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        let conjuncts = match (self.0, other.0) {
            (Node::And(a), Node::And(b)) => {
                let (mut longer, mut shorter) = if a.len() >= b.len() { (a, b) } else { (b, a) };
                longer.append(&mut shorter);
                longer
            }
            (Node::And(mut conjuncts), one) | (one, Node::And(mut conjuncts)) => {
                conjuncts.push(Self(one));
                conjuncts
            }
            (a, b) => {
                let mut conjuncts = Vec::with_capacity(4);
                conjuncts.extend([Self(a), Self(b)]);
                conjuncts
            }
        };
        Self(Node::And(conjuncts))
    }
}

/// [`Constraint::any`] of the two. The shorter is added to the longer, so a fold is linear.
impl BitOr for Constraint {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        let (mut longer, mut shorter) = match (self.0, other.0) {
            (Node::And(a), Node::And(b)) => return Self(Node::Or(Arc::new([a, b].into()))),
            (a, b) => (Self(a).alternatives(), Self(b).alternatives()),
        };
        if longer.len() < shorter.len() {
            std::mem::swap(&mut longer, &mut shorter);
        }
        longer.append(&mut shorter);
        Self(Node::Or(Arc::new(longer)))
    }
}

impl<P: ?Sized> fmt::Debug for Custom<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple(self.name).field(&self.events).finish()
    }
}
