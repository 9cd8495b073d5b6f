//! Pipes and signals.

use std::io::{BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};

use crate::cli::{free_variables, start};
use crate::support::workloads::pure_chain;

/// Starts the command on `input`, which ends there.
fn feed(args: &str, paths: &[&Path], input: &str) -> Child {
    let mut child = start(args, paths);
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    child
}

fn read_line(child: &mut Child) -> String {
    let mut line = String::new();
    BufReader::with_capacity(1, child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    line
}

fn send(signal: &str, child: &Child) {
    let kill = Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status();
    assert!(kill.unwrap().success());
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let mut child =
        feed("solve --threads 3 -", &[], &[pure_chain(30), pure_chain(30)].join("---\n"));
    assert!(read_line(&mut child).contains('('));
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
}

#[test]
fn a_problem_is_answered_before_the_input_ends() {
    let cases = [
        ("x : a\n---\n", "1\n"),
        ("[label(x a)]\n", "1\n"),
        (include_str!("../inputs/negation.mrs"), "6\n"),
    ];
    for (input, answer) in cases {
        let mut child = start("count -", &[]);
        child.stdin.as_mut().unwrap().write_all(input.as_bytes()).unwrap();
        assert_eq!(read_line(&mut child), answer);
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn ctrl_c_keeps_what_was_printed() {
    for engine in ["sets", "literal", "saturation"] {
        let input = format!("x : a\n---\n{}", free_variables(30));
        let mut child = feed(&format!("count --explicit --engine {engine} -"), &[], &input);
        assert_eq!(read_line(&mut child), "1\n");
        send("INT", &child);
        assert_eq!(child.wait().unwrap().code(), Some(130));
    }
}

#[test]
fn ctrl_c_leaves_a_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out");
    std::fs::write(&path, "good").unwrap();
    // The error shows that the run has begun. Then it is blocked on its input.
    let mut child = start("count - -o", &[&path]);
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(b"x <*\n---\n").unwrap();
    child.stderr.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    send("INT", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "good");
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 1);
}

/// Waits until the run has begun to write a file in `folder`, which was empty.
fn await_draft(child: &mut Child, folder: &Path) {
    while std::fs::read_dir(folder).unwrap().count() == 0 {
        assert_eq!(child.try_wait().unwrap(), None);
        std::thread::sleep(std::time::Duration::from_millis(5));
    }
}

#[test]
fn a_fatal_signal_ends_the_run_and_leaves_no_file() {
    // The tests themselves may run under `nohup`, and then so does the command.
    let hang_up = Command::new("sh").args(["-c", "kill -HUP $$"]).status().unwrap().signal();
    let signals = [("TERM", 15)].into_iter().chain(hang_up.map(|number| ("HUP", number)));
    for (signal, number) in signals {
        for args in ["count -", "draw --to svg -", "utool solve -I chain -O term-oz 40"] {
            let folder = tempfile::tempdir().unwrap();
            let mut child = start(&format!("{args} -o"), &[&folder.path().join("out")]);
            let _open = child.stdin.take();
            await_draft(&mut child, folder.path());
            send(signal, &child);
            assert_eq!(child.wait().unwrap().signal(), Some(number), "{args}");
            assert_eq!(std::fs::read_dir(&folder).unwrap().count(), 0, "{args}");
        }
    }
}

#[test]
fn under_nohup_a_run_outlives_its_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let mut command = Command::new("nohup");
    command.args([env!("CARGO_BIN_EXE_domset"), "count", "-", "-o", "out"]).current_dir(&folder);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    await_draft(&mut child, folder.path());
    send("HUP", &child);
    std::thread::sleep(std::time::Duration::from_millis(100));
    child.stdin.take().unwrap().write_all(b"x : a").unwrap();
    assert!(child.wait().unwrap().success());
    assert_eq!(std::fs::read_to_string(folder.path().join("out")).unwrap(), "1\n");
}

#[cfg(target_os = "linux")]
#[test]
fn memory_stays_bounded_while_nobody_reads() {
    let mut child = feed("solve --json --threads 4 -", &[], &vec![pure_chain(30); 6].join("---\n"));
    read_line(&mut child);
    let status = format!("/proc/{}/status", child.id());
    let peak_kilobytes = || -> u64 {
        let status = std::fs::read_to_string(&status).unwrap();
        status.split_once("VmHWM:").unwrap().1.split_whitespace().next().unwrap().parse().unwrap()
    };
    let mut peaks = vec![peak_kilobytes()];
    while peaks.len() < 5
        || peaks[peaks.len() - 5] < peaks[peaks.len() - 1] && peaks[peaks.len() - 1] < 60_000
    {
        std::thread::sleep(std::time::Duration::from_millis(100));
        peaks.push(peak_kilobytes());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(peaks.iter().all(|&peak| peak < 60_000), "{peaks:?}");
}
