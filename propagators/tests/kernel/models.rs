//! Whole models, whose answers are known by counting or from Gecode.

#[path = "../../examples/set_models.rs"]
#[allow(dead_code)]
mod set_models;

#[path = "../../examples/dependency.rs"]
#[allow(dead_code)]
mod dependency;

use propagators::{Budget, Constraint, Halt, IntSet, SetVar, Store, least_member};

#[test]
fn the_examples_have_their_numbers_of_solutions() {
    // Six points have room for only four triples.
    let cases = [
        ("steiner 6 0", "0"),
        ("steiner 7 50", "50"),
        ("golfers 3 3 2 0", "36"),
        ("hamming 4 2 3 0", "78"),
        // With an objective, the optimum. The last is the Fano plane.
        ("golomb 7", "25"),
        ("portfolio 4 6 3", "1"),
        ("portfolio 5 6 3", "2"),
        ("portfolio 7 7 3", "1"),
    ];
    for (arguments, solutions) in cases {
        let line = set_models::run(&Vec::from_iter(arguments.split(' ').map(String::from)));
        assert_eq!(line.unwrap().split(' ').next(), Some(solutions), "{arguments}");
    }
}

#[test]
fn the_parser_finds_each_attachment_and_obeys_agreement() {
    let parse = |text: &str| dependency::parse(&Vec::from_iter(text.split(' ')));
    assert_eq!(parse("they man the boats"), ["subj(man, they) obj(man, boats) det(boats, the)"]);
    // Attachments that do not cross are counted by the Catalan numbers.
    assert_eq!(parse("she sees the man with the telescope").len(), 2);
    assert_eq!(parse("she sees the man in the park with a telescope").len(), 5);
    for wrong in ["they sleeps", "she sees a boats", "she sleeps the man", "sleeps she"] {
        assert_eq!(parse(wrong), [""; 0]);
    }
}

#[test]
fn thirteen_members_in_three_sets_of_four_take_no_search() {
    let mut store = Store::new();
    let [all, a, b, c] = [(); 4].map(|()| store.set_var(0..13));
    store.post(all.is(0..13) & all.partition([a, b, c]));
    store.post(Constraint::all([a, b, c].map(|part| part.size(4..=4))));
    assert_eq!(store.propagate(&mut Budget::unlimited()), Err(Halt::Failed));
}

#[test]
fn sizes_travel_through_each_operation() {
    let size_of_result = |operation: fn(SetVar, SetVar, SetVar) -> Constraint| {
        let mut store = Store::new();
        let [a, b, s, copy] = [(); 4].map(|()| store.set_var(0..10));
        store.post(operation(s, a, b) & copy.equals(s) & a.size(7..=7) & b.size(5..=5));
        assert_eq!(store.propagate(&mut Budget::unlimited()), Ok(()));
        store.domains().sizes(copy)
    };
    assert_eq!(size_of_result(SetVar::is_intersection), 2..=5);
    assert_eq!(size_of_result(SetVar::is_union), 7..=10);
    assert_eq!(size_of_result(SetVar::is_difference), 2..=5);
}

/// The order looks further ahead than the two elements of the other tests can show.
#[test]
fn lexicographic_order_on_four_elements_never_fails_a_branch() {
    let mut store = Store::new();
    let [s, t] = [(); 2].map(|()| store.set_var(0..4));
    store.post(s.lex_less(t));
    // Deciding the last element first makes the propagator look ahead.
    let backwards = move |d: &propagators::Domains| {
        let mut pairs = (0..4).rev().flat_map(|i| [(s, i), (t, i)]);
        let (x, i) = pairs.find(|&(x, i)| d.upper(x).contains(i) && !d.lower(x).contains(i))?;
        Some([x.includes([i]), x.excludes([i])])
    };
    let mut search = store.search(backwards, Budget::unlimited());
    let absent = |set: &IntSet| [0, 1, 2, 3].map(|i| !set.contains(i));
    let in_order = |d: &propagators::Domains| absent(d.lower(s)) < absent(d.lower(t));
    let found = Vec::from_iter(search.solutions().map(|found| in_order(&found.unwrap())));
    assert_eq!((found, search.stats().failures), (vec![true; 16 * 15 / 2], 0));
}

/// A quadratic fold, or a walk over a range, would take minutes here.
#[test]
fn long_folds_and_high_ranges_end() {
    let mut store = Store::new();
    let (s, i) = (store.set_var(0..1), store.int_var(100_000_000..=IntSet::MAX));
    let wrong = || (0..100_000).map(|_| s.includes([1]));
    store.post(wrong().fold(i.within(0..100_000_002), |all, one| all | one));
    store.post(wrong().fold(s.includes([0]), |all, one| one | all));
    store.post((0..100_000).fold(Constraint::all([]), |all, _| s.includes([0]) & all));
    let j = store.int_var(IntSet::all());
    store.post(j.less_than(i) & j.outside(0..100_000_000));
    let mut search = store.search(least_member([s]), Budget::unlimited());
    let values = search.solutions().map(|found| found.map(|d| [i, j].map(|x| d.value(x))));
    assert_eq!(Vec::from_iter(values), [Ok([Some(100_000_001), Some(100_000_000)])]);
}
