//! Keeps undecided guards, and finds those that a change to the graph may have decided. Denied
//! constraints are kept in the same way.
//!
//! Aït-Kaci, Podelski and Smolka simplify every guard after every tell. Here a guard has *watches*,
//! each a node and an event, and is *woken* only when one of those events happens.
//!
//! - A guard must notice both entailment and disentailment, so it watches all that it lacks. The
//!   guard `x : a` has two watches: x gets any sort, and x is absorbed by another class.
//! - A denied constraint only has to notice entailment, so it is enough to watch one atom that it
//!   lacks. `not (x : a & y : b & z : c)` has two watches as well: y gets the sort b, and y is
//!   absorbed.
//!
//! Telling `x : c` wakes the guard, which is now disentailed, and leaves the negation alone.

use std::collections::BTreeSet;

use smallvec::{SmallVec, smallvec};

use super::graph::{Change, NodeIndex};
use super::{Answer, Atom};
use crate::base::Sort;

/// Something that can happen to a class.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    /// It is merged into another class.
    Absorbed,
    /// It gets this sort.
    Sort(u32),
    /// It gets any sort.
    SomeSort,
    /// It gets this feature.
    Feature(u32),
    /// Any of these happens.
    Anything,
}

impl Event {
    /// Its bit in a [`WatchSummary`]. Several sorts and features share one.
    fn bit(self) -> u32 {
        1 << match self {
            Self::Absorbed => 0,
            Self::SomeSort => 1,
            Self::Anything => 2,
            Self::Sort(symbol) | Self::Feature(symbol) => 3 + symbol % 29,
        }
    }
}

/// What may be watched at one node. Most changes are watched by nobody, and this shows it without a
/// search among the watches.
#[derive(Clone, Copy, Default)]
struct WatchSummary {
    watches: u32,
    /// The bits of the events that are watched. They are cleared only when no watch is left.
    events: u32,
}

pub(super) type Watch = (NodeIndex, Event);

type Watches = SmallVec<[Watch; 3]>;

/// The watches that a change sets off.
pub(super) fn set_off_by(change: &Change) -> Watches {
    use Event::*;
    match *change {
        Change::Named(_) | Change::Narrowed(..) => smallvec![],
        Change::Sorted(x, sort) => smallvec![(x, Sort(sort)), (x, SomeSort), (x, Anything)],
        Change::Extended(x, feature) => smallvec![(x, Feature(feature)), (x, Anything)],
        Change::Merged { loser, .. } => smallvec![(loser, Absorbed), (loser, Anything)],
    }
}

/// The watches of a guard that would make this change: the events that could entail or contradict
/// it. Changes to other classes, or to other features of this one, can do neither.
pub(super) fn watches_of_guard(change: &Change, first_local: NodeIndex) -> Watches {
    use Event::*;
    match *change {
        Change::Sorted(x, _) => smallvec![(x, SomeSort), (x, Absorbed)],
        Change::Extended(x, feature) => smallvec![(x, Feature(feature)), (x, Absorbed)],
        Change::Merged { loser, winner, .. } if loser < first_local => {
            smallvec![(loser, Anything), (winner, Anything)]
        }
        Change::Named(_) | Change::Narrowed(..) | Change::Merged { .. } => smallvec![],
    }
}

/// The watches of a denied constraint: one of these events must happen before all its `demands`
/// hold. Any one demand would do. With the middle one, demands that are met from first to last, or
/// from last to first, wake it only about log n times.
pub(super) fn watches_of_negation(demands: &[Atom]) -> Watches {
    use Event::*;
    match demands[demands.len() / 2] {
        Atom::Sort(x, sort) => smallvec![(x.number(), Sort(sort)), (x.number(), Absorbed)],
        Atom::Feature(x, f, _) => smallvec![(x.number(), Feature(f)), (x.number(), Absorbed)],
        Atom::Equal(x, y) => smallvec![(x.number(), Absorbed), (y.number(), Absorbed)],
        Atom::False => smallvec![],
    }
}

/// Given a watch of a negation: a watch that each guard has whose own change would set it off.
pub(super) fn as_watch_of_guard((x, event): Watch) -> Watch {
    match event {
        Event::Absorbed => (x, Event::Anything),
        Event::Sort(_) => (x, Event::SomeSort),
        _ => (x, event),
    }
}

/// A guard as it was last simplified.
#[derive(Clone)]
pub(super) struct Simplified {
    pub answer: Answer,
    /// Empty once the guard is decided.
    pub residue: Box<[Atom]>,
    pub watches: Box<[Watch]>,
}

impl Simplified {
    pub(super) fn decided(answer: Answer) -> Self {
        Self { answer, residue: Box::default(), watches: Box::default() }
    }
}

/// A state to return to.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub guards: usize,
    trail: usize,
}

#[derive(Clone, Default)]
pub(super) struct Waiting {
    guards: Vec<Simplified>,
    /// Each watch with the index of its guard, sorted so that the guards of one watch are a range.
    filed: BTreeSet<(Watch, u32)>,
    /// By node.
    summaries: Vec<WatchSummary>,
    /// The guards that were updated, each as it was before.
    trail: Vec<(usize, Simplified)>,
}

impl Waiting {
    pub(super) fn get(&self, guard: usize) -> &Simplified {
        &self.guards[guard]
    }

    pub(super) fn push(&mut self, simplified: Simplified) {
        self.guards.push(Simplified::decided(Answer::Undetermined));
        self.refile(self.guards.len() - 1, simplified);
    }

    pub(super) fn update(&mut self, guard: usize, simplified: Simplified) {
        let old = self.refile(guard, simplified);
        self.trail.push((guard, old));
    }

    /// The guards that `changes` wake, and those filed under one of `more`; oldest first.
    pub(super) fn woken(&self, changes: &[Change], more: &[Watch]) -> Vec<usize> {
        if self.filed.is_empty() {
            return Vec::new();
        }
        let mut watches = more.to_vec();
        for change in changes {
            if let Change::Sorted(x, _) | Change::Extended(x, _) | Change::Merged { loser: x, .. } =
                *change
                && let Some(summary) = self.summaries.get(x as usize).filter(|f| f.watches > 0)
            {
                let may_be_watched = |(_, event): &&Watch| summary.events & event.bit() != 0;
                watches.extend(set_off_by(change).iter().filter(may_be_watched));
            }
        }
        if watches.is_empty() {
            return Vec::new();
        }
        watches.order();
        watches.dedup();
        let filed = watches.iter().flat_map(|&w| self.filed.range((w, 0)..=(w, u32::MAX)));
        let mut guards: Vec<usize> = filed.map(|&(_, guard)| guard as usize).collect();
        guards.order();
        guards.dedup();
        guards
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { guards: self.guards.len(), trail: self.trail.len() }
    }

    /// Empties the trail, after which no earlier mark can be restored.
    pub(super) fn forget(&mut self) {
        self.trail.clear();
    }

    pub(super) fn restore(&mut self, mark: Mark) {
        for (guard, old) in self.trail.split_off(mark.trail).into_iter().rev() {
            self.refile(guard, old);
        }
        for guard in mark.guards..self.guards.len() {
            self.refile(guard, Simplified::decided(Answer::Undetermined));
        }
        self.guards.truncate(mark.guards);
    }

    /// Replaces a guard and its watches, and returns the old one.
    fn refile(&mut self, guard: usize, new: Simplified) -> Simplified {
        let old = std::mem::replace(&mut self.guards[guard], new);
        for &watch in &old.watches {
            let summary = &mut self.summaries[watch.0 as usize];
            summary.watches -= u32::from(self.filed.remove(&(watch, guard as u32)));
            if summary.watches == 0 {
                summary.events = 0;
            }
        }
        for &watch in &self.guards[guard].watches {
            let node = watch.0 as usize;
            self.summaries.resize(self.summaries.len().max(node + 1), WatchSummary::default());
            self.summaries[node].watches += u32::from(self.filed.insert((watch, guard as u32)));
            self.summaries[node].events |= watch.1.bit();
        }
        old
    }
}
