//! Long lists of conditions and preferences, and large closures, against the limits.

use std::time::Duration;

use crate::cli::limits::quantifiers;
use crate::cli::measured::measure;
use crate::cli::{free_variables, start};

/// 12,000 literals, of which `clash` is the one in the middle.
fn conditions(harmless: &str, clash: &str) -> String {
    let half = vec![harmless; 6000].join(";");
    format!("{half};{clash};{half}")
}

#[test]
fn the_one_clash_among_many_conditions_is_soon_found() {
    for (input, harmless, clash) in
        [(quantifiers(3), "x11<+x21", "x31<+x31"), ("x : f(y); z <* y".into(), "z<*y", "y<+x")]
    {
        let args = format!("check --where {}", conditions(harmless, clash));
        let (run, usage) = measure(&args, &input, &[]);
        assert_eq!(run.status, 1, "{}", run.err);
        assert_eq!(run.result()["conflict"], serde_json::json!([{"line": null, "text": clash}]));
        usage.assert_within(3.0, 64.0);
    }
}

#[test]
fn conditions_that_are_all_needed_are_minimised_only_until_the_timeout() {
    let size = 3000;
    let cycle = Vec::from_iter((0..size).map(|i| format!("x{i}<+x{}", (i + 1) % size))).join(";");
    let args = format!("check --timeout 0.5 --where {cycle}");
    let (run, usage) = measure(&args, &free_variables(size), &[]);
    assert_eq!(run.status, 3, "{}", run.err);
    usage.assert_within(3.0, 128.0);
}

#[test]
fn many_conditions_on_a_large_mrs_obey_the_timeout() {
    // A fast machine gets the answer in time: no reading for the first, and all for the second.
    let cases = [(conditions("_v!=x21", "x31<+x31"), 1), ("_most_q!=_most_q".into(), 0)];
    for (literals, answered) in cases {
        let args = format!("count --timeout 0.2 --where {literals}");
        let (run, usage) = measure(&args, &quantifiers(600), &[]);
        assert!([answered, 3].contains(&run.status), "{}", run.err);
        usage.assert_within(3.0, 160.0);
    }
}

#[test]
fn a_distinct_conclusion_with_many_names_obeys_the_timeout() {
    let names: String = (1..=3000).map(|i| format!(" x{i}1")).collect();
    let files = [("B", &*format!("@distinct{names}"))];
    let (run, usage) =
        measure("entails - B --timeout 0.1 --max-memory 4G", &quantifiers(3000), &files);
    assert_eq!(run.status, 3, "{}", run.err);
    usage.assert_within(2.0, 256.0);
}

#[test]
fn many_preferences_leave_a_reading_within_any_memory_that_finds_one() {
    let preferences = "1 : _most_q <+ _n\n".repeat(50_000);
    let args = "solve --best 1 --surface-weight 0 --prefer P --max-memory 1M";
    let (run, usage) = measure(args, &quantifiers(8), &[("P", &preferences)]);
    // The i-th quantifier from the top fails to be above the nouns of the i - 1 before it.
    assert_eq!(run.lines("form")[0]["cost"], 50_000.0 * 28.0, "{}", run.err);
    usage.assert_within(3.0, 64.0);
}

#[test]
fn many_preferences_leave_a_reading_before_the_timeout() {
    let equal = "1 : _most_q <+ _n\n".repeat(50_000);
    let line = |i: usize| format!("1 : x{}1 <+ h{}2\n", i % 60 + 1, i * i % 59 + 1);
    for preferences in [equal, (0..50_000).map(line).collect()] {
        let args = "solve --best 1 --prefer P --timeout 2";
        let (run, usage) = measure(args, &quantifiers(60), &[("P", &preferences)]);
        assert_eq!(run.lines("form").len(), 1, "{}", run.err);
        usage.assert_within(6.0, 96.0);
    }
}

#[test]
fn preferences_that_all_hold_are_soon_explained() {
    let preferences = "1 : _n _|_ _n\n".repeat(50_000);
    let args = "solve --best 1 --explain --prefer P";
    let (run, usage) = measure(args, &quantifiers(100), &[("P", &preferences)]);
    assert_eq!((run.status, &run.lines("form")[0]["cost"]), (0, &0.0.into()), "{}", run.err);
    usage.assert_within(5.0, 96.0);
}

#[test]
fn a_stopped_closure_lists_few_pairs() {
    for limit in ["--timeout 0.2", "--max-memory 30M"] {
        let (run, usage) = measure(&format!("close {limit}"), &quantifiers(2000), &[]);
        let result = run.result();
        assert_eq!((run.status, &result["exact"]), (3, &false.into()), "{}", run.err);
        assert!(result["relations"].as_array().unwrap().len() <= 100_000);
        usage.assert_within(3.0, 96.0);
    }
}

#[test]
fn a_finished_closure_is_printed_only_until_the_timeout() {
    let (size, mut child) = (1500, start("close --json --timeout 1 -", &[]));
    let input = format!("{}false", free_variables(size));
    std::io::Write::write_all(&mut child.stdin.take().unwrap(), input.as_bytes()).unwrap();
    // Nothing is read until the time has run out, so the command waits in the middle of its pairs.
    std::io::Read::read_exact(child.stdout.as_mut().unwrap(), &mut [0]).unwrap();
    std::thread::sleep(Duration::from_millis(1100));
    let output = child.wait_with_output().unwrap();
    let result: serde_json::Value =
        serde_json::from_slice(&[b"{", &*output.stdout].concat()).unwrap();
    assert_eq!((output.status.code(), &result["exact"]), (Some(3), &false.into()));
    assert!(result["relations"].as_array().unwrap().len() < size * (size - 1) / 2);
}
