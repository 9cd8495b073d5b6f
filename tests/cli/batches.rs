//! Many problems in one run: their order, their errors and the exit status.

use serde_json::json;

use crate::cli::{free_variables, run};
use crate::support::workloads::{pure_chain, random_constraint};

#[test]
fn the_worst_answer_decides_the_exit_status() {
    let (yes, no, late, broken) = ("x : a\n", "false\n", &*free_variables(30), "x <*\n");
    let cases = [
        (vec![yes, yes], 0),
        (vec![no, yes], 1),
        (vec![late, no, yes], 3),
        (vec![no, broken, late], 2),
    ];
    for (problems, status) in cases {
        let run = run("count --json --explicit --timeout 0.2 -", &problems.join("---\n"));
        assert_eq!((run.status, run.lines("result").len()), (status, problems.len()));
    }
}

#[test]
fn an_error_shows_its_line_and_stops_no_other_problem() {
    let text = "x : a\n--- bad\nx : a\n木 <* ? # why\n--- good\nx : b";
    let people = run("count -", text);
    let message =
        "<stdin>:4:6: error: expected a variable, found `?`\n  4 | 木 <* ? # why\n    |       ^\n";
    assert_eq!((people.status, &*people.out, &*people.err), (2, "1\n1\tgood\n", message));
    let json = run("count --json -", text);
    assert_eq!(json.column("result", "status"), ["satisfiable", "error", "satisfiable"]);
    assert_eq!(json.column("result", "id"), ["-", "bad", "good"]);
    let error = json!({"message": "expected a variable, found `?`", "file": "<stdin>", "line": 4, "column": 6});
    assert_eq!(json.lines("result")[1]["error"], error);
}

#[test]
fn problems_are_numbered_across_inputs_of_any_format() {
    let run = run(
        "count --json examples/yogi.dom missing.dom - src tests/inputs/ace-output.txt",
        "x : a",
    );
    assert_eq!(run.column("result", "count"), ["2", "-", "1", "-", "2", "1"]);
    assert!(
        run.lines("result").iter().zip(1..).all(|(result, number)| result["problem"] == number)
    );
    assert!(
        run.status == 2 && run.err.contains("missing.dom") && run.err.contains("src is a folder")
    );
}

#[test]
fn an_empty_input_gets_a_warning() {
    let run = run("count -", "# Nothing.\n");
    assert_eq!(
        (run.status, &*run.out, &*run.err),
        (0, "", "<stdin>: warning: no problem in this input\n")
    );
}

#[test]
fn a_size_limit_names_its_flag() {
    let refused = run("count --json --max-variables 3 -", &free_variables(4));
    assert_eq!((refused.status, &refused.result()["status"]), (3, &json!("unknown")));
    assert!(refused.err.contains("--max-variables"));
    let starved = run("count --json --max-memory 1K -", &pure_chain(100));
    assert!(starved.status == 3 && starved.err.contains("--max-memory"), "{}", starved.err);
}

#[test]
fn the_output_does_not_depend_on_the_threads() {
    let problem = |i| match i % 20 {
        0 => pure_chain(6),
        7 => "x <* ?\n".into(),
        _ => random_constraint(i, 5, 6),
    };
    let batch = (0..61).map(problem).collect::<Vec<_>>().join("\n---\n");
    for command in [
        "solve",
        "solve --json",
        "count --json --engine sets",
        "check --json",
        "close",
        "convert --to dom",
    ] {
        let [one, several] =
            [1, 5].map(|threads| run(&format!("{command} --threads {threads} -"), &batch));
        assert!(
            one.out.len() > 1000 && one.out == several.out && one.err == several.err,
            "{command}"
        );
    }
}
