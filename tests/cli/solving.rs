//! `solve`, `count`, `compare` and `features`, and the help.

mod json_lines;

use std::collections::BTreeSet;

use serde_json::json;

use crate::cli::{YOGI, free_variables, run};
use crate::support::workloads::{catalan, dominance_chain, pure_chain};

#[test]
fn the_json_of_solve() {
    let run = run("solve --json --engine sets -", &format!("--- yogi\n{YOGI}"));
    let expected = json!({
        "type": "result", "problem": 1, "id": "yogi", "status": "satisfiable", "count": "2",
        "complete": true, "engine": "sets", "stats": {"choices": 1, "failures": 0}, "warnings": [],
    });
    assert_eq!((run.status, run.result(), &*run.err), (0, expected, ""));
    let terms = ["forall(yogi, exists(guru, has))", "exists(guru, forall(yogi, has))"];
    assert_eq!(run.column("form", "term"), terms);
    let relations = run.lines("form")[0]["relations"].as_array().unwrap().clone();
    assert_eq!(relations.len(), 7 * 6 / 2);
    assert!(relations.contains(&json!(["all", "some", ["<+"]])));
    assert!(relations.contains(&json!(["r1", "b1", ["_|_"]])));
}

#[test]
fn only_ordered_problems_tell_left_from_right() {
    let relations = |text| run("solve --json -", text).lines("form")[0]["relations"].clone();
    assert_eq!(relations("x _|_ y"), json!([["x", "y", ["_|_"]]]));
    assert_eq!(relations("@ordered; x _|_ y"), json!([["x", "y", ["<<", ">>"]]]));
}

#[test]
fn a_line_that_is_printed_in_parts_is_whole() {
    for (command, kind) in [("solve", "form"), ("close --approximate", "result")] {
        let run = run(
            &format!("{command} --json -"),
            &[dominance_chain(150), "x : a".into()].join("\n---\n"),
        );
        assert_eq!(run.lines(kind)[0]["relations"].as_array().unwrap().len(), 150 * 149 / 2);
        assert_eq!(run.column("result", "status"), ["satisfiable"; 2]);
    }
}

#[test]
fn names_stay_text() {
    let form = &run("solve --json -", r#""a\"\n<" <+ "\\é""#).lines("form")[0];
    assert_eq!(form["relations"], json!([["a\"\n<", "\\é", ["<+"]]]));
}

#[test]
fn people_get_terms_or_the_relations_that_matter() {
    assert_eq!(run("solve -", "x : f(y); y <* z; z : a").out, "f(a)\n# 1 solved form\n");
    assert_eq!(run("solve -", "x <* y; y <* z; x <* z").out, "x <* y; y <* z\n# 1 solved form\n");
    assert_eq!(run("solve -", "x <+ x").out, "# unsatisfiable: no solved form\n");
    assert_eq!(run("solve --quiet -", YOGI).out, "# 2 solved forms\n");
}

#[test]
fn a_named_engine_runs_or_says_why_not() {
    for engine in ["sets", "literal", "saturation", "chart"] {
        let result = run(&format!("count --json --engine {engine} -"), &pure_chain(4)).result();
        assert_eq!((&result["engine"], &result["count"]), (&json!(engine), &json!("14")));
    }
    for (engine, text, cause) in
        [("chart", "x << y", "ordered"), ("literal", "a/b ~ c/d", "parallelism")]
    {
        let run = run(&format!("count --json --engine {engine} -"), text);
        assert_eq!((run.status, &run.result()["status"]), (2, &json!("error")));
        assert!(run.err.contains(engine) && run.err.contains(cause), "{}", run.err);
    }
}

#[test]
fn counts_are_exact_at_any_size() {
    assert_eq!(run("count -", &pure_chain(60)).out, format!("{}\n", catalan(60)));
    assert_eq!(run("count --explicit -", &free_variables(4)).out, "243\n");
}

#[test]
fn a_limit_is_no_failure_and_a_timeout_is() {
    let limited = run("solve --json --limit 3 -", &pure_chain(5));
    assert_eq!((limited.status, limited.lines("form").len()), (0, 3));
    assert_eq!(
        (&limited.result()["count"], &limited.result()["complete"]),
        (&json!("3"), &json!(false))
    );
    for command in ["count", "solve --quiet", "compare"] {
        let late =
            run(&format!("{command} --json --explicit --timeout 0.05 -"), &free_variables(30));
        assert_eq!((late.status, &late.result()["complete"]), (3, &json!(false)), "{command}");
        assert!(late.err.contains("--timeout"));
    }
}

#[test]
fn nth_and_sample_choose_among_the_forms_of_solve() {
    for engine in ["chart", "sets"] {
        let terms = |flags: &str| {
            run(&format!("solve --json --engine {engine} {flags} -"), &pure_chain(4))
                .column("form", "term")
        };
        let all = terms("");
        assert_eq!(terms("--nth 9"), all[8..9]);
        assert_eq!(terms("--nth 15"), all[..0]);
        assert_eq!(terms("--sample 9 --seed 7"), terms("--sample 9 --seed 7"));
        assert_ne!(terms("--sample 9 --seed 7"), terms("--sample 9 --seed 8"));
        assert_eq!(BTreeSet::from_iter(terms("--sample 300")), BTreeSet::from_iter(all));
    }
}

#[test]
fn forms_for_programs() {
    let chain = pure_chain(3);
    assert_eq!(run("solve --to term-oz -", "x : f(y : a, z : 'b)").out, "f(a '\\'b')\n");
    let plugs = run("solve --to plugging-oz -", &chain).out;
    assert!(plugs.starts_with("[[plug(") && plugs.ends_with(")]]\n") && plugs.lines().count() == 5);
    for format in ["dom", "domcon-oz", "gxl"] {
        let forms = run(&format!("solve --to {format} -"), &chain).out;
        assert_eq!(run("solve --to term -", &forms).out, run("solve --to term -", &chain).out);
    }
}

#[test]
fn parallelism_lists_each_reading_once_and_names_its_bound() {
    let ellipsis = run("solve tests/inputs/ellipsis.dom", "");
    assert_eq!(
        (ellipsis.status, ellipsis.out.lines().filter(|l| l.contains("attends")).count()),
        (0, 3)
    );
    let endless = "x : g(y); y <* z; x <* u; u : g(z); x/u ~ y/z";
    let thirty = run("solve --json --limit 30 -", endless);
    assert_eq!((thirty.status, thirty.lines("form").len()), (0, 30));
    assert!(thirty.lines("form")[29]["correspondences"][0].as_array().unwrap().len() > 2);
    let bounded = run("count --json --max-locals 4 -", endless);
    assert_eq!((bounded.status, &bounded.result()["complete"]), (3, &json!(false)));
    assert!(bounded.err.contains("--max-locals"));
}

#[test]
fn compare_reports_each_engine() {
    let run = run("compare --json -", YOGI);
    assert_eq!((run.status, &run.result()["agree"]), (0, &json!(true)));
    let engines = run.result()["engines"].as_array().unwrap().clone();
    assert!(engines.len() == 5 && engines.iter().all(|engine| engine["count"] == "2"));
}

#[test]
fn compare_does_not_claim_agreement_where_nothing_was_compared() {
    let verdict = |flags, text: &str| {
        run(&format!("compare --json {flags} -"), text).result()["verdict"].clone()
    };
    assert_eq!([verdict("--explicit", YOGI), verdict("", "x/y ~ x/y")], ["agree", "inconclusive"]);
    let late = run("compare --timeout 0.05 -", &pure_chain(25));
    assert!(late.status == 3 && late.out.contains("\ninconclusive: "), "{}", late.out);
}

#[test]
fn no_contraction_keeps_the_variables_in_the_store() {
    for (flags, contracted) in [("", true), ("--no-contraction", false), ("--explicit", false)] {
        let engines = run(&format!("compare --json {flags} -"), YOGI).result()["engines"].clone();
        assert_eq!(engines[0]["contracted"], contracted, "{flags}");
        assert_eq!(engines[1]["contracted"], false);
    }
    let result = run("count --json --no-contraction -", &pure_chain(5)).result().clone();
    assert_eq!((&result["engine"], &result["count"]), (&json!("sets"), &json!("42")));
}

#[test]
fn features_answers_each_ask() {
    let run = run("features --json -", "ask (x : a); x : a; ask (x : a); x : b; ask (x = y)");
    assert_eq!((run.status, &run.result()["status"]), (1, &json!("unsatisfiable")));
    assert_eq!(run.result()["answers"], json!(["undetermined", "entailed", "inconsistent"]));
}

#[test]
fn usage_errors_exit_with_2() {
    let mistakes = [
        "",
        "solve",
        "sovle -",
        "solve --engine x -",
        "solve --nth 0 -",
        "solve --timeout x -",
        "solve --threads 0 -",
        "solve --nth 1 --sample 1 -",
        "convert -",
        "convert --to ace -",
        "draw -",
        "draw -o x.png -",
        "entails - -",
        "count --rules nowhere -",
    ];
    for args in mistakes {
        let run = run(args, YOGI);
        assert!(run.status == 2 && run.out.is_empty() && !run.err.is_empty(), "{args}");
    }
}

#[test]
fn completions_know_the_commands_and_flags() {
    let script = run("completions bash", "").out;
    assert!(["entails", "--max-locals", "saturation"].iter().all(|word| script.contains(word)));
}
