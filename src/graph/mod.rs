//! Dominance graphs (Althaus, Duchier, Koller, Mehlhorn, Niehren and Thiel 2003), which are what the
//! fast engines solve.
//!
//! A *fragment* is a largest tree of labelling literals. Its top is its *root*, and its unlabelled
//! leaves are its *holes*. A *dominance edge* says that a fragment lies somewhere below a node. A
//! graph is *normal* if every such edge leads from a hole to a root, and *weakly normal* if it may
//! also start at a labelled node.
//!
//! ```text
//! all : forall(r1 : yogi, b1)        forall      exists
//! some : exists(r2 : guru, b2)       /    \      /    \
//! verb : has                       yogi    b1  guru    b2
//! b1 <* verb;  b2 <* verb                    `. has .´
//! ```
//!
//! This graph has three fragments, two holes and two dominance edges. A solved form hangs each
//! fragment below a hole, or below none. Here there are two: `some` below `b1` with `verb` below
//! `b2`, and `all` below `b2` with `verb` below `b1`.
//!
//! A problem goes through three stages, each made from the one before:
//!
//! | type | is | exists for |
//! | --- | --- | --- |
//! | [`Shape`] | its literals, sorted into tree edges, dominance edges and others | any problem |
//! | [`Graph`] | its fragments, and where each variable stands in them | weakly normal graphs |
//! | [`FragmentGraph`] | fragments and holes as mere numbers | those, and MRSs |
//!
//! An [`Arrangement`] is a solved form of a [`Graph`].

mod arrangement;
mod dominance;
mod edges;
mod fragments;
mod hypernormal;
mod pieces;
mod relations;
mod shape;
mod sites;

pub(crate) use self::arrangement::Arrangement;
pub(crate) use self::dominance::Graph;
pub(crate) use self::fragments::{Edge, EdgeKind, FragmentGraph, MrsHoles};
pub(crate) use self::hypernormal::unconnected_pair;
pub(crate) use self::pieces::{Pieces, Token};
pub(crate) use self::relations::{RelationLiteral, without_order};
pub(crate) use self::shape::Shape;
pub(crate) use self::sites::{Site, SiteKind, lay_out};
