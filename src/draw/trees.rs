//! Solved forms and models as diagrams.

use super::diagram::{Diagram, DrawnNode, Edge, Style};
use super::graph::add_segments;
use super::syntax;
use crate::constraint::{Literal, Model, Problem, Relation, SolvedForm, Var};
use crate::error::Error;

/// The form's forest, and what the form says of the problem's other literals.
pub(super) fn form(form: &SolvedForm<'_>) -> Result<Diagram, Error> {
    let problem = form.problem();
    Diagram::admit(problem.var_count(), 0)?;
    if problem.describes_syntax() {
        let tree = form.model();
        let mut diagram = model(problem, &tree)?;
        syntax::loosen(&mut diagram, problem, &tree);
        return Ok(diagram);
    }
    let (forest, mut diagram) = (form.forest(), Diagram::default());
    for (index, node) in forest.nodes().iter().enumerate() {
        diagram.add(named(problem, &node.vars));
        if let Some(symbol) = node.label {
            diagram.nodes[index].label(problem.symbol_name(symbol));
        }
        for &child in &node.children {
            let known = form.relation(node.vars[0], forest.nodes()[child].vars[0]);
            diagram.edges.push(match node.label {
                Some(_) => Edge::new(index, Style::Child, child),
                // An edge is marked `<+` only above a single child. A node with several children is
                // properly above each of them anyway.
                None if known == Relation::ABOVE && node.children.len() == 1 => {
                    Edge { in_tree: true, ..Edge::relation(index, known, child) }
                }
                None => Edge { in_tree: true, ..Edge::new(index, Style::Dominance, child) },
            });
        }
    }
    let mut shown = hashbrown::HashSet::new();
    for literal in problem.literals() {
        let &Literal::Relate(x, _, y) = literal else { continue };
        let (known, from, to) = (form.relation(x, y), forest.node_of(x), forest.node_of(y));
        let is_in_forest = known.implies(Relation::DOMINATES) || known.implies(Relation::DOMINATED);
        if !is_in_forest && known != Relation::ANY && shown.insert((from.min(to), from.max(to))) {
            diagram.edges.push(Edge::relation(from, known, to));
        }
    }
    add_segments(&mut diagram, problem, |x| forest.node_of(x), |_| false);
    diagram.admitted()
}

pub(super) fn model(problem: &Problem, model: &Model) -> Result<Diagram, Error> {
    Diagram::admit(model.nodes().len(), 0)?;
    let mut vars = vec![Vec::new(); model.nodes().len()];
    problem.vars().zip(model.assignment()).for_each(|(x, &node)| vars[node].push(x));
    let (mut diagram, open) = (Diagram::default(), problem.unused_symbol_name());
    for (index, node) in model.nodes().iter().enumerate() {
        diagram.add(named(problem, &vars[index]));
        if node.label != open {
            diagram.nodes[index].label(&node.label);
        }
        let edges = node.children.iter().map(|&child| Edge::new(index, Style::Child, child));
        diagram.edges.extend(edges);
    }
    if problem.describes_syntax() {
        syntax::dress_model(&mut diagram, model);
    }
    add_segments(&mut diagram, problem, |x| model.node_of(x), |_| false);
    Ok(diagram)
}

fn named(problem: &Problem, vars: &[Var]) -> DrawnNode {
    let names: Vec<_> = vars.iter().map(|&x| problem.var_name(x)).collect();
    DrawnNode::new(&names.join(", "), vars.iter().map(|x| x.index()).collect())
}
