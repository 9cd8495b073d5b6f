//! `Model`

use domset::draw::Picture;
use domset::{Problem, restore};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyTuple, PyType};

use crate::error::damaged_pickle;
use crate::problem::find;
use crate::relation::Relation;
use crate::{item, partial, records};

/// A finite tree with a node for each variable of a problem. `str` writes it as a term.
#[pyclass(module = "domset", frozen)]
pub struct Model {
    problem: Problem,
    model: domset::Model,
}

impl Model {
    pub fn new(problem: &Problem, model: domset::Model) -> Self {
        Self { problem: problem.clone(), model }
    }

    pub fn picture(&self) -> Result<Picture, domset::Error> {
        Picture::model(&self.problem, &self.model)
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.problem.vars().map(|x| self.problem.var_name(x))
    }
}

#[pymethods]
impl Model {
    /// The nodes in preorder, so node 0 is the root.
    #[getter]
    fn nodes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let nodes = self.model.nodes().iter().enumerate().map(|(index, node)| {
            let (label, children) = (&node.label, PyTuple::new(py, &node.children)?);
            if !self.problem.describes_syntax() {
                return records::record(py, "Node", (label, children));
            }
            let texts = self.model.features(index).map(|tree| (tree.to_json(), tree.to_string()));
            let (json, text) = texts.unwrap_or_else(|| ("{}".into(), "[]".into()));
            let features = py.import("json")?.call_method1("loads", (json,))?;
            records::record(py, "Node", (label, children, features, text))
        });
        records::tuple(py, nodes)
    }

    /// For each variable, the index of its node.
    #[getter]
    fn assignment<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.names().zip(self.model.assignment()).into_py_dict(py)
    }

    /// The one base relation between two variables: `<<` or `>>` if they are disjoint.
    fn relation(&self, x: &str, y: &str) -> PyResult<Relation> {
        Ok(Relation(self.model.relation(find(&self.problem, x)?, find(&self.problem, y)?)))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.model == other.model && self.names().eq(other.names())
    }

    fn __hash__(&self) -> u64 {
        item::hash(self.model.assignment())
    }

    fn __str__(&self) -> String {
        self.model.to_string()
    }

    fn __repr__(&self) -> String {
        item::describe("Model", &self.__str__())
    }

    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        item::svg(py, || self.picture())
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let saved = (partial::saved(&self.problem)?, restore::save_model(&self.model));
        item::reduce::<Self>(py, saved, None)
    }

    #[classmethod]
    fn _restore(_class: Bound<'_, PyType>, problem: &str, model: &str) -> PyResult<Self> {
        let problem = restore::problem(problem).ok_or_else(damaged_pickle)?;
        let model = restore::model(&problem, model).ok_or_else(damaged_pickle)?;
        Ok(Self { problem, model })
    }
}
