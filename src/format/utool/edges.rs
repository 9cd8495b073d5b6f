//! What Utool's graphs can say: labels, dominance edges, and that labelled nodes differ.

use hashbrown::HashMap;

use crate::constraint::{Literal, Problem, Relation, Var};
use crate::error::Error;
use crate::format::source::{Quoted, unsupported};
use crate::graph::Graph;

/// Edges that, with the labels and `@no-overlap`, have exactly the solutions of `problem`.
/// Where there are none, the error says what `format` cannot express.
pub(super) fn dominance_edges(problem: &Problem, format: &str) -> Result<Vec<(Var, Var)>, Error> {
    let cannot = |what: &str| Err(unsupported(format!("{format} cannot express {what}")));
    let mut labelled = vec![false; problem.var_count()];
    problem.labels().for_each(|(x, ..)| labelled[x.index()] = true);
    let mut edges = Vec::new();
    for (index, literal) in problem.literals().iter().enumerate() {
        match *literal {
            Literal::Label(..) => {}
            Literal::Relate(x, relation, y) if x == y && relation.allows(Relation::EQUAL) => {
                edges.push((x, x));
            }
            Literal::Relate(x, relation, y) => {
                let differ = x != y && labelled[x.index()] && labelled[y.index()];
                let possible = if differ { Relation::DISTINCT } else { Relation::ANY };
                let is = |other: Relation| relation & possible == other & possible;
                match (is(Relation::DOMINATES), is(Relation::DOMINATED), is(Relation::EQUAL)) {
                    (true, ..) => edges.push((x, y)),
                    (_, true, _) => edges.push((y, x)),
                    (.., true) => edges.extend([(x, y), (y, x)]),
                    _ if is(Relation::ANY) => {}
                    _ => return cannot(&Quoted(&problem.literal_text(index)).to_string()),
                }
            }
            _ => return cannot(&Quoted(&problem.literal_text(index)).to_string()),
        }
    }
    let has_hole = |group: &Vec<Var>| group.len() > 1 && group.iter().any(|x| !labelled[x.index()]);
    if problem.is_closed() {
        cannot("@closed")
    } else if let Some((_, colour)) = problem.colours().first() {
        cannot(&format!("@{colour}"))
    } else if problem.is_ordered() {
        cannot("@ordered")
    } else if problem.apart().iter().any(has_hole) {
        cannot("@distinct on unlabelled variables")
    } else if let Some((x, y)) = overlapping(problem) {
        let (x, y) = (Quoted(problem.var_name(x)), Quoted(problem.var_name(y)));
        cannot(&format!("that {x} and {y} may be the same node; add @no-overlap if they may not"))
    } else {
        Ok(edges)
    }
}

/// Two labelled variables that may be equal, as far as can be seen without solving.
fn overlapping(problem: &Problem) -> Option<(Var, Var)> {
    let labelled = problem.labels().map(|(x, ..)| x);
    let covers = |group: &Vec<Var>| labelled.clone().all(|x| group.binary_search(&x).is_ok());
    if problem.apart().iter().any(covers) || Graph::of(problem).is_ok() {
        return None;
    }
    let mut by_symbol = HashMap::new();
    let mut pairs =
        problem.labels().map(|(y, symbol, _)| (*by_symbol.entry(symbol).or_insert(y), y));
    pairs.find(|(x, y)| x != y)
}
