//! Frames and their hierarchy.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use domset::metagrammar::{Compiler, Formula, Metagrammar};
use proptest::collection::vec;
use proptest::strategy::Strategy;

use super::{Folder, assert_fails, run, xml};
use crate::support::corpus;
use crate::support::property::{cases, for_all};

fn grammar(constraints: &str, body: &str) -> String {
    format!(
        "frame-types = {{a, b, c, d}} frame-constraints = {{{constraints}}} class A declare ?x ?y ?z {{ {body} }} value A"
    )
}

/// The texts between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).map(move |rest| rest.split(close).next().unwrap())
}

/// Each type of a hierarchy, as its atomic types and those that it asks of each path.
fn listed(hierarchy: &str) -> BTreeSet<(Vec<&str>, BTreeSet<Vec<&str>>)> {
    let entry = |text| {
        let types = between(between(text, "<ctype>", "</ctype>").next().unwrap(), "val=\"", "\"");
        let named = |own| {
            between(own, "val=\"", "\"").filter(|word: &&str| !word.starts_with('@')).collect()
        };
        (types.collect(), between(text, "<constraint>", "</constraint>").map(named).collect())
    };
    let entries = Vec::from_iter(between(hierarchy, "<entry>", "</entry>").map(entry));
    let distinct = BTreeSet::from_iter(entries.iter().cloned());
    assert_eq!(distinct.len(), entries.len());
    distinct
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

#[test]
fn only_more_lists_a_large_hierarchy() {
    let types = Vec::from_iter((0..200).map(|i| format!("t{i}"))).join(", ");
    let constraints = Vec::from_iter((1..200).map(|i| format!("t{i} -> t{}", i / 2))).join(", ");
    let text = format!(
        "frame-types = {{{types}}} frame-constraints = {{{constraints}}} class A {{<frame>{{[t199]}}}} value A"
    );
    assert_eq!(xml("", &text).matches("<type ").count(), 9);
    let folder = Folder::with(&[("g.mg", &text)]);
    assert_fails(
        &folder.run("compile synframe g.mg --more --max-entries 100"),
        3,
        "more than 100 types",
    );
    assert_fails(
        &folder.run("compile synframe g.mg --more --max-entries 99999999999 --timeout 0.05"),
        3,
        "--timeout",
    );
    assert_eq!(fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
#[ignore = "needs the corpus"]
fn the_published_grammars_have_xmgs_frames_and_hierarchy() {
    let file = |name: &str| corpus::file(&format!("metagrammars/{name}"));
    for name in [
        "pizza/pizza",
        "pizza/frames",
        "light-verbs/lvc-stehen-syn",
        "light-verbs/lvc-stehen-frame",
    ] {
        let (folder, source) = (Folder::with(&[]), file(&format!("{name}.mg")));
        let run = folder.run(&format!("compile synframe --more {} g.xml", source.display()));
        assert_eq!(run.status, 0, "{}", run.err);
        let [ours, theirs] =
            [folder.0.path().join("g.xml"), source.with_extension("xml")].map(|xml| {
                let lines = Command::new("python3")
                    .arg(file("entries.py"))
                    .arg(xml)
                    .output()
                    .unwrap()
                    .stdout;
                String::from_utf8(lines).unwrap()
            });
        assert!(theirs.lines().count() > 3);
        assert_eq!(ours, theirs);
        let published = fs::read_to_string(source.with_file_name("more.mac")).unwrap();
        assert_eq!(listed(&folder.read("g_more.mac").unwrap()), listed(&published));
    }
}
