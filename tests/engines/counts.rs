//! The known counts of the corpus.

use domset::format::{Content, Reader};
use domset::{Outcome, Solver};

use crate::engines::solvers;
use crate::support::corpus;

/// Checks each count of a corpus file, and returns the outcomes.
fn check(solver: &Solver, name: &str) -> Vec<Outcome> {
    let path = corpus::file(name);
    let count = |content| match content {
        Content::Problem(problem) => solver.count(&problem).unwrap(),
        _ => panic!("{name} holds something other than tree descriptions"),
    };
    let items = Reader::open(&path).unwrap();
    let outcomes: Vec<_> = items.map(|item| count(item.unwrap().content)).collect();
    let counts: Vec<_> = outcomes.iter().map(|outcome| outcome.count.to_string()).collect();
    assert_eq!(counts, corpus::answers(&path.with_extension("counts")), "{name} by {solver:?}");
    outcomes
}

#[test]
#[ignore = "needs the corpus"]
fn sets_solves_rondane_without_a_failed_branch() {
    let [sets, ..] = solvers();
    for name in ["rondane-small.clls", "rondane-medium.clls"] {
        assert!(check(&sets, name).iter().all(|outcome| outcome.stats.failures == 0));
    }
}

#[test]
#[ignore = "needs the corpus"]
fn saturation_solves_rondane() {
    let [_, saturation, ..] = solvers();
    check(&saturation, "rondane-small.clls");
}

#[test]
#[ignore = "needs the corpus"]
fn literal_solves_rondane() {
    let [.., literal] = solvers();
    check(&literal.threads(2), "rondane-small.clls");
}

#[test]
#[ignore = "needs the corpus"]
fn every_engine_counts_the_explicit_forms() {
    for solver in solvers() {
        check(&solver.clone().explicit(true), "random.dom");
        check(&solver.explicit(true), "random-ordered.dom");
    }
}
