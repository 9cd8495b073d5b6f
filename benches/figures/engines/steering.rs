//! What it costs to make the engine's own choices through a distribution of the user's.

use std::time::{Duration, Instant};

use domset::{Engine, Outcome, Problem, SearchNodeKind, Solver};

use crate::figure_13::imitating;
use crate::harness::{duration, row, table};
use crate::workloads::{catalan, padded_chain, pure_chain};

pub fn run() {
    let columns = ["engine", "variables", "choices", "ours", "the user's", "ratio"];
    table("Counting a pure chain, uncontracted, with each distribution", &columns);
    let cases = [(Engine::Sets, 12, 0), (Engine::Sets, 12, 30), (Engine::Sets, 11, 100)];
    for (engine, length, padding) in cases.into_iter().chain([(Engine::Literal, 9, 0)]) {
        let text = if padding == 0 { pure_chain(length) } else { padded_chain(length, padding) };
        let problem: Problem = text.parse().expect("a problem");
        let solvers =
            [Solver::new().engine(engine).contraction(false), imitating(engine, &problem)];
        assert_same_search(&solvers, &problem);
        let [(ours, our_time), (theirs, time)] = solvers.map(|solver| count(&solver, &problem));
        assert_eq!((&theirs, &theirs.count), (&ours, &catalan(length)));
        let ratio = format!("{:.2}×", time.div_duration_f64(our_time));
        let (size, choices) = (problem.var_count(), ours.stats.choices);
        row(&[&engine, &size, &choices, &duration(our_time), &duration(time), &ratio]);
    }
}

/// The first nodes of both searches are the same, and the second has made all its choices itself.
fn assert_same_search(solvers: &[Solver; 2], problem: &Problem) {
    let nodes = |solver: &Solver| solver.search_tree(problem, 1000).expect("a search").nodes;
    let [ours, theirs] = solvers.each_ref().map(nodes);
    assert!(ours.iter().map(|node| &node.kind).eq(theirs.iter().map(|node| &node.kind)));
    assert!(matches!(theirs[0].kind, SearchNodeKind::Choice(..)));
    assert!(theirs.iter().all(|node| node.rule.is_none()));
}

/// The best of five runs.
fn count(solver: &Solver, problem: &Problem) -> (Outcome, Duration) {
    let run = |_| {
        let start = Instant::now();
        (solver.count(problem).expect("a count"), start.elapsed())
    };
    (0..5).map(run).min_by_key(|&(_, time)| time).expect("a run")
}
