//! `literal` and `saturation` are slow on large problems, and must stop or refuse cleanly there.

use std::sync::atomic::{AtomicU32, Ordering};

use domset::{Cancel, Engine, ErrorKind, Solver, Status, Stop};

use crate::engines::parse;
use crate::support::workloads;

/// Cancels at a later poll, so that only a loop that keeps polling can notice.
fn assert_stops_before_any_choice(engine: Engine, text: &str) {
    let polls = AtomicU32::new(0);
    let cancel = Cancel::when(move || polls.fetch_add(1, Ordering::Relaxed) > 20);
    let outcome = Solver::new().engine(engine).cancel(cancel).count(&parse(text)).unwrap();
    assert_eq!((outcome.status(), outcome.stop), (Status::Unknown, Some(Stop::Cancelled)));
    assert_eq!(outcome.stats.choices, 0);
}

#[test]
fn cancelling_reaches_into_posting() {
    // Posting that ran to its end would be followed by a clash at once.
    let others: String = (0..300).map(|i| format!("y{i} = y{i};")).collect();
    assert_stops_before_any_choice(Engine::Literal, &format!("false; {others}"));
    let children: String = (0..1000).map(|i| format!("y{i}, ")).collect();
    assert_stops_before_any_choice(Engine::Saturation, &format!("x : f({children} x)"));
}

#[test]
fn cancelling_reaches_into_propagation() {
    assert_stops_before_any_choice(Engine::Literal, &workloads::dominance_chain(40));
    assert_stops_before_any_choice(Engine::Saturation, &workloads::dominance_chain(1000));
}

#[test]
fn what_would_not_fit_in_memory_is_refused() {
    let wide = format!("x : f({}y)", "y, ".repeat(600_000));
    for (engine, text) in [
        (Engine::Literal, workloads::dominance_chain(4000)),
        (Engine::Literal, wide),
        (Engine::Saturation, workloads::dominance_chain(9000)),
    ] {
        let error = Solver::new().engine(engine).count(&parse(&text)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.message().contains(engine.name()), "{error}");
        assert_eq!(error.limit(), Some(domset::Limit::Memory));
    }
}

#[test]
fn the_rules_o_only_prune() {
    let problem = parse(&workloads::pure_chain(6));
    let saturation = Solver::new().engine(Engine::Saturation);
    let [with, without] =
        [true, false].map(|on| saturation.clone().optional_rules(on).count(&problem).unwrap());
    assert_eq!((&with.count, &without.count), (&workloads::catalan(6), &workloads::catalan(6)));
    assert!(with.stats.failures == 0 && without.stats.failures > 0, "{with:?}, {without:?}");
}
