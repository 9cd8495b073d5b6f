//! Models, minimal conflicts and the polynomial procedure.

use std::fmt::Write;
use std::time::Duration;

use domset::reasoning::Check;
use domset::{Engine, ErrorKind, Problem, Relation, Solver, Stats, Status, Stop};
use fastrand::Rng;

use crate::reasoning::{cancel_after, parse, problems, solver, with_literals};
use crate::support::generate::{self, Shape};
use crate::support::planted::{Planted, hide_clash};
use crate::support::property::{Strategy, cases, for_all, list, select};
use crate::support::{oracle, workloads};

/// Holds the evidence of `check` against `is_satisfiable`.
fn assert_evidence(problem: &Problem, check: Check, is_satisfiable: impl Fn(&Problem) -> bool) {
    assert_eq!(check.stop, None);
    if is_satisfiable(problem) {
        assert_eq!((check.status, check.conflict), (Status::Satisfiable, None), "{problem:?}");
        return oracle::assert_model(problem, &check.model.unwrap());
    }
    assert_eq!((check.status, check.model), (Status::Unsatisfiable, None), "{problem:?}");
    let conflict = check.conflict.unwrap();
    assert!(conflict.minimal);
    let indices: Vec<usize> = conflict.literals.iter().map(|l| l.index.unwrap()).collect();
    let without = |left_out| {
        let kept = indices.iter().filter(|&&i| Some(i) != left_out);
        with_literals(problem, kept.map(|&i| &problem.literals()[i]))
    };
    assert!(!is_satisfiable(&without(None)), "{indices:?} in {problem:?}");
    for &index in &indices {
        assert!(is_satisfiable(&without(Some(index))), "{index} of {indices:?} in {problem:?}");
    }
}

fn conflict(text: &str) -> Vec<(usize, String)> {
    let conflict = Solver::new().check(&parse(text)).unwrap().conflict.unwrap();
    conflict.literals.into_iter().map(|literal| (literal.line.unwrap(), literal.text)).collect()
}

fn cycle(length: usize) -> Problem {
    let mut text = String::new();
    for i in 0..length {
        writeln!(text, "x{i} <+ x{}; x{i} != y{}", (i + 1) % length, i % 7).unwrap();
    }
    parse(&text)
}

#[test]
fn every_engine_gives_a_model_or_a_minimal_conflict() {
    for_all(0..cases(1400), problems, |problem, seed| {
        assert_evidence(&problem, solver(seed).check(&problem).unwrap(), oracle::is_satisfiable);
    });
}

#[test]
fn the_polynomial_procedure_agrees_with_the_oracle() {
    let shape = |seed| Shape { labels: 0, relations: 14, ..Shape::new(4 + seed % 2, seed % 3 > 0) };
    for_all(
        0..cases(3000),
        |seed| generate::problem(shape(seed)),
        |problem, _| {
            let check = Solver::new().check(&problem).unwrap();
            assert_eq!((check.engine, check.stats), (Engine::Auto, Stats::default()));
            assert_evidence(&problem, check, oracle::is_satisfiable);
        },
    );
}

#[test]
fn the_polynomial_procedure_agrees_with_search_on_larger_problems() {
    let sets = Solver::new().engine(Engine::Sets);
    let searched = |problem: &Problem| sets.satisfy(problem).unwrap().0.is_some();
    let shape = |seed| Shape { labels: 0, relations: 50, ..Shape::new(14, seed % 3 > 0) };
    for_all(
        0..300,
        |seed| generate::problem(shape(seed)),
        |problem, _| {
            assert_evidence(&problem, Solver::new().check(&problem).unwrap(), searched);
        },
    );
}

#[test]
fn a_large_description_gets_a_model_and_a_clash_in_it_is_found() {
    for climb in [0.1, 0.6] {
        let random = &mut Rng::with_seed(7);
        let mut problem = Planted::random(random, 2000, climb).describe(random, 16_000);
        let model = Solver::new().check(&problem).unwrap().model.unwrap();
        let children: Vec<_> = model.nodes().iter().map(|node| node.children.clone()).collect();
        assert!(Planted::of(&children, model.assignment().to_vec()).satisfies(&problem));

        let square = ["w", "x", "y", "z"].map(|name| problem.var(name));
        hide_clash(&mut problem, square);
        let conflict = Solver::new().check(&problem).unwrap().conflict.unwrap();
        assert!(conflict.literals.iter().flat_map(|literal| literal.index).eq(16_000..16_006));
    }
}

#[test]
fn conflicts_in_graphs_agree_with_search() {
    let sets = Solver::new().engine(Engine::Sets);
    let searched = |problem: &Problem| sets.satisfy(problem).unwrap().0.is_some();
    let edge = (select(&['l', 'r']), 1..=4, select(&['l', 'r', 'x', 'y']), 1..=4)
        .prop_map(|(upper, i, lower, j)| format!("{upper}{i} <* {lower}{j}\n"));
    let chain = |edges: Vec<String>| parse(&(workloads::pure_chain(4) + &edges.concat()));
    let chains = list(edge.boxed(), 2..=2).prop_map(chain).boxed();
    for_all(
        0..200,
        |_| chains.clone(),
        |problem, _| {
            assert_evidence(&problem, Solver::new().check(&problem).unwrap(), searched);
        },
    );
}

#[test]
fn a_ring_of_fragments_is_a_conflict_without_its_leaves() {
    let ring = parse(&(workloads::pure_chain(40) + "z : g(u, v); u <* y0; v <* y40"));
    let conflict = Solver::new().check(&ring).unwrap().conflict.unwrap();
    assert_eq!((conflict.minimal, conflict.literals.len()), (true, 3 * 41));
}

#[test]
fn a_named_engine_decides_even_without_labels() {
    for engine in [Engine::Sets, Engine::Literal, Engine::Saturation] {
        assert_eq!(Solver::new().engine(engine).check(&parse("x <+ y")).unwrap().engine, engine);
    }
    let chart = Solver::new().engine(Engine::Chart);
    assert_eq!(chart.check(&parse("x <+ y")).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_conflict_has_the_lines_and_words_of_the_input() {
    let found = conflict("x ◁+ y\nu : a\n\n# why\nu <* x; y ◁* z & z ◁* x");
    assert!(found.iter().any(|(line, text)| (*line, &**text) == (1, "x ◁+ y")), "{found:?}");
    assert_eq!(conflict("x <* y\nfalse"), [(2, "false".into())]);
    assert_eq!(conflict("x <* y\ny {} z"), [(2, "y {} z".into())]);
    assert_eq!(conflict("x <* y\ny <+ y"), [(2, "y <+ y".into())]);
}

#[test]
fn directives_count_as_given() {
    assert_eq!(conflict("@distinct x y\nx <* z\nx = y"), [(3, "x = y".into())]);
    assert_eq!(conflict("@no-overlap\nx : a\ny : a\nz : b\nx = y").len(), 3);
}

#[test]
fn a_long_cycle_is_its_own_conflict() {
    let conflict = Solver::new().check(&cycle(4000)).unwrap().conflict.unwrap();
    assert!(conflict.minimal);
    assert_eq!(conflict.literals.len(), 4000);
}

#[test]
fn deep_trees_need_no_deep_stack() {
    let mut problem = Problem::new();
    let vars: Vec<_> = (0..100_000).map(|i| problem.var(&i.to_string())).collect();
    for pair in vars.windows(2) {
        problem.relate(pair[0], Relation::ABOVE, pair[1]);
    }
    assert_eq!(Solver::new().check(&problem).unwrap_err().kind(), ErrorKind::Limit);
    let model = Solver::new().max_variables(vars.len()).check(&problem).unwrap().model.unwrap();
    assert!(vars.windows(2).all(|pair| model.relation(pair[0], pair[1]) == Relation::ABOVE));
}

#[test]
fn a_limit_leaves_the_status_unknown() {
    let check = Solver::new().timeout(Duration::ZERO).check(&cycle(50)).unwrap();
    assert_eq!((check.status, check.stop), (Status::Unknown, Some(Stop::Timeout)));
}

#[test]
fn a_conflict_that_could_not_be_minimised_says_so() {
    let problem = cycle(50);
    let check = Solver::new().cancel(cancel_after(6)).check(&problem).unwrap();
    assert_eq!((check.status, check.stop), (Status::Unsatisfiable, Some(Stop::Cancelled)));
    let conflict = check.conflict.unwrap();
    assert!(!conflict.minimal);
    let kept = conflict.literals.iter().map(|l| &problem.literals()[l.index.unwrap()]);
    let part = with_literals(&problem, kept);
    assert_eq!(Solver::new().check(&part).unwrap().status, Status::Unsatisfiable);
}
