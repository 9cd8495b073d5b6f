//! Entailment of relations, labels and directives.

use std::time::Duration;

use domset::reasoning::Verdict;
use domset::{ErrorKind, Problem, Solver, Stop};

use crate::reasoning::{parse, problems, shape, solver, with_literals};
use crate::support::generate::{self, Shape};
use crate::support::oracle::{self, Tree};
use crate::support::property::{Lines, Strategy, cases, enough, for_all};

fn verdict(premise: &str, conclusion: &str) -> Verdict {
    Solver::new().entails(&parse(premise), &parse(conclusion)).unwrap().verdict
}

/// The two problems must number their variables alike. Returns whether the conclusion follows.
fn assert_entailment(solver: &Solver, premise: &Problem, conclusion: &Problem) -> bool {
    let expected = oracle::trees(premise).all(|tree| tree.satisfies(conclusion));
    let found = solver.entails(premise, conclusion).unwrap();
    let verdict = if expected { Verdict::Entailed } else { Verdict::NotEntailed };
    assert_eq!(found.verdict, verdict, "{premise:?} and {conclusion:?}");
    assert_eq!((found.countermodel.is_none(), found.violated.is_none()), (expected, expected));
    if let Some(model) = found.countermodel {
        oracle::assert_model(premise, &model);
        assert!(!Tree::of(&model).satisfies(conclusion), "{model}: {premise:?} and {conclusion:?}");
    }
    expected
}

#[test]
fn random_conclusions_agree_with_the_oracle() {
    let mut entailed = 0;
    let pairs = |seed| {
        let own = shape(seed);
        let weak =
            Shape { labels: seed / 2 % 2, relations: 2, ..Shape::new(own.vars, seed / 5 % 5 < 2) };
        let named = |mut both: [Problem; 2]| {
            both[0].set_name("premise");
            both[1].set_name("conclusion");
            Lines(both.into())
        };
        [own, weak].map(generate::problem_on_all_vars).prop_map(named).boxed()
    };
    for_all(0..cases(1400), pairs, |Lines::<Problem>(both), seed| {
        if oracle::is_satisfiable(&both[0]) {
            entailed += usize::from(assert_entailment(&solver(seed), &both[0], &both[1]));
        }
    });
    assert!(entailed > enough(100), "{entailed}");
}

#[test]
fn a_problem_entails_its_own_literal_only_if_the_oracle_says_so() {
    let solver = Solver::new();
    for_all(0..cases(250), problems, |problem, _| {
        let literals = problem.literals();
        for (i, literal) in literals.iter().enumerate().take(3) {
            let rest = with_literals(&problem, literals[..i].iter().chain(&literals[i + 1..]));
            assert_entailment(&solver, &rest, &with_literals(&problem, [literal]));
        }
        let many = with_literals(&problem, literals.iter().cycle().take(20));
        assert!(assert_entailment(&solver, &problem, &many));
    });
}

#[test]
fn labels_are_entailed_through_equalities() {
    assert_eq!(verdict("x : f(y); u = x; v = y", "u : f(v)"), Verdict::Entailed);
    assert_eq!(verdict("x : f(y); u = x; y <* v", "u : f(v)"), Verdict::NotEntailed);
    assert_eq!(verdict("x : a; x <* u", "u : a"), Verdict::Entailed);
    // Which of the two it is stays open.
    assert_eq!(verdict("r : f(x : a, y : a); r <+ u", "u : a"), Verdict::Entailed);
    assert_eq!(verdict("r : f(x : a, y : b); r <+ u", "u : a"), Verdict::NotEntailed);
}

#[test]
fn the_tree_may_have_nodes_without_a_name() {
    assert_eq!(verdict("x <+ y", "x : f(y)"), Verdict::NotEntailed);
    assert_eq!(verdict("x : a; y : a", "x = y"), Verdict::NotEntailed);
}

#[test]
fn a_countermodel_makes_up_no_label_of_the_conclusion() {
    assert!(!assert_entailment(&Solver::new(), &parse("x = x"), &parse("x : _")));
}

#[test]
fn variables_are_matched_by_name() {
    let (premise, conclusion) = (parse("x <+ y; y <+ z"), parse("z >+ x\nz <* y"));
    let violated = Solver::new().entails(&premise, &conclusion).unwrap().violated.unwrap();
    assert_eq!((violated.index, violated.line, &*violated.text), (Some(1), Some(2), "z <* y"));
}

#[test]
fn directives_and_false_are_conclusions_too() {
    assert_eq!(verdict("x <+ y; z <* y", "@distinct x y"), Verdict::Entailed);
    assert_eq!(verdict("x <+ y; z <* y", "@distinct x y z"), Verdict::NotEntailed);
    assert_eq!(verdict("x <+ y", "false"), Verdict::NotEntailed);
    assert_eq!(verdict("x <+ x", "false; x : a"), Verdict::Entailed);
}

#[test]
fn unknown_variables_and_parallelism_are_errors_that_say_so() {
    for (conclusion, words) in [("x <* stranger", "stranger"), ("x/y ~ x/y", "parallelism")] {
        let error = Solver::new().entails(&parse("x <+ y"), &parse(conclusion)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Unsupported);
        assert!(error.message().contains(words), "{error}");
    }
}

#[test]
fn a_limit_leaves_the_verdict_unknown() {
    let problem = parse("x <+ y");
    let found = Solver::new().timeout(Duration::ZERO).entails(&problem, &problem).unwrap();
    assert_eq!((found.verdict, found.stop), (Verdict::Unknown, Some(Stop::Timeout)));
}
