//! The unifier on numbers, against the naive unification.

use domset::features::{Kind, Meet, Sort, Symbol, Symbols, Unifier, Value};
use domset::{Problem, Relation};

use super::nodes::leaf;
use crate::support::property::{Strategy, With, cases, enough, for_all, list, with};
use crate::support::unifying::{Leaf, Places};

const ROOTS: usize = 3;

fn bits(unifier: &Unifier, sort: Sort) -> u8 {
    match unifier.kind(sort) {
        Kind::Atom(atom) => 1 << atom.index(),
        Kind::Set(all) => all.iter().map(|member| 1 << member.index()).sum(),
        other => panic!("{other:?}"),
    }
}

/// `values` has the value of each place.
fn assert_same(unifier: &Unifier, values: &[Value], places: &Places) {
    for (a, &value) in values.iter().enumerate() {
        assert_eq!(unifier.sort(value).map(|sort| bits(unifier, sort)), places.sorts_at(a));
        for feature in 0..3 {
            let target = unifier.get(value, Symbol::from_index(feature));
            let expected = places.follow(a, feature).map(|place| unifier.root(values[place]));
            assert_eq!(target.map(|own| unifier.root(own)), expected);
        }
        for (b, &other) in values.iter().enumerate() {
            let is_one = unifier.root(value) == unifier.root(other);
            assert_eq!(is_one, places.classes[a] == places.classes[b]);
        }
    }
}

#[test]
fn it_agrees_with_the_naive_unification_and_undoes_every_step() {
    let step = || (0..ROOTS, list((0..3usize).boxed(), 0..=3), leaf()).boxed();
    let mut clashes = 0;
    let histories = |_| with((0..1u8).boxed(), list(step(), 1..=14));
    for_all(0..cases(2000), histories, |With(_, steps), _| {
        let (mut unifier, mut places, mut past) = (Unifier::new(), Places::new(ROOTS), Vec::new());
        let first = unifier.variables(ROOTS);
        let mut values = Vec::from_iter((0..ROOTS).map(|i| first.offset(i)));
        for (mut place, path, leaf) in steps {
            past.push((unifier.mark(), places.clone()));
            for feature in path {
                values.push(unifier.feature(values[place], Symbol::from_index(feature)));
                place = places.step(place, feature);
            }
            let result = match leaf {
                Leaf::Anything => Ok(()),
                Leaf::Sorts(all) => {
                    places.sorts.push((place, all));
                    let members = [3, 0, 2, 1, 0].into_iter().filter(|i| all >> i & 1 == 1);
                    let set = unifier.set(members.map(Symbol::from_index));
                    unifier.restrict(values[place], set)
                }
                Leaf::Variable(other) => {
                    places.join(place, other);
                    unifier.unify(values[place], values[other])
                }
            };
            assert_eq!(result.is_ok(), places.close());
            if let Err(clash) = result {
                let [a, b] = clash.sorts.map(|sort| bits(&unifier, sort));
                let mut path = unifier.path(&clash).into_iter();
                let end =
                    path.try_fold(place, |from, feature| places.follow(from, feature.index()));
                assert_eq!((a & b, places.sorts_at(end.unwrap())), (0, Some(0)));
                let mark;
                (mark, places) = past.pop().unwrap();
                unifier.undo(mark);
                values.truncate(places.classes.len());
                clashes += 1;
            }
            assert_same(&unifier, &values, &places);
        }
        for (mark, places) in past.into_iter().rev() {
            unifier.undo(mark);
            assert_same(&unifier, &values[..places.classes.len()], &places);
        }
    });
    assert!(clashes >= enough(500), "{clashes}");
}

/// A custom sort is a set of types as bits, and the first two types exclude each other.
struct Types;

impl Meet for Types {
    fn meet(&mut self, a: Sort, b: Sort) -> Option<Sort> {
        Some(a.as_custom()? | b.as_custom()?).filter(|both| both & 3 != 3).map(Sort::custom)
    }
}

#[test]
fn custom_sorts_meet_as_the_hook_says() {
    let mut unifier = Unifier::with_meet(Types);
    let [a, b, c] = [1, 4, 2].map(|types| unifier.value(Sort::custom(types)));
    let (record, mark) = (unifier.value(Sort::RECORD), unifier.mark());
    unifier.unify(a, b).unwrap();
    assert_eq!(unifier.sort(b), Some(Sort::custom(5)));
    assert!(unifier.changed_since(mark).all(|value| value == unifier.root(a)));
    assert!(unifier.changed_since(mark).next().is_some());
    assert_eq!(unifier.unify(b, c).unwrap_err().sorts, [5, 2].map(Sort::custom));
    unifier.undo(mark);
    assert_eq!(unifier.sort(b), Some(Sort::custom(4)));
    assert!(unifier.restrict(record, Sort::atom(Symbol::from_index(0))).is_err());
}

#[test]
fn values_are_copied_into_a_problem_with_their_sharing() {
    let mut symbols = Symbols::new();
    let [cat, agr, own, np, vp] =
        ["cat", "agr", "own", "np", "vp"].map(|name| symbols.intern(name));
    let mut unifier = Unifier::new();
    let [a, b, shared] = [(); 3].map(|()| unifier.value(Sort::RECORD));
    let set = unifier.set([vp, np]);
    let (atom, either) = (unifier.value(Sort::atom(np)), unifier.value(set));
    let edges = [
        (a, agr, shared),
        (a, cat, atom),
        (b, cat, either),
        (b, agr, shared),
        (shared, own, shared),
    ];
    edges.into_iter().for_each(|(from, f, to)| unifier.set_feature(from, f, to).unwrap());

    let mut problem: Problem = "x [agr: ?1]; y = y".parse().unwrap();
    let [x, y] = ["x", "y"].map(|name| problem.var(name));
    problem.copy_features(&symbols, &unifier, [(x, a), (y, b)]);
    let copied = "x [cat: np, agr: ?2 : [own: ?2]]\ny [cat: {np, vp}, agr: ?2]\n";
    assert_eq!(problem.to_string(), format!("x [agr: ?1]\ny = y\n{copied}"));
    for _ in 0..2 {
        problem.clear(2).copy_features(&symbols, &unifier, [(x, a), (y, b)]);
        assert_eq!(problem.to_string(), copied.replace('2', "1"));
        let model = problem.relate(x, Relation::EQUAL, y).solved_forms().next().unwrap().model();
        assert_eq!(model.features(0).unwrap().to_string(), "[cat: np, agr: ?1 : [own: ?1]]");
    }
}
