//! A solved form as the tree that its term spells.
//!
//! In the forest of `x : f(h); h <* y; y : a`, the hole h is a node between x and y. It has no label and
//! one node below it, so it is *plugged*, and the term `f(a)` leaves it out. So does this tree.

use std::fmt;

use super::{Forest, Problem, SolvedForm, Var};

/// What [`SolvedForm::term`] prints, to be walked.
///
/// ```
/// let problem: domset::Problem = "x : f(h, u); h <* y; y : a".parse()?;
/// let tree = problem.solved_forms().next().unwrap().tree();
/// let root = tree.roots().next().unwrap();
/// assert!(root.children().map(|child| child.name()).eq(["a", "u"]));
/// assert!(root.children().map(|child| child.label()).eq([Some("a"), None]));
/// assert_eq!(problem.var_name(root.var()), "x");
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TermTree {
    problem: Problem,
    forest: Forest,
    /// For each node of the forest, the variable that stands for it.
    vars: Vec<Var>,
}

/// A node of a [`TermTree`].
#[derive(Clone, Copy)]
pub struct TermNode<'a> {
    tree: &'a TermTree,
    index: usize,
}

impl SolvedForm<'_> {
    /// The form as the tree that [`term`](Self::term) prints. Unlike the [`forest`](Self::forest), it
    /// leaves out each node that has no label and exactly one node directly below it.
    pub fn tree(&self) -> TermTree {
        let (problem, forest) = (self.problem().clone(), self.forest());
        let mut vars = Vec::from_iter(forest.nodes().iter().map(|node| node.vars[0]));
        for (x, ..) in Vec::from_iter(problem.labels()).into_iter().rev() {
            vars[forest.node_of(x)] = x;
        }
        TermTree { problem, forest, vars }
    }
}

impl TermTree {
    /// The nodes that are known to be below no other. A connected problem has one.
    pub fn roots(&self) -> impl ExactSizeIterator<Item = TermNode<'_>> + DoubleEndedIterator {
        self.shown(self.forest.roots())
    }

    fn shown<'a>(
        &'a self,
        nodes: &'a [usize],
    ) -> impl ExactSizeIterator<Item = TermNode<'a>> + DoubleEndedIterator {
        nodes.iter().map(|&node| TermNode { tree: self, index: self.forest.past_plugged(node) })
    }
}

impl<'a> TermNode<'a> {
    /// What the term calls it: its label, or else its variable.
    pub fn name(self) -> &'a str {
        self.label().unwrap_or_else(|| self.tree.problem.var_name(self.var()))
    }

    /// The name of its label, if it has one.
    pub fn label(self) -> Option<&'a str> {
        Some(self.tree.problem.symbol_name(self.tree.forest.nodes()[self.index].label?))
    }

    /// The variable that is first written with its label, or else the first of its [`vars`](Self::vars).
    pub fn var(self) -> Var {
        self.tree.vars[self.index]
    }

    /// All variables that are known to be at it.
    pub fn vars(self) -> &'a [Var] {
        &self.tree.forest.nodes()[self.index].vars
    }

    /// The arguments of its label, or else the nodes directly below it.
    pub fn children(self) -> impl ExactSizeIterator<Item = Self> + DoubleEndedIterator {
        self.tree.shown(&self.tree.forest.nodes()[self.index].children)
    }
}

impl fmt::Debug for TermNode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("TermNode").field(&self.name()).field(&self.var()).finish()
    }
}
