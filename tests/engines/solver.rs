//! Limits, threads, picking and comparing: what the solver adds to any engine.

use std::collections::BTreeMap;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use domset::{Cancel, Engine, ErrorKind, Forms, Limit, SearchNodeKind, Solver, Status, Stop};

use crate::engines::{parse, solvers};
use crate::support::workloads;

fn terms(forms: Forms) -> Vec<String> {
    forms.map(|form| form.term()).collect()
}

fn sets() -> Solver {
    Solver::new().engine(Engine::Sets)
}

#[test]
fn a_limit_gives_a_prefix_and_says_whether_it_cut() {
    let problem = parse(&workloads::pure_chain(3));
    let all = terms(sets().solve(&problem).unwrap());
    for (limit, stop) in [(1, Some(Stop::Limit)), (4, Some(Stop::Limit)), (5, None), (6, None)] {
        let solver = sets().limit(limit);
        let kept = all.len().min(limit as usize);
        assert_eq!(terms(solver.solve(&problem).unwrap()), all[..kept]);
        let outcome = solver.count(&problem).unwrap();
        assert_eq!((outcome.count, outcome.stop), (kept.into(), stop));
    }
}

#[test]
fn being_stopped_is_not_being_unsatisfiable() {
    let problem = parse(&workloads::pure_chain(3));
    let cancel = Cancel::new();
    cancel.cancel();
    for solver in solvers() {
        let cancelled = solver.clone().cancel(cancel.clone()).count(&problem).unwrap();
        assert_eq!((cancelled.status(), cancelled.stop), (Status::Unknown, Some(Stop::Cancelled)));
        let late = solver.timeout(Duration::ZERO).count(&problem).unwrap();
        assert_eq!((late.status(), late.stop), (Status::Unknown, Some(Stop::Timeout)));
    }
}

#[test]
fn cancelling_stops_every_thread() {
    let polls = AtomicU32::new(0);
    let cancel = Cancel::when(move || polls.fetch_add(1, Ordering::Relaxed) > 500);
    let outcome =
        sets().threads(3).cancel(cancel).count(&parse(&workloads::pure_chain(25))).unwrap();
    assert_eq!((outcome.status(), outcome.stop), (Status::Satisfiable, Some(Stop::Cancelled)));
}

#[test]
fn threads_visit_the_same_forms_at_the_same_cost() {
    let chain = workloads::pure_chain(8);
    let [sets, saturation, _, literal] = solvers();
    let on_variables = (sets.clone(), parse(&format!("{chain}y0 _|_ y1")));
    let on_the_graph = [sets, saturation, literal].map(|solver| (solver, parse(&chain)));
    for (solver, problem) in on_the_graph.into_iter().chain([on_variables]) {
        let run = |threads| {
            let seen = Mutex::new(Vec::new());
            let visit = |form: domset::SolvedForm| seen.lock().unwrap().push(form.term());
            let outcome = solver.clone().threads(threads).visit(&problem, visit).unwrap();
            let mut seen = seen.into_inner().unwrap();
            seen.sort();
            (seen, outcome)
        };
        let alone = run(1);
        assert_eq!(alone.1.count, workloads::catalan(8));
        assert!(run(2) == alone && run(7) == alone, "{solver:?}");
    }
}

#[test]
fn limits_on_size_name_their_flags() {
    let problem = parse(&workloads::dominance_chain(200));
    for (solver, limit) in
        [(sets().max_variables(199), Limit::Variables), (sets().max_memory(1000), Limit::Memory)]
    {
        let error = solver.count(&problem).unwrap_err();
        assert!(error.kind() == ErrorKind::Limit && error.limit() == Some(limit), "{error}");
    }
    let deep = sets().max_memory(1000).count(&parse(&workloads::pure_chain(30))).unwrap();
    assert_eq!(deep.stop, Some(Stop::Memory));
}

#[test]
fn nth_is_the_nth_of_solve() {
    let problem = parse(&workloads::pure_chain(4));
    let all = terms(sets().solve(&problem).unwrap());
    let picked = (1..=20u8).flat_map(|k| terms(sets().nth(&problem, k).unwrap()));
    assert_eq!(picked.collect::<Vec<_>>(), all);
    assert!(sets().nth(&problem, 0u8).is_err());
}

#[test]
fn samples_by_search_are_uniform_and_reproducible() {
    let problem = parse(&workloads::pure_chain(3));
    let draw = |seed| terms(sets().sample(&problem, 5000, seed).unwrap());
    let mut frequencies = BTreeMap::new();
    draw(7).into_iter().for_each(|term| *frequencies.entry(term).or_insert(0) += 1);
    assert!(frequencies.len() == 5 && frequencies.values().all(|n| (900..1100).contains(n)));
    assert!(draw(7) == draw(7) && draw(7) != draw(8));
    let none = sets().sample(&parse("false"), 3, 0).unwrap().finish();
    assert_eq!(none.status(), Status::Unsatisfiable);
}

#[test]
fn a_comparison_notices_a_wrong_count() {
    let mut comparison = Solver::new().compare(&parse(&workloads::pure_chain(3))).unwrap();
    assert!(comparison.agrees() && comparison.counts_must_agree);
    comparison.contestants[1].outcome.as_mut().unwrap().count += 1u8;
    assert!(!comparison.agrees());
    comparison.counts_must_agree = false;
    assert!(comparison.agrees());
    comparison.contestants[1].outcome.as_mut().unwrap().count = 0u8.into();
    assert!(!comparison.agrees());
}

#[test]
fn the_search_tree_has_the_forms_at_its_leaves() {
    let problem = parse(&format!("{}y0 _|_ y1", workloads::pure_chain(3)));
    let tree = sets().search_tree(&problem, 100).unwrap();
    let leaves = tree.nodes.iter().filter_map(|node| match &node.kind {
        SearchNodeKind::Solved(term) => Some(term.clone()),
        _ => None,
    });
    assert_eq!(leaves.collect::<Vec<_>>(), terms(sets().solve(&problem).unwrap()));
    for node in &tree.nodes[1..] {
        let SearchNodeKind::Choice(x, relation, y) = tree.nodes[node.parent.unwrap()].kind else {
            panic!("only a choice has children");
        };
        assert!([Some((x, relation, y)), Some((x, !relation, y))].contains(&node.decision));
    }
    let cut = sets().search_tree(&problem, 4).unwrap();
    assert_eq!((&cut.nodes[..], cut.stop, tree.stop), (&tree.nodes[..4], Some(Stop::Limit), None));
}

#[test]
#[ignore = "slow"]
fn a_comparison_does_not_wait_for_saturation_without_o() {
    let comparison = Solver::new().compare(&parse(&workloads::pure_chain(8))).unwrap();
    let gave_up = comparison.contestants.iter().filter(|contestant| contestant.outcome.is_err());
    assert!(gave_up.map(|contestant| contestant.name).eq(["saturation-without-o"]));
    assert!(comparison.agrees() && comparison.outcomes().all(|outcome| outcome.is_complete()));
}
