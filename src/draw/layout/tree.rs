//! Lays out each tree, after Reingold and Tilford, "Tidier Drawings of Trees" (1981).
//!
//! Nodes of equal depth stand in one *row*. The *outline* of a subtree is its left and right edge
//! in each row. From the leaves up, sibling subtrees are pushed together until their outlines are
//! `SIBLING_GAP` apart in some row, and their parent is centred above them.
//!
//! Two leaves that are 40 and 60 pixels wide have the outlines (-20, 20) and (-30, 30). Their
//! middles must be 20 + 16 + 30 = 66 apart, so they stand 33 to the left and 33 to the right of
//! their parent.

use super::{Point, Rect, extent, point};
use crate::draw::diagram::{Diagram, Edge};

const SIBLING_GAP: f32 = 16.0;
const ROW_GAP: f32 = 22.0;

/// The left and right edge of a subtree in each of its rows, from the lowest up.
type Outline = Vec<(f32, f32)>;

pub(super) struct Tree {
    /// Its nodes, breadth first.
    pub nodes: Vec<usize>,
    /// The room that it takes, measured from the middle of the root's top.
    pub bounds: Rect,
    row_heights: Vec<f32>,
}

/// The trees of a diagram. The other vectors are by node.
pub(super) struct Forest {
    pub trees: Vec<Tree>,
    pub tree_of: Vec<usize>,
    /// The node's place, measured from the root of its tree.
    pub offsets: Vec<Point>,
    pub children: Vec<Vec<usize>>,
    pub depths: Vec<usize>,
}

impl Forest {
    pub(super) fn of(diagram: &Diagram) -> Self {
        let size = diagram.nodes.len();
        let mut forest = Self {
            trees: Vec::new(),
            tree_of: vec![0; size],
            offsets: vec![Point::default(); size],
            children: vec![Vec::new(); size],
            depths: vec![0; size],
        };
        let (mut is_root, mut has_exit) = (vec![true; size], vec![false; size]);
        for edge in &diagram.edges {
            if edge.in_tree {
                forest.children[edge.from].push(edge.to);
                is_root[edge.to] = false;
            } else if edge.is_dotted() {
                has_exit[edge.from] = true;
            }
        }
        let extents: Vec<Rect> = diagram.nodes.iter().map(extent).collect();
        let mut outlines = vec![Outline::new(); size];
        for root in (0..size).filter(|&node| is_root[node]) {
            let mut tree = forest.collect(root, &extents);
            for &node in tree.nodes.iter().rev() {
                let mut outline = forest.pack_children(node, &mut outlines);
                if outline.is_empty() && has_exit[node] {
                    // Edges leave this leaf downwards, so its outline gets a line of no width
                    // through all lower rows, which other nodes must keep clear of.
                    outline = vec![(0.0, 0.0); tree.row_heights.len() - 1 - forest.depths[node]];
                }
                outline.push((extents[node].min.x, extents[node].max.x));
                outlines[node] = outline;
            }
            forest.set_rows(&mut tree, &extents);
            forest.trees.push(tree);
        }
        forest
    }

    /// The trees in which `edge` starts and ends.
    pub(super) fn trees_of(&self, edge: &Edge) -> (usize, usize) {
        (self.tree_of[edge.from], self.tree_of[edge.to])
    }

    pub(super) fn row_height(&self, node: usize) -> f32 {
        self.trees[self.tree_of[node]].row_heights[self.depths[node]]
    }

    fn collect(&mut self, root: usize, extents: &[Rect]) -> Tree {
        let mut tree = Tree { nodes: vec![root], bounds: extents[root], row_heights: Vec::new() };
        let mut next = 0;
        while let Some(&node) = tree.nodes.get(next) {
            let depth = self.depths[node];
            self.tree_of[node] = self.trees.len();
            self.children[node].iter().for_each(|&child| self.depths[child] = depth + 1);
            tree.nodes.extend(&self.children[node]);
            tree.row_heights.resize(depth + 1, 0.0);
            tree.row_heights[depth] = tree.row_heights[depth].max(extents[node].max.y);
            next += 1;
        }
        tree
    }

    /// Gives the children their offsets from `node`, and returns their joint outline.
    fn pack_children(&mut self, node: usize, outlines: &mut [Outline]) -> Outline {
        let (mut joint, mut x) = (Outline::new(), 0.0);
        for &child in &self.children[node] {
            let mut next = std::mem::take(&mut outlines[child]);
            let rows = joint.iter().rev().zip(next.iter().rev());
            x = rows.map(|(left, right)| left.1 - right.0 + SIBLING_GAP).fold(0.0, f32::max);
            self.offsets[child].x = x;
            shift(&mut next, x);
            if next.len() > joint.len() {
                std::mem::swap(&mut next, &mut joint);
            }
            for (row, other) in joint.iter_mut().rev().zip(next.iter().rev()) {
                *row = (row.0.min(other.0), row.1.max(other.1));
            }
        }
        self.children[node].iter().for_each(|&child| self.offsets[child].x -= x / 2.0);
        shift(&mut joint, -x / 2.0);
        joint
    }

    /// Turns offsets from the parent into offsets from the root.
    fn set_rows(&mut self, tree: &mut Tree, extents: &[Rect]) {
        // A row whose edges spread far gets more room below it, so that they can be told apart.
        let mut gaps = vec![ROW_GAP; tree.row_heights.len()];
        for &node in &tree.nodes[1..] {
            let gap = &mut gaps[self.depths[node] - 1];
            *gap = gap.max((self.offsets[node].x.abs() / 5.0).min(4.0 * ROW_GAP));
        }
        for &node in &tree.nodes {
            let (at, depth) = (self.offsets[node], self.depths[node]);
            for &child in &self.children[node] {
                let down = tree.row_heights[depth] + gaps[depth];
                self.offsets[child] = at + point(self.offsets[child].x, down);
            }
            tree.bounds = tree.bounds.union(extents[node].moved(at));
        }
    }
}

fn shift(outline: &mut Outline, by: f32) {
    if by != 0.0 {
        outline.iter_mut().for_each(|row| *row = (row.0 + by, row.1 + by));
    }
}
