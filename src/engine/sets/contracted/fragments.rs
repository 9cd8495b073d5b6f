//! The set variables of a normal dominance graph, with each rigid fragment as one element.
//!
//! Fragments cannot overlap, so only roots and holes need sets, and these need only say which
//! fragments they hold. Every constraint is a dominance, and the complement of a choice is one too,
//! so two lower bounds carry all that is known: that of Eqdown, and that of Up. The upper bound of
//! Side is kept as its complement, `meets`.

use std::array::from_fn;
use std::sync::Arc;

use propagators::Halt;
use smallvec::SmallVec;

use crate::constraint::{Arrangement, Graph};
use crate::engine::sets::cell::ones;

/// Rows in a block: as many words as the widest vector holds.
const LANES: usize = 8;

/// One word of each set of eight rows. The rows are the roots, by fragment, and then the holes.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Block {
    /// The fragments whose roots the row is known to dominate.
    eqdown: [u64; LANES],
    /// The fragments that dominate one of those, and so cannot be disjoint from the row.
    meets: [u64; LANES],
    /// For a root: its own fragment, and those known to be above it.
    equp: [u64; LANES],
}

/// The sets of a normal graph. If `SMALL`, a set is one word and a saved state is a copy; else
/// changed blocks are trailed.
#[derive(Clone)]
pub(super) struct Fragments<const SMALL: bool> {
    pub graph: Arc<Graph>,
    words: usize,
    /// Word w of row r is in block `r / LANES * words + w`.
    blocks: Vec<Block>,
    saved: Vec<Block>,
    /// Unless `SMALL`: where each saved block belongs, and where each saved state starts.
    origins: Vec<usize>,
    marks: Vec<usize>,
}

/// A hole, by its row, that is to dominate a fragment.
pub(super) type Edge = (usize, usize);

impl<const SMALL: bool> Fragments<SMALL> {
    pub fn new(graph: Arc<Graph>) -> Self {
        let (count, holes) = (graph.fragments.len(), graph.holes.len());
        let words = count.div_ceil(64).max(1);
        let mut blocks = vec![Block::default(); (count + holes).div_ceil(LANES) * words];
        for f in 0..count {
            let block = &mut blocks[f / LANES * words + f / 64];
            for set in [&mut block.eqdown, &mut block.meets, &mut block.equp] {
                set[f % LANES] = 1 << (f % 64);
            }
        }
        let (saved, origins, marks) = Default::default();
        Self { graph, words, blocks, saved, origins, marks }
    }

    /// Tells that a hole dominates `lower`, and closes the sets under transitivity.
    #[inline(always)]
    pub fn dominate(&mut self, (hole, lower): Edge) -> Result<(), Halt> {
        let (upper, words) = (self.owner(hole), self.words());
        if self.eqdown(lower, upper / 64) >> (upper % 64) & 1 != 0 {
            return Err(Halt::Failed);
        }
        let gains = |w| {
            let equp = self.equp(upper, w);
            (self.eqdown(lower, w), self.meets(lower, w) | equp, equp)
        };
        let (one, many): (_, SmallVec<[_; 4]>);
        let gains: &[(u64, u64, u64)] = if SMALL {
            one = [gains(0)];
            &one
        } else {
            many = (0..words).map(gains).collect();
            &many
        };
        let mask = |holds: bool| 0u64.wrapping_sub(u64::from(holds));
        for (group, blocks) in self.blocks.chunks_exact_mut(words).enumerate() {
            let row = |lane: usize| group * LANES + lane;
            let holding = blocks[if SMALL { 0 } else { upper / 64 }].eqdown;
            let above: [u64; LANES] =
                from_fn(|i| mask(holding[i] & 1 << (upper % 64) != 0) | mask(row(i) == hole));
            let roots = gains.get(row(0) / 64).map_or(0, |gain| gain.0 >> (row(0) % 64));
            let below: [u64; LANES] = from_fn(|i| mask(roots & 1 << i != 0));
            let mut shared = [0; LANES];
            for (block, (eqdown, ..)) in blocks.iter().zip(gains) {
                shared = from_fn(|i| shared[i] | block.eqdown[i] & eqdown);
            }
            for (w, (block, &(eqdown, meets, equp))) in blocks.iter_mut().zip(gains).enumerate() {
                let new = Block {
                    eqdown: from_fn(|i| block.eqdown[i] | eqdown & above[i]),
                    meets: from_fn(|i| {
                        block.meets[i] | meets & above[i] | equp & mask(shared[i] != 0)
                    }),
                    equp: from_fn(|i| block.equp[i] | equp & below[i]),
                };
                if !SMALL && !self.marks.is_empty() && new.differs(block) {
                    self.saved.push(*block);
                    self.origins.push(group * words + w);
                }
                *block = new;
            }
        }
        Ok(())
    }

    /// The work of one [`dominate`](Self::dominate).
    pub fn size(&self) -> usize {
        self.blocks.len()
    }

    pub fn saved_bytes(&self) -> usize {
        size_of_val(&self.saved[..])
    }

    pub fn save(&mut self) {
        if SMALL {
            self.saved.extend_from_slice(&self.blocks);
        } else {
            self.marks.push(self.saved.len());
        }
    }

    pub fn restore(&mut self) {
        if SMALL {
            let start = self.saved.len() - self.blocks.len();
            self.blocks.copy_from_slice(&self.saved[start..]);
            self.saved.truncate(start);
        } else {
            let start = self.marks.pop().expect("a saved state");
            for (block, origin) in self.saved.drain(start..).zip(self.origins.drain(start..)).rev()
            {
                self.blocks[origin] = block;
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
    fn owner(&self, hole: usize) -> usize {
        self.graph.owner(hole - self.graph.fragments.len())
    }

    #[inline(always)]
    pub fn words(&self) -> usize {
        if SMALL { 1 } else { self.words }
    }

    #[inline(always)]
    pub fn eqdown(&self, row: usize, w: usize) -> u64 {
        self.block(row, w).eqdown[row % LANES]
    }

    #[inline(always)]
    pub fn meets(&self, row: usize, w: usize) -> u64 {
        self.block(row, w).meets[row % LANES]
    }

    #[inline(always)]
    pub fn equp(&self, row: usize, w: usize) -> u64 {
        self.block(row, w).equp[row % LANES]
    }

    #[inline(always)]
    fn block(&self, row: usize, w: usize) -> &Block {
        &self.blocks[row / LANES * self.words() + if SMALL { 0 } else { w }]
    }
}

impl Block {
    #[inline(always)]
    fn differs(&self, other: &Self) -> bool {
        let lane = |i: usize| {
            self.eqdown[i] ^ other.eqdown[i]
                | self.meets[i] ^ other.meets[i]
                | self.equp[i] ^ other.equp[i]
        };
        (0..LANES).fold(0, |any, i| any | lane(i)) != 0
    }
}
