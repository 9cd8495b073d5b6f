//! Solutions of one problem in which some further relations hold.

use propagators::{Budget, Halt, Stats};

use super::components::Atom;
use super::peeling::Peeling;
use super::polynomial::Unlabelled;
use crate::constraint::{Literal, Model, Problem, Property, Relation, Var};
use crate::engine::Engine;
use crate::error::Error;
use crate::limits::{Stop, Unanswered};
use crate::solver::{Method, Solver};
use crate::store::Encoding;

/// Whether propagation ended without a clash.
pub(super) fn survives(result: Result<(), Halt>) -> Result<bool, Stop> {
    match result {
        Ok(()) => Ok(true),
        Err(Halt::Failed) => Ok(false),
        Err(Halt::Stopped(stop)) => Err(stop.into()),
    }
}

/// Answers many questions about one problem, by the quickest means that the options allow.
pub(super) struct Witnesses<'a> {
    solver: &'a Solver,
    problem: &'a Problem,
    method: Method,
    unlabelled: Option<Unlabelled>,
    /// What all solutions are known to satisfy.
    pub known: Option<Encoding<5>>,
    /// Takes the place of `known` if there are no labels.
    pub peeling: Option<Peeling>,
    pub budget: Budget,
    pub engine: Engine,
    pub stats: Stats,
}

impl<'a> Witnesses<'a> {
    /// `question` names the caller in errors.
    pub fn new(
        solver: &'a Solver,
        problem: &'a Problem,
        question: &str,
        budget: Budget,
    ) -> Result<Self, Error> {
        solver.settings.admit(problem)?;
        let (engine, method) = (solver.settings.engine, solver.method(problem, question)?);
        let unlabelled = if method == Method::Polynomial { Unlabelled::of(problem) } else { None };
        let (known, peeling, stats) = Default::default();
        Ok(Self { solver, problem, method, unlabelled, known, peeling, budget, engine, stats })
    }

    /// Gets ready for many questions, given a `model`.
    pub fn prepare(&mut self, model: &Model) -> Result<(), Unanswered> {
        if self.unlabelled.is_some() {
            self.peeling = Some(Peeling::new(self.problem, model, &mut self.budget)?);
        } else if self.problem.has(Property::OwnVariables) {
            let (size, budget) = (self.problem.var_count(), &mut self.budget);
            let mut known = Encoding::within(self.problem, size, budget)?.for_any_form();
            survives(known.tell(&[], budget))?;
            self.known = Some(known);
        }
        Ok(())
    }

    /// Relations outside this set are known not to hold between `x` and `y`.
    pub fn bound(&self, x: Var, y: Var) -> Relation {
        self.known.as_ref().map_or(Relation::ANY, |known| known.store().relation(x, y))
    }

    /// Records that every solution satisfies `x relation y`.
    pub fn learn(&mut self, atom: Atom) -> Result<(), Stop> {
        if let Some(known) = &mut self.known {
            survives(known.tell(&[atom], &mut self.budget))?;
        }
        Ok(())
    }

    /// A solution that satisfies `extra`, if there is one.
    pub fn find(&mut self, extra: &[Atom]) -> Result<Option<Model>, Unanswered> {
        self.budget.spend(extra.len() + 1)?;
        if extra.iter().any(|&(x, relation, y)| !self.bound(x, y).allows(relation)) {
            return Ok(None);
        } else if let (Some(peeling), &[atom]) = (&self.peeling, extra)
            && !peeling.allows(atom, &mut self.budget)?
        {
            return Ok(None);
        } else if let Some(unlabelled) = &self.unlabelled {
            return Ok(unlabelled.solve(extra, &mut self.budget)?.ok());
        } else if let Some(known) = &mut self.known
            && self.method == Method::SharedStore
        {
            self.engine = Engine::Sets;
            let model = |found: &Encoding<5>| found.form(self.problem).model();
            return Ok(known.find(extra, (&self.budget, &mut self.stats), model)?);
        }
        let mut problem = self.problem.clone();
        for &(x, relation, y) in extra {
            problem.relate(x, relation, y);
        }
        self.restart(&problem)
    }

    /// A solution that satisfies a `literal` which is no relation, if there is one.
    pub fn find_with(&mut self, literal: Literal) -> Result<Option<Model>, Unanswered> {
        self.restart(self.problem.clone().push(literal))
    }

    fn restart(&mut self, problem: &Problem) -> Result<Option<Model>, Unanswered> {
        let (model, outcome) = self.solver.any_model(problem, self.budget.clone())?;
        self.engine = outcome.engine;
        self.stats += outcome.stats;
        Ok(outcome.decided(model)?)
    }
}
