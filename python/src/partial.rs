//! `PartialTree`, and the Python functions that are constraints on it.

use domset::{Literal, NoTree, Region, TreeConstraint, Var, VarSet};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyFrozenSet, PyTuple};

use crate::interrupt::{has_raised, raise_later};
use crate::problem::find;
use crate::relation::Relation;

/// The trees that are still possible: the bounds of the paper's sets, and what is left of each C_xy.
///
/// A region is `Eq`, `Up`, `Down`, `Side`, `Equp`, `Eqdown`, `Left` or `Right`. `str` gives a table
/// of the first four, in which a `?` marks what is undecided.
#[pyclass(module = "domset")]
pub struct PartialTree {
    /// A copy, since Python may keep it for longer than the search stays at its node.
    tree: domset::PartialTree<'static>,
    /// Set once it has been narrowed: whether a tree is left.
    narrowed: Option<Result<(), NoTree>>,
}

type Read = fn(&domset::PartialTree<'static>, Region, Var) -> VarSet;
type Names<'py> = PyResult<Bound<'py, PyFrozenSet>>;

impl PartialTree {
    pub fn new(tree: domset::PartialTree<'static>) -> Self {
        Self { tree, narrowed: None }
    }

    fn var(&self, name: &str) -> PyResult<Var> {
        find(self.tree.problem(), name)
    }

    fn names<'py>(&self, py: Python<'py>, vars: impl Iterator<Item = Var>) -> Names<'py> {
        PyFrozenSet::new(py, vars.map(|x| self.tree.problem().var_name(x)))
    }

    fn read<'py>(&self, py: Python<'py>, read: Read, region: &str, x: &str) -> Names<'py> {
        let Some(&region) = Region::ALL.iter().find(|own| own.to_string() == region) else {
            let all = Vec::from_iter(Region::ALL.iter().map(Region::to_string)).join(", ");
            return Err(PyValueError::new_err(format!("no region {region:?}; there are {all}")));
        };
        self.names(py, read(&self.tree, region, self.var(x)?).iter())
    }

    fn note(&mut self, result: Result<(), NoTree>) -> bool {
        self.narrowed.insert(self.narrowed.unwrap_or(result).and(result)).is_ok()
    }
}

#[pymethods]
impl PartialTree {
    /// The problem's variables.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let problem = self.tree.problem();
        PyTuple::new(py, problem.vars().map(|x| problem.var_name(x)))
    }

    /// What is still possible between two variables: the paper's C_xy.
    fn relation(&self, x: &str, y: &str) -> PyResult<Relation> {
        Ok(Relation(self.tree.relation(self.var(x)?, self.var(y)?)))
    }

    /// The variables that are known to be in this region of `x`.
    fn lower<'py>(&self, py: Python<'py>, region: &str, x: &str) -> Names<'py> {
        self.read(py, domset::PartialTree::lower, region, x)
    }

    /// The variables that may be in this region of `x`.
    fn upper<'py>(&self, py: Python<'py>, region: &str, x: &str) -> Names<'py> {
        self.read(py, domset::PartialTree::upper, region, x)
    }

    /// The variables that may still be at the parent of `y`.
    fn parents<'py>(&self, py: Python<'py>, y: &str) -> Names<'py> {
        self.names(py, self.tree.parents(self.var(y)?))
    }

    /// A variable that is known to be at the parent of `y`.
    fn parent(&self, y: &str) -> PyResult<Option<&str>> {
        Ok(self.tree.parent(self.var(y)?).map(|x| self.tree.problem().var_name(x)))
    }

    /// Whether the two are known to have the same parent.
    fn share_parent(&self, x: &str, y: &str) -> PyResult<bool> {
        Ok(self.tree.share_parent(self.var(x)?, self.var(y)?))
    }

    /// In a constraint: tells `x relation y`. If that returns `False`, the constraint has failed.
    fn narrow(&mut self, x: &str, relation: Relation, y: &str) -> PyResult<bool> {
        let result = self.tree.narrow(self.var(x)?, relation.0, self.var(y)?);
        Ok(self.note(result))
    }

    /// Like `narrow`, with what follows now from `x -> y`.
    fn require_parent(&mut self, x: &str, y: &str) -> PyResult<bool> {
        let result = self.tree.require_parent(self.var(x)?, self.var(y)?);
        Ok(self.note(result))
    }

    /// Like `narrow`, with what follows now from `x !-> y`.
    fn forbid_parent(&mut self, x: &str, y: &str) -> PyResult<bool> {
        let result = self.tree.forbid_parent(self.var(x)?, self.var(y)?);
        Ok(self.note(result))
    }

    fn __str__(&self) -> String {
        self.tree.to_string().trim_end().into()
    }

    fn __repr__(&self) -> String {
        format!("<PartialTree of {} variables>", self.tree.vars().len())
    }
}

/// A Python function as a constraint. It must run on the caller's thread, which gets its exceptions.
pub struct Function {
    pub function: Py<PyAny>,
    pub name: String,
    pub is_ordered: bool,
}

impl Function {
    fn call(&self, py: Python<'_>, tree: &mut domset::PartialTree<'_>) -> PyResult<bool> {
        let shown = Bound::new(py, PartialTree::new(tree.snapshot()))?;
        let accepts = self.function.call1(py, (&shown,))?.extract::<Option<bool>>(py);
        let accepts = accepts.map_err(|_| {
            PyTypeError::new_err(format!("the constraint {} must return None or a bool", self.name))
        })?;
        let PartialTree { tree: copy, narrowed } = &*shown.try_borrow()?;
        let tell = |x| copy.vars().try_for_each(|y| tree.narrow(x, copy.relation(x, y), y));
        let told = narrowed.map_or(Ok(()), |own| own.and_then(|()| copy.vars().try_for_each(tell)));
        Ok(accepts != Some(false) && told.is_ok())
    }
}

impl TreeConstraint for Function {
    /// After an exception every node fails, which ends the search at once.
    fn propagate(&self, tree: &mut domset::PartialTree<'_>) -> Result<(), NoTree> {
        let holds = !has_raised()
            && Python::attach(|py| self.call(py, tree)).map_err(raise_later).unwrap_or(false);
        holds.then_some(()).ok_or(NoTree)
    }

    fn name(&self) -> &str {
        &self.name
    }

    fn is_ordered(&self) -> bool {
        self.is_ordered
    }
}

pub fn has_function(problem: &domset::Problem) -> bool {
    problem.literals().iter().any(|literal| matches!(literal, Literal::Custom(_)))
}

/// The text of `problem` for a pickle.
pub fn saved(problem: &domset::Problem) -> PyResult<String> {
    match has_function(problem) {
        true => Err(PyTypeError::new_err("cannot pickle a problem with a constraint of one's own")),
        false => Ok(domset::restore::save_problem(problem)),
    }
}
