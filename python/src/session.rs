//! `Session`

use domset::reasoning::{self, Answer};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping};

use crate::error::{OrRaise, stopped};
use crate::interrupt::{self, detached};
use crate::item::{self, Item};
use crate::model::Model;
use crate::problem::{Problem, find, vars};
use crate::relation::Relation;
use crate::syntax;

/// A description that grows and shrinks, as in a parser; `domset.session` starts one.
///
/// What has been propagated is kept between questions, and the answers are exact.
#[pyclass(module = "domset")]
pub struct Session {
    session: reasoning::Session,
    solver: domset::Solver,
}

/// A state of a `Session` to go back to.
#[pyclass(module = "domset", frozen)]
pub struct Checkpoint(reasoning::Checkpoint);

type This<'py> = PyRefMut<'py, Session>;

impl Session {
    pub fn new(solver: domset::Solver, problem: &domset::Problem) -> PyResult<Self> {
        Ok(Self { session: solver.session(problem).or_raise()?, solver })
    }

    /// The session, with a switch that no earlier Ctrl-C has turned on.
    fn armed(&mut self) -> &mut reasoning::Session {
        self.session.set_solver(self.solver.clone().cancel(interrupt::on_signal()));
        &mut self.session
    }
}

#[pymethods]
impl Session {
    /// Adds `x : symbol(children)`.
    #[pyo3(signature = (x, symbol, *children))]
    fn label<'py>(mut this: This<'py>, x: &str, symbol: &str, children: Vec<String>) -> This<'py> {
        let session = &mut this.session;
        let (x, children) = (session.var(x), vars(&children, |name| session.var(name)));
        session.label(x, symbol, children);
        this
    }

    /// Adds `x relation y`.
    fn relate<'py>(mut this: This<'py>, x: &str, relation: Relation, y: &str) -> This<'py> {
        let (x, y) = (this.session.var(x), this.session.var(y));
        this.session.relate(x, relation.0, y);
        this
    }

    /// Adds `x -> y`, `x -L> y`, `x -R> y` or `x <. y`. In a closed problem, `sign` may start with `!`.
    fn link<'py>(mut this: This<'py>, x: &str, sign: &str, y: &str) -> PyResult<This<'py>> {
        let (link, is_negated) = syntax::link(sign)?;
        let session = &mut this.session;
        let (x, y) = (session.var(x), session.var(y));
        _ = if is_negated { session.forbid_link(x, link, y) } else { session.link(x, link, y) };
        Ok(this)
    }

    /// Adds `x [f: v, …]`, from a mapping or from keywords. A value is a sort, a set of sorts, a
    /// dict, or `Shared("a")` for `?a`.
    #[pyo3(signature = (x, features = None, /, **more))]
    fn features<'py>(
        mut this: This<'py>,
        x: &str,
        features: Option<Bound<'py, PyMapping>>,
        more: Option<Bound<'py, PyDict>>,
    ) -> PyResult<This<'py>> {
        let features = syntax::features(features.as_ref(), more.as_ref())?;
        let session = &mut this.session;
        let x = session.var(x);
        session.features(x, features);
        Ok(this)
    }

    /// Makes these variables `red`, `black` or `white`.
    #[pyo3(signature = (colour, *names))]
    fn colour<'py>(mut this: This<'py>, colour: &str, names: Vec<String>) -> PyResult<This<'py>> {
        let colour = syntax::colour(colour)?;
        let session = &mut this.session;
        for x in vars(&names, |name| session.var(name)) {
            session.colour(x, colour);
        }
        Ok(this)
    }

    /// Adds that these are pairwise different nodes.
    #[pyo3(signature = (*names))]
    fn distinct(mut this: This<'_>, names: Vec<String>) -> This<'_> {
        let group = vars(&names, |name| this.session.var(name));
        this.session.distinct(group);
        this
    }

    /// Whether `x relation y` is `entailed`, `refuted` or `open`, or the session `inconsistent`.
    fn ask(
        &mut self,
        py: Python<'_>,
        x: &str,
        relation: Relation,
        y: &str,
    ) -> PyResult<&'static str> {
        let (x, y) = (find(self.session.problem(), x)?, find(self.session.problem(), y)?);
        match detached(py, || self.armed().ask(x, relation.0, y))?.or_raise()? {
            Answer::Entailed => Ok("entailed"),
            Answer::Refuted => Ok("refuted"),
            Answer::Inconsistent => Ok("inconsistent"),
            Answer::Unknown(stop) => Err(stopped(py, stop, None)),
            _ => Ok("open"),
        }
    }

    /// A solution, or `None` if there is none.
    fn model(&mut self, py: Python<'_>) -> PyResult<Option<Model>> {
        let find = || self.armed().model().map(|found| found.map(|model| model.cloned()));
        let model = detached(py, find)?.or_raise()?.map_err(|stop| stopped(py, stop, None))?;
        Ok(model.map(|model| Model::new(self.session.problem(), model)))
    }

    /// Marks the present state.
    fn checkpoint(&mut self) -> Checkpoint {
        Checkpoint(self.session.checkpoint())
    }

    /// Forgets all that was added after `checkpoint`, which itself stays valid.
    fn rollback(&mut self, checkpoint: &Checkpoint) -> PyResult<()> {
        self.session.rollback(&checkpoint.0).or_raise()
    }

    /// A copy of all that has been told.
    #[getter]
    fn problem<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Item::wrap(py, Problem, self.session.problem().clone())
    }

    fn __repr__(&self) -> String {
        item::describe("Session", &self.session.problem().to_string())
    }
}
