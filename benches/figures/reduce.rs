//! Counting the readings of treebank MRSs, with and without the equivalent ones.

use domset::BigUint;
use serde_json::Value;

use crate::harness::{answers, corpus, domset, row, table};

fn count(result: &Value) -> Option<BigUint> {
    result["count"].as_str().filter(|_| result["complete"] == true)?.parse().ok()
}

pub fn run() {
    let Some(path) = corpus("erg-sample.mrs.gz") else { return };
    let options = "--json --threads 1 --timeout 1";
    let runs =
        ["count", "count --reduce"].map(|command| domset(&format!("{command} {options}"), &path));
    let [all, reduced] = runs.each_ref().map(|run| run.results());
    let expected = answers(&path.with_file_name("erg-sample"));
    assert_eq!((all.len(), reduced.len()), (expected.len(), expected.len()));
    for ((all, reduced), expected) in all.iter().zip(&reduced).zip(&expected) {
        let Ok(expected) = expected.parse::<BigUint>() else { continue };
        assert!(count(all).is_none_or(|count| count == expected), "{all}");
        let possible = expected.clone().min(1u8.into())..=expected;
        assert!(count(reduced).is_none_or(|count| possible.contains(&count)), "{reduced}");
    }

    let columns = [
        "Readings",
        "Counted within 1 s",
        "Median",
        "One or two",
        "Known minimal",
        "Time",
        "Memory",
    ];
    table("The 6,550 MRSs of erg-sample, one thread", &columns);
    for (name, run, results) in [("all", &runs[0], all), ("`--reduce`", &runs[1], reduced)] {
        let share = |part: usize| format!("{:.2}%", 100.0 * part as f64 / results.len() as f64);
        let mut counts: Vec<_> = results.iter().filter_map(count).collect();
        counts.sort();
        let few =
            counts.iter().filter(|&count| [1u8, 2].map(BigUint::from).contains(count)).count();
        let minimal = match results.iter().filter(|result| result["minimal"] == true).count() {
            0 => String::new(),
            minimal => share(minimal),
        };
        // Those that were not counted are among the largest.
        let median = &counts[results.len() / 2];
        row(&[
            &name,
            &share(counts.len()),
            median,
            &share(few),
            &minimal,
            &run.time(),
            &run.memory(),
        ]);
    }
}
