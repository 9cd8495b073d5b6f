//! The constraints of Duchier and Niehren's Fig. 11, and their abbreviations.

use std::collections::HashSet;
use std::sync::Arc;

use crate::intset::Members;
use crate::{Constraint, IntSet, IntVar, Node, SetVar};

/// Constraints on an integer variable I.
impl IntVar {
    /// `I ∈ values`
    pub fn within(self, values: impl Into<IntSet>) -> Constraint {
        Constraint(Node::In(self, Members::new(values)))
    }

    /// `I ∉ values`
    pub fn outside(self, values: impl Into<IntSet>) -> Constraint {
        Constraint(Node::NotIn(self, Members::new(values)))
    }

    /// `I = value`
    pub fn is(self, value: u32) -> Constraint {
        self.within([value])
    }

    /// `I ≠ value`
    pub fn is_not(self, value: u32) -> Constraint {
        self.outside([value])
    }

    /// `I = other`
    pub fn equals(self, other: Self) -> Constraint {
        Constraint(Node::IntEqual(self, other))
    }
}

/// Constraints on a set variable S.
impl SetVar {
    /// `i ∈ S` for each i of `members`.
    pub fn includes(self, members: impl Into<IntSet>) -> Constraint {
        Constraint(Node::Includes(self, Members::new(members)))
    }

    /// `i ∉ S` for each i of `members`.
    pub fn excludes(self, members: impl Into<IntSet>) -> Constraint {
        Constraint(Node::Excludes(self, Members::new(members)))
    }

    /// `S ⊆ members`
    pub fn within(self, members: impl Into<IntSet>) -> Constraint {
        Constraint(Node::Within(self, Members::new(members)))
    }

    /// `S = members`
    pub fn is(self, members: impl Into<IntSet>) -> Constraint {
        let members = members.into();
        self.within(members.clone()) & self.includes(members)
    }

    /// `S = other`
    pub fn equals(self, other: Self) -> Constraint {
        Constraint(Node::SetEqual(self, other))
    }

    /// `S ∥ other`: they have no member in common.
    pub fn disjoint(self, other: Self) -> Constraint {
        Constraint(Node::Disjoint(self, other))
    }

    /// `S ⊆ other`
    pub fn subset(self, other: Self) -> Constraint {
        Constraint(Node::Subset(self, other))
    }

    /// `S ⊆ a ∪ b`
    pub fn subset_of_union(self, a: Self, b: Self) -> Constraint {
        Constraint(Node::SubsetOfUnion(self, a, b))
    }

    /// `S = ⊎ parts`: each member of S is in exactly one part, and the parts have no other.
    pub fn partition(self, parts: impl IntoIterator<Item = Self>) -> Constraint {
        let parts: Arc<[Self]> = parts.into_iter().collect();
        let mut seen = HashSet::from([self]);
        let repeats = !parts.iter().all(|&part| seen.insert(part));
        Constraint(Node::Partition(self, parts, repeats))
    }
}
