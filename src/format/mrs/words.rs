//! What all formats agree on: variables, links, predicates and the keywords of constraints.

use super::parts::is_variable;
use crate::format::scan::{NAME, Scanner};
use crate::mrs::{HandleRelation, Link, Mrs, MrsBuilder, Value, Variable};

/// The role whose value is a constant.
pub(super) const CARG: &str = "CARG";

/// What ACE writes for an argument that has no type. It is a constant.
pub(super) const UNTYPED: &str = "*top*";

pub(super) const HANDLE_RELATIONS: &str = "`qeq`, `lheq` or `outscopes`";

/// Whether any text, which need not be one word, is the name of a variable.
pub(super) fn is_variable_text(text: &str) -> bool {
    is_variable(text) && is_name(text)
}

/// Whether a text can be a role, a property or a relation.
pub(super) fn is_name(text: &str) -> bool {
    !text.is_empty() && Scanner::new(text).word(NAME) == text
}

/// Whether a word is one of the keywords, in any case. Inlined, it comes down to a few comparisons.
#[inline(always)]
pub(super) fn is_any(word: &str, keywords: &[&str]) -> bool {
    for keyword in keywords {
        let mut pairs = word.bytes().zip(keyword.bytes());
        if word.len() == keyword.len() && pairs.all(|(a, b)| a.eq_ignore_ascii_case(&b)) {
            return true;
        }
    }
    false
}

#[inline]
pub(super) fn is_label_role(role: &str) -> bool {
    is_any(role, &["LBL", "HANDEL"])
}

/// Whether an older LKB gives the link of a predication under this role.
pub(super) fn is_link_role(role: &str) -> bool {
    is_any(role, &["LNK", "WLINK"])
}

/// Gives the last predication a constant argument, or the link that is written as one.
pub(super) fn add_constant(role: &str, constant: &str, builder: &mut MrsBuilder) {
    let mut predication = builder.last();
    match is_link_role(role).then(|| link(constant)).flatten() {
        Some(link) => predication.link(link),
        None => predication.argument(role, constant),
    };
}

/// Whether a text is how Lisp or Python prints a missing value.
pub(super) fn is_nil(text: &str) -> bool {
    is_any(text, &["", "NIL", "None"])
}

/// What the keyword of a handle constraint means.
#[derive(Clone, Copy)]
pub(super) struct Keyword {
    relation: HandleRelation,
    /// Whether the sides are the other way round, as in ACE's `h1 leq h0`.
    is_inverse: bool,
}

impl Keyword {
    /// Adds the constraint that has this keyword between `left` and `right`.
    pub(super) fn add(self, left: Variable, right: Variable, builder: &mut MrsBuilder) {
        let (high, low) = if self.is_inverse { (right, left) } else { (left, right) };
        builder.hcons(high, self.relation, low);
    }
}

#[inline]
pub(super) fn handle_relation(word: &str) -> Option<Keyword> {
    let relation = if is_any(word, &["qeq", "=q"]) {
        HandleRelation::Qeq
    } else if is_any(word, &["outscopes", "geq", "leq"]) {
        HandleRelation::Outscopes
    } else {
        is_any(word, &["lheq"]).then_some(HandleRelation::Lheq)?
    };
    Some(Keyword { relation, is_inverse: is_any(word, &["leq"]) })
}

/// The predicate of a word of the input.
pub(super) fn real_predicate(lemma: &str, part_of_speech: &str, sense: Option<&str>) -> String {
    match sense {
        Some(sense) if !sense.is_empty() => format!("_{lemma}_{part_of_speech}_{sense}"),
        _ => format!("_{lemma}_{part_of_speech}"),
    }
}

/// A whole text as a link, in the notation of SimpleMRS.
pub(super) fn link(text: &str) -> Option<Link> {
    let mut scanner = Scanner::new(text);
    scanner.link().filter(|_| scanner.rest().is_empty())
}

/// Whether it has a link to anything but characters.
pub(super) fn has_other_link(mrs: &Mrs) -> bool {
    let mut links =
        mrs.predications().filter_map(|predication| predication.link()).chain(mrs.link());
    links.any(|link| !matches!(link, Link::Characters(..)))
}

/// All values of arguments, with their roles.
pub(super) fn arguments(mrs: &Mrs) -> impl Iterator<Item = (&str, Value<'_>)> {
    mrs.predications().flat_map(|predication| predication.arguments())
}

/// A name that would not be read back. The builder takes any text.
pub(super) fn unwritable(mrs: &Mrs) -> Option<&str> {
    let variables = mrs.variables().map(|v| mrs.name(v)).filter(|name| !is_variable_text(name));
    let roles = arguments(mrs).map(|(role, _)| role).filter(|r| !is_name(r) || is_label_role(r));
    let properties = mrs.variables().flat_map(|v| mrs.properties(v)).map(|(name, _)| name);
    let others = properties.chain(mrs.icons().map(|constraint| constraint.relation));
    variables.chain(roles).chain(others.filter(|name| !is_name(name))).next()
}
