//! Formats that users of grammars have, and that domset does not read. An error names them.

use super::source::{is_space, unsupported};
use crate::error::Error;

#[derive(Clone, Copy)]
pub(super) enum Foreign {
    IndexedMrs,
    Rmrs,
    Eds,
    Amr,
    /// Any other graph in the JSON of the shared tasks on Meaning Representation Parsing.
    Mrp,
    Nltk,
    UsrLists,
}

const NO_SCOPE: &str = "it has no scope constraints; parse the sentence to an MRS or a DMRS";

const AS_ONE_FORMULA: &str = "write it in the Prolog of Blackburn and Bos (2005), as in \
                              `some(H,some(L,and(hole(H),and(pred1(L,dive,X),leq(L,H)))))`";

impl Foreign {
    /// The format of a text that starts with `head`, if it is one of these.
    pub(super) fn of(head: &str) -> Option<Self> {
        let has = |words: &[&str]| words.iter().any(|word| head.contains(word));
        if starts_indexed(head) {
            Some(Self::IndexedMrs)
        } else if starts_eds(head) {
            Some(Self::Eds)
        } else if head.starts_with('<') && has(&["<rmrs"]) || starts_compact_rmrs(head) {
            Some(Self::Rmrs)
        } else if starts_usr(head) {
            Some(Self::UsrLists)
        } else {
            let openings = ["exists", "(", "\\", "HOLE(", "LABEL("];
            let is_formula = openings.iter().any(|opening| head.starts_with(opening));
            (is_formula && has(&["HOLE(", "LABEL(", "LEQ("])).then_some(Self::Nltk)
        }
    }

    /// The refusal, with a way to get a format that is read.
    pub(super) fn error(self) -> Error {
        let (name, advice) = match self {
            Self::IndexedMrs => (
                "Indexed MRS",
                "its arguments have no roles; have the grammar write SimpleMRS, or use PyDelphin's \
                 `delphin convert` with the grammar's SEM-I",
            ),
            Self::Rmrs => ("RMRS", "have the parser write SimpleMRS, MRX or DMRS instead"),
            Self::Eds => ("EDS", "it says nothing of scope; use the MRS or DMRS of the same parse"),
            Self::Amr => ("AMR", NO_SCOPE),
            Self::Mrp => ("a graph in the JSON of the MRP shared tasks", NO_SCOPE),
            Self::Nltk => ("NLTK's notation for Hole Semantics", AS_ONE_FORMULA),
            Self::UsrLists => {
                ("the early notation for Hole Semantics, `usr` with three lists", AS_ONE_FORMULA)
            }
        };
        unsupported(format!("this is {name}, which domset does not read: {advice}"))
    }
}

/// What follows `sign` and any white space before it.
fn after_sign(text: &str, sign: char) -> Option<&str> {
    text.trim_start_matches(is_space).strip_prefix(sign)
}

/// What follows a name that ends in a digit, such as `h0` or `_1`.
fn after_variable(text: &str) -> Option<&str> {
    let text = text.trim_start_matches(is_space);
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '_');
    text[..text.len() - rest.len()].ends_with(|c: char| c.is_ascii_digit()).then_some(rest)
}

/// `usr([`, perhaps after its number.
pub(super) fn starts_usr(text: &str) -> bool {
    let text = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || is_space(c));
    let arguments = text.strip_prefix("usr").and_then(|rest| after_sign(rest, '('));
    arguments.and_then(|rest| after_sign(rest, '[')).is_some()
}

/// `< h0,`
fn starts_indexed(text: &str) -> bool {
    after_sign(text, '<').and_then(after_variable).and_then(|rest| after_sign(rest, ',')).is_some()
}

/// `{e2:`, or a node where there is no top; perhaps after an identifier such as `#7`.
fn starts_eds(text: &str) -> bool {
    let text = text.strip_prefix('#').map_or(text, |id| id.trim_start_matches(|c| !is_space(c)));
    after_sign(text, '{').is_some_and(|graph| {
        let graph = graph.trim_start_matches(is_space).trim_start_matches('|');
        let has_node = after_variable(graph).and_then(|rest| after_sign(rest, ':')).is_some();
        has_node || graph.starts_with(':') || graph.starts_with("(fragmented)")
    })
}

/// The top alone on a line, and then a predication such as `_hail_v(h3,`.
fn starts_compact_rmrs(text: &str) -> bool {
    let next =
        after_variable(text).and_then(|rest| rest.trim_start_matches(' ').strip_prefix('\n'));
    let label = next.and_then(|rest| after_variable(rest.lines().next()?.split_once('(')?.1));
    text.starts_with('h') && label.is_some_and(|rest| rest.starts_with(','))
}
