//! Sets of the five ways in which two nodes of an ordered tree can be related.

use std::fmt;
use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, Not, Range};

/// A set of base relations between two nodes.
///
/// ```
/// use domset::Relation;
///
/// assert_eq!(Relation::EQUAL | Relation::ABOVE, Relation::DOMINATES);
/// assert_eq!(Relation::ABOVE.inverse(), Relation::BELOW);
/// assert_eq!((!Relation::DOMINATES).to_string(), "{>+, _|_}");
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Relation(u8);

impl Relation {
    /// `{}`, which never holds.
    pub const NONE: Self = Self(0);
    /// `x = y`: the same node.
    pub const EQUAL: Self = Self(1);
    /// `x <+ y`: x is a proper ancestor of y.
    pub const ABOVE: Self = Self(2);
    /// `x >+ y`: x is a proper descendant of y.
    pub const BELOW: Self = Self(4);
    /// `x << y`: x lies to the left of y.
    pub const LEFT: Self = Self(8);
    /// `x >> y`: x lies to the right of y.
    pub const RIGHT: Self = Self(16);
    /// `x _|_ y`: neither dominates the other.
    pub const DISJOINT: Self = Self(8 | 16);
    /// `x <* y`: x is y or above it.
    pub const DOMINATES: Self = Self(1 | 2);
    /// `x >* y`: x is y or below it.
    pub const DOMINATED: Self = Self(1 | 4);
    /// `x != y`: different nodes.
    pub const DISTINCT: Self = Self(30);
    /// Every relation, which always holds.
    pub const ANY: Self = Self(31);

    const ORDERED: &[Self] = &[Self::EQUAL, Self::ABOVE, Self::BELOW, Self::LEFT, Self::RIGHT];
    const UNORDERED: &[Self] = &[Self::EQUAL, Self::ABOVE, Self::BELOW, Self::DISJOINT];

    /// The relation as seen from the other node.
    #[must_use]
    #[inline]
    pub const fn inverse(self) -> Self {
        Self(self.0 & 1 | (self.0 & (2 | 8)) << 1 | (self.0 & (4 | 16)) >> 1)
    }

    /// Whether no base relation is left.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether every base relation of `self` is in `other`.
    #[inline]
    pub const fn implies(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    /// Whether the two have a base relation in common.
    #[inline]
    pub const fn allows(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether it has exactly one of `<<` and `>>`.
    pub const fn tells_left_from_right(self) -> bool {
        self.allows(Self::LEFT) != self.allows(Self::RIGHT)
    }

    /// The base relations in it: of five if `ordered`, else of four, with `_|_` as one.
    pub fn bases(self, ordered: bool) -> impl Iterator<Item = Self> + Clone {
        let all = if ordered { Self::ORDERED } else { Self::UNORDERED };
        all.iter().copied().filter(move |&base| self.allows(base))
    }

    /// The signs of its [`bases`](Self::bases).
    pub fn signs(self, ordered: bool) -> impl Iterator<Item = &'static str> + Clone {
        self.bases(ordered).filter_map(Self::sign)
    }

    /// What `x self y` and `y other z` leave possible between x and z.
    #[must_use]
    pub const fn compose(self, other: Self) -> Self {
        const E: u8 = Relation::EQUAL.0;
        const A: u8 = Relation::ABOVE.0;
        const B: u8 = Relation::BELOW.0;
        const L: u8 = Relation::LEFT.0;
        const R: u8 = Relation::RIGHT.0;
        const ANY: u8 = Relation::ANY.0;
        #[rustfmt::skip]
        const TABLE: [[u8; 5]; 5] = [
            //        =  <+     >+         <<     >>
            /* =  */ [E, A,     B,         L,     R],
            /* <+ */ [A, A,     E | A | B, A | L, A | R],
            /* >+ */ [B, ANY,   B,         L,     R],
            /* << */ [L, L,     B | L,     L,     ANY],
            /* >> */ [R, R,     B | R,     ANY,   R],
        ];
        let (mut composed, mut cell) = (0, 0);
        while cell < 25 {
            if self.0 >> (cell / 5) & other.0 >> (cell % 5) & 1 != 0 {
                composed |= TABLE[cell / 5][cell % 5];
            }
            cell += 1;
        }
        Self(composed)
    }

    /// Unless `ordered`, the same with `_|_` for `<<` or `>>`.
    pub(crate) fn coarsened(self, ordered: bool) -> Self {
        if !ordered && self.allows(Self::DISJOINT) { self | Self::DISJOINT } else { self }
    }

    /// The relation of two nodes of a tree, whose subtrees take these positions in a preorder.
    pub(crate) fn of_subtrees(x: &Range<usize>, y: &Range<usize>) -> Self {
        match (x.contains(&y.start), y.contains(&x.start)) {
            (true, true) => Self::EQUAL,
            (true, false) => Self::ABOVE,
            (false, true) => Self::BELOW,
            (false, false) => Self::DISJOINT,
        }
    }

    /// Bit 0 is `=`, then `<+`, `>+`, `<<` and `>>`.
    #[inline]
    pub(crate) const fn bits(self) -> u8 {
        self.0
    }

    #[inline]
    pub(crate) const fn from_bits(bits: u8) -> Self {
        Self(bits & Self::ANY.0)
    }

    fn sign(self) -> Option<&'static str> {
        Some(match self {
            Self::EQUAL => "=",
            Self::ABOVE => "<+",
            Self::BELOW => ">+",
            Self::LEFT => "<<",
            Self::RIGHT => ">>",
            Self::DISJOINT => "_|_",
            Self::DOMINATES => "<*",
            Self::DOMINATED => ">*",
            Self::DISTINCT => "!=",
            _ => return None,
        })
    }
}

impl BitOr for Relation {
    type Output = Self;
    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Relation {
    type Output = Self;
    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for Relation {
    type Output = Self;
    #[inline]
    fn not(self) -> Self {
        Self::from_bits(!self.0)
    }
}

impl BitOrAssign for Relation {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAndAssign for Relation {
    fn bitand_assign(&mut self, other: Self) {
        self.0 &= other.0;
    }
}

/// In the syntax of `.dom`. It writes `<<` or `>>` only if it tells left from right.
impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(sign) = self.sign() {
            return f.pad(sign);
        }
        let signs: Vec<_> = self.signs(self.tells_left_from_right()).collect();
        f.pad(&format!("{{{}}}", signs.join(", ")))
    }
}

impl fmt::Debug for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
