//! `Relation`

use domset::{Problem, Var};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyIterator, PyList, PyString, PyType};

use crate::error::OrRaise;

/// A set of the ways in which two nodes can be related, written as in `.dom`: `Relation("<*")`.
///
/// `|`, `&` and `~` are union, intersection and complement. `"<+" in r` asks whether `r` allows all
/// of `<+`, and iterating gives the signs of the base relations. Text serves wherever one is taken.
#[pyclass(module = "domset", frozen, eq, hash)]
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Relation(pub domset::Relation);

impl<'py> FromPyObject<'_, 'py> for Relation {
    type Error = PyErr;

    fn extract(object: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        match object.cast::<Self>() {
            Ok(relation) => Ok(*relation.get()),
            Err(_) => object.extract::<&str>()?.parse().map(Self).or_raise(),
        }
    }
}

#[pymethods]
impl Relation {
    #[new]
    fn new(text: Self) -> Self {
        text
    }

    /// The relation as seen from the other node.
    fn inverse(&self) -> Self {
        Self(self.0.inverse())
    }

    /// What `x self y` and `y other z` leave possible between x and z.
    fn compose(&self, other: Self) -> Self {
        Self(self.0.compose(other.0))
    }

    fn __or__(&self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    fn __and__(&self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    fn __ror__(&self, other: Self) -> Self {
        self.__or__(other)
    }

    fn __rand__(&self, other: Self) -> Self {
        self.__and__(other)
    }

    fn __invert__(&self) -> Self {
        Self(!self.0)
    }

    fn __contains__(&self, other: Self) -> bool {
        other.0.implies(self.0)
    }

    fn __bool__(&self) -> bool {
        !self.0.is_empty()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        let signs: Vec<_> = self.0.signs(self.0.tells_left_from_right()).collect();
        PyList::new(py, signs)?.try_iter()
    }

    fn __str__(&self) -> String {
        self.0.to_string()
    }

    fn __repr__(&self) -> String {
        format!("Relation('{}')", self.0)
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> (Bound<'py, PyType>, (String,)) {
        (py.get_type::<Self>(), (self.__str__(),))
    }
}

/// A dictionary from pairs of names to relations.
pub fn by_pair<'py>(
    py: Python<'py>,
    problem: &Problem,
    relations: impl Iterator<Item = (Var, Var, domset::Relation)>,
) -> PyResult<Bound<'py, PyDict>> {
    let names: Vec<_> = problem.vars().map(|x| PyString::new(py, problem.var_name(x))).collect();
    let pairs = PyDict::new(py);
    for (x, y, relation) in relations {
        py.check_signals()?;
        pairs.set_item((&names[x.index()], &names[y.index()]), Relation(relation))?;
    }
    Ok(pairs)
}
