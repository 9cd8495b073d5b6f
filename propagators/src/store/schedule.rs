//! What is left to do on the way to a fixpoint.
//!
//! A propagator is *idle* at its fixpoint. It is *busy* while it is queued or running, and stays so
//! once it has *retired*, because it is entailed or has committed. A changed bound wakes the
//! propagators that wait for it, and then passes two queues: one for its edges, and one for the
//! `or`s. Those cost most, so they wait until nothing else is left, when many changes have become one.

use super::lists::Lists;
use super::queue::Queue;
use super::watches::Watch;
use crate::{Bound, Domains};

/// Propagators are numbered from 0, in the order in which they were added.
#[derive(Clone, Default)]
pub(super) struct Schedule {
    pub is_busy: Vec<bool>,
    /// What the `or`s wait for, and what the other propagators do.
    pub watches: Lists<Watch>,
    pub waiting: Lists<u32>,
    /// For each bound, the others with which it is in an exclusion.
    pub edges: Lists<Bound>,
    /// Changed bounds whose edges have not been followed, and those that the `or`s have not seen.
    pub unfollowed: BoundQueue,
    pub untested: BoundQueue,
    /// The `or`s that are queued, and the other propagators that are.
    pub woken: Vec<Watch>,
    pub awake: Queue,
    /// Whether there has ever been an edge or an `or`.
    pub follows: bool,
    /// Who has retired, in that order.
    retired: Vec<u32>,
    /// For each saved state, the lengths of `is_busy` and `retired`, and the marks of the lists.
    saved: Vec<(usize, usize, [usize; 3])>,
}

/// It has no bound twice.
#[derive(Clone, Default)]
pub(super) struct BoundQueue {
    pub queue: Queue,
    is_queued: Vec<bool>,
}

impl BoundQueue {
    #[inline(always)]
    pub fn push(&mut self, bound: Bound) {
        self.queue.extend(&[bound.0], &mut self.is_queued);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<Bound> {
        self.queue.pop().map(Bound).inspect(|bound| self.is_queued[bound.index()] = false)
    }
}

impl Schedule {
    pub fn grow_to(&mut self, bound_count: usize) {
        if self.untested.is_queued.len() < bound_count {
            for bounds in [&mut self.unfollowed, &mut self.untested] {
                bounds.is_queued.resize(bound_count, false);
                bounds.queue.allow(bound_count);
            }
        }
    }

    /// Adds an idle propagator that waits for nothing yet, and returns its number.
    pub fn add(&mut self) -> u32 {
        self.is_busy.push(false);
        self.awake.allow(self.is_busy.len());
        assert!(self.is_busy.len() <= 1 << 30, "a store has at most 2³⁰ propagators");
        self.is_busy.len() as u32 - 1
    }

    /// Takes in what has happened.
    #[inline(always)]
    pub fn notify(&mut self, domains: &mut Domains) {
        let (follows, is_busy) = (self.follows | domains.has_classes, &mut *self.is_busy);
        let (unfollowed, awake, waiting) = (&mut self.unfollowed, &mut self.awake, &self.waiting);
        domains.trail.take_events(|bound| {
            if follows {
                unfollowed.push(bound);
            }
            awake.extend(waiting.of(bound), is_busy);
        });
    }

    /// Ends the run of a busy propagator.
    #[inline(always)]
    pub fn finish(&mut self, id: usize, retires: bool) {
        self.is_busy[id] = retires;
        if retires {
            self.retired.push(id as u32);
        }
    }

    pub fn save(&mut self) {
        // What retired before the first saved state never returns.
        if self.saved.is_empty() && self.retired.len() > self.is_busy.len() / 32 {
            self.watches.retain(|watch| !self.is_busy[watch.id()]);
            self.waiting.retain(|&id| !self.is_busy[id as usize]);
            self.retired.clear();
        }
        let marks = [self.watches.save(), self.waiting.save(), self.edges.save()];
        self.saved.push((self.is_busy.len(), self.retired.len(), marks));
    }

    /// Returns to the last saved state, in which nothing was left to do.
    pub fn restore(&mut self) {
        let (added, retired, [watches, waiting, edges]) = self.saved.pop().expect("a saved state");
        let (is_busy, is_still_saved) = (&mut *self.is_busy, !self.saved.is_empty());
        self.retired.drain(retired..).for_each(|id| is_busy[id as usize] = false);
        std::iter::from_fn(|| self.awake.pop()).for_each(|id| is_busy[id as usize] = false);
        self.woken.drain(..).for_each(|watch| is_busy[watch.id()] = false);
        while self.unfollowed.pop().or_else(|| self.untested.pop()).is_some() {}
        self.watches.restore(watches, is_still_saved);
        self.waiting.restore(waiting, is_still_saved);
        self.edges.restore(edges, is_still_saved);
        self.is_busy.truncate(added);
    }
}
