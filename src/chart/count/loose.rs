//! Counting by blocks in an MRS that is no net.
//!
//! A hole is *loose* if nothing must lie below it, like the body of a quantifier whose variable is
//! used only in its restriction. That quantifier can stand almost anywhere, inside any block, so
//! the blocks are no longer independent.
//!
//! But go down from the loose hole in a reading, always through the body of a quantifier. The path
//! ends at exactly one fragment that is no quantifier. So the readings are divided among those
//! *ends*, and the readings of one end are those of the graph with one more qeq, from the hole to
//! that end. This *pins* the hole. A pinned graph has no loose hole, and is counted by blocks.
//!
//! Take "every yogi floats" with a further quantifier `some(guru, _)` that binds nothing else.
//! Pinned to `floats` it stands above or below `every`: 2 readings. Pinned to `yogi` it stands in
//! the restriction of `every`: 1 reading. It cannot be pinned to `guru`. That makes 3.
//!
//! With f loose holes and n ends there are n^f pinned graphs, whatever the order of the fragments.
//! The plain sum visits every connected subset, and is the better way only where those are few.

use super::blocks::Blocks;
use super::declined::Declined;
use crate::chart::index::GraphIndex;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::limits::Budget;

/// Past this many pins, the plain sum is left to try. It also bounds the recursion.
const MOST_PINS: usize = 6;

/// About how many subsets the plain sum visits in the time that one pinned graph takes.
const SUBSETS_PER_GRAPH: f64 = 20.0;

/// Takes the blocks of a pinned graph that has just been counted, that graph, and its count.
type OnCounted<'a, W> =
    &'a mut dyn FnMut(&Blocks<W>, &GraphIndex<W>, &mut Budget, &Count) -> Result<(), Declined>;

/// Counts sets of one graph by pinning, as long as that is the cheaper way.
#[derive(Default)]
pub(super) struct Pins {
    /// How many pinned graphs have been counted so far. The plain sum remembers its subsets and
    /// pinning does not, so a caller who asks about many sets is given the sum in the end.
    graphs: u64,
}

impl Pins {
    /// The number of forms of `set`, which `blocks` has declined because of a loose hole. It
    /// declines too if its pinned graphs, with those counted before, would exceed `most_graphs`.
    pub(super) fn count<W: Words>(
        &mut self,
        blocks: &mut Blocks<W>,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        most_graphs: f64,
    ) -> Result<Count, Declined> {
        self.each(blocks, graph, budget, set, most_graphs, &mut |_, _, _, _| Ok(()))
    }

    /// The same, with a call of `counted` for each pinned graph.
    pub(super) fn each<W: Words>(
        &mut self,
        blocks: &mut Blocks<W>,
        graph: &GraphIndex<W>,
        budget: &mut Budget,
        set: &Set<W>,
        most_graphs: f64,
        counted: OnCounted<'_, W>,
    ) -> Result<Count, Declined> {
        let mut ends = Vec::new();
        for fragment in set.iter() {
            let holes = graph.fragments[fragment].holes.clone();
            match holes.filter(|&hole| graph.is_transparent(hole)).count() {
                0 => ends.push(fragment),
                1 => {}
                // With two bodies, the path would fork.
                _ => return Err(Declined::Inapplicable),
            }
        }
        let loose = blocks.loose.intersection(set).len().max(1);
        if self.graphs as f64 + (ends.len() as f64).powi(loose as i32) > most_graphs {
            return Err(Declined::Inapplicable);
        }
        let graphs = &mut self.graphs;
        Search { blocks, budget, set, ends, graphs, most_graphs, counted }
            .count(graph, &graph.none())
    }
}

/// The sum over all ways to pin the loose holes of one set.
struct Search<'a, W> {
    blocks: &'a mut Blocks<W>,
    budget: &'a mut Budget,
    set: &'a Set<W>,
    ends: Vec<usize>,
    graphs: &'a mut u64,
    most_graphs: f64,
    counted: OnCounted<'a, W>,
}

impl<W: Words> Search<'_, W> {
    /// The forms of the set in `graph`, where a hole of each fragment of `pinned` has been pinned.
    fn count(&mut self, graph: &GraphIndex<W>, pinned: &Set<W>) -> Result<Count, Declined> {
        *self.graphs += 1;
        let from = match self.blocks.count(graph, self.budget, self.set, pinned) {
            Err(Declined::Loose(from)) => from,
            Err(declined) => return Err(declined),
            Ok(forms) => {
                return (self.counted)(self.blocks, graph, self.budget, &forms).map(|()| forms);
            }
        };
        // A pin can make another hole loose, so there may be more graphs than were foreseen.
        if pinned.len() == MOST_PINS || *self.graphs as f64 > 2.0 * self.most_graphs {
            return Err(Declined::Inapplicable);
        }
        let hole = graph.open_holes(from).next().expect("a loose fragment has an open hole");
        let (mut pinned, mut sum) = (pinned.clone(), Count::ZERO);
        pinned.insert(from);
        for index in 0..self.ends.len() {
            let end = self.ends[index];
            let is_above = end == from || graph.fragments[end].descendants.contains(from);
            if !is_above && !graph.barred[hole].contains(end) {
                self.budget.spend(graph.heap_bytes() / 32)?;
                self.budget.has_room(pinned.len() * graph.heap_bytes())?;
                sum += &self.count(&graph.with_qeq(from, hole, end), &pinned)?;
            }
        }
        Ok(sum)
    }
}

/// How many pinned graphs would take about as long as the plain sum over `set`.
pub(super) fn cost_of_sum<W: Words>(graph: &GraphIndex<W>, set: &Set<W>) -> f64 {
    subsets(graph, set) / SUBSETS_PER_GRAPH
}

/// How many subsets are connected and closed downwards in a spanning forest of `set`, and have the
/// fragment that their tree grew from. For k quantifiers over one verb those are 2^k.
pub(super) fn subsets<W: Words>(graph: &GraphIndex<W>, set: &Set<W>) -> f64 {
    let mut unseen = set.clone();
    // Each fragment, and its parent's position in this list unless it starts a tree.
    let mut forest: Vec<(usize, Option<usize>)> = Vec::new();
    let mut seeds = graph.awaited(set).iter().chain(set.iter()).collect::<Vec<_>>().into_iter();
    while let Some(seed) = seeds.find(|&seed| unseen.contains(seed)) {
        let mut next = forest.len();
        forest.push((seed, None));
        unseen.remove(seed);
        while let Some(&(fragment, _)) = forest.get(next) {
            let reached = graph.fragments[fragment].neighbours.intersection(&unseen);
            forest.extend(reached.iter().map(|child| (child, Some(next))));
            unseen.subtract(&reached);
            next += 1;
        }
    }
    let (mut subsets, mut total) = (vec![1.0; forest.len()], 1.0);
    for (index, &(fragment, parent)) in forest.iter().enumerate().rev() {
        match parent {
            // A branch that stands above its parent may also be missing altogether.
            Some(parent) => {
                let is_above = graph.fragments[forest[parent].0].parents.contains(fragment);
                subsets[parent] *= subsets[index] + f64::from(is_above);
            }
            None => total *= subsets[index],
        }
    }
    total
}
