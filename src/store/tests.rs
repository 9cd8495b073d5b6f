//! The invariant of the store, after random literals and returns to saved states, and its further
//! propagators.

use fastrand::Rng;
use propagators::{Budget, Halt, Search};

use super::{Encoding, Propagator, Reader, Store, Vectors, members};
use crate::constraint::{Problem, Relation, Var};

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

/// Spreading must do all that composing along every definite pair would.
fn assert_closed<const K: usize>(stride: usize) {
    for seed in 0..400 {
        let random = &mut Rng::with_seed(seed);
        let vars: Vec<Var> = (0..random.usize(3..11)).map(|i| Var::new(i * stride)).collect();
        let mut store = Store::<K>::new(10 * stride);
        let levels = Vectors::available();
        store.vectors = levels[seed as usize % levels.len()];
        for _ in 0..25 {
            let before = relations(&store);
            store.save();
            let pick = |random: &mut Rng| vars[random.usize(..vars.len())];
            let told = (0..random.usize(1..3)).try_for_each(|_| {
                if random.u8(..4) == 0 {
                    let (name, arity) = (random.u32(..2), random.u32(..5) / 2);
                    let children: Vec<Var> = (0..arity).map(|_| pick(random)).collect();
                    return store.label(pick(random), crate::Symbol { name, arity }, &children);
                }
                let bases = Relation::ANY.bases(K == 5).filter(|_| random.u8(..5) < 3);
                let relation = bases.fold(Relation::NONE, |all, base| all | base);
                store.narrow(pick(random), relation, pick(random))
            });
            if told.and_then(|()| store.propagate(&mut Budget::unlimited())).is_err() {
                store.restore();
                assert!(relations(&store) == before, "seed {seed}");
            }
            for (&x, &y) in vars.iter().flat_map(|x| vars.iter().map(move |y| (x, y))) {
                let relation = store.relation(x, y);
                assert_eq!(relation.inverse(), store.relation(y, x), "seed {seed}");
                for &z in vars.iter().filter(|_| is_definite(relation)) {
                    let composed = relation.compose(store.relation(y, z));
                    assert!(store.relation(x, z).implies(composed), "seed {seed}");
                }
            }
        }
    }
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

impl Propagator<4> for Implication {
    fn propagate(
        &mut self,
        store: &mut Store<4>,
        reader: Reader,
        _: &mut Budget,
    ) -> Result<(), Halt> {
        let ([(a, b), (c, d)], has_fired) = (self.pairs, self.has_fired.last_mut().unwrap());
        let is_new = members(store.take_changed(reader)).any(|x| x == a);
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
        assert!(found.iter().all(|form| meets(&form)), "seed {seed}");
        assert_eq!(found.len(), all.iter().filter(meets).count(), "seed {seed}");
    }
}
