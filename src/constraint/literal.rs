//! Variables, symbols and the literals made of them.

use smallvec::{SmallVec, smallvec};

use super::{Custom, Link, Relation};
use crate::features::Record;

/// A node variable. It belongs to the [`Problem`](super::Problem) that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub(crate) u32);

impl Var {
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        Self(index as u32)
    }

    /// Its position among the problem's variables, from 0.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A label: a name with an arity. It belongs to the [`Problem`](super::Problem) that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub(crate) name: u32,
    pub(crate) arity: u32,
}

impl Symbol {
    /// How many children a node with this label has.
    pub fn arity(self) -> usize {
        self.arity as usize
    }
}

/// `root/hole`: the piece of tree from `root` down, without what is below `hole`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Segment {
    /// The top of the piece.
    pub root: Var,
    /// Where the piece ends.
    pub hole: Var,
}

/// One conjunct of a [`Problem`](super::Problem).
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Literal {
    /// `x : f(y, z)`
    Label(Var, Symbol, Box<[Var]>),
    /// `x R y`
    Relate(Var, Relation, Var),
    /// `x1/x2 ~ y1/y2`
    Parallel(Segment, Segment),
    /// `false`
    False,
    /// `x -> y`, `x -L> y`, `x -R> y` or `x <. y`
    Link(Var, Link, Var),
    /// The same with a `!` before the sign.
    NotLink(Var, Link, Var),
    /// `x [f: v, …]`
    Features(Var, Record),
    /// A constraint of the user's own, which no format can hold.
    Custom(Custom),
}

impl Literal {
    /// Its variables, as they are written.
    pub(crate) fn vars(&self) -> SmallVec<[Var; 4]> {
        match *self {
            Self::Label(x, _, ref children) => [x].iter().chain(children).copied().collect(),
            Self::Relate(x, _, y) | Self::Link(x, _, y) | Self::NotLink(x, _, y) => smallvec![x, y],
            Self::Parallel(a, b) => smallvec![a.root, a.hole, b.root, b.hole],
            Self::Features(x, _) => smallvec![x],
            Self::False | Self::Custom(_) => smallvec![],
        }
    }

    /// The parent and the children that it names, if it does.
    #[inline]
    pub(crate) fn family(&self) -> Option<(Var, &[Var])> {
        match self {
            Self::Label(x, _, children) => Some((*x, children)),
            Self::Link(x, link, y) if *link != Link::Neighbour => {
                Some((*x, std::slice::from_ref(y)))
            }
            _ => None,
        }
    }

    /// Whether it makes a problem ordered.
    pub(super) fn is_ordered(&self) -> bool {
        match self {
            Self::Relate(_, relation, _) => relation.tells_left_from_right(),
            Self::Link(_, link, _) | Self::NotLink(_, link, _) => *link != Link::Parent,
            Self::Custom(custom) => custom.get().is_ordered(),
            _ => false,
        }
    }
}
