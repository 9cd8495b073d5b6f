//! The symbols of names and definite descriptions. Two get one symbol if they have the same words.

use hashbrown::HashSet;

use super::forces::Force;
use super::opaque;
use super::plan::{Plan, naming};
use super::symbols::{escaped, shortened};
use super::tree::Tree;
use crate::mrs::Value;
use crate::reduce::meanings::Kind;

/// For each variable, its symbol if it stands for an individual.
pub(super) fn of(tree: &Tree, plan: &Plan) -> Vec<Option<String>> {
    let mut symbols: Vec<Option<String>> = vec![None; tree.mrs.variables().len()];
    // A description stands below the individuals that it speaks of, so they have their symbols.
    for quantifier in (0..tree.nodes.len()).filter_map(|node| tree.quantifier(node)) {
        let force = plan.determiners[quantifier].as_ref().map(|own| &own.force);
        let (Some(Force::Individual), Some(variable), Some(restriction)) =
            (force, tree.bound_by(quantifier), tree.child(quantifier, "RSTR"))
        else {
            continue;
        };
        let words = naming(tree, quantifier);
        let text = if tree.kind(quantifier) == Kind::Constant && !words.is_empty() {
            name(tree, words)
        } else {
            let positions = &tree.nodes[restriction].predications;
            let (description, free) =
                opaque::atom(tree, positions, &|own| tree.binder(own).is_none());
            let arguments = free.iter().map(|own| symbols[own.index()].as_deref().unwrap_or("*"));
            let determiner = escaped(&tree.predication(quantifier).normal_predicate());
            let number = if tree.has(variable, "NUM", "pl") { "^pl" } else { "" };
            format!("{determiner}{number}:{description}({})", Vec::from_iter(arguments).join(","))
        };
        symbols[variable.index()] = Some(shortened(format!("={text}")));
    }
    symbols
}

/// All the words of a name, its head first: `Smith/Kim` for "Kim Smith".
fn name(tree: &Tree, mut words: Vec<usize>) -> String {
    let (mut parts, mut seen, mut next) = (Vec::new(), HashSet::new(), 0);
    while let Some(&word) = words.get(next) {
        next += 1;
        let predication = tree.predication(word);
        if tree.kind(word) == Kind::Compound {
            let part = tree.variable(word, "ARG2").and_then(|own| tree.binder(own));
            words
                .extend(part.filter(|&own| seen.insert(own)).map_or(&[][..], |own| tree.noun(own)));
        } else if let Some(Value::Constant(text)) = predication.argument("CARG") {
            parts.push(escaped(text));
        } else {
            parts.push(escaped(&predication.normal_predicate()));
        }
    }
    parts.join("/")
}
