//! Runs every `console` block of the README and of `docs/`, and compares what it prints.
//!
//! A line that starts with `$ ` is a command for `sh`; it goes on while its lines end in `\`. The
//! lines up to the next command are its standard output and standard error, interleaved. There,
//! `…` stands for any text within a line, and a line of nothing but `…` for any number of lines.
//! `$ echo $?` shows the exit status of the command before it.
//!
//! A block that is marked `console prover` needs E or Z3, and has a test of its own.
//!
//! Each page runs in a fresh folder with copies of the inputs under `examples/` and `tests/`, so
//! its commands may write files.

#![cfg(all(unix, feature = "cli"))]

mod layers;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use tempfile::TempDir;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Example {
    line: usize,
    command: String,
    expected: Vec<String>,
}

fn examples(page: &str, language: &str) -> Vec<Example> {
    let (mut examples, mut in_block) = (Vec::<Example>::new(), false);
    for (line, text) in (1..).zip(page.lines()) {
        if text.starts_with("```") {
            in_block = text.strip_prefix("```") == Some(language);
        } else if let Some(command) = text.strip_prefix("$ ").filter(|_| in_block) {
            examples.push(Example { line, command: command.into(), expected: Vec::new() });
        } else if in_block {
            let example = examples.last_mut().expect("a block starts with a command");
            match example.command.ends_with('\\') {
                true => example.command.extend(["\n", text]),
                false => example.expected.push(text.trim_end().into()),
            }
        }
    }
    examples
}

fn line_matches(pattern: &str, line: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('…') else { return pattern == line };
    line.strip_prefix(start).is_some_and(|line| {
        (0..=line.len()).any(|i| line.get(i..).is_some_and(|end| line_matches(rest, end)))
    })
}

fn lines_match(patterns: &[impl AsRef<str>], lines: &[&str]) -> bool {
    match patterns {
        [] => lines.is_empty(),
        [gap, rest @ ..] if gap.as_ref().trim() == "…" => {
            (0..=lines.len()).any(|i| lines_match(rest, &lines[i..]))
        }
        [first, rest @ ..] => lines.split_first().is_some_and(|(line, lines)| {
            line_matches(first.as_ref(), line) && lines_match(rest, lines)
        }),
    }
}

fn copy_folder(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap().map(Result::unwrap) {
        match entry.path().is_dir() {
            true => copy_folder(&entry.path(), &to.join(entry.file_name())),
            false => _ = fs::copy(entry.path(), to.join(entry.file_name())).unwrap(),
        }
    }
}

/// A folder that looks like the root of the repository to an example.
fn playground() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for inputs in ["examples", "tests/inputs", "tests/released"] {
        copy_folder(&Path::new(ROOT).join(inputs), &folder.path().join(inputs));
    }
    folder
}

/// The exit status of `command`, and all that it prints.
fn shell(command: &str, folder: &TempDir) -> (i32, String) {
    let binaries = Path::new(env!("CARGO_BIN_EXE_domset")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut shell = Command::new("sh");
    shell.args(["-c", &format!("exec 2>&1; {command}")]);
    let output = shell.current_dir(folder).env("PATH", path).stdin(Stdio::null()).output().unwrap();
    (output.status.code().unwrap_or(1), String::from_utf8_lossy(&output.stdout).into())
}

fn read(page: PathBuf) -> (PathBuf, String) {
    (page.clone(), fs::read_to_string(page).unwrap())
}

/// The path and the text of each page.
fn pages() -> Vec<(PathBuf, String)> {
    let docs =
        fs::read_dir(Path::new(ROOT).join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.chain([Path::new(ROOT).join("README.md")]).map(read).collect()
}

fn assert_commands_print_what_is_shown(language: &str, pages: Vec<(PathBuf, String)>) {
    let (mut count, mut wrong) = (0, Vec::new());
    for (page, text) in pages {
        let (folder, mut status) = (playground(), 0);
        for Example { line, command, expected } in examples(&text, language) {
            let printed;
            (status, printed) = shell(&format!("(exit {status}); {command}"), &folder);
            if !lines_match(&expected, &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
                wrong.push(format!(
                    "{}:{line}: this prints\n$ {command}\n{printed}",
                    page.display()
                ));
            }
            count += 1;
        }
    }
    assert!(count > 0 && wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn the_commands_in_the_docs_print_what_they_show() {
    assert_commands_print_what_is_shown("console", pages());
}

#[test]
#[ignore = "needs eprover or z3"]
fn so_do_those_that_ask_a_prover() {
    assert_commands_print_what_is_shown("console prover", pages());
}

#[test]
fn every_snippet_is_run_by_some_test() {
    let doctests = fs::read_to_string(Path::new(ROOT).join("src/lib.rs")).unwrap();
    for (page, text) in pages() {
        let name = page.file_name().unwrap().to_str().unwrap();
        let fences = text.lines().filter_map(|line| line.strip_prefix("```"));
        for language in fences.step_by(2) {
            let is_run = match language {
                "console" | "console prover" => true,
                "rust" => doctests.contains(&format!("/{name}\")]")),
                "pycon" => name == "python.md",
                // The next test runs the first of its two commands, and `.ci/run` the second.
                "sh" => name == "README.md",
                // Diagrams, and data that nothing can run.
                other => ["text", "xml"].contains(&other),
            };
            assert!(is_run, "nothing runs a `{language}` block in {name}");
        }
    }
}

#[test]
fn the_readme_gives_cargo_run_arguments_that_list_the_readings() {
    let (_, readme) = read(Path::new(ROOT).join("README.md"));
    let arguments = readme.lines().find_map(|line| line.strip_prefix("cargo run -- "));
    let (status, printed) = shell(&format!("domset {}", arguments.unwrap()), &playground());
    assert!(status == 0 && printed.lines().any(|line| line == "# 18 readings"), "{printed}");
}

#[test]
fn what_release_0_1_0_printed_is_still_printed() {
    assert_commands_print_what_is_shown(
        "console",
        vec![read(Path::new(ROOT).join("tests/released/0.1.0/printed.md"))],
    );
}

#[test]
fn what_release_0_2_0_printed_is_still_printed() {
    assert_commands_print_what_is_shown(
        "console",
        vec![read(Path::new(ROOT).join("tests/released/0.2.0/printed.md"))],
    );
}

#[test]
fn the_example_in_each_help_runs() {
    let folder = playground();
    let commands = "solve count check close entails classify convert draw compare features completions compile find rules";
    for command in commands.split(' ').chain([""]) {
        let (_, help) = shell(&format!("domset {command} --help"), &folder);
        let example = help.split_once("\nExample").unwrap().1.lines().nth(1).unwrap();
        let (status, printed) = shell(example, &folder);
        assert!(
            example.contains(&format!("domset {command}")) && status == 0,
            "{example}: {printed}"
        );
    }
}

#[test]
fn links_lead_to_files_and_headings() {
    let anchor = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    };
    let mut broken = Vec::new();
    for (page, text) in pages() {
        // Every other piece between backticks is code.
        let prose: String = text.replace("```", "`").split('`').step_by(2).collect();
        for (link, _) in prose.split("](").skip(1).filter_map(|rest| rest.split_once(')')) {
            let (file, heading) = link.split_once('#').unwrap_or((link, ""));
            let path =
                if file.is_empty() { page.clone() } else { page.parent().unwrap().join(file) };
            let has_heading = || {
                let text = fs::read_to_string(&path).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == heading)
            };
            if !(link.contains("://") || path.exists() && (heading.is_empty() || has_heading())) {
                broken.push(format!("{}: {link}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "{broken:#?}");
}

#[test]
fn gaps_match_only_what_they_stand_for() {
    assert!(lines_match(&["a…c", "…", "d"], &["abc", "x", "y", "d"]));
    assert!(!lines_match(&["a…c", "d"], &["abc", "x", "d"]));
    assert!(!lines_match(&["a…c"], &["abcd"]));
    assert!(!lines_match(&["a"], &["a", "b"]));
}
