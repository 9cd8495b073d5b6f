//! Checking, closure, entailment, conflicts and sessions, against the tree oracle.

mod check;
mod close;
mod cornell;
mod entails;
mod runs;
mod session;
mod trees;

use std::sync::atomic::{AtomicUsize, Ordering};

use domset::{Cancel, Engine, Literal, Problem, Solver};

use crate::support::generate::{self, Shape};
use crate::support::property::BoxedStrategy;

fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

/// Small problems of every kind: ordered or not, with labels or without.
fn shape(seed: usize) -> Shape {
    let shape = Shape::new([3, 4, 5, 5, 5][seed % 5], seed.is_multiple_of(2));
    let unlabelled = Shape { labels: 0, relations: 3 * shape.vars, ..shape };
    if seed.is_multiple_of(3) { unlabelled } else { shape }
}

fn problems(seed: usize) -> BoxedStrategy<Problem> {
    generate::problem(shape(seed))
}

/// The engines take turns, in a period that shares no factor with that of the shapes.
fn solver(seed: usize) -> Solver {
    let engines = [Engine::Auto, Engine::Sets, Engine::Literal, Engine::Saturation];
    Solver::new().engine(engines[seed % 7 % 4])
}

/// A switch that turns itself on once it has been looked at this often.
fn cancel_after(polls: usize) -> Cancel {
    let count = AtomicUsize::new(0);
    Cancel::when(move || count.fetch_add(1, Ordering::Relaxed) >= polls)
}

/// The variables and directives of `problem`, with only `literals`.
fn with_literals<'a>(
    problem: &Problem,
    literals: impl IntoIterator<Item = &'a Literal>,
) -> Problem {
    let mut part = Problem::new();
    for x in problem.vars() {
        part.var(problem.var_name(x));
    }
    for group in problem.distinct_groups() {
        part.distinct(group.iter().copied());
    }
    if problem.is_all_distinct() {
        part.set_all_distinct();
    }
    if problem.is_no_overlap() {
        part.set_no_overlap();
    }
    for literal in literals {
        match literal {
            Literal::Label(x, f, children) => {
                part.label(*x, problem.symbol_name(*f), children.to_vec())
            }
            Literal::Relate(x, relation, y) => part.relate(*x, *relation, *y),
            _ => part.contradict(),
        };
    }
    part
}
