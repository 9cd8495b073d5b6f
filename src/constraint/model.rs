//! Concrete trees that satisfy a problem (Duchier and Niehren, Section 4).

use std::fmt;

use super::{Forest, Name, Problem, Relation, Var};
use crate::features::{FeatureTree, FeatureTrees};

/// A node of a [`Model`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[non_exhaustive]
pub struct ModelNode {
    /// The name of its label. Where the problem leaves it open, one that the problem does not use.
    pub label: String,
    /// Indices into [`Model::nodes`], left to right.
    pub children: Vec<usize>,
}

/// A finite tree with a node for each variable of a problem.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    /// In preorder, so a subtree is a range.
    nodes: Vec<ModelNode>,
    subtree_ends: Vec<usize>,
    assignment: Vec<usize>,
    features: Option<Box<FeatureTrees>>,
}

impl Model {
    /// The nodes in preorder. Node 0 is the root.
    pub fn nodes(&self) -> &[ModelNode] {
        &self.nodes
    }

    /// The node of each variable, by [`Var::index`].
    pub fn assignment(&self) -> &[usize] {
        &self.assignment
    }

    /// The node of `x`.
    pub fn node_of(&self, x: Var) -> usize {
        self.assignment[x.index()]
    }

    /// The unified features of the node at this index, if the problem gives any node features.
    pub fn features(&self, node: usize) -> Option<FeatureTree<'_>> {
        self.features.as_ref().map(|trees| trees.at(node))
    }

    pub(crate) fn feature_trees(&self) -> Option<&FeatureTrees> {
        self.features.as_deref()
    }

    /// The one base relation that holds between `x` and `y`: `<<` or `>>` if they are disjoint.
    pub fn relation(&self, x: Var, y: Var) -> Relation {
        let (x, y) = (self.node_of(x), self.node_of(y));
        match x.cmp(&y) {
            std::cmp::Ordering::Equal => Relation::EQUAL,
            std::cmp::Ordering::Less if y < self.subtree_ends[x] => Relation::ABOVE,
            std::cmp::Ordering::Less => Relation::LEFT,
            std::cmp::Ordering::Greater if x < self.subtree_ends[y] => Relation::BELOW,
            std::cmp::Ordering::Greater => Relation::RIGHT,
        }
    }

    /// Takes the forest as it stands: whatever is not known to dominate is disjoint. Only the
    /// first `var_count` variables are assigned.
    pub(crate) fn of(problem: &Problem, forest: &Forest, var_count: usize) -> Self {
        let unused = problem.unused_symbol_name();
        let mut nodes: Vec<ModelNode> = Vec::with_capacity(forest.nodes().len() + 1);
        for node in forest.nodes() {
            let label = node.label.map_or(&*unused, |symbol| problem.symbol_name(symbol));
            nodes.push(ModelNode { label: label.into(), children: node.children.clone() });
        }
        let root = if let &[root] = forest.roots() {
            root
        } else {
            nodes.push(ModelNode { label: unused, children: forest.roots().to_vec() });
            nodes.len() - 1
        };
        let assignment = (0..var_count).map(|x| forest.node_of(Var::new(x))).collect();
        let mut model = Self::new(nodes, root, assignment);
        model.unify_features(problem);
        model
    }

    /// Gives the nodes the features that `problem` says they have. Returns whether those unify.
    pub(crate) fn unify_features(&mut self, problem: &Problem) -> bool {
        if !problem.has_features() {
            return true;
        }
        let said = problem.feature_literals().map(|(x, record)| (self.node_of(x), record));
        self.features = FeatureTrees::of(problem.records(), said, self.nodes.len()).map(Box::new);
        self.features.is_some()
    }

    pub(crate) fn with_features(self, features: Option<FeatureTrees>) -> Self {
        Self { features: features.map(Box::new), ..self }
    }

    /// Renumbers the tree below `root` in preorder.
    pub(crate) fn new(nodes: Vec<ModelNode>, root: usize, mut assignment: Vec<usize>) -> Self {
        let mut number = vec![0; nodes.len()];
        let mut unvisited: Vec<_> = nodes.into_iter().map(Some).collect();
        let (mut nodes, mut stack) = (Vec::with_capacity(number.len()), vec![root]);
        while let Some(old) = stack.pop() {
            let node = unvisited[old].take().expect("a tree reaches each node once");
            number[old] = nodes.len();
            stack.extend(node.children.iter().rev());
            nodes.push(node);
        }
        let references = nodes.iter_mut().flat_map(|node| &mut node.children);
        references.chain(&mut assignment).for_each(|node| *node = number[*node]);
        let mut subtree_ends = vec![0; nodes.len()];
        for (i, node) in nodes.iter().enumerate().rev() {
            subtree_ends[i] = node.children.last().map_or(i + 1, |&last| subtree_ends[last]);
        }
        Self { nodes, subtree_ends, assignment, features: None }
    }
}

/// The tree as a term.
impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut open_ends = Vec::new();
        for (i, node) in self.nodes.iter().enumerate() {
            write!(f, "{}", Name(&node.label))?;
            if !node.children.is_empty() {
                open_ends.push(self.subtree_ends[i]);
                f.write_str("(")?;
                continue;
            }
            while open_ends.pop_if(|end| *end == i + 1).is_some() {
                f.write_str(")")?;
            }
            f.write_str(if open_ends.is_empty() { "" } else { ", " })?;
        }
        Ok(())
    }
}
