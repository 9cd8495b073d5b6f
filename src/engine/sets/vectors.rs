//! Runs a piece of code with AVX2 where the processor has it.
//!
//! The code is ordinary safe Rust, compiled twice, so the portable twin is the same source. The only
//! `unsafe` of the project is here: calling a function that was compiled for instructions which the
//! build did not assume.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// An instruction set. Invariant: `avx2` is set only if the processor has all that it enables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Vectors {
    avx2: bool,
}

impl Vectors {
    pub const PORTABLE: Self = Self { avx2: false };

    /// The widest that the processor has, unless `DOMSET_VECTORS` is `portable`.
    pub fn best() -> Self {
        static BEST: OnceLock<Vectors> = OnceLock::new();
        let is_turned_off = || std::env::var_os("DOMSET_VECTORS").is_some_and(|v| v == "portable");
        *BEST.get_or_init(
            || if is_turned_off() { Self::PORTABLE } else { Self { avx2: has_avx2() } },
        )
    }

    /// Runs `work`, which gains only as far as it is `#[inline(always)]`.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        #[cfg(target_arch = "x86_64")]
        if self.avx2 {
            // SAFETY: by the invariant, `has_avx2` has found every feature that the function enables.
            return unsafe { with_avx2(work) };
        }
        work()
    }
}

#[cfg(target_arch = "x86_64")]
fn has_avx2() -> bool {
    use std::arch::is_x86_feature_detected as has;
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

#[cfg(not(target_arch = "x86_64"))]
fn has_avx2() -> bool {
    false
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}
