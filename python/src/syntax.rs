//! Links, colours and the values of features, as Python writes them.

use domset::features::Term;
use domset::{Colour, Link};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFrozenSet, PyList, PyMapping, PySet, PyString, PyTuple};

/// Deeper dictionaries are refused, since one that holds itself would never end.
const MOST_DEPTH: usize = 100;

/// The link of a sign such as `->` or `!<.`, and whether it is negated.
pub fn link(sign: &str) -> PyResult<(Link, bool)> {
    let bare = sign.strip_prefix(['!', '¬']).unwrap_or(sign);
    let link = Link::ALL.iter().find(|link| link.sign() == if bare == "◁" { "->" } else { bare });
    link.map(|&link| (link, bare != sign)).ok_or_else(|| {
        PyValueError::new_err(format!(
            "expected '->', '-L>', '-R>' or '<.', perhaps after '!', found {sign:?}"
        ))
    })
}

pub fn colour(name: &str) -> PyResult<Colour> {
    Colour::ALL.iter().copied().find(|colour| colour.name() == name).ok_or_else(|| {
        PyValueError::new_err(format!("expected 'red', 'black' or 'white', found {name:?}"))
    })
}

/// The features of a mapping, and then those of keyword arguments.
pub fn features(
    mapping: Option<&Bound<'_, PyMapping>>,
    keywords: Option<&Bound<'_, PyDict>>,
) -> PyResult<Vec<(String, Term)>> {
    let mut all = Vec::new();
    for part in mapping.into_iter().chain(keywords.map(|own| own.as_mapping())) {
        all.extend(record(part, 0)?);
    }
    Ok(all)
}

fn record(mapping: &Bound<'_, PyMapping>, depth: usize) -> PyResult<Vec<(String, Term)>> {
    if depth > MOST_DEPTH {
        let message = format!("records nest at most {MOST_DEPTH} deep; a cycle needs `Shared`");
        return Err(PyValueError::new_err(message));
    }
    let entry = |item: Bound<'_, PyAny>| {
        Ok((item.get_item(0)?.extract()?, term(&item.get_item(1)?, depth)?))
    };
    mapping.items()?.iter().map(entry).collect()
}

fn term(value: &Bound<'_, PyAny>, depth: usize) -> PyResult<Term> {
    let is_set = value.is_instance_of::<PySet>() || value.is_instance_of::<PyFrozenSet>();
    if value.is_instance_of::<PyString>() {
        Ok(Term::sort(value.extract::<String>()?))
    } else if is_set || value.is_instance_of::<PyList>() || value.is_instance_of::<PyTuple>() {
        let sorts = value.try_iter()?.map(|sort| sort?.extract::<String>());
        let mut sorts = sorts.collect::<PyResult<Vec<_>>>()?;
        // The order of a set differs from run to run.
        is_set.then(|| sorts.sort());
        Ok(Term::one_of(sorts))
    } else if let Ok(mapping) = value.cast::<PyMapping>() {
        record(mapping, depth + 1).map(Term::record)
    } else if value.is_instance(&value.py().import("domset._results")?.getattr("Shared")?)? {
        Ok(Term::variable(value.getattr("name")?.extract::<String>()?))
    } else {
        let found = value.get_type().name()?;
        let message = format!("a feature's value is a str, a set, a dict or Shared, not {found}");
        Err(PyTypeError::new_err(message))
    }
}
