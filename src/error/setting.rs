//! Settings that a message can mention.
//!
//! One setting has a name in each front end: `Solver::max_memory` in Rust, a flag in the command, a
//! keyword in Python. So a [`Message`] keeps the setting as a value, and whoever shows the message
//! spells it.

use std::fmt;
use std::ops::Add;

/// An option of a [`Solver`](crate::Solver) or a field of [`Limits`](crate::format::Limits).
/// It displays as its name in Rust.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Setting {
    /// How many forms are wanted.
    Limit,
    /// The time for one problem.
    Timeout,
    /// The memory for one problem.
    MaxMemory,
    /// The local variables that parallelism may add.
    MaxLocals,
    /// The variables of a tree description.
    MaxVariables,
    /// The variables of a feature problem.
    MaxFeatureVariables,
    /// The literals of a problem.
    MaxLiterals,
    /// The depth of brackets.
    MaxNesting,
    /// The bytes of a line.
    MaxLine,
    /// The bytes that a gzip file may expand to.
    MaxDecompressed,
    /// Whether every pair of variables is decided.
    Explicit,
    /// Whether equivalent readings are left out.
    Reduce,
    /// Whether only the weakest readings are kept.
    Weakest,
    /// The conditions that are added to each problem.
    Where,
}

impl Setting {
    /// A name from which a front end can make its own, such as `max_memory`.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Limit => ("limit", "Solver::limit"),
            Self::Timeout => ("timeout", "Solver::timeout"),
            Self::MaxMemory => ("max_memory", "Solver::max_memory"),
            Self::MaxLocals => ("max_locals", "Solver::max_locals"),
            Self::MaxVariables => ("max_variables", "Limits::variables and Solver::max_variables"),
            Self::MaxFeatureVariables => ("max_variables", "Limits::feature_variables"),
            Self::MaxLiterals => ("max_literals", "Limits::literals"),
            Self::MaxNesting => ("max_nesting", "Limits::nesting"),
            Self::MaxLine => ("max_line", "Limits::line"),
            Self::MaxDecompressed => ("max_decompressed", "Limits::decompressed"),
            Self::Explicit => ("explicit", "Solver::explicit"),
            Self::Reduce => ("reduce", "Solver::reduce"),
            Self::Weakest => ("weakest", "Solver::weakest"),
            Self::Where => ("where", "Solver::restrict"),
        }
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.names().1)
    }
}

/// Text with settings in it, joined by `+`: `Message::from(Setting::Reduce) + " needs the chart"`.
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Message(Vec<Piece>);

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
enum Piece {
    Text(String),
    Setting(Setting),
}

impl Message {
    pub(super) fn spelled(&self, spell: impl Fn(Setting) -> String) -> String {
        let piece = |piece: &Piece| match piece {
            Piece::Text(text) => text.clone(),
            Piece::Setting(setting) => spell(*setting),
        };
        self.0.iter().map(piece).collect()
    }
}

impl From<String> for Message {
    fn from(text: String) -> Self {
        Self(vec![Piece::Text(text)])
    }
}

impl From<&str> for Message {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl From<Setting> for Message {
    fn from(setting: Setting) -> Self {
        Self(vec![Piece::Setting(setting)])
    }
}

impl<T: Into<Message>> Add<T> for Message {
    type Output = Self;

    fn add(mut self, more: T) -> Self {
        self.0.extend(more.into().0);
        self
    }
}
