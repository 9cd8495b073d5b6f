//! `--choices`, and the folder of pages from which they are saved.

use std::fs;

use super::{Run, YOGI, finish, start};

const CRITIC: &str = include_str!("../../examples/critic.mrs");

fn choose(command: &str, choices: &str, input: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("my.choices");
    fs::write(&path, choices).unwrap();
    finish(start(&format!("{command} --json - --choices"), &[&path]), input)
}

#[test]
fn only_the_chosen_problems_are_answered_under_their_conditions() {
    let choices = "\u{feff}@choices 1\r\n--- 3\r\n# done\r\nh4 <+ h17\r\n@choices 1\r\n--- 1";
    let run = choose("count", choices, &CRITIC.repeat(3));
    assert_eq!((run.status, run.column("result", "count")), (0, vec!["18".into(), "7".into()]));
    assert!(!run.err.contains("warning"), "{}", run.err);
    let run = choose("count --id 3 --where h17<+h4", choices, &CRITIC.repeat(3));
    assert!(run.result()["count"] == "0" && !run.err.contains("warning"), "{}", run.err);
}

/// These numbers are in users' files.
#[test]
fn a_fingerprint_stays_the_same_and_tells_problems_apart() {
    let upper = CRITIC.replace("_see_v", "_SEE_V");
    for (input, print) in [(CRITIC, "fdb69629"), (&upper, "fdb69629"), (YOGI, "89cc3951")] {
        let choices = format!("@choices 1\n--- 1\n@for {print}");
        assert_eq!(choose("count", &choices, input).status, 0);
        let run = choose("count", &choices, &input.replace("ARG2: x11", "").replace("guru", "cat"));
        assert!(run.status == 2 && run.out.is_empty());
        assert!(run.err.contains("my.choices:2: warning: the choice for `1` was made for another"));
    }
}

#[test]
fn a_choice_without_effect_gets_a_warning() {
    let run = choose("count", "@choices 1\n--- 1\nsome <+ all\n--- 9\n--- 1\n", YOGI);
    assert_eq!((run.status, run.result()["count"].as_str()), (0, Some("2")));
    assert!(
        run.err.contains(":2: warning: a later choice for `1` replaces this one [unused-choice]")
    );
    assert!(run.err.contains(":4: warning: no problem has the id `9`"));
    let run = choose("count", "@choices 1", YOGI);
    assert!(run.status == 2 && run.err.contains("it holds no choice"));
    let run = choose("features", "@choices 1", "x : a");
    assert!(run.status == 0 && run.err.contains("--choices has no effect on `features`"));
}

#[test]
fn a_mistake_is_reported_with_its_place() {
    for (choices, error) in [
        ("", ":1:1: error: expected `@choices 1`"),
        ("x <+ y", ":1:1: error: expected `@choices 1`"),
        ("--- 1\n@choices 1", ":1:1: error: expected `@choices 1`"),
        ("@choices 2", ":1:10: error: this release reads choices of version 1, not `2`"),
        ("@choices 1\nx <+ y", "error: a choice needs the id of its problem"),
        ("@choices 1\n---\nx <+ y", ":2:1: error: a choice needs the id of its problem"),
        ("@choices 1\n--- 1\n@for 12", ":3:6: error: expected a fingerprint"),
        ("@choices 1\n--- 1\n@for 00000000; @for 00000000", ":3:16: error: a choice has only one"),
        ("@choices 1\n--- 1\n@ordered", ":3:1: error: expected `@for`"),
        ("@choices 1\n--- 1\nx <+", ":3:5: error: "),
    ] {
        let run = choose("count", choices, YOGI);
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(error), "{}", run.err);
    }
}

#[test]
fn ids_neither_leave_the_folder_nor_collide() {
    let ids = ["../up", "/root", "index", "A", "a", "a", "CON", &"x".repeat(300)];
    let input = String::from_iter(ids.map(|id| format!("--- {id}\nx : a\n"))) + "--- bad\nx :";
    let outer = tempfile::tempdir().unwrap();
    let folder = outer.path().join("pages/");
    // The second run replaces the index of the first, although a problem cannot be read.
    assert_eq!(finish(start("draw - -o", &[&folder]), "").status, 0);
    assert_eq!(finish(start("draw - -o", &[&folder]), &input).status, 2);
    assert_eq!([outer.path(), &folder].map(|own| fs::read_dir(own).unwrap().count()), [1, 9]);
    let index = fs::read_to_string(folder.join("index.html")).unwrap();
    let files = index.split("<a href=\"").skip(1).map(|rest| rest.split('"').next().unwrap());
    assert_eq!(files.clone().count(), ids.len());
    for (file, id) in files.zip(ids) {
        let page = fs::read_to_string(folder.join(file)).unwrap();
        assert!(page.contains(&format!("data-title=\"{id}\"")), "{file}");
    }
    assert!(index.contains("data-title=\"bad\""));
    // A run that draws nothing keeps it.
    assert_eq!(finish(start("draw no-such-file -o", &[&folder]), "").status, 2);
    assert_eq!(fs::read_to_string(folder.join("index.html")).unwrap(), index);
    assert!(finish(start("draw --to svg - -o", &[&folder]), YOGI).err.contains("needs a file"));
}

#[test]
fn the_items_of_a_profile_that_have_no_result_are_listed() {
    let folder = tempfile::tempdir().unwrap();
    for (table, text) in [
        (
            "relations",
            "item:\n  i-id :integer\n  i-input :string\n\nresult:\n  parse-id :integer\n  mrs :string\n",
        ),
        ("item", "10@No parse.\n20@It rains.\n"),
        ("result", "20@[ TOP: h1 RELS: < [ _rain_v_1 LBL: h1 ARG0: e2 ] > ]\n"),
    ] {
        fs::write(folder.path().join(table), text).unwrap();
    }
    let run = finish(start("draw --to html", &[folder.path()]), "");
    let sentences = run.out.split(" data-sentence=\"").skip(1).map(|rest| &rest[..9]);
    assert_eq!((run.status, Vec::from_iter(sentences)), (0, vec!["It rains.", "No parse."]));
}

#[test]
#[ignore = "slow"]
fn a_large_page_advises_a_folder() {
    // Each quote of an id takes some 16 bytes on the page.
    let problem = format!("--- a{}\nx : a\n", "\"".repeat(700_000));
    let run = finish(start("draw --to html -", &[]), &problem.repeat(2));
    assert!(run.out.len() > 20_000_000 && run.status == 0);
    assert!(run.err.contains("MB, and is slow to open; `-o FOLDER/`"), "{}", run.err);
    assert_eq!(finish(start("draw --to html -", &[]), &problem).err, "");
}
