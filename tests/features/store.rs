//! What a store reports, and when it wakes a guard.

use domset::features::{Answer, Conflict, Store};

use crate::features::{constraint, store};

#[test]
fn a_refusal_names_sorts_and_path_and_changes_nothing() {
    let known = "x : wine[grape: [name: riesling], year: ?y]; w.grape.name : merlot; not (y : old)";
    for (told, expected) in [
        ("x : beer", "the sorts wine and beer clash at x"),
        ("y : new; x = w", "the sorts riesling and merlot clash at x.grape.name"),
        ("x.grape = w.grape", "the sorts merlot and riesling clash at w.grape.name"),
        ("x : [grape: [name: ?x]]", "the sorts riesling and wine clash at x.grape.name"),
        ("exists z (z = x & z.grape.name : b)", "the sorts riesling and b clash at x.grape.name"),
        ("exists z (z : [f: a, f: b])", "the sorts a and b clash at (a local variable).f"),
        ("x.year : old", "`y : old` is denied, but follows"),
        ("v : a & false", "`false` never holds"),
    ] {
        let mut store = store(known);
        let before = store.to_string();
        assert_eq!(store.tell(&constraint(told)).unwrap_err().to_string(), expected);
        assert_eq!(store.to_string(), before);
    }
    let Err(Conflict::Sorts { variable, path, sorts, .. }) =
        store(known).tell(&constraint("x = w"))
    else {
        panic!("the sorts clash");
    };
    assert_eq!(variable.as_deref(), Some("x"));
    assert_eq!(path, ["grape", "name"]);
    assert_eq!(sorts, ["riesling", "merlot"]);
}

#[test]
fn what_is_missing_leaves_out_what_is_known() {
    for (known, guard, expected) in [
        ("x : wine[grape: []]", "x : wine[grape: riesling]", "x.grape : riesling"),
        ("", "exists z w (x.f = z & w : a)", "x.f : []"),
        ("x.f : a", "x.f = y", "x.f = y"),
        ("y : a", "x : a & x = y", "x = y"),
        ("x : [f: a, g: b]; y : [f: a, g: b]", "x = y", "x = y"),
        ("x.f : a; y.g : a", "x.f = y.g", "exists _1 (y.g = _1 & x.f = _1)"),
        ("x : a", "exists z (x : a[f: ?z] & z.g = z)", "exists _1 (x.f = _1 & _1.g = _1)"),
    ] {
        assert_eq!(store(known).missing(&constraint(guard)).unwrap().to_string(), expected);
    }
}

#[test]
fn a_guard_sleeps_through_tells_that_cannot_affect_it() {
    let mut store = store("x : [f: ?u, g: ?v]");
    let guard = store.wait(&constraint("x : [f: a, g: [h: b]]"));
    for told in ["y : a", "x : c[h: ?y]", "u.f = v", "v : b[g: a]", "x.f.f : b", "x.g = v"] {
        assert_eq!(store.tell(&constraint(told)).unwrap(), []);
    }
    assert_eq!(store.tell_not(&constraint("y.f = y")).unwrap(), []);
    assert_eq!(store.wakeups(), 0);
    assert_eq!(store.tell(&constraint("u : a")).unwrap(), []);
    assert_eq!(store.waits_for(guard).unwrap().to_string(), "v.h : b");
    assert_eq!(store.tell(&constraint("v.h : b")).unwrap(), [(guard, Answer::Entailed)]);
    assert_eq!(store.wakeups(), 2);
}

#[test]
fn a_guard_is_woken_through_the_negations() {
    for (denied, guard, told) in [
        ("x : a & y : b", "x : a", "y : b"),
        ("x : a & y : b", "y : b", "x : a"),
        ("x.f : a", "y : a", "x.f = y"),
        ("x = y", "u = y", "u = x"),
    ] {
        let mut store = Store::new();
        let guard = store.wait(&constraint(guard));
        assert_eq!(store.tell_not(&constraint(denied)).unwrap(), []);
        store.checkpoint();
        assert_eq!(store.tell(&constraint(told)).unwrap(), [(guard, Answer::Disentailed)]);
        assert!(store.undo());
        assert_eq!(store.answer(guard), Some(Answer::Undetermined));
    }
}

#[test]
fn sorts_are_found_by_path() {
    let store = store("x : wine[grape: ?g]; g : riesling[in: ?x]");
    assert_eq!(store.sort("x", &["grape", "in", "grape"]), Some("riesling"));
    assert_eq!(store.sort("x", &["in"]), None);
    assert_eq!(store.sort("nobody", &[]), None);
}
