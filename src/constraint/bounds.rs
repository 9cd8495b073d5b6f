//! What is still possible at a node of the search, whichever engine runs.

use propagators::Halt;

use super::{Relation, Var};
use crate::base::bits::{bit_of, locate, members_in, word_of, words_for};

/// No tree is left at this node of the search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("no tree is left")]
pub struct NoTree;

impl From<NoTree> for Halt {
    fn from(_: NoTree) -> Self {
        Self::Failed
    }
}

/// One word of the upper bounds of Eq, Down, Up, Right and Left: the y to which x may have each base
/// relation. Without order, the last two are both Side.
#[derive(Clone, Copy)]
pub(crate) struct Uppers(pub [u64; 5]);

impl Uppers {
    /// The y for which `x relation y` is possible.
    #[inline(always)]
    pub(crate) fn allowing(self, relation: Relation) -> u64 {
        let of = |base: usize| if relation.bits() >> base & 1 == 0 { 0 } else { self.0[base] };
        of(0) | of(1) | of(2) | of(3) | of(4)
    }

    /// The y for which it is known.
    #[inline(always)]
    pub(crate) fn implying(self, relation: Relation) -> u64 {
        self.allowing(relation) & !self.allowing(!relation)
    }
}

/// The relations that an engine still allows. Sets of variables come 64 to a word.
pub(crate) trait Bounds: Send + Sync {
    /// The number of variables.
    fn size(&self) -> usize;

    fn relation(&self, x: Var, y: Var) -> Relation;

    fn uppers(&self, x: Var, word: usize) -> Uppers;

    /// Tells `x relation y`, which may show only after the engine has propagated.
    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree>;

    /// Tells `x != y` for the y of `bits`, which is one `word` of a set.
    fn separate(&mut self, x: Var, word: usize, bits: u64) -> Result<(), NoTree> {
        members_in(word, bits).try_for_each(|y| self.narrow(x, Relation::DISTINCT, Var::new(y)))
    }
}

/// Bounds without an engine. Nothing follows from what they are told.
pub(super) struct Snapshot {
    size: usize,
    rows: Vec<Uppers>,
}

impl Snapshot {
    pub(super) fn of(bounds: &dyn Bounds) -> Self {
        let size = bounds.size();
        let row = |x| (0..words_for(size)).map(move |word| bounds.uppers(Var::new(x), word));
        Self { size, rows: (0..size).flat_map(row).collect() }
    }

    fn place(&self, x: Var, word: usize) -> usize {
        x.index() * words_for(self.size) + word
    }
}

impl Bounds for Snapshot {
    fn size(&self) -> usize {
        self.size
    }

    fn relation(&self, x: Var, y: Var) -> Relation {
        let Uppers(sets) = self.uppers(x, word_of(y.index()));
        let has = |base: usize| ((sets[base] >> bit_of(y.index()) & 1) as u8) << base;
        Relation::from_bits((0..sets.len()).map(has).sum())
    }

    fn uppers(&self, x: Var, word: usize) -> Uppers {
        self.rows[self.place(x, word)]
    }

    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree> {
        if !self.relation(x, y).allows(relation) {
            return Err(NoTree);
        }
        for (x, relation, y) in [(x, relation, y), (y, relation.inverse(), x)] {
            let ((word, bit), lost) = (locate(y.index()), (!relation).bits());
            let place = self.place(x, word);
            for (base, set) in self.rows[place].0.iter_mut().enumerate() {
                *set &= !(bit * u64::from(lost >> base & 1));
            }
        }
        Ok(())
    }
}
