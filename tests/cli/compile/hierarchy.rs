//! The hierarchy of types that `--more` writes, and the published grammars that have one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Command;

use super::{Folder, assert_fails, xml};
use crate::support::corpus;

/// The paths that must lead to one value. Each is followed by the type that is asked of it, if any.
type Shared<'a> = BTreeSet<Vec<&'a str>>;

/// The texts between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    text.split(open).skip(1).map(move |rest| rest.split(close).next().unwrap())
}

/// The types and attributes in `text`, without the variables.
fn words(text: &str) -> Vec<&str> {
    between(text, "val=\"", "\"").filter(|word| !word.starts_with('@')).collect()
}

/// Each type of a hierarchy, as its atomic types and what it asks of each value.
pub(super) fn listed(hierarchy: &str) -> BTreeSet<(Vec<&str>, BTreeSet<Shared<'_>>)> {
    let entry = |text| {
        let mut values = BTreeMap::<&str, Shared>::new();
        for row in between(text, "<constraint>", "</constraint>") {
            let value = between(row, "<val val=\"", "\"").next().unwrap();
            values.entry(value).or_default().insert(words(row));
        }
        let types = between(text, "<ctype>", "</ctype>").next().unwrap();
        (words(types), values.into_values().collect())
    };
    let entries = Vec::from_iter(between(hierarchy, "<entry>", "</entry>").map(entry));
    let distinct = BTreeSet::from_iter(entries.iter().cloned());
    assert_eq!(distinct.len(), entries.len());
    distinct
}

/// Both sides of each constraint between types. XMG's older form has no others, and other tags.
fn implications<'a>(hierarchy: &'a str, premises_end: &str) -> BTreeSet<[Vec<&'a str>; 2]> {
    let constraints = hierarchy.split("<type_constraint type=\"implies\">").skip(1);
    let sides = |text: &'a str| <[_; 2]>::from(text.split_once(premises_end).unwrap()).map(words);
    constraints.filter(|text| !text.contains("<path>")).map(sides).collect()
}

#[test]
fn paths_that_are_equal_have_one_value() {
    let text = "frame-types = {a, b} frame-constraints = {a -> f = g.h, a -> k: b f: b, b -> k = f}
        class A {<frame>{[a]}} value A";
    let folder = Folder::with(&[("g.mg", text)]);
    assert_eq!(folder.run("compile synframe g.mg --more").status, 0);
    let hierarchy = folder.read("g_more.mac").unwrap();
    let spelt = |(types, values): (Vec<&str>, BTreeSet<Shared>)| {
        let paths = |shared: &Shared| Vec::from_iter(shared.iter().map(|row| row.join(" ")));
        let values = Vec::from_iter(values.iter().map(|shared| paths(shared).join(" = ")));
        format!("{}: {}", types.join(" "), values.join(", "))
    };
    assert_eq!(
        Vec::from_iter(listed(&hierarchy).into_iter().map(spelt)),
        [": ", "a: f = f b = g h, k b", "a b: f = f b = g h = k = k b", "b: f = k"]
    );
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
        let written = folder.read("g_more.mac").unwrap();
        assert_eq!(listed(&written), listed(&published));
        let constraints = implications(&published, "</ctype1>");
        assert!(constraints.len() >= 7);
        assert_eq!(implications(&written, "</antecedent>"), constraints);
    }
}
