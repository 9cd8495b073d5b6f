//! `infer` on the FraCaS problems, by section, with each prover that is installed.

#[path = "../../tests/support/fracas.rs"]
mod fracas;

use std::process::Command;
use std::time::Instant;

use domset::InferenceStatus;

use crate::harness::{corpus, duration, row, table};

const SECTIONS: [&str; 9] = [
    "quantifiers",
    "plurals",
    "anaphora",
    "ellipsis",
    "adjectives",
    "comparatives",
    "tense",
    "verbs",
    "attitudes",
];

pub fn run() {
    let Some(path) = corpus("fracas.tsv.gz") else { return };
    for prover in ["eprover", "z3"] {
        if Command::new(prover).arg("--version").output().is_err() {
            println!("\nSkipped: {prover} is not installed.");
            continue;
        }
        let start = Instant::now();
        let results = fracas::run(&path, prover);
        let title = format!("FraCaS with {prover}, in {}", duration(start.elapsed()));
        table(&title, &["section", "problems", "right", "wrong proofs", "undecided"]);
        let sections = (1..).zip(SECTIONS).map(|(number, name)| (number..=number, name));
        for (numbers, name) in sections.chain([(1..=SECTIONS.len(), "all")]) {
            let count = |counts: fn(&fracas::Result) -> bool| {
                results.iter().filter(|own| numbers.contains(&own.section) && counts(own)).count()
            };
            let (right, wrong) = (count(|own| own.is_right), count(|own| own.is_wrong_proof));
            let undecided = count(|own| own.status == InferenceStatus::Unknown);
            row(&[&name, &count(|_| true), &right, &wrong, &undecided]);
        }
    }
}
