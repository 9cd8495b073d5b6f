//! Ranges of sizes, and arithmetic on them.

use std::ops::{Add, RangeInclusive, Sub};

/// A set has from `min` to `max` members. From 3 to 5, less from 1 to 2, is from 1 to 4. No set has
/// 2²⁸, so a few sizes add up without overflow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Size {
    pub min: i32,
    pub max: i32,
}

impl Size {
    /// Larger numbers mean the same as 2²⁸.
    pub fn saturating(min: i64, max: i64) -> Self {
        let cut = |n: i64| n.clamp(-1, 1 << 28) as i32;
        Self { min: cut(min), max: cut(max) }
    }

    pub fn allows(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }

    pub fn at_least(self, other: Self) -> Self {
        Self { min: self.min.max(other.min), ..self }
    }

    pub fn at_most(self, other: Self) -> Self {
        Self { max: self.max.min(other.max), ..self }
    }

    /// The sizes that both allow.
    pub fn within(self, other: Self) -> Self {
        self.at_least(other).at_most(other)
    }
}

impl Add for Size {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { min: self.min + other.min, max: self.max + other.max }
    }
}

impl Sub for Size {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self { min: self.min - other.max, max: self.max - other.min }
    }
}

impl From<RangeInclusive<usize>> for Size {
    fn from(sizes: RangeInclusive<usize>) -> Self {
        let [min, max] = [sizes.start(), sizes.end()].map(|&n| n.min(1 << 28) as i32);
        Self { min, max }
    }
}
