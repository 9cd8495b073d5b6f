//! Marks that keep the symbol of a word apart from that of the plain word.
//!
//! "Kim is taller than Lee" has the predications `tall(e, kim)` and `more(e, lee)`, but does not say
//! that Kim is tall. So its symbol for `tall` ends in the mark `^more`.

use super::symbols::escaped;
use super::tree::Tree;
use crate::reduce::meanings::Kind;

/// The mark of each predication, which for most is empty.
pub(super) fn of(tree: &Tree) -> Vec<String> {
    let mut marks = vec![String::new(); tree.senses.len()];
    for position in tree.positions() {
        match tree.kind(position) {
            Kind::Pronoun => marks[position] += &agreement(tree, position),
            Kind::Amount if has_amount(tree, position) => marks[position] += "^amount",
            Kind::Adjective => marks[position] += &standard(tree, position).unwrap_or_default(),
            _ => {}
        }
    }
    for degree in tree.positions().filter(|&own| is_degree(tree.kind(own))) {
        mark_modified(tree, degree, &mut marks);
    }
    marks
}

/// Whether a word of this kind keeps the word that it modifies from being asserted.
pub(super) fn is_degree(kind: Kind) -> bool {
    use Kind::{AtMost, Comparative, Degree, LessThan, Measure, Not};
    matches!(kind, Degree | Comparative | Measure | Not | AtMost | LessThan)
}

/// In "not very tall" the mark passes through "very".
fn mark_modified(tree: &Tree, degree: usize, marks: &mut [String]) {
    let modified = |word: usize| {
        let state = tree.variable(word, "ARG1").filter(|&own| !tree.is_referent(own))?;
        tree.introducer(state)
    };
    let mark = format!("^{}", escaped(&tree.predication(degree).normal_predicate()));
    let mut next = modified(degree);
    while let Some(word) = next.filter(|&word| !marks[word].ends_with(&mark)) {
        marks[word] += &mark;
        next = modified(word).filter(|_| tree.kind(word) == Kind::Intensifier);
    }
}

/// An adjective before a noun is relative to it: a small elephant is no small animal. The state of
/// one that is a predicate, as in "an elephant that is small", has a tense.
fn standard(tree: &Tree, adjective: usize) -> Option<String> {
    let (state, thing) = (tree.variable(adjective, "ARG0")?, tree.variable(adjective, "ARG1")?);
    let noun = tree.introducer(thing).filter(|&own| tree.places[own] == tree.places[adjective])?;
    let is_attribute = tree.is_referent(thing) && tree.has(state, "TENSE", "untensed");
    is_attribute.then(|| format!("^{}", escaped(&tree.predication(noun).normal_predicate())))
}

/// "He" is not "she".
fn agreement(tree: &Tree, pronoun: usize) -> String {
    let Some(variable) = tree.variable(pronoun, "ARG0") else { return String::new() };
    let value = |name: &str| {
        let found = tree.mrs.properties(variable).find(|own| own.0.eq_ignore_ascii_case(name));
        found.map(|(_, value)| format!("^{}", escaped(&value.to_lowercase())))
    };
    ["PERS", "NUM", "GEND"].into_iter().filter_map(value).collect()
}

/// "In two hours" is not "in an hour".
fn has_amount(tree: &Tree, position: usize) -> bool {
    let words = tree.variable(position, "ARG2").map_or(&[][..], |amount| tree.users(amount));
    let counts = |&word: &usize| tree.variable(word, "ARG1") == tree.variable(position, "ARG2");
    words
        .iter()
        .any(|word| matches!(tree.kind(*word), Kind::Numeral | Kind::Number) && counts(word))
}
