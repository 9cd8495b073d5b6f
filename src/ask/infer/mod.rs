//! Whether a sentence follows from others, over all their readings.
//!
//! A sentence is the disjunction of its readings, and so of its weakest ones. With P for the
//! premises and C for the conclusion, two questions to a prover decide all:
//!
//! | P ∧ ¬C | P ∧ C | Status |
//! | --- | --- | --- |
//! | unsatisfiable | unsatisfiable | inconsistent |
//! | unsatisfiable | | entailed |
//! | | unsatisfiable | contradicted |
//! | satisfiable | satisfiable | not entailed |

mod explain;
mod judge;
mod readings;

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use self::judge::Judge;
use self::readings::Readings;
use crate::error::{Error, ErrorKind, Limit, Unsupported, Warning};
use crate::format::Notation;
use crate::limits::{Stop, Unanswered, settle};
use crate::logic::problem;
use crate::logic::prover::Prover;
use crate::mrs::{Mrs, Reading};
use crate::reduce::Rules;
use crate::solver::{Costs, Solver};

/// A prover need never end, so there is a limit even where none was set.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(30);

/// Premises and a conclusion, and how [`Solver::infer`] is to judge them.
#[derive(Clone, Debug)]
#[must_use]
pub struct Argument {
    /// The conclusion is the last.
    sentences: Vec<Mrs>,
    rules: Option<Rules>,
    prover: Option<PathBuf>,
    best: Option<(u64, Costs)>,
    explains: bool,
}

impl Argument {
    /// A yes/no question stands for its statement.
    pub fn new(premises: impl IntoIterator<Item = Mrs>, conclusion: Mrs) -> Self {
        let sentences = premises.into_iter().chain([conclusion]).collect();
        Self { sentences, rules: None, prover: None, best: None, explains: false }
    }

    /// The rules that say what words mean, in place of `erg`.
    pub fn rules(self, rules: Rules) -> Self {
        Self { rules: Some(rules), ..self }
    }

    /// The prover, by its name on the PATH or by its path: Z3 if that has `z3` in its last part,
    /// and else E. By default `eprover` and `z3` take turns, as far as they are installed.
    pub fn prover(self, program: impl Into<PathBuf>) -> Self {
        Self { prover: Some(program.into()), ..self }
    }

    /// Takes only so many of each sentence's readings, and at least one: those of least cost.
    pub fn best(self, readings: u64, costs: Costs) -> Self {
        Self { best: Some((readings.max(1), costs)), ..self }
    }

    /// Whether to look for [`Inference::reading`] and [`Inference::premise_readings`], which asks
    /// the prover more.
    pub fn explain(self, on: bool) -> Self {
        Self { explains: on, ..self }
    }

    /// "premise 2", or "the conclusion".
    fn title(&self, index: usize) -> String {
        match index + 1 {
            number if number < self.sentences.len() => format!("premise {number}"),
            _ => "the conclusion".into(),
        }
    }
}

/// How a conclusion stands to its premises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum InferenceStatus {
    /// Wherever some reading of each premise holds, some reading of the conclusion does.
    Entailed,
    /// No readings of the premises and the conclusion hold together.
    Contradicted,
    /// No readings of the premises hold together.
    Inconsistent,
    /// None of these, and the prover has shown it.
    NotEntailed,
    /// The prover gave up, or a limit came first.
    Unknown,
}

impl InferenceStatus {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Entailed => "entailed",
            Self::Contradicted => "contradicted",
            Self::Inconsistent => "inconsistent",
            Self::NotEntailed => "not-entailed",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for InferenceStatus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name().replace('-', " "))
    }
}

/// The answer of [`Solver::infer`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Inference {
    /// The verdict.
    pub status: InferenceStatus,
    /// The limit that left the status unknown, if it was one.
    pub stop: Option<Stop>,
    /// The name of the prover that answered last.
    pub prover: Option<String>,
    /// If it is entailed: one reading of the conclusion that follows, where one was found.
    pub reading: Option<Reading<'static>>,
    /// If it is not: a reading of each premise such that these hold together and entail it. It is
    /// empty where it was shown that there are none, and `None` where that is not known.
    pub premise_readings: Option<Vec<Reading<'static>>>,
    /// The flaws of the sentences, and what was left uninterpreted.
    pub warnings: Vec<Warning>,
}

impl Solver {
    /// Whether the conclusion follows from the premises, by the prover E or Z3. The timeout bounds
    /// the whole, and is 30 seconds unless one is set.
    ///
    /// It is an error if a sentence has no reading, and if the prover is missing, crashes or
    /// gives no clear answer.
    ///
    /// ```no_run
    /// use domset::mrs::Mrs;
    /// use domset::{Argument, InferenceStatus, Solver};
    ///
    /// let heron: Mrs = std::fs::read_to_string("examples/heron.mrs")?.parse()?;
    /// let inference = Solver::new().infer(&Argument::new([heron.clone()], heron))?;
    /// assert_eq!(inference.status, InferenceStatus::Entailed);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn infer(&self, argument: &Argument) -> Result<Inference, Error> {
        let (solver, provers) = (self.for_inference(), Prover::find(argument.prover.as_deref())?);
        let mut inference = Inference {
            status: InferenceStatus::Unknown,
            stop: None,
            prover: None,
            reading: None,
            premise_readings: None,
            warnings: Vec::new(),
        };
        let mut judge = Judge::new(&provers, &solver);
        let mut decide = || {
            let readings = Readings::of(&solver, argument, &mut inference.warnings)?;
            inference.status = judge.decide(&readings)?;
            inference.prover = judge.last.map(Prover::name);
            if argument.explains {
                // The verdict stands, whatever limit the search for its evidence meets.
                let _ = settle(explain::add(&mut judge, &readings, &mut inference))?;
            }
            Ok::<_, Unanswered>(())
        };
        inference.stop = settle(decide())?.err();
        Ok(inference)
    }

    /// The problem that [`infer`](Self::infer) gives a prover to learn whether the conclusion is
    /// entailed, in [`Notation::Tptp`] or [`Notation::SmtLib`], and its warnings. No prover is run,
    /// and a limit that is reached is an error.
    ///
    /// ```
    /// use domset::{Argument, Solver, format::Notation, mrs::Mrs};
    ///
    /// let heron: Mrs = std::fs::read_to_string("examples/heron.mrs")?.parse()?;
    /// let argument = Argument::new([heron.clone()], heron);
    /// let (text, _warnings) = Solver::new().write_argument(&argument, Notation::SmtLib)?;
    /// assert!(text.ends_with("(check-sat)\n"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn write_argument(
        &self,
        argument: &Argument,
        notation: Notation,
    ) -> Result<(String, Vec<Warning>), Error> {
        let Some(syntax) = notation.logic() else {
            let message = format!("an argument is written as tptp or smt-lib, not as {notation}");
            return Err(Error::cannot(Unsupported::Format, message));
        };
        let (solver, mut warnings) = (self.for_inference(), Vec::new());
        let readings = settle(Readings::of(&solver, argument, &mut warnings))?.map_err(|stop| {
            let error = Error::new(ErrorKind::Limit, stop.to_string());
            if stop == Stop::Timeout { error.with_limit(Limit::Time) } else { error }
        })?;
        Ok((problem::write(syntax, &readings.premises(), Some(readings.conclusion())), warnings))
    }

    /// The same limits from now on, and no option that could leave a reading out.
    fn for_inference(&self) -> Self {
        let mut solver = self.started();
        (solver.settings, solver.limit) = (Default::default(), None);
        solver.settings.max_variables = self.settings.max_variables;
        if solver.time_left().is_none() { solver.timeout(DEFAULT_TIMEOUT) } else { solver }
    }
}
