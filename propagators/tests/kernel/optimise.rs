//! Branch-and-bound against brute force.

use propagators::{Budget, Constraint, Distributor, SetVar, Stop, Store, Sum};
use propagators::{first_fail, first_fail_sets, least_member};

use crate::formula::{State, World};
use crate::networks::formula;
use crate::property::{Strategy, With, cases, for_all, with};

#[test]
fn solutions_improve_up_to_the_optimum() {
    let problems = |_| with(formula(2, true), [-3..4i64, -3..4, -3..4, -3..4].boxed());
    for_all(0..cases(2000), problems, |With(formula, [a, b, c, d]), seed| {
        let (world, mut store) = World::new([0, 1, 2]);
        let World { ints: [i, j], sets: [s, t, _], .. } = world;
        store.post(world.constraint(&formula));
        let objective = a * i + b * j + c * s.cardinality() + t.weight([(1, d)]) + 7;
        let value = |state: State| {
            let [i, j] = state.ints.map(|mask| i64::from(mask.trailing_zeros()));
            let (size, has) = (state.lower[0].count_ones(), state.lower[1] >> 1);
            a * i + b * j + c * i64::from(size) + d * i64::from(has) + 7
        };
        let both = first_fail_sets(world.sets).then(first_fail(world.ints));
        let search = store.search(both, Budget::unlimited());
        let sign = if seed % 2 == 0 { 1 } else { -1 };
        let mut improving =
            if sign == 1 { search.minimise(objective) } else { search.maximise(objective) };
        if seed % 3 == 0 {
            improving = improving.threads(2);
        }
        let costs = Vec::from_iter(improving.by_ref().map(|found| {
            let (reported, domains) = found.unwrap();
            let state = world.state(&domains);
            assert!(formula.holds(state) && value(state) == reported);
            sign * reported
        }));
        let best =
            State::OPEN.assignments().filter(|&a| formula.holds(a)).map(|a| sign * value(a)).min();
        assert!(costs.is_sorted_by(|a, b| a > b) && improving.is_proven());
        assert_eq!(costs.last().copied(), best);
    });
}

#[test]
fn an_objective_that_the_distribution_leaves_open_is_decided() {
    let mut store = Store::new();
    let (x, s, t) = (store.int_var(3..100_000), store.set_var(0..9), store.set_var(0..2));
    store.post(x.outside(3..77) & s.size(2..=5));
    let search = store.search(least_member([]), Budget::unlimited());
    let improving = search.minimise(2 * x - s.cardinality() + t.weight([(0, -4), (1, 4)]));
    assert_eq!(Vec::from_iter(improving.map(|found| found.unwrap().0)), [2 * 77 - 5 - 4]);
}

/// Fifteen items, and the most that any choice of them within the capacity is worth.
fn knapsack() -> (Store, SetVar, Sum, i64) {
    let (weight, worth) =
        (|i: u32| i64::from(20 + i * i % 17), |i: u32| i64::from(30 + 7 * i % 23));
    let total =
        |of: fn(u32) -> i64, bits: u32| (0..15).filter(|i| bits >> i & 1 != 0).map(of).sum::<i64>();
    let best = (0..1 << 15)
        .filter(|&bits| total(weight, bits) <= 190)
        .map(|bits| total(worth, bits))
        .max();
    let mut store = Store::new();
    let bag = store.set_var(0..15);
    store.post(bag.weight((0..15).map(|i| (i, weight(i)))).at_most(190));
    (store, bag, bag.weight((0..15).map(|i| (i, worth(i)))), best.unwrap())
}

#[test]
fn threads_prove_the_same_optimum() {
    let (store, bag, worth, best) = knapsack();
    for threads in 0..5 {
        let search = store.clone().search(least_member([bag]), Budget::unlimited());
        let mut improving = search.maximise(worth.clone()).threads(threads);
        let values = Vec::from_iter(improving.by_ref().map(|found| found.unwrap().0));
        assert!(values.len() > 2 && values.is_sorted_by(|a, b| a < b), "{values:?}");
        assert_eq!((values.last(), improving.is_proven()), (Some(&best), true));
        assert!(improving.stats().failures > 1000);
    }
}

#[test]
fn a_stopped_search_proves_nothing() {
    let (store, bag, worth, _) = knapsack();
    for threads in [1, 3] {
        let mut budget = Budget::unlimited();
        budget.allow(5000);
        let mut improving =
            store.clone().search(least_member([bag]), budget).maximise(worth.clone());
        if threads > 1 {
            improving = improving.threads(threads);
        }
        let mut found = Vec::from_iter(improving.by_ref());
        assert_eq!(found.pop().and_then(Result::err), Some(Stop::Work));
        assert!(!found.is_empty() && found.iter().all(Result::is_ok));
        assert!(!improving.is_proven() && improving.next().is_none());
    }
}

#[test]
fn without_a_solution_there_is_a_proof_and_no_item() {
    let mut store = Store::new();
    let x = store.int_var(0..3);
    store.post(Constraint::any([]));
    let mut improving = store.search(first_fail([x]), Budget::unlimited()).minimise(x);
    assert!(!improving.is_proven() && improving.next().is_none() && improving.is_proven());
}
