//! Counting the readings of treebanks without the equivalent ones, and only the weakest.

use std::ffi::OsStr;

use domset::BigUint;
use serde_json::Value;

use crate::harness::{answers, corpus, domset, measure, row, table, workload};

pub fn run() {
    by_the_built_in_sets();
    by_the_rules_of_utool();
}

fn count(result: &Value) -> Option<BigUint> {
    result["count"].as_str().filter(|_| result["complete"] == true)?.parse().ok()
}

fn by_the_built_in_sets() {
    let Some(path) = corpus("erg-sample.mrs.gz") else { return };
    let runs = ["", "--reduce", "--weakest", "--reduce --rules erg", "--weakest --rules erg"]
        .map(|flag| domset(&format!("count {flag} --json --threads 1 --timeout 1"), &path));
    let results = runs.each_ref().map(|run| run.results());
    let [all, reduced, weakest, erg_reduced, erg_weakest] = &results;
    let expected = answers(&path.with_file_name("erg-sample"));
    assert_eq!(results.each_ref().map(Vec::len), [expected.len(); 5]);
    for (index, expected) in expected.iter().enumerate() {
        let Ok(expected) = expected.parse::<BigUint>() else { continue };
        assert!(count(&all[index]).is_none_or(|count| count == expected), "{}", all[index]);
        let possible = expected.clone().min(1u8.into())..=expected;
        for result in results[1..].iter().map(|own| &own[index]) {
            assert!(count(result).is_none_or(|count| possible.contains(&count)), "{result}");
        }
        // A minimal result of more rules keeps no more than any result of fewer.
        for (more, fewer) in [
            (weakest, reduced),
            (erg_reduced, reduced),
            (erg_weakest, weakest),
            (erg_weakest, erg_reduced),
        ] {
            let counts = count(&more[index]).zip(count(&fewer[index]));
            let counts = counts.filter(|_| more[index]["minimal"] == true);
            assert!(counts.is_none_or(|(more, fewer)| more <= fewer), "{}", more[index]);
        }
    }

    let columns = [
        "Readings",
        "Counted within 1 s",
        "Median",
        "One",
        "One or two",
        "Known minimal",
        "Time",
        "Memory",
    ];
    table("The 6,550 MRSs of erg-sample, one thread", &columns);
    let rows = [
        ("all", all),
        ("`--reduce`", reduced),
        ("`--weakest`", weakest),
        ("`--reduce --rules erg`", erg_reduced),
        ("`--weakest --rules erg`", erg_weakest),
    ];
    for ((name, results), run) in rows.into_iter().zip(&runs) {
        let share = |part: usize| format!("{:.2}%", 100.0 * part as f64 / results.len() as f64);
        let mut counts: Vec<_> = results.iter().filter_map(count).collect();
        counts.sort();
        let up_to = |most: u8| {
            let few = BigUint::from(1u8)..=BigUint::from(most);
            share(counts.iter().filter(|&count| few.contains(count)).count())
        };
        let minimal = match results.iter().filter(|result| result["minimal"] == true).count() {
            0 => String::new(),
            minimal => share(minimal),
        };
        // Those that were not counted are among the largest.
        let median = &counts[results.len() / 2];
        let counted = share(counts.len());
        row(&[&name, &counted, median, &up_to(1), &up_to(2), &minimal, &run.time(), &run.memory()]);
    }
}

fn by_the_rules_of_utool() {
    let Some(steps) = corpus("exercise.rules") else { return };
    let graphs = ["small", "medium", "large"].map(|size| format!("rondane-{size}.clls"));
    let graphs = graphs.map(|name| steps.with_file_name(name));
    let texts = graphs.each_ref().map(|path| std::fs::read(path).expect("the corpus"));
    let all = workload("rondane.clls", texts.concat());

    table("`count --weakest`, one thread", &["Graphs", "Rules", "Kept", "Time", "Memory"]);
    for (name, input, rules) in [
        ("all 1,045 of Rondane", &all, "exercise.rules"),
        ("rondane-small", &graphs[0], "exercise-equations.rules"),
    ] {
        let path = steps.with_file_name(rules);
        let arguments =
            ["count", "--weakest", "--json", "--threads", "1", "--rules"].map(OsStr::new);
        let arguments = arguments.into_iter().chain([path.as_os_str(), input.as_os_str()]);
        let run = measure(env!("CARGO_BIN_EXE_domset"), arguments, None);
        let counts: Vec<_> = run.results().iter().map(|own| count(own).expect("a count")).collect();
        let of_utool: Vec<BigUint> =
            answers(&path).iter().map(|count| count.parse().expect("a count")).collect();
        // With equations, Utool keeps some readings that lead to another.
        let fits = |(ours, theirs): (&BigUint, &BigUint)| {
            ours == theirs || path != steps && (&BigUint::from(1u8)..theirs).contains(&ours)
        };
        assert!(
            counts.len() == of_utool.len() && counts.iter().zip(&of_utool).all(fits),
            "{rules}"
        );
        row(&[&name, &rules, &counts.iter().sum::<BigUint>(), &run.time(), &run.memory()]);
    }
}
