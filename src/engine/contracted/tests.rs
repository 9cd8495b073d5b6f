//! Contraction changes no form, whatever the width of its sets and the vector instructions.

use std::sync::Arc;

use propagators::{Branch, Budget, Search, Space};

use super::{Bounds, Contracted, Packed, Skeleton, Trailed};
use crate::constraint::{Problem, Relation, Solved, SolvedForm, Var};
use crate::graph::Graph;
use crate::store::{Encoding, Vectors};
use crate::support::property::{BoxedStrategy, Strategy, chance, for_all, list, pick};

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
fn normal_graph(padding: usize) -> BoxedStrategy<Problem> {
    // How many holes and edges it has; whether each edge may run backwards, and where it ends.
    let fragment = (0..4usize, pick(), [(); 4].map(|()| (chance(1, 20), pick())));
    list(fragment.boxed(), 1..=8)
        .prop_map(move |fragments| {
            let mut problem = Problem::new();
            for p in 0..padding {
                let [root, hole] = ["p", "q"].map(|name| problem.var(&format!("{name}{p}")));
                problem.label(root, &format!("g{p}"), [hole]);
            }
            let roots: Vec<Var> =
                (0..fragments.len()).map(|f| problem.var(&format!("x{f}"))).collect();
            for (f, (holes, count, edges)) in fragments.into_iter().enumerate() {
                let holes: Vec<Var> =
                    (0..holes).map(|h| problem.var(&format!("h{f}_{h}"))).collect();
                problem.label(roots[f], &format!("f{f}"), holes.iter().copied());
                let starts = holes.iter().cycle().take(count.below(holes.len() + 2));
                for (&hole, (is_free, end)) in starts.zip(edges) {
                    let first = if is_free { 0 } else { f + 1 };
                    let lower = first + end.below(roots.len() + 1 - first);
                    roots.get(lower).map(|&lower| problem.relate(hole, Relation::DOMINATES, lower));
                }
            }
            problem
        })
        .boxed()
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

/// Returns how many of the graphs have several forms.
fn assert_same_forms_of_graphs(count: usize, padding: usize) -> usize {
    let mut ambiguous = 0;
    for_all(
        0..count,
        |_| normal_graph(padding),
        |graph, _| {
            ambiguous += usize::from(assert_same_forms(&graph) > 1);
        },
    );
    ambiguous
}

#[test]
fn contraction_and_vectors_change_no_form() {
    assert!(assert_same_forms_of_graphs(1500, 0) > 100);
}

#[test]
fn nor_where_the_fragments_fill_a_word_or_cross_into_the_next() {
    for padding in [12, 28, 60, 124] {
        assert!(assert_same_forms_of_graphs(15, padding) > 0);
    }
}
