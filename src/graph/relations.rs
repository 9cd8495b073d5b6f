//! Relation literals between the nodes of fragments, and the split that decides each.
//!
//! In a reading, or in a solved form of a normal and hypernormally connected graph, two nodes have
//! exactly one relation. Build the form from the top, by choosing a root fragment and sending the
//! others below its holes. The two nodes travel together until one split *parts* them. Either one
//! lies in the root fragment, or they go below different holes. That split alone decides how they
//! are related, so a literal only rules out splits.
//!
//! Take `not <+ a` on "every yogi does not have a guru". A split with the root `every` sends both
//! nodes to its body, and decides nothing. One with the root `not` has `a` below its hole, so the
//! literal holds. One with the root `a` gives `not >+ a`, and is struck out.

use super::sites::{Site, SiteKind};
use crate::constraint::Relation;

/// `left relation right`, about nodes of different fragments.
#[derive(Clone, Debug)]
pub(crate) struct RelationLiteral {
    pub left: Site,
    pub relation: Relation,
    pub right: Site,
}

/// The relation of two disjoint nodes of a fragment, given their numbers in a preorder.
pub(super) fn by_position(one: usize, other: usize) -> Relation {
    if one < other { Relation::LEFT } else { Relation::RIGHT }
}

/// `relation` with both `<<` and `>>` if it has either.
pub(crate) fn without_order(relation: Relation) -> Relation {
    if relation.allows(Relation::DISJOINT) { relation | Relation::DISJOINT } else { relation }
}

impl Site {
    /// Its relation to a node of the same fragment.
    pub(crate) fn relation_within(&self, other: &Self) -> Relation {
        Relation::of_subtrees(&self.span, &other.span)
    }

    /// Its relation to a node of another fragment, as decided by a split that has both fragments:
    /// one with this `root`, which sends each other fragment below the hole that `hole_of` gives.
    /// `None` if the split does not part the two.
    ///
    /// Labelled nodes get one of `<+`, `>+` and `_|_`. A hole with the root of a fragment below it
    /// gets `<*`, since only the next split tells whether that root plugs it.
    #[inline]
    pub(crate) fn relation_at_split(
        &self,
        other: &Self,
        root: usize,
        hole_of: impl Fn(usize) -> usize,
    ) -> Option<Relation> {
        self.ordered_at_split(other, root, hole_of).map(without_order)
    }

    /// The same with `<<` or `>>` in place of `_|_`.
    #[inline]
    pub(crate) fn ordered_at_split(
        &self,
        other: &Self,
        root: usize,
        hole_of: impl Fn(usize) -> usize,
    ) -> Option<Relation> {
        if self.fragment == root {
            Some(self.relation_to_lower(other, hole_of(other.fragment)))
        } else if other.fragment == root {
            Some(other.relation_to_lower(self, hole_of(self.fragment)).inverse())
        } else {
            let (own, other) = (hole_of(self.fragment), hole_of(other.fragment));
            (own != other).then(|| by_position(own, other))
        }
    }

    /// Its relation to a node that lies somewhere below `hole` of its own fragment.
    fn relation_to_lower(&self, lower: &Self, hole: usize) -> Relation {
        match (self.kind, lower.kind) {
            _ if hole < self.holes.start => Relation::RIGHT,
            _ if hole >= self.holes.end => Relation::LEFT,
            (SiteKind::Hole, SiteKind::Root) => Relation::DOMINATES,
            _ => Relation::ABOVE,
        }
    }
}

impl RelationLiteral {
    /// The fragments of its two nodes.
    pub(crate) fn ends(&self) -> [usize; 2] {
        [self.left.fragment, self.right.fragment]
    }

    /// If it tells a fragment that plugs a hole from one that lies further below that hole: the
    /// hole, the fragment, and whether the literal wants the former.
    pub(crate) fn about_plug(&self) -> Option<(usize, usize, bool)> {
        let (hole, relation, root) = match (self.left.kind, self.right.kind) {
            (SiteKind::Hole, SiteKind::Root) => (&self.left, self.relation, &self.right),
            (SiteKind::Root, SiteKind::Hole) => (&self.right, self.relation.inverse(), &self.left),
            _ => return None,
        };
        let plugs = relation.allows(Relation::EQUAL);
        let tells = plugs != relation.allows(Relation::ABOVE);
        tells.then_some((hole.holes.start, root.fragment, plugs))
    }
}
