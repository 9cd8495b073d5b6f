//! How many forms have each fragment below one hole, from one walk over the tree of blocks.
//!
//! A fragment y lies below x if x is in its chain. Then x is also in the chain of each fragment at
//! which two blocks meet on the way from x to y, since what lies below a hole is connected. So x is
//! *marked*, and the anchor moves from x outwards, with a [`Marked`] table for the side that it has
//! come from. At each fragment, that table and the list of the other side give the count.
//!
//! Take `every`, `a` and `some` above one verb, and mark `every`:
//!
//! | anchor | table | because |
//! | --- | --- | --- |
//! | the verb | `[[1]]` | it lies below the mark |
//! | the verb, with `some` | `[[0, 1]]` | `some` stands anywhere above the verb |
//! | `a` | `[[1, 1]]` | it stands below the mark, and either above `some` (1 form) or below it (2) |
//!
//! So `every` is above `a` in 3 of the 6 forms. A walk takes a step for each block, where a chart
//! may have a state for each subset. [`seats`](super::seats) has the other terms.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::Below;
use super::lists::{Interleaver, List, Marked, Number};
use super::seats::{OUTSIDE, PARTS, ROOT, Seats};
use crate::chart::count::{BlockChart, BlockSplit};
use crate::chart::number::Count;
use crate::limits::{Budget, Stop};

/// Adds the `forms` of the graph with these blocks to `below`, each so many `times`.
pub(super) fn add_forms(
    budget: &mut Budget,
    charts: &[BlockChart],
    forms: &Count,
    times: &Count,
    below: &mut Below<'_>,
) -> Result<(), Stop> {
    match forms {
        Count::Small(small) if small >> 64 == 0 => {
            walk::<u64>(Interleaver::new(budget, forms), charts, times, below)
        }
        Count::Small(_) => walk::<u128>(Interleaver::new(budget, forms), charts, times, below),
        Count::Big(_) => walk::<BigInt>(Interleaver::new(budget, forms), charts, times, below),
    }
}

fn walk<N: Number>(
    mut join: Interleaver<'_, N>,
    charts: &[BlockChart],
    times: &Count,
    below: &mut Below<'_>,
) -> Result<(), Stop> {
    let (holes, is_wanted) = (below.holes, &below.is_wanted_fragment);
    let seats = &Seats::new(charts, is_wanted, &mut join)?;
    let (inner, outer, reached, ahead) = Default::default();
    let between = vec![Vec::new(); seats.seats.len()];
    let mut walk = Walk { seats, is_wanted, join, between, inner, outer, reached, ahead };
    for start in (0..seats.seats.len()).filter(|&at| seats.seats[at].wanted > 0) {
        for hole in holes[seats.seats[start].fragment].clone() {
            let row = &mut below.rows[hole];
            if !row.is_empty() {
                walk.run(start, hole, &mut |fragment, forms| row[fragment] += &(times * &forms))?;
            }
        }
    }
    Ok(())
}

/// Takes a fragment, and a number of forms in which it lies below the hole.
type Found<'a> = &'a mut dyn FnMut(usize, Count);

struct Walk<'a, 'b, N> {
    seats: &'a Seats<'a, N>,
    is_wanted: &'a [bool],
    join: Interleaver<'b, N>,
    /// For a seat, once it is needed: for each other seat of its fragment, what all further ones know.
    between: Vec<Vec<List<N>>>,
    /// In the current block: the tables for the inside of each state that the mark rises out of,
    /// for the outside of each other state, and for each member.
    inner: Vec<Marked<N>>,
    outer: Vec<Marked<N>>,
    reached: Vec<Marked<N>>,
    /// The seats through which blocks are still to be entered.
    ahead: Vec<(usize, Marked<N>)>,
}

impl<'a, N: Number> Walk<'a, '_, N> {
    /// Marks the fragment of the seat `start`, and leaves it through `hole` if its block does.
    fn run(&mut self, start: usize, hole: usize, found: Found<'_>) -> Result<(), Stop> {
        let (block, splits) = self.open(start);
        for split in splits {
            if let Some(part) = split.parts.iter().position(|part| part.0 == hole) {
                let above = self.seats.product(block, split, [PARTS + part; 2], &mut self.join)?;
                self.outer[split.parts[part].1].add(Marked::below(&above));
            }
        }
        self.go_down(block, found)?;
        while let Some((seat, table)) = self.ahead.pop() {
            let held = 1 + self.ahead.len() + self.inner.len();
            self.join.budget.has_room(held * table.len() * self.join.bytes)?;
            self.go_up(seat, &table)?;
            self.go_down(self.seats.seats[seat].block, found)?;
        }
        Ok(())
    }

    /// Makes room for the block of `seat`. Returns that, and its splits.
    fn open(&mut self, seat: usize) -> (usize, &'a [BlockSplit]) {
        let (block, charts) = (self.seats.seats[seat].block, self.seats.charts);
        let (states, members) = (charts[block].states(), charts[block].members.len());
        for (tables, size) in
            [(&mut self.inner, states), (&mut self.outer, states), (&mut self.reached, members)]
        {
            tables.clear();
            tables.resize_with(size, || Marked::NONE);
        }
        (block, &charts[block].splits)
    }

    /// Enters a block with the mark above `seat`, and lets it rise through the states with that seat.
    fn go_up(&mut self, seat: usize, entered: &Marked<N>) -> Result<(), Stop> {
        let (block, splits) = self.open(seat);
        let member = seat - self.seats.first[block].0;
        for splits in splits.chunk_by(|a, b| a.state == b.state) {
            for split in splits {
                let with_mark = split.parts.iter().position(|part| !self.inner[part.1].is_none());
                if split.root == member {
                    self.hand_on(block, split, ROOT, entered)?;
                } else if let Some(part) = with_mark {
                    let state = split.parts[part].1;
                    let table = std::mem::replace(&mut self.inner[state], Marked::NONE);
                    self.hand_on(block, split, PARTS + part, &table)?;
                    self.inner[state] = table;
                }
            }
            self.inner[splits[0].state].raise();
        }
        Ok(())
    }

    /// Takes the mark down through the other states, and on to the blocks behind their members.
    fn go_down(&mut self, block: usize, found: Found<'_>) -> Result<(), Stop> {
        let Seats { charts, seats, of, first, .. } = self.seats;
        for splits in charts[block].splits.chunk_by(|a, b| a.state == b.state).rev() {
            let table = std::mem::replace(&mut self.outer[splits[0].state], Marked::NONE);
            if !table.is_none() {
                splits.iter().try_for_each(|split| self.hand_on(block, split, OUTSIDE, &table))?;
            }
        }
        for (member, &fragment) in charts[block].members.iter().enumerate() {
            let (seat, table) = (first[block].0 + member, &self.reached[member]);
            if table.is_none() {
                continue;
            } else if self.is_wanted[fragment] {
                found(fragment, self.join.total(table, &seats[seat].without)?.into_count());
            }
            let others = of[fragment].iter().copied().filter(|&other| other != seat);
            for (at, next) in others.clone().enumerate().filter(|own| seats[own.1].wanted > 0) {
                if self.between[seat].is_empty() {
                    let within: SmallVec<[_; 8]> =
                        others.clone().map(|other| &seats[other].within).collect();
                    self.between[seat] = self.join.all_but_one(&within)?;
                }
                self.ahead.push((next, self.join.marked(table, &self.between[seat][at])?));
            }
        }
        Ok(())
    }

    /// One factor of `split` has the mark. Tells each other factor, by way of the remaining ones.
    fn hand_on(
        &mut self,
        block: usize,
        split: &BlockSplit,
        from: usize,
        table: &Marked<N>,
    ) -> Result<(), Stop> {
        for to in (0..PARTS + split.parts.len()).filter(|&to| to != from) {
            // Nothing of the block stands above its last state.
            if to == OUTSIDE && split.state + 1 == self.inner.len() {
                continue;
            }
            let remaining = self.seats.product(block, split, [from, to], &mut self.join)?;
            let table = self.join.marked(table, &remaining)?;
            match to {
                OUTSIDE => self.inner[split.state].add(table),
                ROOT => self.reached[split.root].add(table),
                _ => self.outer[split.parts[to - PARTS].1].add(self.join.lower(&table)?),
            }
        }
        Ok(())
    }
}
