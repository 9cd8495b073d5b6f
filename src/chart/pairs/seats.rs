//! What each block of a graph knows of the others, from one pass up their tree and one down.
//!
//! A fragment has a *seat* in each block that it belongs to. The seat parts the graph into two
//! sides that share only this fragment, and each side has a [`List`] with the fragment as its anchor.
//! Counting needs only the lists that lead to the root of the tree; here they go both ways.
//!
//! Within a block, the *inside* list of a state counts its forms by how many fragments rise out of
//! them. Its *outside* list counts the forms of all the rest, by how many stand above the state.
//! So a split has these *factors*, and interleaving them all gives the forms that use it:
//!
//! | number | factor |
//! | --- | --- |
//! | [`OUTSIDE`] | the outside list of its state |
//! | [`ROOT`] | the list of all that hangs off its root in other blocks |
//! | [`PARTS`] and on | the inside list of each part |
//!
//! What one factor needs to know is the product of the others.
//!
//! A fragment is *wanted* if it holds a node whose pairs are counted. A list is worked out only if
//! a walk between wanted fragments can read it. In "every heron wades", the noun is not wanted, so
//! the pass down leaves out the block that joins it to `every`.

use smallvec::{SmallVec, smallvec};

use super::lists::{Interleaver, List, Number, raise};
use crate::chart::count::{BlockChart, BlockSplit};
use crate::limits::Stop;

pub(super) const OUTSIDE: usize = 0;
pub(super) const ROOT: usize = 1;
pub(super) const PARTS: usize = 2;

pub(super) struct Seat<N> {
    pub block: usize,
    pub fragment: usize,
    /// The side with the block, and the other side. One that no walk reads may be out of date.
    pub within: List<N>,
    pub without: List<N>,
    /// How many wanted fragments the side with the block has, apart from this one. It stays 0 in a
    /// block that the pass down leaves out, so that no walk starts there.
    pub wanted: usize,
}

pub(super) struct Seats<'a, N> {
    pub charts: &'a [BlockChart],
    /// Block by block, in the order of the members.
    pub seats: Vec<Seat<N>>,
    /// For each fragment, its seats.
    pub of: Vec<SmallVec<[usize; 4]>>,
    /// For each block, its first seat and its first state.
    pub first: Vec<(usize, usize)>,
    inside: Vec<List<N>>,
    outside: Vec<List<N>>,
}

impl<'a, N: Number> Seats<'a, N> {
    /// `is_wanted` has an entry for each fragment.
    pub(super) fn new(
        charts: &'a [BlockChart],
        is_wanted: &[bool],
        join: &mut Interleaver<'_, N>,
    ) -> Result<Self, Stop> {
        let (seats, first) = (Vec::with_capacity(2 * charts.len()), Vec::new());
        let (of, inside, outside) = (vec![SmallVec::new(); is_wanted.len()], vec![], vec![]);
        let (mut all, mut states) = (Self { charts, seats, of, first, inside, outside }, 0);
        for (block, chart) in charts.iter().enumerate() {
            all.first.push((all.seats.len(), states));
            states += chart.states();
            for &fragment in &chart.members {
                all.of[fragment].push(all.seats.len());
                let (within, without) = (smallvec![N::from(1)], smallvec![N::from(1)]);
                all.seats.push(Seat { block, fragment, within, without, wanted: 0 });
            }
        }
        join.budget.claim(2 * states * size_of::<List<N>>())?;
        (all.inside, all.outside) = (vec![List::new(); states], vec![List::new(); states]);
        let others = |block: usize| &charts[block].members[..charts[block].members.len() - 1];
        // For each fragment, the wanted ones at it and further from the root.
        let mut wanted = Vec::from_iter(is_wanted.iter().map(|&own| usize::from(own)));
        for block in 0..charts.len() {
            others(block).iter().try_for_each(|&fragment| all.share(fragment, join))?;
            all.sum_up(block, &|member| member == others(block).len(), join)?;
            let anchor = &mut all.seats[all.first[block].0 + others(block).len()];
            anchor.wanted = others(block).iter().map(|&fragment| wanted[fragment]).sum();
            wanted[anchor.fragment] += anchor.wanted;
        }
        let Some(root) = all.seats.last().map(|seat| seat.fragment) else { return Ok(all) };
        all.share(root, join)?;
        // A walk goes away from the root only where a wanted fragment lies that way.
        let has_wanted_beyond = |&own: &usize| wanted[own] > usize::from(is_wanted[own]);
        let is_entered = |&block: &usize| others(block).iter().any(|&own| wanted[own] > 0);
        for block in (0..charts.len()).rev().filter(is_entered) {
            let is_asked = |member: usize| others(block).get(member).is_some_and(has_wanted_beyond);
            all.sum_up(block, &is_asked, join)?;
            for (member, &fragment) in others(block).iter().enumerate() {
                if has_wanted_beyond(&fragment) {
                    all.share(fragment, join)?;
                }
                all.seats[all.first[block].0 + member].wanted = wanted[root] - wanted[fragment];
            }
        }
        Ok(all)
    }

    /// The product of the factors of a split of `block`, but for those that are `left_out`.
    pub(super) fn product(
        &self,
        block: usize,
        split: &BlockSplit,
        left_out: [usize; 2],
        join: &mut Interleaver<'_, N>,
    ) -> Result<List<N>, Stop> {
        let (seats, states) = self.first[block];
        let factor = |number: usize| match number {
            OUTSIDE => &self.outside[states + split.state],
            ROOT => &self.seats[seats + split.root].without,
            _ => &self.inside[states + split.parts[number - PARTS].1],
        };
        let mut product = smallvec![N::from(1)];
        for number in (0..PARTS + split.parts.len()).filter(|own| !left_out.contains(own)) {
            if factor(number)[..] != [N::from(1)] {
                product = join.lists(&product, factor(number))?;
            }
        }
        Ok(product)
    }

    /// Tells each seat of `fragment` what its other seats know.
    fn share(&mut self, fragment: usize, join: &mut Interleaver<'_, N>) -> Result<(), Stop> {
        let own = &self.of[fragment];
        if own.len() > 1 {
            let within: SmallVec<[_; 8]> = own.iter().map(|&at| &self.seats[at].within).collect();
            let joined = join.all_but_one(&within)?;
            drop(within);
            own.iter().zip(joined).for_each(|(&at, list)| self.seats[at].without = list);
        }
        Ok(())
    }

    /// Works out the states of `block`, and `within` for the members that `is_asked` picks.
    fn sum_up(
        &mut self,
        block: usize,
        is_asked: &dyn Fn(usize) -> bool,
        join: &mut Interleaver<'_, N>,
    ) -> Result<(), Stop> {
        let (chart, (seats, states)) = (&self.charts[block], self.first[block]);
        // The last state is the whole block. It is part of no split, so it needs no inside list.
        let whole = chart.states() - 1;
        for splits in chart.splits.chunk_by(|a, b| a.state == b.state) {
            if splits[0].state == whole {
                continue;
            }
            let mut sum = List::new();
            for split in splits {
                let others = self.product(block, split, [OUTSIDE; 2], join)?;
                join.add(&mut sum, &others, 0)?;
            }
            raise(&mut sum);
            self.inside[states + splits[0].state] = sum;
            // A state whose siblings have no form is never reached from above.
            self.outside[states + splits[0].state] = smallvec![N::ZERO];
        }
        self.outside[states + whole] = smallvec![N::from(1)];
        for member in (0..chart.members.len()).filter(|&member| is_asked(member)) {
            self.seats[seats + member].within.clear();
        }
        for split in chart.splits.iter().rev() {
            if is_asked(split.root) {
                let others = self.product(block, split, [ROOT; 2], join)?;
                join.add(&mut self.seats[seats + split.root].within, &others, 0)?;
            }
            for (part, &(_, state)) in split.parts.iter().enumerate() {
                let others = self.product(block, split, [PARTS + part; 2], join)?;
                join.add(&mut self.outside[states + state], &others, 1)?;
            }
        }
        Ok(())
    }
}
