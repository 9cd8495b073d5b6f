//! What the user asks of an engine.

use std::fmt;
use std::str::FromStr;

use crate::constraint::{Distribution, Problem, Property};
use crate::error::{Error, Limit, Unsupported};
use crate::reduce::Rules;

/// A way of solving. All give the same solutions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// `Chart` where it applies, else `Sets`.
    #[default]
    Auto,
    /// The set encoding, compiled into a word-parallel propagator. It takes every problem.
    Sets,
    /// The set encoding, clause by clause on the kernel.
    Literal,
    /// The saturation rules, literal by literal.
    Saturation,
    /// Counts, ranks and samples dominance graphs and MRSs without enumerating.
    Chart,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] =
        &[Self::Auto, Self::Sets, Self::Literal, Self::Saturation, Self::Chart];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Sets => "sets",
            Self::Literal => "literal",
            Self::Saturation => "saturation",
            Self::Chart => "chart",
        }
    }

    /// The name of what ran, for the engine of a result. There [`Auto`](Self::Auto) stands for the
    /// procedure that decides problems without labels, which is called `polynomial`.
    pub fn name_in_result(self) -> &'static str {
        if self == Self::Auto { "polynomial" } else { self.name() }
    }
}

impl fmt::Display for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Engine {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|engine| engine.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|engine| engine.name()).collect();
            Error::cannot(
                Unsupported::UnknownName,
                format!("no engine `{name}`; there are {}", names.join(", ")),
            )
        })
    }
}

/// What the forms are wanted for, which decides how much an engine prepares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// All of them, or the first few, in the engine's fixed order.
    Enumerate,
    /// Any one, as soon as possible.
    Satisfy,
}

/// The options of a [`Solver`](crate::Solver) that engines read.
#[derive(Clone, Debug)]
pub struct Settings {
    pub engine: Engine,
    pub explicit: bool,
    /// Whether saturation uses the rules O.
    pub optional_rules: bool,
    /// Whether `sets` may contract the fragments of a normal graph.
    pub contraction: bool,
    pub threads: usize,
    pub max_variables: usize,
    /// `None` leaves the bound to the engine, which knows the problem.
    pub max_locals: Option<usize>,
    pub reduce: Option<Rules>,
    /// Only for a search of the user's very problem, whose variables it knows.
    pub(crate) distribution: Option<Distribution>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            engine: Engine::Auto,
            explicit: false,
            optional_rules: true,
            contraction: true,
            threads: 1,
            max_variables: 10_000,
            max_locals: None,
            reduce: None,
            distribution: None,
        }
    }
}

impl Settings {
    /// Whether the forms of `problem` decide every pair, by the user's wish or because they must.
    pub(crate) fn is_explicit(&self, problem: &Problem) -> bool {
        self.explicit || !problem.has(Property::OpenForms)
    }

    /// Refuses a problem that is past the limit on variables, or whose parts do not go together.
    pub(crate) fn admit(&self, problem: &Problem) -> Result<(), Error> {
        problem.require_coherence()?;
        let (count, limit) = (problem.var_count(), self.max_variables);
        if count <= limit {
            return Ok(());
        }
        let message = format!("{count} variables are past the limit of {limit}");
        Err(Error::past(Limit::Variables, message))
    }
}
