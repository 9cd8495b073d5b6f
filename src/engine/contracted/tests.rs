//! Contraction changes no form, whatever the width of its sets and the vector instructions.

use std::sync::Arc;

use fastrand::Rng;
use propagators::{Branch, Budget, Search, Space};

use super::{Bounds, Contracted, Packed, Skeleton, Trailed};
use crate::constraint::{Problem, Relation, Solved, SolvedForm, Var};
use crate::graph::Graph;
use crate::store::{Encoding, Vectors};

/// A form's term, and the relation of each pair.
type Form = (String, Vec<Relation>);

fn form(problem: &Problem, solved: &dyn Solved) -> Form {
    let mut relations = vec![Relation::ANY; problem.var_count().pow(2)];
    problem
        .vars()
        .zip(relations.chunks_mut(problem.var_count()))
        .for_each(|(x, row)| solved.row(x, row));
    (SolvedForm::borrowed(problem, solved).term(), relations)
}

fn forms<S: Space + Solved>(problem: &Problem, space: S) -> Vec<Form> {
    let (mut search, mut forms) = (Search::new(space, Budget::unlimited()), Vec::new());
    while search.advance().unwrap() {
        forms.push(form(problem, search.space()));
    }
    forms
}

fn contracted<B: Bounds>(skeleton: &Arc<Skeleton>, vectors: Vectors) -> Vec<Form> {
    forms(&skeleton.graph.problem, Contracted::<B>::new(skeleton.clone(), vectors))
}

/// Adds the forms that a plain search on all variables finds from the present state of `store`.
fn uncontracted(problem: &Problem, store: &mut Encoding<4>, forms: &mut Vec<Form>) {
    if store.propagate(&mut Budget::unlimited()).is_err() {
        return;
    }
    let Some(choice) = store.distribute() else {
        return forms.push(form(problem, store.store()));
    };
    for branch in [Branch::First, Branch::Second] {
        store.save();
        if store.decide(&choice, branch).is_ok() {
            uncontracted(problem, store, forms);
        }
        store.restore();
    }
}

/// Fragments of one node each, with edges that mostly run from earlier ones to later ones.
/// Before them come `padding` fragments with one hole, which have nothing to do with them.
fn normal_graph(random: &mut Rng, padding: usize) -> Problem {
    let mut problem = Problem::new();
    for p in 0..padding {
        let [root, hole] = ["p", "q"].map(|name| problem.var(&format!("{name}{p}")));
        problem.label(root, &format!("g{p}"), [hole]);
    }
    let roots: Vec<Var> = (0..random.usize(1..9)).map(|f| problem.var(&format!("x{f}"))).collect();
    for (f, &root) in roots.iter().enumerate() {
        let holes: Vec<Var> =
            (0..random.usize(..4)).map(|h| problem.var(&format!("h{f}_{h}"))).collect();
        problem.label(root, &format!("f{f}"), holes.iter().copied());
        for &hole in holes.iter().cycle().take(random.usize(..=holes.len() + 1)) {
            let first = if random.u8(..20) == 0 { 0 } else { f + 1 };
            let lower = random.usize(first..=roots.len());
            roots.get(lower).map(|&lower| problem.relate(hole, Relation::DOMINATES, lower));
        }
    }
    problem
}

/// Returns how many forms there are.
fn assert_same_forms(problem: &Problem) -> usize {
    let skeleton = Arc::new(Skeleton::of(Arc::new(Graph::of(problem).unwrap())));
    let mut expected = Vec::new();
    uncontracted(problem, &mut Encoding::new(problem, problem.var_count()), &mut expected);
    let mut found = contracted::<Trailed>(&skeleton, Vectors::PORTABLE);
    for vectors in Vectors::available() {
        if Packed::<u16, 16>::fits(&skeleton) {
            assert_eq!(contracted::<Packed<u16, 16>>(&skeleton, vectors), found, "{problem:?}");
        }
        if Packed::<u32, 32>::fits(&skeleton) {
            assert_eq!(contracted::<Packed<u32, 32>>(&skeleton, vectors), found, "{problem:?}");
        }
        if Packed::<u64, 64>::fits(&skeleton) {
            assert_eq!(contracted::<Packed<u64, 64>>(&skeleton, vectors), found, "{problem:?}");
        }
    }
    expected.sort();
    found.sort();
    assert_eq!(found, expected, "{problem:?}");
    found.len()
}

#[test]
fn contraction_and_vectors_change_no_form() {
    let forms =
        (0..1500).map(|seed| assert_same_forms(&normal_graph(&mut Rng::with_seed(seed), 0)));
    assert!(forms.filter(|&forms| forms > 1).count() > 100);
}

#[test]
fn nor_where_the_fragments_fill_a_word_or_cross_into_the_next() {
    for padding in [12, 28, 60, 124] {
        let graph = |seed| normal_graph(&mut Rng::with_seed(seed), padding);
        assert!((0..15).filter(|&seed| assert_same_forms(&graph(seed)) > 1).count() > 0);
    }
}
