//! Switches for the shortcuts that change the time of an answer, and not the answer.
//!
//! The tests run with each one off in turn, so that the plain way stays right, and the benchmark
//! measures what each gains. This is no promised interface: an accelerator goes when it stops paying.
//!
//! `DOMSET_WITHOUT=cycles,pins` turns some off for a process, and [`Accelerator::without`] for a
//! piece of code. A part asks [`Accelerator::is_on`] when it sets up, and keeps the answer.

use std::cell::Cell;
use std::sync::LazyLock;

/// A shortcut that can be turned off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Accelerator {
    /// `sets` takes each fragment of a normal graph as one element.
    Contraction,
    /// `sets` runs on the widest vector instructions that the processor has.
    Vectors,
    /// The chart counts block by block. The next three are parts of this.
    Blocks,
    /// A block that is one link hands its chains on in one step.
    Chains,
    /// A block with cycles is counted on its own, apart from what hangs off it.
    Cycles,
    /// A hole that nothing must lie below is pinned to each possible end in turn.
    Pins,
    /// The filter of `reduce` counts apart the quantifiers that hang off one fragment.
    Pendants,
}

/// A bit for each accelerator that the environment turns off.
static UNWANTED: LazyLock<u32> = LazyLock::new(|| {
    let names = std::env::var("DOMSET_WITHOUT").unwrap_or_default();
    let is_named = |own: &&Accelerator| names.split(',').any(|name| name == own.name());
    Accelerator::ALL.iter().filter(is_named).map(|own| own.bit()).sum()
});

thread_local! {
    static OFF: Cell<u32> = Cell::new(*UNWANTED);
}

impl Accelerator {
    /// All of them.
    pub const ALL: &[Self] = {
        use Accelerator::*;
        &[Contraction, Vectors, Blocks, Chains, Cycles, Pins, Pendants]
    };

    /// Its name in `DOMSET_WITHOUT`.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// Whether work that is set up now, on this thread, may use it.
    pub fn is_on(self) -> bool {
        OFF.get() & self.bit() == 0
    }

    /// Runs `work` with this one off on the calling thread.
    pub fn without<T>(self, work: impl FnOnce() -> T) -> T {
        struct Restore(u32);
        impl Drop for Restore {
            fn drop(&mut self) {
                OFF.set(self.0);
            }
        }
        let _restore = Restore(OFF.replace(OFF.get() | self.bit()));
        work()
    }

    fn bit(self) -> u32 {
        1 << self as u32
    }
}
