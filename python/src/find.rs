//! The matches of a pattern.

use domset::{Match, MatchedNode, Matches};
use pyo3::prelude::*;

use crate::error::unless_stopped;
use crate::records::{Record, record, tuple};

pub fn matches<'py>(py: Python<'py>, found: &Matches) -> PyResult<Record<'py>> {
    unless_stopped(py, &found.outcome)?;
    let node = |MatchedNode { name, node, predicate, spans, .. }: &MatchedNode| {
        let spans = pyo3::types::PyTuple::new(py, spans.iter().map(|own| (own.start, own.end)))?;
        record(py, "MatchedNode", (name, node, predicate, spans))
    };
    let each = |own: &Match| {
        record(py, "Match", (tuple(py, own.nodes.iter().map(node))?, &own.count, own.minimal))
    };
    let unknown = pyo3::types::PyTuple::new(py, &found.unknown_names)?;
    record(
        py,
        "Matches",
        (&found.outcome.count, tuple(py, found.matches.iter().map(each))?, unknown),
    )
}
