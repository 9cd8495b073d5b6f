//! Errors and warnings, each with all the places that took part in it.

use std::fmt::{self, Write};

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::error::{Error, ErrorKind, Place, Setting};

/// Whether a [`Diagnostic`] prevents a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// It says why something is as it is.
    Note,
    /// The grammar is compiled all the same.
    Warning,
    /// The grammar is not compiled.
    Error,
}

/// What is wrong with a metagrammar, and where. It is displayed with the lines that it is about.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    severity: Severity,
    code: &'static str,
    /// The message and the main place.
    error: Error,
    included_from: Vec<Place>,
    notes: Vec<(Place, String)>,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        }
    }
}

impl Diagnostic {
    /// One that has no place yet.
    pub(crate) fn new(severity: Severity, code: &'static str, message: impl Into<String>) -> Self {
        Self::of(severity, code, Error::new(ErrorKind::Syntax, message.into()))
    }

    pub(crate) fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// One with the message, the kind and any place of `error`.
    pub(crate) fn of(severity: Severity, code: &'static str, error: Error) -> Self {
        Self { severity, code, error, included_from: Vec::new(), notes: Vec::new() }
    }

    pub(super) fn placed(self, place: Place, included_from: Vec<Place>) -> Self {
        Self { error: self.error.at(place), included_from, ..self }
    }

    /// Adds a further place, and what it has to do with the matter.
    pub(crate) fn note(&mut self, place: Place, text: impl Into<String>) -> &mut Self {
        self.notes.push((place, text.into()));
        self
    }

    /// Whether it prevents a result.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// The kind of flaw, such as `syntax` or `undeclared`.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The flaw in words, without its places.
    pub fn message(&self) -> &str {
        self.error.message()
    }

    /// The main place.
    pub fn place(&self) -> Option<&Place> {
        self.error.place()
    }

    /// The `include` lines that led to the main place, the innermost first.
    pub fn included_from(&self) -> &[Place] {
        &self.included_from
    }

    /// The further places, each with what it has to do with the matter.
    pub fn notes(&self) -> &[(Place, String)] {
        &self.notes
    }

    /// The message and the main place as an error, which also tells if a limit was passed.
    pub fn as_error(&self) -> &Error {
        &self.error
    }

    /// What is displayed, for the users of a front end that has its own name for each setting.
    pub fn text_with(&self, name: impl Fn(Setting) -> String) -> String {
        let mut text = String::new();
        let mut line = |place: Option<&Place>, severity: Severity, message: &str| {
            let head = format!("{}{}: {message}", Prefix(place), severity.name());
            text.extend(head.chars().map(|c| if c.is_control() { ' ' } else { c }));
            let _ = write!(text, "\n{}", place.map(Place::with_caret).unwrap_or_default());
        };
        let mut message = self.error.message_with(name);
        if self.severity == Severity::Warning {
            let _ = write!(message, " [{}]", self.code);
        }
        line(self.place(), self.severity, &message);
        for place in &self.included_from {
            let bare = Place { excerpt: String::new(), ..place.clone() };
            line(Some(&bare), Severity::Note, "included from here");
        }
        self.notes.iter().for_each(|(place, note)| line(Some(place), Severity::Note, note));
        text.truncate(text.trim_end().len());
        text
    }
}

/// `grammar.mg:3:14: `
struct Prefix<'a>(Option<&'a Place>);

impl fmt::Display for Prefix<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(place) = self.0 else { return Ok(()) };
        place.file.iter().try_for_each(|file| write!(f, "{file}:"))?;
        write!(f, "{}:{}: ", place.line, place.column)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text_with(|setting| setting.to_string()))
    }
}

impl std::error::Error for Diagnostic {}

#[derive(serde::Serialize)]
struct Located<'a> {
    file: Option<&'a str>,
    line: usize,
    column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<&'a str>,
}

impl<'a> Located<'a> {
    fn new(place: &'a Place, message: Option<&'a str>) -> Self {
        Self { file: place.file.as_deref(), line: place.line, column: place.column, message }
    }
}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("type", self.severity.name())?;
        map.serialize_entry("code", self.code)?;
        map.serialize_entry("message", self.message())?;
        if let Some(place) = self.place() {
            map.serialize_entry("file", &place.file)?;
            map.serialize_entry("line", &place.line)?;
            map.serialize_entry("column", &place.column)?;
        }
        let includes = self.included_from.iter().map(|place| Located::new(place, None));
        map.serialize_entry("included_from", &Vec::from_iter(includes))?;
        let notes = self.notes.iter().map(|(place, note)| Located::new(place, Some(note)));
        map.serialize_entry("notes", &Vec::from_iter(notes))?;
        map.end()
    }
}
