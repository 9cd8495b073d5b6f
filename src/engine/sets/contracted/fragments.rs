//! The set variables of a normal dominance graph, with each rigid fragment as one element.
//!
//! Fragments cannot overlap, so only roots and holes need sets, and these need only say which
//! fragments they hold. Every constraint is a dominance, and the complement of a choice is one too,
//! so two lower bounds carry all that is known: that of Eqdown, and that of Up. The upper bound of
//! Side is kept as its complement, `meets`.

use std::sync::Arc;

use propagators::Halt;
use smallvec::SmallVec;

use crate::constraint::{Arrangement, Graph};
use crate::engine::sets::cell::ones;

/// The sets of a normal graph. Their rows are the roots, by fragment, and then the holes.
///
/// If `SMALL`, a set is one word and a saved state is a copy; else changed words are trailed.
#[derive(Clone)]
pub(super) struct Fragments<const SMALL: bool> {
    pub graph: Arc<Graph>,
    /// Words in a set.
    words: usize,
    /// Rounded up, so that vector loops leave no remainder.
    rows: usize,
    /// Three tables, one after the other. For each row, `eqdown`: the fragments whose roots it is
    /// known to dominate. For each row, `meets`: the fragments that dominate one of those, and so
    /// cannot be disjoint from it. For each root, `equp`: its fragment and those known to be above.
    bits: Vec<u64>,
    /// For each hole, its fragment.
    owners: Vec<u32>,
    saved: Vec<u64>,
    /// Unless `SMALL`: where each saved word belongs, and where each saved state starts.
    origins: Vec<u32>,
    marks: Vec<usize>,
}

/// A hole, by its row, that is to dominate a fragment.
pub(super) type Edge = (usize, usize);

const LANES: usize = 4;

impl<const SMALL: bool> Fragments<SMALL> {
    pub fn new(graph: Arc<Graph>) -> Self {
        let (count, holes) = (graph.fragments.len(), graph.holes.len());
        let (words, rows) = (count.div_ceil(64).max(1), (count + holes).next_multiple_of(LANES));
        let mut bits = vec![0; (2 * rows + count.next_multiple_of(LANES)) * words];
        for f in 0..count {
            (0..3).for_each(|table| bits[(table * rows + f) * words + f / 64] = 1 << (f % 64));
        }
        let owners = (0..holes).map(|hole| graph.owner(hole) as u32).collect();
        let (saved, origins, marks) = Default::default();
        Self { graph, words, rows, bits, owners, saved, origins, marks }
    }

    /// Tells that a hole dominates `lower`, and closes the sets under transitivity: what is above
    /// the hole gains what is below `lower`, and what meets `lower` meets all that is above the hole.
    #[inline(always)]
    pub fn dominate(&mut self, (hole, lower): Edge) -> Result<(), Halt> {
        let upper = self.owners[hole - self.graph.fragments.len()] as usize;
        if self.eqdown(lower, upper / 64) >> (upper % 64) & 1 != 0 {
            return Err(Halt::Failed);
        }
        if SMALL {
            self.close_word(hole, upper, lower);
        } else {
            self.close_and_trail(hole, upper, lower);
        }
        Ok(())
    }

    /// Without a branch, so that several rows go into one vector.
    #[inline(always)]
    fn close_word(&mut self, hole: usize, upper: usize, lower: usize) {
        let (below, above) = (self.eqdown(lower, 0), self.equp(upper, 0));
        let meeting = self.meets(lower, 0) | above;
        let holds = |set: u64, f: usize| 0u64.wrapping_sub(set >> f & 1);
        let (eqdown, rest) = self.bits.split_at_mut(self.rows);
        let (meets, equp) = rest.split_at_mut(self.rows);
        for (eqdown, meets) in eqdown.iter_mut().zip(&mut *meets) {
            *meets |= meeting & holds(*eqdown, upper) | above & holds(*meets, lower);
            *eqdown |= below & holds(*eqdown, upper);
        }
        eqdown[hole] |= below;
        meets[hole] |= meeting;
        for (f, equp) in equp.iter_mut().enumerate() {
            *equp |= above & holds(below, f);
        }
    }

    /// The same for long sets, of which most rows and most words gain nothing.
    #[inline(always)]
    fn close_and_trail(&mut self, hole: usize, upper: usize, lower: usize) {
        let (rows, words) = (self.rows, self.words);
        let members = |set: usize| -> Vec<(usize, u64)> {
            (0..words).map(|w| (w, self.word(set, w))).filter(|&(_, word)| word != 0).collect()
        };
        let (below, meeting, above) =
            (members(lower), members(rows + lower), members(2 * rows + upper));
        let has = |this: &Self, set: usize, f: usize| this.word(set, f / 64) >> (f % 64) & 1 != 0;
        // Only rows of fragments that meet `lower` or lie above the hole can gain.
        let concerned = (0..words).map(|w| self.meets(lower, w) | self.equp(upper, w));
        let concerned: Vec<usize> = concerned
            .enumerate()
            .flat_map(|(w, word)| ones(word).map(move |bit| w * 64 + bit))
            .collect();
        for f in concerned {
            let (count, holes) =
                (self.graph.fragments.len(), self.graph.fragments[f].holes.clone());
            for row in holes.map(|hole| count + hole).chain([f]) {
                let is_above = row == hole || has(self, row, upper);
                if is_above && !has(self, row, lower) {
                    self.unite(row, &below);
                    self.unite(rows + row, &meeting);
                }
                if has(self, rows + row, lower) && !has(self, rows + row, upper) {
                    self.unite(rows + row, &above);
                }
            }
        }
        for f in below.iter().flat_map(|&(w, word)| ones(word).map(move |bit| w * 64 + bit)) {
            if !has(self, 2 * rows + f, upper) {
                self.unite(2 * rows + f, &above);
            }
        }
    }

    #[inline(always)]
    fn unite(&mut self, set: usize, members: &[(usize, u64)]) {
        for &(w, gained) in members {
            let (index, old) = (set * self.words + w, self.word(set, w));
            if gained & !old != 0 && !self.marks.is_empty() {
                self.saved.push(old);
                self.origins.push(index as u32);
            }
            self.bits[index] = old | gained;
        }
    }

    /// The work of one [`dominate`](Self::dominate).
    pub fn size(&self) -> usize {
        self.bits.len() / 16
    }

    pub fn saved_bytes(&self) -> usize {
        size_of_val(&self.saved[..]) + size_of_val(&self.origins[..])
    }

    pub fn save(&mut self) {
        if SMALL {
            self.saved.extend_from_slice(&self.bits);
        } else {
            self.marks.push(self.saved.len());
        }
    }

    pub fn restore(&mut self) {
        if SMALL {
            let start = self.saved.len() - self.bits.len();
            self.bits.copy_from_slice(&self.saved[start..]);
            self.saved.truncate(start);
        } else {
            let start = self.marks.pop().expect("a saved state");
            for (word, origin) in self.saved.drain(start..).zip(self.origins.drain(start..)).rev() {
                self.bits[origin as usize] = word;
            }
        }
    }

    /// At a solved form, the fragments above one are a chain, so its parent has one fewer.
    pub fn arrangement(&self) -> Arrangement {
        let mut arrangement = Arrangement::new(Arc::clone(&self.graph));
        let count = self.graph.fragments.len();
        let depth = |f: usize| (0..self.words()).map(|w| self.equp(f, w).count_ones()).sum::<u32>();
        let depths: SmallVec<[u32; 64]> = (0..count).map(depth).collect();
        for hole in 0..self.graph.holes.len() {
            let depth = depths[self.graph.owner(hole)] + 1;
            for w in 0..self.words() {
                let below = ones(self.eqdown(count + hole, w)).map(|bit| w * 64 + bit);
                below
                    .filter(|&f| depths[f] == depth)
                    .for_each(|f| arrangement.above[f] = hole as u32);
            }
        }
        arrangement
    }

    #[inline(always)]
    pub fn words(&self) -> usize {
        if SMALL { 1 } else { self.words }
    }

    #[inline(always)]
    pub fn eqdown(&self, row: usize, w: usize) -> u64 {
        self.word(row, w)
    }

    #[inline(always)]
    pub fn meets(&self, row: usize, w: usize) -> u64 {
        self.word(self.rows + row, w)
    }

    #[inline(always)]
    pub fn equp(&self, row: usize, w: usize) -> u64 {
        self.word(2 * self.rows + row, w)
    }

    #[inline(always)]
    fn word(&self, set: usize, w: usize) -> u64 {
        self.bits[if SMALL { set } else { set * self.words + w }]
    }
}
