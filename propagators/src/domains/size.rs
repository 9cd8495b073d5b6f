//! Ranges of sizes, and arithmetic on them.

use std::ops::{Add, RangeInclusive, Sub};

/// A set has from `min` to `max` members. From 3 to 5, less from 1 to 2, is from 1 to 4.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub min: u32,
    pub max: u32,
}

impl Size {
    /// Stands for the size of a variable that is not measured.
    pub const UNKNOWN: Self = Self { min: 0, max: u32::MAX };

    #[inline(always)]
    pub fn is_known(self) -> bool {
        self.max != u32::MAX
    }

    /// No set is nearly as large as `u32::MAX`, so larger numbers mean the same.
    #[inline]
    pub fn saturating(min: u64, max: u64) -> Self {
        let cut = |n: u64| n.min(u64::from(u32::MAX - 1)) as u32;
        Self { min: cut(min), max: cut(max) }
    }

    #[inline]
    pub fn at_least(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), ..self }
    }

    #[inline]
    pub fn at_most(self, other: Self) -> Self {
        Self { max: self.max.min(other.max), ..self }
    }

    /// The sizes that both allow.
    #[inline]
    pub fn within(self, other: Self) -> Self {
        self.at_least(other).at_most(other)
    }
}

impl Add for Size {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max + other.max }
    }
}

/// No size is negative.
impl Sub for Size {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self { min: self.min.saturating_sub(other.max), max: self.max.saturating_sub(other.min) }
    }
}

impl From<RangeInclusive<usize>> for Size {
    fn from(sizes: RangeInclusive<usize>) -> Self {
        Self::saturating(*sizes.start() as u64, *sizes.end() as u64)
    }
}
