//! Counts that are known by other means, and the limits.

use std::fmt::Write;

use domset::{BigUint, Cancel, Problem, Status, Stop};

use crate::chart::{chart, parse, rondane};
use crate::support::workloads;

fn count(problem: &Problem) -> BigUint {
    let outcome = chart().count(problem).unwrap();
    assert!(outcome.is_complete(), "{outcome:?}");
    outcome.count
}

/// Unary fragments on a ring, each above two neighbouring fragments that all lie above one leaf.
/// No two parts of it are interchangeable.
fn crown(size: usize) -> Problem {
    let mut text = String::from("@no-overlap; leaf : a\n");
    for i in 0..size {
        writeln!(text, "x{i} : f(u{i}); y{i} : g(v{i}); v{i} <* leaf").unwrap();
        writeln!(text, "u{i} <* y{i}; u{i} <* y{}", (i + 1) % size).unwrap();
    }
    parse(&text)
}

#[test]
#[ignore = "needs the corpus"]
fn rondane_has_its_counts() {
    for (problem, expected) in rondane() {
        assert_eq!(count(&problem).to_string(), expected, "{problem:?}");
    }
}

#[test]
fn chains_have_catalan_many_forms() {
    for length in (0..=40).chain([50, 64, 97, 200]) {
        assert_eq!(count(&parse(&workloads::pure_chain(length))), workloads::catalan(length));
    }
}

#[test]
fn interchangeable_quantifiers_need_no_subsets() {
    for size in [1u32, 5, 40, 300] {
        let problem = parse(&workloads::star(size as usize));
        let outcome = chart().max_memory(1 << 20).count(&problem).unwrap();
        assert_eq!(outcome.count, (1..=size).map(BigUint::from).product());
    }
    let problem = parse(&workloads::star(40));
    let last = chart().nth(&problem, count(&problem)).unwrap().next().unwrap();
    assert!(last.term().starts_with("q40(n40, q39(n39, "), "{last}");
}

#[test]
fn a_chart_that_outgrows_its_memory_is_incomplete() {
    let (problem, solver) = (crown(30), chart().max_memory(1 << 20));
    let outcome = solver.count(&problem).unwrap();
    assert_eq!((outcome.status(), outcome.stop), (Status::Satisfiable, Some(Stop::Memory)));
    assert_eq!(Stop::Memory.setting(), Some(domset::Setting::MaxMemory));
    assert!(solver.satisfy(&problem).unwrap().0.is_some());
    assert_eq!(solver.limit(100).solve(&problem).unwrap().count(), 100);
}

#[test]
fn many_samples_need_no_more_memory_than_one() {
    let problem = parse(&workloads::star(20));
    let draw = |bytes| chart().max_memory(bytes).sample(&problem, 60, 7).unwrap();
    let terms = |bytes| draw(bytes).map(|form| form.term()).collect::<Vec<_>>();
    assert_eq!(terms(300_000), terms(usize::MAX));
}

#[test]
fn counting_can_be_cancelled() {
    let cancel = Cancel::new();
    cancel.cancel();
    assert_eq!(chart().cancel(cancel).count(&crown(30)).unwrap().stop, Some(Stop::Cancelled));
}

#[test]
fn deep_graphs_need_no_deep_stack() {
    let link = |i| format!("x{i} : f(y{i}); y{i} <* x{}\n", i + 1);
    let problem =
        parse(&format!("@no-overlap; x3000 : a\n{}", String::from_iter((0..3000).map(link))));
    assert_eq!(count(&problem), 1u8.into());
    assert_eq!(problem.solved_forms().next().unwrap().term().len(), 9001);
}
