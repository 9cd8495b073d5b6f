//! `SolvedForm`

use domset::draw::Picture;
use domset::format::JsonLines;
use domset::{Error, restore};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple, PyType};

use crate::error::{OrRaise, damaged_pickle};
use crate::item::{self, Item};
use crate::model::Model;
use crate::problem::find;
use crate::records::record;
use crate::relation::{self, Relation};

/// A satisfiable refinement of a problem in which no case distinction is left.
#[pyclass(module = "domset", frozen)]
pub struct SolvedForm {
    pub form: domset::SolvedForm<'static>,
    /// A copy of the problem that nobody can change. Forms share it, and so do their pickles.
    pub problem: Py<Item>,
}

/// The one line that `write` writes, without its end.
pub fn json_line(
    write: impl FnOnce(&mut JsonLines<Vec<u8>>) -> Result<(), Error>,
) -> PyResult<String> {
    let mut json = JsonLines::new(Vec::new());
    let line = write(&mut json).and_then(|()| json.finish()).or_raise()?;
    Ok(String::from_utf8_lossy(&line).trim_end().into())
}

#[pymethods]
impl SolvedForm {
    /// The form as a tree, such as `forall(yogi, exists(guru, has))`.
    #[getter]
    fn term(&self) -> String {
        self.form.term()
    }

    /// Each pair of the problem's variables on which something is known, one way round.
    #[getter]
    fn relations<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        relation::by_pair(py, self.form.problem(), self.form.relations())
    }

    /// For each parallelism literal, the pairs of variables that correspond, local ones included.
    #[getter]
    fn correspondences(&self) -> Vec<Vec<(&str, &str)>> {
        let name = |x| self.form.problem().var_name(x);
        let names = |pairs: &Vec<_>| pairs.iter().map(|&(x, y)| (name(x), name(y))).collect();
        self.form.correspondences().iter().map(names).collect()
    }

    /// What the form leaves possible between two variables.
    fn relation(&self, x: &str, y: &str) -> PyResult<Relation> {
        let problem = self.form.problem();
        Ok(Relation(self.form.relation(find(problem, x)?, find(problem, y)?)))
    }

    /// A tree that satisfies the form.
    fn model(&self, py: Python<'_>) -> PyResult<Model> {
        Ok(Model::new(&self.problem.borrow(py).problem()?, self.form.model()))
    }

    /// The roots of the tree that `term` prints, in which plugged holes are left out.
    fn tree<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let (tree, name) = (self.form.tree(), |&x: &_| self.form.problem().var_name(x));
        let mut agenda = Vec::from_iter(tree.roots());
        // Each node before its children, and those from right to left. Backwards, that is postorder.
        let nodes =
            std::iter::from_fn(|| agenda.pop().inspect(|node| agenda.extend(node.children())));
        let mut made = Vec::new();
        for node in Vec::from_iter(nodes).into_iter().rev() {
            let children = PyTuple::new(py, made.split_off(made.len() - node.children().len()))?;
            let variables = PyTuple::new(py, node.vars().iter().map(name))?;
            let fields = (node.name(), node.label(), name(&node.var()), variables, children);
            made.push(record(py, "TermNode", fields)?);
        }
        PyTuple::new(py, made)
    }

    /// Its line in the output of `domset solve --json`.
    fn to_json(&self) -> PyResult<String> {
        json_line(|json| json.form(&self.form))
    }

    fn __eq__(&self, other: &Self) -> bool {
        let (this, other) = (&self.form, &other.form);
        this.relations().eq(other.relations())
            && this.correspondences() == other.correspondences()
            && this.problem().to_string() == other.problem().to_string()
    }

    fn __hash__(&self) -> u64 {
        item::hash(self.form.relations().collect::<Vec<_>>())
    }

    fn __str__(&self) -> String {
        self.term()
    }

    fn __repr__(&self) -> String {
        item::describe("SolvedForm", &self.term())
    }

    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        item::svg(py, || Picture::form(&self.form))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        item::reduce::<Self>(py, (&self.problem, restore::save_form(&self.form)), None)
    }

    #[classmethod]
    fn _restore(
        _class: Bound<'_, PyType>,
        problem: Bound<'_, Item>,
        saved: &str,
    ) -> PyResult<Self> {
        let form = restore::form(&problem.borrow().problem()?, saved).ok_or_else(damaged_pickle)?;
        Ok(Self { form, problem: problem.unbind() })
    }
}
