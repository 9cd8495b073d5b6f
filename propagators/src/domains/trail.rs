//! The trail: old values, from which an earlier state is restored.
//!
//! Its changes are also the events by which the store wakes propagators, so a change is noted only
//! once. While no state is saved, they are dropped when the store has seen them.

use super::memory::Slot;
use super::state::Head;
use crate::{Bound, Domains, IntSet, Var};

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

/// The head of a bound, as it was.
#[derive(Clone, Copy)]
pub(crate) struct Change {
    pub bound: Bound,
    limit: i32,
    words: [u64; 2],
}

/// The rarer kinds of old values.
#[derive(Clone)]
pub(super) enum Undo {
    Whole(Bound, IntSet),
    /// The class of this root was a class of its own.
    Merge(Var),
    State(usize, Slot),
}

impl Trail {
    pub fn bytes(&self) -> usize {
        self.changes.len() * size_of::<Change>() + self.other_bytes
    }

    pub fn has_events(&self) -> bool {
        self.seen < self.changes.len()
    }

    /// Shows each changed bound that the store has not seen.
    #[inline(always)]
    pub fn take_events(&mut self, mut show: impl FnMut(Bound)) {
        for change in &self.changes[self.seen..] {
            show(change.bound);
        }
        self.seen = if self.saved.is_empty() { 0 } else { self.changes.len() };
        self.changes.truncate(self.seen);
    }

    /// Before the first saved state, nothing will ever be undone.
    pub(super) fn remember(&mut self, undo: Undo, heap_bytes: usize) {
        if !self.saved.is_empty() {
            self.others.push(undo);
            self.other_bytes += size_of::<Undo>() + heap_bytes;
        }
    }

    pub fn save(&mut self) {
        self.saved.push([self.changes.len(), self.others.len(), self.other_bytes]);
        self.period += 1;
    }
}

impl Domains {
    /// Puts the head of `bound` on the trail, which is also an event, and lets it be changed.
    #[inline(always)]
    pub(super) fn change(&mut self, bound: Bound) -> &mut Head {
        let head = &mut self.heads.as_flattened_mut()[bound.index()];
        self.trail.changes.push(Change { bound, limit: head.limit, words: head.words });
        head
    }

    /// A whole bound may be large, so it goes on the trail only once between two saves or restores.
    pub(super) fn keep_whole(&mut self, bound: Bound) {
        let last = &mut self.records[bound.var().index()].trailed_in[bound.index() % 2];
        if self.width > 2 && std::mem::replace(last, self.trail.period) != self.trail.period {
            let old = &self.bounds[bound.index()];
            let bytes = old.rest.as_ref().map_or(0, |rest| rest.bytes());
            self.trail.remember(Undo::Whole(bound, old.clone()), bytes);
        }
    }

    /// The heads come last, since a bound may have changed before the store was wide.
    pub(crate) fn restore(&mut self) {
        let saved = self.trail.saved.pop();
        let [changes, others, bytes] = saved.expect("there is no saved state to restore");
        while self.trail.others.len() > others {
            match self.trail.others.pop().expect("an old value") {
                Undo::Whole(bound, old) => self.bounds[bound.index()] = old,
                Undo::Merge(root) => self.unmerge(root),
                Undo::State(index, slot) => self.slots[index] = slot,
            }
        }
        let Self { trail, bounds, heads, .. } = self;
        let (bounds, heads) = (bounds.as_mut_slice(), heads.as_flattened_mut());
        for Change { bound, limit, words } in trail.changes.drain(changes..).rev() {
            bounds[bound.index()].words[..2].copy_from_slice(&words);
            (heads[bound.index()].words, heads[bound.index()].limit) = (words, limit);
        }
        (trail.seen, trail.other_bytes) = (trail.seen.min(changes), bytes);
        trail.period += 1;
    }
}
