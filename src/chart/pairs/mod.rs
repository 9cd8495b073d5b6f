//! For each two nodes, the number of forms in which one lies above the other.
//!
//! Two nodes have exactly one relation in a form, so the forms in which they are disjoint are the
//! rest. There are three ways to count.
//!
//! | module | method | taken for |
//! | --- | --- | --- |
//! | `descent`, `marks` | one walk over the blocks from each hole | nearly everything |
//! | `outside` | two passes over the whole chart, which has 2^k states for k quantifiers | what a filter has left; long paths, whose chart is small and whose chains are long |
//! | `one_by_one` | a count for each pair, with a literal added | literals about what plugs a hole, where the chart is large; and where memory is short |

mod descent;
mod lists;
mod marks;
mod one_by_one;
mod outside;
mod seats;

use std::ops::Range;

use super::index::GraphIndex;
use super::number::Count;
use super::set::Words;
use super::table::Chart;
use super::with_words;
use crate::constraint::Relation;
use crate::graph::{FragmentGraph, Site};
use crate::limits::Stop;

/// About what counting one pair by itself takes, in steps of the budget for each fragment.
const STEPS_PER_PAIR_AND_FRAGMENT: u64 = 50;

/// So many walks over a long path take less time than its chart.
const FEW_NODES: usize = 16;

/// A row for each node, with the number of forms in which it is above each other node.
pub(crate) struct Dominances(pub Vec<Vec<Count>>);

impl Dominances {
    pub(crate) fn none(nodes: usize) -> Self {
        Self(vec![vec![Count::ZERO; nodes]; nodes])
    }
}

/// For some holes and fragments, the number of forms in which the fragment lies below the hole.
struct Below<'a> {
    /// The holes of each fragment.
    holes: &'a [Range<usize>],
    is_wanted_fragment: Vec<bool>,
    /// For each hole an entry for each fragment, or none if the hole is not wanted.
    rows: Vec<Vec<Count>>,
}

/// Counts for the labelled `nodes` of `graph`, which has `total` forms and at least one. Its
/// `chart` is used up.
pub(crate) fn count(
    chart: &mut Chart,
    graph: &FragmentGraph,
    total: &Count,
    nodes: &[&Site],
) -> Result<Dominances, Stop> {
    chart.budget.claim(nodes.len().pow(2) * (size_of::<Count>() + total.heap_bytes()))?;
    let Dominances(mut above) = Dominances::none(nodes.len());
    let bytes_left = chart.budget.bytes_left();
    let below = match with_words!(graph, W => below_holes::<W>(chart, graph, total, nodes)) {
        Err(Stop::Memory) if chart.minimal.is_none() => None,
        below => below?,
    };
    for (x, row) in nodes.iter().zip(&mut above) {
        chart.budget.spend(nodes.len() * (1 + x.holes.len()))?;
        for (y, forms) in nodes.iter().zip(row) {
            if x.fragment == y.fragment && x.relation_within(y) == Relation::ABOVE {
                *forms = total.clone();
            } else if let Some(below) = &below {
                below.rows[x.holes.clone()].iter().for_each(|row| *forms += &row[y.fragment]);
            }
        }
    }
    if below.is_none() {
        chart.source.forget(&mut chart.table, &mut chart.budget);
        chart.budget.release_to(bytes_left);
        with_words!(graph, W => one_by_one::count::<W>(graph, nodes, total, &mut above, &mut chart.budget))?;
    }
    Ok(Dominances(above))
}

/// The fragments of `nodes` below their holes; `None` if it is quicker to count pair by pair.
fn below_holes<'a, W: Words>(
    chart: &mut Chart,
    graph: &'a FragmentGraph,
    total: &Count,
    nodes: &[&Site],
) -> Result<Option<Below<'a>>, Stop> {
    let (fragments, rows) = (graph.holes.len(), vec![Vec::new(); graph.hole_count()]);
    let mut below = Below { holes: &graph.holes, is_wanted_fragment: vec![false; fragments], rows };
    for node in nodes {
        below.is_wanted_fragment[node.fragment] = true;
        for row in below.rows[node.holes.clone()].iter_mut().filter(|row| row.is_empty()) {
            chart
                .budget
                .claim(fragments * size_of::<Count>() + nodes.len() * total.heap_bytes())?;
            *row = vec![Count::ZERO; fragments];
        }
    }
    if nodes.len() < 2 {
        return Ok(Some(below));
    } else if chart.minimal.is_some() {
        outside::fill::<W>(chart, &mut below)?;
    } else if graph.literals.iter().any(|literal| literal.about_plug().is_some()) {
        let work =
            ((nodes.len().pow(2) * fragments) as u64).saturating_mul(STEPS_PER_PAIR_AND_FRAGMENT);
        return Ok(chart
            .attempt(work, |chart| outside::fill::<W>(chart, &mut below))?
            .map(|()| below));
    } else {
        let index = GraphIndex::<W>::new(graph, &mut chart.budget)?;
        if matches!(total, Count::Big(_)) && nodes.len() > FEW_NODES && index.is_thin() {
            outside::fill::<W>(chart, &mut below)?;
        } else {
            descent::fill(&index, &mut chart.budget, &mut below)?;
        }
    }
    Ok(Some(below))
}
