//! A constant set inside a constraint.

use std::fmt;
use std::sync::Arc;

use super::bits::Bits;
use super::set::IntSet;

/// Nearly all constants lie within one word, and then take 16 bytes where an [`IntSet`] takes 72.
#[derive(Clone)]
pub(crate) enum Members {
    Word { index: u8, bits: u64 },
    Any(Arc<IntSet>),
}

impl Members {
    #[inline]
    pub fn new(set: impl Into<IntSet>) -> Self {
        let set = set.into();
        let used = set.words.iter().rfold(0u32, |all, &bits| all << 1 | u32::from(bits != 0));
        if used & used.wrapping_sub(1) != 0 || set.rest.is_some() {
            return Self::Any(Arc::new(set));
        }
        let index = used.trailing_zeros() as u8 % 8;
        Self::Word { index, bits: set.words[usize::from(index)] }
    }

    /// The members that `B` holds.
    pub fn get<B: Bits>(&self) -> B {
        match self {
            &Self::Word { index, bits } => B::word(index.into(), bits),
            Self::Any(set) => B::of(set).clone(),
        }
    }

    /// Whether `B` holds them all.
    pub fn fit<B: Bits>(&self) -> bool {
        match self {
            &Self::Word { index, .. } => usize::from(index) < B::WIDTH,
            Self::Any(set) => set.width() <= B::WIDTH,
        }
    }
}

impl fmt::Debug for Members {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get::<IntSet>().fmt(f)
    }
}
