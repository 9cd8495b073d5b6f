//! Whether every solution satisfies a conclusion.

use propagators::Stats;

use super::{Decided, Inquiry, Solution, Unanswered};
use crate::constraint::Proof;
use crate::engine::Engine;
use crate::error::{Error, Unsupported};
use crate::format::{Content, Item};
use crate::limits::Stop;
use crate::reasoning::{Culprit, Entailment, Verdict};

/// Whether a conclusion follows.
pub enum Entailed<'a> {
    /// It holds in every solution.
    Yes {
        /// The proofs, if they are wanted.
        proofs: Vec<Proof>,
        /// What kept them from being found.
        stop: Option<Stop>,
    },
    /// It does not.
    No {
        /// A solution in which it fails.
        solution: Solution<'a>,
        /// The part of it that fails there.
        violated: Culprit,
    },
    /// A limit came first.
    Unknown(Stop),
}

impl Entailed<'_> {
    /// The answer without its evidence, and what cut the work short.
    pub fn status(&self) -> (Verdict, Option<Stop>) {
        match *self {
            Self::Yes { stop, .. } => (Verdict::Entailed, stop),
            Self::No { .. } => (Verdict::NotEntailed, None),
            Self::Unknown(stop) => (Verdict::Unknown, Some(stop)),
        }
    }
}

impl Inquiry<'_> {
    /// Whether `conclusion` follows. It must be a tree description: the handles of a second MRS
    /// name nothing in the first. One with labels is said of the [graph](Self::graph) of a net,
    /// since readings have only relations.
    pub fn entails(&self, conclusion: &Item) -> Result<Decided<Entailed<'_>>, Error> {
        let Content::Problem(conclusion) = &conclusion.content else {
            let message =
                format!("B must be a tree description, not {}", conclusion.content.kind());
            return Err(Error::cannot(Unsupported::Content, message));
        };
        self.require_provable()?;
        let needs_graph = self.mrs().is_none() || conclusion.labels().next().is_some();
        let (graph, answer) = match (needs_graph.then(|| self.graph()), self.mrs()) {
            (Some(Ok(graph)), _) => {
                let answer = self.solver.entails(&graph, conclusion)?;
                (Some(graph), answer)
            }
            (Some(Err(Unanswered::Stopped(stop))), _) => {
                let (engine, stats) = (Engine::Chart, Stats::default());
                return Ok(Decided { verdict: Entailed::Unknown(stop), engine, stats });
            }
            (_, Some(mrs)) => (None, self.solver.entails_mrs(mrs, conclusion)?),
            (_, None) => return Err(self.refusal()),
        };
        let Entailment { verdict, countermodel, reading, violated, proofs, stop, engine, stats } =
            answer;
        let model = graph.zip(countermodel).map(|(graph, model)| Solution::Model(graph, model));
        let verdict = match (model.or(reading.map(Solution::Reading)).zip(violated), stop) {
            (Some((solution, violated)), _) => Entailed::No { solution, violated },
            (None, Some(stop)) if verdict == Verdict::Unknown => Entailed::Unknown(stop),
            (None, stop) => Entailed::Yes { proofs, stop },
        };
        Ok(Decided { verdict, engine, stats })
    }
}
