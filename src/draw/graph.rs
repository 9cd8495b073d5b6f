//! Any problem as a dominance graph. Labelling literals become solid trees.

use hashbrown::HashSet;

use super::diagram::{Diagram, DrawnNode, Edge, Style};
use super::fragments::Fragments;
use super::syntax;
use crate::constraint::{Literal, Name, Problem, Relation, Var};
use crate::error::Error;

/// The graph of `problem`, whose first nodes are its variables. The literals at the indices in
/// `conflict` are marked.
pub(super) fn graph(problem: &Problem, conflict: &[usize]) -> Result<Diagram, Error> {
    let (size, literals) = (problem.var_count(), problem.literals());
    Diagram::admit(size, literals.len().saturating_sub(size))?;
    let mut fragments = Fragments::default();
    for x in problem.vars() {
        fragments.add(DrawnNode::new(problem.var_name(x), vec![x.index()]));
    }
    let marked: HashSet<_> = conflict.iter().filter_map(|&index| literals.get(index)).collect();
    let mut drawn = HashSet::new();
    for literal in literals.iter().filter(|&literal| drawn.insert(literal)) {
        add_literal(&mut fragments, problem, literal, marked.contains(literal));
    }
    if problem.describes_syntax() {
        syntax::describe(&mut fragments, problem, |literal| marked.contains(literal));
    }
    let mut diagram = fragments.diagram;
    add_segments(&mut diagram, problem, Var::index, |literal| marked.contains(literal));
    note_directives(&mut diagram, problem);
    diagram.admitted()
}

fn add_literal(fragments: &mut Fragments, problem: &Problem, literal: &Literal, marked: bool) {
    match *literal {
        Literal::Label(x, symbol, ref children) => {
            let is_free = fragments.diagram.nodes[x.index()].lines.is_empty();
            let node = if is_free { x.index() } else { fragments.copy(x.index(), marked) };
            fragments.diagram.nodes[node].label(problem.symbol_name(symbol));
            fragments.diagram.nodes[node].marked |= marked;
            for child in children {
                fragments.hang(child.index(), node, marked);
            }
        }
        Literal::Relate(x, relation, y) if x == y && relation.allows(Relation::EQUAL) => {}
        Literal::Relate(x, relation, y) => {
            let edge = Edge::relation(x.index(), relation, y.index());
            fragments.diagram.edges.push(Edge { marked, ..edge });
            fragments.diagram.nodes[x.index()].marked |= marked && x == y;
        }
        Literal::False => fragments.diagram.note("false", marked),
        Literal::Parallel(..)
        | Literal::Link(..)
        | Literal::NotLink(..)
        | Literal::Features(..) => {}
        Literal::Custom(_) => fragments.diagram.note(&literal.display(problem).to_string(), marked),
    }
}

/// Brackets the segments of each parallelism literal, as A and A′, B and B′, and so on.
pub(super) fn add_segments(
    diagram: &mut Diagram,
    problem: &Problem,
    node_of: impl Fn(Var) -> usize,
    is_marked: impl Fn(&Literal) -> bool,
) {
    let pairs = problem.literals().iter().filter_map(|literal| match literal {
        Literal::Parallel(source, target) => Some((literal, [source, target])),
        _ => None,
    });
    for (number, (literal, segments)) in pairs.enumerate() {
        let name = ('A'..='Z').nth(number).map_or_else(|| format!("P{}", number + 1), String::from);
        let marked = is_marked(literal);
        for (segment, prime) in segments.into_iter().zip(["", "′"]) {
            let edge =
                Edge::new(node_of(segment.root), Style::Segment(number), node_of(segment.hole));
            diagram.edges.push(Edge { text: format!("{name}{prime}"), marked, ..edge });
        }
        diagram.note(&format!("{name} ~ {name}′: {}", literal.display(problem)), marked);
    }
}

/// Writes `@distinct` below the drawing. `@no-overlap` is left out, since fragments are drawn apart
/// anyway.
fn note_directives(diagram: &mut Diagram, problem: &Problem) {
    if problem.is_all_distinct() {
        diagram.note("@distinct", false);
    }
    for group in problem.distinct_groups() {
        let names = group.iter().map(|&x| format!(" {}", Name(problem.var_name(x))));
        diagram.note(&format!("@distinct{}", names.collect::<String>()), false);
    }
}
