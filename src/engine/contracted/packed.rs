//! The sets of a graph with at most 64 fragments that have holes: each set is one integer.
//!
//! A *table* has one set for each fragment. *Layer* 0 stands for the roots, and layer i for the i-th
//! hole of each fragment. With 16 fragments of two holes each, the state is seven tables of 16 × 16
//! bits: `equp`, and `eqdown` and `meets` for three layers. That is 224 bytes, so a choice copies it,
//! and an edge updates every set without asking which of them it concerns.
//!
//! The loops over a table have a fixed length and no branch, so that the compiler vectorises them.

use std::sync::Arc;

use num_traits::PrimInt;

use super::bounds::Bounds;
use super::skeleton::{Edge, Port, Skeleton};

/// An unsigned integer as a set of fragments.
pub(super) trait Word: PrimInt + Into<u64> + Send + Sync + 'static {}

impl<W: PrimInt + Into<u64> + Send + Sync + 'static> Word for W {}

/// For at most `N` fragments, where `N` is the number of bits in `W`.
#[derive(Clone)]
pub(super) struct Packed<W, const N: usize> {
    skeleton: Arc<Skeleton>,
    layers: usize,
    /// The saved states and then the current one, which starts at `top`. A state is the table
    /// `equp`, and for each layer the tables `eqdown` and `meets`.
    tables: Vec<[W; N]>,
    top: usize,
    /// For each fragment, the set of it alone. Given these as constants, the compiler treats some
    /// fragments specially and no longer vectorises the whole loop.
    singles: [W; N],
}

impl<W: Word, const N: usize> Packed<W, N> {
    /// Every layer costs as much as the first, however few fragments reach it.
    const MOST_LAYERS: usize = 12;

    pub fn fits(skeleton: &Skeleton) -> bool {
        skeleton.fragments.len() <= N && skeleton.layers <= Self::MOST_LAYERS
    }

    #[inline(always)]
    fn state(&self) -> &[[W; N]] {
        &self.tables[self.top..][..1 + 2 * self.layers]
    }

    #[inline(always)]
    fn word(&self, table: usize, f: usize) -> W {
        self.tables[self.top + table][f % N]
    }

    /// The first fragment whose set is not empty.
    #[inline(always)]
    fn first(&self, set: impl Fn(usize) -> W) -> Option<usize> {
        let mut found = W::zero();
        for f in 0..N {
            found = found | if_any(set(f), !W::zero(), self.singles[f]);
        }
        (!found.is_zero()).then(|| found.trailing_zeros() as usize)
    }
}

#[inline(always)]
fn single<W: Word>(f: usize) -> W {
    W::one() << f
}

/// `gain` if `set` has a member of `among`, else nothing.
#[inline(always)]
fn if_any<W: Word>(set: W, among: W, gain: W) -> W {
    gain & if (set & among).is_zero() { W::zero() } else { !W::zero() }
}

impl<W: Word, const N: usize> Bounds for Packed<W, N> {
    const VECTORISED: bool = true;

    fn new(skeleton: Arc<Skeleton>) -> Self {
        let mut tables = vec![[W::zero(); N]; 1 + 2 * skeleton.layers];
        let singles = std::array::from_fn(single);
        tables[..3].fill(singles);
        for edges in skeleton.leaves() {
            let owners = edges.iter().fold(W::zero(), |set, edge| set | single(edge.0.fragment));
            for &(Port { fragment, layer }, _) in edges {
                for meets in [2, 2 + 2 * layer] {
                    tables[meets][fragment] = tables[meets][fragment] | owners;
                }
            }
        }
        Self { layers: skeleton.layers, skeleton, tables, top: 0, singles }
    }

    fn skeleton(&self) -> &Skeleton {
        &self.skeleton
    }

    #[inline(always)]
    fn words(&self) -> usize {
        1
    }

    #[inline(always)]
    fn eqdown(&self, port: Port, _: usize) -> u64 {
        self.word(1 + 2 * port.layer, port.fragment).into()
    }

    #[inline(always)]
    fn meets(&self, port: Port, _: usize) -> u64 {
        self.word(2 + 2 * port.layer, port.fragment).into()
    }

    #[inline(always)]
    fn equp(&self, f: usize, _: usize) -> u64 {
        self.word(0, f).into()
    }

    #[inline(always)]
    fn holes(&self, fragment: usize) -> impl Iterator<Item = Port> {
        (1..self.layers).map(move |layer| Port { fragment, layer })
    }

    #[inline(always)]
    fn dominate(&mut self, (hole, lower): Edge) {
        let (above, below) = (self.word(0, hole.fragment), self.word(1, lower));
        let meeting = self.word(2, lower) | above;
        let (upper, lower): (W, W) = (single(hole.fragment), single(lower));
        let singles = self.singles;
        let Some((equp, layers)) = self.tables[self.top..].split_first_mut() else { return };
        for (f, equp) in equp.iter_mut().enumerate() {
            *equp = *equp | if_any(below, singles[f], above);
        }
        for (layer, [eqdown, meets]) in layers.as_chunks_mut().0.iter_mut().enumerate() {
            let itself = if layer == hole.layer { upper } else { W::zero() };
            for (f, (eqdown, meets)) in eqdown.iter_mut().zip(meets).enumerate() {
                let is_above = if_any(*eqdown | itself & singles[f], upper, !W::zero());
                *meets = *meets | meeting & is_above | if_any(*meets, lower, above);
                *eqdown = *eqdown | below & is_above;
            }
        }
    }

    #[inline(always)]
    fn first_forced(&self) -> Option<usize> {
        let (state, mut once, mut twice) = (self.state(), [W::zero(); N], [W::zero(); N]);
        for [_, meets] in state[3..].as_chunks().0 {
            for f in 0..N {
                twice[f] = twice[f] | once[f] & meets[f];
                once[f] = once[f] | meets[f];
            }
        }
        self.first(|f| twice[f] & !state[0][f])
    }

    #[inline(always)]
    fn first_undecided(&self) -> Option<usize> {
        let [equp, eqdown, meets] = self.state().first_chunk()?;
        self.first(|f| meets[f] & !eqdown[f] & !equp[f])
    }

    #[inline(always)]
    fn save(&mut self) {
        let below = std::mem::replace(&mut self.top, self.tables.len());
        self.tables.extend_from_within(below..);
    }

    #[inline(always)]
    fn restore(&mut self) {
        self.tables.truncate(self.top);
        self.top -= 1 + 2 * self.layers;
    }

    fn saved_bytes(&self) -> usize {
        self.top * size_of::<[W; N]>()
    }
}
