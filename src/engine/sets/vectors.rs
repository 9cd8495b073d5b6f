//! Runs a piece of code with the widest vector instructions that the processor has.
//!
//! The code is ordinary safe Rust, compiled once for each instruction set, so the portable twin is
//! the same source. The only `unsafe` of the project is here: calling a function that was compiled
//! for instructions which the build did not assume.
#![allow(unsafe_code)]

use std::sync::OnceLock;

/// An instruction set. Invariant: the processor has it, since only `available` makes one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Vectors(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Level {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    /// The instruction sets of this processor, narrowest first.
    pub fn available() -> Vec<Self> {
        #[cfg_attr(not(target_arch = "x86_64"), allow(unused_mut))]
        let mut levels = vec![Self(Level::Portable)];
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt") {
                levels.push(Self(Level::Avx2));
                levels.extend((has!("avx512f") && has!("avx512vl")).then_some(Self(Level::Avx512)));
            }
        }
        levels
    }

    /// The one that `DOMSET_VECTORS` names, if it is available; else the widest.
    pub fn best() -> Self {
        static BEST: OnceLock<Vectors> = OnceLock::new();
        *BEST.get_or_init(|| {
            let (levels, wanted) = (Self::available(), std::env::var("DOMSET_VECTORS").ok());
            let is_wanted = |v: &&Self| Some(format!("{:?}", v.0).to_lowercase()) == wanted;
            *levels.iter().find(is_wanted).unwrap_or(&levels[levels.len() - 1])
        })
    }

    /// Runs `work`, which gains only as far as it is `#[inline(always)]`.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: `available` has detected every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Level::Avx512 => unsafe { with_avx512(work) },
        }
    }
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn with_avx2<T>(work: impl FnOnce() -> T) -> T {
    work()
}

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512vl")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}
