//! Errors at an offset in some text, before they are given a line and a column.

use std::fmt;

use super::nest::is_nest;
use crate::error::{Error, ErrorKind, Limit, Unsupported};
use crate::format::limits::{Limits, past_limit};

/// What a parser reports. [`Source::locate`](super::Source::locate) gives it its place.
#[derive(Debug)]
pub(crate) struct Fault {
    /// In bytes, from the start of the text that the parser was given.
    pub offset: usize,
    pub error: Error,
    /// Whether the text ran out, so that more of it might cure the fault.
    pub wants_more: bool,
}

impl Fault {
    pub(crate) fn new(offset: usize, error: Error) -> Self {
        Self { offset, error, wants_more: false }
    }

    pub(crate) fn syntax(offset: usize, message: impl Into<String>) -> Self {
        Self::new(offset, Error::new(ErrorKind::Syntax, message.into()))
    }

    /// The fault of finding `found` where `what` should stand.
    pub(crate) fn expected(offset: usize, what: &str, found: &str) -> Self {
        Self::syntax(offset, format!("expected {what}, found {}", Quoted(found)))
    }

    /// The fault that the line ends where `what` should stand.
    pub(crate) fn line_ends(offset: usize, what: &str) -> Self {
        Self::syntax(offset, format!("expected {what}, found the end of the line"))
    }

    /// A fault of syntax that consists in passing a limit which the syntax itself sets.
    pub(crate) fn past(offset: usize, limit: Limit, message: String) -> Self {
        Self::new(offset, Error::new(ErrorKind::Syntax, message).with_limit(limit))
    }

    /// The error, with a remark if `text` is a nest of brackets. A syntax of fixed depth rejects the
    /// third or fourth bracket as unexpected, which alone would hide the real cause.
    pub(super) fn blaming_depth(self, text: &str) -> Error {
        let is_deep = [0, self.offset].iter().any(|&start| is_nest(&text.as_bytes()[start..]));
        if !is_deep || self.error.kind() != ErrorKind::Syntax || self.error.limit().is_some() {
            return self.error;
        }
        let message = self.error.message();
        let message = format!("{message}; the nesting is past the limit of this syntax");
        Error::new(ErrorKind::Syntax, message).with_limit(Limit::SyntaxDepth)
    }

    /// Refuses `depth` open brackets if that is past the limit.
    pub(crate) fn check_nesting(offset: usize, depth: usize, limits: &Limits) -> Result<(), Self> {
        if depth <= limits.nesting {
            return Ok(());
        }
        Err(Self::new(offset, past_limit(Limit::Nesting, limits.nesting, "levels of nesting")))
    }
}

/// The error that a format is not read or written, or cannot express something.
pub(crate) fn unsupported(message: impl Into<String>) -> Error {
    Error::cannot(Unsupported::Format, message.into())
}

/// Shows a piece of input in a message: in backticks, short, and without control characters.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut chars, mut shown) = (self.0.chars(), 0);
        f.write_str("`")?;
        while shown < 40
            && let Some(c) = chars.next()
        {
            if c.is_control() {
                write!(f, "{}", c.escape_debug())?;
                shown += c.escape_debug().len();
            } else {
                write!(f, "{c}")?;
                shown += 1;
            }
        }
        f.write_str(if chars.next().is_some() { "…`" } else { "`" })
    }
}
