//! Utool's error codes, which are exit statuses and stand in the server's `error` element.

use crate::ask::Unanswered;
use crate::{Error, ErrorKind, Setting};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    Io = 128,
    /// Also a limit on what a client may send, or on the number of clients.
    Network = 129,
    NoSuchCommand = 141,
    NoInput = 150,
    NoInputCodec = 151,
    NoSuchInputCodec = 152,
    /// Utool's "solver not applicable". It has no code for a limit, so this stands for one too.
    NotSolved = 153,
    NoOutputCodec = 160,
    NoSuchOutputCodec = 161,
    OneGraphOnly = 162,
    Rules = 170,
    /// A codec adds a number of its own to this for input that it can parse but not accept.
    Parse = 192,
    Inexpressible = 225,
}

/// Why there is no answer.
#[derive(Clone, Debug)]
pub(crate) struct Failure {
    pub code: u8,
    pub message: String,
}

impl Failure {
    pub(crate) fn new(code: Code, message: impl Into<String>) -> Self {
        Self { code: code as u8, message: message.into() }
    }

    /// Input that is well formed, but has the flaw to which its codec gives this number.
    pub(super) fn malformed(flaw: u8, message: String) -> Self {
        Self { code: Code::Parse as u8 + flaw, message }
    }

    /// An error of the library. It gets `code` unless it is about a file or a limit.
    pub(crate) fn of(error: &Error, code: Code) -> Self {
        let code = match error.kind() {
            ErrorKind::Io if code != Code::Rules => Code::Io,
            ErrorKind::Limit => Code::NotSolved,
            _ => code,
        };
        let place = error.place().map_or(String::new(), |place| {
            let file = place.file.as_ref().map_or(String::new(), |file| format!("{file}: "));
            format!("{file}line {}, column {}: ", place.line, place.column)
        });
        Self::new(code, place + &error.message_with(flag))
    }
}

/// What the solver refuses, and what stops it.
impl<E: Into<Unanswered>> From<E> for Failure {
    fn from(why: E) -> Self {
        match why.into() {
            Unanswered::Refused(error) => Self::of(&error, Code::NotSolved),
            Unanswered::Stopped(stop) => {
                let advice = stop.setting().map(|own| format!("; raise it with {}", flag(own)));
                Self::new(Code::NotSolved, format!("{stop}{}", advice.unwrap_or_default()))
            }
        }
    }
}

/// The flag of the command that sets `setting`.
pub(crate) fn flag(setting: Setting) -> String {
    format!("--{}", setting.name().replace('_', "-"))
}
