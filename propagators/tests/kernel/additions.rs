//! Sums, `all_different`, selection and negation against their meaning, alone and inside `|`.

use propagators::{Budget, Constraint, Distributor, Halt, IntSet, Store, Sum};
use propagators::{first_fail, first_fail_sets};

use crate::formula::Formula::{self, *};
use crate::formula::{Comparison, State, World};
use crate::networks::formula;
use crate::property::{BoxedStrategy, Lines, Strategy, cases, for_all, lines, list, select};
use crate::rules::{check, fixpoint, int_states, set_states};

const PLAIN: [u32; 3] = [0, 1, 2];

pub fn linear() -> BoxedStrategy<Formula> {
    use Comparison::*;
    let factors = [(); 5].map(|()| select(vec![0, 0, 0, 1, 1, -1, -1, 2, -3]));
    let parts = (factors, select(vec![AtMost, AtLeast, Is, IsNot]), -3..5i64);
    parts.prop_map(|(factors, comparison, k)| Linear(factors, comparison, k)).boxed()
}

/// With lists that are too short, and with variables that occur twice.
fn selections() -> Vec<Formula> {
    let lists = [vec![], vec![1], vec![1, 0], vec![1, 1, 0]];
    let of_ints = lists
        .iter()
        .flat_map(|l| [NthInt(0, 1, l.clone()), NthInt(0, 0, l.clone()), AllDifferent(l.clone())]);
    let of_sets = [vec![], vec![1], vec![1, 2], vec![2, 0, 1]]
        .map(|list| [NthSet(0, 0, list.clone()), UnionOf(0, 2, list.clone()), UnionOf(0, 0, list)]);
    of_ints.chain(of_sets.into_iter().flatten()).collect()
}

/// The search finds exactly the assignments on which the formula holds.
fn assert_solutions(elements: [u32; 3], formula: &Formula, audits: bool) {
    let (world, mut store) = World::new(elements);
    store.audit(audits);
    store.post(world.constraint(formula));
    let both = first_fail_sets(world.sets).then(first_fail(world.ints));
    let mut search = store.search(both, Budget::unlimited());
    let mut found = Vec::from_iter(search.solutions().map(|found| world.state(&found.unwrap())));
    let mut expected = Vec::from_iter(State::OPEN.assignments().filter(|&a| formula.holds(a)));
    found.sort();
    expected.sort();
    assert_eq!(found, expected, "{formula} over {elements:?}");
}

/// Alone, as an alternative and, if it can be, negated and reified; and on states on the way.
fn assert_meaning(formula: Formula, seed: usize) {
    let mut uses = vec![formula.clone(), Any(vec![formula.clone(), Is(1, 2)])];
    if !matches!(formula, UnionOf(..)) {
        uses.extend([Not(formula.clone().into()), Reified(formula.clone().into(), 1)]);
    }
    (0..)
        .zip(&uses)
        .for_each(|(i, used)| assert_solutions(PLAIN, used, (seed + i).is_multiple_of(2)));
    for (sets, ints) in set_states().zip(Vec::from_iter(int_states()).iter().cycle().skip(seed)) {
        check(PLAIN, &formula, State { ints: ints.ints, ..sets });
    }
}

#[test]
fn sums_mean_what_they_say() {
    for_all(0..cases(300), |_| linear(), assert_meaning);
}

#[test]
fn selections_and_all_different_mean_what_they_say() {
    (0..).zip(selections()).for_each(|(seed, formula)| assert_meaning(formula, seed));
}

#[test]
fn a_negation_holds_exactly_where_its_formula_does_not() {
    for_all(
        0..cases(2000),
        |seed| formula(usize::from(seed % 4 == 0), true),
        |formula, seed| {
            let once = Not(formula.into());
            let negated = if seed % 5 == 0 { Not(once.into()) } else { once };
            // The last two worlds are slow, and differ from the others only in how a set is held.
            let elements = World::ELEMENTS[if seed % 25 < 2 { 4 + seed % 25 } else { seed % 3 }];
            assert_solutions(elements, &negated, seed % 2 == 0);
        },
    );
}

#[test]
fn networks_of_all_kinds_have_their_solutions() {
    let one = |seed: usize| match seed % 3 {
        0 => linear(),
        1 => select(selections()).boxed(),
        _ => formula(1, true),
    };
    let pair = move |seed| {
        (one(seed), one(seed / 3)).prop_map(|both| Any(<[_; 2]>::from(both).into())).boxed()
    };
    for_all(
        0..cases(900),
        |seed| lines(list(pair(seed), 3..=3)),
        |Lines(formulas), seed| {
            assert_solutions(PLAIN, &All(formulas), seed % 2 == 0);
        },
    );
}

#[test]
fn truth_is_known_as_soon_as_the_bounds_decide_it() {
    for formula in [Subset(0, 1), Disjoint(0, 1), SetEqual(0, 1), Union(0, 1, 2), Includes(0, 3)] {
        for state in set_states().map(|sets| State { ints: [1, 7], ..sets }) {
            let reified = Reified(formula.clone().into(), 1);
            let [reached, best] = check(PLAIN, &reified, state);
            assert_eq!(reached, best, "{reified} on {state:?}");
        }
    }
}

#[test]
fn sums_and_selections_infer_without_search() {
    let reached = |formula: Formula| fixpoint(PLAIN, &[&formula]).expect("a fixpoint");
    assert_eq!(reached(Linear([2, -3, 0, 0, 0], Comparison::AtLeast, 2)).ints, [0b110, 0b001]);
    assert_eq!(reached(Linear([2, 0, 0, 0, 0], Comparison::IsNot, 2)).ints[0], 0b101);
    assert_eq!(reached(Linear([0, 0, 0, 3, -1], Comparison::Is, 2)).lower, [1, 2, 0]);
    let shared = reached(All(vec![Is(1, 1), Includes(2, 1), NthSet(0, 0, vec![1, 2])]));
    assert_eq!((shared.lower[0], shared.ints[0]), (1, 0b011));
    let only_source = reached(All(vec![Includes(0, 2), UnionOf(0, 2, vec![1])]));
    assert_eq!(only_source.lower, [2, 2, 1]);

    let mut store = Store::new();
    let pigeons = [(); 3].map(|()| store.int_var(0..2));
    store.post(Constraint::all_different(pigeons));
    assert_eq!(store.propagate(&mut Budget::unlimited()), Err(Halt::Failed));
}

/// Five of six values in a row, all different, of which the first two add up to the next two.
#[test]
fn sums_and_all_different_work_at_every_width() {
    let tuples = (0..6u32.pow(5)).map(|n| [0, 1, 2, 3, 4].map(|i| n / 6u32.pow(i) % 6));
    let count =
        tuples.filter(|t| IntSet::from(*t).len() == 5 && t[0] + t[1] == t[2] + t[3]).count();
    for start in [0, 61, 125, 509, 4093, IntSet::MAX - 5] {
        let mut store = Store::new();
        store.audit(true);
        let x = [(); 5].map(|()| store.int_var(start..=start + 5));
        store.post(
            Constraint::all_different(x) & x[..2].iter().copied().sum::<Sum>().is(x[2] + x[3]),
        );
        assert_eq!(store.search(first_fail(x), Budget::unlimited()).solutions().count(), count);
    }
}

#[test]
#[should_panic = "a sum could pass"]
fn a_sum_that_could_overflow_is_refused() {
    let _ = ((1 << 40) * Store::new().int_var(0..2)).at_most(0);
}

#[test]
#[should_panic = "has no negation"]
fn a_selected_union_cannot_be_negated() {
    let s = Store::new().set_var(0..2);
    assert!(s.is_union_of(s, [s]).negated().is_none());
    let _ = !(s.is_union_of(s, [s]) | s.is([]));
}
