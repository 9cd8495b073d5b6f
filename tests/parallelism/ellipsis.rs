//! Ellipsis and scope.

use std::fmt::Write;

use domset::{Problem, Solver};

use crate::parallelism::{forms, parse, terms};

/// A subject and `objects` other quantifiers, and `targets` elliptical clauses, each parallel to
/// the one before.
fn ellipsis(objects: usize, targets: usize) -> Problem {
    let clauses: Vec<String> = (0..=targets).map(|i| format!("c{i}")).collect();
    let mut text = format!("@no-overlap\nall : and({})\n", clauses.join(", "));
    text += "subject : apply(s0 : np0, scope); verb : v; c0 <* subject; scope <* verb\n";
    for i in 0..objects {
        writeln!(text, "q{i} : some(r{i} : noun{i}, b{i}); b{i} <* verb").unwrap();
    }
    for i in 1..=targets {
        writeln!(text, "s{i} : np{i}; c{0}/s{0} ~ c{i}/s{i}", i - 1).unwrap();
    }
    parse(&text)
}

#[test]
fn every_linguist_attends_a_workshop_has_three_readings() {
    let readings = [
        "a_workshop(and(apply(every_linguist, attends), apply(every_chemist, attends)))",
        "and(a_workshop(apply(every_linguist, attends)), a_workshop(apply(every_chemist, attends)))",
        "and(apply(every_linguist, a_workshop(attends)), apply(every_chemist, a_workshop(attends)))",
    ];
    let mut problem = parse(include_str!("../inputs/ellipsis.dom"));
    assert_eq!(terms(&problem), readings);
    assert_eq!(terms(problem.set_ordered()), readings);
    let (explicit, outcome) = forms(&Solver::new().explicit(true), &problem);
    assert_eq!(outcome.stop, None);
    assert!(explicit.iter().all(|form| readings.contains(&&*form.term())));
}

#[test]
fn each_reading_is_one_form_and_no_branch_fails() {
    // The quantifiers and the conjunction in any order that has the conjunction above the subject.
    for (objects, targets, readings) in [(0, 1, 1), (2, 1, 12), (4, 1, 360), (2, 3, 12)] {
        let problem = ellipsis(objects, targets);
        assert_eq!(terms(&problem).len(), readings);
        let outcome = Solver::new().count(&problem).unwrap();
        assert_eq!((outcome.count, outcome.stats.failures), (readings.into(), 0));
    }
}

#[test]
fn a_form_shows_which_variables_correspond() {
    let form = ellipsis(0, 1).solved_forms().next().unwrap();
    let name = |x| form.problem().var_name(x);
    let mut pairs: Vec<_> =
        form.correspondences()[0].iter().map(|&(u, v)| (name(u), name(v))).collect();
    pairs.sort_unstable();
    let expected = [
        ("c0", "c1"),
        ("s0", "s1"),
        ("scope", "scope'"),
        ("subject", "subject'"),
        ("verb", "verb'"),
    ];
    assert_eq!(pairs, expected);
}

#[test]
fn a_local_takes_no_name_of_the_user() {
    let form = parse("r : f(x, y); x : g(u, v); x/u ~ y/w; v' : a; v'2 : b")
        .solved_forms()
        .next()
        .unwrap();
    assert_eq!(form.term(), "f(g(u, v), g(w, v'3)) & a & b");
}

#[test]
fn directives_speak_only_of_the_variables_that_the_user_wrote() {
    // The copy of u has to be v, and v gets the label of u, which w has too.
    let text = "r : f(x, y); x : g(u : a, s); y : g(v, t); x/s ~ y/t; w : a; w = v";
    assert_eq!(terms(&parse(&format!("@no-overlap\n{text}"))), ["f(g(a, s), g(a, t))"]);
    let text = "r : f(x, y); x <+ u; u : a; u _|_ s; y : g(v, t); x/s ~ y/t";
    assert_eq!(terms(&parse(&format!("@distinct\n{text}"))), ["f(g(a, s), g(a, t))"]);
}

#[test]
fn an_ellipsis_inside_an_ellipsis_is_copied_with_it() {
    let text = "top : and(source, target); source : before(first, second)
                first : apply(john : john, left : left); teacher : teacher; bill : bill
                first/john ~ second/teacher; source/john ~ target/bill";
    let reading = "and(before(apply(john, left), apply(teacher, left)), before(apply(bill, left), apply(teacher, left)))";
    assert_eq!(terms(&parse(text)), [reading]);
}

#[test]
fn more_locals_than_the_first_store_holds_lose_and_repeat_no_form() {
    // The first forms need few locals, and later ones more than there are spare variables.
    let mut problem = ellipsis(3, 1);
    for i in 0..40 {
        problem.var(&format!("idle{i}"));
    }
    assert_eq!(terms(&problem).len(), 60);
    assert_eq!(problem.solved_forms().count(), 60);
}
