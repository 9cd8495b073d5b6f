//! After any decisions, each of these has narrowed every C_xy at least as far as the one before,
//! and has failed wherever that has:
//!
//! 1. `saturation`, with the rules D and O;
//! 2. `literal`, which is Proposition 8 of Duchier and Niehren;
//! 3. the store of `sets`;
//! 4. an oracle that tries every tree, so the store loses no solution.

mod narrowing;
mod walk;

use std::rc::Rc;

use fastrand::Rng;

use self::narrowing::planted::Planted;
use self::narrowing::{Narrowing, Sets, Trees};
use self::walk::{described, moves, skeleton, walk};
use super::literal::Encoded;
use super::saturation::Saturation;
use crate::constraint::Problem;
use crate::engine::Settings;
use crate::support::property::{Strategy, With, for_all, with};

type Start = fn(&Problem) -> Box<dyn Narrowing>;

/// Sizes of problems, and how many of each.
const SMALL: &[(usize, usize)] = &[(3, 300), (4, 600), (5, 600), (7, 400), (10, 150), (20, 10)];

/// The store has one code for rows of one word, one for two words, and one for more.
const AROUND_A_WORD: [usize; 6] = [63, 64, 65, 127, 128, 129];

fn saturation(problem: &Problem) -> Box<dyn Narrowing> {
    Box::new(Saturation::new(problem, &Settings::default()))
}

fn literal(problem: &Problem) -> Box<dyn Narrowing> {
    Box::new(Encoded::new(problem, &Settings::default()))
}

fn sets(problem: &Problem) -> Box<dyn Narrowing> {
    sets_of_size(problem, problem.var_count())
}

fn sets_of_size(problem: &Problem, size: usize) -> Box<dyn Narrowing> {
    match problem.is_ordered() {
        true => Box::new(Sets::<5>::new(problem, size)),
        false => Box::new(Sets::<4>::new(problem, size)),
    }
}

fn trees(problem: &Problem) -> Box<dyn Narrowing> {
    Box::new(Trees::all(problem))
}

fn assert_narrower(
    sizes: &[(usize, usize)],
    weak: impl Fn(&Problem) -> Box<dyn Narrowing>,
    strong: impl Fn(&Problem) -> Box<dyn Narrowing>,
) {
    for (&(size, count), ordered) in sizes.iter().flat_map(|size| [(size, false), (size, true)]) {
        let (walks, mut compared) = (with(skeleton(size, ordered), moves(6 * size, ordered)), 0);
        for_all(
            0..count,
            |_| walks.clone(),
            |With(problem, moves), _| {
                compared += walk(&problem, [&mut *weak(&problem), &mut *strong(&problem)], &moves);
            },
        );
        assert!(compared > size * count, "too many clash at once");
    }
}

#[test]
fn literal_is_faithful() {
    assert_narrower(SMALL, saturation, literal);
}

#[test]
fn sets_is_faithful() {
    assert_narrower(SMALL, saturation, sets);
}

#[test]
fn sets_is_as_narrow_as_literal() {
    assert_narrower(&[(4, 50), (6, 50), (8, 40), (12, 5)], literal, sets);
}

#[test]
fn sets_loses_no_solution() {
    assert_narrower(&[(3, 100), (4, 200), (5, 20)], sets, trees);
}

/// With both directions checked, all that holds of the small store holds of these.
#[test]
fn the_size_of_the_store_changes_nothing() {
    for size in AROUND_A_WORD.into_iter().chain([200]) {
        let large = |problem: &Problem| sets_of_size(problem, size);
        assert_narrower(&[(5, 10), (9, 10)], sets, large);
        assert_narrower(&[(5, 10), (9, 10)], large, sets);
    }
}

/// Problems that fill the store: it lies between `weak` and the tree that they describe.
fn assert_narrower_when_full(weak: Start, steps: usize) {
    for (size, ordered) in AROUND_A_WORD.into_iter().flat_map(|n| [(n, false), (n, true)]) {
        let tree = Rc::new(Planted::random(&mut Rng::with_seed(size as u64), size, 0.5));
        let both = [(); 2].map(|()| moves(steps, ordered)).boxed();
        let (walks, mut compared) = (with(described(tree.clone(), size, ordered), both), [0; 2]);
        for_all(
            size..size + 1,
            |_| walks.clone(),
            |With(problem, [first, second]), _| {
                compared = [
                    walk(&problem, [&mut *weak(&problem), &mut *sets(&problem)], &first),
                    walk(
                        &problem,
                        [&mut *sets(&problem), &mut Trees::one(&problem, &tree)],
                        &second,
                    ),
                ];
            },
        );
        assert!(compared.iter().all(|&states| states > 1));
    }
}

#[test]
fn a_full_store_is_faithful() {
    assert_narrower_when_full(saturation, 10);
}

#[test]
#[ignore = "slow"]
fn a_full_store_is_as_narrow_as_literal() {
    assert_narrower_when_full(literal, 10);
}

#[test]
#[ignore = "slow"]
fn sets_is_as_narrow_as_literal_on_many_problems() {
    assert_narrower(SMALL, literal, sets);
}
