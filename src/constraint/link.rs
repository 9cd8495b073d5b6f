//! The four signs that speak of neighbouring nodes, and the colours.
//!
//! Each sign says that x has one base relation to y, and that no node is *in the way*. For `x -> y`
//! that relation is `<+`, and a node z is in the way if `x <+ z` and `y >+ z`.

use std::fmt;

use super::Relation;

/// A way in which two nodes are next to each other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Link {
    /// `x -> y`: x is the parent of y.
    Parent,
    /// `x -L> y`: y is the first child of x.
    FirstChild,
    /// `x -R> y`: y is the last child of x.
    LastChild,
    /// `x <. y`: x lies to the left of y, and no node lies to the right of x and to the left of y.
    /// They need not be sisters.
    Neighbour,
}

impl Link {
    /// All four.
    pub const ALL: &[Self] = &[Self::Parent, Self::FirstChild, Self::LastChild, Self::Neighbour];

    /// How `.dom` writes it.
    pub fn sign(self) -> &'static str {
        match self {
            Self::Parent => "->",
            Self::FirstChild => "-L>",
            Self::LastChild => "-R>",
            Self::Neighbour => "<.",
        }
    }

    /// The base relation that x has to y.
    #[inline(always)]
    pub const fn relation(self) -> Relation {
        if matches!(self, Self::Neighbour) { Relation::LEFT } else { Relation::ABOVE }
    }

    /// What x and what y have to a node that is in the way.
    #[inline(always)]
    pub(crate) fn to_obstacle(self) -> (Relation, Relation) {
        let from_y = match self {
            Self::Parent => Relation::BELOW,
            Self::FirstChild => Relation::BELOW | Relation::RIGHT,
            Self::LastChild => Relation::BELOW | Relation::LEFT,
            Self::Neighbour => Relation::RIGHT,
        };
        (self.relation(), from_y)
    }
}

impl fmt::Display for Link {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.sign())
    }
}

/// With whom a variable shares its node. The coloured variables of a node are none, or one red one,
/// or one black one and any white ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Colour {
    /// With no other coloured variable.
    Red,
    /// With no other coloured variable but white ones.
    Black,
    /// With a black variable.
    White,
}

impl Colour {
    /// All three.
    pub const ALL: &[Self] = &[Self::Red, Self::Black, Self::White];

    /// Its directive, without the `@`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Red => "red",
            Self::Black => "black",
            Self::White => "white",
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
