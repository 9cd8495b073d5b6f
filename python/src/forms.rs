//! `Forms`, the lazy result of `solve`.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use domset::ask::{AnyForms, Either};
use domset::{Charge, Outcome, Ranked, Stop};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyGenericAlias, PyType};

use crate::error::unless_stopped;
use crate::form::SolvedForm;
use crate::interrupt::detached;
use crate::item::Item;
use crate::mrs::Reading;
use crate::records::{self, Record};

/// A form as a Python object, its cost, and the charges that make up the cost.
type Priced = (Py<PyAny>, f64, Vec<Charge>);

/// An iterator over solved forms or readings, which finds each when it is asked for.
///
/// Where time, memory or the bound on local variables ends it early, it raises `LimitError`.
#[pyclass(module = "domset", frozen)]
pub struct Forms {
    search: Mutex<AnyForms>,
    item: Py<Item>,
    /// Whether Python has raised an exception in the search. To a search whose constraint did that,
    /// it looks as if no form were left.
    has_raised: AtomicBool,
}

/// Only to be called without the GIL, which the holder of the lock may be waiting for.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Forms {
    pub fn new(search: AnyForms, item: Py<Item>) -> Self {
        Self { search: Mutex::new(search), item, has_raised: AtomicBool::new(false) }
    }

    pub fn so_far(&self, py: Python<'_>) -> PyResult<Outcome> {
        let mut outcome = detached(py, || lock(&self.search).outcome())?;
        if self.has_raised.load(Ordering::Relaxed) {
            outcome.stop = Some(Stop::Cancelled);
        }
        Ok(outcome)
    }

    /// The next form as an object, with what it costs.
    pub fn advance(&self, py: Python<'_>) -> PyResult<Option<Priced>> {
        let next = detached(py, || lock(&self.search).next());
        let next = next.inspect_err(|_| self.has_raised.store(true, Ordering::Relaxed))?;
        let Some(Ranked { form, cost, charges, .. }) = next else {
            return unless_stopped(py, &self.so_far(py)?).map(|()| None);
        };
        let item = self.item.clone_ref(py);
        let form = match form {
            Either::Problem(form) => SolvedForm { form, problem: item }.into_py_any(py)?,
            Either::Mrs(reading) => Reading { reading, mrs: item }.into_py_any(py)?,
        };
        Ok(Some((form, cost, charges)))
    }
}

#[pymethods]
impl Forms {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        Ok(self.advance(py)?.map(|(form, ..)| form))
    }

    /// What has been found so far, and at what cost.
    #[getter]
    fn outcome<'py>(&self, py: Python<'py>) -> PyResult<Record<'py>> {
        records::outcome(py, &self.so_far(py)?)
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let outcome = self.so_far(py)?;
        let state = if outcome.is_complete() { "in all" } else { "so far" };
        Ok(format!("<Forms {} {state}, by {}>", outcome.count, outcome.engine))
    }

    #[classmethod]
    #[pyo3(signature = (form, /))]
    fn __class_getitem__<'py>(
        class: Bound<'py, PyType>,
        form: Bound<'py, PyAny>,
    ) -> PyResult<Bound<'py, PyGenericAlias>> {
        PyGenericAlias::new(class.py(), &class, &form)
    }
}
