//! Taking a root off the top of a set (Bodirsky, Duchier, Niehren and Miele 2004).
//!
//! Only a *source* can be the root: a fragment that no edge from inside the set leads to. Without
//! it, the set falls into connected *components*. Two fragments with an edge between them cannot
//! lie below different holes, so each component goes below one hole as a whole. If every component
//! finds a hole, the source is *free*.
//!
//! In "every teacher of a yogi floats", both `every` and `a` are sources:
//!
//! ```text
//!     every(_, _)           a(_, _)
//!           :  :              :  :
//!           :  floats      yogi  :
//!           teacher_of ..........:
//! ```
//!
//! Cutting `every` leaves {a, yogi, teacher_of} for its first hole and {floats} for its second.
//! Cutting `a` leaves {yogi} and {every, teacher_of, floats}. So both are free. An edge from the
//! second hole of `a` to `floats` would join the two components of `every`. No hole could take
//! them, and only `a` would be free.

use smallvec::SmallVec;

use super::index::GraphIndex;
use super::set::{Set, Words};
use crate::graph::EdgeKind;

/// Fragments that go below one hole together.
#[derive(Clone)]
pub(crate) struct Component<W> {
    pub set: Set<W>,
    /// The number of its holes minus the number of its fragments. In a tree with no open hole,
    /// each fragment but the root plugs one, so the balance of such a tree is -1.
    pub balance: i32,
    /// The first hole that admits it, and how many do. In a dominance graph they are adjacent.
    pub hole: u32,
    pub choices: u32,
}

pub(crate) type Components<W> = SmallVec<[Component<W>; 3]>;

impl<W: Words> GraphIndex<W> {
    /// The fragments that may be the root of `set` as far as the edges into them say.
    pub(crate) fn sources(&self, set: &Set<W>) -> Set<W> {
        let mut sources = set.clone();
        for fragment in set.iter() {
            if !self.is_source(fragment, set) {
                sources.remove(fragment);
            }
        }
        for root in self.dictated_roots(set) {
            sources = sources.intersection(&self.set_of([root]));
        }
        sources
    }

    /// If the upper end of an equality is already placed, the lower end must come next.
    pub(crate) fn dictated_roots(&self, set: &Set<W>) -> impl Iterator<Item = usize> {
        let lower_ends = self.equalities.iter().filter(|own| !set.contains(own.0)).map(|own| own.1);
        lower_ends.filter(|&to| set.contains(to))
    }

    /// Whether no link from inside `set` leads to `fragment`.
    pub(crate) fn is_source(&self, fragment: usize, set: &Set<W>) -> bool {
        let indexed = &self.fragments[fragment];
        if W::WIDE {
            !indexed.above.iter().any(|&parent| set.contains(parent as usize))
        } else {
            !indexed.parents.meets(set)
        }
    }

    /// The fragments of `set` that have a qeq from outside it. The upper end of that qeq is placed
    /// already, so from here on they may go below transparent holes only.
    pub(crate) fn awaited(&self, set: &Set<W>) -> Set<W> {
        let mut awaited = self.none();
        for fragment in self.qeq_targets.intersection(set).iter() {
            let indexed = &self.fragments[fragment];
            let mut outside = indexed.above.iter().map(|&from| from as usize);
            let waits = match W::WIDE {
                true => {
                    outside.any(|from| !set.contains(from) && indexed.qeq_parents.contains(from))
                }
                false => !indexed.qeq_parents.is_subset(set),
            };
            if waits {
                awaited.insert(fragment);
            }
        }
        awaited
    }

    /// Whether an equality has its lower end in `set`.
    pub(crate) fn has_equality(&self, set: &Set<W>) -> bool {
        self.equalities.iter().any(|&(_, to)| set.contains(to))
    }

    /// Moves the component of `seed` out of `rest`.
    #[inline]
    pub(crate) fn take_component(&self, seed: usize, rest: &mut Set<W>) -> Component<W> {
        let (mut set, mut balance) = (rest.clone(), 0);
        rest.remove(seed);
        if W::WIDE {
            let mut frontier = vec![seed];
            while let Some(fragment) = frontier.pop() {
                let indexed = &self.fragments[fragment];
                balance += indexed.holes.len() as i32 - 1;
                let above = indexed.above.iter().map(|&parent| parent as usize);
                for next in above.chain(indexed.below.iter().map(|link| link.to)) {
                    if rest.contains(next) {
                        rest.remove(next);
                        frontier.push(next);
                    }
                }
            }
        } else {
            let mut frontier = self.set_of([seed]);
            while !frontier.is_empty() {
                let mut reached = self.none();
                for fragment in frontier.iter() {
                    let indexed = &self.fragments[fragment];
                    balance += (indexed.holes.end - indexed.holes.start) as i32 - 1;
                    reached.unite(&indexed.neighbours);
                }
                frontier = reached.intersection(rest);
                rest.subtract(&frontier);
            }
        }
        set.subtract(rest);
        Component { set, balance, hole: 0, choices: 0 }
    }

    /// The connected components of `rest`, not yet given holes.
    pub(crate) fn components(&self, mut rest: Set<W>) -> impl Iterator<Item = Component<W>> + '_ {
        std::iter::from_fn(move || Some(self.take_component(rest.first()?, &mut rest)))
    }

    /// Whether `part` may go below `hole`, with qeqs on their way to the fragments `awaited`.
    pub(crate) fn admits(&self, hole: usize, part: &Set<W>, awaited: &Set<W>) -> bool {
        !part.meets(&self.barred[hole]) && (self.is_transparent(hole) || !part.meets(awaited))
    }

    /// Fills `parts` with the components of `set` below `root`; `false` if one fits no hole.
    pub(crate) fn cut(
        &self,
        set: &Set<W>,
        root: usize,
        awaited: &Set<W>,
        parts: &mut Components<W>,
    ) -> bool {
        parts.clear();
        let top = &self.fragments[root];
        for mut part in self.components(set.without(root)) {
            // One link into the part rules out most holes, which matters if there are thousands.
            let linked = W::WIDE.then(|| top.below.iter().find(|l| part.set.contains(l.to)));
            let holes = match linked.flatten().and_then(|link| link.hole) {
                Some(hole) => hole as usize..hole as usize + 1,
                None => top.holes.clone(),
            };
            for hole in holes.rev().filter(|&hole| self.admits(hole, &part.set, awaited)) {
                (part.hole, part.choices) = (hole as u32, part.choices + 1);
            }
            if part.choices == 0 {
                return false;
            }
            parts.push(part);
        }
        true
    }

    /// The holes of `fragment` other than those that some link has as its only way out.
    pub(crate) fn open_holes(&self, fragment: usize) -> impl Iterator<Item = usize> + '_ {
        let indexed = &self.fragments[fragment];
        let is_open =
            |&hole: &usize| indexed.below.iter().all(|link| link.hole != Some(hole as u32));
        indexed.holes.clone().filter(is_open)
    }

    /// If `fragment` is an ordinary quantifier: the target of its restriction's qeq, and its body.
    /// Ordinary means two holes, one with the only qeq and the other transparent.
    pub(crate) fn as_quantifier(&self, fragment: usize) -> Option<(usize, usize)> {
        let indexed = &self.fragments[fragment];
        let mut qeqs = indexed.below.iter().filter(|link| link.kind != EdgeKind::Dominance);
        let (qeq, None) = (qeqs.next()?, qeqs.next()) else { return None };
        let restriction = qeq.hole? as usize;
        let body = indexed.holes.clone().find(|&hole| hole != restriction)?;
        let plain =
            indexed.holes.len() == 2 && qeq.kind == EdgeKind::Qeq && self.is_transparent(body);
        plain.then_some((qeq.to, body))
    }
}
