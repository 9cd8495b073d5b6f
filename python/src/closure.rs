//! The pairs of a closure, which become Python objects only when they are asked for.

use domset::reasoning::Closure;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::relation::{self, Relation};

/// A pair takes one byte here, and nearly two hundred in a dictionary.
#[pyclass(module = "domset", frozen)]
pub struct Pairs(pub Closure);

#[pymethods]
impl Pairs {
    /// The relation of two variables; none if either is unknown.
    fn get(&self, pair: (Bound<'_, PyAny>, Bound<'_, PyAny>)) -> Option<Relation> {
        let var =
            |name: Bound<'_, PyAny>| self.0.problem().find_var(&name.extract::<String>().ok()?);
        Some(Relation(self.0.relation(var(pair.0)?, var(pair.1)?)))
    }

    fn relations<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        relation::by_pair(py, self.0.problem(), self.0.relations())
    }

    fn _table(&self, py: Python<'_>) -> String {
        py.detach(|| self.0.to_string())
    }
}
