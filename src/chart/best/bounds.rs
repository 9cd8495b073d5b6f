//! Lower bounds on what the forms of a set cost, found without the chart.
//!
//! The bound is the least cost in a *relaxed* problem, which has only dominance edges: a hole may
//! stay empty, a qeq is a dominance, and two components that may share a hole cost nothing against
//! each other. For a net that is the exact cost.
//!
//! The search is depth first, with branch and bound. What makes it quick is that a tree over a set,
//! with some fragments left out, is still a tree over the others, with the same relations. So the
//! parts of *any* split cost no more than the whole set. Two things follow. A split that costs 0 by
//! itself is the best, and no other is looked at. And if the cheapest split costs c by itself, no
//! other can gain more than c on it.
//!
//! Three quantifiers a, b, c stand above a verb. It costs 1 to put b above a, 1 to put c above b,
//! and 2 to put a above c. So the splits with the roots a, b and c cost 2, 1 and 1 by themselves.
//! Below b, the set {a, c} has a split that costs 0, with the root c. That makes 1 in all. No other
//! root costs less than 1 by itself, so the bound is 1, and nothing below them is searched.

use smallvec::SmallVec;

use super::costs::{Cost, CostTable, INFINITE};
use super::known::{Known, KnownBounds};
use crate::base::Sort;
use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::limits::{Break, Budget, MAX_DEPTH, Stop, at_any_depth};

/// Connected sets of more than one fragment. A single fragment costs nothing.
type Parts<W> = SmallVec<[Set<W>; 2]>;

/// Some parts, and the limit past which their bound need not be exact.
type Goal<W> = (Parts<W>, Cost);

pub(super) struct Bounds<W> {
    /// The relaxed problem.
    pub graph: GraphIndex<W>,
    pub costs: CostTable,
    known: KnownBounds<W>,
}

impl<W: Words> Bounds<W> {
    pub(super) fn new(graph: GraphIndex<W>, costs: CostTable) -> Self {
        Self { graph, costs, known: KnownBounds::new() }
    }

    /// No form of `set` costs less than this. The search ends as soon as it is past `limit`.
    pub(super) fn of(
        &mut self,
        set: &Set<W>,
        limit: Cost,
        budget: &mut Budget,
    ) -> Result<Cost, Stop> {
        let components = self.graph.components(set.clone()).map(|component| component.set);
        let parts = components.filter(|set| set.len() > 1).collect();
        at_any_depth((parts, limit), |(parts, limit)| self.of_parts(parts, *limit, budget, 0))
    }

    fn of_parts(
        &mut self,
        parts: &Parts<W>,
        limit: Cost,
        budget: &mut Budget,
        depth: usize,
    ) -> Result<Cost, Break<Goal<W>>> {
        let known: SmallVec<[Known; 2]> = parts.iter().map(|set| self.known.get(set)).collect();
        let mut sum: Cost = known.iter().map(|known| known.bound).sum();
        for (set, known) in parts.iter().zip(known) {
            if sum > limit || known.is_final {
                continue;
            } else if depth == MAX_DEPTH {
                return Err(Break::TooDeep((parts.clone(), limit)));
            }
            let others = sum - known.bound;
            sum = others + self.search(set, known.bound, limit - others, budget, depth)?;
        }
        Ok(sum)
    }

    /// Raises the bound of a connected set from `floor`, until it is final or past `limit`.
    fn search(
        &mut self,
        set: &Set<W>,
        mut floor: Cost,
        limit: Cost,
        budget: &mut Budget,
        depth: usize,
    ) -> Result<Cost, Break<Goal<W>>> {
        let mut best = INFINITE;
        for (index, (own, parts)) in self.splits(set, budget)?.into_iter().enumerate() {
            let worthwhile = limit.min(best - 1);
            // The parts of the first split are bounded for the sake of the floor, too.
            let Some(left) = (if index == 0 { Some(limit) } else { worthwhile.checked_sub(own) })
            else {
                best = best.min(own);
                break;
            };
            let below = self.of_parts(&parts, left, budget, depth + 1)?;
            (floor, best) = (floor.max(below), best.min(own + below));
            if floor >= best || floor > limit {
                best = floor;
                break;
            }
        }
        self.known.put(set, Known { bound: best, is_final: best <= limit }, budget)?;
        Ok(best)
    }

    /// The splits of a connected set, each with what it costs by itself, the cheapest first. If one
    /// costs nothing, it comes alone.
    fn splits(&self, set: &Set<W>, budget: &mut Budget) -> Result<Vec<(Cost, Parts<W>)>, Stop> {
        let (graph, costs) = (&self.graph, &self.costs);
        let (mut splits, mut parts, no_qeqs) = (Vec::new(), SmallVec::new(), graph.none());
        for root in graph.sources(set).iter() {
            budget.spend(2 * set.len())?;
            if !graph.cut(set, root, &no_qeqs, &mut parts) {
                continue;
            }
            let mut own = 0;
            for (index, part) in parts.iter().enumerate() {
                let holes = part.hole as usize..(part.hole + part.choices) as usize;
                own += holes.map(|hole| costs.below(hole, &part.set)).min().unwrap_or(0);
                for other in parts[..index].iter().filter(|other| other.hole != part.hole) {
                    if (part.choices, other.choices) == (1, 1) {
                        own += costs.apart(&other.set, &part.set);
                    }
                }
            }
            let sets = parts.drain(..).map(|part| part.set).filter(|set| set.len() > 1).collect();
            if own == 0 {
                return Ok(vec![(0, sets)]);
            }
            splits.push((own, sets));
        }
        splits.order_by_key(|&(own, _)| own);
        Ok(splits)
    }
}
