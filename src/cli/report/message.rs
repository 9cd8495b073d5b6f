//! Messages for people.

use std::fmt::{self, Display, Write};

use crate::error::Error;
use crate::limits::Stop;
use crate::utool::flag;

/// Shows text from the input on one line, without the characters that steer a terminal.
pub(in crate::cli) struct Plain<T>(pub T);

impl<T: Display> Display for Plain<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .to_string()
            .chars()
            .try_for_each(|c| f.write_char(if c.is_control() { ' ' } else { c }))
    }
}

/// The message of `error`, with each setting named by its flag.
pub(in crate::cli) fn with_flags(error: &Error) -> String {
    error.message_with(flag)
}

/// Why a run stopped, with the flag that would let it go on.
pub(in crate::cli) fn stop_with_flag(stop: Stop) -> String {
    match (stop, stop.setting().map(flag)) {
        (_, None) => stop.to_string(),
        (Stop::Limit | Stop::Timeout, Some(flag)) => format!("{stop} ({flag})"),
        (_, Some(flag)) => format!("{stop}; raise it with {flag}"),
    }
}

/// An error with its place, its line and a caret. One without a place is said to come from `origin`.
pub(in crate::cli) fn describe(error: &Error, origin: Option<&str>) -> String {
    let message = Plain(with_flags(error));
    let Some(place) = error.place() else {
        return format!("{}: error: {message}\n", origin.unwrap_or("domset"));
    };
    let (file, line, column) =
        (place.file.as_deref().unwrap_or("domset"), place.line, place.column);
    format!("{file}:{line}:{column}: error: {message}\n{}", place.with_caret())
}
