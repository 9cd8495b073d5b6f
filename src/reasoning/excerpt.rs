//! Shortcuts for finding a minimal conflict, which has to test many subsets of a problem's
//! literals.
//!
//! An *excerpt* is such a subset, as a problem of its own. In
//! `x : f(y, z); y <* u; z <* u; u : a; w <+ x`, the last literal is dropped without a test, since
//! w can be put above everything. The excerpt without `u : a` is not a dominance graph, because u
//! has no label. It becomes one again when u is made a leaf, and so takes polynomial time.
//!
//! Each shortcut puts a new node somewhere, so none is taken without [`Property::Room`].

use hashbrown::HashMap;

use crate::constraint::{Literal, Problem, Property, Relation, Var};
use crate::graph::Graph;

/// Leaves out the literals of each variable that can be put above all others, or beside them. Such
/// literals hold whatever the rest of the tree is, so they are in no minimal conflict.
pub(super) fn drop_harmless(problem: &Problem, indices: &mut Vec<usize>) {
    if !problem.has(Property::Room) {
        return;
    }
    // For each variable, the relations other than `=` that all of its literals allow.
    let mut to_all = vec![Relation::DISTINCT; problem.var_count()];
    for literal in indices.iter().map(|&index| &problem.literals()[index]) {
        let mut limit = |x: &Var, relation| to_all[x.index()] &= relation;
        match literal {
            Literal::Relate(x, relation, y) if x != y => {
                limit(x, *relation);
                limit(y, relation.inverse());
            }
            other => other.vars().iter().for_each(|x| limit(x, Relation::NONE)),
        }
    }
    let is_free = |x: &Var| to_all[x.index()].allows(Relation::ABOVE | Relation::DISJOINT);
    let is_harmless = |&index: &usize| matches!(&problem.literals()[index], Literal::Relate(x, _, y) if is_free(x) || is_free(y));
    indices.retain(|index| !is_harmless(index));
}

/// Given that the literals at `indices` have a solution without the one at `needed`: that literal,
/// and others of which the same must be true. So the cycle `x <+ y; y <+ z; z <+ x` takes one test
/// instead of three.
///
/// Without labels there is room for a new node above, below and beside any node. So if a variable
/// occurs in only two literals, a solution that lacks the one becomes a solution that lacks the
/// other when the variable is moved.
pub(super) fn needed_with(problem: &Problem, indices: &[usize], needed: usize) -> Vec<usize> {
    if !problem.has(Property::Room) {
        return vec![needed];
    }
    let mut occurrences: HashMap<Var, Vec<usize>> = HashMap::new();
    let mut movable = HashMap::new();
    for &index in indices {
        let Literal::Relate(x, relation, y) = problem.literals()[index] else {
            return vec![needed];
        };
        for x in [x, y] {
            occurrences.entry(x).or_default().push(index);
        }
        if x != y && relation.allows(Relation::DISTINCT) {
            movable.insert(index, [x, y]);
        }
    }
    let (mut agenda, mut found) = (vec![needed], Vec::new());
    while let Some(index) = agenda.pop() {
        found.push(index);
        for x in movable.remove(&index).into_iter().flatten() {
            if let Some(&[one, other]) = occurrences.remove(&x).as_deref() {
                agenda.push(if one == index { other } else { one });
            }
        }
    }
    found
}

/// The same problem with a leaf for each variable that is in no label, if that is a normal graph
/// with a solution exactly when `part` has one: below a hole there is always room for a new leaf.
pub(super) fn as_graph(part: &Problem) -> Option<Problem> {
    if !part.has(Property::Room) {
        return None;
    }
    let mut loose = vec![true; part.var_count()];
    for (x, _, children) in part.labels() {
        children.iter().chain([&x]).for_each(|x| loose[x.index()] = false);
    }
    let is_only_dominated =
        |x: Var, relation: Relation| !loose[x.index()] || relation == Relation::DOMINATED;
    let fits = |(x, relation, y): (Var, Relation, Var)| {
        is_only_dominated(x, relation) && is_only_dominated(y, relation.inverse())
    };
    let mut graph = part.relations().all(fits).then(|| part.clone())?;
    let stem = part.unused_symbol_name();
    for x in part.vars().filter(|x| loose[x.index()]) {
        graph.label(x, &format!("{stem}{}", x.index()), []);
    }
    Graph::of(&graph).is_ok_and(|graph| graph.is_normal()).then_some(graph)
}

/// The literals at `indices` and the directives, without the variables that none of them mentions.
pub(super) fn excerpt(problem: &Problem, indices: &[usize]) -> Problem {
    if !problem.has(Property::Room) {
        return problem.with_literals(indices.iter().copied());
    }
    let (mut part, mut vars) = (Problem::new(), HashMap::new());
    for literal in indices.iter().map(|&index| &problem.literals()[index]) {
        for x in literal.vars() {
            vars.entry(x).or_insert_with(|| part.var(problem.var_name(x)));
        }
        part.adopt(problem, literal, |x| vars[&x]);
    }
    part.adopt_apartness(problem, |x| vars.get(&x).copied());
    part
}
