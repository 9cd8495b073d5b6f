//! The library's errors as the exceptions of `domset/_errors.py`.

use domset::ask::Unanswered;
use domset::{Error, ErrorKind, Limit, Outcome, Stop, Warning};
use pyo3::exceptions::{PyKeyError, PyOSError, PyValueError};
use pyo3::prelude::*;

use crate::records::{self, Record};

pyo3::import_exception!(domset._errors, ConflictError);
pyo3::import_exception!(domset._errors, LimitError);
pyo3::import_exception!(domset._errors, ParseError);
pyo3::import_exception!(domset._errors, TimeLimitError);
pyo3::import_exception!(domset._errors, UnsupportedError);

/// Turns a result of the library into one for Python.
pub trait OrRaise<T> {
    fn or_raise(self) -> PyResult<T>;
}

impl<T, E: Into<Unanswered>> OrRaise<T> for Result<T, E> {
    fn or_raise(self) -> PyResult<T> {
        self.map_err(|why| match why.into() {
            Unanswered::Refused(error) => exception(&error),
            Unanswered::Stopped(stop) => Python::attach(|py| stopped(py, stop, None)),
        })
    }
}

pub fn exception(error: &Error) -> PyErr {
    let place = error.place().cloned();
    let place = place.map(|p| (p.file, p.line, p.column, p.excerpt, p.excerpt_offset));
    match error.kind() {
        ErrorKind::Syntax => ParseError::new_err((error.message().to_owned(), place)),
        ErrorKind::Io => PyOSError::new_err(error.to_string()),
        _ if error.limit() == Some(Limit::Time) => {
            TimeLimitError::new_err((with_keywords(error), place))
        }
        ErrorKind::Limit => LimitError::new_err((with_keywords(error), place)),
        _ => UnsupportedError::new_err((with_keywords(error), place)),
    }
}

/// A limit on the number of forms is what the caller asked for; any other is an exception.
pub fn unless_stopped(py: Python<'_>, outcome: &Outcome) -> PyResult<()> {
    match outcome.stop {
        None | Some(Stop::Limit) => Ok(()),
        Some(stop) => Err(stopped(py, stop, Some(records::outcome(py, outcome)?))),
    }
}

pub fn stopped(py: Python<'_>, stop: Stop, outcome: Option<Record<'_>>) -> PyErr {
    let errors = py.import("domset._errors");
    let made = errors.and_then(|e| e.call_method1("stopped", (records::stop(stop), outcome)));
    made.map_or_else(|error| error, PyErr::from_value)
}

/// Gives a `DomsetWarning` about the call, on behalf of the caller of a function of `domset`.
pub fn warn(py: Python<'_>, code: &str, message: String) -> PyResult<()> {
    py.import("domset._warnings")?.call_method1("warn", (code, message)).map(drop)
}

/// Likewise for the first of each kind among the library's `warnings`.
pub fn warn_of(py: Python<'_>, warnings: impl IntoIterator<Item = Warning>) -> PyResult<()> {
    let flaws = records::tuple(py, warnings.into_iter().map(|own| records::flaw(py, &own)))?;
    py.import("domset._warnings")?.call_method1("warn_of", (flaws,)).map(drop)
}

pub fn unknown_variable(name: &str) -> PyErr {
    PyKeyError::new_err(name.to_owned())
}

pub fn damaged_pickle() -> PyErr {
    PyValueError::new_err("the pickle is damaged, or from another version of domset")
}

/// The message, with each setting named by its keyword argument.
pub fn with_keywords(error: &Error) -> String {
    error.message_with(|setting| format!("{}=", setting.name()))
}
