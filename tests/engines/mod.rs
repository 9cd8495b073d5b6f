//! The search engines against the tree oracle, the paper and the corpus.

mod baselines;
mod counts;
mod paper;
mod properties;
mod solver;
mod steering;
mod thrashing;
mod values;
mod whole;

use domset::{Engine, Problem, Solver};

/// Every way of searching, the quickest first.
fn solvers() -> [Solver; 4] {
    let on = |engine| Solver::new().engine(engine);
    let saturation = on(Engine::Saturation);
    [on(Engine::Sets), saturation.clone(), saturation.optional_rules(false), on(Engine::Literal)]
}

#[track_caller]
fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

#[track_caller]
fn count(solver: &Solver, problem: &Problem) -> u64 {
    let outcome = solver.count(problem).unwrap();
    assert!(outcome.is_complete());
    outcome.count.try_into().unwrap()
}
