//! Frames, and the constraints that close them.

use std::collections::BTreeSet;

use domset::metagrammar::{Compiler, Formula, Metagrammar};
use proptest::collection::vec;
use proptest::strategy::Strategy;

use super::hierarchy::listed;
use super::{assert_fails, run, xml};
use crate::support::property::{cases, for_all};

fn grammar(constraints: &str, body: &str) -> String {
    format!(
        "frame-types = {{a, b, c, d}} frame-constraints = {{{constraints}}} class A declare ?x ?y ?z {{ {body} }} value A"
    )
}

/// Sets of five types are bits. The oracle tries all 32 against each constraint; conclusion 5 is `-`.
#[test]
fn a_closed_type_is_the_least_that_the_constraints_allow() {
    const TYPES: [&str; 6] = ["a", "b", "c", "d", "e", "-"];
    let names =
        |set: u8| Vec::from_iter((0..5).filter(|bit| set >> bit & 1 == 1).map(|bit| TYPES[bit]));
    let spell =
        |(a, b, c): (usize, usize, usize)| format!("{} {} -> {}", TYPES[a], TYPES[b], TYPES[c]);
    let constraints = |_| {
        vec((0..5usize, 0..5usize, 0..6usize).prop_map(spell), 0..8)
            .prop_map(|all| all.join(", "))
            .boxed()
    };
    for_all(0..cases(300), constraints, |written, _| {
        let bits = Vec::from_iter(
            written.split([' ', ',']).filter_map(|word| TYPES.iter().position(|own| *own == word)),
        );
        let rules = Vec::from_iter(bits.chunks(3).map(|rule| (rule[0], rule[1], rule[2])));
        let is_allowed =
            |set: &u8| rules.iter().all(|&(a, b, c)| set >> a & set >> b & !(set >> c) & 1 == 0);
        let allowed = Vec::from_iter((0..32).filter(is_allowed));
        let mut text = format!("frame-types = {{e, d, c, b, a}} frame-constraints = {{{written}}}");
        for set in 1..32 {
            text += &format!(
                " class C{set} {{ <frame>{{[{}]}} }} value C{set}",
                names(set).join(" & ")
            );
        }
        let compiler = Compiler::new(&text.parse::<Metagrammar>().unwrap());
        let found = compiler.entries().map(Result::unwrap).map(|entry| {
            let Some(Formula::Frame(frame)) = entry.semantics().next() else {
                panic!("it has no frame")
            };
            (entry.family().to_owned(), frame.types().unwrap().join(" "))
        });
        let least = (1..32).filter_map(|set| {
            let least =
                allowed.iter().copied().filter(|own| own & set == set).reduce(|a, b| a & b)?;
            Some((format!("C{set}"), names(least).join(" ")))
        });
        assert_eq!(Vec::from_iter(found), Vec::from_iter(least));
        let mut hierarchy = Vec::new();
        compiler.write_hierarchy(&mut hierarchy).unwrap();
        let expected = allowed.iter().map(|&set| (names(set), BTreeSet::new()));
        assert_eq!(listed(str::from_utf8(&hierarchy).unwrap()), expected.collect());
    });
}

/// Each frame is what the other spells out without any constraint.
#[test]
fn constraints_add_attributes_and_equations() {
    for (constraints, frame, closed) in [
        ("a -> f.g: b h: +", "[a]", "[a, f: [g: [b]], h: ?x]"),
        ("a -> f = g.h, b -> k: +", "[a, f: [b]]", "[a, f: ?x[b, k: ?y], g: [h: ?x]]"),
        ("f.g: c -> a, b -> c", "[f: [g: [b]]]", "[a, f: [g: [b & c]]]"),
        ("f = g -> a, f: + -> f = g, a b <-> c", "[b, f: ?x]", "[a & b & c, f: ?x, g: ?x]"),
        ("a -> f: a f = f.f", "[a]", "[a, f: ?x[a, f: ?x]]"),
        ("a -> b", "?x[a]; ?y[f: ?x]; ?y[c]; r(?x, ?z)", "[c, f: ?x[a & b]]; r(?x, ?z)"),
        ("a -> b", "?z = a; [?z]", "[a & b]"),
    ] {
        let [found, expected] = [(constraints, frame), ("", closed)].map(|(constraints, frame)| {
            let text = xml("--strict", &grammar(constraints, &format!("<frame>{{{frame}}}")));
            let mut met = Vec::new();
            // Names such as `@V3` are numbered as they are met.
            let renamed = text.split('"').map(|part| {
                met.extend(Some(part).filter(|part| part.starts_with('@') && !met.contains(part)));
                met.iter()
                    .position(|own| *own == part)
                    .map_or(part.into(), |number| number.to_string())
            });
            String::from_iter(renamed)
        });
        assert!(found.contains("<ctype"));
        assert_eq!(found, expected);
    }
}

#[test]
fn merging_nodes_closes_their_frames() {
    let body = |types: &str| {
        format!("<syn>{{node [i = ?x]; node [i = ?y]}}; <frame>{{?x[a]; ?y[{types}]}}")
    };
    let trees = |types| xml("--notype", &grammar("a b -> c, c d -> -", &body(types)));
    assert_eq!(
        [trees("b").matches("<entry").count(), trees("b").matches("val=\"c\"").count()],
        [3, 1]
    );
    assert_eq!(trees("b & d").matches("<entry").count(), 2);
}

#[test]
fn a_clash_and_endless_structure_name_their_constraint() {
    let clash = run(
        "compile - --explain A",
        &grammar("a -> b, b c -> -", "<frame>{?x[a, f: ?y[d]]; ?x[c]}"),
    );
    assert!(
        clash.out.contains("has `b` and `c`, which the constraint `b c -> -` forbids"),
        "{}",
        clash.out
    );
    assert!(clash.out.contains("x[a], x[c]\n"), "{}", clash.out);
    for (constraints, culprit) in [
        ("a -> g: +, a -> f: a", "`a -> f: a`"),
        ("a -> f: b g: b, b -> a", "`a -> f: b g: b`"),
        ("f: + -> f.f: +", "`f: + -> f.f: +`"),
    ] {
        assert_fails(
            &run("compile -", &grammar(constraints, "<frame>{[d]}")),
            2,
            &format!("{culprit} asks for endless"),
        );
    }
}

/// The two are endless only on a frame with all three types, so only an entry can show it.
#[test]
fn endless_structure_in_an_entry_is_an_error_and_no_loss() {
    let constraints = "a b -> f: a f: c, a c -> f: b";
    let endless = "`a c -> f: b` asks for endless structure (<stdin>:1)";
    let merged = "<syn>{node [i = ?x]; node [i = ?y]}; <frame>{?x[a & b]; ?y[c]}";
    for flags in ["--threads 1", "--threads 2", "--explain A", "--to html"] {
        let run = |body| run(&format!("compile - --notype {flags}"), &grammar(constraints, body));
        assert_fails(&run("<frame>{[a & b] | [a & b & c]}"), 2, endless);
        assert_fails(&run(merged), 2, endless);
    }
    // The frames of a derivation that is lost earlier are no part of its cause.
    let lost = grammar(constraints, "<frame>{[a & b & c]}; ?x = a; ?x = b");
    let explained = run("compile - --explain A", &lost);
    assert_eq!((explained.status, &*explained.err), (0, ""));
    assert!(explained.out.contains("1 lost to unification: `x` cannot be both `a` and `b`"));
}

/// A frame that its constraints make a binary tree with so many levels below it.
fn doubling(levels: usize) -> String {
    let types = Vec::from_iter((0..=levels).map(|i| format!("t{i}"))).join(", ");
    let constraints = (0..levels).map(|i| format!("t{i} -> f: t{0} g: t{0}", i + 1));
    let constraints = Vec::from_iter(constraints).join(", ");
    format!(
        "frame-types = {{{types}}} frame-constraints = {{{constraints}}} class A {{<frame>{{[t0]}}}} value A"
    )
}

#[test]
fn large_frames_are_not_endless_but_obey_the_limits() {
    assert_eq!(xml("", &doubling(12)).matches("\"t12\"").count(), 4096);
    assert_fails(&run("compile - --max-memory 5M", &doubling(18)), 3, "--max-memory");
    assert_fails(&run("compile - --max-memory 8G --timeout 0.1", &doubling(40)), 3, "--timeout");
}

#[test]
fn relations_are_held_against_their_declarations() {
    let warnings = |declared: &str, body: &str| {
        let text = grammar("a -> b, b c -> -", &format!("<frame>{{{body}}}"));
        let run = run("compile - --strict", &format!("frame-relations = {{{declared}}} {text}"));
        assert!(run.status == 0 && run.out.contains("<relation"), "{}", run.err);
        assert!(!run.out.contains("\"b\""), "a declaration adds no type");
        run.err
    };
    assert_eq!(warnings("near(a, c)", "?x[d]; near(?x, ?y)"), "");
    assert_eq!(warnings("near(a), near(d)", "?x[c]; near(?x)"), "");
    for (declared, body, words) in [
        ("near(a, c)", "naer(?x, ?y)", "`naer` is not declared; the nearest is `near`"),
        ("near(a, c)", "near(?x)", "with the arity 2, not 1"),
        ("near(a, cc)", "near(?x, ?y)", "the frame type `cc` is not declared"),
        ("near(c, a)", "near(?x, ?y); ?y[c]", "cannot have the type that `frame-relations` asks"),
    ] {
        assert!(warnings(declared, body).contains(words), "{body}");
    }
}
