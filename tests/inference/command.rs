//! `domset infer`, with shell scripts in the place of provers.

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Output};
use std::time::Duration;

use serde_json::Value;
use tempfile::TempDir;

const WADERS: &str = "examples/waders.mrs";

/// A folder that is the whole PATH.
struct Provers(TempDir);

impl Provers {
    fn new(scripts: &[(&str, &str)]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        for (name, script) in scripts {
            let (draft, path) = (folder.path().join("draft"), folder.path().join(name));
            fs::write(&draft, format!("#!/bin/sh\nPATH=/usr/bin:/bin\n{script}\n")).unwrap();
            // A file that this process has had open may still be so in a child of another test,
            // and then cannot be run.
            assert!(Command::new("cp").args([&draft, &path]).status().unwrap().success());
            fs::set_permissions(path, fs::Permissions::from_mode(0o755)).unwrap();
        }
        Self(folder)
    }

    fn command(&self, args: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_domset"));
        command.arg("infer").args(args.split_whitespace()).env("PATH", self.0.path());
        command
    }

    /// The exit status and the one result.
    fn infer(&self, args: &str) -> (i32, Value) {
        let Output { status, stdout, .. } = self.command(args).arg("--json").output().unwrap();
        (status.code().unwrap(), serde_json::from_slice(&stdout).unwrap())
    }

    /// The process that `SLEEPER` has become, once it has started.
    fn sleeper(&self) -> Option<String> {
        let id = fs::read_to_string(self.0.path().join("eprover.id")).ok()?;
        id.strip_suffix('\n').map(String::from)
    }
}

const SLEEPER: &str = "echo $$ > \"$0.id\"; exec sleep 60";

fn signal(name: &str, process: &str) -> bool {
    let kill = Command::new("sh").args(["-c", "kill -s \"$0\" \"$1\"", name, process]).output();
    kill.unwrap().status.success()
}

#[test]
fn the_two_answers_give_the_status() {
    for (denied, affirmed, status, exit) in [
        ("unsat", "sat", "entailed", 0),
        ("unsat", "unknown", "entailed", 0),
        ("sat", "unsat", "contradicted", 1),
        ("unsat", "unsat", "inconsistent", 1),
        ("sat", "sat", "not-entailed", 1),
        ("sat", "unknown", "unknown", 3),
        ("unknown", "sat", "unknown", 3),
    ] {
        let script =
            format!("if grep -q '; conclusion'; then echo {denied}; else echo {affirmed}; fi");
        let (code, result) = Provers::new(&[("z3", &script)]).infer(WADERS);
        assert_eq!((code, result["status"].as_str()), (exit, Some(status)), "{result}");
        assert_eq!(result["complete"], exit != 3);
    }
}

#[test]
fn one_prover_takes_over_where_the_other_gives_up() {
    let provers =
        Provers::new(&[("eprover", "echo '# SZS status GaveUp'; exit 9"), ("z3", "echo sat")]);
    let (_, result) = provers.infer(WADERS);
    assert_eq!((&result["status"], &result["prover"]), (&"not-entailed".into(), &"z3".into()));
    assert_eq!(provers.infer(&format!("--prover eprover {WADERS}")).0, 3);
}

#[test]
fn a_crash_or_odd_output_is_an_error() {
    for (name, script) in [
        ("eprover", "exit 0"),
        ("eprover", "echo 'Theorem'"),
        ("eprover", "echo '# SZS status Theorem'; exit 3"),
        ("eprover", "echo '# SZS status Theorem'; kill -s KILL $$"),
        ("eprover", "echo '# SZS status Theorem'; echo '# SZS status CounterSatisfiable'"),
        ("eprover", "exec yes"),
        ("z3", "echo '(error \"line 1\")'; echo unsat"),
        ("z3", "echo unsat; exit 1"),
        ("z3", "printf '\\377'"),
    ] {
        let (code, result) = Provers::new(&[(name, script)]).infer(WADERS);
        assert_eq!((code, result["status"].as_str()), (2, Some("error")), "{script}");
        assert!(
            result["error"]["message"].as_str().unwrap().contains("gave no answer"),
            "{result}"
        );
    }
}

#[test]
fn without_a_prover_the_error_says_how_to_install_one() {
    for args in ["", "--prover z3", "--prover ./nowhere/eprover"] {
        let (code, result) = Provers::new(&[]).infer(&format!("{args} {WADERS}"));
        assert!(code == 2 && result["error"]["message"].as_str().unwrap().contains("apt install"));
    }
}

#[test]
fn the_timeout_ends_the_prover() {
    let provers = Provers::new(&[("eprover", SLEEPER)]);
    let (code, result) = provers.infer(&format!("--timeout 0.5 {WADERS}"));
    assert_eq!((code, result["status"].as_str()), (3, Some("unknown")));
    assert!(result["stopped"].as_str().unwrap().contains("--timeout"), "{result}");
    assert!(provers.sleeper().is_none_or(|own| !signal("0", &own)));
}

#[test]
fn ctrl_c_ends_the_prover() {
    let provers = Provers::new(&[("eprover", SLEEPER)]);
    let mut command = provers.command(WADERS);
    let child = command
        .stdout(std::process::Stdio::piped())
        .stderr(std::process::Stdio::piped())
        .spawn()
        .unwrap();
    let wait = |_| {
        std::thread::sleep(Duration::from_millis(5));
        provers.sleeper()
    };
    let sleeper = (0..6000).find_map(wait).expect("the prover starts");
    assert!(signal("INT", &child.id().to_string()));
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(130));
    assert!(!signal("0", &sleeper));
}

#[test]
fn ids_give_the_order_and_printing_needs_no_prover() {
    let provers = Provers::new(&[]);
    let printed = |args: &str| {
        let output = provers.command(&format!("{args} {WADERS}")).output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let text = printed("--to tptp --id 2 --id 1");
    let (premise, conclusion) = text.split_once("fof(conclusion, conjecture").unwrap();
    assert!(
        premise.contains("_bird_n_1")
            && !premise.contains("_wade_v_1")
            && !conclusion.contains("_bird_n_1")
    );
    assert!(printed("--to smt-lib").ends_with("\n(check-sat)\n"));
    assert!(
        printed("--to tptp --rules default").contains("_be_v_id") && !text.contains("_be_v_id")
    );
}

#[test]
fn no_verdict_rests_on_a_part_of_the_input() {
    let provers = Provers::new(&[("z3", "echo unsat")]);
    for (args, expected) in [
        ("--id 1 --id 9", "no problem has the id `9`"),
        ("examples/yogi.dom", "takes MRSs"),
        ("examples/missing.mrs", "missing.mrs"),
        ("tests/inputs/qeq-cycle.mrs", "premise 1 has no reading"),
    ] {
        let (code, result) = provers.infer(&format!("{args} {WADERS}"));
        assert!(code == 2 && result["error"].to_string().contains(expected), "{result}");
    }
}
