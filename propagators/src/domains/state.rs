//! What is kept for each variable.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::memory::Slot;
use super::size::Size;
use super::trail::Trail;
use crate::intset::{Bits, IntSet};
use crate::variable::{Bound, Event, Mark, Marker, Var};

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
    pub(super) bounds: Vec<IntSet>,
    /// The first word of each bound again. Packed this closely, those of a store that needs no
    /// other words stay in the processor's cache.
    pub(super) first_words: Vec<u64>,
    /// By [`Var`]: the sizes of a set, or the extremes of an integer, once it is measured.
    pub(super) sizes: Vec<Size>,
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

#[derive(Clone)]
pub(super) struct Record {
    pub mark: Mark,
    pub is_int: bool,
    /// The next on the ring of equal variables.
    pub next: Var,
    /// Its parent in the union-find tree of equal variables, and how many the tree below it has.
    pub parent: Var,
    pub class_size: u32,
    /// For each bound, the period in which its `rest` was last put on the trail.
    pub rest_trailed_in: [u64; 2],
}

impl Domains {
    pub(crate) fn add(&mut self, upper: IntSet, is_int: bool) -> (Var, Mark) {
        assert!(self.records.len() < 1 << 31, "a store has at most 2³¹ variables");
        let (var, mark) = (Var(self.records.len() as u32), self.marker.0);
        self.width = self.width.max(upper.width());
        self.first_words.extend([0, upper.words[0]]);
        self.bounds.extend([IntSet::new(), upper]);
        self.sizes.push(Size::UNKNOWN);
        let (next, parent, class_size, rest_trailed_in) = (var, var, 1, [0; 2]);
        self.records.push(Record { mark, is_int, next, parent, class_size, rest_trailed_in });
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
        B::select(&self.bounds, &self.first_words, bound.index())
    }

    pub(crate) fn bound_count(&self) -> usize {
        self.bounds.len()
    }

    /// A copy without the trail.
    pub(crate) fn snapshot(&self) -> Self {
        let (bounds, first_words) = (self.bounds.clone(), self.first_words.clone());
        let (sizes, records, slots) =
            (self.sizes.clone(), self.records.clone(), self.slots.clone());
        let (names, width) = (self.names.clone(), self.width);
        Self { bounds, first_words, sizes, records, slots, names, width, ..Self::default() }
    }
}
