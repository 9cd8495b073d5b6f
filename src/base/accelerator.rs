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
            Accelerator::ALL.iter().copied().filter(|own| is_off(&own.name())).collect()
        });
        !OFF.contains(&self)
    }
}

/// Whether `reduce` is to take its second filter wherever that applies. This changes which forms are
/// kept, so it is no accelerator. It lets a test hold that filter against an oracle on small problems.
pub(crate) fn is_first_filter_off() -> bool {
    static IS_OFF: LazyLock<bool> = LazyLock::new(|| is_off("first-filter"));
    *IS_OFF
}

fn is_off(name: &str) -> bool {
    std::env::var("DOMSET_WITHOUT").is_ok_and(|names| names.split(',').any(|own| own == name))
}
