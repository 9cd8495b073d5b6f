//! Runs every `console` block of the README and of `docs/`, and compares what it prints.
//!
//! A line that starts with `$ ` is a command for `sh`; it goes on while its lines end in `\`. The
//! lines up to the next command are its standard output and standard error, interleaved. There,
//! `…` stands for any text within a line, and a line of nothing but `…` for any number of lines.
//! `$ echo $?` shows the exit status of the command before it.
//!
//! Each page runs in a fresh folder with a copy of `examples/`, so its commands may write files.

#![cfg(all(unix, feature = "cli"))]

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

struct Example {
    line: usize,
    command: String,
    expected: Vec<String>,
}

fn examples(page: &str) -> Vec<Example> {
    let (mut examples, mut in_block) = (Vec::<Example>::new(), false);
    for (line, text) in (1..).zip(page.lines()) {
        if text.starts_with("```") {
            in_block = text == "```console";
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

/// How many examples `page` has, and a report on each that is wrong.
fn check(page: &Path) -> (usize, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    for inputs in ["examples", "tests/inputs"] {
        copy_folder(&Path::new(ROOT).join(inputs), &folder.path().join(inputs));
    }
    let binaries = Path::new(env!("CARGO_BIN_EXE_domset")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let examples = examples(&fs::read_to_string(page).unwrap());
    let (mut status, mut wrong) = (0, Vec::new());
    for Example { line, command, expected } in &examples {
        let mut shell = Command::new("sh");
        shell.args(["-c", &format!("exec 2>&1; (exit {status}); {command}")]);
        shell.current_dir(&folder).env("PATH", &path).stdin(Stdio::null());
        let output = shell.output().unwrap();
        status = output.status.code().unwrap_or(1);
        let printed = String::from_utf8_lossy(&output.stdout);
        if !lines_match(expected, &printed.lines().map(str::trim_end).collect::<Vec<_>>()) {
            wrong.push(format!("{}:{line}: this prints\n$ {command}\n{printed}", page.display()));
        }
    }
    (examples.len(), wrong)
}

#[test]
fn the_commands_in_the_docs_print_what_they_show() {
    let docs = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let mut pages: Vec<PathBuf> = docs.map(|entry| entry.unwrap().path()).collect();
    pages.retain(|page| page.extension().is_some_and(|extension| extension == "md"));
    pages.push(Path::new(ROOT).join("README.md"));
    let (counts, wrong): (Vec<_>, Vec<_>) = pages.iter().map(|page| check(page)).unzip();
    assert!(counts.iter().sum::<usize>() > 0, "the docs have no examples");
    assert!(wrong.concat().is_empty(), "\n{}", wrong.concat().join("\n"));
}

#[test]
fn gaps_match_only_what_they_stand_for() {
    assert!(lines_match(&["a…c", "…", "d"], &["abc", "x", "y", "d"]));
    assert!(!lines_match(&["a…c", "d"], &["abc", "x", "d"]));
    assert!(!lines_match(&["a…c"], &["abcd"]));
    assert!(!lines_match(&["a"], &["a", "b"]));
}
