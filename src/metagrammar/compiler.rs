//! What to compile of a metagrammar, and within which limits.

use std::io;
use std::sync::Arc;

use super::output::{self, Entries, Event, Output};
use super::program::{ClassId, Program};
use super::{Explanation, Metagrammar, explain};
use crate::error::Error;
use crate::limits::{Stop, Unanswered};
use crate::solver::Solver;

/// Turns a [`Metagrammar`] into entries.
///
/// The entries come family by family, in the order of the `value` lines. Neither their order nor
/// their names depend on the number of threads.
#[derive(Clone)]
#[must_use]
pub struct Compiler {
    pub(super) program: Arc<Program>,
    pub(super) families: Vec<ClassId>,
    pub(super) solver: Solver,
    /// How many entries of each family are wanted.
    pub(super) limit: Option<u64>,
    pub(super) is_unique: bool,
    pub(super) max_entries: u64,
    pub(super) max_derivations: u64,
}

/// Why compiling ended before the grammar was complete.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// Time or memory ran out, or the solver was cancelled.
    #[error("{stop} in the family `{family}`")]
    Stopped {
        /// The family that was being compiled.
        family: String,
        /// What ran out.
        stop: Stop,
    },
    /// A family is past [`Compiler::max_entries`].
    #[error("the family `{family}` has more than {limit} entries")]
    Entries {
        /// That family.
        family: String,
        /// The limit.
        limit: u64,
    },
    /// A family is past [`Compiler::max_derivations`].
    #[error("the family `{family}` has more than {limit} derivations")]
    Derivations {
        /// That family.
        family: String,
        /// The limit.
        limit: u64,
    },
    /// The hierarchy of frame types is past [`Compiler::max_entries`].
    #[error("the hierarchy has more than {limit} types")]
    Types {
        /// The limit.
        limit: u64,
    },
    /// The time ran out while that hierarchy was written, or the solver was cancelled.
    #[error("{0} in the hierarchy of types")]
    Hierarchy(Stop),
    /// The question is not one for this kind of metagrammar.
    #[error(transparent)]
    Unsupported(Error),
    /// The solver refused a description, or its frames are endless.
    #[error("in the family `{family}`: {error}")]
    Refused {
        /// The family of the description.
        family: String,
        /// Why.
        error: Error,
    },
    /// A class was asked for that does not exist. The message suggests the nearest.
    #[error("{0}")]
    NoClass(String),
    /// The output could not be written.
    #[error(transparent)]
    Io(#[from] io::Error),
}

/// Options.
impl Compiler {
    /// Compiles the classes of the `value` lines, with the default [`Solver`].
    pub fn new(grammar: &Metagrammar) -> Self {
        Self {
            program: Arc::clone(&grammar.program),
            families: grammar.program.families.clone(),
            solver: Solver::new(),
            limit: None,
            is_unique: false,
            max_entries: 1_000_000,
            max_derivations: 10_000_000,
        }
    }

    /// Solves with this solver. Its timeout bounds a whole run, its threads share the descriptions
    /// of [`write`](Self::write), and its [`limit`](Solver::limit) counts the entries of each family.
    pub fn solver(mut self, mut solver: Solver) -> Self {
        self.limit = solver.limit.take();
        self.solver = solver;
        self
    }

    /// Compiles these classes, in place of those of the `value` lines.
    pub fn families(
        mut self,
        names: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self, Halt> {
        let classes = names.into_iter().map(|name| self.program.find_class(name.as_ref()));
        self.families = classes.collect::<Result<_, _>>().map_err(Halt::NoClass)?;
        Ok(self)
    }

    /// Whether to drop an entry that equals an earlier one of its family, but for its trace, its
    /// generated names and the order of its semantics.
    pub fn unique(mut self, is_unique: bool) -> Self {
        self.is_unique = is_unique;
        self
    }

    /// Gives up on a family with more entries than this, duplicates included; by default a million.
    pub fn max_entries(mut self, entries: u64) -> Self {
        self.max_entries = entries;
        self
    }

    /// Gives up on a family that takes more derivations than this; by default ten million. Those that
    /// fail together, before the choices that tell them apart, count as one.
    pub fn max_derivations(mut self, derivations: u64) -> Self {
        self.max_derivations = derivations;
        self
    }
}

/// Compiling.
impl Compiler {
    /// The entries, each found when it is asked for. The time limit runs from this call.
    pub fn entries(&self) -> Entries {
        Entries::new(self.started())
    }

    /// Writes the whole grammar to `out`, and tells `observe` how it goes. The memory that this takes
    /// does not grow with the number of entries, but for 16 bytes each under [`unique`](Self::unique).
    pub fn write(
        &self,
        output: Output,
        out: &mut dyn io::Write,
        observe: &mut dyn FnMut(Event),
    ) -> Result<(), Halt> {
        output::write(&self.started(), output, out, observe)
    }

    /// What became of the derivations of a class, and why those that gave no entry did not.
    pub fn explain(&self, class: &str) -> Result<Explanation, Halt> {
        explain::explain(&self.started(), self.program.find_class(class).map_err(Halt::NoClass)?)
    }

    /// Writes the hierarchy of frame types, as XMG's `--more` does for the parser TuLiPA. It has every
    /// set of atomic types that the constraints allow, and [`max_entries`](Self::max_entries) bounds their number.
    pub fn write_hierarchy(&self, out: &mut dyn io::Write) -> Result<(), Halt> {
        super::frames::write_hierarchy(self, out)
    }

    /// The names of the classes that are compiled.
    pub fn family_names(&self) -> impl ExactSizeIterator<Item = &str> {
        self.families.iter().map(|&class| self.program.class_text(class))
    }

    /// A copy whose time limit runs from now, for all that it solves.
    fn started(&self) -> Self {
        Self { solver: self.solver.started(), ..self.clone() }
    }

    pub(super) fn halt(&self, family: ClassId, why: impl Into<Unanswered>) -> Halt {
        let family = self.program.class_text(family).into();
        match why.into() {
            Unanswered::Stopped(stop) => Halt::Stopped { family, stop },
            Unanswered::Refused(error) => Halt::Refused { family, error },
        }
    }

    /// Whether a family with so many derivations and entries is within the limits.
    pub(super) fn admit(
        &self,
        family: ClassId,
        derivations: u64,
        entries: u64,
    ) -> Result<(), Halt> {
        let family = || self.program.class_text(family).into();
        if entries > self.max_entries {
            return Err(Halt::Entries { family: family(), limit: self.max_entries });
        }
        if derivations > self.max_derivations {
            return Err(Halt::Derivations { family: family(), limit: self.max_derivations });
        }
        Ok(())
    }
}

impl std::fmt::Debug for Compiler {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Compiler").field(&Vec::from_iter(self.family_names())).finish()
    }
}
