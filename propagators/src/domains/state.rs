//! What is kept for each variable.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::memory::Slot;
use super::trail::Trail;
use crate::variable::{Mark, Marker};
use crate::{Bits, Bound, Event, IntSet, Var};

/// What is known of each variable.
///
/// The methods that narrow return [`Halt::Failed`](crate::Halt::Failed) if no value would be left.
///
/// ```
/// let mut store = propagators::Store::new();
/// let (i, s) = (store.named_int_var("day", 1..3), store.named_set_var("team", 0..2));
/// let mut domains = store.domains().clone();
/// domains.include(s, &[1].into()).unwrap();
/// assert_eq!((domains.value(i), domains.sizes(s)), (None, 1..=2));
/// assert_eq!(format!("{domains:?}"), "{day: {1, 2}, team: {1}..{0, 1}}");
/// ```
///
/// # Panics
///
/// Every method panics on a variable of another store.
#[derive(Clone, Default)]
pub struct Domains {
    /// By [`Bound`].
    pub(crate) bounds: Vec<IntSet>,
    /// By [`Var`], for its lower and its upper bound.
    pub(super) heads: Vec<[Head; 2]>,
    pub(super) records: Vec<Record>,
    pub(super) slots: Vec<Slot>,
    pub(crate) names: Arc<BTreeMap<Var, String>>,
    /// The sets that are due to be closed.
    pub(crate) unclosed: Vec<Var>,
    /// A variable of each class of equal ones that has grown since the store last looked.
    pub(crate) merged: Vec<Var>,
    /// The greatest [`IntSet::width`] of any bound.
    pub(crate) width: usize,
    /// Whether any two variables have ever been equal.
    pub(crate) has_classes: bool,
    pub(super) marker: Marker,
    pub(crate) trail: Trail,
}

/// The first words of a bound again, beside all else that the rules read. Packed this closely, the
/// bounds of a store that needs no other words stay in the processor's cache.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub words: [u64; 2],
    /// The least or greatest size of a set, or value of an integer, unless it is [`UNMEASURED`].
    pub limit: i32,
    pub is_int: bool,
}

pub(super) const UNMEASURED: i32 = -1;

#[derive(Clone)]
pub(super) struct Record {
    pub mark: Mark,
    /// The next on the ring of equal variables.
    pub next: Var,
    /// Its parent in the union-find tree of equal variables, and how many the tree below it has.
    pub parent: Var,
    pub class_size: u32,
    /// For each bound, the period in which all of it was last put on the trail.
    pub trailed_in: [u64; 2],
}

impl Domains {
    pub(crate) fn add(&mut self, upper: IntSet, is_int: bool) -> (Var, Mark) {
        assert!(self.records.len() < 1 << 31, "a store has at most 2³¹ variables");
        let (var, mark) = (Var(self.records.len() as u32), self.marker.0);
        self.width = self.width.max(upper.width());
        let head = |words| Head { words, limit: UNMEASURED, is_int };
        self.heads.push([head([0, 0]), head([upper.words[0], upper.words[1]])]);
        self.bounds.extend([IntSet::new(), upper]);
        let (next, parent) = (var, var);
        self.records.push(Record { mark, next, parent, class_size: 1, trailed_in: [0; 2] });
        (var, mark)
    }

    /// The bound of `event`, after making sure that its variable is one of these.
    #[inline]
    #[track_caller]
    pub(crate) fn checked(&self, Event(bound, mark): Event) -> Bound {
        let is_own = self.records.get(bound.var().index()).is_some_and(|own| own.mark == mark);
        assert!(is_own, "a variable was used with a store that it does not belong to");
        bound
    }

    #[inline(always)]
    pub(crate) fn bound<B: Bits>(&self, bound: Bound) -> &B {
        let head = &self.heads.as_flattened()[bound.index()];
        B::from_head(&head.words).unwrap_or_else(|| B::of(&self.bounds[bound.index()]))
    }

    pub(crate) fn is_int(&self, bound: Bound) -> bool {
        self.heads[bound.var().index()][0].is_int
    }

    /// A copy without the trail.
    pub(crate) fn snapshot(&self) -> Self {
        let (bounds, heads, slots) = (self.bounds.clone(), self.heads.clone(), self.slots.clone());
        let (records, names, width) = (self.records.clone(), self.names.clone(), self.width);
        Self { bounds, heads, records, slots, names, width, ..Self::default() }
    }
}
