//! The corpus and the awkward inputs, through the command.

use std::path::Path;

use crate::cli::{Run, finish, start};
use crate::support::corpus;

fn on(args: &str, path: &Path) -> Run {
    finish(start(&format!("{args} --json"), &[path]), "")
}

#[test]
fn every_awkward_input_has_its_count() {
    for row in include_str!("../inputs/expected.tsv").lines() {
        let [name, counts, _] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let run = on("count", &Path::new("tests/inputs").join(name));
        assert_eq!(run.column("result", "count").join(" "), counts, "{name}");
        assert_eq!(run.status, i32::from(counts == "0"), "{name}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_file_of_the_corpus_has_its_counts() {
    let files = [
        ("rondane-small.clls", "solve --quiet"),
        ("rondane-medium.clls", "count"),
        ("rondane-large.clls", "count"),
        ("rondane.mrs.pl.gz", "count"),
        ("erg-profile", "count"),
        ("erg-sample.mrs.gz", "count --timeout 1"),
        ("random.dom", "count --explicit"),
        ("random-ordered.dom", "count --explicit"),
    ];
    for (name, command) in files {
        let path = corpus::file(name);
        let stem = name.split('.').next().unwrap();
        let expected = corpus::answers(&path.with_file_name(format!("{stem}.counts")));
        let results = on(command, &path).lines("result");
        assert_eq!(results.len(), expected.len(), "{name}");
        let late = results.iter().filter(|result| result["status"] == "unknown").count();
        assert!(late <= results.len() / 500, "{name}: {late} are unknown");
        for (result, count) in results.iter().zip(expected) {
            assert_ne!(result["status"], "error", "{name}: {result}");
            let is_open = count == "-" || result["status"] == "unknown";
            assert!(is_open || result["count"] == *count, "{name}: {result} is not {count}");
        }
    }
}

#[test]
#[ignore = "needs the corpus"]
fn the_items_of_a_profile_have_ids_and_sentences() {
    let path = corpus::file("erg-profile");
    let first = &on("check", &path).lines("result")[0];
    assert_eq!(
        (first["id"].as_str(), first["sentence"].as_str()),
        (Some("11"), Some("It rained."))
    );
}

#[test]
#[ignore = "needs the corpus"]
fn each_parallelism_constraint_of_the_corpus_gets_a_model() {
    let path = corpus::file("parallel-satisfiable.dom");
    let results = on("check", &path).lines("result");
    assert!(results.len() == 100 && results.iter().all(|result| result["model"].is_object()));
}

#[test]
#[ignore = "needs the corpus"]
fn each_feature_script_of_the_corpus_has_its_answers() {
    let path = corpus::file("random.ft");
    let line = |result: &serde_json::Value| {
        let words = [&result["status"]].into_iter().chain(result["answers"].as_array().unwrap());
        words.map(|word| word.as_str().unwrap()).collect::<Vec<_>>().join(" ")
    };
    let lines: Vec<_> = on("features", &path).lines("result").iter().map(line).collect();
    assert_eq!(lines, corpus::answers(&path.with_extension("answers")));
}

/// The README beside the table explains its columns.
#[test]
fn every_file_that_users_bring_has_its_answer() {
    for row in include_str!("../inputs/reports/expected.tsv").lines() {
        let [name, command, counts, texts, _] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let path = Path::new("tests/inputs/reports").join(name);
        let count = |result: &serde_json::Value| match result["status"].as_str().unwrap() {
            "unsatisfiable" => "0".to_owned(),
            status => result["count"].as_str().unwrap_or(status).to_owned(),
        };
        let json = on(command, &path);
        let found: Vec<_> = json.lines("result").iter().map(count).collect();
        assert!(counts == "-" || found.join(" ") == counts, "{name}: {found:?}");
        let run = finish(start(command, &[&path]), "");
        let output = json.out + &run.out + &run.err;
        for text in texts.split('|').filter(|text| !text.is_empty()) {
            let absent = text.strip_prefix('!');
            assert_eq!(
                output.contains(absent.unwrap_or(text)),
                absent.is_none(),
                "{name}: {output}"
            );
        }
    }
}
