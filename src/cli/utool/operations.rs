//! `solve`, `solvable`, `classify` and `convert`. Scripts read the statistics, so those lines are
//! worded as Utool's are.

use std::fmt::Display;
use std::time::Instant;

use super::args::Flags;
use crate::cli::interrupt;
use crate::cli::output::{Destination, Extent, complain};
use crate::cli::status::Exit;
use crate::utool::{Code, Failure, Job, Operation, OutputCodec, Usr};
use crate::{Cancel, Error, Outcome, Solver};

/// Returns the exit status.
pub(super) fn run(operation: Operation, flags: &Flags) -> Result<u8, Failure> {
    let input_codec = flags.input_codec(operation)?;
    let usr = flags.usr(input_codec)?;
    let has_output = operation.has_output() && !flags.no_output;
    let codec = has_output.then(|| flags.output_codec(input_codec)).transpose()?;
    let rules = flags.rules()?;

    interrupt::listen();
    let (solver, cancel) = (flags.limits.solver(Solver::new()), Cancel::when(interrupt::has_come));
    let all = Job::new(&usr, solver, flags.limits.timeout, cancel);
    let kept = all.clone().filtered(rules);
    let run = Run { flags, usr: &usr, all, kept };
    let status = run.tell_normality().and_then(|()| match operation {
        Operation::Solve => run.solve(codec),
        Operation::Solvable => run.solvable().map(u8::from),
        Operation::Classify => run.classify(),
        Operation::Convert => codec.map_or(Ok(()), |codec| run.convert(codec)).map(|()| 0),
    });
    if interrupt::has_come() { Ok(Exit::Interrupted.code()) } else { status }
}

struct Run<'a> {
    flags: &'a Flags,
    usr: &'a Usr,
    /// The job without the filter, and with it.
    all: Job<'a>,
    kept: Job<'a>,
}

impl Run<'_> {
    fn tell(&self, line: impl Display) {
        if self.flags.display_statistics {
            complain(&format!("{line}\n"));
        }
    }

    fn tell_normality(&self) -> Result<(), Failure> {
        if self.flags.display_statistics {
            let classes = self.all.classify()?;
            self.tell(match (classes.normal, classes.weakly_normal) {
                (true, _) => "The input graph is normal.",
                (_, true) => "The input graph is not normal, but it is weakly normal.",
                _ => "The input graph is not normal (not even weakly normal).",
            });
        }
        Ok(())
    }

    fn solvable(&self) -> Result<bool, Failure> {
        let is_solvable = self.all.is_solvable()?;
        if self.flags.nochart {
            let verdict = if is_solvable { "solvable" } else { "unsolvable" };
            self.tell(format!(
                "Checking graph for solvability (without chart) ... it is {verdict}."
            ));
        } else if !is_solvable {
            self.tell("\nSolving graph ... it is unsolvable!");
        } else if self.flags.display_statistics {
            self.tell("\nSolving graph ... it is solvable.");
            let start = Instant::now();
            let count = self.all.count()?.count;
            self.tell(format!("Time to build chart: {} ms", start.elapsed().as_millis()));
            self.tell(format!("Number of solved forms: {count}"));
            if self.flags.filter.is_some() {
                self.tell(format!("Kept by the filter: {}", self.kept.count()?.count));
            }
            self.tell("");
        }
        Ok(is_solvable)
    }

    fn solve(&self, codec: Option<&OutputCodec>) -> Result<u8, Failure> {
        codec.map(OutputCodec::list).transpose()?;
        let (job, start) = (self.kept.clone().limited(self.flags.limit), Instant::now());
        let is_solvable = self.solvable()?;
        let outcome = match codec {
            Some(codec) if is_solvable || self.usr.is_trivially_unsolvable() => {
                self.write(codec, |output| list(&job, codec, output))?
            }
            Some(_) => self.open()?.finish(Extent::Whole, &[]).map(|_| None).map_err(io_failure)?,
            None => Some(job.visit()?),
        };
        if let Some(outcome) = outcome.filter(|_| is_solvable) {
            self.tell(format!("Found {} solved forms.", outcome.count));
            self.tell(format!("Total runtime: {} ms", start.elapsed().as_millis()));
        }
        Ok(is_solvable.into())
    }

    fn classify(&self) -> Result<u8, Failure> {
        let classes = self.all.classify()?;
        let not = |is: bool| if is { "" } else { "not " };
        self.tell(format!("The input graph is {}compact.", not(classes.compact)));
        let connected = not(classes.hypernormally_connected);
        self.tell(format!("The graph is {connected}hypernormally connected."));
        self.tell(format!("The graph is {}leaf-labelled.", not(classes.leaf_labelled)));
        Ok(classes.code())
    }

    fn convert(&self, codec: &OutputCodec) -> Result<(), Failure> {
        let text = self.all.convert(codec)?;
        let write = |output: &mut Destination| {
            output.write(text.as_bytes());
            Ok(())
        };
        self.write(codec, write).map(drop)
    }

    fn open(&self) -> Result<Destination, Failure> {
        Destination::open(self.flags.output.as_deref()).map_err(io_failure)
    }

    /// Writes a file with what `content` writes in it. Gives `None` if its reader left early.
    fn write<T>(
        &self,
        codec: &OutputCodec,
        content: impl FnOnce(&mut Destination) -> Result<T, Failure>,
    ) -> Result<Option<T>, Failure> {
        let (mut output, [header, footer]) = (self.open()?, codec.frame);
        output.write(header.as_bytes());
        let result = match content(&mut output) {
            Err(failure) if !output.has_failed() => return Err(failure),
            result => result.ok(),
        };
        output.write(footer.as_bytes());
        output.finish(Extent::Whole, &[]).map(|_| result).map_err(io_failure)
    }
}

/// Writes the list of the solved forms.
fn list(job: &Job<'_>, codec: &OutputCodec, output: &mut Destination) -> Result<Outcome, Failure> {
    let ([start, between, end], mut before) = (codec.list()?, "");
    output.write(start.as_bytes());
    let outcome = job.solve(codec, &mut |form| {
        output.write(std::mem::replace(&mut before, between).as_bytes());
        output.write(form.as_bytes());
        let closed = || Failure::new(Code::Io, "the output is closed");
        if output.has_failed() { Err(closed()) } else { Ok(()) }
    })?;
    output.write(end.as_bytes());
    Ok(outcome)
}

fn io_failure(error: Error) -> Failure {
    Failure::of(&error, Code::Io)
}
