//! The kernel's search as a cursor.

use propagators::{Budget, Search, Space, Stats};

use super::cursor::Tally;
use super::{Cursor, Engine, Visitor};
use crate::constraint::{Problem, Solved, SolvedForm};
use crate::limits::Stop;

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
