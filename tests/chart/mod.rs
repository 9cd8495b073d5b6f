//! The chart on dominance graphs, and their classes.

pub mod accelerators;
mod classes;
mod counts;
mod forms;
mod narrowed;
mod restricted;

use domset::format::{Content, Reader};
use domset::{Engine, Problem, Solver};

use crate::support::corpus;

fn chart() -> Solver {
    Solver::new().engine(Engine::Chart)
}

#[track_caller]
fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

/// The graphs of Rondane with their counts.
fn rondane() -> Vec<(Problem, String)> {
    let mut graphs = Vec::new();
    for size in ["small", "medium", "large"] {
        let path = corpus::file(&format!("rondane-{size}.clls"));
        let problems = Reader::open(&path).unwrap().map(|item| match item.unwrap().content {
            Content::Problem(problem) => problem,
            other => panic!("{other:?}"),
        });
        graphs.extend(problems.zip(corpus::answers(&path.with_extension("counts"))));
    }
    assert_eq!(graphs.len(), 1045);
    graphs
}
