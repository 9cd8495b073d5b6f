//! The entries are those that XMG-2 gives, each as often.

use std::fs::{self, File};
use std::io::read_to_string;
use std::path::Path;
use std::process::Command;

use domset::metagrammar::{Compiler, Event, Metagrammar, Output};
use domset::{Engine, Solver};
use flate2::read::GzDecoder;

use super::{lines, written};
use crate::support::corpus;

fn open(path: &Path) -> Compiler {
    Compiler::new(&Metagrammar::open(path).unwrap_or_else(|errors| panic!("{errors}")))
}

#[test]
fn each_rule_of_the_language_gives_xmgs_entries_on_both_engines() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs/metagrammars");
    for name in ["colours", "control", "principles", "rank", "solver"] {
        let expected = fs::read_to_string(folder.join(format!("{name}.entries"))).unwrap();
        let mut expected = Vec::from_iter(expected.lines());
        let compiler = open(&folder.join(format!("{name}.mg")));
        for engine in [Engine::Sets, Engine::Literal] {
            let compiler = compiler.clone().solver(Solver::new().engine(engine));
            assert_eq!(lines(&compiler), expected, "{name} on {engine:?}");
        }
        expected.dedup();
        assert_eq!(lines(&compiler.unique(true)), expected, "{name} without duplicates");
    }
}

/// Has the corpus's own script read the XML. Of some grammars only the first `columns` are known.
fn assert_corpus(name: &str, columns: usize, descriptions: u64) {
    let file = |extension| corpus::file(&format!("metagrammars/{name}.{extension}"));
    let (xml, events) = written(&open(&file("mg")).solver(Solver::new().threads(2)), Output::Xml);
    let output = tempfile::NamedTempFile::new().unwrap();
    fs::write(&output, xml.unwrap()).unwrap();
    let mut script = Command::new("python3");
    let ours = script.arg(corpus::file("metagrammars/entries.py")).arg(output.path()).output();
    let ours = String::from_utf8(ours.unwrap().stdout).unwrap();
    let theirs = read_to_string(GzDecoder::new(File::open(file("entries.gz")).unwrap())).unwrap();
    let [ours, theirs] = [&ours, &theirs].map(|text| {
        let cut = |line: &str| Vec::from_iter(line.split('\t').take(columns)).join("\t");
        let mut lines = Vec::from_iter(text.lines().map(cut));
        lines.sort();
        lines
    });
    assert_eq!(ours.len(), theirs.len());
    ours.iter().zip(&theirs).for_each(|(ours, theirs)| assert_eq!(ours, theirs));
    let counts = events.iter().map(|e| if let Event::Family(f) = e { f.descriptions } else { 0 });
    assert_eq!(counts.sum::<u64>(), descriptions);
}

#[test]
#[ignore = "needs the corpus"]
fn the_french_grammar_has_xmgs_entries() {
    assert_corpus("french/all", 3, 10_764);
}

#[test]
#[ignore = "needs the corpus"]
fn the_english_grammar_has_xmgs_trees() {
    assert_corpus("english/valuation", 2, 7_017);
}

#[test]
#[ignore = "needs the corpus"]
fn the_grammar_with_semantics_has_xmgs_entries() {
    assert_corpus("semantic/semFrenchBig", 3, 3_576);
}

#[test]
#[ignore = "needs the corpus"]
fn literal_agrees_on_a_french_family_and_unique_keeps_the_distinct_entries() {
    let french = open(&corpus::file("metagrammars/french/all.mg"));
    let small = french.clone().families(["n0V", "n0ClV"]).unwrap();
    assert_eq!(lines(&small.clone().solver(Solver::new().engine(Engine::Literal))), lines(&small));
    let large = french.families(["n0Vn1", "n0Van1"]).unwrap();
    let (mut all, unique) = (lines(&large), lines(&large.unique(true)));
    assert!(all.len() > unique.len());
    all.dedup();
    assert_eq!(unique, all);
}
