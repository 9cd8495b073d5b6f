//! The commands on MRSs.

use serde_json::json;

use crate::cli::{finish, run, start};

const NEGATION: &str = include_str!("../inputs/negation.mrs");
const CYCLE: &str = include_str!("../inputs/qeq-cycle.mrs");
const FLAWED: &str = include_str!("../inputs/body-missing.mrs");
const EVERY: &str = "[ TOP: h0 RELS: < [ _every_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] \
    [ _heron_n_1 LBL: h7 ARG0: x3 ] [ _wade_v_1 LBL: h1 ARG0: e2 ARG1: x3 ] > \
    HCONS: < h0 qeq h1 h5 qeq h7 > ]\n";

#[test]
fn a_reading_is_a_formula_and_a_plugging() {
    let formula = "_every_q(x3, _heron_n_1(x3), _wade_v_1(e2, x3))";
    assert_eq!(run("solve -", EVERY).out, format!("{formula}\n# 1 reading\n"));
    let plugging = json!({"h0": "h4", "h5": "h7", "h6": "h1"});
    let expected = json!({"type": "form", "problem": 1, "term": formula, "plugging": plugging});
    assert_eq!(run("solve --json -", EVERY).lines("form"), [expected]);
    let check = run("check --json -", EVERY).result();
    assert_eq!(check["model"]["nodes"][0], json!({"label": "_every_q", "children": [1, 2]}));
    assert_eq!((&check["model"]["assignment"]["h6"], &check["plugging"]), (&json!(2), &plugging));
}

#[test]
fn a_scoped_mrs_has_the_one_reading_that_it_came_from() {
    for format in ["simplemrs", "mrs-json", "mrx", "mrs-prolog"] {
        let scoped = run(&format!("solve --to {format} -"), NEGATION).out;
        assert_eq!(run("solve --to term -", &scoped).out, run("solve --to term -", NEGATION).out);
    }
}

#[test]
fn no_reading_has_a_reason() {
    for command in ["check", "count", "solve"] {
        let json = run(&format!("{command} --json -"), CYCLE);
        let result = json.result();
        let reason = result["reason"].as_str().unwrap();
        assert!(json.status == 1 && reason.contains("neg") && reason.contains("h5"), "{reason}");
        let text = run(&format!("{command} -"), CYCLE);
        assert!((text.out + &text.err).contains(reason));
    }
}

#[test]
fn a_flaw_is_a_warning() {
    let run = run("count --json -", FLAWED);
    assert_eq!((run.status, &run.result()["warnings"][0]["code"]), (0, &json!("missing-body")));
    assert!(run.err.starts_with("<stdin>:1: warning: "), "{}", run.err);
}

#[test]
fn a_corpus_ends_with_a_summary() {
    let corpus = [EVERY, CYCLE, "[ TOP: h0 RELS: < [ broken\n", FLAWED].concat();
    let summary = "# summary of 4 MRSs\n#   2 scope\n#   1 without a reading\n#     1 cycle\n\
        #   1 not read or not taken\n#   1 with warnings\n#     1 missing-body\n";
    assert!(run("check -", &corpus).out.ends_with(summary));
    let count = run("count -", &corpus);
    assert_eq!((count.status, &*count.out), (2, "1\n0\n2\n"));
    assert!(count.err.ends_with(summary));
}

#[test]
fn a_net_converts_to_a_graph_with_as_many_forms() {
    let net = run("classify --json -", FLAWED).result();
    assert_eq!(net["net"], true);
    for format in ["dom", "domcon-oz", "gxl", "simplemrs", "mrs-json", "mrx", "mrs-prolog"] {
        assert_eq!(
            run("count -", &run(&format!("convert --to {format} -"), FLAWED).out).out,
            "2\n"
        );
    }
    let refused = run("convert --to dom tests/inputs/not-a-net.mrs", "");
    assert!(refused.status == 2 && refused.err.contains("net"), "{}", refused.err);
}

#[test]
fn the_weakest_readings_are_counted_and_chosen() {
    let result = run("count --json --weakest -", NEGATION).result();
    assert_eq!((&result["count"], &result["minimal"]), (&json!("4"), &json!(true)));
    let all = run("solve --weakest --to term -", NEGATION).out;
    let third = run("solve --weakest --to term --nth 3 -", NEGATION).out;
    assert_eq!(third.lines().next(), all.lines().nth(2));
    let drawn = run("solve --weakest --to term --sample 30 -", NEGATION).out;
    assert!(drawn.lines().count() == 30 && drawn.lines().all(|line| all.contains(line)));
    // The weaker reading is no longer there to lead to.
    assert_eq!(run("count --weakest --where _some_q<+_every_q -", NEGATION).out, "3\n");
    let refused = run("count --weakest --engine sets -", NEGATION);
    assert!(refused.status == 2 && refused.err.contains("--weakest"), "{}", refused.err);
}

#[test]
fn rules_replace_the_default_ones() {
    let count = |flags: &str, rules: &str| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, rules).unwrap();
        finish(
            start(&format!("count - {flags}"), &[file.path()]),
            &NEGATION.replace("_every_q", "_a_q"),
        )
    };
    let reduced = run("count --json --reduce -", &NEGATION.replace("_every_q", "_a_q")).result();
    assert_eq!((&reduced["count"], &reduced["minimal"]), (&json!("4"), &json!(true)));
    assert_eq!(count("--reduce --rules", "# Nothing swaps.\n").out, "6\n");
    let utool = "start annotation: +\n[+] neg(_some_q(X, Y)) -> _some_q(X, neg(Y))";
    assert_eq!(
        [count("--weakest --rules", utool).out, count("--rules", utool).out],
        ["5\n", "6\n"]
    );
    let mistaken = count("--rules", "# A mistake:\n~ ~\n");
    assert!(mistaken.status == 2 && mistaken.err.contains(":2:"), "{}", mistaken.err);
}
