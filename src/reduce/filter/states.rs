//! The filter as a tree grammar (Koller, Regneri and Thater 2008).
//!
//! A split of a set is a root with the parts of the set that go below its holes. A *state* is a set
//! with the annotation of its root, and with its *forbidden* splits: those whose root could rise
//! out of the set and give a larger subtree an earlier split than the one it has. The forms of a
//! state are those of its other splits.
//!
//! What is forbidden flows downwards. Take a split with root p. If a split with root q comes before
//! it or is itself forbidden, and q may rise above p, then q must not be the root directly below p.
//!
//! For example, a and b are existentials, which an equation lets swap, and e is a universal. All
//! three stand above one verb, in any of 6 orders. The splits come in the order e, a, b.
//!
//! | root | then forbidden | kept | dropped |
//! | --- | --- | --- | --- |
//! | e | nothing | e a b | e b a, where a could rise above b |
//! | a | nothing | a e b, a b e | |
//! | b | a | b e a | b a e |
//!
//! So 4 forms are kept, one of each class. Now add a step that lets e rise above a and b. Then e is
//! forbidden below both, and only `e a b` is left.

use std::hash::{Hash, Hasher};
use std::ops::Range;

use smallvec::SmallVec;

use super::moves::Moves;
use super::order::Order;
use super::paths::Paths;
use super::riders::Riders;
use super::splits::{ALL_ROOTS, Split, SplitCache};
use crate::base::bits;
use crate::chart::count::Counter;
use crate::chart::index::GraphIndex;
use crate::chart::set::{Set, Words};
use crate::chart::table::Part;
use crate::limits::{Budget, Stop};
use crate::reduce::operators::Labelled;
use crate::reduce::rules::Annotation;

/// A set of fragments, less the forms that begin with a forbidden split.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct State {
    /// Its number in the [`SplitCache`].
    pub set: u32,
    pub annotation: Annotation,
    /// A bit for each of the set's splits. The last word is never 0.
    forbidden: SmallVec<[u64; 1]>,
}

/// Spelt out, since hashing a few words is much quicker than hashing a slice.
impl Hash for State {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(u64::from(self.set) << 32 | self.annotation as u64);
        self.forbidden.iter().for_each(|&word| hasher.write_u64(word));
    }
}

impl State {
    /// The state in which nothing is forbidden.
    pub(super) fn new(set: u32, annotation: Annotation) -> Self {
        Self { set, annotation, forbidden: SmallVec::new() }
    }

    #[inline]
    pub(super) fn forbids(&self, position: usize) -> bool {
        self.forbidden.get(bits::word_of(position)).is_some_and(|&word| bits::has(word, position))
    }

    pub(super) fn forbids_any(&self) -> bool {
        !self.forbidden.is_empty()
    }

    #[inline]
    fn forbid(&mut self, position: usize) {
        while self.forbidden.len() <= bits::word_of(position) {
            self.forbidden.push(0);
        }
        bits::insert(&mut self.forbidden, position);
    }

    pub(super) fn heap_bytes(&self) -> usize {
        if self.forbidden.spilled() { 8 * self.forbidden.capacity() } else { 0 }
    }
}

/// Finds the splits of states, and the states of their parts.
pub(super) struct Grammar<W> {
    pub graph: GraphIndex<W>,
    pub moves: Moves<W>,
    pub paths: Paths,
    pub order: Order<W>,
    pub cache: SplitCache<W>,
    /// Counts all forms of a set, kept or not.
    pub counter: Counter<W>,
    /// If the graph is net-like: for each hole, the movable fragments that may lie below it.
    pub below_holes: Option<Vec<Set<W>>>,
    /// Set if it is applied to a [`spine`](super::spine).
    pub riders: Option<Riders<W>>,
}

impl<W: Words> Grammar<W> {
    pub(super) fn new(
        graph: GraphIndex<W>,
        moves: Moves<W>,
        input: Labelled<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let (paths, mut counter) = (Paths::new(&graph, budget)?, Counter::new(&graph));
        let is_net_like = match input {
            Labelled::Mrs(_) => counter.is_forced(&graph, budget, &graph.all)?,
            Labelled::Graph(input) => input.is_net(budget)?,
        };
        let below_holes = is_net_like.then(|| paths.below_holes(&graph, &moves.movable, budget));
        let below_holes = below_holes.transpose()?;
        let order = Order::new(&graph, &moves, below_holes.as_deref(), budget)?;
        Ok(Self {
            graph,
            moves,
            paths,
            order,
            cache: SplitCache::new(),
            counter,
            below_holes,
            riders: None,
        })
    }

    /// Whether the set of all fragments is net-like, as [`paths`](super::paths) defines it.
    pub(super) fn is_net_like(&self) -> bool {
        self.below_holes.is_some()
    }

    /// The state of a set at the top of a form.
    pub(super) fn start(&mut self, set: Set<W>, budget: &mut Budget) -> Result<State, Stop> {
        Ok(State::new(self.cache.number(&set, budget)?, self.moves.swaps.start))
    }

    /// Lists all splits of a set, and returns their positions.
    #[inline]
    pub(super) fn all_splits(
        &mut self,
        set: u32,
        budget: &mut Budget,
    ) -> Result<Range<usize>, Stop> {
        self.cache.list((&self.graph, &self.moves), set, ALL_ROOTS, budget)?;
        Ok(0..self.cache.splits(set).len())
    }

    /// The state of one `part` of `split`, which is among the `candidates` of `state`.
    ///
    /// Let p be the root. When a fragment q rises out of the part, p and its other parts sink into
    /// one hole of q, and nothing else changes. So a split of the part is one swap away from a
    /// split of the whole set if the two differ only in what lies below that hole.
    #[inline]
    pub(super) fn below(
        &mut self,
        (state, candidates): (&State, &Range<usize>),
        split: Split,
        part: Part,
        budget: &mut Budget,
    ) -> Result<State, Stop> {
        let (p, upper, annotation) = (split.root as usize, part.hole as usize, state.annotation);
        let mut below = State::new(part.state, self.moves.swaps.flow(annotation, upper));
        if !split.can_swap {
            return Ok(below);
        }
        let rising = self.moves.passed_by[annotation][p].intersection(self.cache.set(part.state));
        let earlier = self.order.before(annotation, p);
        let is_preferred = |position: usize, other: &Split| {
            let q = other.root as usize;
            rising.contains(q)
                && (state.forbids(position)
                    || earlier.contains(q) && candidates.contains(&position))
        };
        budget.spend(self.cache.splits(state.set).len())?;
        let mut others = self.cache.splits(state.set).iter().enumerate();
        let Some(first) = others.position(|(at, other)| is_preferred(at, other)) else {
            return Ok(below);
        };
        self.cache.list((&self.graph, &self.moves), part.state, ALL_ROOTS, budget)?;
        // Both lists go by ascending root.
        let (own, mut next) = (self.cache.splits(part.state), 0);
        for (position, other) in self.cache.splits(state.set).iter().enumerate().skip(first) {
            if is_preferred(position, other) {
                next += own[next..].iter().take_while(|own| own.root < other.root).count();
                for (at, own) in
                    (next..).zip(&own[next..]).take_while(|own| own.1.root == other.root)
                {
                    let lower = self.cache.only_difference(*own, *other);
                    if lower
                        .is_some_and(|lower| self.moves.rule(annotation, upper, lower).is_some())
                        && self.riders.as_ref().is_none_or(|riders| {
                            let held = &riders.passages[annotation][upper].held;
                            held.is_empty()
                                || !held.meets(&riders.of(&self.cache, *own, below.annotation))
                        })
                    {
                        below.forbid(at);
                    }
                }
            }
        }
        Ok(below)
    }
}
