//! `--proof`, and the searches of several engines.

use serde_json::json;

use crate::cli::{YOGI, run};

const FIGURE_7: &str = "examples/papers/duchier-niehren-fig7.dom";

#[test]
fn a_proof_stands_on_the_result_line_only_if_it_is_asked_for() {
    let proved = run("check --proof --json -", "x : f(y, z)\ny = z");
    let steps = json!([
        {"id": 1, "rule": "given", "line": 1, "label": ["x", "f", ["y", "z"]]},
        {"id": 2, "rule": "given", "line": 2, "relation": ["y", ["="], "z"]},
        {"id": 3, "rule": "Lab.Disj", "from": [1], "relation": ["y", ["_|_"], "z"]},
        {"id": 4, "rule": "Inter", "from": [2, 3], "relation": ["y", [], "z"]},
    ]);
    assert_eq!((proved.status, &proved.result()["proof"]), (1, &steps));
    assert!(run("check --json -", "x : f(y, z)\ny = z").result().get("proof").is_none());
    assert!(run("check --proof --json -", YOGI).result().get("proof").is_none());
    assert_eq!(
        run("check --json -", "d(1,2), e(1,3)").result()["directives"],
        json!([{"line": null, "text": "@distinct"}])
    );
}

#[test]
fn a_conclusion_has_a_proof_for_each_literal() {
    let result = |b| run("entails --proof --json examples/yogi.dom -", b).result();
    let (one, two, no) =
        (result("all <+ verb"), result("all <+ verb; r1 _|_ b1"), result("all <+ some"));
    let assumed =
        json!({"id": 1, "rule": "assumed", "relation": ["all", ["=", ">+", "_|_"], "verb"]});
    assert_eq!((&one["proof"][0], one.get("proofs")), (&assumed, None));
    assert_eq!(
        (&two["proofs"][0], two["proofs"][1].is_array(), two.get("proof")),
        (&one["proof"], true, None)
    );
    assert_eq!((no.get("proof"), no.get("proofs")), (None, None));
}

#[test]
fn a_limit_leaves_the_verdict_and_says_that_the_proof_is_missing() {
    let ring = String::from_iter((0..300).map(|i| format!("x{i} <+ x{}\n", (i + 1) % 300)));
    let cut = run("check --proof --json --max-memory 1M -", &ring);
    let result = cut.result();
    assert_eq!(
        (cut.status, &result["status"], result.get("proof")),
        (3, &json!("unsatisfiable"), None)
    );
    assert_eq!(result["warnings"][0]["code"], "missing-proof");
}

#[test]
fn what_has_no_proofs_is_refused() {
    for args in [
        "check examples/heron.mrs",
        "check examples/ellipsis.dom",
        "draw --to html examples/yogi.dom",
    ] {
        let refused = run(&format!("{args} --proof"), "");
        assert!(refused.status == 2 && refused.err.contains("proof"), "{args}: {}", refused.err);
    }
    assert!(run("count --proof -", YOGI).err.contains("--proof has no effect on `count`"));
}

#[test]
fn a_proof_is_drawn_with_its_cases() {
    let drawn = run(&format!("draw --proof --no-rules-o --to dot {FIGURE_7}"), "");
    assert_eq!((drawn.status, &*drawn.err), (1, ""));
    assert_eq!(
        [drawn.out.matches("Distr.NegDisj").count(), drawn.out.matches(" {} ").count()],
        [1, 2]
    );
    assert!(run("draw --proof --to svg -", YOGI).out.contains("There is no proof"));
}

#[test]
fn several_engines_are_drawn_side_by_side_and_elsewhere_the_last_counts() {
    for engines in ["saturation,saturation-without-o", "saturation --engine saturation-without-o"] {
        let drawn = run(&format!("draw --search --to dot --engine {engines} -"), YOGI);
        assert!(
            drawn.out.contains(r"saturation\n1 choice,")
                && drawn.out.contains(r"without-o\n5 choices,")
        );
        let counted = run(&format!("count --json --engine {engines} -"), YOGI);
        assert_eq!(counted.result()["stats"]["choices"], 5);
        assert!(counted.err.contains("but for the last"));
    }
}

#[test]
fn forms_that_no_term_tells_apart_show_their_relations() {
    let listed = run("solve --limit 6 examples/papers/erk-niehren-fig13.dom", "").out;
    assert_eq!(listed.lines().filter(|line| line.contains("X1")).count(), 6, "{listed}");
}
