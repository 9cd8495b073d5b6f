//! Inference, which `domset/_inference.py` asks for.

use std::path::PathBuf;

use domset::Solver;
use domset::ask::Argument;
use domset::format::Content;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::error::{OrRaise, UnsupportedError, warn_of};
use crate::interrupt::{self, detached};
use crate::item::Item;
use crate::mrs::{Mrs, Reading};
use crate::ranking;
use crate::records::{self, Record, record, tuple};
use crate::solver::duration;
use crate::source::Source;

/// An argument, and the solver that holds its limits.
#[pyclass(module = "domset._native", frozen)]
pub struct Inferrer {
    argument: Argument,
    solver: Solver,
}

#[pymethods]
impl Inferrer {
    #[new]
    fn new(
        py: Python<'_>,
        sentences: Vec<Bound<'_, Item>>,
        rules: Option<Source>,
        best: Option<(u64, Source, f64)>,
        timeout: Option<f64>,
        max_memory: Option<usize>,
    ) -> PyResult<Self> {
        let mrs = |item: &Bound<'_, Item>| match &item.borrow().item.content {
            Content::Mrs(mrs) => Ok(mrs.clone()),
            _ => Err(UnsupportedError::new_err(("an argument is made of MRSs", None::<()>))),
        };
        let mut premises = sentences.iter().map(mrs).collect::<PyResult<Vec<_>>>()?;
        let conclusion = premises.pop().ok_or_else(|| PyValueError::new_err("no conclusion"))?;
        let mut argument = Argument::new(premises, conclusion);
        if let Some(rules) = rules {
            argument = argument.rules(rules.rules(py)?);
        }
        if let Some((size, prefer, surface_weight)) = best {
            let costs = ranking::costs(prefer.preferences(py)?, surface_weight, &[]);
            argument = argument.best(size, costs.or_raise()?);
        }
        let solver = Solver::new().cancel(interrupt::on_signal());
        let solver = timeout.map(duration).transpose()?.into_iter().fold(solver, Solver::timeout);
        Ok(Self { argument, solver: max_memory.into_iter().fold(solver, Solver::max_memory) })
    }

    fn infer<'py>(
        &self,
        py: Python<'py>,
        prover: Option<PathBuf>,
        explain: bool,
    ) -> PyResult<Record<'py>> {
        let argument =
            prover.into_iter().fold(self.argument.clone(), Argument::prover).explain(explain);
        let inference = detached(py, || self.solver.infer(&argument))?.or_raise()?;
        warn_of(py, inference.warnings)?;
        let wrap = |reading: domset::mrs::Reading<'static>| {
            let mrs = Item::wrap(py, Mrs, reading.mrs().clone())?.cast_into::<Item>()?.unbind();
            Bound::new(py, Reading { reading, mrs }).map(Bound::into_any)
        };
        let reading = inference.reading.map(wrap).transpose()?;
        let premises = inference.premise_readings.map(|all| tuple(py, all.into_iter().map(wrap)));
        let (status, stop) = (inference.status.name(), inference.stop.map(records::stop));
        record(py, "Inference", (status, stop, inference.prover, reading, premises.transpose()?))
    }

    fn write(&self, py: Python<'_>, to: &str) -> PyResult<String> {
        let notation = to.parse().or_raise()?;
        let written = detached(py, || self.solver.write_argument(&self.argument, notation))?;
        let (text, warnings) = written.or_raise()?;
        warn_of(py, warnings).map(|()| text)
    }
}
