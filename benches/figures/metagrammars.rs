//! Compiling whole metagrammars: read, solved and written to a file.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, read_to_string};
use std::path::{Path, PathBuf};
use std::process::Command;

use flate2::read::GzDecoder;

use crate::harness::{Run, corpus, measure, row, scratch, table};

/// Each grammar, and how many columns of its entries are known.
const GRAMMARS: [(&str, usize); 3] =
    [("french/all", 3), ("english/valuation", 2), ("semantic/semFrenchBig", 3)];

pub fn run() {
    let Some(folder) = corpus("metagrammars") else { return };
    table(
        "`domset compile -o FILE`. The entries are XMG-2's, and two threads write the same bytes.",
        &["grammar", "entries", "XML", "one thread", "its memory", "two threads", "gain"],
    );
    let measure = |name: &str, grammar: &Path, check: &dyn Fn(&Path) -> usize| {
        let [(alone, xml), (shared, same)] = [1, 2].map(|threads| compile(grammar, threads));
        assert!(lines(&xml).eq(lines(&same)), "the threads change {name}");
        let size = format!("{} MB", fs::metadata(&xml).expect("the XML").len() / 1_000_000);
        let gain = format!("{:.2}", alone.time.div_duration_f64(shared.time));
        row(&[&name, &check(&xml), &size, &alone.time(), &alone.memory(), &shared.time(), &gain]);
        [xml, same].iter().for_each(|file| fs::remove_file(file).expect("a scratch file"));
    };
    for (name, columns) in GRAMMARS {
        let expected = folder.join(format!("{name}.entries.gz"));
        let grammar = folder.join(format!("{name}.mg"));
        measure(name, &grammar, &|xml| compare(&folder, xml, &expected, columns));
    }
    measure("french/all, each family ten times", &tenfold(&folder.join("french")), &|xml| {
        let entries = lines(xml).filter(|line| line.starts_with("  <entry ")).count();
        assert_eq!(entries, 90_450);
        entries
    });
}

fn compile(grammar: &Path, threads: usize) -> (Run, PathBuf) {
    let xml = scratch(&format!("grammar-{threads}.xml"));
    let threads = format!("--threads={threads}");
    let args = ["compile".as_ref(), threads.as_ref(), "-o".as_ref(), &*xml, grammar];
    (measure(env!("CARGO_BIN_EXE_domset"), args, None), xml)
}

fn lines(file: &Path) -> impl Iterator<Item = String> {
    BufReader::new(File::open(file).expect("the XML")).lines().map(|line| line.expect("text"))
}

/// Holds the entries of `xml`, as the corpus's script prints them, to `expected`, and counts them.
fn compare(folder: &Path, xml: &Path, expected: &Path, columns: usize) -> usize {
    let ours = Command::new("python3").arg(folder.join("entries.py")).arg(xml).output();
    let ours = String::from_utf8(ours.expect("python3 runs").stdout).expect("text");
    let theirs = read_to_string(GzDecoder::new(File::open(expected).expect("the entries")));
    let [ours, theirs] = [ours, theirs.expect("text")].map(|text| {
        let cut = |line: &str| Vec::from_iter(line.split('\t').take(columns)).join("\t");
        let mut lines = Vec::from_iter(text.lines().map(cut));
        lines.sort();
        lines
    });
    assert!(ours == theirs, "the entries differ from {}", expected.display());
    ours.len()
}

/// A copy of the French grammar that has each `value` line ten times.
fn tenfold(french: &Path) -> PathBuf {
    let copy = scratch("french");
    fs::create_dir_all(&copy).expect("a scratch folder");
    for file in fs::read_dir(french).expect("the grammar").map(|file| file.expect("a file")) {
        let mut bytes = fs::read(file.path()).expect("a file of the grammar");
        if file.file_name() == "all.mg" {
            let text = String::from_utf8_lossy(&bytes);
            let values = text.lines().filter(|line| line.trim_start().starts_with("value"));
            let values = String::from_iter(values.flat_map(|line| ["\n", line]));
            bytes.extend(values.repeat(9).bytes());
        }
        fs::write(copy.join(file.file_name()), bytes).expect("a scratch file");
    }
    copy.join("all.mg")
}
