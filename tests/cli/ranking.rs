//! `count --pairs` and `--best`.

use serde_json::json;

use crate::cli::run;

const HERON: &str = "examples/heron.mrs";
const PREFER: &str = "--prefer examples/heron.prefer";

#[test]
fn pairs_see_what_where_leaves() {
    let result = run(&format!("count --pairs --json --where x9<+x8 {HERON}"), "").result();
    let pair = |x, y, above, below| json!([x, y, {"<+": above, ">+": below, "_|_": "0"}]);
    let expected =
        [pair("h4", "h10", "1", "2"), pair("h4", "h14", "2", "1"), pair("h10", "h14", "3", "0")];
    assert_eq!((&result["count"], &result["pairs"]), (&json!("3"), &json!(expected)));
    let table = run(&format!("count --pairs --where x9<+x8 {HERON}"), "").out;
    assert_eq!(table.lines().count(), 4, "the pair that does not vary is left out");
}

#[test]
fn the_best_readings_come_with_costs_and_charges() {
    let run = run(&format!("solve --best 2 {PREFER} --explain --json {HERON}"), "");
    let (forms, result) = (run.lines("form"), run.result());
    assert_eq!([&forms[0]["cost"], &forms[1]["cost"]], [1.0, 2.5]);
    let charge = json!({"pair": ["h14", "h10"], "relation": ">+", "cost": 2.5,
        "cause": "preference", "line": 2, "text": "_a_q <+ _every_q"});
    assert_eq!(forms[1]["charges"], json!([charge]));
    assert_eq!((run.status, &result["optimal"], &result["count"]), (0, &json!(true), &json!("2")));
}

#[test]
fn best_combines_with_to_and_draw() {
    let first = run(&format!("solve --best 1 {PREFER} --to term {HERON}"), "").out;
    assert!(
        first.starts_with("proper_q(x3, named(x3, \"Kim\"), _a_q(") && first.lines().count() == 1
    );
    let picture = run(&format!("draw --best 2 {PREFER} --to dot {HERON}"), "").out;
    assert!(picture.contains("cost 1\";") && picture.contains("cost 2.5\";"));
}

#[test]
fn a_preference_that_matches_nothing_in_the_batch_gets_one_warning() {
    let warnings = |files: &str| {
        let run = run(&format!("solve --best 1 {PREFER} {files}"), "");
        assert_eq!(run.status, 0);
        run.err.matches("[unused-preference]").count()
    };
    assert_eq!(warnings("examples/yogi.dom examples/yogi.dom"), 2);
    assert_eq!(warnings(&format!("examples/yogi.dom {HERON}")), 0);
}

#[test]
fn a_search_that_is_stopped_gives_a_reading_and_says_that_it_is_not_proven() {
    let run =
        run("solve --best 1 --max-memory 80K --json tests/inputs/fourteen-quantifiers.mrs", "");
    assert_eq!((run.status, run.lines("form").len()), (3, 1));
    assert_eq!(
        (&run.result()["optimal"], &run.result()["status"]),
        (&json!(false), &json!("satisfiable"))
    );
}

#[test]
fn bad_weights_and_flags_are_usage_errors() {
    for flags in ["--surface-weight -1", "--surface-weight inf", "--surface-weight 0,5", "--nth 1"]
    {
        let run = run(&format!("solve --best 1 {flags} {HERON}"), "");
        assert_eq!((run.status, &*run.out), (2, ""), "{flags}");
    }
    assert_eq!(run(&format!("solve {PREFER} {HERON}"), "").status, 2);
}
