//! The counts of pairs, against looking at every reading.

use domset::{BigUint, Conditions, Engine, PairCounts, Problem, Relation, Solver, Stop};

use crate::readings::listed::{self, Case, Scoped};
use crate::readings::{input, mrs};
use crate::support::mrss;
use crate::support::property::{Just, Strategy, cases, for_all};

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

/// A literal about what plugs a hole needs the chart. With too little memory for that, each pair is
/// counted by itself.
#[test]
fn a_chart_that_does_not_fit_gives_the_same_counts() {
    let mut without_chart = 0;
    let mrss = |seed: usize| mrss::mrs(10, [10, 1000][seed % 2]);
    for_all(0..30, mrss, |mrs, _| {
        let Some(first) = mrs.readings().next() else { return };
        let (hole, label) = first.plugging().last().unwrap();
        let plugged = Conditions::new().relate(hole, Relation::EQUAL, label).clone();
        let mrs = Solver::new().restrict(&mrs, &plugged).unwrap();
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

/// The forms of `input` with `x relation y`, counted by themselves.
fn as_condition<D: Scoped>(input: &D, x: &str, relation: Relation, y: &str) -> BigUint {
    let restricted = Solver::new().restrict(input, Conditions::new().relate(x, relation, y));
    Solver::new().count(&restricted.unwrap()).unwrap().count
}

#[test]
fn each_count_is_that_of_the_pair_as_a_condition() {
    let mrs = input("fourteen-quantifiers");
    let counts = Solver::new().pairs(&mrs).unwrap();
    assert_eq!((counts.pairs.len(), &counts.pairs[0].above), (91, &(87_178_291_200u64 / 2).into()));
    assert_pairs(
        &counts,
        |x, relation, y| as_condition(&mrs, x, relation, y),
        "fourteen quantifiers",
    );
}

#[test]
fn so_it_is_where_the_readings_are_too_many_to_list() {
    for_all(
        0..cases(100),
        |seed| mrss::mrs(10, [10, 1000][seed % 2]),
        |mrs, _| {
            let counts = Solver::new().pairs(&mrs).unwrap();
            assert_pairs(&counts, |x, relation, y| as_condition(&mrs, x, relation, y), "");
        },
    );
}

/// Numbers past 128 bits take other paths: one where many fragments meet, and one along a chain.
#[test]
fn counts_of_any_size_are_exact() {
    let counts = |text: String| Solver::new().pairs(&text.parse::<Problem>().unwrap()).unwrap();
    let star = counts(
        (0..36)
            .map(|i| format!("q{i} : f(h{i}); h{i} <* v\n"))
            .chain(["v : a; @no-overlap".into()])
            .collect(),
    );
    let half = (3..=36u8).map(BigUint::from).product::<BigUint>();
    assert!(star.pairs.iter().all(|pair| pair.above == half && pair.below == half));

    // The forms are the binary trees over 72 units. Each has a k such that r0 joins unit 0 to a
    // tree over the units 1 to k, and the rest is a tree with that as its first leaf.
    let unit = |i| format!("e{i} : u; r{i} : rel(a{i}, b{i}); a{i} <* e{i}; b{i} <* e{}\n", i + 1);
    let chain = counts((0..71).map(unit).chain(["e71 : u; @no-overlap".into()]).collect());
    let trees =
        |units: usize| (1..units).fold(BigUint::from(1u8), |c, n| c * (4 * n - 2) / (n + 1));
    assert_eq!((chain.outcome.count.bits() > 128, &chain.outcome.count), (true, &trees(72)));
    for pair in chain.pairs.iter().filter(|pair| pair.left == 0) {
        let above: BigUint = (pair.right + 1..72).map(|k| trees(k) * trees(72 - k)).sum();
        assert_eq!(pair.above, above);
    }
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
