//! What each accelerator gains on the real workloads: the same command with it and without it.

use std::ffi::OsStr;
use std::path::PathBuf;

use domset::Accelerator::{self, Blocks, Chains, Contraction, Cycles, Pendants, Pins, Vectors};

use crate::chart::rondane;
use crate::harness::{Run, answers, corpus, measure, row, table};

const COUNTING: &[Accelerator] = &[Blocks, Chains, Cycles, Pins];
const SEARCHING: &[Accelerator] = &[Contraction, Vectors];

/// Without an accelerator some problems take hours. A limit on memory cuts the same ones short on
/// every machine.
const COUNT: &str = "count --json --max-memory 8M";

/// An input, and the number of forms of each of its problems; `-` if that is unknown.
type Input = (PathBuf, Vec<String>);

pub fn run() {
    let treebank = |name: &str, extension: &str| {
        let path = corpus(&format!("{name}.{extension}"))?;
        let counts = answers(&path.with_file_name(name));
        Some((path, counts))
    };
    let Some(sample) = treebank("erg-sample", "mrs.gz") else { return };
    let [hard, mrss, graphs, small, medium, large] = [
        treebank("erg-hard", "mrs.gz"),
        treebank("rondane", "mrs.pl.gz"),
        rondane(&["small", "medium", "large"]),
        rondane(&["small"]),
        rondane(&["medium"]),
        rondane(&["large"]),
    ]
    .map(|input| input.expect("the corpus"));

    let columns = ["Accelerator", "Work", "Input", "With", "Without", "Gain", "Cut short"];
    table("Each accelerator off in turn, one thread", &columns);
    for input in [&sample, &hard, &mrss, &graphs] {
        compare(COUNTING, COUNT, input);
    }
    for input in [&sample, &mrss] {
        compare(&[Pendants], &format!("{COUNT} --reduce"), input);
    }
    compare(SEARCHING, "solve --engine sets --json --quiet", &small);
    compare(SEARCHING, "solve --engine sets --json --quiet", &medium);
    compare(&[Vectors], "solve --engine sets --json --quiet --limit 20000", &large);
    compare(SEARCHING, "solve --engine sets --to term", &small);
}

fn compare(accelerators: &[Accelerator], command: &str, (path, counts): &Input) {
    let without = |name: &str| {
        let args = format!("{command} --threads 1");
        let setting = format!("DOMSET_WITHOUT={name}");
        let words = [&setting, env!("CARGO_BIN_EXE_domset")].into_iter().chain(args.split(' '));
        measure("env", words.map(OsStr::new).chain([path.as_os_str()]), None)
    };
    let with = without("");
    for accelerator in accelerators {
        let plain = without(&accelerator.name());
        let cut = if command.contains("--json") {
            // The corpus has no counts under the default rules, so there the runs check each other.
            let expected = if command.contains("--reduce") { &complete(&with) } else { counts };
            let [with, plain] = [&with, &plain].map(|run| cut_short(run, expected));
            format!("{with}; {plain}")
        } else {
            let forms: usize = counts.iter().map(|count| count.parse::<usize>().unwrap()).sum();
            assert!(terms(&with).len() == forms && terms(&with) == terms(&plain), "{command}");
            String::new()
        };
        let gain = format!("{:.2}×", plain.time.div_duration_f64(with.time));
        let (name, input) = (accelerator.name(), path.file_name().expect("a file").display());
        row(&[&name, &command, &input, &with.time(), &plain.time(), &gain, &cut]);
    }
}

/// The count of each problem, or `-` where it was cut short.
fn complete(run: &Run) -> Vec<String> {
    let results = run.results();
    let counts =
        results.iter().map(|own| own["count"].as_str().filter(|_| own["complete"] == true));
    counts.map(|count| count.unwrap_or("-").into()).collect()
}

/// Checks the counts that are complete, and returns how many are not.
fn cut_short(run: &Run, expected: &[String]) -> usize {
    let counts = complete(run);
    assert_eq!(counts.len(), expected.len());
    for (count, expected) in counts.iter().zip(expected) {
        assert!(count == expected || count == "-" || expected == "-", "{count}, not {expected}");
    }
    counts.iter().filter(|&count| count == "-").count()
}

/// Contraction changes their order.
fn terms(run: &Run) -> Vec<&str> {
    let mut terms = Vec::from_iter(run.stdout.lines().filter(|line| line.contains('(')));
    terms.sort_unstable();
    terms
}
