//! The kernel store of `literal`, in a user's hands.
//!
//! A solved form that leaves a pair open has a model, but need have none that meets the user's further
//! constraints. So the search of a network decides every pair.

use std::fmt;
use std::sync::Arc;

use propagators::{Branch, Budget, Constraint, Distributor, Halt, Search, Space, Store};

use super::{Forms, Solver, Variables};
use crate::constraint::{Problem, Property, Solved};
use crate::engine::literal::Encoded;
use crate::engine::{Engine, Searching, ShowsForm, Subject};
use crate::error::Error;
use crate::limits::Stop;

/// The paper's encoding of a problem on [the kernel](propagators), which takes further variables,
/// constraints and an objective. [`Solver::encode`] makes it.
///
/// As a [`Space`], it distributes until every pair has one relation.
#[derive(Clone)]
pub struct Network {
    encoded: Encoded,
    /// For the user's own variables.
    distributors: Vec<Arc<dyn Distributor + Send + Sync>>,
    budget: Budget,
    limit: Option<u64>,
}

/// The paper's encoding.
impl Solver {
    /// The constraints of Section 6 on the kernel, propagated, and their variables. It is the work of
    /// `literal`, whichever engine is named. The inner error is a limit that came first.
    ///
    /// ```
    /// use domset::{Problem, Region, Solver};
    ///
    /// let mut problem: Problem = "@distinct; r <+ x; r <+ y; r <+ z".parse()?;
    /// let x = problem.var("x");
    /// let (mut network, paper) = Solver::new().encode(&problem)??;
    /// network.store().post(paper.set(Region::Down, x).size(2..=2));
    /// let terms = Vec::from_iter(network.forms().map(|form| form.term()));
    /// assert_eq!(terms, ["z", "y", "x{y, z}"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn encode(&self, problem: &Problem) -> Result<Result<(Network, Variables), Stop>, Error> {
        let (solver, mut budget) =
            (self.clone().engine(Engine::Literal).explicit(true), self.budget());
        solver.settings.admit(problem)?;
        problem.require(Property::Clauses, |it| format!("the encoding has no clauses for {it}"))?;
        let settings = solver.steered(Subject::Problem(problem))?;
        let mut encoded = Encoded::within(problem, &settings, &mut budget)?;
        match encoded.propagate(&mut budget) {
            Ok(()) => {}
            // The clash may have been found beside the store, which must know of it too.
            Err(Halt::Failed) => encoded.kernel.store.post(Constraint::any([])),
            Err(Halt::Stopped(stop)) => return Ok(Err(stop.into())),
        }
        let variables = Variables(Arc::clone(&encoded.kernel.variables));
        Ok(Ok((
            Network { encoded, distributors: Vec::new(), budget, limit: self.limit },
            variables,
        )))
    }
}

impl Network {
    /// The store, to make variables and post constraints.
    pub fn store(&mut self) -> &mut Store {
        self.as_mut()
    }

    /// Goes on with `distributor` where every pair is decided, so a form comes once for each way to do
    /// that. A constraint on a variable that stays open may have no solution, and nothing would tell.
    /// Only the terms of an objective are decided without this.
    #[must_use]
    pub fn then(mut self, distributor: impl Distributor + Send + Sync + 'static) -> Self {
        self.distributors.push(Arc::new(distributor));
        self
    }

    /// The explicit forms that meet all that was posted, within the solver's limits.
    pub fn forms(self) -> Forms {
        let (problem, budget) =
            (self.encoded.kernel.variables.problem.clone(), self.budget.clone());
        let limit = self.limit;
        Forms::new(Searching::start(Engine::Literal, &problem, self, budget), limit)
    }

    /// The kernel's search, within the solver's time and memory. It can [`minimise`](Search::minimise)
    /// and [`maximise`](Search::maximise), and [`Variables::form`] reads its solutions.
    pub fn search(self) -> Search<Self> {
        let budget = self.budget.clone();
        Search::new(self, budget)
    }
}

impl Space for Network {
    type Choice = [Constraint; 2];

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        self.encoded.propagate(budget)
    }

    fn distribute(&mut self) -> Option<Self::Choice> {
        let (pair, kernel) = (self.encoded.distribute(), &self.encoded.kernel);
        let pair = pair.map(|(x, r, y)| [r, !r].map(|side| kernel.variables.c_in(x, side, y)));
        pair.or_else(|| self.distributors.iter().find_map(|own| own.choose(kernel.store.domains())))
    }

    fn decide(&mut self, [first, second]: &Self::Choice, branch: Branch) -> Result<(), Halt> {
        self.store().post(if branch == Branch::First { first } else { second }.clone());
        Ok(())
    }

    fn save(&mut self) {
        self.encoded.save();
    }

    fn restore(&mut self) {
        self.encoded.restore();
    }
}

impl ShowsForm for Network {
    fn solved(&self) -> &dyn Solved {
        &self.encoded
    }
}

impl AsRef<Store> for Network {
    fn as_ref(&self) -> &Store {
        &self.encoded.kernel.store
    }
}

impl AsMut<Store> for Network {
    fn as_mut(&mut self) -> &mut Store {
        &mut self.encoded.kernel.store
    }
}

impl fmt::Debug for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Network").field(self.as_ref()).finish()
    }
}
