//! The corpus of inputs with known answers, which is not part of the repository.

use std::io::Write;
use std::path::{Path, PathBuf};

/// A file of the corpus. If `DOMSET_CORPUS` is not set, says that the test is skipped.
pub fn file(name: &str) -> Option<PathBuf> {
    let folder = std::env::var_os("DOMSET_CORPUS");
    if folder.is_none() {
        // Unlike `eprintln!`, this is not captured by the test runner.
        let _ = writeln!(std::io::stderr(), "skipped {name}: DOMSET_CORPUS is not set");
    }
    Some(Path::new(&folder?).join(name))
}

/// The last column of each line of a file of expected answers; `-` means unknown.
pub fn answers(path: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(path).expect("a file of answers");
    let lines = text.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    lines.map(|line| line.rsplit('\t').next().unwrap_or(line).to_string()).collect()
}
