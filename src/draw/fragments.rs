//! Builds the solid trees of a diagram from labelling literals, even where those describe no trees.
//!
//! A node that would get a second parent, or become its own ancestor, is drawn once more, and the
//! copy is joined to it by `=`. So `x : f(y, y)` has three nodes: x, y and a copy of y.

use super::diagram::{Diagram, DrawnNode, Edge, Style};
use crate::base::UnionFind;
use crate::constraint::Relation;

#[derive(Default)]
pub(super) struct Fragments {
    pub diagram: Diagram,
    /// The nodes of each tree are one class, whose root is that of the tree.
    trees: UnionFind,
}

impl Fragments {
    pub(super) fn add(&mut self, node: DrawnNode) -> usize {
        self.trees.push();
        self.diagram.add(node)
    }

    /// Makes `node` or a copy of it the next child of `parent`, and returns which.
    pub(super) fn hang(&mut self, node: usize, parent: usize, marked: bool) -> usize {
        let is_free = self.trees.root(node) == node && self.trees.root(parent) != node;
        let child = if is_free { node } else { self.copy(node, marked) };
        self.trees.merge(child, parent);
        self.diagram.edges.push(Edge { marked, ..Edge::new(parent, Style::Child, child) });
        child
    }

    /// An unlabelled node that is equal to `node`.
    pub(super) fn copy(&mut self, node: usize, marked: bool) -> usize {
        let DrawnNode { name, keys, .. } = &self.diagram.nodes[node];
        let (name, keys) = (name.clone(), keys.clone());
        let copy = self.add(DrawnNode { name, keys, ..DrawnNode::default() });
        self.diagram.edges.push(Edge { marked, ..Edge::relation(node, Relation::EQUAL, copy) });
        copy
    }
}
