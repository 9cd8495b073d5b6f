//! The reason why an MRS has no reading, as a value.

use std::fmt;

use hashbrown::HashSet;

use crate::mrs::Mrs;
use crate::mrs::scope::Handle;

/// Why an MRS has no reading, or a description of a syntax tree none. It displays as its message.
///
/// | code | cause |
/// | --- | --- |
/// | `missing-label` | the right side of a constraint is no label |
/// | `shared-handle` | a handle is an argument of two nodes |
/// | `cycle` | a node would lie below itself |
/// | `too-many-holes`, `too-few-holes` | holes and fragments differ in number |
/// | `variable-out-of-scope` | a use of a variable cannot lie below its quantifier |
/// | `conflicting-constraints` | no plugging meets all the handle constraints |
/// | `unmet-conditions` | it has readings, but none meets the added conditions |
/// | `no-root` | no variable of a closed description can be the root |
/// | `no-black-variable` | a white variable finds no black one |
/// | `colour-clash` | red or black variables would have to be one node |
/// | `two-colours` | a variable has two colours |
/// | `feature-clash` | a feature would have two values |
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Reason {
    /// The kind of failure.
    pub code: &'static str,
    /// The failure in words, with the handles and predicates at fault, and what those stand for in
    /// the sentence where that is known.
    pub message: String,
    /// The names of the handles at fault, each once. A top or BODY that the MRS lacks has the name
    /// that it would have in a plugging. In a tree description, these are variables.
    pub handles: Vec<String>,
}

impl Reason {
    pub(super) fn new(
        mrs: &Mrs,
        code: &'static str,
        message: String,
        handles: Vec<Handle>,
    ) -> Self {
        let mut reason = Self { code, message, handles: Vec::new() };
        reason.add_handles(mrs, handles);
        reason
    }

    /// Names a further place.
    pub(super) fn add(&mut self, mrs: &Mrs, clause: &str, handles: Vec<Handle>) {
        self.message += &format!("; {clause}");
        self.add_handles(mrs, handles);
    }

    fn add_handles(&mut self, mrs: &Mrs, handles: Vec<Handle>) {
        let mut seen: HashSet<String> = self.handles.iter().cloned().collect();
        let names = handles.into_iter().map(|own| mrs.scope().outline.name(mrs, own).to_owned());
        self.handles.extend(names.filter(|name| seen.insert(name.clone())));
    }
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
