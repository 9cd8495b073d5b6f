//! The splits of the sets that the filter meets, each worked out once.
//!
//! The filter comes to one set many times, with different annotations and forbidden splits. So sets
//! are numbered here, and a split is a root with the numbers of its parts.

use std::ops::Range;

use hashbrown::HashMap;

use super::moves::Moves;
use crate::base::Sort;
use crate::chart::cut::Components;
use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::chart::splits::Splits;
use crate::chart::table::Part;
use crate::limits::{Budget, Stop};

/// As a last root: all splits are wanted.
pub(super) const ALL_ROOTS: usize = usize::MAX - 1;

#[derive(Clone, Copy)]
pub(super) struct Split {
    pub root: u32,
    /// Where its parts start and end in [`SplitCache::parts`].
    parts: (u32, u32),
    /// Whether its root is movable, and each hole has exactly one part.
    pub can_swap: bool,
    /// Whether the set may have other splits with this root.
    pub shares_root: bool,
}

struct Entry<W> {
    set: Set<W>,
    /// Positions in [`SplitCache::splits`], by ascending root.
    splits: Range<u32>,
    /// The first root whose splits are not listed yet.
    unlisted: usize,
}

pub(super) struct SplitCache<W> {
    numbers: HashMap<Set<W>, u32>,
    entries: Vec<Entry<W>>,
    splits: Vec<Split>,
    /// The `state` of each is the number of a set.
    parts: Vec<Part>,
}

impl<W: Words> SplitCache<W> {
    pub(super) fn new() -> Self {
        let (numbers, entries, splits, parts) = Default::default();
        Self { numbers, entries, splits, parts }
    }

    /// The number of `set`, which it gets now if it is new.
    #[inline]
    pub(super) fn number(&mut self, set: &Set<W>, budget: &mut Budget) -> Result<u32, Stop> {
        if let Some(&number) = self.numbers.get(set) {
            return Ok(number);
        }
        budget.claim_entry::<(Set<W>, u32, Entry<W>)>(2 * set.heap_bytes())?;
        let number = u32::try_from(self.entries.len()).map_err(|_| Stop::Memory)?;
        self.numbers.insert(set.clone(), number);
        self.entries.push(Entry { set: set.clone(), splits: 0..0, unlisted: 0 });
        Ok(number)
    }

    #[inline]
    pub(super) fn set(&self, number: u32) -> &Set<W> {
        &self.entries[number as usize].set
    }

    /// The splits of a set that have been listed. Listing more leaves these in their positions.
    #[inline]
    pub(super) fn splits(&self, number: u32) -> &[Split] {
        let splits = &self.entries[number as usize].splits;
        &self.splits[splits.start as usize..splits.end as usize]
    }

    /// The parts of `split`, the smallest first.
    #[inline]
    pub(super) fn parts(&self, split: Split) -> &[Part] {
        &self.parts[split.parts.0 as usize..split.parts.1 as usize]
    }

    /// The hole of `split` below which `fragment` lies, which must not be its root.
    #[inline]
    pub(super) fn hole_of(&self, split: Split, fragment: usize) -> usize {
        let mut parts = self.parts(split).iter().rev();
        let part = parts.find(|part| self.set(part.state).contains(fragment));
        part.expect("each fragment but the root is in a part").hole as usize
    }

    /// The hole at which two splits with one root differ, if both can swap and there is only one.
    #[inline]
    pub(super) fn only_difference(&self, one: Split, other: Split) -> Option<usize> {
        let mut differing = self.parts(one).iter().filter(|part| !self.parts(other).contains(part));
        let hole = differing.next()?.hole as usize;
        (one.can_swap && other.can_swap && differing.next().is_none()).then_some(hole)
    }

    /// Lists the splits of a set, at least as far as `last_root`.
    #[inline]
    pub(super) fn list(
        &mut self,
        (graph, moves): (&GraphIndex<W>, &Moves<W>),
        number: u32,
        last_root: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        match self.entries[number as usize].unlisted {
            unlisted if last_root < unlisted => Ok(()),
            0 => self.list_anew((graph, moves), number, last_root, budget),
            _ => self.list_anew((graph, moves), number, ALL_ROOTS, budget),
        }
    }

    fn list_anew(
        &mut self,
        (graph, moves): (&GraphIndex<W>, &Moves<W>),
        number: u32,
        last_root: usize,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let (first, mut parts) = (self.splits.len() as u32, Components::new());
        let (mut splits, mut unlisted) = (Splits::new(graph, self.set(number).clone()), usize::MAX);
        while let Some(root) = splits.next(graph, budget, &mut parts)? {
            if root > last_root {
                unlisted = root;
                break;
            }
            parts.order_by_key(|part| part.set.len());
            let start = self.parts.len();
            for part in &parts {
                let state = self.number(&part.set, budget)?;
                self.parts.push(Part { hole: part.hole, choices: part.choices, state });
            }
            self.add((graph, moves), root, start, splits.is_assigning(), budget)?;
        }
        let entry = &mut self.entries[number as usize];
        (entry.splits, entry.unlisted) = (first..self.splits.len() as u32, unlisted);
        Ok(())
    }

    /// Adds the split of `root` whose parts are the last ones, from `start` on.
    ///
    /// In a graph that is not normal, a part may have a choice of holes. Where the rules can tell
    /// those apart, each way to choose becomes a split of its own.
    fn add(
        &mut self,
        (graph, moves): (&GraphIndex<W>, &Moves<W>),
        root: usize,
        start: usize,
        shares_root: bool,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let arity = self.parts.len() - start;
        let may_swap = moves.movable.contains(root)
            && !moves.in_plug_literals.contains(root)
            && arity == graph.fragments[root].holes.len();
        let matters = |part: &Part| {
            let holes = part.hole as usize..(part.hole + part.choices) as usize;
            part.choices > 1 && (may_swap || !moves.swaps.flow_alike(holes))
        };
        if !self.parts[start..].iter().any(matters) {
            return self.push(root, start, may_swap, shares_root, budget);
        }
        let mut agenda = vec![self.parts.split_off(start)];
        while let Some(mut parts) = agenda.pop() {
            budget.spend(arity)?;
            if let Some(open) = parts.iter().position(matters) {
                let Part { hole, choices, state } = parts[open];
                budget.has_room(agenda.len() * size_of_val(&parts[..]))?;
                parts[open] = Part { hole: hole + 1, choices: choices - 1, state };
                agenda.push(parts.clone());
                parts[open] = Part { hole, choices: 1, state };
                agenda.push(parts);
            } else {
                self.parts.extend(parts);
                self.push(root, self.parts.len() - arity, may_swap, true, budget)?;
            }
        }
        Ok(())
    }

    #[inline]
    fn push(
        &mut self,
        root: usize,
        start: usize,
        may_swap: bool,
        shares_root: bool,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let parts = &self.parts[start..];
        budget.claim_entry::<Split>(2 * size_of_val(parts))?;
        let is_alone = |(at, part): (usize, &Part)| parts[..at].iter().all(|p| p.hole != part.hole);
        let can_swap = may_swap && parts.iter().enumerate().all(is_alone);
        let end = u32::try_from(self.parts.len().max(self.splits.len())).map_err(|_| Stop::Memory);
        let parts = (start as u32, end.map(|_| self.parts.len() as u32)?);
        self.splits.push(Split { root: root as u32, parts, can_swap, shares_root });
        Ok(())
    }
}
