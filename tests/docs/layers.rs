//! Holds the code to the table of parts in `docs/architecture.md`.

use std::fs;
use std::path::{Path, PathBuf};

use super::ROOT;

/// Re-exports from a later part, each of which keeps a public path that was released.
const RE_EXPORTS: [(&str, &str); 2] = [("features", "solver"), ("mrs", "reasoning")];

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { rust_files(&path) } else { vec![path] });
    files.filter(|path| path.extension().is_some_and(|extension| extension == "rs")).collect()
}

/// The first name of each path in `line` that starts with `crate::`.
fn imports(line: &str) -> impl Iterator<Item = &str> {
    let is_end = |c: char| !c.is_alphanumeric() && c != '_';
    line.split("crate::").skip(1).filter_map(move |path| path.split(is_end).next())
}

#[test]
fn a_part_imports_only_from_those_above_it() {
    let page = fs::read_to_string(Path::new(ROOT).join("docs/architecture.md")).unwrap();
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `src/")?.split('`').next());
    let (parts, mut faults) = (Vec::from_iter(rows), Vec::new());
    for entry in fs::read_dir(Path::new(ROOT).join("src")).unwrap() {
        let folder = entry.unwrap().path();
        let part = folder.file_name().unwrap().to_str().unwrap();
        if !folder.is_dir() || part == "bin" {
            continue;
        }
        let row = parts.iter().position(|&listed| listed == part);
        let row = row.unwrap_or_else(|| panic!("the table lacks src/{part}"));
        // The front ends stand below the whole library, and use the names at its root.
        let is_front_end = matches!(part, "utool" | "cli");
        for file in rust_files(&folder).iter().filter(|file| !file.ends_with("tests.rs")) {
            let text = fs::read_to_string(file).unwrap();
            let code = text.lines().take_while(|&line| line != "mod tests {");
            for line in code.filter(|line| !line.trim_start().starts_with("//")) {
                let is_allowed = |name: &str| {
                    // `support` exists only in a build of the tests.
                    parts[..=row].contains(&name)
                        || name == "support"
                        || is_front_end && !parts.contains(&name)
                        || line.starts_with("pub use") && RE_EXPORTS.contains(&(part, name))
                };
                if !imports(line).all(is_allowed) {
                    faults.push(format!("{}: {}", file.display(), line.trim()));
                }
            }
        }
    }
    assert!(faults.is_empty(), "imports from a later part:\n{}", faults.join("\n"));
}
