//! `rules`, and what the command says of a file of rules.

use super::{Run, finish, run, start};

/// Runs the command with a file that holds `text` as its last argument.
fn with_file(args: &str, text: &str) -> Run {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    finish(start(args, &[file.path()]), "")
}

#[test]
fn a_name_changes_places_with_a_negation_where_the_rules_say_so() {
    let counts = |rules: &str| {
        let run = run(&format!("count --json --rules {rules} tests/inputs/meaning/kim.mrs"), "");
        assert!(run.status == 0 && !run.err.contains("warning"), "{}", run.err);
        run.column("result", "count")
    };
    assert_eq!(counts("default"), ["2", "1"]);
    assert_eq!(counts("erg"), ["1", "1"]);
    assert_eq!(counts("tests/inputs/meaning/name-neg.rules"), ["1", "1"]);
}

#[test]
fn few_keeps_its_surface_reading() {
    assert_eq!(run("count --weakest tests/inputs/meaning/few.mrs", "").out, "2\n");
}

#[test]
fn a_printed_set_serves_as_a_file() {
    let printed = run("rules erg", "").out;
    let count = with_file("count --json tests/inputs/meaning/kim.mrs --rules", &printed);
    assert_eq!(count.column("result", "count"), ["1", "1"]);
    let unknown = run("rules gerg", "");
    assert!(unknown.status == 2 && unknown.err.contains("default, erg"), "{}", unknown.err);
}

#[test]
fn rules_without_effect_get_a_warning_with_their_line() {
    for (text, warning) in [
        ("# nothing yet\n", "line 1: there is no rule"),
        ("odd = _odd_q\nodd[*] ~ odd[*]\n", "line "),
        ("some = _a_q;\n", "line 1: "),
    ] {
        let count = with_file("count examples/heron.mrs --rules", text);
        assert_eq!((count.status, &*count.out), (0, "6\n"));
        assert!(count.err.contains("warning") && count.err.contains(warning), "{}", count.err);
    }
}

#[test]
fn a_file_past_the_limit_on_lines_exits_with_3() {
    let long = format!("# {}\n", "x".repeat(5000));
    for flags in ["count - --rules", "solve - --best 1 --prefer", "count - --choices"] {
        let refused = with_file(&format!("--max-line 2K {flags}"), &long);
        assert_eq!(refused.status, 3, "{}", refused.err);
    }
    let refused = with_file("utool solve --max-line 2K -I chain -O term-oz 2 -f", &long);
    assert!(refused.status != 1 && refused.err.contains("--max-line"), "{}", refused.err);
}

#[test]
fn a_file_in_another_encoding_gets_its_warning() {
    for (flags, line) in
        [("count --rules", "include default"), ("solve --best 1 --prefer", "1 : neg <+ _a_q")]
    {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, [b"# caf\xe9\n", line.as_bytes()].concat()).unwrap();
        let (command, flag) = flags.split_once(' ').unwrap();
        let run =
            finish(start(&format!("{command} examples/critic.mrs {flag}"), &[file.path()]), "");
        assert!(
            run.status == 0 && run.err.contains("line 1 has bytes that are not UTF-8"),
            "{}",
            run.err
        );
    }
}
