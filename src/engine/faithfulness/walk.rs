//! Random problems, and random decisions on them.

use std::rc::Rc;

use super::narrowing::planted::Planted;
use super::narrowing::{Decision, Narrowing};
use crate::constraint::{Problem, Relation, Var};
use crate::support::generate::{bases, parts_of};
use crate::support::property::{
    BoxedStrategy, Just, Pick, Strategy, chance, each, list, maybe, pick, select,
};

/// A decision, before the variables are known.
type Choice = ([Pick; 2], Relation);

/// Whether to go back where that is not forced, and otherwise the decision to take.
pub(super) type Move = (bool, Choice);

/// Only labels, mostly of a forest, so that the decisions have something to find out.
pub(super) fn skeleton(size: usize, ordered: bool) -> BoxedStrategy<Problem> {
    // Most places of a label take a variable that has none yet.
    let places = [(); 4].map(|()| (chance(1, 8), 0..size));
    let label = (select(&["f", "f", "f", "g"]), select(&[0, 1, 1, 2, 2, 3]), places);
    (list(label.boxed(), 0..=size / 2), chance(1, 6))
        .prop_ind_flat_map(move |(labels, no_overlap)| {
            let mut problem = Problem::new();
            let mut unplaced: Vec<_> = (0..size).map(|x| problem.var(&format!("x{x}"))).collect();
            for (name, arity, places) in labels {
                let vars = places[..=arity].iter().map(|&(is_any, any)| match is_any {
                    true => Var::new(any),
                    false => unplaced.pop().unwrap_or(Var::new(any)),
                });
                let vars = Vec::from_iter(vars);
                problem.label(vars[0], name, vars[1..].iter().copied());
            }
            no_overlap.then(|| problem.set_no_overlap());
            ordered.then(|| problem.set_ordered());
            parts_of(problem)
        })
        .boxed()
}

/// Labels and relations that are true of a tree of `size` nodes.
pub(super) fn described(tree: Rc<Planted>, size: usize, ordered: bool) -> BoxedStrategy<Problem> {
    let mut problem = Problem::new();
    let vars: Vec<_> = (0..size).map(|x| problem.var(&format!("x{x}"))).collect();
    let mut labels = Vec::new();
    let is_above = |x, y| tree.relation(x, y) == Relation::ABOVE;
    for &x in &vars {
        let below: Vec<Var> = vars.iter().copied().filter(|&y| is_above(x, y)).collect();
        let mut children = below.clone();
        children.retain(|&y| !below.iter().any(|&z| is_above(z, y)));
        children.sort_by_key(|&y| {
            vars.iter().filter(|&&z| tree.relation(z, y) == Relation::LEFT).count()
        });
        if children.len() <= 3 {
            labels.push(maybe(1, 2, (Just(x), select(&["f", "g"]), Just(children)).boxed()));
        }
    }
    ordered.then(|| problem.set_ordered());
    (each(labels, 0), list(choice(ordered), 4 * size..=4 * size))
        .prop_map(move |(labels, choices)| {
            let mut problem = problem.clone();
            for (x, name, children) in labels.into_iter().flatten() {
                problem.label(x, name, children);
            }
            for choice in choices {
                let (x, relation, y) = decision(choice, &problem);
                let holds = relation.allows(tree.relation(x, y));
                problem.relate(x, if holds { relation } else { !relation }, y);
            }
            problem
        })
        .boxed()
}

fn choice(ordered: bool) -> BoxedStrategy<Choice> {
    let premises = [Relation::DOMINATES, Relation::ABOVE, Relation::DISJOINT, Relation::EQUAL];
    let relation = (0..12usize, bases(ordered, 3, 5)).prop_map(move |(kind, any)| match kind {
        0..4 => premises[kind],
        4..8 => !premises[kind - 4],
        _ => any,
    });
    ([pick(), pick()], relation).boxed()
}

fn decision((ends, relation): Choice, problem: &Problem) -> Decision {
    let [x, y] = ends.map(|end| Var::new(end.below(problem.var_count())));
    (x, relation, y)
}

pub(super) fn moves(count: usize, ordered: bool) -> BoxedStrategy<Vec<Move>> {
    list((chance(1, 8), choice(ordered)).boxed(), count..=count)
}

/// Makes the `moves` down and up a search tree. Before each, `strong` must be at least as
/// narrow as `weak`, and must fail if that does. Returns how many states were compared.
pub(super) fn walk(
    problem: &Problem,
    [weak, strong]: [&mut dyn Narrowing; 2],
    moves: &[Move],
) -> usize {
    let (mut path, mut compared) = (Vec::<Decision>::new(), 0);
    let mut alive = (weak.settle(), strong.settle());
    for &(goes_back, choice) in moves {
        assert!(alive.0 || !alive.1, "a clash is missed after {path:?} in {problem:?}");
        if alive.1 {
            for (x, y) in problem.vars().flat_map(|x| problem.vars().map(move |y| (x, y))) {
                let (ours, theirs) = (strong.relation(x, y), weak.relation(x, y));
                let faithful = ours.implies(theirs);
                assert!(
                    faithful,
                    "{x:?} {ours} {y:?}, not {theirs}, after {path:?} in {problem:?}"
                );
            }
            compared += 1;
        }
        if !alive.1 || !path.is_empty() && goes_back {
            if path.pop().is_none() {
                break;
            }
            weak.retract();
            strong.retract();
            alive = (true, true);
        } else {
            let next = decision(choice, problem);
            path.push(next);
            alive = (weak.assume(next), strong.assume(next));
        }
    }
    compared
}
