//! Counting a block that is no bridge: one with cycles, or with a literal.
//!
//! The terms are those of [`blocks`](super::blocks). Such a block cannot be taken apart at one
//! fragment, so this is the sum over [`Splits`] again, but only over the block's own fragments, its
//! *members*. The rest of the graph hangs off single members, and has been counted already. It
//! matters only as a chain: so many fragments that must stand somewhere above that member.
//!
//! The forms are counted from the bottom up. In a form of some members, each fragment of a chain
//! either *stays* within that subtree, or *rises* out of it, to be placed further up. Those that
//! rise are interleaved into one path, and from then on it is of no interest whose chain each came
//! from. So the result for a set of members is one list: its forms by how many fragments rise. For
//! each split, the lists of the parts are interleaved with the chain of the root. Then any number
//! of the lowest fragments stay, directly above the root, and the others rise on.
//!
//! In "Kim read a book and left", both `proper` and `and` have a link to each verb, which closes a
//! cycle of four members. The quantifier `a` hangs off `read`, as a chain of length 1.
//!
//! | set | root | interleaved | after some stay | `a` can stay above |
//! | --- | --- | --- | --- | --- |
//! | {left} | left | `[1]` | `[1]` | |
//! | {read} | read | `[0, 1]` | `[1, 1]` | read |
//! | {and, read, left} | and | `[1, 1]` | `[2, 1]` | read, and |
//! | all four | proper | `[2, 1]` | `[3, 1]` | read, and, proper |
//!
//! In the end nothing may rise, so there are 3 forms. That is all that the trunk must tell. Any
//! other block must also tell how many fragments stand above its anchor, so a set with the anchor
//! has a *row*, one such list, for each number of them. With the anchor `left`, one form has 2
//! above it and two forms have 3, and the block hands on the chains `[0, 0, 1, 2]`.

use std::rc::Rc;

use hashbrown::HashMap;
use smallvec::{SmallVec, smallvec};

use super::chain::Chains;
use super::declined::Declined;
use crate::chart::cut::Components;
use crate::chart::index::GraphIndex;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::splits::Splits;
use crate::limits::Budget;

/// The most members of a block, which bounds the recursion. With an anchor the fragments of their
/// chains count too, since the lists then grow with the square of that number.
const MAX_FRAGMENTS: usize = 300;

/// Entry `[d][k]` counts the forms in which d fragments stay above the anchor, and k more rise.
/// Without the anchor there is only the row 0.
type Rows = SmallVec<[Chains; 1]>;

pub(super) struct Cycle<'a, W> {
    pub graph: &'a GraphIndex<W>,
    pub budget: &'a mut Budget,
    /// `None` for the trunk.
    pub anchor: Option<usize>,
    /// For each member but the anchor, the chains of all that hangs off it.
    pub chains: &'a [Chains],
    /// Whether this block is the one that fills a hole of an MRS.
    pub fills: &'a dyn Fn(usize) -> bool,
    pub known: HashMap<Set<W>, Rc<Rows>>,
    /// Counts the splits that are visited.
    pub splits: &'a mut u64,
}

impl<W: Words> Cycle<'_, W> {
    /// The chains above the anchor of the block with these `members`. For the trunk, all forms are
    /// entered at length 0.
    pub(super) fn count(mut self, members: &Set<W>) -> Result<Chains, Declined> {
        let graph = self.graph;
        if let Some(anchor) = self.anchor {
            let others = members.iter().filter(|&member| member != anchor);
            let size: usize = others.map(|member| self.chains[member].0.len().max(1)).sum();
            // Whatever is later interleaved above the anchor could break a qeq that leads to it.
            if size > MAX_FRAGMENTS || graph.fragments[anchor].qeq_parents.meets(members) {
                return Err(Declined::Inapplicable);
            }
        } else if members.len() > MAX_FRAGMENTS {
            return Err(Declined::Inapplicable);
        }
        if graph.mrs_holes.is_some() {
            let parts: Components<W> = graph.components(members.clone()).collect();
            if parts.len() > 1 || self.has_surplus(members) {
                return self.rule_out(&parts).map(|()| Chains::none());
            }
        }
        let nothing_rises = |row: &Chains| row.0.first().cloned().unwrap_or(Count::ZERO);
        Ok(Chains(self.rows(members)?.iter().map(nothing_rises).collect()))
    }

    /// The forms of some members, each fragment of whose chains has stayed or rises.
    fn rows(&mut self, set: &Set<W>) -> Result<Rc<Rows>, Declined> {
        if let Some(known) = self.known.get(set) {
            return Ok(Rc::clone(known));
        }
        let (graph, mut splits, mut parts) = (self.graph, self.splits_of(set), Components::new());
        // A literal may say what plugs the hole above the set, which is then *tagged* with that
        // hole. `may_plug` has the forms whose root it allows there.
        let (mut sum, mut may_plug): (Rows, Rows) = Default::default();
        while let Some(root) = self.next_split(&mut splits, &mut parts)? {
            self.add_split(&mut sum, root, &parts)?;
            if set.tag().is_some() && graph.tag_allows(set, Some(root)) {
                self.add_split(&mut may_plug, root, &parts)?;
            }
        }
        sum.resize(sum.len().max(1), Chains::none());
        if self.has_anchor(set) {
            stay_above_anchor(&mut sum);
        } else {
            // Letting the lowest stay is like placing the root anywhere in the chain.
            sum[0].anchor_above();
        }
        if set.tag().is_some() {
            // The tagged hole is plugged by a fragment that stays, or else by the root itself.
            let some_stay = sum[0].0.get(1..).filter(|_| graph.tag_allows(set, None));
            may_plug.resize(1, Chains::none());
            may_plug[0].add(some_stay.unwrap_or_default());
            sum = may_plug;
        }
        let bytes: usize = sum.iter().map(|row| size_of::<Chains>() + row.heap_bytes()).sum();
        self.budget.spend(bytes / 32)?;
        self.budget.claim_entry::<(Set<W>, Rc<Rows>)>(set.heap_bytes() + 2 * bytes)?;
        Ok(Rc::clone(self.known.entry(set.clone()).or_insert(Rc::new(sum))))
    }

    /// Stands before the splits of some members.
    pub(super) fn splits_of(&self, set: &Set<W>) -> Splits<W> {
        let mut splits = Splits::new(self.graph, set.clone());
        // A qeq to the anchor comes from another block; `plug` keeps the way there transparent.
        self.anchor.inspect(|&anchor| splits.awaited.remove(anchor));
        splits
    }

    /// The root of the next of these `splits`. Its parts are put in `parts`.
    pub(super) fn next_split(
        &mut self,
        splits: &mut Splits<W>,
        parts: &mut Components<W>,
    ) -> Result<Option<usize>, Declined> {
        while let Some(root) = splits.next_free(self.graph, self.budget, parts)? {
            *self.splits += 1;
            self.budget.spend(self.graph.literals.len())?;
            if (self.graph.mrs_holes.is_none() || self.plug(splits, root, parts)?)
                && self.graph.allows_relations(root, parts)
            {
                return Ok(Some(root));
            }
        }
        Ok(None)
    }

    /// Adds the forms of one split to `sum`, by how many fragments stand above its root.
    fn add_split(
        &mut self,
        sum: &mut Rows,
        root: usize,
        parts: &Components<W>,
    ) -> Result<(), Declined> {
        let mut above = match self.anchor == Some(root) {
            true => Chains::unit(),
            false => self.chains[root].clone(),
        };
        // The part with the anchor is interleaved last, row by row. Without one, any part will do.
        let anchored = parts.iter().position(|part| self.has_anchor(&part.set));
        let (last, mut last_rows) = (anchored.unwrap_or(0), None);
        for (index, part) in parts.iter().enumerate() {
            let rows = self.rows(&part.set)?;
            above.scale(&part.choices.into());
            if index == last {
                last_rows = Some(rows);
            } else {
                let so_far = std::mem::replace(&mut above, Chains::none());
                above.add_shuffle(&so_far, &rows[0], self.budget)?;
            }
        }
        let alone: Rows = smallvec![Chains::unit()];
        let (rows, extra) = (last_rows.as_deref().unwrap_or(&alone), anchored.map_or(0, |_| 1));
        sum.resize(sum.len().max(rows.len() + extra), Chains::none());
        for (total, row) in sum[extra..].iter_mut().zip(rows) {
            total.add_shuffle(row, &above, self.budget)?;
        }
        Ok(())
    }

    /// Plugs those holes of `root` that this block fills; `false` if there is no such form. It
    /// declines if parts could share a hole, or if the path to the anchor, which is interleaved
    /// with others later, would lead through a hole that is not transparent.
    fn plug(
        &self,
        of: &Splits<W>,
        root: usize,
        parts: &mut Components<W>,
    ) -> Result<bool, Declined> {
        let wanted = self.holes(root).count();
        if parts.len() > wanted {
            return self.rule_out(parts).map(|()| false);
        } else if parts.len() < wanted || !of.plug_one_each(self.graph, self.holes(root), parts) {
            return Ok(false);
        }
        match parts.iter().find(|part| self.has_anchor(&part.set)) {
            Some(part) if !self.graph.is_transparent(part.hole as usize) => {
                Err(Declined::Inapplicable)
            }
            _ => Ok(true),
        }
    }

    /// Shows that `parts`, which are too many, have no form together; or declines. A part with a
    /// surplus needs other fragments for one of its holes. That is impossible if each of those
    /// holes has a link into the part itself. Otherwise an open hole is what has to be settled.
    fn rule_out(&self, parts: &Components<W>) -> Result<(), Declined> {
        let is_open = |&member: &usize| self.graph.open_holes(member).any(self.fills);
        let mut declined = Declined::Inapplicable;
        for part in parts.iter().filter(|part| self.has_surplus(&part.set)) {
            let Some(open) = part.set.iter().find(is_open) else { return Ok(()) };
            declined = Declined::Loose(open);
        }
        Err(declined)
    }

    /// Whether `members` have more holes for this block to fill than they can fill themselves.
    fn has_surplus(&self, members: &Set<W>) -> bool {
        members.iter().map(|member| self.holes(member).count()).sum::<usize>() >= members.len()
    }

    /// The holes of `member` that this block fills.
    fn holes(&self, member: usize) -> impl Iterator<Item = usize> {
        self.graph.fragments[member].holes.clone().filter(|&hole| (self.fills)(hole))
    }

    fn has_anchor(&self, set: &Set<W>) -> bool {
        self.anchor.is_some_and(|anchor| set.contains(anchor))
    }
}

/// Lets any number of the rising fragments stay. Each one that does stands above the anchor.
fn stay_above_anchor(rows: &mut Rows) {
    let mut row = 0;
    while row < rows.len() {
        if rows[row].0.len() > 1 {
            rows.resize(rows.len().max(row + 2), Chains::none());
            let (done, next) = rows.split_at_mut(row + 1);
            next[0].add(&done[row].0[1..]);
        }
        row += 1;
    }
}
