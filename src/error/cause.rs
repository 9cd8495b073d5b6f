//! What an error is about, for a program to match on.

use super::setting::Setting;

/// The limit that an input has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Limit {
    /// Variables in a tree description.
    Variables,
    /// Variables in a feature problem.
    FeatureVariables,
    /// Literals in a problem.
    Literals,
    /// Brackets or elements that are open at once.
    Nesting,
    /// Bytes in one line, or in one piece that must be read whole.
    Line,
    /// Bytes that a gzip file expands to.
    Decompressed,
    /// The memory that solving would take.
    Memory,
    /// The depth of a syntax that is not recursive, such as MRX.
    SyntaxDepth,
    /// XML entities that a document declares itself, none of which is expanded.
    Entities,
    /// The variables that one engine can number.
    EngineCapacity,
    /// The size of a picture or a page.
    Picture,
    /// The time that a comparison gives its slowest engine when no timeout is set.
    Patience,
    /// The time for reading one tree description.
    Time,
}

impl Limit {
    /// The setting that raises the limit; `None` if it is fixed.
    pub fn setting(self) -> Option<Setting> {
        match self {
            Self::Variables => Some(Setting::MaxVariables),
            Self::FeatureVariables => Some(Setting::MaxFeatureVariables),
            Self::Literals => Some(Setting::MaxLiterals),
            Self::Nesting => Some(Setting::MaxNesting),
            Self::Line => Some(Setting::MaxLine),
            Self::Decompressed => Some(Setting::MaxDecompressed),
            Self::Memory => Some(Setting::MaxMemory),
            Self::Time => Some(Setting::Timeout),
            Self::SyntaxDepth
            | Self::Entities
            | Self::EngineCapacity
            | Self::Picture
            | Self::Patience => None,
        }
    }
}

/// What was asked for and cannot be done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub enum Unsupported {
    /// The chosen engine cannot take this input or these settings; another engine can.
    Engine,
    /// The engine or the question does not take parallelism constraints.
    Parallelism,
    /// A dominance graph is needed, and the input is none. An MRS is one if it is a net.
    NotAGraph,
    /// The question is about another kind of input, such as a feature problem.
    Content,
    /// The format cannot be read or written at all, or cannot express this input.
    Format,
    /// A rule is well formed, but is no swap of two operators, or contradicts another.
    Rule,
    /// A name stands for no engine, format, notation, variable or node.
    UnknownName,
    /// An argument is out of range, or does not go with another.
    Argument,
    /// A fault in domset itself.
    Internal,
}
