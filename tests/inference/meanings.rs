//! What a rule file makes of words, seen in the formulas. No prover is run.

use std::collections::BTreeSet;

use domset::Solver;
use domset::ask::Argument;
use domset::format::Notation;
use domset::reduce::Rules;

use super::{ambiguous, sentence};

/// The distinct formulas of the readings, without the quotes and role lists of symbols.
fn formulas(rules: &str, short: &str) -> Vec<String> {
    let rules: Rules = rules.parse().unwrap();
    let texts = sentence(short).readings().map(|reading| {
        let mut text = String::new();
        Notation::Tptp.write_reading_under(&rules, &reading, "r", &mut text);
        let inner = &text["fof(r, axiom, ".len()..text.len() - ").".len()];
        inner.split('\'').map(|part| part.split('/').next().unwrap()).collect::<String>()
    });
    Vec::from_iter(BTreeSet::from_iter(texts))
}

const SOME: &str = "(? [X1] : (cat(X1) & nap(X1)))";
const EVERY: &str = "(! [X1] : (cat(X1) => nap(X1)))";

#[test]
fn a_file_gives_meanings_and_the_last_line_counts() {
    for (rules, expected) in [
        ("existential = _any_q", SOME),
        ("include default\nuniversal = _any_q", EVERY),
        ("include erg\nuniversal = _any_q", EVERY),
        ("mine = _any_q\nmine means every", EVERY),
        ("mine = _other_q\nmine means every\nmine = \"_ANY_q_rel\"", EVERY),
        ("existential = _any_q\n_any_q means every", EVERY),
        ("_any_q means every\nexistential = _any_q", SOME),
        ("*_q means some", SOME),
        ("*_q means some\n*any* *_x means every", EVERY),
        ("*_q means some\n*any *_x means every", SOME),
        ("_any_q means every\n*_q means some", EVERY),
        ("existential = _any_q\nuniversal = _any_q[with cat]", EVERY),
        ("existential = _any_q\nuniversal = _any_q[with dog]", SOME),
    ] {
        assert_eq!(formulas(rules, "_any_q x1: cat(x1); nap(x1)"), [expected], "{rules}");
    }
    assert!(formulas("include default", "_any_q x1: cat(x1); nap(x1)")[0].starts_with("_any_q["));
}

#[test]
fn what_a_file_leaves_open_keeps_the_meaning_of_default() {
    for rules in ["mine = _every_q\nmine[2] ~ mine[2]", "a(X, b(Y, Z)) = b(Y, a(X, Z))"] {
        assert_eq!(formulas(rules, "_every_q x1: cat(x1); nap(x1)"), [EVERY]);
    }
    let odd = formulas("_every_q means uninterpreted", "_every_q x1: cat(x1); nap(x1)");
    assert!(odd[0].starts_with("_every_q["));
}

#[test]
fn a_mistake_in_a_meaning_has_its_place() {
    for (text, column, expected) in [
        ("_a_q means sum", 12, "a meaning (uninterpreted, some,"),
        ("be means equal ARG1", 20, "a role"),
        ("_a_q means some more", 17, "the end of the line"),
        ("* means some", 3, "the ending"),
    ] {
        let error = text.parse::<Rules>().unwrap_err();
        assert!(error.message().contains(expected), "{error}");
        assert_eq!(error.place().unwrap().column, column, "{text}");
    }
}

#[test]
fn under_default_a_bound_or_a_hedge_is_no_plain_quantifier() {
    for rules in ["include default", "existential = udef_q"] {
        for phrase in [
            "udef_q x1: little-few_a(e2, x1)",
            "udef_q x1: _at+most_x_deg(e3, e2) card(e2, x1, \"10\")",
            "udef_q x1: _exactly_x_deg(e3, e2) card(e2, x1, \"2\")",
            "_not_x_deg + _every_q x1:",
            "_nearly_x_deg + _every_q x1:",
        ] {
            let all = formulas(rules, &format!("{phrase} cat(x1); nap(x1)"));
            assert!(!all[0].contains("nap(X1)"), "{all:?}");
        }
        let three = formulas(rules, "udef_q x1: card(e2, x1, \"3\"); nap(x1)");
        assert_eq!(three, ["(? [X1] : ((? [E2] : card(E2, X1, \"3\")) & nap(X1)))"]);
    }
}

#[test]
fn names_rise_and_bare_nouns_sink_in_every_reading() {
    let short = "proper_q x1: named(x1, \"Kim\"); udef_q x2: heron(x2); neg > see(e3, x1, x2)";
    assert_eq!(sentence(short).readings().count(), 6);
    assert_eq!(
        formulas("include erg", short),
        ["~ (? [X2] : (heron(X2) & (? [E3] : see(E3, =Kim, X2))))"]
    );
}

#[test]
fn a_description_that_depends_on_a_quantifier_is_no_constant() {
    let all = formulas("include erg", "_every_q x1: land(x1); _the_q x2: capital(x2, x1); big(x2)");
    assert!(all.iter().all(|own| own.contains("capital(X2, X1)")), "{all:?}");
}

#[test]
fn a_problem_has_only_the_weakest_readings() {
    let written =
        |mrs| Solver::new().write_argument(&Argument::new([], mrs), Notation::Tptp).unwrap();
    let phrases = String::from_iter((1..=10).map(|n| format!("_a_q x{n}: p{n}(x{n});")));
    let arguments = String::from_iter((1..=11).map(|n| format!(", x{n}")));
    let (text, warnings) =
        written(sentence(&format!("{phrases} _every_q x11: q(x11); meet(e20{arguments})")));
    assert!(text.starts_with("fof(conclusion, conjecture, (\n    (! [X11]"), "{text}");
    assert_eq!((text.lines().count(), warnings), (2, Vec::new()));

    let (text, warnings) = written(ambiguous());
    assert!(text.contains("'*sentence ") && text.lines().count() == 2, "{text}");
    assert_eq!(Vec::from_iter(warnings.iter().map(|own| own.code)), ["too-many-readings"]);
}

#[test]
fn the_swaps_of_a_file_never_take_a_reading_from_a_premise() {
    let rules = "a = _no_q _a_q\na[*] ~ a[*]".parse().unwrap();
    let mrs = sentence("_no_q x1: otter(x1); _a_q x2: shell(x2); find(e3, x1, x2)");
    let argument = Argument::new([], mrs).rules(rules);
    let (text, warnings) = Solver::new().write_argument(&argument, Notation::Tptp).unwrap();
    assert_eq!((text.matches("find/").count(), warnings[0].code), (2, "rules-unmatched"));
}
