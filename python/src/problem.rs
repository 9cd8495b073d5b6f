//! `Problem`

use domset::draw::Picture;
use domset::format::{Content, Format, Reader};
use domset::{Literal, Var, restore};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyMapping, PyTuple, PyType};

use crate::error::{OrRaise, damaged_pickle, unknown_variable};
use crate::interrupt::detached;
use crate::item::{self, Item};
use crate::partial::{self, Function};
use crate::relation::Relation;
use crate::syntax;

/// A tree description: `text` in the `.dom` language, and whatever the methods add to it.
///
/// Variables are strings, and come into being when they are first mentioned. Each method returns
/// the problem, so that calls chain. `ordered`, `no_overlap` and `closed` are those directives.
#[pyclass(module = "domset", extends = Item)]
pub struct Problem;

type This<'py> = PyRefMut<'py, Problem>;

fn inner<'a>(this: &'a PyRef<'_, Problem>) -> &'a domset::Problem {
    match &this.as_super().item.content {
        Content::Problem(problem) => problem,
        _ => unreachable!("the class of an item is that of its content"),
    }
}

fn edit<'py>(mut this: This<'py>, change: impl FnOnce(&mut domset::Problem)) -> This<'py> {
    if let Content::Problem(problem) = &mut this.as_super().item.content {
        change(problem);
    }
    this
}

/// The variables of these names, which are added if they are new.
pub fn vars(names: &[String], mut var: impl FnMut(&str) -> Var) -> Vec<Var> {
    names.iter().map(|name| var(name)).collect()
}

/// The variable of this name, or a `KeyError`.
pub fn find(problem: &domset::Problem, name: &str) -> PyResult<Var> {
    problem.find_var(name).ok_or_else(|| unknown_variable(name))
}

#[pymethods]
impl Problem {
    #[new]
    #[pyo3(signature = (text = "", *, id = None, ordered = false, no_overlap = false, closed = false))]
    fn new(
        py: Python<'_>,
        text: &str,
        id: Option<String>,
        ordered: bool,
        no_overlap: bool,
        closed: bool,
    ) -> PyResult<PyClassInitializer<Self>> {
        let read = || match item::only(Reader::from_text(text).format(Format::Dom)) {
            Some((Content::Problem(problem), warnings)) => Ok((problem, warnings)),
            _ => text.parse().map(|problem: domset::Problem| (problem, Vec::new())),
        };
        let (mut problem, warnings) = detached(py, read)?.or_raise()?;
        id.map(|id| problem.set_name(id));
        ordered.then(|| problem.set_ordered());
        closed.then(|| problem.set_closed());
        no_overlap.then(|| problem.set_no_overlap());
        let mut base = Item::new(problem);
        base.item.warnings = warnings;
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }

    /// Adds variables of which nothing is said.
    #[pyo3(signature = (*names))]
    fn var(this: This<'_>, names: Vec<String>) -> This<'_> {
        edit(this, |problem| _ = vars(&names, |name| problem.var(name)))
    }

    /// Adds `x : symbol(children)`.
    #[pyo3(signature = (x, symbol, *children))]
    fn label<'py>(this: This<'py>, x: &str, symbol: &str, children: Vec<String>) -> This<'py> {
        edit(this, |problem| {
            let (x, children) = (problem.var(x), vars(&children, |name| problem.var(name)));
            problem.label(x, symbol, children);
        })
    }

    /// Adds `x relation y`.
    fn relate<'py>(this: This<'py>, x: &str, relation: Relation, y: &str) -> This<'py> {
        edit(this, |problem| {
            let (x, y) = (problem.var(x), problem.var(y));
            problem.relate(x, relation.0, y);
        })
    }

    /// Adds `x1/x2 ~ y1/y2`, given the pairs `(x1, x2)` and `(y1, y2)`.
    fn parallel(this: This<'_>, first: (String, String), second: (String, String)) -> This<'_> {
        edit(this, |problem| {
            let [a, b] =
                [first, second].map(|(root, hole)| (problem.var(&root), problem.var(&hole)));
            problem.parallel(a, b);
        })
    }

    /// Adds `x -> y`, `x -L> y`, `x -R> y` or `x <. y`. In a closed problem, `sign` may start with `!`.
    fn link<'py>(this: This<'py>, x: &str, sign: &str, y: &str) -> PyResult<This<'py>> {
        let (link, is_negated) = syntax::link(sign)?;
        Ok(edit(this, |problem| {
            let (x, y) = (problem.var(x), problem.var(y));
            _ = if is_negated { problem.forbid_link(x, link, y) } else { problem.link(x, link, y) };
        }))
    }

    /// Adds `x [f: v, …]`, from a mapping or from keywords. A value is a sort, a set of sorts, a
    /// dict, or `Shared("a")` for `?a`.
    #[pyo3(signature = (x, features = None, /, **more))]
    fn features<'py>(
        this: This<'py>,
        x: &str,
        features: Option<Bound<'py, PyMapping>>,
        more: Option<Bound<'py, PyDict>>,
    ) -> PyResult<This<'py>> {
        let features = syntax::features(features.as_ref(), more.as_ref())?;
        Ok(edit(this, |problem| {
            let x = problem.var(x);
            problem.features(x, features);
        }))
    }

    /// Makes these variables `red`, `black` or `white`.
    #[pyo3(signature = (colour, *names))]
    fn colour<'py>(this: This<'py>, colour: &str, names: Vec<String>) -> PyResult<This<'py>> {
        let colour = syntax::colour(colour)?;
        Ok(edit(this, |problem| {
            for x in vars(&names, |name| problem.var(name)) {
                problem.colour(x, colour);
            }
        }))
    }

    /// Adds that these are pairwise different nodes; without names, that all variables are.
    #[pyo3(signature = (*names))]
    fn distinct(this: This<'_>, names: Vec<String>) -> This<'_> {
        edit(this, |problem| match vars(&names, |name| problem.var(name)) {
            group if group.is_empty() => _ = problem.set_all_distinct(),
            group => _ = problem.distinct(group),
        })
    }

    /// Adds a constraint of one's own. Whenever the search comes to rest, `function` is shown a
    /// `PartialTree`, which it may narrow; it fails by returning `False`. It must keep every tree that
    /// it accepts, and fail on any other once all pairs are decided. Unless `ordered`, it must treat
    /// left and right alike. A conflict calls it `name`, by default that of the function.
    #[pyo3(signature = (function, *, name = None, ordered = true))]
    fn constrain<'py>(
        this: This<'py>,
        function: Bound<'py, PyAny>,
        name: Option<String>,
        ordered: bool,
    ) -> PyResult<This<'py>> {
        if !function.is_callable() {
            return Err(PyTypeError::new_err("a constraint must be callable"));
        }
        let own_name = || function.getattr("__name__").unwrap_or(function.clone()).to_string();
        let name = name.unwrap_or_else(own_name);
        let function = Function { function: function.unbind(), name, is_ordered: ordered };
        Ok(edit(this, |problem| _ = problem.constrain(function)))
    }

    /// The variables, in order of first mention.
    #[getter]
    fn variables(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyTuple>> {
        let problem = inner(&this);
        PyTuple::new(this.py(), problem.vars().map(|x| problem.var_name(x)))
    }

    /// The literals, in the `.dom` language.
    #[getter]
    fn literals(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyTuple>> {
        let problem = inner(&this);
        let text = |literal: &Literal| literal.display(problem).to_string();
        PyTuple::new(this.py(), problem.literals().iter().map(text))
    }

    /// Whether results tell left from right.
    #[getter]
    fn ordered(this: PyRef<'_, Self>) -> bool {
        inner(&this).is_ordered()
    }

    /// Whether every node of the tree is named by a variable.
    #[getter]
    fn closed(this: PyRef<'_, Self>) -> bool {
        inner(&this).is_closed()
    }

    /// Pairs of a variable and its colour.
    #[getter]
    fn colours(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyTuple>> {
        let problem = inner(&this);
        let named =
            problem.colours().iter().map(|&(x, colour)| (problem.var_name(x), colour.name()));
        PyTuple::new(this.py(), named)
    }

    fn __eq__(this: PyRef<'_, Self>, other: PyRef<'_, Self>) -> bool {
        let (this, other) = (inner(&this), inner(&other));
        // The text has only the name of a function.
        this.to_string() == other.to_string() && (!partial::has_function(this) || this == other)
    }

    fn __str__(this: PyRef<'_, Self>) -> String {
        inner(&this).to_string()
    }

    fn __repr__(this: PyRef<'_, Self>) -> PyResult<String> {
        let text = inner(&this).to_string();
        let title = inner(&this).name().and(text.find('\n')).map_or(0, |end| end + 1);
        this.as_super().describe(this.py(), "Problem", &text[title..])
    }

    fn _repr_svg_(this: PyRef<'_, Self>) -> PyResult<Option<String>> {
        let problem = inner(&this).clone();
        item::svg(this.py(), || Picture::problem(&problem))
    }

    fn __copy__(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        this.as_super().copy(this.py(), Self)
    }

    fn __reduce__(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        item::reduce::<Self>(this.py(), (partial::saved(inner(&this))?,), Some(this.as_super()))
    }

    #[classmethod]
    fn _restore<'py>(class: Bound<'py, PyType>, saved: &str) -> PyResult<Bound<'py, PyAny>> {
        Item::wrap(class.py(), Self, restore::problem(saved).ok_or_else(damaged_pickle)?)
    }
}
