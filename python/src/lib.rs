//! `domset._native`: the library's values as Python classes.
//!
//! Nothing is solved here. The functions that users call, their results and the exceptions are
//! written in Python, in `domset/`; `domset/_native.pyi` describes this module.

mod answers;
mod closure;
mod entry;
mod error;
mod features;
mod find;
mod form;
mod forms;
mod infer;
mod interrupt;
mod io;
mod item;
mod metagrammar;
mod model;
mod mrs;
mod pages;
mod partial;
mod problem;
mod ranking;
mod records;
mod relation;
mod session;
mod solver;
mod source;
mod syntax;

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        entry::Entry,
        features::{Guard, Script, Store},
        form::SolvedForm,
        forms::Forms,
        infer::Inferrer,
        io::{Reader, Writer},
        item::Item,
        metagrammar::{Compiler, Entries},
        model::Model,
        mrs::{Mrs, Reading},
        pages::{Choices, Pages},
        partial::PartialTree,
        problem::Problem,
        ranking::Ranking,
        relation::Relation,
        session::{Checkpoint, Session},
        solver::Solver,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    /// The text of a built-in set of rules: `default` or `erg`.
    #[pyfunction]
    #[pyo3(signature = (name = "default"))]
    fn rules(name: &str) -> PyResult<&'static str> {
        use domset::reduce::Rules;
        Rules::built_in_text(name).ok_or_else(|| {
            let message = format!("the built-in sets are {}", Rules::BUILT_IN.join(", "));
            pyo3::exceptions::PyValueError::new_err(message)
        })
    }

    /// Runs the command, and returns its exit status.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| domset::cli::run(arguments))
    }
}
