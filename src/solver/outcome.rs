//! How a run ended.

use std::fmt;

use num_bigint::BigUint;
use propagators::Stats;

use crate::engine::Engine;
use crate::limits::Stop;

/// Whether a description has a solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Status {
    /// It has one.
    Satisfiable,
    /// It has none.
    Unsatisfiable,
    /// A limit was reached before either was known.
    Unknown,
}

impl Status {
    /// What a search for a solution shows, with what it found or what stopped it.
    pub(crate) fn of<T>(search: Result<Option<T>, Stop>) -> (Self, Option<T>, Option<Stop>) {
        match search {
            Ok(None) => (Self::Unsatisfiable, None, None),
            Ok(found) => (Self::Satisfiable, found, None),
            Err(stop) => (Self::Unknown, None, Some(stop)),
        }
    }

    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Satisfiable => "satisfiable",
            Self::Unsatisfiable => "unsatisfiable",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// What a run found, and at what cost.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of forms; a lower bound if the run was stopped.
    pub count: BigUint,
    /// What cut the run short, if anything.
    pub stop: Option<Stop>,
    /// The engine that ran.
    pub engine: Engine,
    /// Its choices and failures.
    pub stats: Stats,
    /// Under [`reduce`](crate::Solver::reduce): whether it is known that no two forms are
    /// equivalent. Under [`weakest`](crate::Solver::weakest): that none leads to another.
    pub minimal: Option<bool>,
}

/// The count, after `at least` if the run was cut short.
impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}{}", if self.is_complete() { "" } else { "at least " }, self.count))
    }
}

impl Outcome {
    /// Whether the count is that of all forms.
    pub fn is_complete(&self) -> bool {
        self.stop.is_none()
    }

    /// Whether anything but the number of forms that were asked for cut the run short.
    pub(crate) fn is_out_of_budget(&self) -> bool {
        self.stop.is_some_and(|stop| stop != Stop::Limit)
    }

    /// What a search for any one form has shown, given what it `found`. A stop counts only where
    /// nothing was found.
    pub(crate) fn decided<T>(&self, found: Option<T>) -> Result<Option<T>, Stop> {
        self.stop.filter(|_| found.is_none()).map_or(Ok(found), Err)
    }

    /// What the run shows about satisfiability.
    pub fn status(&self) -> Status {
        Status::of(self.decided((self.count != BigUint::ZERO).then_some(()))).0
    }
}
