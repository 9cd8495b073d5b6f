//! Results as values: equality, the tree of a term, and the verdict of a comparison.

use std::collections::HashSet;
use std::time::Duration;

use domset::{Agreement, Problem, SolvedForm, Solver, Stop, TermNode};

use super::{parse, solvers};
use crate::support::generate::{self, Shape};
use crate::support::property::{cases, for_all};
use crate::support::{oracle, workloads};

#[test]
fn every_engine_gives_the_same_set_of_explicit_forms() {
    for_all(
        0..cases(200),
        |seed| generate::problem(Shape::new(4, seed % 4 == 0)),
        |problem, _| {
            let forms = |solver: Solver| solver.explicit(true).solve(&problem).unwrap().collect();
            let sets: [HashSet<SolvedForm>; 4] = solvers().map(forms);
            assert_eq!(sets[0].len(), oracle::solutions(&problem).len());
            assert!(sets.iter().all(|set| *set == sets[0]));
            assert_eq!(
                HashSet::<_>::from_iter(sets[0].iter().map(SolvedForm::model)).len(),
                sets[0].len()
            );
        },
    );
}

#[test]
fn problems_are_equal_if_they_say_the_same_in_the_same_order() {
    let texts = [
        "x : f(y)",
        "x : g(y)",
        "y : f(x)",
        "x : f(y); @closed",
        "x : f(y); @red x",
        "x : f(y); x = x",
        "--- a\nx : f(y)",
        "x [a: b]",
        "x [a: c]",
        "x [a: ?b]",
        "x [a: [b: []]]",
        "x [a: [], b: []]",
    ];
    let all: HashSet<Problem> = texts.iter().map(|text| parse(text)).collect();
    assert_eq!(all.len(), texts.len());
    assert!(texts.iter().all(|text| all.contains(&parse(&format!("{text}  # again")))));
    let form = |text| parse(text).solved_forms().next().unwrap();
    assert!(form("x : f(y)") == form("\n\nx:f(y)") && form("x : f(y)") != form("x : g(y)"));
}

fn spell(node: TermNode<'_>) -> String {
    let children = Vec::from_iter(node.children().map(spell)).join(", ");
    match node.label() {
        _ if children.is_empty() => node.name().into(),
        Some(label) => format!("{label}({children})"),
        None => format!("{}{{{children}}}", node.name()),
    }
}

#[test]
fn the_tree_of_a_form_spells_its_term() {
    let test = |problem: Problem, _| {
        for form in problem.solved_forms().take(20) {
            assert_eq!(Vec::from_iter(form.tree().roots().map(spell)).join(" & "), form.term());
        }
    };
    for_all(0..cases(500), |seed| generate::problem(Shape::new(6, seed % 2 == 0)), test);
    [workloads::pure_chain(3), workloads::ellipsis(1)].iter().for_each(|text| test(parse(text), 0));
    // The hole comes first, but a payload belongs to the variable with the label.
    let problem = parse("h = y; y : a");
    let tree = problem.solved_forms().next().unwrap().tree();
    assert_eq!(tree.roots().next().map(TermNode::var), problem.find_var("y"));
}

#[test]
fn a_comparison_is_inconclusive_unless_two_engines_finish() {
    let verdict = |solver: Solver, text: &str| solver.compare(&parse(text)).unwrap().verdict();
    let (hasty, long) = (Solver::new().timeout(Duration::ZERO), workloads::pure_chain(20));
    assert_eq!(verdict(hasty, &long), Agreement::Inconclusive);
    assert_eq!(verdict(Solver::new(), &workloads::ellipsis(1)), Agreement::Inconclusive);
    assert_eq!(verdict(Solver::new().limit(2), &workloads::pure_chain(3)), Agreement::Agree);

    let mut comparison = Solver::new().compare(&parse(&workloads::pure_chain(2))).unwrap();
    for (run, verdict) in
        [Agreement::Agree; 3].into_iter().chain([Agreement::Inconclusive]).enumerate()
    {
        comparison.contestants[run].outcome.as_mut().unwrap().stop = Some(Stop::Timeout);
        assert!(comparison.verdict() == verdict && comparison.agrees());
    }
}

#[test]
fn a_comparison_notices_other_explicit_forms_of_the_same_number() {
    let compare = |text| Solver::new().explicit(true).compare(&parse(text)).unwrap();
    let (mut comparison, other) = (compare("x <* y"), compare("x >* y"));
    assert_eq!((comparison.verdict(), comparison.finished().count()), (Agreement::Agree, 4));
    assert_eq!(comparison.contestants[1].outcome, other.contestants[1].outcome);
    comparison.contestants[1] = other.contestants[1].clone();
    assert!(comparison.verdict() == Agreement::Disagree && !comparison.agrees());
}
