//! A name in a condition, as it is written: plain, with wildcards, or as alternatives.

use std::fmt;

use super::Name;

/// What conditions, preferences, patterns and conclusions call some nodes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum NodeName {
    /// A variable, a symbol or a class.
    Plain(String),
    /// `*_q`: symbols, with [`STAR`] for each run of any characters.
    Wildcard(String),
    /// `[_every_q, _all_q]`. None of them has alternatives again.
    Alternatives(Vec<NodeName>),
}

// Unicode keeps these two characters for a program's own use, so they differ from a `*` and a `,`
// that stood in quotes.
pub(crate) const STAR: char = '\u{ffff}';
const END_OF_ALTERNATIVE: char = '\u{fffe}';

impl NodeName {
    /// Its alternatives, or else itself.
    pub(crate) fn choices(&self) -> &[Self] {
        if let Self::Alternatives(choices) = self { choices } else { std::slice::from_ref(self) }
    }

    pub(crate) fn as_plain(&self) -> Option<&str> {
        if let Self::Plain(name) = self { Some(name) } else { None }
    }

    /// The conclusion of an entailment is a problem. There it is the variable of this name.
    pub(crate) fn to_variable(&self) -> String {
        match self {
            Self::Plain(name) | Self::Wildcard(name) => name.clone(),
            Self::Alternatives(choices) => choices
                .iter()
                .map(|own| format!("{}{END_OF_ALTERNATIVE}", own.to_variable()))
                .collect(),
        }
    }

    /// Undoes [`to_variable`](Self::to_variable).
    pub(crate) fn of_variable(name: &str) -> Self {
        if name.contains(END_OF_ALTERNATIVE) {
            Self::Alternatives(
                name.split_terminator(END_OF_ALTERNATIVE).map(Self::of_variable).collect(),
            )
        } else if name.contains(STAR) {
            Self::Wildcard(name.into())
        } else {
            Self::Plain(name.into())
        }
    }
}

/// Whether `text` is `wildcard` with some run of characters for each [`STAR`].
pub(crate) fn fits(wildcard: &str, text: &str) -> bool {
    let mut pieces = wildcard.split(STAR);
    let (first, last) = (pieces.next().unwrap_or(""), pieces.next_back().unwrap_or(""));
    let middle = text.strip_prefix(first).and_then(|rest| rest.strip_suffix(last));
    // Taking each piece as early as it comes leaves the most for the others.
    middle
        .and_then(|rest| pieces.try_fold(rest, |rest, own| Some(rest.split_once(own)?.1)))
        .is_some()
}

impl fmt::Display for NodeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(name) => Name(name).fmt(f),
            Self::Wildcard(wildcard) => {
                let piece =
                    |own: &str| if own.is_empty() { own.into() } else { Name(own).to_string() };
                f.write_str(&Vec::from_iter(wildcard.split(STAR).map(piece)).join("*"))
            }
            Self::Alternatives(choices) => {
                write!(f, "[{}]", Vec::from_iter(choices.iter().map(Self::to_string)).join(", "))
            }
        }
    }
}
