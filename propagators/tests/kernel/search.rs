//! Search, and with it saving and restoring.

use std::sync::Mutex;

use fastrand::Rng;
use propagators::{Budget, Distributor, Domains, Store, first_fail, least_member};

use crate::formula::{Formula, State, World};

#[test]
fn search_finds_each_solution_once() {
    let random = &mut Rng::with_seed(2);
    for round in 0..600 {
        let formulas = [(); 3].map(|()| Formula::random(random, 3));
        let (world, mut store) = World::new(World::ELEMENTS[round % 3]);
        formulas.iter().for_each(|formula| store.post(world.constraint(formula)));
        let (ints, sets) = (first_fail(world.ints), least_member(world.sets));
        let both = |domains: &Domains| sets.choose(domains).or_else(|| ints.choose(domains));
        let mut search = store.search(both, Budget::unlimited());
        let mut found = Vec::new();
        while search.advance().unwrap() {
            found.push(world.state(search.space().domains()));
        }
        let holds = |&assignment: &State| formulas.iter().all(|formula| formula.holds(assignment));
        let mut expected: Vec<_> = State::OPEN.assignments().filter(holds).collect();
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{formulas:?}");
    }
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
