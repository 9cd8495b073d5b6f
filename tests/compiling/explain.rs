//! Why a derivation gives no entry.

use domset::metagrammar::{Cause, Event, Halt, Output, Stage};

use super::{compiler, written};

const GRAMMAR: &str = "use color with () dims (syn)
use unicity with (extracted = +) dims (syn)
class Verb export ?x declare ?x { <syn>{ node ?x (color = black) [cat = s, mode = ind] } }
class Plain import Verb[] { <syn>{ node ?x [wh = -] } }
class Infinitive import Verb[] { <syn>{ node ?x [mode = inf] } }
class Clitic { <syn>{ node (color = white) [cat = s] } }
class Noun { <syn>{ node (color = white) [cat = n, num = sg] } }
class Passive
mutex Voice
mutex Voice += Plain
mutex Voice += Passive
class T { {Plain[] | Infinitive[]}; {Clitic[] | Noun[] | Passive[]} }
class Empty { Infinitive[] | Infinitive[] | {Plain[]; Noun[]} }
class Twice { <syn>{ node (color = red, extracted = +) [cat = s] { node (color = red, extracted = +) } } }
value Empty";

/// Each line of the conflict, with its parts.
fn conflict(cause: &Cause) -> Vec<String> {
    cause.lines.iter().map(|line| format!("{} {}", line.line, line.parts.join("; "))).collect()
}

#[test]
fn every_derivation_is_accounted_for_with_a_minimal_conflict() {
    let found = compiler(GRAMMAR).explain("T").unwrap();
    assert_eq!([found.derivations, found.unification, found.mutex, found.solver], [6, 3, 1, 1]);
    assert_eq!([found.descriptions, found.entries], [2, 1]);
    let [clash, no_tree, mutex] = &found.causes[..] else { panic!("{found}") };

    assert_eq!((clash.stage, clash.count), (Stage::Unification, 3));
    assert_eq!(clash.message, "`mode` cannot be both `ind` and `inf`");
    assert_eq!(clash.classes, ["Infinitive"]);
    assert_eq!(conflict(clash), ["3 node x; mode = ind", "5 node x; mode = inf"]);

    assert_eq!(
        (no_tree.stage, &no_tree.classes[..]),
        (Stage::Solver, &["Plain", "Noun"].map(String::from)[..])
    );
    assert_eq!(conflict(no_tree), ["3 cat = s", "7 cat = n"]);
    assert!(no_tree.message.contains("unifies with no black one"), "{no_tree}");

    assert_eq!(mutex.message, "`Plain` and `Passive` are both in the mutex `Voice`");
    assert_eq!(conflict(mutex), ["10 ", "11 "]);
    let text = found.to_string();
    assert!(text.starts_with("T: 6 derivations, 2 descriptions, 1 entry\nlost: 3 to unification"));
    assert!(text.contains(&format!(
        "in Infinitive: node x, mode = inf\n    | {}",
        GRAMMAR.lines().nth(4).unwrap()
    )));
}

#[test]
fn a_conflict_says_that_a_class_ran_twice_and_which_nodes_are_black() {
    let text = "use color with () dims (syn)
        class Above declare ?x { <syn>{ node (color = red) { node ?x (color = white) } } }
        class T declare ?y { <syn>{ node ?y (color = black) }; Above[]; Above[] }";
    let found = compiler(text).explain("T").unwrap().to_string();
    assert!(found.contains("each white one merged into `y`"), "{found}");
    assert!(found.contains("line 2, in Above (which ran 2 times): _ -> x\n"), "{found}");
}

#[test]
fn a_principle_is_part_of_the_conflict() {
    let found = compiler(GRAMMAR).explain("Twice").unwrap();
    assert_eq!(conflict(&found.causes[0]), ["2 ", "14 extracted = +; extracted = +"]);
}

#[test]
fn a_family_without_entries_is_warned_of_with_its_commonest_cause() {
    let compiler = compiler(GRAMMAR);
    let events = written(&compiler, Output::Xml).1;
    let [Event::Warning(warning), Event::Family(family)] = &events[..] else {
        panic!("{events:?}")
    };
    let expected = "the family `Empty` has no entries; the commonest cause: `mode` cannot be both `ind` and `inf`";
    assert_eq!(warning.message(), expected);
    assert_eq!(Vec::from_iter(warning.notes().iter().map(|(place, _)| place.line)), [3, 5]);
    assert_eq!((family.descriptions, family.entries), (1, 0));
    let mut entries = compiler.entries();
    assert!(entries.next().is_none());
    assert_eq!(entries.warnings(), std::slice::from_ref(warning));
}

#[test]
fn an_unknown_class_suggests_the_nearest() {
    let Err(Halt::NoClass(message)) = compiler(GRAMMAR).explain("Twcie") else { panic!() };
    assert_eq!(message, "there is no class `Twcie`; the nearest is `Twice`");
}
