//! The compiler of metagrammars. `domset/metagrammar.py` makes objects of the tuples that it gives.

use std::collections::HashSet;
use std::io;
use std::path::PathBuf;
use std::sync::Mutex;

use domset::metagrammar::{
    self as library, Diagnostic, Event, Halt, Loader, Metagrammar, Output, Severity, Typing,
};
use domset::{ErrorKind, Solver, Stop};
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict};

use crate::entry::Entry;
use crate::error::{LimitError, OrRaise, TimeLimitError, exception};
use crate::forms::lock;
use crate::interrupt::{detached, on_signal, raise_later};
use crate::source::Source;

pyo3::import_exception!(domset.metagrammar, MetagrammarError);

/// Severity, code, message, file, line, column, and the whole as text.
type Told =
    (&'static str, &'static str, String, Option<String>, Option<usize>, Option<usize>, String);

/// A metagrammar with the options for compiling it.
#[pyclass(module = "domset._native", frozen)]
pub struct Compiler {
    grammar: Metagrammar,
    compiler: library::Compiler,
}

/// The entries of a grammar, each found when it is asked for.
#[pyclass(module = "domset._native", frozen)]
pub struct Entries(Mutex<(library::Entries, usize)>);

#[pymethods]
impl Compiler {
    #[new]
    fn new(
        source: Source,
        solving: (String, usize, Option<u64>),
        limits: &Bound<'_, PyDict>,
        families: Option<Vec<String>>,
        checks: (bool, bool),
        sizes: (Option<u64>, Option<u64>),
        resource: Option<&str>,
    ) -> PyResult<Self> {
        let ((is_strict, is_unique), (entries, derivations)) = (checks, sizes);
        let (py, limits, (engine, threads, limit)) =
            (limits.py(), crate::io::limits(limits)?, solving);
        let solver = Solver::new().engine(engine.parse().or_raise()?).threads(threads);
        let solver = solver.max_variables(limits.variables).cancel(on_signal());
        let solver = limits.timeout.into_iter().fold(solver, Solver::timeout);
        let solver = limits.memory.into_iter().fold(solver, Solver::max_memory);
        let solver = limit.into_iter().fold(solver, Solver::limit);
        let loader = Loader::new().limits(limits);
        let loader = loader.typing(if is_strict { Typing::Strict } else { Typing::Warn });
        let loader = resource
            .map(str::parse)
            .transpose()
            .or_raise()?
            .into_iter()
            .fold(loader, Loader::resource);
        let read = detached(py, || match &source {
            Source::Text(text) => loader.parse(text),
            Source::File(path) => loader.open(path),
        })?;
        let grammar = read.map_err(|all| {
            let first = all.iter().find(|own| own.severity() == Severity::Error);
            match first.map(Diagnostic::as_error).filter(|error| error.kind() != ErrorKind::Syntax)
            {
                Some(error) => exception(error),
                None => MetagrammarError::new_err((told(&all),)),
            }
        })?;
        let compiler = library::Compiler::new(&grammar).solver(solver).unique(is_unique);
        let compiler = entries.into_iter().fold(compiler, library::Compiler::max_entries);
        let compiler = derivations.into_iter().fold(compiler, library::Compiler::max_derivations);
        let compiler = families.into_iter().try_fold(compiler, library::Compiler::families);
        Ok(Self { grammar, compiler: compiler.map_err(halted)? })
    }

    /// The name of XMG's compiler, the families, the files and the warnings.
    fn outline(&self) -> (&'static str, Vec<&str>, Vec<PathBuf>, Vec<Told>) {
        let files: HashSet<PathBuf> = self.grammar.files().map(PathBuf::from).collect();
        let families = self.compiler.family_names().collect();
        (
            self.grammar.resource().name(),
            families,
            files.into_iter().collect(),
            told(self.grammar.warnings()),
        )
    }

    fn entries(&self) -> Entries {
        Entries(Mutex::new((self.compiler.entries(), 0)))
    }

    /// Gives `write` the bytes of a `format`. Returns the size of each family, and the warnings.
    fn write(
        &self,
        py: Python<'_>,
        format: &str,
        title: &str,
        write: Py<PyAny>,
    ) -> PyResult<(Vec<Size>, Vec<Told>)> {
        let (mut sizes, mut warnings, compiler) = (Vec::new(), Vec::new(), &self.compiler);
        let done = detached(py, || {
            let out = &mut io::BufWriter::with_capacity(1 << 20, Callback(write));
            let observe = &mut |event| match event {
                Event::Family(own) => sizes.push((own.name, own.descriptions, own.entries)),
                Event::Warning(warning) => warnings.push(warning),
                _ => {}
            };
            let done = match format {
                "xml" => compiler.write(Output::Xml, out, observe),
                "dom" => compiler.write(Output::Dom, out, observe),
                "nothing" => compiler.write(Output::Nothing, out, observe),
                "html" => compiler.page(title, out, observe),
                "hierarchy" => compiler.write_hierarchy(out),
                "svg" => compiler
                    .picture(observe)
                    .and_then(|own| Ok(io::Write::write_all(out, own.svg().as_bytes())?)),
                _ => return None,
            };
            Some(done.and_then(|()| Ok(io::Write::flush(out)?)))
        })?;
        let unknown =
            || PyValueError::new_err("the format must be xml, dom, svg, html or hierarchy");
        done.ok_or_else(unknown)?.map_err(halted)?;
        Ok((sizes, told(&warnings)))
    }

    /// The explanation as text, its six counts, and its causes.
    fn explain(&self, py: Python<'_>, name: &str) -> PyResult<(String, [u64; 6], Vec<Cause>)> {
        let found = detached(py, || self.compiler.explain(name))?.map_err(halted)?;
        let counts = [
            found.derivations,
            found.unification,
            found.mutex,
            found.solver,
            found.descriptions,
            found.entries,
        ];
        let text = found.to_string();
        let causes = found.causes.into_iter().map(|cause| {
            let lines =
                cause.lines.into_iter().map(|own| (own.file, own.line, own.class, own.text));
            (
                format!("{:?}", cause.stage).to_lowercase(),
                cause.count,
                cause.message,
                cause.classes,
                lines.collect(),
            )
        });
        Ok((text, counts, causes.collect()))
    }

    fn check_against(&self, py: Python<'_>, others: Vec<Py<Self>>) -> PyResult<Vec<Told>> {
        let others = Vec::from_iter(others.iter().map(|other| other.get().grammar.clone()));
        Ok(told(&detached(py, || self.compiler.check_against(&others))?.map_err(halted)?))
    }
}

type Size = (String, u64, u64);
type Cause =
    (String, u64, String, Vec<String>, Vec<(Option<String>, usize, Option<String>, String)>);

#[pymethods]
impl Entries {
    /// The next entry, if there is one, and the warnings that came before it.
    fn advance(&self, py: Python<'_>) -> PyResult<(Option<Entry>, Vec<Told>)> {
        let (entry, warnings) = detached(py, || {
            let (entries, seen) = &mut *lock(&self.0);
            let entry = entries.next();
            let first = std::mem::replace(seen, entries.warnings().len());
            (entry, told(&entries.warnings()[first..]))
        })?;
        Ok((entry.transpose().map_err(halted)?.map(Entry), warnings))
    }
}

/// Hands bytes to a function of Python. What that raises ends the surrounding `detached`.
struct Callback(Py<PyAny>);

impl io::Write for Callback {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let called = Python::attach(|py| self.0.call1(py, (PyBytes::new(py, bytes),)).map(drop));
        called.map(|()| bytes.len()).map_err(|error| {
            raise_later(error);
            io::ErrorKind::Other.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn told(diagnostics: &[Diagnostic]) -> Vec<Told> {
    let one = |own: &Diagnostic| {
        let (place, text) = (own.place(), own.text_with(|setting| format!("{}=", setting.name())));
        let (file, line, column) = (
            place.and_then(|at| at.file.clone()),
            place.map(|at| at.line),
            place.map(|at| at.column),
        );
        (own.severity().name(), own.code(), own.message().into(), file, line, column, text)
    };
    diagnostics.iter().map(one).collect()
}

fn halted(halt: Halt) -> PyErr {
    let raise =
        |keyword: &str| LimitError::new_err(format!("{halt}; raise the limit with {keyword}="));
    match &halt {
        Halt::Stopped { stop: Stop::Timeout, .. } | Halt::Hierarchy(Stop::Timeout) => {
            TimeLimitError::new_err(halt.to_string())
        }
        Halt::Stopped { stop: Stop::Memory, .. } => raise("max_memory"),
        Halt::Entries { .. } | Halt::Types { .. } => raise("max_entries"),
        Halt::Derivations { .. } => raise("max_derivations"),
        Halt::Refused { error, .. } | Halt::Unsupported(error) => exception(error),
        Halt::NoClass(message) => PyKeyError::new_err(message.clone()),
        _ => LimitError::new_err(halt.to_string()),
    }
}
