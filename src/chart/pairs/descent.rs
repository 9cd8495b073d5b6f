//! Goes down from the whole graph as counting does, until it reaches sets that fall into blocks.
//!
//! Nearly always the whole graph does. Otherwise this is the pass down of [`outside`](super::outside)
//! on those few sets, with their inside counts from a [`Counter`].

use std::collections::BTreeMap;

use super::outside::Ways;
use super::{Below, marks};
use crate::chart::count::Counter;
use crate::chart::cut::Components;
use crate::chart::index::GraphIndex;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::splits::Splits;
use crate::limits::{Budget, Stop};

/// Fills in `below` for a connected graph that has a form, and no literal about what plugs a hole.
pub(super) fn fill<W: Words>(
    graph: &GraphIndex<W>,
    budget: &mut Budget,
    below: &mut Below<'_>,
) -> Result<(), Stop> {
    let (mut counter, mut parts) = (Counter::new(graph), Components::new());
    // By size, so that a set comes after all that lead to it.
    let mut waiting = BTreeMap::<(usize, Set<W>), Ways>::new();
    let (mut set, mut outside, mut may_pin) = (graph.all.clone(), Count::ONE, true);
    loop {
        let mut by_blocks = |budget: &mut Budget, charts: &[_], forms: &Count| {
            marks::add_forms(budget, charts, forms, &outside, below)
        };
        if set.len() > 1 && !counter.visit_blocks(graph, budget, &set, may_pin, &mut by_blocks)? {
            // This remembers the counts of the parts, and pins none of them by itself.
            counter.count(graph, budget, &set)?;
            may_pin &= graph.dictated_roots(&set).next().is_some();
            let mut splits = Splits::new(graph, set);
            while splits.next(graph, budget, &mut parts)?.is_some() {
                let mut insides = Vec::with_capacity(parts.len());
                for part in &parts {
                    insides.push(counter.count(graph, budget, &part.set)?.forms);
                }
                if insides.iter().any(Count::is_zero) {
                    continue;
                }
                for (at, part) in parts.iter().enumerate() {
                    let siblings = insides[..at].iter().chain(&insides[at + 1..]);
                    let sets = waiting.len();
                    let ways = waiting.entry((part.set.len(), part.set.clone())).or_default();
                    ways.add(part.hole, &outside, siblings, budget)?;
                    if waiting.len() > sets {
                        budget.claim_entry::<(usize, Set<W>, Ways)>(part.set.heap_bytes())?;
                    }
                }
            }
        }
        let Some(((_, next), ways)) = waiting.pop_last() else { return Ok(()) };
        let inside = counter.count(graph, budget, &next)?.forms;
        (outside, set) = (ways.settle(&inside, &next, below, budget)?, next);
    }
}
