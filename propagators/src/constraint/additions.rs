//! What most problems on finite sets need, and the paper does not.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::lexicographic::Lexicographic;
use super::node::Operation;
use super::selection::{Member, Nth, SelectedUnion};
use crate::{Constraint, IntVar, Node, SetVar};

impl Constraint {
    /// No two of `ints` are equal. A value that one has taken leaves the others, and it fails if
    /// together they have fewer values than they are.
    pub fn all_different(ints: impl IntoIterator<Item = IntVar>) -> Self {
        let (ints, mut seen) = (Vec::from_iter(ints), HashSet::new());
        let repeats = !ints.iter().all(|&i| seen.insert(i));
        if repeats { Self::any([]) } else { Self(Node::AllDifferent(ints.into())) }
    }
}

/// Further constraints on an integer variable I.
impl IntVar {
    /// `I ≠ other`
    pub fn differs_from(self, other: Self) -> Constraint {
        Constraint::all_different([self, other])
    }

    /// `I < other`
    pub fn less_than(self, other: Self) -> Constraint {
        (self + 1).at_most(other)
    }

    /// `I ∈ set`
    pub fn member_of(self, set: SetVar) -> Constraint {
        Constraint::custom(Member(self, set, true))
    }

    /// `I = list[index]`, counting from 0.
    pub fn is_nth(self, index: Self, list: impl IntoIterator<Item = Self>) -> Constraint {
        let as_set = |i: Self| SetVar(i.0, i.1);
        let (result, list) = (as_set(self), list.into_iter().map(as_set).collect());
        Constraint::custom(Nth { result, list, index, are_ints: true })
    }
}

/// Further constraints on a set variable S. Bounds on sizes propagate through
/// [`partition`](Self::partition), equality and the three operations.
impl SetVar {
    /// The number of its members is one of `sizes`.
    pub fn size(self, sizes: RangeInclusive<usize>) -> Constraint {
        Constraint(Node::Size(self, sizes.into()))
    }

    /// `|S| = size`
    pub fn size_is(self, size: IntVar) -> Constraint {
        self.cardinality().is(size)
    }

    /// `S = list[index]`, counting from 0.
    pub fn is_nth(self, index: IntVar, list: impl IntoIterator<Item = Self>) -> Constraint {
        Constraint::custom(Nth { result: self, list: Vec::from_iter(list), index, are_ints: false })
    }

    /// S is the union of `list[i]` for each i in `selector`, counting from 0.
    pub fn is_union_of(self, selector: Self, list: impl IntoIterator<Item = Self>) -> Constraint {
        Constraint::custom(SelectedUnion(self, Vec::from_iter(list), selector))
    }

    /// `S = a ∩ b`
    pub fn is_intersection(self, a: Self, b: Self) -> Constraint {
        Constraint(Node::Operation(Operation::Intersection, [self, a, b]))
    }

    /// `S = a ∪ b`
    pub fn is_union(self, a: Self, b: Self) -> Constraint {
        Constraint(Node::Operation(Operation::Union, [self, a, b]))
    }

    /// `S = a \ b`
    pub fn is_difference(self, a: Self, b: Self) -> Constraint {
        Constraint(Node::Operation(Operation::Difference, [self, a, b]))
    }

    /// S comes before `other` in lexicographic order: they differ, and the least integer in which
    /// they do belongs to S. So {0, 1} comes before {0, 2}, that before {1, 2}, and ∅ last of all.
    pub fn lex_less(self, other: Self) -> Constraint {
        let order = Lexicographic { first: self, second: other, is_strict: true };
        if self == other { Constraint::any([]) } else { Constraint::custom(order) }
    }

    /// S is `other`, or comes [before](Self::lex_less) it.
    pub fn lex_less_or_equal(self, other: Self) -> Constraint {
        Constraint::custom(Lexicographic { first: self, second: other, is_strict: false })
    }
}
