//! Whether there is a solution, with the evidence either way.

use std::borrow::Cow;

use propagators::Stats;

use super::Inquiry;
use crate::constraint::{Model, Problem, Proof};
use crate::engine::Engine;
use crate::error::{Error, Unsupported};
use crate::format::Content;
use crate::limits::Stop;
use crate::mrs::Reading;
use crate::reasoning::mrs::Reason;
use crate::reasoning::{Check, Conflict, MrsCheck};
use crate::solver::{Status, Transcript};

/// A yes or no about trees, and what it took.
pub struct Decided<V> {
    /// The answer, with its evidence.
    pub verdict: V,
    /// The engine that decided.
    pub engine: Engine,
    /// Its choices and failures.
    pub stats: Stats,
}

/// One solution, as evidence.
pub enum Solution<'a> {
    /// A tree, and the problem whose variables it has.
    Model(Cow<'a, Problem>, Model),
    /// A reading of an MRS.
    Reading(Reading<'static>),
}

/// Whether a tree description or an MRS has a solution.
pub enum Satisfiable<'a> {
    /// It has this one.
    Yes(Solution<'a>),
    /// It has none.
    No {
        /// The literals to blame. Of an MRS, only added conditions can be.
        conflict: Option<Conflict>,
        /// Why an MRS has no reading, or what `@closed` and the colours add to the conflict.
        reason: Option<Reason>,
        /// The proof, if one is wanted.
        proof: Option<Proof>,
        /// What kept the reason or the proof from being known, or the conflict from being minimal.
        stop: Option<Stop>,
    },
    /// A limit came first.
    Unknown(Stop),
}

impl Satisfiable<'_> {
    /// The answer without its evidence, and what cut the work short.
    pub fn status(&self) -> (Status, Option<Stop>) {
        match *self {
            Self::Yes(_) => (Status::Satisfiable, None),
            Self::No { stop, .. } => (Status::Unsatisfiable, stop),
            Self::Unknown(stop) => (Status::Unknown, Some(stop)),
        }
    }
}

/// The answer of [`Inquiry::check`].
#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
pub enum Checked<'a> {
    /// That on a tree description or an MRS.
    Trees(Decided<Satisfiable<'a>>),
    /// That on feature constraints.
    Features(Transcript),
}

impl Inquiry<'_> {
    /// A solution, or why there is none.
    pub fn check(&self) -> Result<Checked<'_>, Error> {
        self.require_provable()?;
        let (status, solution, conflict, reason, proof, stop, engine, stats) =
            match &self.item.content {
                Content::Problem(problem) => {
                    let Check { status, model, conflict, reason, proof, stop, engine, stats } =
                        self.solver.check(problem)?;
                    let solution =
                        model.map(|model| Solution::Model(Cow::Borrowed(problem), model));
                    (status, solution, conflict, reason, proof, stop, engine, stats)
                }
                Content::Mrs(mrs) => {
                    let MrsCheck { status, reading, reason, conflict, stop, engine, stats } =
                        self.solver.check_mrs(mrs)?;
                    (
                        status,
                        reading.map(Solution::Reading),
                        conflict,
                        reason,
                        None,
                        stop,
                        engine,
                        stats,
                    )
                }
                Content::Features(_) => return self.features().map(Checked::Features),
            };
        let verdict = match (solution, stop) {
            (Some(solution), _) => Satisfiable::Yes(solution),
            (None, Some(stop)) if status == Status::Unknown => Satisfiable::Unknown(stop),
            (None, stop) => Satisfiable::No { conflict, reason, proof, stop },
        };
        Ok(Checked::Trees(Decided { verdict, engine, stats }))
    }

    /// If proofs are wanted: refuses what is no tree description.
    pub(super) fn require_provable(&self) -> Result<(), Error> {
        let content = &self.item.content;
        if !self.solver.wants_proofs || matches!(content, Content::Problem(_)) {
            return Ok(());
        }
        let message =
            format!("there are proofs about tree descriptions, not about {}", content.kind());
        Err(Error::cannot(Unsupported::Content, message))
    }

    /// Why an MRS has no reading, once another question has ended with this `status`.
    pub fn reason(&self, status: Status) -> Option<Reason> {
        self.solver.reason(self.mrs().filter(|_| status == Status::Unsatisfiable)?).ok()?
    }

    /// What becomes of feature constraints and their guards.
    pub fn features(&self) -> Result<Transcript, Error> {
        let Content::Features(script) = &self.item.content else { return Err(self.refusal()) };
        Ok(self.solver.features(script))
    }
}
