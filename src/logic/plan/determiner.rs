//! The force of one quantifier, with the words that count for it and those that modify either.
//!
//! Whatever is not understood here leaves the quantifier uninterpreted: "nearly every" is no
//! "every", and "about ten" no "ten".

use super::{Determiner, Height};
use crate::logic::forces::Force;
use crate::logic::marks::is_degree;
use crate::logic::symbols::escaped;
use crate::logic::tree::Tree;
use crate::mrs::Value;
use crate::reduce::meanings::Kind;

/// The determiner, and the predications that it absorbs.
pub(super) fn of(
    tree: &Tree,
    quantifier: usize,
    is_any_existential: bool,
) -> Option<(Determiner, Vec<usize>)> {
    let kind = tree.kind(quantifier);
    let mut words = Vec::new();
    let is_word = |&own: &usize| tree.children(own).next().is_none();
    let beside = tree.beside(quantifier).filter(is_word);
    let mut modifiers = Vec::from_iter(beside.filter(|&own| bears_on_number(tree.kind(own))));
    let mut force = match kind {
        Kind::Some | Kind::Bare | Kind::Definite => Force::Some,
        Kind::Any if is_any_existential => Force::Some,
        Kind::Name => Force::Name,
        Kind::Every | Kind::NotEvery => Force::Every,
        Kind::No => Force::No,
        Kind::Constant => {
            words = naming(tree, quantifier);
            if words.is_empty() { Force::Some } else { Force::Individual }
        }
        Kind::Both | Kind::Neither => {
            words.extend(counting(tree, quantifier).filter(|&own| value(tree, own) == Some(2)));
            tree.bound_by(quantifier)
                .map(|_| if kind == Kind::Both { Force::Both } else { Force::Neither })?
        }
        _ => tree.bound_by(quantifier).and(monotone(tree, quantifier))?,
    };

    // "The few herons" and "a few herons" have a determiner already. An unspoken quantifier is
    // one whose predicate has no underscore at its start.
    let is_unspoken = !tree.predication(quantifier).normal_predicate().starts_with('_');
    if kind == Kind::Bare || kind == Kind::Some && is_unspoken {
        for word in counting(tree, quantifier) {
            let number = value(tree, word).filter(|_| !is_amount(tree, quantifier));
            let Some(counted) = number.map(|own| Force::Count(own, None)).or(monotone(tree, word))
            else {
                // It stays an atom about a group, which is right for a bound from below.
                let is_bounded =
                    |own: usize| bears_on_number(tree.kind(own)) && !is_lower_bound(tree.kind(own));
                if tree.kind(word) == Kind::Bound || tree.modifiers(word).any(is_bounded) {
                    return None;
                }
                continue;
            };
            force = words.is_empty().then_some(counted)?;
            words.push(word);
            modifiers.extend(tree.modifiers(word));
        }
    }

    let mut is_negated = kind == Kind::NotEvery;
    match modifiers[..] {
        [] if force == Force::Count(0, None) => force = Force::No,
        [] => {}
        [word] if tree.modifiers(word).next().is_some() => return None,
        [word] => {
            let is_upward = matches!(force, Force::Monotone { is_upward: true, .. });
            match (tree.kind(word), &force) {
                (Kind::Not, _) => is_negated = !is_negated,
                (Kind::AtLeast, Force::Count(_, None) | Force::Some | Force::Individual) => {}
                (Kind::AtLeast, _) if is_upward => {}
                (Kind::MoreThan, &Force::Count(n, None)) => force = Force::Count(n + 1, None),
                (Kind::AtMost, &Force::Count(n, None)) => force = Force::Count(0, Some(n)),
                (Kind::LessThan, &Force::Count(n @ 1.., None)) => {
                    force = Force::Count(0, Some(n - 1))
                }
                (Kind::Exactly, &Force::Count(n, None)) => force = Force::Count(n, Some(n)),
                // "More herons than otters came" and "only a heron came" say that a heron came.
                (Kind::Comparative, _) if is_upward => return Some(nonempty()),
                (Kind::Exactly, Force::Some) => return Some(nonempty()),
                _ => return None,
            }
            words.push(word);
        }
        _ => return None,
    }
    words
        .iter()
        .all(is_word)
        .then_some((Determiner { force, is_negated, height: Height::Given }, words))
}

fn nonempty() -> (Determiner, Vec<usize>) {
    (Determiner { force: Force::Nonempty, is_negated: false, height: Height::Given }, Vec::new())
}

fn is_lower_bound(kind: Kind) -> bool {
    matches!(kind, Kind::AtLeast | Kind::MoreThan)
}

fn bears_on_number(kind: Kind) -> bool {
    is_degree(kind) || is_lower_bound(kind) || matches!(kind, Kind::Exactly | Kind::Limit)
}

fn monotone(tree: &Tree, word: usize) -> Option<Force> {
    let (is_upward, is_proportional) = match tree.kind(word) {
        Kind::Upward => (true, false),
        Kind::UpwardInBody => (true, true),
        Kind::Downward => (false, false),
        Kind::DownwardInBody => (false, true),
        _ => return None,
    };
    let symbol = escaped(&tree.predication(word).normal_predicate());
    Some(Force::Monotone { symbol, word, is_upward, is_proportional })
}

/// The words beside the noun that say how many there are.
fn counting(tree: &Tree, quantifier: usize) -> impl Iterator<Item = usize> {
    let variable = tree.bound_by(quantifier);
    tree.noun(quantifier).iter().copied().filter(move |&own| {
        let is_number = matches!(tree.kind(own), Kind::Numeral | Kind::Number | Kind::Bound);
        let is_about = variable.is_some() && tree.variable(own, "ARG1") == variable;
        is_about && (is_number || monotone(tree, own).is_some())
    })
}

pub(super) fn has_number(tree: &Tree, quantifier: usize) -> bool {
    counting(tree, quantifier).next().is_some()
}

/// The whole number that a numeral stands for. "3,000" is one, and "3,5" is none.
fn value(tree: &Tree, word: usize) -> Option<u64> {
    let Value::Constant(text) = tree.predication(word).argument("CARG")? else { return None };
    let is_whole =
        tree.kind(word) == Kind::Numeral && text.split(',').skip(1).all(|group| group.len() == 3);
    text.replace(',', "").parse().ok().filter(|&number| is_whole && number < u64::MAX - 1)
}

/// Whether it measures, as in "in two hours", where no two hours each have the property.
fn is_amount(tree: &Tree, quantifier: usize) -> bool {
    tree.modifiers(quantifier).any(|own| {
        matches!(tree.kind(own), Kind::Amount | Kind::Measure)
            && tree.variable(own, "ARG2") == tree.bound_by(quantifier)
    })
}

/// The predications that give the variable its name: the name, then the compounds that add to it.
pub(in crate::logic) fn naming(tree: &Tree, quantifier: usize) -> Vec<usize> {
    let (noun, variable) = (tree.noun(quantifier), tree.bound_by(quantifier));
    let about = |kind, role| {
        let all = noun.iter().copied().filter(move |&own| tree.kind(own) == kind);
        all.filter(move |&own| variable.is_some() && tree.variable(own, role) == variable)
    };
    let has_text =
        |&own: &usize| matches!(tree.predication(own).argument("CARG"), Some(Value::Constant(_)));
    let name = about(Kind::Naming, "ARG0").find(has_text);
    name.map_or(Vec::new(), |name| {
        [name].into_iter().chain(about(Kind::Compound, "ARG1")).collect()
    })
}

/// "Any" is "some" in a question, and near a word that can reverse entailment. In a plain
/// statement, such as "Any heron can wade", it is not.
pub(super) fn is_any_existential(tree: &Tree) -> bool {
    use Kind::{
        AtMost, Downward, DownwardInBody, Every, If, LessThan, Neither, No, Nor, Not, Unless,
    };
    let licenses = |own| {
        let kind = tree.kind(own);
        matches!(kind, Not | No | Neither | Nor | If | Unless | Every | AtMost | LessThan)
            || matches!(kind, Downward | DownwardInBody)
    };
    let is_statement = tree.mrs.index().is_some_and(|index| tree.has(index, "SF", "prop"));
    !is_statement || tree.positions().any(licenses)
}
