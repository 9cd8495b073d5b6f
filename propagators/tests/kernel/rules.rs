//! Each propagator on every state of a tiny universe. The store's audit checks idempotence.

use propagators::{Budget, Constraint, Domains, Event, Halt, IntVar, Propagator, Status, Store};

use crate::formula::Formula::{self, *};
use crate::formula::{State, World};
use crate::networks::formula;
use crate::property::{Strategy, With, cases, each, enough, for_all, with};

/// Every pair of bounds for the sets, with the integers at one value. A short run takes a sample.
pub fn set_states() -> impl Iterator<Item = State> {
    all_set_states().step_by(if cases(10) == 10 { 1 } else { 37 })
}

fn all_set_states() -> impl Iterator<Item = State> {
    let masks = |n: u8| [0, 2, 4].map(|shift| n >> shift & 3);
    let bounds = (0..64).flat_map(|lower| (0..64).map(move |upper| (lower, upper)));
    bounds.filter(|(lower, upper)| lower & !upper == 0).map(move |(lower, upper)| State {
        ints: [1, 1],
        lower: masks(lower),
        upper: masks(upper),
    })
}

/// Every domain for the integers, with the sets empty.
pub fn int_states() -> impl Iterator<Item = State> {
    (1..8).flat_map(|i| (1..8).map(move |j| State { ints: [i, j], ..State::default() }))
}

/// The fixpoint after posting each formula in turn; `None` on failure.
pub fn fixpoint(elements: [u32; 3], formulas: &[&Formula]) -> Option<State> {
    let (world, mut store) = World::new(elements);
    for formula in formulas {
        store.post(world.constraint(formula));
        store.propagate(&mut Budget::unlimited()).ok()?;
    }
    Some(world.state(store.domains()))
}

/// It removes no solution, and fails on a violating assignment, whether it is posted on the state
/// or woken by it. Returns the fixpoint, and the strongest state that has every solution.
pub fn check(elements: [u32; 3], formula: &Formula, state: State) -> [Option<State>; 2] {
    let best = state.assignments().filter(|&a| formula.holds(a)).reduce(State::hull);
    let reached = fixpoint(elements, &[&state.formula(), formula]);
    let woken = fixpoint(elements, &[formula, &state.formula()]);
    assert_eq!(woken, reached, "{formula} on {state:?}");
    if let Some(best) = best {
        assert_eq!(reached.map(|r| r.hull(best)), reached.or(Some(best)), "{formula} on {state:?}");
    } else if let Some(reached) = reached {
        assert!(reached.assignments().count() > 1, "{formula} accepts {reached:?}");
    }
    [reached, best]
}

fn assert_strongest(formula: &Formula, states: impl Iterator<Item = State>) {
    let mut worlds = World::ELEMENTS.into_iter().cycle();
    for state in states {
        for elements in worlds.by_ref().take(3) {
            let [reached, best] = check(elements, formula, state);
            assert_eq!(reached, best, "{formula} on {state:?}");
        }
    }
}

#[test]
fn integer_constraints_infer_all_there_is() {
    let constants = (0..8).flat_map(|mask| [In(0, mask), NotIn(0, mask)]);
    for formula in constants.chain([
        IntEqual(0, 1),
        IntEqual(1, 1),
        Different(0, 1),
        Different(1, 1),
        Less(0, 1),
        Less(1, 1),
    ]) {
        assert_strongest(&formula, int_states());
    }
}

#[test]
fn set_constraints_infer_all_there_is() {
    let constants = (0..4).flat_map(|m| [Includes(0, m), Excludes(0, m), Within(0, m), Is(0, m)]);
    let sizes = (0..4).flat_map(|min| (0..3).map(move |max| Size(0, min, max)));
    let partitions = [vec![], vec![1], vec![1, 2]].map(|parts| Partition(0, parts));
    let others = [SetEqual(0, 1), Disjoint(0, 1), Subset(0, 1), SubsetOfUnion(0, 1, 2)];
    for formula in constants.chain(sizes).chain(partitions).chain(others) {
        assert_strongest(&formula, set_states());
    }
}

#[test]
fn operations_and_orders_infer_all_there_is() {
    let operations = [Intersection(0, 1, 2), Union(0, 1, 2), Difference(0, 1, 2)];
    for formula in operations.iter().chain(&[LexLess(0, 1), LexLessOrEqual(0, 1)]) {
        assert_strongest(formula, set_states());
    }
}

#[test]
fn constraints_between_a_set_and_an_integer_lose_no_solution() {
    let of_one_set = all_set_states().filter(|state| state.upper[1..] == [0, 0]);
    for state in of_one_set.flat_map(|sets| (1..8).map(move |i| State { ints: [i, 1], ..sets })) {
        assert_strongest(&Member(0, 0), [state].into_iter());
        let [reached, best] = check([0, 1, 2], &SizeIs(0, 0), state);
        assert_eq!(reached, best, "{state:?}");
    }
}

/// Sizes that travel through a constraint must leave every solution, whatever else is known.
#[test]
fn sizes_lose_no_solution() {
    let links = [
        Intersection(0, 1, 2),
        Union(0, 1, 2),
        Difference(0, 1, 2),
        Partition(0, vec![1, 2]),
        SetEqual(0, 1),
    ];
    let states = Vec::from_iter(set_states());
    let with_sizes = |seed: usize| {
        let link = links[seed % links.len()].clone();
        let sizes = [0, 1, 2].map(|s| (0..2usize, 1..3usize).prop_map(move |(a, b)| Size(s, a, b)));
        sizes.prop_map(move |[a, b, c]| All(vec![a, b, c, link.clone()])).boxed()
    };
    for_all(0..states.len() * links.len(), with_sizes, |formula, seed| {
        check([0, 1, 2], &formula, states[seed / links.len()]);
    });
}

#[test]
fn a_variable_may_occur_twice() {
    let repeats = [[0, 0, 0], [0, 0, 1], [0, 1, 0], [0, 1, 1]];
    let triples = repeats.map(|[s, a, b]| {
        [
            SubsetOfUnion(s, a, b),
            Partition(s, vec![a, b]),
            Intersection(s, a, b),
            Union(s, a, b),
            Difference(s, a, b),
        ]
    });
    for formula in triples.as_flattened().iter().chain(&[
        SetEqual(0, 0),
        Disjoint(0, 0),
        Subset(0, 0),
        LexLess(0, 0),
        LexLessOrEqual(0, 0),
    ]) {
        set_states().for_each(|state| _ = check([0, 1, 2], formula, state));
    }
}

/// Each of the 3 × 3 × 3 × 3 states of one element in a whole and its three parts.
#[test]
fn a_partition_into_three_infers_all_there_is() {
    let solutions = [0b0000, 0b0011, 0b0101, 0b1001];
    for (lower, upper) in (0..16).flat_map(|lower| (0..16).map(move |upper| (lower, upper))) {
        let mut store = Store::new();
        store.audit(true);
        let sets = [0, 1, 2, 3].map(|s| store.set_var(0..upper >> s & 1));
        store.post(sets[0].partition(sets[1..].iter().copied()));
        (0..4).for_each(|s| store.post(sets[s].includes(0..lower >> s & 1)));
        let reached = store.propagate(&mut Budget::unlimited()).ok().map(|()| {
            let mask = |has: &dyn Fn(usize) -> bool| (0..4).map(|s| u32::from(has(s)) << s).sum();
            let d = store.domains();
            (mask(&|s| d.lower(sets[s]).contains(0)), mask(&|s| d.upper(sets[s]).contains(0)))
        });
        let left = solutions.into_iter().filter(|s| lower & !s == 0 && s & !upper == 0);
        assert_eq!(reached, left.map(|s| (s, s)).reduce(|a, b| (a.0 & b.0, a.1 | b.1)));
    }
}

/// (commit), word for word: it does nothing while both alternatives survive alone.
#[test]
fn or_commits_exactly_when_an_alternative_fails() {
    let alternative = [formula(2, false), formula(0, false)].prop_map(|both| All(both.into()));
    let or = [alternative.clone(), alternative].prop_map(|both| Any(both.into())).boxed();
    let with_ints = |sets| [1..8u8, 1..8].prop_map(move |ints| State { ints, ..sets }).boxed();
    let on_states = with(or, each(all_set_states().map(with_ints).collect(), 1));
    let mut outcomes = [0; 3];
    for_all(
        0..cases(150),
        |_| on_states.clone(),
        |With(or, states), _| {
            let Any(alternatives) = &or else { unreachable!() };
            for state in states {
                let alone =
                    [0, 1].map(|a| fixpoint([0, 1, 2], &[&state.formula(), &alternatives[a]]));
                let expected = if let [Some(_), Some(_)] = alone {
                    Some(state)
                } else {
                    alone[0].or(alone[1])
                };
                assert_eq!(check([0, 1, 2], &or, state)[0], expected, "{or} on {state:?}");
                outcomes[alone.iter().flatten().count()] += 1;
            }
        },
    );
    assert!(outcomes.iter().all(|&count| count > enough(1000)), "{outcomes:?}");
}

#[test]
fn nothing_and_an_empty_domain_are_false() {
    assert_eq!(fixpoint([0, 1, 2], &[&Any(vec![])]), None);
    assert_eq!(fixpoint([0, 1, 2], &[&All(vec![])]), Some(State::OPEN));
    let mut store = Store::new();
    store.int_var([]);
    assert_eq!(store.propagate(&mut Budget::unlimited()), Err(Halt::Failed));
}

/// `x = y` in one direction, without waiting for any event.
struct Deaf(IntVar, IntVar);

impl Propagator for Deaf {
    fn events(&self) -> Vec<Event> {
        Vec::new()
    }

    fn propagate(&self, domains: &mut Domains) -> Result<Status, Halt> {
        domains.restrict(self.0, &domains.values(self.1).clone()).map(|()| Status::Fixpoint)
    }
}

#[test]
#[should_panic = "rules::Deaf"]
fn the_audit_names_the_propagator() {
    the_audit_catches_a_missed_event();
}

#[test]
#[should_panic = "was not at its fixpoint"]
fn the_audit_catches_a_missed_event() {
    let (World { ints: [x, y], .. }, mut store) = World::new([0, 1, 2]);
    store.post(Constraint::custom(Deaf(x, y)) & y.is(1));
    let _ = store.propagate(&mut Budget::unlimited());
}
