//! What each command asks of the library, and how it shows the answer.

mod check;
mod classify;
mod close;
mod compare;
mod compile;
mod convert;
mod count;
mod draw;
mod entails;
mod features;
mod find;
mod infer;
mod rules;
mod scope;
mod solve;

pub(super) use self::compile::as_xmg;
use super::args::{Cli, Command, Options, Solve};
use super::batch::Batch;
use super::csv::Row;
use super::output::Destination;
use super::ranking::Ranking;
use crate::classify::Class;
use crate::error::{Error, Unsupported};

/// Returns the exit status. An error is one that concerns the whole run.
pub(super) fn run(cli: &Cli) -> Result<u8, Error> {
    let options = &cli.options;
    match &cli.command {
        Command::Draw(arguments) => return draw::run(options, arguments),
        Command::Compile(arguments) => return compile::run(options, arguments),
        _ => {}
    }
    let table = table(&cli.command, options).filter(|_| options.csv);
    if table.is_some() && options.json {
        return misuse("choose one of --csv and --json");
    }
    let destination = Destination::open(options.output.as_deref())?;
    let mut batch = Batch::new(options, destination, options.threads())?;
    batch.ranking = match &cli.command {
        Command::Solve(arguments) => Ranking::of(&arguments.pick, options.limits.on_input())?,
        Command::Infer(arguments) => Ranking::of(&arguments.pick(), options.limits.on_input())?,
        _ => None,
    };
    table.iter().for_each(|row| batch.write(row.header().as_bytes()));
    batch.table = table;
    match &cli.command {
        Command::Solve(arguments) => solve::run(&batch, arguments),
        Command::Count { files, pairs } => {
            batch.answer(&files.paths, |inquiry, report| count::answer(inquiry, *pairs, report))
        }
        Command::Find { pattern, files } => find::run(&batch, pattern, &files.paths)?,
        Command::Check(files) => batch.answer(&files.paths, check::answer),
        Command::Close { files, approximate } => batch
            .answer(&files.paths, |inquiry, report| close::answer(inquiry, *approximate, report)),
        Command::Entails { premises, conclusions } => entails::run(&batch, premises, conclusions)?,
        Command::Infer(arguments) => infer::run(&batch, arguments),
        Command::Classify(files) => batch.answer(&files.paths, classify::answer),
        Command::Draw(_) | Command::Compile(_) => unreachable!("it has returned"),
        Command::Convert { files, to } => convert::run(&batch, &files.paths, *to)?,
        Command::Compare(files) => batch.answer(&files.paths, compare::answer),
        Command::Features(files) => batch.answer(&files.paths, features::answer),
        Command::Rules { name } => batch.write(rules::text(name)?.as_bytes()),
        Command::Utool => return misuse("`utool` must be the first argument"),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::described(), "domset", &mut script);
            batch.write(&script);
        }
    }
    // The output of the other commands is for programs, too.
    batch.summarise(matches!(
        cli.command,
        Command::Check(_) | Command::Solve(Solve { to: None, .. })
    ));
    batch.finish(None)
}

/// The error of arguments that do not go together.
fn misuse<T>(message: &str) -> Result<T, Error> {
    Err(Error::cannot(Unsupported::Argument, message))
}

/// An empty row of the table that `command` writes under `--csv`, if it writes one.
fn table(command: &Command, options: &Options) -> Option<Row> {
    use Class::{Compact, HypernormallyConnected, LeafLabelled, Net, Normal, WeaklyNormal};
    let classes = [Normal, WeaklyNormal, Compact, HypernormallyConnected, LeafLabelled, Net];
    let own = match command {
        Command::Count { pairs: false, .. } => vec!["count"],
        Command::Count { .. } => [&["count"], &count::PAIR_COLUMNS[..]].concat(),
        Command::Solve(Solve { pick, .. }) if pick.best.is_some() => solve::columns(pick.explain),
        Command::Find { .. } => find::COLUMNS.into(),
        Command::Check(_) => return Some(Row::new(&[], false)),
        Command::Classify(_) => return Some(Row::new(&classes.map(Class::name), false)),
        _ => return None,
    };
    Some(Row::new(&own, options.filters()))
}
