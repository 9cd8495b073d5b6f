//! The counts of pairs, against looking at every reading.

use domset::{BigUint, Conditions, Engine, PairCounts, Problem, Relation, Solver, Stop};

use crate::readings::listed::{self, Case, Scoped};
use crate::readings::{input, mrs};
use crate::support::mrss;
use crate::support::property::{Just, Strategy, for_all};

const RELATIONS: [Relation; 3] = [Relation::ABOVE, Relation::BELOW, Relation::DISJOINT];

/// Asserts that `counts` has each pair once, with what `expected` says of it.
#[track_caller]
fn assert_pairs(
    counts: &PairCounts,
    expected: impl Fn(&str, Relation, &str) -> BigUint,
    about: &str,
) {
    let size = counts.operators.len();
    let all = (0..size).flat_map(|left| (left + 1..size).map(move |right| (left, right)));
    assert!(counts.pairs.iter().map(|pair| (pair.left, pair.right)).eq(all), "{about}");
    for pair in &counts.pairs {
        let [x, y] = [pair.left, pair.right].map(|own| &counts.operators[own].name);
        let found = [&pair.above, &pair.below, &pair.disjoint].map(BigUint::clone);
        assert_eq!(
            found,
            RELATIONS.map(|relation| expected(x, relation, y)),
            "{x}, {y} in {about}"
        );
    }
}

/// Returns whether some pair varies.
fn check<D: Scoped>(Case { input, solver, forms, about }: Case<D>, (): ()) -> bool {
    let counts = solver.pairs(&input).unwrap();
    assert_eq!((&counts.outcome.count, counts.outcome.stop), (&forms.len().into(), None));
    assert!(counts.operators.iter().map(|own| &own.name).eq(&input.operators()), "{about}");
    let having = |x: &str, relation, y: &str| {
        forms.iter().filter(|form| form.relation(x, y) == relation).count().into()
    };
    assert_pairs(&counts, having, &about);
    counts.pairs.iter().any(|pair| pair.varies())
}

#[test]
fn the_counts_are_those_of_the_listed_readings() {
    assert!(listed::mrss(400, Just(()).boxed(), check) > 100);
}

#[test]
fn the_counts_are_those_of_the_listed_forms_of_a_graph() {
    assert!(listed::graphs(400, Just(()).boxed(), check) > 30);
}

/// With too little memory for the chart, each pair is counted by itself.
#[test]
fn a_chart_that_does_not_fit_gives_the_same_counts() {
    let mut without_chart = 0;
    let mrss = |seed: usize| mrss::mrs(10, [10, 1000][seed % 2]);
    for_all(0..30, mrss, |mrs, _| {
        let (whole, tight) = (Solver::new().pairs(&mrs).unwrap(), Solver::new().max_memory(60_000));
        let counts = tight.pairs(&mrs).unwrap();
        if counts.outcome.stop == Some(Stop::Memory) {
            assert!(counts.pairs.is_empty());
            return;
        }
        assert_eq!(counts.pairs, whole.pairs, "{mrs:?}");
        without_chart += usize::from(counts.outcome.stats.choices < whole.outcome.stats.choices);
    });
    assert!(without_chart > 3, "{without_chart}");
}

#[test]
fn each_count_is_that_of_the_pair_as_a_condition() {
    let (solver, mrs) = (Solver::new(), input("fourteen-quantifiers"));
    let count = |x: &str, relation, y: &str| {
        let restricted = solver.restrict(&mrs, Conditions::new().relate(x, relation, y)).unwrap();
        solver.count(&restricted).unwrap().count
    };
    let counts = solver.pairs(&mrs).unwrap();
    assert_eq!((counts.pairs.len(), &counts.pairs[0].above), (91, &(87_178_291_200u64 / 2).into()));
    assert_pairs(&counts, count, "fourteen quantifiers");
}

#[test]
fn operators_stand_in_the_order_of_their_characters_if_all_have_some() {
    let names = |links: [&str; 3]| {
        let [a, b, c] = links;
        let rels = format!(
            "[ early<0:1> LBL: h1 ] [ a{a} LBL: h1 ARG1: h2 ] [ b{b} LBL: h3 ARG1: h4 ]
             [ c{c} LBL: h5 ARG1: h6 ] [ v LBL: h6 ]"
        );
        let operators = Solver::new().operators(&mrs(&rels, "h2 qeq h3 h4 qeq h5")).unwrap();
        String::from_iter(operators.unwrap().into_iter().map(|own| own.predicate))
    };
    assert_eq!(names(["<9:10>", "<5:6>", "<2:20>"]), "cba");
    assert_eq!(names(["<9:10>", "<5:8>", "<5:6>"]), "bca");
    assert_eq!(names(["<9:10>", "<5:6>", ""]), "abc");
    assert_eq!(names(["<9:10>", "<5:6>", "<1#2>"]), "abc");
}

#[test]
fn what_has_no_one_relation_for_each_pair_is_refused() {
    let refusal = |solver: Solver, text: &str| {
        solver.pairs(&text.parse::<Problem>().unwrap()).unwrap_err().to_string()
    };
    assert!(
        refusal(Solver::new(), "x : f(h); y : a; z : b; h <* y; h <* z")
            .contains("not hypernormally")
    );
    assert!(refusal(Solver::new(), "x : f(h, k); y : a; x <* y").contains("starts at a labelled"));
    assert!(refusal(Solver::new(), "x <* y").contains("neither a label nor a parent"));
    assert!(refusal(Solver::new().engine(Engine::Sets), "x : a").contains("needs the chart"));
}
