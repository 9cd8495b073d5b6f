//! The command, run as a process.

#![cfg(feature = "cli")]

mod batches;
mod choices;
mod compile;
mod conditions;
mod files;
mod find;
mod habits;
mod known_answers;
mod limits;
mod logic;
mod long_lists;
mod losses;
mod measured;
mod mrs;
#[cfg(unix)]
mod process;
mod ranking;
mod reasoning;
mod rules;
mod solving;
mod syntax;
mod tables;
mod utool;

use std::io::Write;
use std::process::{Child, Command, Stdio};

use serde_json::Value;

const YOGI: &str = include_str!("../../examples/yogi.dom");

struct Run {
    status: i32,
    out: String,
    err: String,
}

/// Starts the command with `args`, which are separated by spaces, and then `paths`.
fn start(args: &str, paths: &[&std::path::Path]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_domset"));
    command.args(args.split_whitespace()).args(paths);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &str) -> Run {
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may end without reading its input.
        scope.spawn(move || _ = stdin.write_all(input.as_bytes()));
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().expect("no signal ends it"), out, err }
}

fn run(args: &str, input: &str) -> Run {
    finish(start(args, &[]), input)
}

impl Run {
    /// The JSON lines of one type.
    fn lines(&self, kind: &str) -> Vec<Value> {
        let lines = self.out.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
        lines.filter(|line| line["type"] == kind).collect()
    }

    /// The only `result`.
    #[track_caller]
    fn result(&self) -> Value {
        let [result] = self.lines("result").try_into().expect(&self.err);
        result
    }

    /// One text from each line of a type; `-` where there is none.
    fn column(&self, kind: &str, key: &str) -> Vec<String> {
        self.lines(kind).iter().map(|line| line[key].as_str().unwrap_or("-").into()).collect()
    }
}

/// `count` variables of which nothing is known: their explicit forms are quick and very many.
fn free_variables(count: usize) -> String {
    (0..count).map(|i| format!("x{i} = x{i}\n")).collect()
}
