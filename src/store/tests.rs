//! The invariant of the store, after random literals and returns to saved states, and its further
//! propagators.

use std::fmt;

use fastrand::Rng;
use propagators::{Budget, Halt, Search};

use super::{Encoding, Propagator, Store, Vectors, members};
use crate::constraint::{Problem, Relation, Var};
use crate::support::generate::bases;
use crate::support::property::{
    BoxedStrategy, Lines, Strategy, With, cases, chance, for_all, lines, list, select,
};

fn is_definite(relation: Relation) -> bool {
    [Relation::DOMINATES, Relation::DOMINATED, Relation::DISJOINT]
        .iter()
        .any(|&r| relation.implies(r))
}

/// The rows and columns of the first variable and of the last, which is usually a spare one.
fn relations<const K: usize>(store: &Store<K>) -> Vec<Relation> {
    let pairs = [0, store.size - 1].map(|x| (0..store.size).map(move |y| [(x, y), (y, x)]));
    let pairs = pairs.into_iter().flatten().flatten();
    pairs.map(|(x, y)| store.relation(Var::new(x), Var::new(y))).collect()
}

/// A literal about variables by their number.
#[derive(Debug)]
enum Told {
    Label(usize, u32, Vec<usize>),
    Relate(usize, Relation, usize),
}

/// The literals that are told between two propagations.
#[derive(Debug)]
struct Step(Vec<Told>);

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let literals = self.0.iter().map(|told| match told {
            Told::Label(x, name, children) if children.is_empty() => format!("x{x} : f{name}"),
            Told::Label(x, name, children) => {
                let children = Vec::from_iter(children.iter().map(|y| format!("x{y}")));
                format!("x{x} : f{name}({})", children.join(", "))
            }
            Told::Relate(x, relation, y) => format!("x{x} {relation} x{y}"),
        });
        f.write_str(&Vec::from_iter(literals).join("; "))
    }
}

/// Steps, with the number of variables that they speak of.
fn history(size: usize, ordered: bool) -> BoxedStrategy<With<Lines<Step>, usize>> {
    let label = (chance(1, 4), 0..2u32, select(&[0, 0, 1, 1, 2]));
    let told = (label, [0..size, 0..size, 0..size], bases(ordered, 3, 5)).prop_map(
        |((is_label, name, arity), [x, y, z], relation)| match is_label {
            true => Told::Label(x, name, [y, z][..arity].into()),
            false => Told::Relate(x, relation, y),
        },
    );
    let step = list(told.boxed(), 1..=2).prop_map(Step).boxed();
    lines(list(step, 25..=25)).prop_map(move |steps| With(steps, size)).boxed()
}

/// Spreading must do all that composing along every definite pair would.
fn assert_closed<const K: usize>(stride: usize) {
    for_all(
        0..cases(400),
        |seed| history(3 + seed % 8, K == 5),
        |With(Lines(steps), size), seed| {
            let vars: Vec<Var> = (0..size).map(|i| Var::new(i * stride)).collect();
            let mut store = Store::<K>::default();
            store.reset(10 * stride);
            let levels = Vectors::available();
            store.vectors = levels[seed % levels.len()];
            for Step(literals) in steps {
                let before = relations(&store);
                store.save();
                let told = literals.into_iter().try_for_each(|told| match told {
                    Told::Label(x, name, children) => {
                        let symbol = crate::Symbol { name, arity: children.len() as u32 };
                        store.label(
                            vars[x],
                            symbol,
                            &Vec::from_iter(children.iter().map(|&y| vars[y])),
                        )
                    }
                    Told::Relate(x, relation, y) => store.narrow(vars[x], relation, vars[y]),
                });
                if told.and_then(|()| store.propagate(&mut Budget::unlimited())).is_err() {
                    store.restore();
                    assert!(relations(&store) == before);
                }
                for (&x, &y) in vars.iter().flat_map(|x| vars.iter().map(move |y| (x, y))) {
                    let relation = store.relation(x, y);
                    assert_eq!(relation.inverse(), store.relation(y, x));
                    for &z in vars.iter().filter(|_| is_definite(relation)) {
                        let composed = relation.compose(store.relation(y, z));
                        assert!(store.relation(x, z).implies(composed));
                    }
                }
            }
        },
    );
}

#[test]
fn the_fixpoint_is_path_consistent_along_definite_pairs() {
    // Rows of one, two and three words.
    for stride in [1, 8, 15] {
        assert_closed::<4>(stride);
        assert_closed::<5>(stride);
    }
}

/// If the first pair is equal, so is the second. It looks only where it is told of a change, and
/// remembers that it has fired, so it is wrong unless it is woken, saved and restored.
#[derive(Clone)]
struct Implication {
    pairs: [(Var, Var); 2],
    has_fired: Vec<bool>,
}

impl Propagator<Store<4>> for Implication {
    fn propagate(&mut self, store: &mut Store<4>, _: &mut Budget) -> Result<(), Halt> {
        let ([(a, b), (c, d)], has_fired) = (self.pairs, self.has_fired.last_mut().unwrap());
        let is_new = members(store.take_changed()).any(|x| x == a);
        if is_new && store.relation(a, b) == Relation::EQUAL && !std::mem::replace(has_fired, true)
        {
            store.narrow(c, Relation::EQUAL, d)?;
        }
        Ok(())
    }

    fn save(&mut self) {
        self.has_fired.extend_from_within(self.has_fired.len() - 1..);
    }

    fn restore(&mut self) {
        self.has_fired.pop();
    }
}

fn explicit_forms(mut encoding: Encoding<4>) -> Vec<Store<4>> {
    encoding.explicit = true;
    let mut search = Search::new(encoding, Budget::unlimited());
    std::iter::from_fn(|| search.advance().unwrap().then(|| search.space().store().clone()))
        .collect()
}

#[test]
fn further_propagators_leave_exactly_the_forms_that_meet_them() {
    let mut problem = Problem::new();
    let vars = ["a", "b", "c", "d"].map(|name| problem.var(name));
    let all = explicit_forms(Encoding::new(&problem, vars.len()));
    assert_eq!(all.len(), 243);
    // Spare variables are no part of an explicit form, in rows of one word or of three.
    for (seed, capacity) in (0..30).zip([4, 9, 130].into_iter().cycle()) {
        let mut random = Rng::with_seed(seed);
        let mut pair = || (vars[random.usize(..2)], vars[random.usize(2..4)]);
        let rules = [(); 3].map(|()| [pair(), pair()]);
        let meets = |form: &&Store<4>| {
            let is_equal = |(x, y)| form.relation(x, y) == Relation::EQUAL;
            rules.iter().all(|&[first, second]| !is_equal(first) || is_equal(second))
        };
        let add = |to: Encoding<4>, &pairs| to.with(Implication { pairs, has_fired: vec![false] });
        let found = explicit_forms(rules.iter().fold(Encoding::new(&problem, capacity), add));
        assert!(found.iter().all(|form| meets(&form)));
        assert_eq!(found.len(), all.iter().filter(meets).count());
    }
}
