//! Exact and approximate closure.

use std::time::Duration;

use domset::reasoning::Closure;
use domset::{Engine, ErrorKind, Literal, Problem, Relation, Solver, Status, Stop};
use fastrand::Rng;

use crate::reasoning::{cancel_after, parse, problems, solver};
use crate::support::generate::{self, Shape};
use crate::support::oracle::{self, Matrix};
use crate::support::planted::Planted;
use crate::support::property::{cases, for_all};
use crate::support::workloads;

fn matrix(problem: &Problem, closure: &Closure) -> Matrix {
    oracle::matrix(problem, |x, y| closure.relation(x, y))
}

fn join_of_solutions(problem: &Problem) -> Matrix {
    let join = |all: Matrix, one: Matrix| all.into_iter().zip(one).map(|(a, b)| a | b).collect();
    oracle::solutions(problem)
        .into_iter()
        .fold(oracle::matrix(problem, |_, _| Relation::NONE), join)
}

/// Path consistency by its definition.
fn path_consistent(problem: &Problem) -> Matrix {
    let n = problem.var_count();
    let mut m =
        oracle::matrix(problem, |x, y| if x == y { Relation::EQUAL } else { Relation::ANY });
    for literal in problem.literals() {
        let Literal::Relate(x, relation, y) = *literal else { panic!("a label") };
        m[x.index() * n + y.index()] &= relation;
        m[y.index() * n + x.index()] &= relation.inverse();
    }
    loop {
        let before = m.clone();
        for (x, y, z) in (0..n * n * n).map(|i| (i / n / n, i / n % n, i % n)) {
            m[x * n + z] &= before[x * n + y].compose(before[y * n + z]);
        }
        if m == before {
            return m;
        }
    }
}

#[test]
fn the_closure_is_the_join_of_the_solutions() {
    for_all(0..cases(700), problems, |problem, seed| {
        let closure = solver(seed).close(&problem).unwrap();
        assert_eq!(matrix(&problem, &closure), join_of_solutions(&problem), "{problem:?}");
        assert_eq!(closure.status == Status::Satisfiable, oracle::is_satisfiable(&problem));
        assert_eq!(closure.stop, None);
    });
}

#[test]
fn larger_closures_agree_with_one_search_for_each_relation() {
    let sets = Solver::new().engine(Engine::Sets);
    let larger = |seed| {
        let labels = if seed % 2 == 0 { 0 } else { 3 };
        generate::problem(Shape { labels, relations: 20, ..Shape::new(11, seed % 4 < 2) })
    };
    for_all(0..40, larger, |problem, _| {
        let expected = oracle::matrix(&problem, |x, y| {
            let has = |&base: &Relation| {
                sets.satisfy(problem.clone().relate(x, base, y)).unwrap().0.is_some()
            };
            Relation::ANY.bases(problem.is_ordered()).filter(has).fold(Relation::NONE, |a, b| a | b)
        });
        assert_eq!(
            matrix(&problem, &Solver::new().close(&problem).unwrap()),
            expected,
            "{problem:?}"
        );
    });
}

#[test]
fn without_labels_one_model_gives_what_search_finds() {
    let planted = |seed: usize| {
        let (random, size) = (&mut Rng::with_seed(seed as u64), if seed < 2 { 70 } else { 14 });
        let tree = Planted::random(random, size, [0.2, 0.6][seed % 2]);
        let mut problem = tree.describe(random, size * [1, 3, 6][seed % 3]);
        if seed % 5 == 4 {
            problem.distinct(problem.vars().step_by(2));
        }
        generate::parts_of(problem)
    };
    for_all(0..cases(120), planted, |problem, _| {
        let [polynomial, searched] = [Engine::Auto, Engine::Sets]
            .map(|engine| Solver::new().engine(engine).close(&problem).unwrap());
        assert_eq!((polynomial.engine, searched.engine), (Engine::Auto, Engine::Sets));
        assert_eq!(matrix(&problem, &polynomial), matrix(&problem, &searched), "{problem:?}");
    });
}

#[test]
fn the_closure_of_a_graph_is_the_join_of_its_forms() {
    let problem = parse(&workloads::pure_chain(6));
    let forms: Vec<_> = problem.solved_forms().collect();
    let join = |x, y| forms.iter().fold(Relation::NONE, |all, form| all | form.relation(x, y));
    let closure = Solver::new().close(&problem).unwrap();
    assert_eq!(matrix(&problem, &closure), oracle::matrix(&problem, join));
}

#[test]
fn the_approximation_loses_no_solution() {
    for_all(0..cases(400), problems, |problem, _| {
        let closure = Solver::new().close_approximate(&problem).unwrap();
        assert!(
            oracle::covers(&matrix(&problem, &closure), &join_of_solutions(&problem)),
            "{problem:?}"
        );
        let wrong = if oracle::is_satisfiable(&problem) {
            Status::Unsatisfiable
        } else {
            Status::Satisfiable
        };
        assert_ne!(closure.status, wrong, "{problem:?}");
    });
}

#[test]
fn without_labels_the_approximation_is_path_consistency() {
    let unlabelled = |seed| {
        let vars = if seed % 150 == 0 { 70 } else { 8 };
        let shape = Shape::new(vars, seed % 4 != 1);
        generate::problem(Shape { labels: 0, relations: 2 * vars, directives: false, ..shape })
    };
    for_all(0..cases(1500), unlabelled, |problem, _| {
        let closure = Solver::new().close_approximate(&problem).unwrap();
        assert_eq!(matrix(&problem, &closure), path_consistent(&problem), "{problem:?}");
    });
}

#[test]
fn with_labels_the_approximation_is_path_consistent_too() {
    let labelled =
        |seed| generate::problem(Shape { relations: 16, ..Shape::new(9, seed % 4 != 1) });
    for_all(0..cases(1500), labelled, |problem, _| {
        let n = problem.var_count();
        let m = matrix(&problem, &Solver::new().close_approximate(&problem).unwrap());
        for (x, y, z) in (0..n * n * n).map(|i| (i / n / n, i / n % n, i % n)) {
            assert!(m[x * n + z].implies(m[x * n + y].compose(m[y * n + z])), "{problem:?}");
        }
    });
}

#[test]
fn people_get_a_table() {
    let closure = Solver::new().close(&parse("x <+ z; y <+ z; x != y; long = long")).unwrap();
    let table = "      x        z   y        long\n\
                 x     =        <+  {<+,>+}  .\n\
                 z     >+       =   >+       .\n\
                 y     {<+,>+}  <+  =        .\n\
                 long  .        .   .        =\n";
    assert_eq!(closure.to_string(), table);
    assert_eq!(closure.relations().count(), 3);
}

#[test]
fn a_table_too_wide_becomes_a_list() {
    let text: String = (0..60).map(|i| format!("x{i} = x{i}\n")).collect();
    let closure = Solver::new().close(&parse(&(text + "x3 <+ x7"))).unwrap();
    assert_eq!(closure.to_string(), "x3 <+ x7\n");
}

#[test]
fn a_stopped_closure_rules_nothing_out_wrongly() {
    let problem = parse("x <+ y; y <+ z");
    let solver = Solver::new().timeout(Duration::ZERO);
    for closure in [solver.close(&problem).unwrap(), solver.close_approximate(&problem).unwrap()] {
        assert_eq!((closure.status, closure.stop), (Status::Unknown, Some(Stop::Timeout)));
        assert!(oracle::covers(&matrix(&problem, &closure), &join_of_solutions(&problem)));
    }
}

#[test]
fn a_closure_that_is_cancelled_at_any_time_keeps_every_solution() {
    let random = &mut Rng::with_seed(0);
    let unlabelled = Planted::random(random, 30, 0.5).describe(random, 90);
    for problem in [unlabelled, parse(&workloads::pure_chain(5))] {
        let exact = matrix(&problem, &Solver::new().close(&problem).unwrap());
        for polls in 1..4 {
            let closure = Solver::new().cancel(cancel_after(polls)).close(&problem).unwrap();
            assert_eq!(closure.stop, Some(Stop::Cancelled));
            assert!(oracle::covers(&matrix(&problem, &closure), &exact));
        }
    }
}

#[test]
fn what_cannot_be_closed_is_an_error_that_says_why() {
    let (solver, parallel) = (Solver::new(), parse("a/b ~ c/d"));
    for error in
        [solver.close(&parallel).unwrap_err(), solver.close_approximate(&parallel).unwrap_err()]
    {
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.message().contains("parallelism"), "{error}");
    }
    let error = solver.engine(Engine::Chart).close(&parse("x : a")).unwrap_err();
    assert!(error.message().contains("chart"), "{error}");
}

#[test]
fn the_empty_problem_has_an_empty_closure() {
    let closure = Solver::new().close(&Problem::new()).unwrap();
    assert_eq!((closure.status, closure.relations().count()), (Status::Satisfiable, 0));
}
