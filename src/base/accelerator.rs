//! Switches for the shortcuts that change the time of an answer, and not the answer.
//!
//! The tests run with each one off in turn, so that the plain way stays right, and the benchmark
//! measures what each gains. This is no promised interface: an accelerator goes when it stops paying.
//!
//! `DOMSET_WITHOUT=cycles,pins` turns those two off for a process.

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

    /// Whether it may be used.
    pub(crate) fn is_on(self) -> bool {
        static OFF: LazyLock<Vec<Accelerator>> = LazyLock::new(|| {
            let names = std::env::var("DOMSET_WITHOUT").unwrap_or_default();
            let is_named = |own: &Accelerator| names.split(',').any(|name| name == own.name());
            Accelerator::ALL.iter().copied().filter(is_named).collect()
        });
        !OFF.contains(&self)
    }
}
