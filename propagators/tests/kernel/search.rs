//! Search, and with it saving and restoring.

use std::sync::Mutex;

use propagators::{Budget, Distributor, Stop, Store, first_fail, first_fail_sets, least_member};

use crate::formula::{State, World};
use crate::networks::formula;
use crate::property::{Lines, Strategy, With, cases, chance, for_all, lines, list, with};

#[test]
fn search_finds_each_solution_once() {
    let networks = |seed| with(lines(list(formula(3, seed % 5 >= 2), 3..=3)), chance(1, 2).boxed());
    for_all(0..cases(1500), networks, |With(Lines(formulas), audits), seed| {
        let elements = World::ELEMENTS[seed % World::ELEMENTS.len()];
        let (world, mut store) = World::new(elements);
        // The audit makes an `or` commit by another way.
        store.audit(audits);
        formulas.iter().for_each(|formula| store.post(world.constraint(formula)));
        let both = first_fail_sets(world.sets).then(first_fail(world.ints));
        let mut search = store.search(both, Budget::unlimited());
        let mut found: Vec<_> =
            search.solutions().map(|found| world.state(&found.unwrap())).collect();
        let holds = |&assignment: &State| formulas.iter().all(|formula| formula.holds(assignment));
        let mut expected: Vec<_> = State::OPEN.assignments().filter(holds).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "over {elements:?}");
    });
}

/// There are 3⁸ ways to share eight elements among three sets.
#[test]
fn threads_share_one_search() {
    let mut store = Store::new();
    let [all, a, b, c] = [(); 4].map(|()| store.set_var(0..8));
    store.post(all.is(0..8) & all.partition([a, b, c]));
    let found = Mutex::new(std::collections::BTreeSet::new());
    let mut search = store.search(least_member([a, b]), Budget::unlimited());
    let visited = search.visit_all(3, |space| {
        let members = [a, b].map(|s| space.domains().lower(s).iter().collect::<Vec<_>>());
        found.lock().unwrap().insert(members);
    });
    assert_eq!((visited, found.into_inner().unwrap().len()), ((6561, None), 6561));
}

#[test]
fn restoring_withdraws_what_was_posted() {
    let (budget, mut store) = (&mut Budget::unlimited(), Store::new());
    let [s, t] = [(); 2].map(|()| store.set_var(0..3));
    store.save();
    store.post(s.subset(t) & t.excludes([0]));
    assert_eq!(store.propagate(budget), Ok(()));
    store.post(s.includes([0]));
    assert!(store.propagate(budget).is_err() && store.propagate(budget).is_err());
    store.restore();
    store.post(s.includes([0]));
    assert_eq!(store.propagate(budget), Ok(()));
    assert_eq!((store.domains().lower(t), store.domains().upper(t)), (&[].into(), &(0..3).into()));
}

#[test]
fn first_fail_takes_the_set_with_the_fewest_undecided_members() {
    let mut store = Store::new();
    let [wide, narrow] = [store.set_var(0..2), store.set_var([7])];
    let mut search = store.search(first_fail_sets([wide, narrow]), Budget::unlimited());
    let has_seven = search.solutions().map(|found| found.unwrap().lower(narrow).contains(7));
    assert_eq!(Vec::from_iter(has_seven), [[true; 4], [false; 4]].concat());
}

#[test]
fn solutions_end_with_what_stopped_them() {
    let (mut store, mut budget) = (Store::new(), Budget::unlimited());
    let s = store.set_var(0..30);
    budget.allow(10_000);
    let mut found: Vec<_> = store.search(least_member([s]), budget).solutions().collect();
    assert_eq!(found.pop().unwrap().err(), Some(Stop::Work));
    assert!(
        !found.is_empty()
            && found.iter().all(|domains| domains.as_ref().is_ok_and(|d| d.is_assignment()))
    );
}

#[test]
fn a_running_search_takes_a_constraint_for_good() {
    let mut store = Store::new();
    let s = store.set_var(0..5);
    let mut search = store.search(least_member([s]), Budget::unlimited());
    assert_eq!(search.solutions().take(3).count(), 3);
    search.post(s.size(2..=2));
    assert_eq!(search.solutions().take(4).count(), 4);
    search.post(s.excludes([4]));
    assert_eq!(search.solutions().count(), 3);
}

#[test]
fn a_store_may_grow_wider_while_a_state_is_saved() {
    let (budget, mut store) = (&mut Budget::unlimited(), Store::new());
    let s = store.set_var(0..3);
    store.save();
    for (member, largest) in [(0, 100), (1, 1000), (2, 1000)] {
        store.post(s.excludes([member]));
        assert_eq!(store.propagate(budget), Ok(()));
        store.set_var([largest]);
    }
    store.restore();
    assert_eq!(store.domains().upper(s), &(0..3).into());
}
