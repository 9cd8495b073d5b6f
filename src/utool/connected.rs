//! Whether Utool calls a graph hypernormally connected.
//!
//! Of a graph without a solved form it asks what the papers do. Of any other it asks whether one
//! depth-first walk from the first node reaches every node. The walk leaves a hole downwards only
//! by the first dominance edge, and only if it has come from the hole's parent. That is no longer
//! the papers' question where an edge ends inside a fragment. In
//! `x : f(a); y : g(b); z : k(c); a <* b; b <* c` the path `x a b c z` is hypernormal, but the walk
//! comes to `b` from `a`, and so never gets to `c`.

use super::graph::Nodes;
use crate::ask::Unanswered;
use crate::classify::Class;
use crate::{Literal, Problem, Relation, Solver, Status, Var};

/// `graph` is normal as Utool has it: its labels form trees, whose `roots` are given for each node,
/// and each dominance edge starts at a child without a label.
pub(super) fn is_connected(
    graph: &Problem,
    roots: &[Var],
    solver: &Solver,
) -> Result<bool, Unanswered> {
    let root = |x: Var| roots[x.index()];
    if super::graph::edges(graph).all(|(x, y)| root(x) != root(y)) {
        let outcome = solver.satisfy(&labelled_once(graph, &root))?.1;
        match (outcome.status(), outcome.stop) {
            (Status::Satisfiable, _) => return Ok(walk_reaches_all(graph)),
            (Status::Unknown, Some(stop)) => return Err(stop.into()),
            _ => {}
        }
    }
    Ok(solver.classify(&labelled_once(graph, &|y| y))?.is(Class::HypernormallyConnected))
}

/// `graph` with one label at each node but the holes, and each dominance edge led to `end` of where
/// it ends. To Utool a node with two labels has the children of both.
fn labelled_once(graph: &Problem, end: &dyn Fn(Var) -> Var) -> Problem {
    let (nodes, mut children) = (Nodes::of(graph), vec![Vec::new(); graph.var_count()]);
    let mut result = Problem::new();
    result.set_no_overlap();
    let vars: Vec<Var> = graph.vars().map(|x| result.var(graph.var_name(x))).collect();
    for (x, _, own) in graph.labels() {
        children[x.index()].extend(own.iter().map(|y| vars[y.index()]));
    }
    for x in graph.vars().filter(|&x| nodes.is_root(x) || !nodes.is_hole(x)) {
        result.label(vars[x.index()], "f", children[x.index()].drain(..));
    }
    for (x, y) in super::graph::edges(graph) {
        result.relate(vars[x.index()], Relation::DOMINATES, vars[end(y).index()]);
    }
    result
}

fn walk_reaches_all(graph: &Problem) -> bool {
    // The neighbours of each node as they were written, and whether a tree edge leads to them.
    let size = graph.var_count();
    let (mut above, mut below) = (vec![Vec::new(); size], vec![Vec::new(); size]);
    for literal in graph.literals() {
        let (x, ends, is_tree) = match literal {
            Literal::Label(x, _, children) => (x, &children[..], true),
            Literal::Relate(x, Relation::DOMINATES, y) => (x, std::slice::from_ref(y), false),
            _ => continue,
        };
        for y in ends {
            above[y.index()].push((x.index(), is_tree));
            if is_tree || below[x.index()].is_empty() {
                below[x.index()].push((y.index(), is_tree));
            }
        }
    }
    let mut is_reached = vec![false; size];
    let mut agenda = Vec::from_iter((size > 0).then_some((0, true)));
    while let Some((x, by_tree)) = agenda.pop() {
        if !std::mem::replace(&mut is_reached[x], true) {
            let downwards = below[x].iter().filter(|&&(_, is_tree)| is_tree || by_tree);
            agenda.extend(above[x].iter().chain(downwards).rev());
        }
    }
    is_reached.into_iter().all(|is_reached| is_reached)
}
