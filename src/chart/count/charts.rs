//! The blocks of a set, each with a small chart of its own, for questions beyond the count.
//!
//! Where [`blocks`](super::blocks) can count a set, a form of it is a form of each block, with the
//! chains interleaved wherever two blocks meet. That is all there is to know: the qeqs and literals
//! have had their say in which splits each block has.

use hashbrown::HashMap;
use smallvec::{SmallVec, smallvec};

use super::Counter;
use super::blocks::{Blocks, hole_of_bridge};
use super::cycle::Cycle;
use super::declined::Declined;
use super::loose::{Pins, cost_of_sum, subsets};
use crate::base::Accelerator;
use crate::chart::cut::Components;
use crate::chart::index::GraphIndex;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::splits::Splits;
use crate::limits::{Budget, Stop};

/// The forms of one block.
pub(crate) struct BlockChart {
    /// Its fragments. The anchor is the last.
    pub members: SmallVec<[usize; 2]>,
    /// By state. States are numbered from 0, each after its parts, so the whole block is the last.
    pub splits: SmallVec<[BlockSplit; 2]>,
}

pub(crate) struct BlockSplit {
    pub state: usize,
    /// A position among the members.
    pub root: usize,
    /// The hole and the state of each part.
    pub parts: SmallVec<[(usize, usize); 2]>,
}

/// Takes the blocks of a graph, from the leaves of their tree on, and its number of forms.
pub(crate) type Visit<'a> =
    &'a mut dyn FnMut(&mut Budget, &[BlockChart], &Count) -> Result<(), Stop>;

impl<W: Words> GraphIndex<W> {
    /// Whether it is much like a path, so that its whole chart grows only with a power of its size.
    pub(crate) fn is_thin(&self) -> bool {
        subsets(self, &self.all) <= (self.fragments.len() as f64).powi(2)
    }
}

impl<W: Words> Counter<W> {
    /// Shows `visit` the blocks of `set`, or those of each of its pinned graphs; `false` if it
    /// cannot be counted that way. No literal may ask what plugs a hole.
    pub(crate) fn visit_blocks(
        &mut self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        may_pin: bool,
        visit: Visit<'_>,
    ) -> Result<bool, Stop> {
        let blocks = &mut self.blocks;
        let mut show = |blocks: &Blocks<W>, graph: &_, budget: &mut Budget, forms: &Count| {
            budget.borrow(|budget| match forms.is_zero() {
                true => Ok(()),
                false => {
                    let charts = blocks.charts(graph, budget)?;
                    Ok(visit(budget, &charts, forms)?)
                }
            })
        };
        let shown = match blocks.count(graph, budget, set, &graph.none()) {
            Ok(forms) => show(blocks, graph, budget, &forms),
            Err(Declined::Loose(_)) if may_pin && Accelerator::Pins.is_on() => {
                // Pinning may decline half way, so nothing is shown until it has succeeded once.
                let most = cost_of_sum(graph, set);
                (Pins::default().count(blocks, graph, budget, set, most))
                    .and_then(|_| Pins::default().each(blocks, graph, budget, set, most, &mut show))
                    .map(drop)
            }
            Err(declined) => Err(declined),
        };
        match shown {
            Err(Declined::Stopped(stop)) => Err(stop),
            shown => Ok(shown.is_ok()),
        }
    }
}

impl<W: Words> Blocks<W> {
    /// The charts of the set that was counted last, which has a form.
    fn charts(
        &self,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
    ) -> Result<Vec<BlockChart>, Declined> {
        let mut charts = Vec::with_capacity(self.tree.blocks.len());
        for (index, block) in self.tree.blocks.iter().enumerate() {
            let members = self.members(block).collect();
            let mut chart = BlockChart { members, splits: SmallVec::new() };
            if self.tree.as_bridge(block).is_some() && Accelerator::Chains.is_on() {
                let ends = &chart.members;
                let upper = usize::from(graph.fragments[ends[0]].parents.contains(ends[1]));
                let hole = hole_of_bridge(graph, ends[upper], ends[1 - upper]);
                let parts = smallvec![(hole.expect("it has a form"), 0)];
                chart.splits.push(BlockSplit { state: 0, root: 1 - upper, parts: smallvec![] });
                chart.splits.push(BlockSplit { state: 1, root: upper, parts });
            } else {
                let fills = &|hole: usize| self.fillers[hole] == index as u32;
                let (anchor, known) = ((!block.is_trunk).then_some(block.anchor), HashMap::new());
                let splits = &mut 0;
                let mut cycle = Cycle { graph, budget, anchor, chains: &[], fills, known, splits };
                let members = graph.set_of(self.members(block));
                chart.add_state(&mut cycle, &members, &mut HashMap::new())?;
            }
            charts.push(chart);
        }
        Ok(charts)
    }
}

impl BlockChart {
    pub(crate) fn states(&self) -> usize {
        self.splits.last().map_or(0, |split| split.state + 1)
    }

    /// The state of some members, if they have a form. It has the splits that `cycle` has counted.
    fn add_state<W: Words>(
        &mut self,
        cycle: &mut Cycle<'_, W>,
        set: &Set<W>,
        known: &mut HashMap<Set<W>, Option<usize>>,
    ) -> Result<Option<usize>, Declined> {
        if let Some(&state) = known.get(set) {
            return Ok(state);
        }
        let (mut splits, mut parts, mut found): (Splits<W>, _, _) =
            (cycle.splits_of(set), Components::new(), Vec::new());
        while let Some(root) = cycle.next_split(&mut splits, &mut parts)? {
            let mut states = SmallVec::new();
            for part in &parts {
                let state = self.add_state(cycle, &part.set, known)?;
                states.extend(state.map(|state| (part.hole as usize, state)));
            }
            let root = self.members.iter().position(|&member| member == root);
            found.extend(root.filter(|_| states.len() == parts.len()).zip(Some(states)));
        }
        let bytes = set.heap_bytes() + 2 * found.len() * size_of::<BlockSplit>();
        cycle.budget.claim_entry::<(Set<W>, Option<usize>)>(bytes)?;
        let (state, has_form) = (self.states(), !found.is_empty());
        self.splits.extend(found.into_iter().map(|(root, parts)| BlockSplit {
            state,
            root,
            parts,
        }));
        Ok(*known.entry(set.clone()).or_insert(has_form.then_some(state)))
    }
}
