//! Whether a problem has a solution, with the evidence either way.

use propagators::{Budget, Stats};

use super::conditions;
use super::conflict::{self, Conflict};
use super::mrs::Reason;
use super::polynomial::Unlabelled;
use super::whole;
use crate::constraint::{Model, Problem, Proof};
use crate::engine::Engine;
use crate::error::Error;
use crate::limits::Stop;
use crate::solver::{Forms, Outcome, Solver, Status};

/// The answer of [`Solver::check`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Check {
    /// Whether there is a solution.
    pub status: Status,
    /// One, if there is.
    pub model: Option<Model>,
    /// Why not, if there is none.
    pub conflict: Option<Conflict>,
    /// What `@closed` and the colours add to the conflict, if its literals alone have a solution,
    /// and where its features clash.
    pub reason: Option<Reason>,
    /// If there is none and a [proof](Solver::proof) is wanted: that, unless a limit came first.
    pub proof: Option<Proof>,
    /// What kept the status, the reason or the proof from being known, or the conflict from being minimal.
    pub stop: Option<Stop>,
    /// The engine that decided; [`Engine::Auto`] stands for the polynomial procedure.
    pub engine: Engine,
    /// What deciding took, without minimising the conflict.
    pub stats: Stats,
}

/// Satisfiability.
impl Solver {
    /// Finds a model, or a minimal set of literals that has none. Under [`Engine::Auto`], a problem
    /// without labels and parallelism takes polynomial time. If it is only [added
    /// conditions](Self::restrict) that leave no solution, the conflict is a minimal set of those.
    ///
    /// ```
    /// use domset::{Problem, Solver, Status};
    ///
    /// let problem: Problem = "x : f(y, z)\n y <* u\n u <* v\n z <* u".parse()?;
    /// let check = Solver::new().check(&problem)?;
    /// assert_eq!(check.status, Status::Unsatisfiable);
    /// let lines: Vec<_> = check.conflict.unwrap().literals.iter().map(|l| l.line).collect();
    /// assert_eq!(lines, [Some(1), Some(2), Some(4)]);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn check(&self, problem: &Problem) -> Result<Check, Error> {
        self.settings.admit(problem)?;
        self.require_provable(problem)?;
        let mut budget = self.budget();
        let unlabelled = self.is_polynomial(problem).then(|| Unlabelled::of(problem));
        let (found, engine, stats) = if let Some(unlabelled) = unlabelled.flatten() {
            (unlabelled.solve(&[], &mut budget).map(Result::ok), Engine::Auto, Stats::default())
        } else {
            let (model, outcome) = self.any_model(problem, budget.clone())?;
            (outcome.decided(model), outcome.engine, outcome.stats)
        };
        let ((status, model, mut stop), mut conflict, mut reason) = (Status::of(found), None, None);
        if status == Status::Unsatisfiable {
            let (mut blamed, cut_short) = conditions::conflict(self, problem, &budget)
                .unwrap_or_else(|| conflict::minimise(self, problem, budget.clone()));
            if let Some(indices) = blamed.indices() {
                blamed.directives = super::directives::needed(self, problem, &indices, &budget);
            }
            let part = whole::part(problem, &blamed);
            let worded = part.map(|part| {
                let reason = whole::reason(self, &part, &budget)?;
                super::features::add_clashes(reason, self, &part, &budget)
            });
            let worded = worded.transpose();
            (conflict, stop) = (Some(blamed), cut_short.or(worded.as_ref().err().copied()));
            reason = worded.ok().flatten().flatten();
        }
        let to_prove = conflict.as_ref().filter(|_| self.wants_proofs && stop.is_none());
        let proof = to_prove.map(|own| self.prove_conflict(problem, own, &budget)).transpose();
        let (stop, proof) = (stop.or(proof.as_ref().err().copied()), proof.ok().flatten());
        Ok(Check { status, model, conflict, reason, proof, stop, engine, stats })
    }

    /// Cornell's maximal extensions: the ways to give each pair one relation, if all variables are
    /// different nodes.
    ///
    /// ```
    /// use domset::{Problem, Solver};
    ///
    /// let problem: Problem = "a <+ b; a {<+, <<} c; b {<+, <<} c".parse()?;
    /// assert_eq!(Solver::new().extend(&problem)?.count(), 3);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn extend(&self, problem: &Problem) -> Result<Forms, Error> {
        self.clone().explicit(true).solve(problem.clone().set_all_distinct())
    }

    /// The model of any one form. That form is explicit only if the problem needs it to be.
    pub(super) fn any_model(
        &self,
        problem: &Problem,
        budget: Budget,
    ) -> Result<(Option<Model>, Outcome), Error> {
        let (form, outcome) = self.clone().explicit(false).satisfy_within(problem, budget)?;
        Ok((form.map(|form| form.model()), outcome))
    }
}
