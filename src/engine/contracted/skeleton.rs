//! The *skeleton* of a normal graph: the fragments that have holes, and the edges between them.
//!
//! A fragment without holes is a *leaf*. It is above nothing, so no choice concerns it. If the holes
//! h1 and h2 both dominate a leaf, all that matters is that they cannot be disjoint. In a solved form
//! one of them is above the other, and the leaf hangs below the lower one.

use std::sync::Arc;

use crate::base::Sort;
use crate::graph::Graph;

/// Where an edge can touch a fragment of the skeleton: its root, in layer 0, or its i-th hole, in
/// layer i.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Port {
    pub fragment: usize,
    pub layer: usize,
}

impl Port {
    pub fn root(fragment: usize) -> Self {
        Self { fragment, layer: 0 }
    }
}

/// A hole that is to dominate a fragment.
pub(super) type Edge = (Port, usize);

pub(super) struct Skeleton {
    pub graph: Arc<Graph>,
    /// For each of its fragments, that of the graph.
    pub fragments: Vec<usize>,
    pub edges: Vec<Edge>,
    /// The edges to the graph's leaves, those of one leaf together.
    leaf_edges: Vec<Edge>,
    /// One more than the most holes that a fragment has.
    pub layers: usize,
    pub contradictory: bool,
}

impl Skeleton {
    pub fn of(graph: Arc<Graph>) -> Self {
        let holes = |f: usize| &graph.fragments[f].holes;
        let fragments: Vec<_> =
            (0..graph.fragments.len()).filter(|&f| !holes(f).is_empty()).collect();
        let (mut edges, mut leaf_edges) = (Vec::new(), Vec::new());
        for &(hole, lower) in &graph.edges {
            let hole = graph.node(hole);
            let fragment = fragments.partition_point(|&f| f < hole.fragment);
            let hole = Port { fragment, layer: hole.holes.start - holes(hole.fragment).start + 1 };
            match fragments.binary_search(&lower) {
                Ok(lower) => edges.push((hole, lower)),
                Err(_) => leaf_edges.push((hole, lower)),
            }
        }
        leaf_edges.order_by_key(|&(hole, leaf)| (leaf, hole));
        leaf_edges.dedup();
        // Two holes of one fragment are disjoint.
        let clash =
            |pair: &[Edge]| pair[0].1 == pair[1].1 && pair[0].0.fragment == pair[1].0.fragment;
        let contradictory = graph.contradictory || leaf_edges.windows(2).any(clash);
        let layers = 1 + fragments.iter().map(|&f| holes(f).len()).max().unwrap_or(0);
        Self { graph, fragments, edges, leaf_edges, layers, contradictory }
    }

    /// For each leaf, the edges that lead to it.
    pub fn leaves(&self) -> impl Iterator<Item = &[Edge]> {
        self.leaf_edges.chunk_by(|a, b| a.1 == b.1)
    }

    pub fn holes(&self, fragment: usize) -> impl Iterator<Item = Port> + use<> {
        let count = self.graph.fragments[self.fragments[fragment]].holes.len();
        (1..count + 1).map(move |layer| Port { fragment, layer })
    }

    /// The position of `hole` among the graph's holes.
    pub fn index(&self, hole: Port) -> usize {
        self.graph.fragments[self.fragments[hole.fragment]].holes.start + hole.layer - 1
    }
}
