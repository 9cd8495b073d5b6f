//! Readings in order of cost, and the counts of pairs.

use domset::{Cause, Charge, Costs, Error, Operator, PairCounts, Preferences, Relation, Stop};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::error::unless_stopped;
use crate::forms::Forms;
use crate::records::{self, Record, record, tuple};

/// Two names with a relation between them, and what that costs.
pub type PairCost = (String, String, String, f64);

pub fn costs(
    preferences: Preferences,
    surface_weight: f64,
    pairs: &[PairCost],
) -> Result<Costs, Error> {
    let costs = Costs::new().prefer(preferences).surface_weight(surface_weight)?;
    pairs.iter().try_fold(costs, |costs, (left, relation, right, weight)| {
        costs.pair(left, relation.parse::<Relation>()?, right, *weight)
    })
}

/// An iterator over readings or solved forms in order of cost, which finds each when it is asked for.
///
/// Where time or memory ends it early, it gives the best that it has found, and then raises
/// `LimitError`.
#[pyclass(module = "domset", frozen)]
pub struct Ranking {
    pub forms: Forms,
    pub unmatched: Preferences,
}

#[pymethods]
impl Ranking {
    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Record<'py>>> {
        let Some((form, cost, charges)) = self.forms.advance(py)? else { return Ok(None) };
        let is_optimal = matches!(self.forms.so_far(py)?.stop, None | Some(Stop::Limit));
        let charges = tuple(py, charges.iter().map(|own| charge(py, own)))?;
        record(py, "Ranked", (form, cost, is_optimal, charges)).map(Some)
    }

    /// What has been found so far, and with what effort.
    #[getter]
    fn outcome<'py>(&self, py: Python<'py>) -> PyResult<Record<'py>> {
        records::outcome(py, &self.forms.so_far(py)?)
    }

    /// The preferences that say nothing of this input.
    #[getter]
    fn unmatched<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        tuple(py, self.unmatched.iter().map(|own| record(py, "Culprit", (own.line(), own.text()))))
    }
}

fn charge<'py>(py: Python<'py>, charge: &Charge) -> PyResult<Record<'py>> {
    let Charge { left, relation, right, weight, cause, .. } = charge;
    let preference = match cause {
        Cause::Preference { line, text, .. } => Some(record(py, "Culprit", (line, text))?),
        _ => None,
    };
    record(py, "Charge", (left, relation.to_string(), right, weight, cause.name(), preference))
}

pub fn operators<'py>(py: Python<'py>, operators: &[Operator]) -> PyResult<Bound<'py, PyTuple>> {
    tuple(py, operators.iter().map(|own| record(py, "Operator", (&own.name, &own.predicate))))
}

pub fn pair_counts<'py>(py: Python<'py>, counts: &PairCounts) -> PyResult<Record<'py>> {
    unless_stopped(py, &counts.outcome)?;
    let name = |position: usize| &counts.operators[position].name;
    let pairs = counts.pairs.iter().map(|pair| {
        let (left, right) = (name(pair.left), name(pair.right));
        record(py, "PairCount", (left, right, &pair.above, &pair.below, &pair.disjoint))
    });
    let (operators, pairs) = (operators(py, &counts.operators)?, tuple(py, pairs)?);
    record(py, "PairCounts", (&counts.outcome.count, operators, pairs, counts.to_string()))
}
