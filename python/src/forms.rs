//! `Forms`, the lazy result of `solve`.

use std::sync::{Mutex, MutexGuard, PoisonError};

use domset::Outcome;
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyGenericAlias, PyType};

use crate::error::unless_stopped;
use crate::form::SolvedForm;
use crate::interrupt::detached;
use crate::item::Item;
use crate::mrs::Reading;
use crate::records::{self, Record};

/// Either kind of search, or what it finds.
pub enum Either<P, M> {
    Problem(P),
    Mrs(M),
}

pub type Search = Either<domset::Forms, domset::Forms<domset::mrs::Mrs>>;

/// An iterator over solved forms or readings, which finds each when it is asked for.
///
/// Where time, memory or the bound on local variables ends it early, it raises `LimitError`.
#[pyclass(module = "domset", frozen)]
pub struct Forms {
    search: Mutex<Search>,
    item: Py<Item>,
}

/// Only to be called without the GIL, which the holder of the lock may be waiting for.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Forms {
    pub fn new(search: Search, item: Py<Item>) -> Self {
        Self { search: Mutex::new(search), item }
    }

    fn so_far(&self, py: Python<'_>) -> PyResult<Outcome> {
        detached(py, || match &*lock(&self.search) {
            Either::Problem(forms) => forms.outcome(),
            Either::Mrs(forms) => forms.outcome(),
        })
    }
}

#[pymethods]
impl Forms {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__(&self, py: Python<'_>) -> PyResult<Option<Py<PyAny>>> {
        let found = detached(py, || match &mut *lock(&self.search) {
            Either::Problem(forms) => forms.next().map(Either::Problem),
            Either::Mrs(forms) => forms.next().map(Either::Mrs),
        })?;
        let Some(found) = found else {
            return unless_stopped(py, &self.so_far(py)?).map(|()| None);
        };
        let item = self.item.clone_ref(py);
        match found {
            Either::Problem(form) => SolvedForm { form, problem: item }.into_py_any(py).map(Some),
            Either::Mrs(reading) => Reading { reading, mrs: item }.into_py_any(py).map(Some),
        }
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
