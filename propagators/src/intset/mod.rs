//! Subsets of Δ, the universe of Duchier and Niehren (Section 5).
//!
//! An [`IntSet`] keeps its members below 512 as eight words of bits, and needs the heap only for
//! the `rest`. Most problems need fewer words than that, so the rules are written once for any
//! [`Bits`], and a store runs them on one, two or eight words, whichever holds its universes.

mod bits;
mod members;
mod rest;
mod set;
mod words;

/// Evaluates `$work` with `$B` as the narrowest [`Bits`] that holds sets of `$width` words.
macro_rules! at_width {
    ($width:expr, $B:ident => $work:expr) => {
        $crate::intset::at_width!($width, $B, $work; 0..=1 => [u64; 1], 2 => [u64; 2], 3..=8 => [u64; 8], _ => $crate::IntSet)
    };
    ($width:expr, $B:ident, $work:expr; $($widths:pat => $bits:ty),*) => {
        match $width { $($widths => { type $B = $bits; $work })* }
    };
}

pub(crate) use at_width;

pub(crate) use self::bits::Bits;
pub(crate) use self::members::Members;
pub use self::set::IntSet;

/// The largest member of Δ.
const MAX: u32 = 134_217_726;
