//! Warnings, reasons, and the cases on which the definition is silent.

use domset::Solver;
use domset::classify::Class;
use domset::mrs::Mrs;

use crate::readings::{input, mrs};

const RAIN: &str = "[ rain LBL: h1 ]";
const EVERY: &str = "[ every LBL: h2 ARG0: x3 RSTR: h4 BODY: h5 ] [ cat LBL: h6 ARG0: x3 ]";
const SLEEP: &str = "[ sleep LBL: h1 ARG1: x3 ]";

fn assert_names(message: &str, names: &str) {
    names.split(' ').for_each(|name| assert!(message.contains(name), "{name} in: {message}"));
}

#[track_caller]
fn assert_warns(mrs: Mrs, readings: usize, code: &str, names: &str) {
    let [warning] = &mrs.warnings()[..] else { panic!("{:?}", mrs.warnings()) };
    assert_eq!((warning.code, mrs.readings().count()), (code, readings));
    assert_names(&warning.message, names);
}

#[track_caller]
fn assert_fails(mrs: Mrs, code: &str, names: &str) {
    let reason = Solver::new().reason(&mrs).unwrap().unwrap();
    assert_eq!((reason.code, mrs.readings().count()), (code, 0), "{reason}");
    assert_names(&reason.message, names);
    assert!(mrs.classify().classes().count() == 6);
}

#[test]
fn flaws_with_readings_are_warned_of() {
    assert_eq!(input("negation").warnings(), []);
    assert_eq!(input("top-is-label").warnings(), []);
    assert_warns(input("top-missing"), 2, "unconstrained-top", "top");
    assert_warns(input("top-unconstrained"), 2, "unconstrained-top", "h0");
    assert_warns(input("body-missing"), 2, "missing-body", "_q");
    assert_warns(mrs("[ try LBL: h1 ARG1: h2 ]", "h0 qeq h1"), 1, "dangling-argument", "h2 try");
    assert_warns(mrs(RAIN, "h0 qeq h1 h7 qeq h8"), 1, "unused-constraint", "h7 h8");
    assert_warns(mrs(RAIN, "h0 qeq h1 h1 qeq h1"), 1, "unused-constraint", "h1 label");
    let twice = format!("[ and LBL: h2 L: h1 R: h1 ] {RAIN}");
    assert_warns(mrs(&twice, "h0 qeq h2"), 1, "repeated-argument", "h1 R and");
    assert_warns(mrs(SLEEP, "h0 qeq h1"), 1, "free-variable", "x3 sleep");
}

#[test]
fn quantifiers_may_share_a_variable_or_a_label() {
    let hcons = "h0 qeq h1 h4 qeq h6 h8 qeq h10";
    let some = "[ some LBL: h7 ARG0: x3 RSTR: h8 BODY: h9 ] [ thing LBL: h10 ]";
    assert_warns(mrs(&format!("{EVERY} {some} {SLEEP}"), hcons), 1, "bound-twice", "x3 every some");
    let some = "[ some LBL: h2 ARG0: x7 RSTR: h8 BODY: h9 ] [ thing LBL: h10 ] [ too LBL: h11 ]";
    assert_warns(
        mrs(&format!("{EVERY} {some} {SLEEP}"), hcons),
        2,
        "shared-quantifier-label",
        "h2",
    );
}

#[test]
fn topic_and_passive_are_no_uses() {
    let rels = format!("[ m LBL: h0 MARG: h7 TPC: x3 PSV: x3 ] {EVERY} {SLEEP}");
    let mrs = mrs(&rels, "h7 qeq h1 h4 qeq h6");
    assert!(mrs.readings().map(|reading| reading.term()).eq(["m(every(cat, sleep))"]));
}

#[test]
fn each_failure_names_its_handles_and_predicates() {
    assert_fails(input("qeq-to-nothing"), "missing-label", "qeq");
    assert_fails(input("qeq-cycle"), "cycle", "qeq");
    assert_fails(input("too-few-holes"), "too-few-holes", "fragments");
    assert_fails(input("two-qeqs-one-label"), "conflicting-constraints", "h0 h5 neg h1 _rain_v_1");
    assert_fails(mrs("", ""), "too-many-holes", "h0");
    assert_fails(mrs(EVERY, "h0 qeq h6 h4 qeq h6"), "too-many-holes", "h6 cat");
    assert_fails(
        mrs("[ a LBL: h1 ARG1: h2 ] [ b LBL: h2 ARG1: h1 ]", ""),
        "cycle",
        "h1 h2 (a) (b)",
    );
    assert_fails(mrs("[ a LBL: h1 ARG1: h2 ]", "h2 qeq h1"), "cycle", "h1 h2");
    let twice = format!("[ a LBL: h2 ARG1: h1 ] [ b LBL: h3 ARG2: h1 ] {RAIN}");
    assert_fails(mrs(&twice, ""), "shared-handle", "h1 ARG1 ARG2");
    let inner = format!("[ a LBL: h2 ARG1: h1 ] {RAIN}");
    assert_fails(mrs(&inner, "h0 qeq h1"), "conflicting-constraints", "h0 h1 ARG1");
    let fixed = format!("[ and LBL: h7 L: h2 R: h1 ] {EVERY} {SLEEP}");
    assert_fails(mrs(&fixed, "h4 qeq h6"), "variable-out-of-scope", "x3 every sleep");
    let apart = format!("[ and LBL: h7 L: h8 R: h9 ] {EVERY} {SLEEP} [ rain LBL: h10 ]");
    let hcons = "h0 qeq h7 h8 qeq h2 h9 qeq h1 h4 qeq h6";
    assert_fails(mrs(&apart, hcons), "variable-out-of-scope", "x3 every sleep h8 h9");
}

#[test]
fn a_non_net_is_told_why() {
    assert!(input("negation").classify().is(Class::Net));
    let mrs = input("not-a-net");
    let classes = mrs.classify();
    assert_eq!(classes.why_not(Class::Net), Some("nothing has to lie below h23 (BODY of _some_q)"));
    assert!(mrs.to_problem().unwrap_err().message().contains("h23"));
    assert!(!input("two-qeqs-one-label").classify().is(Class::Net));
}
