//! The chart on dominance graphs: counting, visiting and writing forms.

use std::path::{Path, PathBuf};

use domset::BigUint;

use crate::harness::{Run, answers, corpus, domset, row, table, workload};
use crate::workloads;

/// Rondane files joined into one, and their counts.
pub fn rondane(sizes: &[&str]) -> Option<(PathBuf, Vec<String>)> {
    let (mut text, mut counts) = (Vec::new(), Vec::new());
    for size in sizes {
        let path = corpus(&format!("rondane-{size}.clls"))?;
        text.extend(std::fs::read(&path).expect("the corpus is readable"));
        counts.extend(answers(&path));
    }
    Some((workload(&format!("rondane-{}.clls", sizes.join("-")), text), counts))
}

fn checked(command: &str, input: &Path, counts: &[String]) -> Run {
    let run = domset(&format!("{command} --engine chart --json --threads 1"), input);
    assert_eq!(run.counts(), counts, "{command} {}", input.display());
    run
}

fn total(counts: &[String]) -> BigUint {
    counts.iter().map(|count| count.parse::<BigUint>().expect("a count")).sum()
}

pub fn run() {
    table("The chart, whole process, one thread", &["Work", "Forms", "Time", "Memory"]);
    let report = |work: &str, forms: &dyn std::fmt::Display, run: Run| {
        row(&[&work, forms, &run.time(), &run.memory()]);
    };
    if let Some((path, counts)) = rondane(&["small", "medium", "large"]) {
        report(
            "count the 1,045 graphs of Rondane",
            &total(&counts),
            checked("count", &path, &counts),
        );
    }
    if let Some((path, counts)) = rondane(&["small", "medium"]) {
        let run = checked("solve --quiet", &path, &counts);
        report("visit the forms of small and medium", &total(&counts), run);
    }
    if let Some((path, counts)) = rondane(&["small"]) {
        let run = domset("solve --to term --threads 1", &path);
        assert_eq!(
            total(&counts),
            run.stdout.lines().filter(|line| line.contains('(')).count().into()
        );
        let rate = run.stdout.lines().count() as f64 / run.time.as_secs_f64() / 1e6;
        report(
            &format!("write the terms of small ({rate:.1} million a second)"),
            &total(&counts),
            run,
        );
    }
    for length in [50, 200] {
        let path = workload("chain.dom", workloads::pure_chain(length));
        let run = checked("count", &path, &[workloads::catalan(length).to_string()]);
        report(&format!("count the chain of length {length}"), &format!("Catalan({length})"), run);
    }
    let path = workload("star.dom", workloads::star(40));
    let factorial: BigUint = (1..=40u8).map(BigUint::from).product();
    let run = checked("count", &path, &[factorial.to_string()]);
    report("count 40 quantifiers over one verb", &"40!", run);
    let run = checked("solve --sample 100 --seed 1", &path, &[factorial.to_string()]);
    report("draw 100 of those", &"40!", run);
}
