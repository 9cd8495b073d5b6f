//! `check`, `close`, `entails` and `classify`.

mod proofs;

use serde_json::json;

use crate::cli::measured::measure;
use crate::cli::{Run, YOGI, finish, run, start};

fn entails(flags: &str, premises: &str, conclusions: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, conclusions).unwrap();
    finish(start(&format!("entails {flags} -"), &[file.path()]), premises)
}

#[test]
fn check_gives_a_model() {
    let text = "x : f(y : a, z); z = u; u : g(v)";
    let expected = json!({
        "nodes": [
            {"label": "f", "children": [1, 2]}, {"label": "a", "children": []},
            {"label": "g", "children": [3]}, {"label": "_", "children": []},
        ],
        "assignment": {"x": 0, "y": 1, "z": 2, "u": 2, "v": 3},
    });
    assert_eq!(run("check --json -", text).result()["model"], expected);
    let drawing = "satisfiable\n  x : f\n  ├─ y : a\n  └─ z = u : g\n     └─ v\n";
    assert_eq!(run("check -", text).out, drawing);
    assert_eq!(run("check --quiet -", text).out, "satisfiable\n");
}

#[test]
fn a_deep_model_is_not_indented_without_end() {
    let chain: String = (0..500).map(|i| format!("x{i} <+ x{}\n", i + 1)).collect();
    let out = run("check -", &chain).out;
    assert!(out.ends_with("[depth 500] └─ x500\n") && out.lines().all(|line| line.len() < 160));
}

#[test]
fn check_gives_a_minimal_conflict() {
    let run = run("check --json -", "x ◁+ y\ny : a; u <* x\ny <* x");
    let expected = json!([{"line": 1, "text": "x ◁+ y"}, {"line": 3, "text": "y <* x"}]);
    assert_eq!((run.status, &run.result()["conflict"]), (1, &expected));
}

#[test]
fn close_is_exact_unless_asked_not_to_be() {
    let closed = run("close --json -", "x <+ z; y <+ z; x != y").result();
    let expected = json!([["x", "z", ["<+"]], ["x", "y", ["<+", ">+"]], ["z", "y", [">+"]]]);
    assert_eq!(closed["relations"], expected);
    let hard = "w !<< x; x !<< y; y !<< z; z !<< w; w _|_ y; x _|_ z";
    assert_eq!(run("close -", hard).status, 1);
    let approximate = run("close --approximate --json -", hard);
    assert_eq!((approximate.status, &approximate.result()["exact"]), (0, &json!(false)));
    assert_eq!(run("close -", "a/b ~ c/d").status, 2);
}

#[test]
fn entails_gives_a_countermodel() {
    let (yes, no) =
        (entails("--json", YOGI, "all <+ verb"), entails("--json", YOGI, "all <+ some"));
    assert_eq!((yes.status, &yes.result()["status"]), (0, &json!("entailed")));
    assert_eq!((no.status, &no.result()["status"]), (1, &json!("not-entailed")));
    assert_eq!(no.result()["model"]["assignment"]["some"], 0);
    for (conclusion, cause) in
        [("all <* stranger", "stranger"), ("all/b1 ~ some/b2", "parallelism"), ("all <*", ":1:7")]
    {
        let run = entails("", YOGI, conclusion);
        assert!(run.status == 2 && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn entails_pairs_the_problems_of_two_batches() {
    let (one, two) = ("x <* y", "x <+ y\n---\nx >+ y");
    let statuses = |a, b| entails("--json", a, b).column("result", "status");
    assert_eq!(statuses(two, one), ["entailed", "not-entailed"]);
    assert_eq!(statuses("x >+ y", two), ["not-entailed", "entailed"]);
    assert_eq!(statuses(two, two), ["entailed", "entailed"]);
    assert_eq!(entails("", &format!("{two}\n---\n{one}"), two).status, 2);
}

#[test]
fn batches_that_do_not_pair_up_are_an_error_at_any_length() {
    let batch = |size: usize| "---\nx <+ y\n".repeat(size);
    for (a, b, answers) in [(3, 2, 0), (2, 3, 0), (2500, 2501, 2500), (2501, 2500, 2500)] {
        let (run, _) = measure("entails - B", &batch(a), &[("B", &*batch(b))]);
        assert_eq!((run.status, run.lines("result").len()), (2, answers));
        assert!(run.err.contains(&format!("A holds {a} problems and B {b};")), "{}", run.err);
    }
}

#[test]
fn entails_holds_neither_input_whole() {
    // `--id` lets nearly all of them be read and passed over.
    let many = "---\nx <+ y\n".repeat(100_000);
    for premises in ["x <+ y", &*many] {
        let (run, usage) = measure("entails --id 100000 - B", premises, &[("B", &*many)]);
        assert_eq!(run.result()["status"], "entailed");
        usage.assert_within(30.0, 48.0);
    }
}

#[test]
fn a_conclusion_with_labels_is_said_of_the_graph_of_a_net() {
    let ask = |conclusion| run("entails examples/heron.mrs -", conclusion).status;
    assert_eq!([ask("h10 : _every_q(h11, h12)"), ask("h10 : _a_q(h11, h12)")], [0, 1]);
    let second_mrs = run("entails examples/heron.mrs examples/heron.mrs", "");
    assert!(second_mrs.status == 2 && second_mrs.err.contains("not an MRS"), "{}", second_mrs.err);
}

#[test]
fn classify_names_each_class() {
    let normal = run("classify --json -", YOGI).result();
    for key in ["normal", "weakly_normal", "hypernormally_connected", "leaf_labelled"] {
        assert_eq!(normal[key], true, "{key}");
    }
    let weak = run("classify --json -", "@no-overlap; x : f(y); z : a; x <* z");
    assert_eq!((weak.status, &weak.result()["normal"]), (0, &json!(false)));
    assert_eq!(weak.result()["weakly_normal"], true);
    assert!(weak.result()["reasons"]["normal"].is_string());
}
