//! The relations of one variable x to 64 others, kept as one word for each base relation.
//!
//! The base relations are `=`, `<+`, `>+` and `_|_`; in an ordered problem the last is split into
//! `<<` and `>>`. If the four words end in the bits `01`, `11`, `00` and `10`, then x is `=` or `<+`
//! to variable 0, and `<+` or `_|_` to variable 1.

use crate::base::bits::bit_of;
use crate::constraint::{Relation, Var};

/// Bit y of word b says that x may still have base relation b to y. `K` is the number of base
/// relations, 4 or 5.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell<const K: usize>(pub(super) [u64; K]);

impl<const K: usize> Cell<K> {
    /// The words for `x = y`, `x <+ y`, `x >+ y`, `x << y` and `x >> y`. Of four words, the last
    /// serves as both `LEFT` and `RIGHT`.
    pub const EQ: usize = 0;
    pub const DOWN: usize = 1;
    pub const UP: usize = 2;
    pub const LEFT: usize = 3;
    pub const RIGHT: usize = K - 1;

    /// `COMPOSE[r][b]`: ones in the word of each base relation in `r ∘ b`.
    const COMPOSE: &[[Self; K]; 32] = &{
        let mut table = [[Self([0; K]); K]; 32];
        let mut i = 0;
        while i < 32 * K {
            let base = if K == 4 && i % K == 3 { Relation::DISJOINT.bits() } else { 1 << (i % K) };
            let first = (i / K) as u8 | if K == 4 { ((i / K) as u8 & 8) << 1 } else { 0 };
            let composed = Relation::from_bits(first).compose(Relation::from_bits(base));
            table[i / K][i % K] = Self::filled(composed);
            i += 1;
        }
        table
    };

    /// Every y has `relation`.
    #[inline(always)]
    pub const fn filled(relation: Relation) -> Self {
        let (mut words, mut b) = ([0; K], 0);
        while b < K {
            words[b] = 0u64.wrapping_sub((relation.bits() >> b & 1) as u64);
            b += 1;
        }
        Self(words)
    }

    /// The relation of x to `y`, which is one of the 64.
    #[inline(always)]
    pub fn relation(&self, y: Var) -> Relation {
        let bases = self.bases(bit_of(y.index())) as u8;
        Relation::from_bits(if K == 4 { bases | (bases & 8) << 1 } else { bases })
    }

    /// The relation to the y at `bit`, as a number: bit b says that it allows base relation b.
    #[inline(always)]
    pub fn bases(&self, bit: usize) -> usize {
        let mut bases = 0;
        for b in 1..K + 1 {
            bases = 2 * bases + (self.0[K - b] >> bit & 1) as usize;
        }
        bases
    }

    /// The relations of the y to x.
    #[inline(always)]
    pub fn inverse(mut self) -> Self {
        self.0.swap(Self::DOWN, Self::UP);
        self.0.swap(Self::LEFT, Self::RIGHT);
        self
    }

    /// The y that may have a base relation of `relation`.
    #[inline(always)]
    pub fn allowing(&self, relation: Relation) -> u64 {
        self.and(&Self::filled(relation)).any()
    }

    /// The y that are known to have `relation`.
    #[inline(always)]
    pub fn implying(&self, relation: Relation) -> u64 {
        self.any() & !self.allowing(!relation)
    }

    /// The y for which `relation` is neither known nor ruled out.
    #[inline(always)]
    pub fn undecided(&self, relation: Relation) -> u64 {
        self.allowing(relation) & self.allowing(!relation)
    }

    /// The y that have several base relations left.
    #[inline(always)]
    pub fn open(&self) -> u64 {
        self.0.iter().fold((0, 0), |(once, twice), bits| (once | bits, twice | once & bits)).1
    }

    /// The y that are known to be `<*`, `>*` or `_|_`.
    #[inline(always)]
    pub fn definite(&self) -> u64 {
        let (eq, down, up) = (self.0[Self::EQ], self.0[Self::DOWN], self.0[Self::UP]);
        let side = self.0[Self::LEFT] | self.0[Self::RIGHT];
        !(side | down & up) | !(eq | down | up)
    }

    /// The y that cannot be disjoint from x, and may still be above it or below it.
    #[inline(always)]
    pub fn comparable(&self) -> u64 {
        self.0[Self::DOWN] & self.0[Self::UP] & !(self.0[Self::LEFT] | self.0[Self::RIGHT])
    }

    /// Given that this is a cell of y and that `x relation y`, what composition allows x.
    #[inline(always)]
    pub fn seen_across(&self, relation: Relation) -> Self {
        self.seen_across_bases(relation.bits() as usize)
    }

    /// The same for a relation that is given as its [`bases`](Self::bases).
    #[inline(always)]
    pub fn seen_across_bases(&self, bases: usize) -> Self {
        let mut allowed = [0; K];
        for (own, composed) in Self::COMPOSE[bases % (1 << K)].iter().enumerate() {
            allowed = from_fn(|b| allowed[b] | composed.0[b] & self.0[own]);
        }
        Self(allowed)
    }

    /// The cell in which the y of `bits` keep only what `relation` allows.
    #[inline(always)]
    pub fn narrowed(&self, bits: u64, relation: Relation) -> Self {
        let allowed = Self::filled(relation);
        Self(from_fn(|b| self.0[b] & (allowed.0[b] | !bits)))
    }

    #[inline(always)]
    pub fn and(&self, other: &Self) -> Self {
        Self(from_fn(|b| self.0[b] & other.0[b]))
    }

    #[inline(always)]
    pub fn or(&self, other: &Self) -> Self {
        Self(from_fn(|b| self.0[b] | other.0[b]))
    }

    /// The intersection with `other` for the y of `bits`. The other y stay as they are.
    #[inline(always)]
    pub fn and_where(&self, bits: u64, other: &Self) -> Self {
        Self(from_fn(|b| self.0[b] & (other.0[b] | !bits)))
    }

    /// The y that have a base relation here which they lack in `other`.
    #[inline(always)]
    pub fn beyond(&self, other: &Self) -> u64 {
        Self(from_fn(|b| self.0[b] & !other.0[b])).any()
    }

    /// The y for which this cell rules out something that `other` allows, and that may matter to a
    /// third variable. Ruling out only `=` does not, where both `<+` and `>+` are left.
    #[inline(always)]
    pub fn adds_to(&self, other: &Self) -> u64 {
        let mut extra = Self(from_fn(|b| other.0[b] & !self.0[b]));
        extra.0[Self::EQ] &= !(other.0[Self::DOWN] & other.0[Self::UP]);
        extra.any()
    }

    /// Whether it has the same relation to `y` as `other` has to `z`.
    #[inline(always)]
    pub fn agrees(&self, y: Var, other: &Self, z: Var) -> bool {
        let (bit, other_bit) = (bit_of(y.index()), bit_of(z.index()));
        Self(from_fn(|b| self.0[b] >> bit ^ other.0[b] >> other_bit)).any() & 1 == 0
    }

    /// The y that have some relation left.
    #[inline(always)]
    pub fn any(&self) -> u64 {
        let mut any = 0;
        for b in 0..K {
            any |= self.0[b];
        }
        any
    }
}

/// `std::array::from_fn`, which is not always inlined and then not vectorised.
#[inline(always)]
fn from_fn<const K: usize>(word: impl Fn(usize) -> u64) -> [u64; K] {
    let mut words = [0; K];
    for (b, slot) in words.iter_mut().enumerate() {
        *slot = word(b);
    }
    words
}
