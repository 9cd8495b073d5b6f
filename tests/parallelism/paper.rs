//! The cases of Erk and Niehren (2000), rebuilt from their text.

use std::fmt::Write;

use domset::{Relation, Solver, Status, Stop};

use crate::parallelism::{forms, parse, terms};

const SELF_OVERLAP: &str = "x1 <* y1; y1 <* x2; x2 <* y2; x1/x2 ~ y1/y2";

/// A ring of contexts, each parallel to the next, with two different nodes u and v in each.
/// Unary labels fix where the images of u and v lie, so that the last literal swaps them or not.
fn ring(contexts: usize, swapped: bool) -> String {
    let mut text = String::from("u0 != v0\n");
    for i in 0..contexts {
        let next = (i + 1) % contexts;
        let (u, v) = if swapped && next == 0 { ("v", "u") } else { ("u", "v") };
        writeln!(text, "x{i} <* u{i}; x{i} <* v{i}; u{i} _|_ y{i}; v{i} _|_ y{i}").unwrap();
        writeln!(text, "x{i}/y{i} ~ x{next}/y{next}").unwrap();
        writeln!(text, "x{i}/u{i} ~ x{next}/{u}{next}; x{i}/v{i} ~ x{next}/{v}{next}").unwrap();
        (0..i).for_each(|j| writeln!(text, "x{i} _|_ x{j}").unwrap());
    }
    text
}

#[test]
fn figure_4_gx_equals_xg_for_every_power_of_g() {
    let problem = parse("x1 : g(y1); x2 : g(y2); y2 : end; x1/x2 ~ y1/y2");
    let (forms, outcome) = forms(&Solver::new().limit(12), &problem);
    let terms: Vec<String> = forms.iter().map(|form| form.term()).collect();
    assert_eq!(terms, Vec::from_iter((1..=12).map(|n| "g(".repeat(n) + "end" + &")".repeat(n))));
    assert_eq!(outcome.stop, Some(Stop::Limit));
}

#[test]
fn figure_11_has_one_form_and_needs_no_local() {
    let mut problem = parse("x1 : f(x2, x); y1 : f(y2, y); x1/x2 ~ y1/y2; x1 _|_ y1");
    let (forms, outcome) = forms(&Solver::new().max_locals(0), &problem);
    assert_eq!((forms.len(), outcome.stop), (1, None));
    let pairs = [["x1", "y1"], ["x2", "y2"], ["x", "y"]]
        .map(|pair| pair.map(|name| problem.var(name)).into());
    assert_eq!(forms[0].correspondences(), [pairs.to_vec()]);
}

#[test]
fn figure_11_ends_by_itself_wherever_the_segments_lie() {
    assert_eq!(
        terms(&parse("x1 : f(x2, x); y1 : f(y2, y); x1/x2 ~ y1/y2")),
        ["f(x2, x) & f(y2, y)"]
    );
}

#[test]
fn figure_10_does_not_guess_that_two_variables_correspond() {
    let mut problem = parse("x1 <+ x; x <+ x2; y1 <+ y; y <+ y2; x1 _|_ y1; x1/x2 ~ y1/y2");
    let pair = (problem.var("x"), problem.var("y"));
    let (forms, outcome) = forms(&Solver::new(), &problem);
    assert_eq!(outcome.stop, None);
    assert!(forms.iter().any(|form| !form.correspondences()[0].contains(&pair)));
}

#[test]
fn figure_13_is_endless_and_its_forms_grow() {
    let (forms, outcome) = forms(&Solver::new().limit(30), &parse(SELF_OVERLAP));
    assert_eq!((forms.len(), outcome.stop), (30, Some(Stop::Limit)));
    assert!(forms[29].problem().var_count() > forms[10].problem().var_count());
}

#[test]
fn figure_13_has_the_solutions_that_the_paper_names() {
    for case in ["x1 = y2", "x1 <+ x2; x2 = y1", "x1 <+ y1; y1 <+ x2; x2 <+ y2"] {
        let problem = parse(&format!("{SELF_OVERLAP}; {case}"));
        assert!(!forms(&Solver::new().limit(1), &problem).0.is_empty(), "{case}");
    }
}

#[test]
fn figure_15_and_its_extension_clash_if_the_ring_swaps_two_nodes() {
    for contexts in [3, 4] {
        let status =
            |swapped| forms(&Solver::new().limit(3), &parse(&ring(contexts, swapped))).1.status();
        assert_eq!([status(false), status(true)], [Status::Satisfiable, Status::Unsatisfiable]);
    }
}

#[test]
fn figure_15_and_its_extension_end_since_copies_come_round() {
    for contexts in [3, 4] {
        let lines = ring(contexts, false);
        let text: Vec<_> = lines.lines().filter(|line| !line.contains("/u")).collect();
        let problem = parse(&text.join("\n"));
        let (forms, outcome) = forms(&Solver::new(), &problem);
        assert_eq!((outcome.status(), outcome.stop), (Status::Satisfiable, None));
        // Each context gets a copy of the u and the v of each other one.
        assert_eq!(
            forms[0].problem().var_count() - problem.var_count(),
            2 * contexts * (contexts - 1)
        );
    }
}

#[test]
fn paths_that_are_equal_piece_by_piece_are_equal() {
    // Fig. 16: only T.Trans.V relates the path from x1 to x3 to that from y1 to y3.
    let text = "x1/x2 ~ y1/y2; x2/x3 ~ y2/y3; x1/x3 ~ y1/z; x1 _|_ y1";
    let mut problem = parse(text);
    let (y3, z) = (problem.var("y3"), problem.var("z"));
    let (forms, outcome) = forms(&Solver::new(), &problem);
    assert_eq!((outcome.status(), outcome.stop), (Status::Satisfiable, None));
    assert!(forms.iter().all(|form| form.relation(y3, z) == Relation::EQUAL));
}

#[test]
fn the_label_of_a_hole_is_not_copied() {
    assert_eq!(terms(&parse("r : f(x, y); x : g(u : a); v : b; x/u ~ y/v")), ["f(g(a), g(b))"]);
}

#[test]
fn order_below_unlabelled_nodes_is_copied() {
    let mut problem = parse("r : f(x, y); x <+ u; x <+ v; v << u; u : a; v : b; u << s; x/s ~ y/t");
    assert_eq!(terms(&problem), ["f(x{b, a, s}, y{b, a, t})"]);
    let (t, w) = (problem.var("t"), problem.var("w"));
    problem.relate(t, Relation::ABOVE, w);
    assert_eq!(terms(&problem), ["f(x{b, a, s}, y{b, a, w})"]);
}
