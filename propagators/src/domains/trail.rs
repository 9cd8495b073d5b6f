//! The trail: old values, from which an earlier state is restored.
//!
//! Its changes are also the events by which the store wakes propagators, so a change is noted only
//! once. While no state is saved, they are dropped when the store has seen them.

use std::sync::Arc;

use super::memory::Slot;
use super::size::Size;
use super::state::Domains;
use crate::intset::Rest;
use crate::variable::{Bound, Var};

#[derive(Clone, Default)]
pub(crate) struct Trail {
    pub changes: Vec<Change>,
    /// How many of the changes the store has seen.
    seen: usize,
    others: Vec<Undo>,
    /// What the trail holds besides its changes.
    other_bytes: usize,
    /// For each saved state, the lengths of `changes` and `others`, and `other_bytes`.
    saved: Vec<[usize; 3]>,
    /// Counts the saves and restores.
    pub period: u64,
}

/// Two words of a bound from the `first` on, and the size of its variable, as they were.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub bound: Bound,
    pub first: u32,
    pub words: [u64; 2],
    pub size: Size,
}

/// The rarer kinds of old values.
#[derive(Clone)]
pub(super) enum Undo {
    Rest(Bound, Option<Arc<Rest>>),
    /// The class of this root was a class of its own.
    Merge(Var),
    State(usize, Slot),
}

impl Trail {
    #[inline]
    pub fn bytes(&self) -> usize {
        self.changes.len() * size_of::<Change>() + self.other_bytes
    }

    /// Shows each changed bound that the store has not seen.
    #[inline(always)]
    pub fn take_events(&mut self, show: impl FnMut(Bound)) {
        self.changes[self.seen..].iter().map(|change| change.bound).for_each(show);
        self.changes.truncate(if self.saved.is_empty() { 0 } else { usize::MAX });
        self.seen = self.changes.len();
    }

    /// Before the first saved state, nothing will ever be undone.
    pub(super) fn remember(&mut self, undo: Undo, heap_bytes: usize) {
        if !self.saved.is_empty() {
            self.others.push(undo);
            self.other_bytes += size_of::<Undo>() + heap_bytes;
        }
    }

    #[inline]
    pub fn save(&mut self) {
        self.saved.push([self.changes.len(), self.others.len(), self.other_bytes]);
        self.period += 1;
    }
}

impl Domains {
    /// A `rest` may be large, so it goes on the trail only once between two saves or restores.
    pub(super) fn replace_rest(&mut self, bound: Bound, rest: Option<Arc<Rest>>) {
        let old = std::mem::replace(&mut self.bounds[bound.index()].rest, rest);
        let last = &mut self.records[bound.var().index()].rest_trailed_in[bound.index() % 2];
        if std::mem::replace(last, self.trail.period) != self.trail.period {
            let bytes = old.as_deref().map_or(0, Rest::bytes);
            self.trail.remember(Undo::Rest(bound, old), bytes);
        }
    }

    pub(crate) fn restore(&mut self) {
        let trail = &mut self.trail;
        let [changes, others, bytes] =
            trail.saved.pop().expect("there is no saved state to restore");
        let (bounds, first_words, sizes) =
            (&mut *self.bounds, &mut *self.first_words, &mut *self.sizes);
        for &Change { bound, first, words, size } in trail.changes[changes..].iter().rev() {
            let all = &mut bounds[bound.index()].words;
            all[first as usize & 6..][..2].copy_from_slice(&words);
            (first_words[bound.index()], sizes[bound.var().index()]) = (all[0], size);
        }
        trail.changes.truncate(changes);
        (trail.seen, trail.other_bytes) = (trail.seen.min(changes), bytes);
        trail.period += 1;
        while self.trail.others.len() > others
            && let Some(undo) = self.trail.others.pop()
        {
            match undo {
                Undo::Rest(bound, rest) => self.bounds[bound.index()].rest = rest,
                Undo::Merge(root) => self.unmerge(root),
                Undo::State(index, slot) => self.slots[index] = slot,
            }
        }
    }
}
