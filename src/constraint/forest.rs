//! The dominances that a solved form knows, as a forest.
//!
//! They form a forest because two variables above a third cannot be disjoint, and a solved form says
//! which of such a pair dominates the other. So `x <* z; y <* z` is no forest, but each of its solved
//! forms is one: in the first, x is above y and y above z.

use std::fmt::Write;

use super::{Name, Problem, Relation, Symbol, Var};
use crate::base::Sort;

/// A node of a [`Forest`]: variables that are known to be equal.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ForestNode {
    /// The variables, in the problem's order; never empty.
    pub vars: Vec<Var>,
    /// The label, if one of the variables has one.
    pub label: Option<Symbol>,
    /// Indices into [`Forest::nodes`]: the children if there is a label, else the nodes directly
    /// below, in an order that the form allows.
    pub children: Vec<usize>,
}

/// The dominance forest of a solved form.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Forest {
    nodes: Vec<ForestNode>,
    roots: Vec<usize>,
    node_of: Vec<usize>,
}

impl Forest {
    /// The nodes, in the order of their first variables.
    pub fn nodes(&self) -> &[ForestNode] {
        &self.nodes
    }

    /// The nodes that are known to be below no other.
    pub fn roots(&self) -> &[usize] {
        &self.roots
    }

    /// The node of `x`.
    pub fn node_of(&self, x: Var) -> usize {
        self.node_of[x.index()]
    }

    /// Reads the forest off a solved form, of which `fill` gives one row of relations at a time.
    pub(crate) fn from_rows(problem: &Problem, mut fill: impl FnMut(Var, &mut [Relation])) -> Self {
        let size = problem.var_count();
        let mut row = vec![Relation::ANY; size];
        let mut first_equal = Vec::with_capacity(size);
        let (mut depth, mut to_the_left) = (Vec::with_capacity(size), Vec::with_capacity(size));
        for x in problem.vars() {
            fill(x, &mut row);
            first_equal.push(row.iter().position(|&r| r == Relation::EQUAL).unwrap_or(x.index()));
            depth.push(row.iter().filter(|r| r.implies(Relation::DOMINATED)).count());
            to_the_left.push(row.iter().filter(|&&r| r == Relation::RIGHT).count());
        }
        let mut forest = Self::with_nodes(problem, |x| Var::new(first_equal[x.index()]));
        let mut firsts: Vec<Var> = forest.nodes.iter().map(|node| node.vars[0]).collect();
        // Precedence is transitive, so this order extends it.
        firsts.order_by_key(|x| to_the_left[x.index()]);
        for x in firsts {
            fill(x, &mut row);
            let is_above =
                |&y: &usize| row[y].implies(Relation::DOMINATED) && row[y] != Relation::EQUAL;
            let parent = (0..size).filter(is_above).max_by_key(|&y| depth[y]);
            forest.hang(x, parent.map(Var::new));
        }
        forest
    }

    /// The nodes with their labels and those labels' children, and nothing hung up yet.
    pub(crate) fn with_nodes(problem: &Problem, first_equal: impl Fn(Var) -> Var) -> Self {
        let mut forest = Self::default();
        for x in problem.vars() {
            let first = first_equal(x);
            let node = if first == x { forest.nodes.len() } else { forest.node_of(first) };
            if first == x {
                forest.nodes.push(ForestNode::default());
            }
            forest.nodes[node].vars.push(x);
            forest.node_of.push(node);
        }
        for (x, symbol, children) in problem.labels() {
            let children = children.iter().map(|&child| forest.node_of(child)).collect();
            let node = &mut forest.nodes[forest.node_of[x.index()]];
            (node.label, node.children) = (Some(symbol), children);
        }
        forest
    }

    /// Puts the node of `x` directly below that of `parent`, whose label may have done so already.
    pub(crate) fn hang(&mut self, x: Var, parent: Option<Var>) {
        let node = self.node_of(x);
        match parent.map(|parent| &mut self.nodes[self.node_of[parent.index()]]) {
            None => self.roots.push(node),
            Some(parent) if parent.label.is_none() => parent.children.push(node),
            Some(_) => {}
        }
    }

    /// The same with these `children` for each node, and after them these roots; `None` if that
    /// changes more than their order.
    pub(crate) fn rearranged(mut self, children: Vec<Vec<usize>>) -> Option<Self> {
        let is_whole = children.len() == self.nodes.len() + 1;
        let lists = self.nodes.iter_mut().map(|node| &mut node.children).chain([&mut self.roots]);
        let is_same = lists.zip(children).all(|(list, new)| {
            let mut both = [std::mem::replace(list, new.clone()), new];
            both.iter_mut().for_each(|own| own.order());
            both[0] == both[1]
        });
        (is_whole && is_same).then_some(self)
    }

    /// The node that a term shows for `node`: one without a label stands for its only child.
    pub(super) fn past_plugged(&self, mut node: usize) -> usize {
        while let (None, &[only]) = (self.nodes[node].label, &self.nodes[node].children[..]) {
            node = only;
        }
        node
    }

    pub(crate) fn write_term(&self, problem: &Problem, out: &mut String) {
        // What is left of each open list, its separator and its closing bracket.
        let mut open = vec![(&self.roots[..], " & ", "")];
        let mut first = true;
        while let Some((rest, separator, close)) = open.last_mut() {
            let Some(&next) = rest.split_off_first() else {
                out.push_str(close);
                open.pop();
                continue;
            };
            out.push_str(if first { "" } else { separator });
            let node = &self.nodes[self.past_plugged(next)];
            let (name, opening, closing) = match node.label {
                Some(symbol) => (problem.symbol_name(symbol), "(", ")"),
                None => (problem.var_name(node.vars[0]), "{", "}"),
            };
            let _ = write!(out, "{}", Name(name));
            first = !node.children.is_empty();
            if first {
                out.push_str(opening);
                open.push((&node.children, ", ", closing));
            }
        }
    }
}
