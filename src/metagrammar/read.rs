//! Reads a metagrammar and checks it.

use std::fmt;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use super::diagnostic::{Diagnostic, Severity};
use super::program::Program;
use super::report::Report;
use super::resource::Resource;
use super::syntax::{self, Input};
use super::typing;
use crate::format::Limits;

/// A metagrammar that has been read and found to have no error. A clone is cheap.
#[derive(Clone)]
pub struct Metagrammar {
    pub(super) program: Arc<Program>,
    warnings: Arc<[Diagnostic]>,
}

/// How a [`Metagrammar`] is read.
#[derive(Clone, Debug, Default)]
pub struct Loader {
    limits: Limits,
    typing: Typing,
    resource: Option<Resource>,
}

/// What becomes of a value that does not fit the declarations. They never affect the trees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Typing {
    /// It is not looked for, as under XMG's `--notype`.
    Off,
    /// It gets a warning.
    #[default]
    Warn,
    /// It is an error, as in XMG.
    Strict,
}

/// Why a metagrammar was not read: its errors, with the warnings among them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Metagrammar {
    /// Reads a file and those that it includes. A [`Loader`] has the options.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Diagnostics> {
        Loader::new().open(path)
    }

    /// What it describes.
    pub fn resource(&self) -> Resource {
        self.program.resource
    }

    /// The flaws that were found in reading it.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The files that were read, the main one first.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.program.syntax.sources.names().map(Path::new)
    }
}

impl FromStr for Metagrammar {
    type Err = Diagnostics;

    fn from_str(text: &str) -> Result<Self, Diagnostics> {
        Loader::new().parse(text)
    }
}

impl fmt::Debug for Metagrammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Metagrammar")
            .field("classes", &self.program.syntax.classes.len())
            .finish_non_exhaustive()
    }
}

impl Loader {
    /// One with the default limits, that warns of wrong types.
    pub fn new() -> Self {
        Self::default()
    }

    /// Of these, `line` bounds each file, and `memory` and `timeout` all of them together.
    #[must_use]
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Sets what becomes of a value that does not fit the declarations.
    #[must_use]
    pub fn typing(self, typing: Typing) -> Self {
        Self { typing, ..self }
    }

    /// Says what the metagrammar must describe. Otherwise the dimensions that it uses tell.
    #[must_use]
    pub fn resource(self, resource: Resource) -> Self {
        Self { resource: Some(resource), ..self }
    }

    /// Reads a file. What it includes is looked for beside it, and then in the working directory.
    pub fn open(&self, path: impl AsRef<Path>) -> Result<Metagrammar, Diagnostics> {
        self.load(Input::Path(path.as_ref()))
    }

    /// Reads a text. What it includes is looked for in the working directory.
    pub fn parse(&self, text: &str) -> Result<Metagrammar, Diagnostics> {
        self.load(Input::Text(text))
    }

    /// Reads bytes as if they were the file `name`.
    pub fn read(&self, bytes: impl Read + Send, name: &str) -> Result<Metagrammar, Diagnostics> {
        self.load(Input::Stream(Box::new(bytes), name))
    }

    fn load(&self, input: Input<'_>) -> Result<Metagrammar, Diagnostics> {
        let mut report = Report::within(&self.limits);
        let Some(syntax) = syntax::read(input, &self.limits, &mut report) else {
            return Err(Diagnostics(report.finish()));
        };
        let resource = Resource::of(&syntax, self.resource, &mut report);
        let program = Program::new(syntax, resource, &mut report);
        if self.typing != Typing::Off && !report.has_errors() {
            let severity =
                if self.typing == Typing::Strict { Severity::Error } else { Severity::Warning };
            let order = program.order.iter().map(|&class| class as usize);
            typing::check(&program.syntax, order, severity, &mut report);
        }
        if report.has_errors() {
            return Err(Diagnostics(report.finish()));
        }
        Ok(Metagrammar { program: Arc::new(program), warnings: report.finish().into() })
    }
}

impl std::ops::Deref for Diagnostics {
    type Target = [Diagnostic];

    fn deref(&self) -> &[Diagnostic] {
        &self.0
    }
}

impl fmt::Display for Diagnostics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.iter().map(Diagnostic::to_string)).join("\n"))
    }
}

impl std::error::Error for Diagnostics {}
