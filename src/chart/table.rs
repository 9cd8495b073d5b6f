//! The chart as a tree grammar (Koller, Regneri and Thater 2008), stored as far as it is read.
//!
//! A *state* stands for some forms, usually all those of a set of fragments. Its *splits* are its
//! rules: each names a root fragment, and has a *part* for each state that goes below that root.
//! "Every yogi has a guru" has six states and seven splits:
//!
//! ```text
//! 0 -> every(1, 2) | a(3, 4)      1 -> yogi      3 -> guru      5 -> has
//! 2 -> a(3, 5)                    4 -> every(1, 5)
//! ```
//!
//! The splits of a state form a linked list. When a reader reaches its end, a [`Source`] is asked
//! for one more. So the first form of this chart costs a few splits, and never all of a large one.
//!
//! Invariant: every split in the table has a form, so a reader never meets a dead end.

use std::ops::Range;

use super::number::Count;
use crate::limits::{Budget, Stop};

/// No split, or no fragment.
pub(crate) const NONE: u32 = u32::MAX;
/// A split that has not been looked for yet.
const UNKNOWN: u32 = u32::MAX - 1;

/// A form of `state`, hung below a hole. That is `hole` itself if `choices` is 1. Otherwise it is
/// any of so many adjacent holes from `hole` on, and each choice makes a different form.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Part {
    pub hole: u32,
    pub choices: u32,
    pub state: u32,
}

/// A root fragment, and the parts below it.
#[derive(Clone)]
pub(crate) struct Split {
    pub root: u32,
    /// The next split of its state.
    next: u32,
    /// Positions in [`Table::parts`].
    pub parts: Range<u32>,
    /// Whether it is *rigid*, that is, has just one form. `None` until a walk has found out.
    pub rigid: Option<bool>,
}

/// The two ends of a state's list of splits.
#[derive(Clone, Copy)]
struct State {
    first: u32,
    last: u32,
}

#[derive(Default)]
pub(crate) struct Table {
    states: Vec<State>,
    pub splits: Vec<Split>,
    pub parts: Vec<Part>,
}

impl Table {
    pub(crate) fn add_state(&mut self, budget: &mut Budget) -> Result<u32, Stop> {
        budget.claim_entry::<State>(0)?;
        self.states.push(State { first: UNKNOWN, last: NONE });
        Ok(self.states.len() as u32 - 1)
    }

    /// Appends a split to those of `state`.
    pub(crate) fn add_split(
        &mut self,
        state: u32,
        root: u32,
        parts: &[Part],
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        budget.claim_entry::<Split>(2 * size_of_val(parts))?;
        if self.splits.len().max(self.parts.len() + parts.len()) >= UNKNOWN as usize {
            return Err(Stop::Memory);
        }
        let split = self.splits.len() as u32;
        *self.end_of(state) = split;
        self.states[state as usize].last = split;
        let parts = self.add_parts(parts);
        self.splits.push(Split { root, next: UNKNOWN, parts, rigid: None });
        Ok(())
    }

    pub(crate) fn add_parts(&mut self, parts: &[Part]) -> Range<u32> {
        self.parts.extend_from_slice(parts);
        (self.parts.len() - parts.len()) as u32..self.parts.len() as u32
    }

    /// Records that `state` has no further split.
    pub(crate) fn close(&mut self, state: u32) {
        *self.end_of(state) = NONE;
    }

    pub(crate) fn parts_of(&self, split: u32) -> &[Part] {
        let parts = &self.splits[split as usize].parts;
        &self.parts[parts.start as usize..parts.end as usize]
    }

    /// Whether `part` has just one form, if that is known.
    pub(crate) fn is_rigid(&self, part: &Part) -> Option<bool> {
        let first = self.splits.get(self.states[part.state as usize].first as usize)?;
        match first.next {
            UNKNOWN => None,
            NONE if part.choices == 1 => first.rigid,
            _ => Some(false),
        }
    }

    /// Drops all splits, and keeps only so many of the first states and parts.
    pub(crate) fn truncate(&mut self, states: usize, parts: usize) {
        self.states = vec![State { first: UNKNOWN, last: NONE }; states];
        (self.splits, self.parts) = (Vec::new(), self.parts[..parts].to_vec());
    }

    /// How many splits there are beyond one for each state.
    pub(crate) fn alternatives(&self) -> u64 {
        self.splits.len().saturating_sub(self.states.len()) as u64
    }

    /// The link at the end of the list of `state`.
    fn end_of(&mut self, state: u32) -> &mut u32 {
        match &mut self.states[state as usize] {
            State { first, last: NONE } => first,
            State { last, .. } => &mut self.splits[*last as usize].next,
        }
    }
}

/// What fills a table on demand.
pub(crate) trait Source: Send {
    /// Adds the next split of `state` to the table, or closes the state.
    fn extend(&mut self, table: &mut Table, budget: &mut Budget, state: u32) -> Result<(), Stop>;

    /// The number of forms of `state`.
    fn count(&mut self, budget: &mut Budget, state: u32) -> Result<Count, Stop>;

    /// How many splits it has visited without keeping them.
    fn splits_counted(&self) -> u64;

    /// Frees all that has been added since the start, if it can; no walk may be under way.
    fn forget(&mut self, _table: &mut Table, _budget: &mut Budget) {}
}

/// A table that grows as far as it is read.
pub(crate) struct Chart<S: ?Sized = dyn Source> {
    pub table: Table,
    pub budget: Budget,
    /// The parts of a whole form, as positions in [`Table::parts`]; `None` if there is no form.
    pub start: Option<Range<u32>>,
    /// If it has been filtered: whether it is known that no more forms could be left out.
    pub minimal: Option<bool>,
    pub source: S,
}

impl<S: Source + ?Sized> Chart<S> {
    pub(crate) fn has_form(&self) -> bool {
        self.start.is_some()
    }

    /// The first split of `state`. Every state has one.
    #[inline]
    pub(crate) fn first_split(&mut self, state: u32) -> Result<u32, Stop> {
        if self.table.states[state as usize].first == UNKNOWN {
            self.source.extend(&mut self.table, &mut self.budget, state)?;
        }
        Ok(self.table.states[state as usize].first)
    }

    /// The split of `state` after `split`, or [`NONE`].
    #[inline]
    pub(crate) fn next_split(&mut self, state: u32, split: u32) -> Result<u32, Stop> {
        if self.table.splits[split as usize].next == UNKNOWN {
            self.source.extend(&mut self.table, &mut self.budget, state)?;
        }
        Ok(self.table.splits[split as usize].next)
    }

    /// Fills the chart from the states `tops` down, and visits each state with its splits, after
    /// all states that those lead to. Returns `false` if it finds more than `most_splits`.
    pub(crate) fn bottom_up(
        &mut self,
        tops: impl Iterator<Item = u32>,
        most_splits: usize,
        mut visit: impl FnMut(&Table, &mut Budget, u32, &[u32]) -> Result<(), Stop>,
    ) -> Result<bool, Stop> {
        let (mut is_done, mut splits, mut visited) = (Vec::new(), Vec::new(), 0);
        // A state comes twice: first to put its parts on the stack, and then to be visited.
        let mut stack = Vec::from_iter(tops.map(|state| (state, false)));
        while let Some((state, is_ready)) = stack.pop() {
            is_done.resize(self.table.states.len(), false);
            if is_done[state as usize] {
                continue;
            }
            splits.clear();
            let mut split = self.first_split(state)?;
            while split != NONE {
                splits.push(split);
                if visited + splits.len() > most_splits {
                    return Ok(false);
                }
                self.budget.spend(4 * self.table.parts_of(split).len())?;
                split = self.next_split(state, split)?;
            }
            if is_ready {
                (is_done[state as usize], visited) = (true, visited + splits.len());
                visit(&self.table, &mut self.budget, state, &splits)?;
            } else {
                stack.push((state, true));
                let parts = splits.iter().flat_map(|&split| self.table.parts_of(split));
                stack.extend(parts.map(|part| (part.state, false)));
            }
        }
        Ok(true)
    }

    /// Runs `task` for at most `work` steps; `None` if they do not suffice.
    pub(crate) fn attempt<T>(
        &mut self,
        work: u64,
        task: impl FnOnce(&mut Self) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        self.budget.allow(work);
        let result = task(self);
        self.budget.allow(u64::MAX);
        match result {
            Err(Stop::Limit) => Ok(None),
            result => result.map(Some),
        }
    }

    /// The number of all forms.
    pub(crate) fn total(&mut self) -> Result<Count, Stop> {
        self.start.clone().map_or(Ok(Count::ZERO), |parts| self.count(parts))
    }

    /// The number of forms of the parts at these positions, together.
    pub(crate) fn count(&mut self, parts: Range<u32>) -> Result<Count, Stop> {
        let mut product = Count::ONE;
        for index in parts {
            let Part { choices, state, .. } = self.table.parts[index as usize];
            let forms = self.source.count(&mut self.budget, state)?;
            product = &product * &(&forms * &choices.into());
            self.budget.spend(1 + product.heap_bytes() / 8)?;
        }
        Ok(product)
    }
}
