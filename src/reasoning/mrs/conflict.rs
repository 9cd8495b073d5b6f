//! The edges to blame where the graph of an MRS has no plugging.
//!
//! A cycle is blamed as it is. Otherwise `shrink` leaves out edges for as long as there is still no
//! plugging. The edges that remain cannot hold together, though any fewer can.

use propagators::Budget;

use crate::chart;
use crate::graph::{Edge, EdgeKind, FragmentGraph};
use crate::limits::Stop;
use crate::reasoning::shrink::{Suspects, shrink};

/// The edges of a cycle, from the top down.
pub(super) fn cycle(graph: &FragmentGraph) -> Option<Vec<usize>> {
    let mut leaving = vec![0; graph.holes.len()];
    let mut entering = vec![Vec::new(); graph.holes.len()];
    for edge in &graph.edges {
        leaving[edge.from] += 1;
        entering[edge.to].push(edge.from);
    }
    // Peel off all that leads to no cycle; every fragment that is left has an edge to another.
    let mut peeled: Vec<usize> = (0..leaving.len()).filter(|&f| leaving[f] == 0).collect();
    while let Some(fragment) = peeled.pop() {
        for &from in &entering[fragment] {
            leaving[from] -= 1;
            peeled.extend((leaving[from] == 0).then_some(from));
        }
    }
    let mut onwards = vec![None; leaving.len()];
    for (index, edge) in graph.edges.iter().enumerate().filter(|(_, edge)| leaving[edge.to] > 0) {
        onwards[edge.from].get_or_insert(index);
    }
    let follow = |edge| std::iter::successors(edge, |&edge: &usize| onwards[graph.edges[edge].to]);
    let start = follow(onwards.iter().find_map(|&edge| edge)).nth(onwards.len())?;
    let others = follow(Some(start)).skip(1).take_while(|&edge| edge != start);
    Some([start].into_iter().chain(others).collect())
}

/// The edges of a graph, by their indices. Those that are `given` always hold.
struct Edges<'a> {
    graph: &'a FragmentGraph,
    given: Vec<usize>,
    /// The graph with the edges of the latest test.
    trial: FragmentGraph,
    budget: &'a Budget,
}

impl Suspects for Edges<'_> {
    /// A test gets a bounded effort, which a graph that has lost many edges at once would use up.
    const LONGEST_RUN: usize = 1;

    fn refute(&mut self, kept: Vec<usize>) -> Result<Option<Vec<usize>>, Stop> {
        let mut holds = vec![false; self.graph.edges.len()];
        kept.iter().chain(&self.given).for_each(|&index| holds[index] = true);
        let edges = self.graph.edges.iter().zip(holds).filter(|own| own.1);
        self.trial.edges = edges.map(|own| own.0.clone()).collect();
        Ok((chart::has_form(&self.trial, self.budget)? == Some(false)).then_some(kept))
    }

    /// The reason must not depend on the limit on memory.
    fn may_pass(_: Stop) -> bool {
        false
    }
}

/// Edges that leave no plugging.
pub(super) struct BlamedEdges {
    pub edges: Vec<usize>,
    /// Whether it takes for granted the restrictions of quantifiers that it does not mention.
    pub has_background: bool,
}

/// Drops edge after edge while no plugging appears. Bindings come last in the graph and are
/// dropped first, so one is blamed only if the handle constraints can be met.
///
/// A restriction that is a bare noun is never dropped: without these, the search explodes.
pub(super) fn conflict(graph: &FragmentGraph, budget: &Budget) -> Result<BlamedEdges, Stop> {
    let is_qeq = |edge: &Edge| edge.kind != EdgeKind::Dominance;
    let is_transparent = |hole: usize| graph.mrs_holes.iter().all(|own| own.transparent[hole]);
    let is_given = |edge: &Edge| {
        let from_quantifier = graph.holes[edge.from].clone().any(is_transparent);
        let from_restriction = from_quantifier && !is_transparent(edge.via.start);
        is_qeq(edge) && from_restriction && graph.holes[edge.to].is_empty()
    };
    let (given, mut kept) = (0..graph.edges.len()).partition(|&at| is_given(&graph.edges[at]));
    match shrink(Edges { graph, given, trial: graph.clone(), budget }, &mut kept, budget) {
        // A long reason is better than none.
        Ok(()) | Err(Stop::Timeout) => {}
        Err(stop) => return Err(stop),
    }
    let (mut is_involved, mut qeqs_to) =
        (vec![false; graph.holes.len()], vec![0; graph.holes.len()]);
    for edge in kept.iter().map(|&index| &graph.edges[index]) {
        (is_involved[edge.from], is_involved[edge.to]) = (true, true);
    }
    graph.edges.iter().filter(|edge| is_qeq(edge)).for_each(|edge| qeqs_to[edge.to] += 1);
    let is_blamed = |&index: &usize| {
        let edge = &graph.edges[index];
        // Another constraint on the same label is as likely to be the slip.
        let is_rival = is_qeq(edge) && qeqs_to[edge.to] > 1;
        let is_near = is_given(edge) && (is_involved[edge.from] || is_involved[edge.to]);
        is_rival || is_near || kept.binary_search(&index).is_ok()
    };
    let (edges, others): (Vec<_>, Vec<_>) = (0..graph.edges.len()).partition(is_blamed);
    Ok(BlamedEdges {
        edges,
        has_background: others.iter().any(|&index| is_given(&graph.edges[index])),
    })
}
