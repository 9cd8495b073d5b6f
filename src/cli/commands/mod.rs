//! What each command asks of the library, and how it shows the answer.

mod compare;
mod convert;
mod count;
mod features;
mod solve;

use clap::CommandFactory;

use super::args::{Cli, Command};
use super::batch::Batch;
use crate::error::Error;
use crate::format::Content;

/// Returns the exit status. An error is one that concerns the whole run.
pub(super) fn run(cli: &Cli) -> Result<u8, Error> {
    // These write one document, problem after problem.
    let is_serial = matches!(cli.command, Command::Convert { .. });
    let batch = Batch::new(&cli.options, if is_serial { 1 } else { cli.options.threads() })?;
    match &cli.command {
        Command::Solve(arguments) => solve::run(&batch, arguments),
        Command::Count(files) => batch.answer(&files.paths, count::answer),
        Command::Convert { files, to } => convert::run(&batch, &files.paths, *to)?,
        Command::Compare(files) => batch.answer(&files.paths, compare::answer),
        Command::Features(files) => features::run(&batch, &files.paths),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "domset", &mut script);
            batch.write(&script);
        }
    }
    batch.finish()
}

/// The error of a `command` that cannot take this kind of problem.
fn refuse(command: &str, content: &Content) -> Error {
    let advice = match content {
        Content::Problem(_) => "use `domset solve`, or --from ft",
        Content::Mrs(_) => "`domset convert --to dom` makes a tree description of a net",
        Content::Features(_) => "use `domset features`",
    };
    Error::unsupported(format!("`{command}` does not take {}; {advice}", content.kind()))
}
