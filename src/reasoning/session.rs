//! Incremental use: literals are added one by one, and taken back to a checkpoint.
//!
//! The session keeps the problem and a store, which catches up with the problem only when a
//! question is asked. The store then holds the first `told` literals, and has one saved state for
//! each of the first `saved` checkpoints.
//!
//! Add 3 literals, make a checkpoint, add 2 more, and ask: the store propagates the 3, saves its
//! state, and propagates the 2. A rollback restores that state, so the next question starts with 3
//! literals told.

use std::fmt;
use std::sync::Arc;

use propagators::{Budget, Space, Stats};

use super::components::Atom;
use super::witnesses::survives;
use crate::constraint::{
    Colour, Extent, Link, Model, Problem, Property, Relation, TreeConstraint, Var,
};
use crate::error::{Error, Unsupported};
use crate::features::Term;
use crate::limits::{Stop, Unanswered, settle};
use crate::solver::Solver;
use crate::store::{Encoding, Store};

/// What a [`Session`] says about a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Every solution has it.
    Entailed,
    /// No solution has it.
    Refuted,
    /// Some solutions have it and some do not.
    Open,
    /// There is no solution.
    Inconsistent,
    /// A limit was reached. The session can go on.
    Unknown(Stop),
}

/// A state of a [`Session`] to go back to.
#[derive(Clone, Debug)]
pub struct Checkpoint {
    depth: usize,
    /// How large the problem was. The address of this value identifies the checkpoint.
    extent: Arc<Extent>,
}

/// A description that grows and shrinks, as in a parser. What has been propagated is kept between
/// questions, and the answers are exact.
///
/// ```
/// use domset::reasoning::Answer;
/// use domset::{Problem, Relation, Solver};
///
/// let mut session = Solver::new().session(&Problem::new())?;
/// let [s, np, vp, noun] = ["s", "np", "vp", "noun"].map(|name| session.var(name));
/// session.label(s, "S", [np, vp]).relate(s, Relation::ABOVE, noun);
/// assert_eq!(session.ask(np, Relation::DOMINATES, noun)?, Answer::Open);
///
/// let before = session.checkpoint();
/// session.relate(noun, Relation::LEFT, vp);
/// assert_eq!(session.ask(np, Relation::DOMINATES, noun)?, Answer::Entailed);
///
/// session.rollback(&before)?;
/// assert_eq!(session.ask(np, Relation::DOMINATES, noun)?, Answer::Open);
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone)]
pub struct Session {
    solver: Solver,
    problem: Problem,
    checkpoints: Vec<Arc<Extent>>,
    progress: Option<Progress>,
    /// The solution that `model` last returned a reference to.
    model: Option<Model>,
    stats: Stats,
}

/// How far the store has followed the problem.
#[derive(Clone)]
struct Progress {
    encoding: Encoding<5>,
    capacity: usize,
    saved: usize,
    told: usize,
    clashed: bool,
}

/// Incremental use.
impl Solver {
    /// A session that starts from `problem`, on the `sets` engine. A timeout holds for each
    /// question. A problem with parallelism is an error.
    pub fn session(&self, problem: &Problem) -> Result<Session, Error> {
        problem.require(Property::OwnVariables, |it| format!("a session does not support {it}"))?;
        let (solver, problem, stats) = (self.clone(), problem.clone(), Stats::default());
        Ok(Session { solver, problem, checkpoints: Vec::new(), progress: None, model: None, stats })
    }
}

impl Session {
    /// The variable of this name, which is added if it is new.
    pub fn var(&mut self, name: &str) -> Var {
        self.problem.var(name)
    }

    /// Adds `x relation y`.
    pub fn relate(&mut self, x: Var, relation: Relation, y: Var) -> &mut Self {
        self.problem.relate(x, relation, y);
        self
    }

    /// Adds `x : symbol(children)`.
    pub fn label(
        &mut self,
        x: Var,
        symbol: &str,
        children: impl IntoIterator<Item = Var>,
    ) -> &mut Self {
        self.problem.label(x, symbol, children);
        self
    }

    /// Adds `x -> y`, `x -L> y`, `x -R> y` or `x <. y`.
    pub fn link(&mut self, x: Var, link: Link, y: Var) -> &mut Self {
        self.problem.link(x, link, y);
        self
    }

    /// Adds the negation of a link. The next question is an error unless the problem is closed.
    pub fn forbid_link(&mut self, x: Var, link: Link, y: Var) -> &mut Self {
        self.problem.forbid_link(x, link, y);
        self
    }

    /// Adds `x [f: v, …]`.
    pub fn features(
        &mut self,
        x: Var,
        features: impl IntoIterator<Item = (impl Into<String>, Term)>,
    ) -> &mut Self {
        self.problem.features(x, features);
        self
    }

    /// Gives `x` a colour.
    pub fn colour(&mut self, x: Var, colour: Colour) -> &mut Self {
        self.problem.colour(x, colour);
        // A new black variable can undo what was propagated.
        self.progress = None;
        self
    }

    /// Adds a constraint of the user's own.
    pub fn constrain(&mut self, constraint: impl TreeConstraint) -> &mut Self {
        self.problem.constrain(constraint);
        self
    }

    /// Adds that these are pairwise different nodes.
    pub fn distinct(&mut self, vars: impl IntoIterator<Item = Var>) -> &mut Self {
        self.problem.distinct(vars);
        self
    }

    /// All that has been told, for [`Solver::check`] and the like.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The choices and failures of all questions so far.
    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// Asks further questions with the limits and the cancellation of another solver.
    pub fn set_solver(&mut self, solver: Solver) {
        self.solver = solver;
    }

    /// Marks the present state.
    pub fn checkpoint(&mut self) -> Checkpoint {
        let (depth, extent) = (self.checkpoints.len(), Arc::new(self.problem.extent()));
        self.checkpoints.push(Arc::clone(&extent));
        Checkpoint { depth, extent }
    }

    /// Forgets the literals, variables and checkpoints that were added after `checkpoint`, which
    /// itself stays valid. A forgotten checkpoint, or one of another session, is an error.
    pub fn rollback(&mut self, checkpoint: &Checkpoint) -> Result<(), Error> {
        let Checkpoint { depth, extent } = checkpoint;
        if !self.checkpoints.get(*depth).is_some_and(|known| Arc::ptr_eq(known, extent)) {
            return Err(Error::cannot(
                Unsupported::Argument,
                "the checkpoint was rolled back, or is of another session",
            ));
        }
        self.checkpoints.truncate(depth + 1);
        if extent.colours != self.problem.colours().len() {
            self.progress = None;
        }
        self.problem.truncate(**extent);
        if let Some(progress) = self.progress.as_mut().filter(|progress| progress.saved > *depth) {
            (*depth..progress.saved).for_each(|_| progress.encoding.restore());
            (progress.saved, progress.told, progress.clashed) = (*depth, extent.literals, false);
        }
        Ok(())
    }

    /// Whether `x relation y` holds in all solutions, in none or in some. The only errors are the
    /// solver's limits on variables and memory, and a negated link in a problem that is not closed.
    pub fn ask(&mut self, x: Var, relation: Relation, y: Var) -> Result<Answer, Error> {
        let answer = self.answer((x, relation, y), &mut self.solver.budget());
        Ok(settle(answer)?.unwrap_or_else(Answer::Unknown))
    }

    /// A solution, or `None` if there is none; or what stopped the search for one.
    pub fn model(&mut self) -> Result<Result<Option<&Model>, Stop>, Error> {
        let (problem, budget) = (self.problem.clone(), &mut self.solver.budget());
        let model = |found: &Encoding<5>| found.form(&problem).model();
        let found = self.catch_up(budget).and_then(|()| Ok(self.find(&[], budget, model)?));
        Ok(settle(found)?.map(|model| {
            self.model = model;
            self.model.as_ref()
        }))
    }

    fn answer(
        &mut self,
        (x, relation, y): Atom,
        budget: &mut Budget,
    ) -> Result<Answer, Unanswered> {
        self.catch_up(budget)?;
        let mut occurs = |relation| self.find(&[(x, relation, y)], budget, |_| ());
        Ok(match (occurs(relation)?, occurs(!relation)?) {
            (Some(()), Some(())) => Answer::Open,
            (Some(()), None) => Answer::Entailed,
            (None, Some(())) => Answer::Refuted,
            (None, None) => Answer::Inconsistent,
        })
    }

    fn find<T>(
        &mut self,
        extra: &[Atom],
        budget: &Budget,
        read: impl FnOnce(&Encoding<5>) -> T,
    ) -> Result<Option<T>, Stop> {
        let Some(Progress { encoding, clashed: false, .. }) = &mut self.progress else {
            return Ok(None);
        };
        Ok(encoding.find(extra, (budget, &mut self.stats), read)?)
    }

    /// Propagates the literals that the store has not seen. A store that is too small is replaced
    /// by a new one, and one that a limit stops halfway is dropped.
    fn catch_up(&mut self, budget: &mut Budget) -> Result<(), Unanswered> {
        let (size, has_room) = (self.problem.var_count(), self.problem.has(Property::Room));
        self.problem.require_coherence()?;
        let kept = self.progress.take().filter(|own| own.encoding.serves(&self.problem));
        let mut progress = match kept {
            Some(progress) if progress.capacity == size || has_room && progress.capacity > size => {
                budget.claim(Store::<5>::bytes(progress.capacity))?;
                progress
            }
            _ => self.start(budget)?,
        };
        while !progress.clashed {
            let checkpoint = self.checkpoints.get(progress.saved);
            let mut problem = self.problem.clone();
            checkpoint.inspect(|&extent| problem.truncate(**extent));
            let first = std::mem::replace(&mut progress.told, problem.literals().len());
            progress.encoding.extend(problem, first);
            progress.clashed = !survives(progress.encoding.tell(&[], budget))?;
            if checkpoint.is_none() || progress.clashed {
                break;
            }
            progress.encoding.save();
            progress.saved += 1;
        }
        self.progress = Some(progress);
        Ok(())
    }

    /// An empty store with spare variables where they do no harm, so that starting again is rare.
    fn start(&self, budget: &mut Budget) -> Result<Progress, Error> {
        let (settings, size) = (&self.solver.settings, self.problem.var_count());
        settings.admit(&self.problem)?;
        let roomy = (size + size / 2).next_multiple_of(64).min(settings.max_variables);
        let capacity = if self.problem.has(Property::Room) { roomy } else { size };
        let encoding = Encoding::within(&self.problem, capacity, budget)?.for_any_form();
        Ok(Progress { encoding, capacity, saved: 0, told: 0, clashed: false })
    }
}

impl fmt::Debug for Session {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Session").field(&self.problem).finish()
    }
}
