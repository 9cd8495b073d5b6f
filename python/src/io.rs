//! The library's reader and writer, for `domset/_files.py`.

use std::io::{self, Cursor, Read};
use std::path::PathBuf;
use std::sync::Mutex;

use domset::Solver;
use domset::ask::Unanswered;
use domset::format::{self, Content, Format, Limits};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyString, PyTuple};

use crate::error::OrRaise;
use crate::features::Script;
use crate::forms::lock;
use crate::interrupt::{detached, on_signal, raise_later};
use crate::item::Item;
use crate::mrs::Mrs;
use crate::problem::Problem;
use crate::solver::duration;

/// Iterates over items. After an exception it goes on with the next.
#[pyclass(module = "domset._native", frozen)]
pub struct Reader(pub Mutex<format::Reader>);

/// What a reader reads.
#[derive(FromPyObject)]
enum Input<'py> {
    Text(Bound<'py, PyString>),
    Path(PathBuf),
    /// A function that returns the next bytes, and none at the end.
    Chunks(Bound<'py, PyAny>),
}

struct Chunks {
    next: Py<PyAny>,
    chunk: Cursor<Vec<u8>>,
}

impl Read for Chunks {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.chunk.position() == self.chunk.get_ref().len() as u64 {
            let chunk = Python::attach(|py| self.next.call0(py)?.extract::<Vec<u8>>(py));
            let chunk = chunk.map_err(raise_later).map_err(|()| io::Error::other("an exception"));
            self.chunk = Cursor::new(chunk?);
        }
        self.chunk.read(buffer)
    }
}

pub fn limits(given: &Bound<'_, PyDict>) -> PyResult<Limits> {
    let mut limits = Limits::default();
    for (name, value) in given.iter().filter(|(_, value)| !value.is_none()) {
        let size = || value.extract::<usize>();
        match name.extract()? {
            "timeout" => limits.timeout = Some(duration(value.extract()?)?),
            "max_variables" => (limits.variables, limits.feature_variables) = (size()?, size()?),
            "max_literals" => limits.literals = size()?,
            "max_nesting" => limits.nesting = size()?,
            "max_line" => limits.line = size()?,
            "max_decompressed" => limits.decompressed = Some(size()? as u64),
            "max_memory" => limits.memory = Some(size()?),
            name => {
                return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'")));
            }
        }
    }
    Ok(limits)
}

#[pymethods]
impl Reader {
    #[new]
    fn new(
        input: Input<'_>,
        name: Option<&str>,
        format: Option<&str>,
        fallback: &str,
        limits: Bound<'_, PyDict>,
    ) -> PyResult<Self> {
        let reader = match input {
            Input::Text(text) => format::Reader::from_text(text.to_str()?),
            Input::Path(path) => format::Reader::open(path).or_raise()?,
            Input::Chunks(next) => {
                format::Reader::new(Chunks { next: next.unbind(), chunk: Cursor::default() })
            }
        };
        let reader = reader.fallback(fallback.parse().or_raise()?).limits(self::limits(&limits)?);
        let format = format.map(str::parse).transpose().or_raise()?;
        let reader = format.into_iter().fold(reader, format::Reader::format);
        Ok(Self(Mutex::new(name.into_iter().fold(reader, format::Reader::name))))
    }

    /// Reads what follows as the conclusions of `entails`.
    fn take_conclusions(&self) {
        let mut reader = lock(&self.0);
        *reader = std::mem::replace(&mut *reader, format::Reader::from_text("")).conclusions();
    }

    fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __next__<'py>(&self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (item, id, sentence) = detached(py, || {
            let mut reader = lock(&self.0);
            let item = reader.next().transpose();
            let id = reader.last_id().filter(|_| item.is_err()).map(String::from);
            (item, id, reader.failed_sentence().map(String::from))
        })?;
        let item = item.or_raise().or_else(|error| {
            error.value(py).setattr("id", id)?;
            error.value(py).setattr("sentence", sentence)?;
            Err(error)
        })?;
        let wrap = |item: format::Item| match item.content {
            Content::Problem(_) => Item::wrap(py, Problem, item),
            Content::Mrs(_) => Item::wrap(py, Mrs, item),
            _ => Item::wrap(py, Script, item),
        };
        item.map(wrap).transpose()
    }
}

/// Turns items into the pieces of one document.
#[pyclass(module = "domset._native")]
pub struct Writer(Option<format::Writer<Vec<u8>>>, Format);

fn finished() -> PyErr {
    PyValueError::new_err("the document is finished")
}

#[pymethods]
impl Writer {
    /// Without a `format`, the extension of `path` tells it.
    #[new]
    fn new(format: Option<&str>, path: Option<PathBuf>) -> PyResult<Self> {
        let format = format.map(str::parse).transpose().or_raise()?;
        let format = format.or_else(|| Format::of_path(path?));
        let format = format.ok_or_else(|| PyValueError::new_err("name the format to write"))?;
        Ok(Self(Some(format::Writer::new(Vec::new(), format).or_raise()?), format))
    }

    /// The next piece, and the flaws of the item's text with whatever the format could not keep.
    /// The limits are for an MRS that has to become a graph.
    #[pyo3(signature = (item, timeout = None, max_memory = None))]
    fn write<'py>(
        &mut self,
        item: PyRef<'py, Item>,
        timeout: Option<f64>,
        max_memory: Option<usize>,
    ) -> PyResult<(Bound<'py, PyBytes>, Bound<'py, PyTuple>)> {
        let writer = self.0.as_mut().ok_or_else(finished)?;
        let solver = max_memory.into_iter().fold(Solver::new(), Solver::max_memory);
        let solver = timeout.map(duration).transpose()?.into_iter().fold(solver, Solver::timeout);
        let (solver, own, format) = (solver.cancel(on_signal()), &item.item, self.1);
        let warnings = detached(item.py(), || -> Result<_, Unanswered> {
            Ok(writer.write(&*solver.writable(own, format)??)?)
        })?
        .or_raise()?;
        let piece = PyBytes::new(item.py(), &std::mem::take(writer.get_mut()));
        Ok((piece, item.flaws_with(item.py(), &warnings)?))
    }

    /// The last piece.
    fn finish(&mut self) -> PyResult<Vec<u8>> {
        self.0.take().ok_or_else(finished)?.finish().or_raise()
    }
}
