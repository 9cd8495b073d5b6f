//! The forms of a chart in order of cost, without listing them and without filling the chart.
//!
//! A form pays for each *soft literal* that is false in it. The split that parts two nodes decides
//! their relation, so each split has a cost, and a form costs what its splits cost together.
//! Finding the cheapest is NP-hard, since k quantifiers above one verb can stand in any order and
//! each pair has its own costs. Sentences are easier: most of their sets have a root that costs
//! nothing.
//!
//! In "every yogi has a guru", let it cost 1 to put `a` above `every`. The whole set has two
//! splits. That with the root `every` costs 0, that with the root `a` costs 1, and the splits below
//! them part no two quantifiers. So the forms cost 0 and 1.
//!
//! | module | job |
//! | --- | --- |
//! | `costs` | adds the weights up by fragments |
//! | `relax`, `bounds`, `known` | how much the forms of a set cost at least |
//! | `priced`, `ranking` | the splits of the chart with their costs; the search among them |
//! | `tree` | the relations in one finished form |

mod bounds;
mod costs;
mod known;
mod priced;
mod ranking;
mod relax;
mod tree;

use self::bounds::Bounds;
use self::costs::CostTable;
pub(crate) use self::costs::{Cost, SoftLiteral};
use self::ranking::{Ranking, Ranks};
pub(crate) use self::tree::FormTree;
use super::index::GraphIndex;
use super::table::Chart;
use super::walk::Walk;
use super::with_words;
use crate::base::Sort;
use crate::graph::{FragmentGraph, RelationLiteral, without_order};
use crate::limits::Stop;

/// The greatest weight, and the greatest sum of all weights, which still fits in a [`Cost`].
pub(crate) const MAX_WEIGHT: Cost = 10u128.pow(25);
pub(crate) const MAX_TOTAL: Cost = 10u128.pow(36);

/// So many soft literals are checked on the first form whatever the budget says, which takes some
/// milliseconds. A sentence has fewer, so it gets a reading whenever the chart finds one.
pub(crate) const ALWAYS_CHECKED: usize = 200_000;

/// A position in the forms of a chart, the cheapest first.
pub(crate) struct Cheapest {
    /// Walks through the chart one form ahead, only to learn whether any is left.
    walk: Walk,
    walked: Vec<u32>,
    is_any_left: bool,
    /// `None` before the first form.
    ranking: Option<Result<Box<dyn Ranks>, Stop>>,
    given: usize,
    always_checked: usize,
    /// Forms that were found without a search and have not been given, the cheapest last. They are
    /// given if the search is stopped.
    reserve: Vec<(Cost, Vec<u32>)>,
    /// What stopped the search, once a form from the reserve has been given.
    pub unproven: Option<Stop>,
}

impl Cheapest {
    /// Finds any first form, of which `always_checked` soft literals will be checked whatever the
    /// budget says.
    pub(crate) fn new(
        chart: &mut Chart,
        fragments: usize,
        always_checked: usize,
    ) -> Result<Self, Stop> {
        let (mut walk, mut walked) = (Walk::new(fragments), vec![0; fragments]);
        let is_any_left = walk.advance(chart, &mut walked)?;
        let (ranking, given, reserve, unproven) = Default::default();
        Ok(Self { walk, walked, is_any_left, ranking, given, always_checked, reserve, unproven })
    }

    pub(crate) fn is_exhausted(&self) -> bool {
        !self.is_any_left
    }

    /// Writes the next form to `above` and returns its cost, or `None` after the last. `chart` is
    /// that of `graph`, in whose forms each hole has at most one fragment directly below it.
    pub(crate) fn advance<'a>(
        &mut self,
        chart: &mut Chart,
        graph: &'a FragmentGraph,
        literals: impl Iterator<Item = SoftLiteral<'a>> + Clone,
        above: &mut [u32],
    ) -> Result<Option<Cost>, Stop> {
        if self.ranking.is_none() && self.is_any_left {
            self.ranking = Some(self.start(chart, graph, literals));
        }
        let Some(ranking) = self.ranking.as_mut().filter(|_| self.is_any_left) else {
            return Ok(None);
        };
        let found = ranking.as_mut().map_err(|stop| *stop);
        match found.and_then(|ranking| ranking.form(self.given, chart, above)) {
            Ok(cost) => {
                self.given += 1;
                self.reserve.retain(|(_, form)| form != above);
                match self.walk.advance(chart, &mut self.walked) {
                    Ok(is_any_left) => self.is_any_left = is_any_left,
                    Err(stop) => *ranking = Err(stop),
                }
                Ok(Some(cost))
            }
            Err(stop) => {
                (*ranking, self.unproven) = (Err(stop), Some(stop));
                let (cost, form) = self.reserve.pop().ok_or(stop)?;
                above.copy_from_slice(&form);
                Ok(Some(cost))
            }
        }
    }

    /// Puts the walk's first form in reserve, prepares the search, and puts a better form there.
    fn start<'a>(
        &mut self,
        chart: &mut Chart,
        graph: &'a FragmentGraph,
        literals: impl Iterator<Item = SoftLiteral<'a>> + Clone,
    ) -> Result<Box<dyn Ranks>, Stop> {
        let (first, mut cost) = (FormTree::new(graph, &self.walked), 0);
        for (index, SoftLiteral { left, relation, right, weight }) in literals.clone().enumerate() {
            if index > self.always_checked {
                chart.budget.spend(4)?;
            }
            cost += if relation.allows(first.relation(left, right)) { 0 } else { weight };
        }
        self.reserve.push((cost, self.walked.clone()));

        // No form of the chart breaks a hard literal. A high price on it tells the bounds so.
        let weight = (cost + 1).min(MAX_WEIGHT);
        let hard = graph.literals.iter().map(|RelationLiteral { left, relation, right }| {
            SoftLiteral { left, relation: without_order(*relation), right, weight }
        });
        let mut costs = CostTable::new(graph, literals.chain(hard), &mut chart.budget)?;
        let relaxed = relax::relax(graph, &first, &mut chart.budget)?;
        let mut ranking = with_words!(relaxed, W => {
            let relaxed = GraphIndex::<W>::new(&relaxed, &mut chart.budget)?;
            costs.take_out_base(&relaxed, &mut chart.budget)?;
            Box::new(Ranking::new(chart, Bounds::new(relaxed, costs))?) as Box<dyn Ranks>
        });

        let mut greedy = self.walked.clone();
        let cost = ranking.greedy_form(chart, &mut greedy)?;
        if greedy != self.walked {
            self.reserve.push((cost, greedy));
            self.reserve.order_by_key(|&(cost, _)| std::cmp::Reverse(cost));
        }
        Ok(ranking)
    }
}
