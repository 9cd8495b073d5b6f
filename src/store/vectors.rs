//! Runs a piece of code with the widest vector instructions that the processor has.
//!
//! The code is ordinary safe Rust, compiled once for each instruction set, so the portable twin is
//! the same source. The only `unsafe` of the project is here: calling a function that was compiled
//! for instructions which the build did not assume.
#![allow(unsafe_code)]

use std::sync::OnceLock;

use crate::base::Accelerator;

/// An instruction set. Invariant: the processor has it, as [`Vectors::available`] found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Vectors(Level);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Level {
    #[default]
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Vectors {
    pub const PORTABLE: Self = Self(Level::Portable);

    /// Those that the processor has, narrowest first.
    pub fn available() -> Vec<Self> {
        let levels = [Some(Level::Portable)].into_iter();
        #[cfg(target_arch = "x86_64")]
        let levels = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt");
            let avx512 = avx2 && has!("avx512f") && has!("avx512bw") && has!("avx512vl");
            levels.chain([avx2.then_some(Level::Avx2), avx512.then_some(Level::Avx512)])
        };
        levels.flatten().map(Self).collect()
    }

    /// The widest that the processor has, unless `DOMSET_VECTORS` names another that it has.
    pub fn best() -> Self {
        static BEST: OnceLock<Vectors> = OnceLock::new();
        if !Accelerator::Vectors.is_on() {
            return Self::PORTABLE;
        }
        *BEST.get_or_init(|| {
            let (available, wanted) = (Self::available(), std::env::var("DOMSET_VECTORS"));
            let name = |vectors: &Self| format!("{:?}", vectors.0).to_lowercase();
            let named = available.iter().find(|vectors| wanted == Ok(name(vectors)));
            *named.or(available.last()).unwrap_or(&Self::PORTABLE)
        })
    }

    /// Runs `work`, which gains only as far as it is `#[inline(always)]`.
    #[inline(always)]
    pub fn run<T>(self, work: impl FnOnce() -> T) -> T {
        match self.0 {
            Level::Portable => work(),
            // SAFETY: by the invariant, the processor has every feature that the function enables.
            #[cfg(target_arch = "x86_64")]
            Level::Avx2 => unsafe { with_avx2(work) },
            // SAFETY: likewise.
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
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt,avx512f,avx512bw,avx512vl")]
fn with_avx512<T>(work: impl FnOnce() -> T) -> T {
    work()
}
