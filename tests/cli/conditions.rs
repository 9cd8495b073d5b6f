//! `--where`, and `close` and `entails` on an MRS.

use serde_json::json;

use crate::cli::{YOGI, run};

const CRITIC: &str = include_str!("../../examples/critic.mrs");
const HERON: &str = include_str!("../../examples/heron.mrs");

#[test]
fn every_command_sees_the_added_literals() {
    for engine in ["auto", "sets"] {
        let count = |flags: &str| run(&format!("count --engine {engine} {flags} -"), HERON).out;
        assert_eq!(count("--where x8<+x9"), "3\n");
        assert_eq!(count("--where x8<+x9 --where x3<+_a_q"), "1\n");
    }
    let solved = run("solve --json --where some!<*all -", YOGI);
    assert_eq!(solved.column("form", "term"), ["forall(yogi, exists(guru, has))"]);
    assert_eq!(solved.result()["engine"], "chart");
    assert_eq!(run("compare --where some!<*all -", YOGI).status, 0);
    assert!(run("convert --to dom --where x8<+x9 -", HERON).out.contains("h14 <+ h10"));
    assert!(run("convert --to simplemrs --where x8<+x9 -", HERON).err.contains("left out"));
    assert_eq!(run("features --where x<+y -", "x.f = y").status, 2);
    assert_eq!(run("count --where x<+ -", YOGI).status, 2);
}

#[test]
fn an_unknown_name_is_an_error_for_its_problem_alone() {
    let both = run("count --json --where neg<+_every_q -", &format!("{HERON}\n{CRITIC}"));
    assert_eq!(
        (both.status, both.column("result", "status")),
        (2, vec!["error".into(), "satisfiable".into()])
    );
    let message = both.lines("result")[0]["error"]["message"].to_string();
    assert!(message.contains("neg is no") && message.contains("nearest names"), "{message}");
}

#[test]
fn check_names_the_added_literals_that_leave_nothing() {
    let check = run("check --json --where x8<+x9;x3<+x8;h10<+_a_q -", HERON);
    let conflict = json!([{"line": null, "text": "x8<+x9"}, {"line": null, "text": "h10<+_a_q"}]);
    assert_eq!((check.status, &check.result()["conflict"]), (1, &conflict));
}

#[test]
fn close_and_entails_take_an_mrs() {
    let relations = run("close --json -", HERON).result()["relations"].as_array().unwrap().clone();
    assert_eq!(relations.len(), 7 * 6 / 2);
    assert!(relations.contains(&json!(["h10", "h14", ["<+", ">+"]])));
    let no = run("entails --json examples/heron.mrs -", "_every_q <+ _a_q");
    assert_eq!((no.status, &no.result()["plugging"]["h16"]), (1, &json!("h10")));
    assert_eq!(run("entails --where x9<+x8 examples/heron.mrs -", "_every_q <+ _a_q").status, 0);
}
