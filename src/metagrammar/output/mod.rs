//! Hands out the entries: one by one as objects, or all as text, on several threads.

mod entries;
mod ledger;
mod tasks;
mod write;

pub use self::entries::Entries;
pub(super) use self::write::write;
use super::Diagnostic;

/// What [`Compiler::write`](super::Compiler::write) writes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// The entries, in XMG's XML.
    Xml,
    /// The descriptions, each as a problem of `.dom` with the name of its family. They are not solved.
    Dom,
    /// Nothing. The entries are found and counted.
    Nothing,
}

/// What [`Compiler::write`](super::Compiler::write) tells while it runs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// It has got a little further.
    Progress {
        /// The family that is being compiled.
        family: String,
        /// How many families are complete.
        done: usize,
        /// How many there are.
        of: usize,
        /// How many entries there have been, in all.
        entries: u64,
    },
    /// A family is complete.
    Family(Summary),
    /// A flaw that shows only when the classes run. Each is told once.
    Warning(Diagnostic),
}

/// The size of a family.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Its class.
    pub name: String,
    /// How many of its derivations unify and keep the mutexes.
    pub descriptions: u64,
    /// How many entries they have.
    pub entries: u64,
}
