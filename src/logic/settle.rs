//! Moves the floating quantifiers of a reading to where they are translated.
//!
//! With the name floating to the top and the bare noun to its verb, all six readings of "Kim didn't
//! see herons" settle as
//!
//! ```text
//! proper_q(x, named(x, "Kim"), neg(udef_q(y, heron(y), see(x, y))))
//! ```

use super::plan::{Height, Plan, outer_uses};
use super::tree::Tree;
use crate::mrs::{Mrs, Reading, Value};

/// The settled reading, which is one of a fully scoped MRS. `None` if nothing floats.
pub(super) fn settle(tree: &Tree, plan: &Plan) -> Option<Reading<'static>> {
    // The quantifiers that come to stand right above each node, and those at the top.
    let (mut above, mut raised) = (vec![Vec::new(); tree.nodes.len()], Vec::new());
    for quantifier in tree.positions() {
        match plan.height(quantifier) {
            Height::Given => {}
            Height::Wide(rank) => raised.push((rank, quantifier)),
            Height::Narrow => {
                above[landing(tree, &outer_uses(tree, plan, quantifier))].push(quantifier)
            }
        }
    }
    if raised.is_empty() && above.iter().all(Vec::is_empty) {
        return None;
    }
    raised.sort();
    // Their order says nothing, but an uninterpreted atom spells it out.
    let words = |&own: &usize| {
        Vec::from_iter(tree.noun(own).iter().map(|&own| tree.predication(own).normal_predicate()))
    };
    above.iter_mut().for_each(|list| list.sort_by_cached_key(words));

    // What takes the place of each node, and the new body of each floating quantifier.
    let mut stand_ins = vec![0; tree.nodes.len()];
    let mut bodies = vec![None; tree.senses.len()];
    let mut stack_on = |node: usize, quantifiers: &mut dyn DoubleEndedIterator<Item = usize>| {
        quantifiers.rev().fold(node, |body, quantifier| {
            bodies[quantifier] = Some(body);
            tree.places[quantifier]
        })
    };
    for node in (0..tree.nodes.len()).rev() {
        let floating = tree.quantifier(node).filter(|&own| plan.height(own) != Height::Given);
        stand_ins[node] = match floating.and_then(|own| tree.child(own, "BODY")) {
            Some(body) => stand_ins[body],
            None => stack_on(node, &mut above[node].iter().copied()),
        };
    }
    let root = stack_on(stand_ins[0], &mut raised.iter().map(|own| own.1));

    let (old, mut builder) = (&tree.mrs, Mrs::builder());
    let copies = Vec::from_iter(old.variables().map(|variable| {
        let copy = builder.variable(old.name(variable));
        old.properties(variable).for_each(|(name, value)| _ = builder.property(copy, name, value));
        copy
    }));
    let label =
        |node: usize| copies[tree.predication(tree.nodes[node].predications[0]).label().index()];
    builder.top(label(root));
    for (position, predication) in old.predications().enumerate() {
        let mut new = builder.predication(predication.predicate(), label(tree.places[position]));
        for (role, value) in predication.arguments() {
            let child = tree.child(position, role).map(|child| stand_ins[child]);
            let child = bodies[position].filter(|_| role == "BODY").or(child);
            let copy = child.map(label).or(value.variable().map(|own| copies[own.index()]));
            new.argument(role, copy.map_or(value, Value::from));
        }
        predication.link().map(|link| new.link(link.clone()));
    }
    let reading = builder.build().readings().next();
    Some(reading.expect("a floating quantifier lands above its uses, and below those it uses"))
}

/// The lowest node at or above these predications.
fn landing(tree: &Tree, uses: &[usize]) -> usize {
    let nodes = || uses.iter().map(|&own| tree.places[own]);
    let (mut node, last) = (nodes().min().unwrap_or(0), nodes().max().unwrap_or(0));
    while !tree.subtree(node).contains(&last) {
        node = tree.parent(node);
    }
    node
}
