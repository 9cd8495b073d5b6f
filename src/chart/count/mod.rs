//! How many forms a set has.
//!
//! The general rule multiplies the counts of a split's parts, adds that up over the splits, and
//! remembers the result for the set (Koller and Thater 2005). But k quantifiers over one verb can
//! be taken off in any order, which leads to 2^k sets: a million for k = 20. So a set is first
//! offered to [`blocks`], which finds the 20! forms in 20 short steps. It takes nearly all sets of
//! real sentences, and [`loose`] brings the non-nets into a shape that it takes. Only where both
//! decline is the general rule applied, for one level.
//!
//! A seek counts many subsets that differ little. Blocks share no work between those, and a literal
//! can make each as dear as the whole: `r5 !<* r143` joins most of a chain of 150 units into one block.
//! The general rule shares all its work, and there only 36 sets have both nodes. Elsewhere it has
//! 2^k. So the two take turns, in [`Counter::count_one_of_many`], and the quicker one ends the work.

mod blocks;
mod chain;
mod charts;
mod cycle;
mod declined;
mod glue;
mod loose;
#[cfg(test)]
mod tests;
mod tree;

use hashbrown::HashMap;

use self::blocks::Blocks;
pub(crate) use self::charts::{BlockChart, BlockSplit};
use self::declined::Declined;
use self::loose::{Pins, cost_of_sum};
use super::cut::Components;
use super::index::GraphIndex;
use super::number::Count;
use super::set::{Set, Words};
use super::splits::Splits;
use crate::base::Accelerator;
use crate::limits::{Break, Budget, MAX_DEPTH, Stop, at_any_depth};

#[derive(Clone)]
pub(crate) struct Counted {
    pub forms: Count,
    /// Whether the root alone determines each split, here and in all parts below, with exactly one
    /// connected component for each hole. That is so in a net. It is only meaningful for an MRS.
    pub forced: bool,
}

/// Counts sets of one graph, and remembers the counts.
pub(crate) struct Counter<W> {
    known: HashMap<Set<W>, Counted>,
    blocks: Blocks<W>,
    pins: Pins,
    /// How many splits have been summed over.
    pub splits: u64,
    /// The effort that the general rule may spend in its next turn.
    credit: u64,
    /// During that turn, the [`effort`](Self::effort) at which it ends.
    turn_ends: Option<u64>,
    /// The sizes of all sets that have been offered to the blocks.
    offered: u64,
}

impl<W: Words> Counter<W> {
    pub(crate) fn new(graph: &GraphIndex<W>) -> Self {
        let (known, pins, splits, credit, turn_ends, offered) = Default::default();
        Self { known, blocks: Blocks::new(graph), pins, splits, credit, turn_ends, offered }
    }

    /// Whether a set of an MRS is [`forced`](Counted::forced).
    pub(crate) fn is_forced(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
    ) -> Result<bool, Stop> {
        let may_be =
            !self.blocks.loose.meets(set) && graph.components(set.clone()).nth(1).is_none();
        Ok(may_be && self.count(graph, budget, set)?.forced)
    }

    pub(crate) fn count(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
    ) -> Result<Counted, Stop> {
        at_any_depth(set.clone(), |set| self.memoised(graph, budget, set, 0, true))
    }

    /// The same count, for a caller who may go on to ask about many of the subsets.
    pub(crate) fn count_one_of_many(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
    ) -> Result<Counted, Stop> {
        /// With no more splits than this for each fragment, blocks are about as quick as bridges.
        const CHEAP: u64 = 8;
        if graph.literals.is_empty() || self.known.contains_key(set) || !graph.has_literal(set) {
            return self.count(graph, budget, set);
        }
        // What the general rule remembers must leave room for the blocks.
        if self.credit > 0 && budget.bytes_left() > budget.memory_limit() / 2 {
            let ends = self.effort() + std::mem::take(&mut self.credit);
            self.turn_ends = Some(ends);
            let counted = self.count(graph, budget, set);
            self.turn_ends = None;
            if !matches!(counted, Err(Stop::Limit)) || self.effort() < ends {
                self.credit = ends.saturating_sub(self.effort());
                return counted;
            }
        }
        let before = self.blocks.splits;
        let counted = self.count(graph, budget, set);
        let splits = self.blocks.splits - before;
        self.credit = if splits > CHEAP * set.len() as u64 { 2 * splits } else { 0 };
        counted
    }

    /// The work so far, in splits. Crossing the bridges of four fragments takes about as long as one.
    fn effort(&self) -> u64 {
        self.splits + self.blocks.splits + self.offered / 4
    }

    fn memoised(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        depth: usize,
        may_pin: bool,
    ) -> Result<Counted, Break<Set<W>>> {
        if set.len() == 1 {
            return Ok(Counted { forms: Count::ONE, forced: true });
        } else if let Some(known) = self.known.get(set) {
            return Ok(known.clone());
        } else if depth == MAX_DEPTH {
            return Err(Break::TooDeep(set.clone()));
        }
        let offer = match self.turn_ends {
            Some(ends) if self.effort() >= ends => return Err(Stop::Limit.into()),
            Some(_) if graph.has_literal(set) => Err(Declined::Inapplicable),
            _ => {
                self.offered += set.len() as u64;
                self.blocks.count(graph, budget, set, &graph.none())
            }
        };
        let by_blocks = match offer {
            Err(Declined::Loose(_)) if may_pin && Accelerator::Pins.is_on() => {
                let most_graphs = cost_of_sum(graph, set);
                let forms = self.pins.count(&mut self.blocks, graph, budget, set, most_graphs);
                forms.map(|forms| Counted { forms, forced: false })
            }
            forms => forms.map(|forms| Counted { forms, forced: true }),
        };
        let counted = match by_blocks {
            Ok(counted) => counted,
            Err(Declined::Stopped(stop)) => return Err(stop.into()),
            Err(_) => self.sum_over_splits(graph, budget, set, depth, may_pin)?,
        };
        budget.claim_entry::<(Set<W>, Counted)>(set.heap_bytes() + counted.forms.heap_bytes())?;
        self.known.insert(set.clone(), counted.clone());
        Ok(counted)
    }

    fn sum_over_splits(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        depth: usize,
        may_pin: bool,
    ) -> Result<Counted, Break<Set<W>>> {
        let (mut splits, mut parts) = (Splits::new(graph, set.clone()), Components::new());
        // The subsets of a sum share their work, which pinning each would not. But where an
        // equality dictates the root, as a top that is a label does, nothing is shared yet.
        let may_pin = may_pin && graph.dictated_roots(set).next().is_some();
        let connected = graph.components(set.clone()).nth(1).is_none();
        let mut sum = Counted { forms: Count::ZERO, forced: connected };
        while splits.next(graph, budget, &mut parts)?.is_some() {
            self.splits += 1;
            let (mut product, mut forced) = (Count::ONE, !splits.is_assigning());
            for part in &parts {
                let counted = self.memoised(graph, budget, &part.set, depth + 1, may_pin)?;
                (product, forced) = (&product * &counted.forms, forced && counted.forced);
                if product.is_zero() {
                    break;
                } else if part.choices > 1 {
                    product = &product * &part.choices.into();
                }
            }
            budget.spend(product.heap_bytes())?;
            sum.forced &= forced || product.is_zero();
            sum.forms += &product;
        }
        Ok(sum)
    }
}
