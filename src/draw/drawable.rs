//! What pictures and pages need to know of a problem or an MRS.

use super::mrs;
use super::picture::{Picture, conflict_text};
use crate::constraint::{Problem, SolvedForm};
use crate::engine::Description;
use crate::error::Error;
use crate::limits::Stop;
use crate::mrs::{Mrs, Reading};
use crate::reasoning::Check;
use crate::solver::{Outcome, Solver, Status};

/// What [`Solver::picture`] and [`Solver::page`] draw: a [`Problem`] or an [`Mrs`].
pub trait Drawable: Description {
    /// What one of its forms is called.
    #[doc(hidden)]
    const FORM: &'static str;

    #[doc(hidden)]
    fn graph(&self) -> Result<Picture, Error>;

    /// Its graph, which shows why there is no solution if there is none.
    #[doc(hidden)]
    fn checked_graph(&self, solver: &Solver) -> Result<Checked, Error>;

    /// The picture and the term of a form.
    #[doc(hidden)]
    fn show(form: &Self::Form<'_>) -> Result<(Picture, String), Error>;

    /// Whether its forms may never end.
    #[doc(hidden)]
    fn may_be_endless(&self) -> bool {
        false
    }
}

/// A graph, and what a search for one solution found.
pub struct Checked {
    pub(super) picture: Picture,
    outcome: Outcome,
    /// Why there is no solution, in words, if that is known.
    pub(super) reason: Option<String>,
}

/// Drawing.
impl Solver {
    /// The graph of a problem or an MRS. If it has no solution, the conflict is highlighted. The
    /// outcome tells the status, and counts at most one form.
    pub fn picture<D: Drawable>(&self, description: &D) -> Result<(Picture, Outcome), Error> {
        // What is too large to draw is refused before it is solved.
        description.graph()?;
        description.checked_graph(self).map(|checked| (checked.picture, checked.outcome))
    }
}

impl Drawable for Problem {
    const FORM: &'static str = "solved form";

    fn graph(&self) -> Result<Picture, Error> {
        Picture::problem(self)
    }

    fn checked_graph(&self, solver: &Solver) -> Result<Checked, Error> {
        let Check { model, conflict, reason: cause, stop, engine, stats, .. } =
            solver.check(self)?;
        // Whether a conflict is minimal does not bear on the status.
        let stop =
            if model.is_some() { Some(Stop::Limit) } else { stop.filter(|_| conflict.is_none()) };
        let count = u8::from(model.is_some()).into();
        let blamed = conflict.as_ref().filter(|own| !own.literals.is_empty() || cause.is_none());
        let mut reason = blamed.map(conflict_text);
        let mut picture =
            conflict.map_or_else(|| self.graph(), |found| Picture::conflict(self, &found))?;
        if let Some(cause) = cause {
            picture.diagrams[0].note(&cause.message, true);
            reason = Some(reason.map_or(cause.to_string(), |text| format!("{text} ({cause})")));
        }
        Ok(Checked {
            picture,
            outcome: Outcome { count, stop, engine, stats, minimal: None },
            reason,
        })
    }

    fn show(form: &SolvedForm<'_>) -> Result<(Picture, String), Error> {
        Ok((Picture::form(form)?, form.term()))
    }

    fn may_be_endless(&self) -> bool {
        self.has_parallelism()
    }
}

impl Drawable for Mrs {
    const FORM: &'static str = "reading";

    fn graph(&self) -> Result<Picture, Error> {
        Picture::mrs(self)
    }

    fn checked_graph(&self, solver: &Solver) -> Result<Checked, Error> {
        let (_, outcome) = solver.satisfy(self)?;
        let is_unsatisfiable = outcome.status() == Status::Unsatisfiable;
        let reason = is_unsatisfiable.then(|| solver.reason(self).ok().flatten()).flatten();
        let diagram =
            reason.as_ref().map_or_else(|| mrs::graph(self), |own| mrs::blamed(self, own));
        Ok(Checked {
            picture: Picture::of(diagram?),
            outcome,
            reason: reason.map(|own| own.message),
        })
    }

    fn show(reading: &Reading<'_>) -> Result<(Picture, String), Error> {
        Ok((Picture::reading(reading)?, reading.formula()))
    }
}
