//! What is known about the fragments of a normal dominance graph, as three kinds of sets.
//!
//! A *port* is the root or a hole of a fragment. Each set holds fragments, and only grows:
//!
//! | set | holds the fragments that are known | in Duchier and Niehren |
//! | --- | --- | --- |
//! | `eqdown(port)` | to be at or below the port | the lower bound of Eqdown |
//! | `equp(f)` | to be f or above it | the lower bound of Equp |
//! | `meets(port)` | to dominate something that the port dominates | what cannot be in Side |
//!
//! No other bounds are needed, because both sides of every choice are dominances.
//!
//! Take fragments f, g and k, where a hole of f and a hole of g both dominate k. Then `equp(k)` is
//! {f, g, k}, and g is in `meets(f)` but in neither `eqdown(f)` nor `equp(f)`. So the pair f, g is
//! *undecided*, and needs a choice. If g met a second hole of f too, it could be below neither, as
//! the two are disjoint. It would be *forced* to lie above f.

use std::sync::Arc;

use super::skeleton::{Edge, Port, Skeleton};
use crate::base::bits::members_in;
use crate::graph::Arrangement;

/// The sets, each read as [`words`](Self::words) words of 64 fragments.
pub(super) trait Bounds: Clone + Send + Sync + 'static {
    /// Whether vector instructions make it quicker. They do only where a set is one integer.
    const VECTORISED: bool;

    /// Knows only which holes meet in a fragment without holes. No other edge is told yet.
    fn new(skeleton: Arc<Skeleton>) -> Self;

    fn skeleton(&self) -> &Skeleton;

    fn words(&self) -> usize;

    /// The fragments whose roots `port` is known to dominate.
    fn eqdown(&self, port: Port, w: usize) -> u64;

    /// The fragments that dominate something which `port` does, and so are not disjoint from it.
    fn meets(&self, port: Port, w: usize) -> u64;

    /// `f` and the fragments that are known to be above it.
    fn equp(&self, f: usize, w: usize) -> u64;

    /// The holes of `f`, and perhaps further ones whose sets are empty.
    fn holes(&self, f: usize) -> impl Iterator<Item = Port>;

    /// Tells an edge that closes no cycle. What is above the hole gains what is below the fragment,
    /// and what meets the fragment meets all that is above the hole.
    fn dominate(&mut self, edge: Edge);

    /// The first fragment for which [`forced`](Self::forced) is not empty.
    fn first_forced(&self) -> Option<usize>;

    /// The first fragment for which [`undecided`](Self::undecided) is not empty.
    fn first_undecided(&self) -> Option<usize>;

    fn save(&mut self);

    fn restore(&mut self);

    /// The memory that grows during search.
    fn saved_bytes(&self) -> usize;

    /// The fragments that meet two holes of `f` and are not yet known to be above it. They must be,
    /// since by clause (8) the holes are disjoint.
    #[inline(always)]
    fn forced(&self, f: usize, w: usize) -> u64 {
        let (mut once, mut twice) = (0, 0);
        for hole in self.holes(f) {
            twice |= once & self.meets(hole, w);
            once |= self.meets(hole, w);
        }
        twice & !self.equp(f, w)
    }

    /// The fragments that meet `f` and are known to be neither above nor below it.
    #[inline(always)]
    fn undecided(&self, f: usize, w: usize) -> u64 {
        self.meets(Port::root(f), w) & !self.eqdown(Port::root(f), w) & !self.equp(f, w)
    }

    /// At a solved form: the hole directly above each fragment. The fragments above f lie on one
    /// path, so the nearest is the one that has one fragment fewer above it than f has.
    fn arrangement(&self) -> Arrangement {
        let skeleton = self.skeleton();
        let mut arrangement = Arrangement::new(Arc::clone(&skeleton.graph));
        let depth = |f: usize| (0..self.words()).map(|w| self.equp(f, w).count_ones()).sum();
        let depths: smallvec::SmallVec<[u32; 64]> =
            (0..skeleton.fragments.len()).map(depth).collect();
        for hole in (0..depths.len()).flat_map(|f| skeleton.holes(f)) {
            for w in 0..self.words() {
                let below = members_in(w, self.eqdown(hole, w));
                for f in below.filter(|&f| depths[f] == depths[hole.fragment] + 1) {
                    arrangement.above[skeleton.fragments[f]] = skeleton.index(hole) as u32;
                }
            }
        }
        let lowest = |edges: &[Edge]| edges.iter().copied().max_by_key(|e| depths[e.0.fragment]);
        for (hole, leaf) in skeleton.leaves().filter_map(lowest) {
            arrangement.above[leaf] = skeleton.index(hole) as u32;
        }
        arrangement
    }
}
