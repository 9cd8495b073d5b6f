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
#[rustfmt::skip]
macro_rules! at_width {
    ($width:expr, $B:ident => $work:expr) => {
        match $width {
            0..=1 => { type $B = [u64; 1]; $work }
            2 => { type $B = [u64; 2]; $work }
            3..=8 => { type $B = [u64; 8]; $work }
            _ => { type $B = $crate::IntSet; $work }
        }
    };
}

pub(crate) use self::bits::Bits;
pub(crate) use self::members::Members;
pub use self::set::IntSet;
pub(crate) use self::words::positions;
pub(crate) use at_width;

/// The largest member of Δ.
const MAX: u32 = 134_217_726;
