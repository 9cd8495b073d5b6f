//! What makes a picture one of a syntax tree: a node is its category, with its other features below.

use hashbrown::HashSet;

use super::diagram::{Diagram, DrawnNode, Edge, Shape, Style};
use super::fragments::Fragments;
use super::matrix::{Matrix, siblings};
use crate::base::Sort;
use crate::constraint::{Link, Literal, Model, Problem, Relation, Var};
use crate::features::{Entry, Records};

/// The feature that gives a node its text, unless it has a label.
const CATEGORY: &str = "cat";

/// Gives `node` the features of `entries`. With neither a label nor a category, it is its name.
fn dress(node: &mut DrawnNode, records: &Records, entries: &[Entry]) {
    let mut rest = Vec::new();
    for own in siblings(entries) {
        let is_category = own.len() == 1
            && own[0].variable.is_none()
            && records.symbols.name(own[0].feature) == CATEGORY;
        match records.sorts(&own[0]) {
            Some(&[sort]) if is_category && node.shape == Shape::Hole => {
                node.label(records.symbols.name(sort));
            }
            _ => rest.extend_from_slice(own),
        }
    }
    node.matrix = Matrix::of(records, &rest);
    if node.shape == Shape::Hole && !node.name.is_empty() {
        let name = std::mem::take(&mut node.name);
        node.label(&name);
    } else if node.lines == [node.name.as_str()] {
        node.name.clear();
    }
}

/// Gives the first nodes of `diagram`, which are those of `model`, their unified features.
pub(super) fn dress_model(diagram: &mut Diagram, model: &Model) {
    let none = Records::default();
    for (index, node) in diagram.nodes.iter_mut().enumerate() {
        match model.feature_trees() {
            Some(trees) => dress(node, &trees.records, trees.records.entries(trees.roots[index])),
            None => dress(node, &none, &[]),
        }
    }
}

/// Dots each edge of a `model`'s diagram on which the problem leaves room for further nodes.
pub(super) fn loosen(diagram: &mut Diagram, problem: &Problem, model: &Model) {
    let children = problem.literals().iter().filter_map(Literal::family).flat_map(|own| own.1);
    let children: HashSet<usize> = children.map(|&y| model.node_of(y)).collect();
    let is_loose = |edge: &&mut Edge| !problem.is_closed() && !children.contains(&edge.to);
    diagram.edges.iter_mut().filter(is_loose).for_each(|edge| edge.style = Style::Dominance);
}

/// Adds the links, features and colours of `problem` to its graph.
pub(super) fn describe(
    fragments: &mut Fragments,
    problem: &Problem,
    is_marked: impl Fn(&Literal) -> bool,
) {
    let mut features = vec![Vec::new(); problem.var_count()];
    let mut families = Vec::new();
    for literal in problem.literals() {
        let (diagram, marked) = (&mut fragments.diagram, is_marked(literal));
        let mut arc = |x: Var, style, text, y: Var| {
            diagram.edges.push(Edge { text, marked, ..Edge::new(x.index(), style, y.index()) });
        };
        match *literal {
            Literal::Link(x, link @ Link::Neighbour, y) => {
                arc(x, Style::Precedence, link.to_string(), y);
            }
            Literal::NotLink(x, link, y) => {
                arc(x, Style::Relation { symmetric: false }, format!("!{link}"), y);
            }
            Literal::Link(x, link, y) => {
                families.push((x, link, y, marked));
                if link != Link::Parent {
                    diagram.note(&literal.display(problem).to_string(), marked);
                }
            }
            Literal::Features(x, record) => {
                features[x.index()].extend_from_slice(problem.records().entries(record));
                diagram.nodes[x.index()].marked |= marked;
            }
            _ => {}
        }
    }
    // Sisters are hung up from left to right, as far as the literals tell that directly.
    let ranks = ranks(problem);
    let marked: HashSet<_> =
        families.iter().filter(|own| own.3).map(|own| (own.0, own.2)).collect();
    let side = |link| i8::from(link == Link::LastChild) - i8::from(link == Link::FirstChild);
    families.order_by_key(|&(_, link, ..)| link == Link::Parent);
    let mut hung = HashSet::new();
    families.retain(|&(x, _, y, _)| hung.insert((x, y)));
    families.order_by_key(|&(_, link, y, _)| (side(link), ranks[y.index()]));
    for (x, _, y, _) in families {
        fragments.hang(y.index(), x.index(), marked.contains(&(x, y)));
    }
    for (node, entries) in fragments.diagram.nodes.iter_mut().zip(&features) {
        dress(node, problem.records(), entries);
    }
    for &(x, colour) in problem.colours() {
        let colours = &mut fragments.diagram.nodes[x.index()].colours;
        colours.extend((!colours.contains(&colour)).then_some(colour));
    }
    if problem.is_closed() {
        fragments.diagram.note("@closed", false);
    }
}

/// For each variable, the length of the longest chain of precedences that ends in it.
fn ranks(problem: &Problem) -> Vec<usize> {
    let size = problem.var_count();
    let (mut followers, mut waiting) = (vec![Vec::new(); size], vec![0; size]);
    for literal in problem.literals() {
        let (x, y) = match *literal {
            Literal::Link(x, Link::Neighbour, y)
            | Literal::Relate(x, Relation::LEFT, y)
            | Literal::Relate(y, Relation::RIGHT, x) => (x, y),
            _ => continue,
        };
        followers[x.index()].push(y.index());
        waiting[y.index()] += 1;
    }
    let (mut ranks, mut agenda) =
        (vec![0; size], Vec::from_iter((0..size).filter(|&x| waiting[x] == 0)));
    while let Some(x) = agenda.pop() {
        for &y in &followers[x] {
            (ranks[y], waiting[y]) = (ranks[y].max(ranks[x] + 1), waiting[y] - 1);
            agenda.extend((waiting[y] == 0).then_some(y));
        }
    }
    ranks
}
