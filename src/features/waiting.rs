//! Simplified guards, filed under the changes to the graph that can affect them.

use std::collections::BTreeSet;

use smallvec::{SmallVec, smallvec};

use super::graph::{Change, Node};
use super::{Answer, Atom};

/// Something that can happen to a class.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Event {
    Absorbed,
    Sort(u32),
    SomeSort,
    Feature(u32),
    Anything,
}

impl Event {
    /// Its bit in a [`Filter`]. Several sorts and features share one.
    fn bit(self) -> u32 {
        1 << match self {
            Self::Absorbed => 0,
            Self::SomeSort => 1,
            Self::Anything => 2,
            Self::Sort(symbol) | Self::Feature(symbol) => 3 + symbol % 29,
        }
    }
}

/// What is watched at one node, roughly, so that most changes need no search.
#[derive(Clone, Copy, Default)]
struct Filter {
    watches: u32,
    /// The bits of all events that were watched since there last was none.
    events: u32,
}

pub(super) type Watch = (Node, Event);

type Watches = SmallVec<[Watch; 3]>;

/// The watches that a change sets off.
pub(super) fn set_off_by(change: &Change) -> Watches {
    use Event::*;
    match *change {
        Change::Named(_) => smallvec![],
        Change::Sorted(x, sort) => smallvec![(x, Sort(sort)), (x, SomeSort), (x, Anything)],
        Change::Extended(x, feature) => smallvec![(x, Feature(feature)), (x, Anything)],
        Change::Merged { loser, .. } => smallvec![(loser, Absorbed), (loser, Anything)],
    }
}

/// What could entail or contradict a change that a guard would make. Changes to different
/// classes, or to different features of one, do not interact.
pub(super) fn threats_to(change: &Change, first_local: Node) -> Watches {
    use Event::*;
    match *change {
        Change::Sorted(x, _) => smallvec![(x, SomeSort), (x, Absorbed)],
        Change::Extended(x, feature) => smallvec![(x, Feature(feature)), (x, Absorbed)],
        Change::Merged { loser, winner, .. } if loser < first_local => {
            smallvec![(loser, Anything), (winner, Anything)]
        }
        Change::Named(_) | Change::Merged { .. } => smallvec![],
    }
}

/// Events one of which must happen before all of `demands` hold. Any one demand will do; the
/// middle one is woken seldom if they are met in their order, or against it.
pub(super) fn needed_for(demands: &[Atom]) -> Watches {
    use Event::*;
    match demands[demands.len() / 2] {
        Atom::Sort(x, sort) => smallvec![(x.number(), Sort(sort)), (x.number(), Absorbed)],
        Atom::Feature(x, f, _) => smallvec![(x.number(), Feature(f)), (x.number(), Absorbed)],
        Atom::Equal(x, y) => smallvec![(x.number(), Absorbed), (y.number(), Absorbed)],
        Atom::False => smallvec![],
    }
}

/// Where the guards are filed that would, if supposed, set off a watch of [`needed_for`].
pub(super) fn supposed_at((x, event): Watch) -> Watch {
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
    filed: BTreeSet<(Watch, u32)>,
    filters: Vec<Filter>,
    trail: Vec<(usize, Simplified)>,
}

impl Waiting {
    pub(super) fn get(&self, guard: usize) -> &Simplified {
        &self.guards[guard]
    }

    pub(super) fn is_idle(&self) -> bool {
        self.filed.is_empty()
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
        if self.is_idle() {
            return Vec::new();
        }
        let mut watches = more.to_vec();
        for change in changes {
            if let Change::Sorted(x, _) | Change::Extended(x, _) | Change::Merged { loser: x, .. } =
                *change
                && let Some(filter) = self.filters.get(x as usize).filter(|f| f.watches > 0)
            {
                let may_be_watched = |(_, event): &&Watch| filter.events & event.bit() != 0;
                watches.extend(set_off_by(change).iter().filter(may_be_watched));
            }
        }
        if watches.is_empty() {
            return Vec::new();
        }
        watches.sort_unstable();
        watches.dedup();
        let filed = watches.iter().flat_map(|&w| self.filed.range((w, 0)..=(w, u32::MAX)));
        let mut guards: Vec<usize> = filed.map(|&(_, guard)| guard as usize).collect();
        guards.sort_unstable();
        guards.dedup();
        guards
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { guards: self.guards.len(), trail: self.trail.len() }
    }

    /// Gives up all marks.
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

    fn refile(&mut self, guard: usize, new: Simplified) -> Simplified {
        let old = std::mem::replace(&mut self.guards[guard], new);
        for &watch in &old.watches {
            let filter = &mut self.filters[watch.0 as usize];
            filter.watches -= u32::from(self.filed.remove(&(watch, guard as u32)));
            if filter.watches == 0 {
                filter.events = 0;
            }
        }
        for &watch in &self.guards[guard].watches {
            let node = watch.0 as usize;
            self.filters.resize(self.filters.len().max(node + 1), Filter::default());
            self.filters[node].watches += u32::from(self.filed.insert((watch, guard as u32)));
            self.filters[node].events |= watch.1.bit();
        }
        old
    }
}
