//! The one error type of the library.
//!
//! An error is data: its [`ErrorKind`], the [`Limit`] that was passed or what is [`Unsupported`],
//! and its [`Place`]. Its message is for people, and no code looks into it.

mod cause;
mod setting;
mod warning;

use std::fmt;

pub use self::cause::{Limit, Unsupported};
pub(crate) use self::setting::Message;
pub use self::setting::Setting;
pub use self::warning::Warning;

/// What went wrong, and where in the input if it has a place.
///
/// ```
/// use domset::{Limit, Problem, Solver};
///
/// let problem: Problem = "x <* y".parse()?;
/// let error = Solver::new().max_variables(1).count(&problem).unwrap_err();
/// assert_eq!(error.limit(), Some(Limit::Variables));
/// let message = error.message_with(|setting| setting.name().to_uppercase());
/// assert_eq!(message, "2 variables are past the limit of 1; raise it with MAX_VARIABLES");
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    limit: Option<Limit>,
    unsupported: Option<Unsupported>,
    message: Message,
    /// The message, with each setting by its name in Rust.
    text: String,
    place: Option<Place>,
}

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not well formed.
    Syntax,
    /// A file could not be read or written.
    Io,
    /// The engine, format or operation cannot take this input; [`Error::unsupported`] says why.
    Unsupported,
    /// The input is past a size limit, which [`Error::limit`] names.
    Limit,
}

/// A position in an input.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The name of the input, if it has one.
    pub file: Option<String>,
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// The line itself, or a short part of it around the position.
    pub excerpt: String,
    /// How many characters of the excerpt stand before the position.
    pub excerpt_offset: usize,
}

#[cfg(any(feature = "cli", feature = "metagrammar"))]
impl Place {
    /// Two lines: the excerpt, and a caret under the position. Nothing if there is no excerpt.
    pub(crate) fn with_caret(&self) -> String {
        if self.excerpt.is_empty() {
            return String::new();
        }
        let excerpt = self.excerpt.replace(char::is_control, " ");
        let before: String = excerpt.chars().take(self.excerpt_offset).collect();
        let indent = " ".repeat(unicode_width::UnicodeWidthStr::width(&*before));
        let margin = " ".repeat(self.line.to_string().len());
        format!("  {} | {excerpt}\n  {margin} | {indent}^\n", self.line)
    }
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<Message>) -> Self {
        let message = message.into();
        let text = message.spelled(|setting| setting.to_string());
        Self(Box::new(Details { kind, limit: None, unsupported: None, message, text, place: None }))
    }

    /// The refusal of an input that is past `limit`. If a setting raises it, the message says so.
    pub(crate) fn past(limit: Limit, message: impl Into<Message>) -> Self {
        let message = match limit.setting() {
            Some(setting) => message.into() + "; raise it with " + setting,
            None => message.into(),
        };
        Self::new(ErrorKind::Limit, message).with_limit(limit)
    }

    /// The refusal of what is not supported.
    pub(crate) fn cannot(what: Unsupported, message: impl Into<Message>) -> Self {
        let mut error = Self::new(ErrorKind::Unsupported, message);
        error.0.unsupported = Some(what);
        error
    }

    pub(crate) fn with_limit(mut self, limit: Limit) -> Self {
        self.0.limit = Some(limit);
        self
    }

    /// The same, in the input of this name if its place names none.
    #[cfg(feature = "cli")]
    pub(crate) fn in_file(mut self, file: &str) -> Self {
        if let Some(place) = &mut self.0.place {
            place.file.get_or_insert_with(|| file.into());
        }
        self
    }

    pub(crate) fn at(mut self, place: Place) -> Self {
        self.0.place = Some(place);
        self
    }

    /// The message, with each setting as a value.
    pub(crate) fn pieces(&self) -> &Message {
        &self.0.message
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The limit that was passed. An error of syntax has one if the syntax itself sets the limit.
    pub fn limit(&self) -> Option<Limit> {
        self.0.limit
    }

    /// What is not supported, if the kind is [`ErrorKind::Unsupported`].
    pub fn unsupported(&self) -> Option<Unsupported> {
        self.0.unsupported
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.text
    }

    /// The message for the users of a front end, which has its own name for each setting.
    pub fn message_with(&self, name: impl Fn(Setting) -> String) -> String {
        self.0.message.spelled(name)
    }

    /// Where it went wrong.
    pub fn place(&self) -> Option<&Place> {
        self.0.place.as_ref()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.place() {
            if let Some(file) = &place.file {
                write!(f, "{file}:")?;
            }
            write!(f, "{}:{}: ", place.line, place.column)?;
        }
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
