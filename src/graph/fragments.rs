//! What a dominance graph and an MRS have in common: fragments with holes, and which fragments must
//! lie below which holes. Labels and names are left behind, since they do not decide the forms.
//!
//! `x : f(h, k); y : a; z : b; h <* y; x <* z` has the fragments 0 (x), 1 (y) and 2 (z). Fragment 0
//! has the holes `0..2`, and the others have none. One edge leads via hole `0..1` to fragment 1. The
//! other starts at a label, so it leads via either hole, `0..2`, to fragment 2.

use std::ops::Range;

use super::dominance::Graph;
use super::relations::RelationLiteral;
use super::sites::Site;
use crate::base::Sort;
use crate::constraint::Relation;

/// A dominance graph or an MRS, reduced to what decides its forms.
#[derive(Clone, Debug, Default)]
pub(crate) struct FragmentGraph {
    /// The holes of each fragment. Holes are numbered from 0, fragment by fragment.
    pub holes: Vec<Range<usize>>,
    pub edges: Vec<Edge>,
    /// What else must hold of a form. [`relate`](Self::relate) adds one.
    pub literals: Vec<RelationLiteral>,
    /// Holes of a dominance graph, each with a fragment whose root may hang there but is not that
    /// hole. That rules out no form. They are in ascending order.
    pub unplugged: Vec<(usize, usize)>,
    /// Set for an MRS, where each hole takes exactly one fragment. In a dominance graph a hole
    /// takes what must hang below it, be that nothing or several trees.
    pub mrs_holes: Option<MrsHoles>,
    /// Whether it is known to have no form.
    pub contradictory: bool,
}

/// What only an MRS has.
#[derive(Clone, Debug, Default)]
pub(crate) struct MrsHoles {
    /// The top. It is the last hole, and the last fragment consists of it alone.
    pub top: usize,
    /// For each hole, whether a qeq from above its fragment passes down through it.
    pub transparent: Vec<bool>,
}

/// Fragment `to` lies below one of the holes `via` of another fragment, `from`.
#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub via: Range<usize>,
    pub to: usize,
    pub kind: EdgeKind,
}

/// What may stand between the ends of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum EdgeKind {
    /// Anything.
    Dominance,
    /// Only transparent holes.
    Qeq,
    /// Nothing.
    Equal,
}

impl FragmentGraph {
    pub(crate) fn of(graph: &Graph) -> Self {
        let edge = |&(x, to)| {
            let node = graph.node(x);
            Edge { from: node.fragment, via: node.holes.clone(), to, kind: EdgeKind::Dominance }
        };
        let mut fragments = Self {
            holes: graph.fragments.iter().map(|fragment| fragment.holes.clone()).collect(),
            edges: graph.edges.iter().map(edge).collect(),
            literals: Vec::new(),
            unplugged: Vec::new(),
            mrs_holes: None,
            contradictory: graph.contradictory,
        };
        for &(x, relation, y) in &graph.relations {
            fragments.relate(graph.site(x), relation, graph.site(y));
        }
        for (&(x, y), &relation) in &graph.plugs {
            let (hole, root) = (graph.node(x).clone(), graph.site(y));
            if relation.allows(Relation::EQUAL) {
                fragments.relate(hole, relation, root);
                continue;
            }
            fragments.unplugged.push((hole.holes.start, root.fragment));
            // An edge says `<+` already.
            if relation != Relation::ABOVE {
                fragments.relate(graph.site(x), relation, root);
            }
        }
        fragments.unplugged.order();
        fragments
    }

    /// Whether the root of `fragment` counts as `hole` itself, where it hangs directly below that.
    pub(crate) fn may_plug(&self, hole: usize, fragment: usize) -> bool {
        self.unplugged.binary_search(&(hole, fragment)).is_err()
    }

    /// Keeps only the forms in which `left relation right` holds. The graph must be that of an MRS,
    /// or normal and hypernormally connected. Only in a graph, and between two fragments, may
    /// `relation` tell left from right.
    pub(crate) fn relate(&mut self, left: Site, relation: Relation, right: Site) {
        if left.fragment == right.fragment {
            self.contradictory |= !left.relation_within(&right).implies(relation);
        } else if relation.is_empty() {
            self.contradictory = true;
        } else {
            let literal = RelationLiteral { left, relation, right };
            if !Relation::DISTINCT.implies(relation) || literal.about_plug().is_some() {
                self.literals.push(literal);
            }
        }
    }

    pub(crate) fn hole_count(&self) -> usize {
        self.holes.last().map_or(0, |holes| holes.end)
    }
}
