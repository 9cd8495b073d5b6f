//! A running engine: a position in the sequence of a description's forms.

use num_bigint::BigUint;
use propagators::{Budget, Search, Space, Stats};

use super::{Engine, Goal, Price, Settings};
use crate::chart::Chart;
use crate::constraint::{Conditions, Problem, Solved, SolvedForm};
use crate::error::Error;
use crate::graph::FragmentGraph;
use crate::limits::Stop;
use crate::mrs::Mrs;

/// What a [`Solver`](crate::Solver) solves: a [`Problem`] or an MRS. Only this crate implements it.
pub trait Description: Sized + 'static {
    /// One of its solved forms or readings, which may borrow from the search for `'a`.
    type Form<'a>: Clone + Send;

    /// Detaches a form from its search.
    #[doc(hidden)]
    fn keep(form: Self::Form<'_>) -> Self::Form<'static>;

    /// Shortens the lifetime of a kept form, which the compiler cannot do for every `Form`.
    #[doc(hidden)]
    fn lend<'a>(form: Self::Form<'static>) -> Self::Form<'a>;

    /// Whether every engine must find the same number of forms.
    #[doc(hidden)]
    fn has_fixed_count(&self, _settings: &Settings) -> bool {
        true
    }

    /// Whether `sets` contracts it.
    #[doc(hidden)]
    fn is_contracted(&self, _settings: &Settings) -> bool {
        false
    }

    /// Adds the conditions.
    #[doc(hidden)]
    fn restrict(&self, conditions: &Conditions, budget: Budget) -> Result<Self, Error>;

    /// Which of the two it is.
    #[doc(hidden)]
    fn subject(&self) -> Subject<'_>;

    /// Chooses an engine and sets it before the first form.
    #[doc(hidden)]
    fn start(
        &self,
        settings: &Settings,
        goal: Goal,
        budget: Budget,
    ) -> Result<Box<dyn Cursor<Self>>, Error>;
}

/// A [`Description`], for code that treats the two kinds differently.
pub enum Subject<'a> {
    Problem(&'a Problem),
    Mrs(&'a Mrs),
}

/// Looks at one form. Several threads may call it at once.
pub type Visitor<'v, D> = &'v (dyn Fn(<D as Description>::Form<'_>) + Sync);

/// How many forms were passed, and what ended that if not the last form.
pub type Tally = (u64, Option<Stop>);

/// The chart of a cursor, for a question that reads it in its own way.
pub struct OpenChart<'a> {
    pub(crate) chart: &'a mut Chart,
    /// What it is the chart of, literals included.
    pub(crate) graph: &'a FragmentGraph,
    /// The form that [`Cursor::current`] shows: for each fragment, the hole above it.
    pub(crate) above: &'a mut [u32],
}

/// An engine at work on one description.
pub trait Cursor<D: Description>: Send {
    /// The engine that really runs.
    fn engine(&self) -> Engine;

    /// Moves to the next form; `false` if there is none.
    fn advance(&mut self) -> Result<bool, Stop>;

    /// The form that `advance` or `seek` last moved to.
    fn current(&self) -> D::Form<'_>;

    /// Whether it is known, without further work, that no form is left.
    fn is_exhausted(&self) -> bool;

    fn stats(&self) -> Stats;

    /// For each variable, how much it has had to do with failures so far, if that is known.
    fn activity(&self) -> &[f32] {
        &[]
    }

    /// About how many bytes the current form holds on the heap once it is kept.
    fn form_bytes(&self) -> usize {
        256
    }

    /// Whether it is known that there is a form, although none may have been reached.
    fn knows_of_form(&self) -> bool {
        false
    }

    /// The number of all forms, from an engine that need not enumerate them, if it finds that
    /// within `work` steps.
    fn total(&mut self, _work: u64) -> Option<Result<BigUint, Stop>> {
        None
    }

    /// After a `total`: moves to the form that `advance` would reach as number `rank`, from 0.
    fn seek(&mut self, _rank: &BigUint) -> Result<(), Stop> {
        unreachable!("only an engine that gives a total is asked to seek")
    }

    /// From the start: passes every form, in any order and on up to `threads` threads.
    fn visit_all(&mut self, _threads: usize, visit: Visitor<'_, D>) -> Tally {
        let mut count = 0;
        loop {
            match self.advance() {
                Ok(true) => visit(self.current()),
                end => return (count, end.err()),
            }
            count += 1;
        }
    }

    /// Where equivalent forms are left out: whether exactly one of each class is known to be kept.
    fn is_minimal(&self) -> Option<bool> {
        None
    }

    /// The chart, if the engine has one, or what stopped it from being made.
    fn chart(&mut self) -> Option<Result<OpenChart<'_>, Stop>> {
        None
    }

    /// Where forms come in order of cost: what the current one costs.
    fn price(&self) -> Option<&Price> {
        None
    }

    /// A limit after which it went on with forms that may be out of order.
    fn passed_limit(&self) -> Option<Stop> {
        None
    }
}

/// The cursor of an engine that was stopped before it could begin.
pub(crate) struct Unstarted(pub Engine, pub Stop);

impl<D: Description> Cursor<D> for Unstarted {
    fn engine(&self) -> Engine {
        self.0
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        Err(self.1)
    }

    fn current(&self) -> D::Form<'_> {
        unreachable!("it never moves to a form")
    }

    fn chart(&mut self) -> Option<Result<OpenChart<'_>, Stop>> {
        Some(Err(self.1))
    }

    fn is_exhausted(&self) -> bool {
        false
    }

    fn stats(&self) -> Stats {
        Stats::default()
    }
}

/// A space whose solutions are solved forms.
pub(crate) trait ShowsForm: Send + Sync {
    fn solved(&self) -> &dyn Solved;

    /// As for [`Cursor::activity`].
    fn activity(&self) -> &[f32] {
        &[]
    }
}

impl<S: Solved> ShowsForm for S {
    fn solved(&self) -> &dyn Solved {
        self
    }
}

/// The cursor of every engine that searches a [`Space`] whose solutions are solved forms.
pub(crate) struct Searching<S: Space> {
    engine: Engine,
    problem: Problem,
    search: Search<S>,
}

impl<S: Space<Choice: Send> + ShowsForm + Clone + 'static> Searching<S> {
    pub(crate) fn start(
        engine: Engine,
        problem: &Problem,
        space: S,
        budget: Budget,
    ) -> Box<dyn Cursor<Problem>> {
        Box::new(Self { engine, problem: problem.clone(), search: Search::new(space, budget) })
    }
}

impl<S: Space<Choice: Send> + ShowsForm + Clone> Cursor<Problem> for Searching<S> {
    fn engine(&self) -> Engine {
        self.engine
    }

    fn advance(&mut self) -> Result<bool, Stop> {
        Ok(self.search.advance()?)
    }

    fn current(&self) -> SolvedForm<'_> {
        SolvedForm::borrowed(&self.problem, self.search.space().solved())
    }

    fn is_exhausted(&self) -> bool {
        self.search.is_exhausted()
    }

    fn stats(&self) -> Stats {
        self.search.stats()
    }

    fn activity(&self) -> &[f32] {
        self.search.space().activity()
    }

    fn form_bytes(&self) -> usize {
        self.search.space().solved().kept_bytes(&self.problem)
    }

    fn visit_all(&mut self, threads: usize, visit: Visitor<'_, Problem>) -> Tally {
        let show = |space: &S| visit(SolvedForm::borrowed(&self.problem, space.solved()));
        let (count, stop) = self.search.visit_all(threads, show);
        (count, stop.map(Stop::from))
    }
}
