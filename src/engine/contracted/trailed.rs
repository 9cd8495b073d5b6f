//! The sets of a graph with any number of fragments, each as a row of words.
//!
//! With 2,400 fragments they take some megabytes, and an edge changes few of their words. So instead
//! of copying them at a choice, the old value of each changed word goes on a *trail*.

use std::sync::Arc;

use super::bounds::Bounds;
use super::skeleton::{Edge, Port, Skeleton};
use crate::base::bits::{has, insert, locate, members_in, word_of, words_for};

#[derive(Clone)]
pub(super) struct Trailed {
    skeleton: Arc<Skeleton>,
    words: usize,
    /// For each fragment, its first set, and at the end the number of sets. A fragment has `equp`,
    /// and then `eqdown` and `meets` for each of its layers.
    starts: Vec<usize>,
    bits: Vec<u64>,
    /// Overwritten words, and where they belong.
    saved: Vec<u64>,
    origins: Vec<u32>,
    /// Where each saved state starts among them.
    marks: Vec<usize>,
}

/// The words of a set that are not zero, with their positions.
type Members = Vec<(usize, u64)>;

fn elements(members: &Members) -> impl Iterator<Item = usize> {
    members.iter().flat_map(|&(w, word)| members_in(w, word))
}

impl Trailed {
    /// The memory that the bounds of `skeleton` take.
    pub fn bytes(skeleton: &Skeleton) -> usize {
        let count = skeleton.fragments.len();
        (3 * count + 2 * skeleton.graph.holes.len()).saturating_mul(words_for(count) * 8)
    }

    #[inline(always)]
    fn eqdown_set(&self, port: Port) -> usize {
        self.starts[port.fragment] + 1 + 2 * port.layer
    }

    #[inline(always)]
    fn has(&self, set: usize, f: usize) -> bool {
        has(self.bits[set * self.words + word_of(f)], f)
    }

    fn members(&self, word: impl Fn(usize) -> u64) -> Members {
        (0..self.words).map(|w| (w, word(w))).filter(|&(_, word)| word != 0).collect()
    }

    #[inline(always)]
    fn unite(&mut self, set: usize, members: &[(usize, u64)]) {
        for &(w, gained) in members {
            let index = set * self.words + w;
            if gained & !self.bits[index] != 0 && !self.marks.is_empty() {
                self.saved.push(self.bits[index]);
                self.origins.push(index as u32);
            }
            self.bits[index] |= gained;
        }
    }

    /// The first fragment whose set is not empty.
    #[inline(always)]
    fn first(&self, set: impl Fn(usize, usize) -> u64) -> Option<usize> {
        (0..self.starts.len() - 1).find(|&f| (0..self.words).fold(0, |any, w| any | set(f, w)) != 0)
    }
}

impl Bounds for Trailed {
    const VECTORISED: bool = false;

    fn new(skeleton: Arc<Skeleton>) -> Self {
        let count = skeleton.fragments.len();
        let mut starts = vec![0];
        (0..count).for_each(|f| starts.push(starts[f] + 3 + 2 * skeleton.holes(f).count()));
        let words = words_for(count);
        let (bits, (saved, origins, marks)) = (vec![0; starts[count] * words], Default::default());
        let mut this =
            Self { skeleton: skeleton.clone(), words, starts, bits, saved, origins, marks };
        for f in 0..count {
            (0..3).for_each(|set| this.unite(this.starts[f] + set, &[locate(f)]));
        }
        for edges in skeleton.leaves() {
            let mut owners = vec![0; words];
            edges.iter().for_each(|(hole, _)| insert(&mut owners, hole.fragment));
            let owners = this.members(|w| owners[w]);
            for port in edges.iter().flat_map(|&(hole, _)| [hole, Port::root(hole.fragment)]) {
                this.unite(this.eqdown_set(port) + 1, &owners);
            }
        }
        this
    }

    fn skeleton(&self) -> &Skeleton {
        &self.skeleton
    }

    #[inline(always)]
    fn words(&self) -> usize {
        self.words
    }

    #[inline(always)]
    fn eqdown(&self, port: Port, w: usize) -> u64 {
        self.bits[self.eqdown_set(port) * self.words + w]
    }

    #[inline(always)]
    fn meets(&self, port: Port, w: usize) -> u64 {
        self.bits[(self.eqdown_set(port) + 1) * self.words + w]
    }

    #[inline(always)]
    fn equp(&self, f: usize, w: usize) -> u64 {
        self.bits[self.starts[f] * self.words + w]
    }

    #[inline(always)]
    fn holes(&self, fragment: usize) -> impl Iterator<Item = Port> {
        let layers = (self.starts[fragment + 1] - self.starts[fragment]) / 2;
        (1..layers).map(move |layer| Port { fragment, layer })
    }

    #[inline(always)]
    fn dominate(&mut self, (hole, lower): Edge) {
        let (upper, root) = (hole.fragment, Port::root(lower));
        let below = self.members(|w| self.eqdown(root, w));
        let above = self.members(|w| self.equp(upper, w));
        // Only the sets of these fragments can gain.
        let meeting = self.members(|w| self.meets(root, w) | self.equp(upper, w));
        for f in elements(&meeting) {
            for eqdown in (self.starts[f] + 1..self.starts[f + 1]).step_by(2) {
                let is_above = eqdown == self.eqdown_set(hole) || self.has(eqdown, upper);
                if is_above && !self.has(eqdown, lower) {
                    self.unite(eqdown, &below);
                    self.unite(eqdown + 1, &meeting);
                } else if self.has(eqdown + 1, lower) && !self.has(eqdown + 1, upper) {
                    self.unite(eqdown + 1, &above);
                }
            }
        }
        for f in elements(&below) {
            if !self.has(self.starts[f], upper) {
                self.unite(self.starts[f], &above);
            }
        }
    }

    #[inline(always)]
    fn first_forced(&self) -> Option<usize> {
        self.first(|f, w| self.forced(f, w))
    }

    #[inline(always)]
    fn first_undecided(&self) -> Option<usize> {
        self.first(|f, w| self.undecided(f, w))
    }

    fn save(&mut self) {
        self.marks.push(self.saved.len());
    }

    fn restore(&mut self) {
        let start = self.marks.pop().expect("a saved state");
        for (word, origin) in self.saved.drain(start..).zip(self.origins.drain(start..)).rev() {
            self.bits[origin as usize] = word;
        }
    }

    fn saved_bytes(&self) -> usize {
        size_of_val(&self.saved[..]) + size_of_val(&self.origins[..])
    }
}
