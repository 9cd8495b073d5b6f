//! The regions into which the node of a variable divides a tree (Duchier and Niehren, Section 6).

use std::fmt;

use super::Relation;

/// One of the paper's sets of variables, as seen from the node of some x. It displays as its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Region {
    /// Those at the node of x.
    Eq,
    /// Those above it.
    Up,
    /// Those below it.
    Down,
    /// Those in another branch.
    Side,
    /// Eq and Up together.
    Equp,
    /// Eq and Down together.
    Eqdown,
    /// The half of Side to the left of x. Only an ordered problem decides it.
    Left,
    /// The other half.
    Right,
}

impl Region {
    /// Every region.
    pub const ALL: &[Self] = &[
        Self::Eq,
        Self::Up,
        Self::Down,
        Self::Side,
        Self::Equp,
        Self::Eqdown,
        Self::Left,
        Self::Right,
    ];

    /// The four that partition the variables.
    pub const PARTITION: [Self; 4] = [Self::Eq, Self::Up, Self::Down, Self::Side];

    /// The relation that x has to each member.
    #[inline]
    pub const fn relation(self) -> Relation {
        match self {
            Self::Eq => Relation::EQUAL,
            Self::Up => Relation::BELOW,
            Self::Down => Relation::ABOVE,
            Self::Side => Relation::DISJOINT,
            Self::Equp => Relation::DOMINATED,
            Self::Eqdown => Relation::DOMINATES,
            Self::Left => Relation::RIGHT,
            Self::Right => Relation::LEFT,
        }
    }
}

impl fmt::Display for Region {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{self:?}"))
    }
}
