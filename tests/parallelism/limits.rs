//! What ends an endless search, and what is said then.

use std::time::Duration;

use domset::{Engine, ErrorKind, Solver, Status, Stop};

use crate::parallelism::{forms, parse};

/// gx = xg, which has endlessly many solutions, and gx = xh, which has none but never clashes.
const ENDLESS: &str = "x1 : g(y1); x2 : g(y2); x1/x2 ~ y1/y2";
const HOPELESS: &str = "x1 : g(y1); x2 : h(y2); x1/x2 ~ y1/y2";

fn end(solver: Solver, text: &str) -> (Status, Option<Stop>) {
    let outcome = solver.count(&parse(text)).unwrap();
    (outcome.status(), outcome.stop)
}

#[test]
#[ignore = "slow"]
fn the_default_bound_ends_every_search() {
    assert_eq!(end(Solver::new(), ENDLESS), (Status::Satisfiable, Some(Stop::Locals)));
    assert_eq!(end(Solver::new(), HOPELESS), (Status::Unknown, Some(Stop::Locals)));
}

#[test]
fn no_form_has_more_locals_than_allowed() {
    let problem = parse(ENDLESS);
    // Two more are made on the way, and turn out to be variables of the problem.
    for (locals, shown) in [(0, 0), (3, 1), (5, 3), (70, 68)] {
        let (forms, outcome) = forms(&Solver::new().max_locals(locals), &problem);
        assert_eq!(outcome.stop, Some(Stop::Locals));
        assert_eq!(forms.iter().map(|form| form.problem().var_count() - 4).max(), Some(shown));
    }
}

#[test]
fn a_bound_before_any_form_is_never_called_unsatisfiable() {
    let text = "r : f(x, y); x : g(u, v); x/u ~ y/w";
    assert_eq!(end(Solver::new().max_locals(0), text), (Status::Unknown, Some(Stop::Locals)));
    assert_eq!(end(Solver::new().max_locals(1), text), (Status::Satisfiable, None));
}

#[test]
fn unsatisfiable_is_said_when_every_branch_clashes() {
    for text in ["x : g(u); y : h(v); x/u ~ y/v", "x _|_ u; x/u ~ y/v", "x/x ~ y/v; y != v"] {
        assert_eq!(end(Solver::new(), text), (Status::Unsatisfiable, None), "{text}");
    }
}

#[test]
fn time_and_memory_end_a_search_without_a_bound() {
    let unbounded = Solver::new().max_locals(usize::MAX);
    let timed = unbounded.clone().timeout(Duration::from_millis(20));
    assert_eq!(end(timed, HOPELESS), (Status::Unknown, Some(Stop::Timeout)));
    assert_eq!(end(unbounded.max_memory(20_000), HOPELESS), (Status::Unknown, Some(Stop::Memory)));
}

#[test]
fn other_engines_say_that_they_cannot() {
    for engine in [Engine::Literal, Engine::Saturation, Engine::Chart] {
        let error = Solver::new().engine(engine).solve(&parse(ENDLESS)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
    }
}
