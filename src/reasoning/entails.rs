//! Whether one problem follows from another.

use std::fmt;

use propagators::Stats;

use super::conflict::Culprit;
use super::refute::Refuter;
use super::witnesses::Witnesses;
use crate::constraint::{Model, Problem, Proof, Property};
use crate::engine::Engine;
use crate::error::{Error, Unsupported};
use crate::limits::{Stop, settle};
use crate::mrs::Reading;
use crate::solver::Solver;

/// Whether every solution of one problem satisfies another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// Every one does, or there is none.
    Entailed,
    /// One does not.
    NotEntailed,
    /// A limit was reached before either was known.
    Unknown,
}

impl Verdict {
    /// What a search for a counterexample shows, with what it found or what stopped it.
    pub(super) fn of<T>(search: Result<Option<T>, Stop>) -> (Self, Option<T>, Option<Stop>) {
        match search {
            Ok(None) => (Self::Entailed, None, None),
            Ok(found) => (Self::NotEntailed, found, None),
            Err(stop) => (Self::Unknown, None, Some(stop)),
        }
    }

    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Entailed => "entailed",
            Self::NotEntailed => "not-entailed",
            Self::Unknown => "unknown",
        }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The answer of [`Solver::entails`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entailment {
    /// Whether the conclusion follows.
    pub verdict: Verdict,
    /// If not: a solution of the premise that does not satisfy it.
    pub countermodel: Option<Model>,
    /// In its place, if the premise is an MRS: such a reading.
    pub reading: Option<Reading<'static>>,
    /// What that solution violates.
    pub violated: Option<Culprit>,
    /// If it follows and [proofs](Solver::proof) are wanted: one for each literal of the conclusion,
    /// and then for each pair that its directives keep apart. After a limit there is none.
    pub proofs: Vec<Proof>,
    /// What kept the verdict or its proofs from being known.
    pub stop: Option<Stop>,
    /// The engine that looked for one; [`Engine::Auto`] stands for the polynomial procedure.
    pub engine: Engine,
    /// Its choices and failures.
    pub stats: Stats,
}

/// Entailment.
impl Solver {
    /// Whether every solution of `premise` satisfies the literals and directives of `conclusion`.
    /// Variables are matched by name, and a relation may have any [name](Self::restrict) of nodes.
    /// A conclusion with parallelism, or with a name that the premise lacks, is an error. So is one
    /// with `@closed`, colours or features, and one with links unless the premise is closed.
    ///
    /// ```
    /// use domset::reasoning::Verdict;
    /// use domset::{Problem, Solver};
    ///
    /// let premise: Problem = "x : f(y, z); y <* u; z <* v".parse()?;
    /// let verdict = |text: &str| Solver::new().entails(&premise, &text.parse()?).map(|e| e.verdict);
    /// assert_eq!(verdict("u << v")?, Verdict::Entailed);
    /// assert_eq!(verdict("x : f(u, v)")?, Verdict::NotEntailed);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn entails(&self, premise: &Problem, conclusion: &Problem) -> Result<Entailment, Error> {
        conclusion.require(Property::Negatable, |it| {
            format!("entails does not support {it} in the second problem")
        })?;
        self.require_provable(premise).and(self.require_provable(conclusion))?;
        if conclusion.has_shape() && !premise.is_closed() {
            let message = "entails takes `->`, `-L>`, `-R>` and `<.` in the second problem only if \
                           the first is `@closed`";
            return Err(Error::cannot(Unsupported::Argument, message));
        }
        let conclusion = &self.spell_out(premise, conclusion)?;
        // A countermodel gives its unlabelled nodes a symbol that the premise does not know, and
        // this must be unknown to the conclusion too. So the premise learns the symbols of the
        // conclusion, through labels that are then dropped again.
        let mut named = premise.clone();
        if let Some(x) = named.vars().next() {
            for (_, symbol, _) in conclusion.labels() {
                named.label(x, conclusion.symbol_name(symbol), []);
            }
        }
        let premise = named.with_literals(0..premise.literals().len());
        let solver = self.started();
        let mut refuter = Refuter::new(&solver, &premise, conclusion)?;
        let (verdict, found, stop) = Verdict::of(settle(refuter.run())?);
        let (countermodel, violated) = found.unzip();
        let Witnesses { engine, stats, .. } = refuter.witnesses;
        let is_proved = self.wants_proofs && verdict == Verdict::Entailed;
        let proofs =
            if is_proved { solver.prove_entailment(&premise, conclusion) } else { Ok(Vec::new()) };
        let (stop, proofs) = (stop.or(proofs.as_ref().err().copied()), proofs.unwrap_or_default());
        Ok(Entailment {
            verdict,
            countermodel,
            reading: None,
            violated,
            proofs,
            stop,
            engine,
            stats,
        })
    }
}
