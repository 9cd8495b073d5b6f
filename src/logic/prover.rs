//! Runs E or Z3 on one problem, as a child process without a shell.

use std::env;
use std::ffi::OsStr;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::{Duration, Instant};

use super::Syntax;
use crate::error::{Error, ErrorKind};
use crate::limits::{Budget, Unanswered};

/// How often the process and the budget are looked at.
const TICK: Duration = Duration::from_millis(2);
/// An answer is a few lines. A program that writes more is not read on.
const MOST_OUTPUT: u64 = 1 << 20;
const HOW_TO_INSTALL: &str = "install E or Z3, for example with `apt install eprover`, \
    `apt install z3`, `brew install eprover` or `conda install -c conda-forge z3`";

/// What a prover says of a problem.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reply {
    Unsatisfiable,
    Satisfiable,
    /// It gave up, or reached its own limit on memory.
    GaveUp,
    /// It might have answered with more time.
    OutOfTime,
}

pub(crate) struct Prover {
    path: PathBuf,
    pub syntax: Syntax,
}

impl Prover {
    /// The program that is `named`, or else those of `eprover` and `z3` that are on the PATH.
    pub(crate) fn find(named: Option<&Path>) -> Result<Vec<Self>, Error> {
        let names = named.map_or(vec![Path::new("eprover"), Path::new("z3")], |name| vec![name]);
        let found = Vec::from_iter(names.into_iter().filter_map(locate).map(|path| {
            let name = path.file_name().map(OsStr::to_string_lossy).unwrap_or_default();
            let syntax =
                if name.to_lowercase().contains("z3") { Syntax::SmtLib } else { Syntax::Tptp };
            Self { path, syntax }
        }));
        let missing = match named {
            _ if !found.is_empty() => return Ok(found),
            Some(name) => format!("the prover `{}` was not found", name.display()),
            None => "neither `eprover` nor `z3` is on the PATH".into(),
        };
        Err(Error::new(ErrorKind::Io, format!("{missing}; {HOW_TO_INSTALL}")))
    }

    pub(crate) fn name(&self) -> String {
        self.path.file_stem().unwrap_or_default().to_string_lossy().into()
    }

    /// Gives it `problem` for at most `time`. It has ended when this returns.
    pub(crate) fn run(
        &self,
        problem: String,
        time: Duration,
        budget: &Budget,
    ) -> Result<Reply, Unanswered> {
        budget.poll()?;
        // Its own limit on time ends it even if this process is killed.
        let (seconds, megabytes) =
            (time.as_secs() + 2, (budget.memory_limit() >> 20).clamp(100, 1 << 20));
        let arguments = match self.syntax {
            Syntax::Tptp => format!(
                "--auto --silent --tstp-format --cpu-limit={seconds} --memory-limit={megabytes}"
            ),
            Syntax::SmtLib => format!("-in -smt2 -T:{seconds} -memory:{megabytes}"),
        };
        let mut command = Command::new(&self.path);
        command
            .args(arguments.split(' '))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let failed = |error| self.error(&format!("could not be run: {error}"));
        let mut process = Process(command.spawn().map_err(failed)?);
        let Child { stdin, stdout, stderr, .. } = &mut process.0;
        let mut input = stdin.take().expect("it is piped");
        // A prover that stops reading shows that in its answer.
        thread::Builder::new()
            .spawn(move || _ = input.write_all(problem.as_bytes()))
            .map_err(failed)?;
        let pipes = [
            drain(Box::new(stdout.take().expect("it is piped"))).map_err(failed)?,
            drain(Box::new(stderr.take().expect("it is piped"))).map_err(failed)?,
        ];

        let (start, mut texts) = (Instant::now(), [None, None]);
        let (status, output, complaint) = loop {
            for (text, pipe) in texts.iter_mut().zip(&pipes) {
                *text = text.take().or_else(|| pipe.try_recv().ok());
            }
            if let (Some(status), [Some(output), Some(complaint)]) =
                (process.0.try_wait().map_err(failed)?, &texts)
            {
                break (status, output, complaint);
            }
            budget.poll()?;
            if start.elapsed() >= time {
                return Ok(Reply::OutOfTime);
            }
            thread::sleep(TICK);
        };
        if let Some(reply) = self.reply(status, output, complaint) {
            return Ok(reply);
        }
        // Ctrl-C reaches the prover too, and may do so first.
        thread::sleep(10 * TICK);
        budget.poll()?;
        let first = complaint.lines().chain(output.lines()).find(|line| !line.trim().is_empty());
        let said = first.map_or("nothing".into(), |line| {
            format!("{:?}", String::from_iter(line.chars().take(200)))
        });
        Err(self.error(&format!("gave no answer: it ended with {status}, and said {said}")).into())
    }

    /// `None` unless there is just one answer, and the way that the prover ended fits it.
    fn reply(&self, status: ExitStatus, output: &str, complaint: &str) -> Option<Reply> {
        let code = status.code()?;
        if let Syntax::SmtLib = self.syntax {
            return match (output.trim(), code) {
                ("unsat", 0) => Some(Reply::Unsatisfiable),
                ("sat", 0) => Some(Reply::Satisfiable),
                ("unknown", 0) => Some(Reply::GaveUp),
                ("timeout", _) => Some(Reply::OutOfTime),
                _ => [output, complaint]
                    .iter()
                    .any(|own| own.contains("out of memory"))
                    .then_some(Reply::GaveUp),
            };
        }
        let verdicts = output.lines().filter_map(|line| {
            line.trim_start_matches(['#', '%', ' '])
                .strip_prefix("SZS status ")?
                .split_whitespace()
                .next()
        });
        match (&Vec::from_iter(verdicts)[..], code) {
            (["Theorem" | "Unsatisfiable" | "ContradictoryAxioms"], 0) => {
                Some(Reply::Unsatisfiable)
            }
            (["CounterSatisfiable" | "Satisfiable"], 0 | 1) => Some(Reply::Satisfiable),
            (["GaveUp" | "Unknown" | "ResourceOut" | "MemoryOut"], _) => Some(Reply::GaveUp),
            (["Timeout"], _) => Some(Reply::OutOfTime),
            _ => None,
        }
    }

    fn error(&self, what: &str) -> Error {
        Error::new(ErrorKind::Io, format!("the prover `{}` {what}", self.path.display()))
    }
}

/// A child that is ended and waited for, on whichever way its caller leaves.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Reads a pipe on a thread of its own, so that a full pipe never blocks the prover.
fn drain(pipe: Box<dyn Read + Send>) -> std::io::Result<Receiver<String>> {
    let (sender, receiver) = mpsc::channel();
    let read = move || {
        let mut bytes = Vec::new();
        let _ = pipe.take(MOST_OUTPUT).read_to_end(&mut bytes);
        let _ = sender.send(String::from_utf8_lossy(&bytes).into_owned());
    };
    thread::Builder::new().spawn(read).map(|_| receiver)
}

/// A name without a folder is looked for on the PATH, and never in the current folder.
fn locate(name: &Path) -> Option<PathBuf> {
    if name.components().count() > 1 {
        return name.is_file().then(|| name.into());
    }
    let mut file = name.as_os_str().to_owned();
    if name.extension().is_none() {
        file.push(env::consts::EXE_SUFFIX);
    }
    let path = env::var_os("PATH")?;
    let folders = env::split_paths(&path).filter(|folder| !folder.as_os_str().is_empty());
    folders.map(|folder| folder.join(&file)).find(|path| path.is_file())
}
