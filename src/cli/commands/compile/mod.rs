//! `compile`: one metagrammar into one file, which is of no use in part.

mod plan;
mod run;

use std::path::Path;

use self::plan::Plan;
pub(in crate::cli) use self::plan::as_xmg;
use self::run::{Run, Stream};
use super::misuse;
use crate::cli::args::{Compile, Options};
use crate::cli::interrupt;
use crate::cli::output::{Delivery, Destination, Extent, Progress, belongs_to, complain};
use crate::cli::report::{Plain, stop_with_flag, with_flags};
use crate::cli::status::Exit;
use crate::error::{Error, ErrorKind};
use crate::metagrammar::{
    Compiler, Diagnostics, Halt, Loader, Metagrammar, Resource, Severity, Typing,
};
use crate::{Cancel, Solver};

/// Returns the exit status.
pub(super) fn run(options: &Options, arguments: &Compile) -> Result<u8, Error> {
    let plan = Plan::new(options, arguments)?;
    interrupt::listen();
    let out = Destination::open(plan.output.as_deref())?;
    let mut run = Run { options, arguments, out, progress: Progress::new() };
    let mut more = None;
    let exit = match run.load(&plan) {
        Ok((grammar, others)) => {
            let files = || [&grammar].into_iter().chain(&others).flat_map(Metagrammar::files);
            let mut outputs = plan.output.iter().chain(&plan.more);
            if let Some(path) = outputs.find(|path| files().any(|file| belongs_to(path, file))) {
                return misuse(&format!("{} is a part of the metagrammar", path.display()));
            }
            let has_frames = grammar.resource() == Resource::Frames;
            if arguments.more && !has_frames {
                complain("domset: warning: --more has no effect without frames\n");
            }
            more = plan
                .more
                .as_deref()
                .filter(|_| has_frames)
                .map(|path| Destination::open(Some(path)))
                .transpose()?;
            let done = compiler(options, arguments, &grammar).and_then(|compiler| {
                run.check(&compiler, &others)?;
                more.iter_mut().try_for_each(|more| compiler.write_hierarchy(&mut Stream(more)))?;
                run.compile(&compiler, &plan)
            });
            run.progress.clear();
            done.map_or_else(|halt| run.halted(&halt), |()| Exit::Yes)
        }
        Err(exit) => exit,
    };
    let extent = if exit == Exit::Yes { Extent::Whole } else { Extent::Void };
    for destination in [run.out].into_iter().chain(more) {
        if destination.finish(extent, &[])? == Delivery::ReaderHasLeft {
            return Ok(Exit::Yes.code());
        }
    }
    Ok(exit.code())
}

fn compiler(
    options: &Options,
    arguments: &Compile,
    grammar: &Metagrammar,
) -> Result<Compiler, Halt> {
    let solver = Solver::new().threads(options.threads());
    let solver = options.engine.last().into_iter().fold(solver, |solver, last| last.on(solver));
    let solver = options.limits.solver(solver).cancel(Cancel::when(interrupt::has_come));
    let solver = options.limits.timeout.into_iter().fold(solver, Solver::timeout);
    let solver = options.limit.into_iter().fold(solver, Solver::limit);
    let compiler = Compiler::new(grammar).solver(solver).unique(arguments.unique);
    let compiler = arguments.max_entries.into_iter().fold(compiler, Compiler::max_entries);
    let compiler = arguments.max_derivations.into_iter().fold(compiler, Compiler::max_derivations);
    if arguments.families.is_empty() {
        Ok(compiler)
    } else {
        compiler.families(&arguments.families)
    }
}

impl Run<'_> {
    /// The metagrammar and those of `--against`.
    fn load(&mut self, plan: &Plan<'_>) -> Result<(Metagrammar, Vec<Metagrammar>), Exit> {
        let typing = match (self.arguments.strict, self.arguments.notype) {
            (true, _) => Typing::Strict,
            (_, true) => Typing::Off,
            _ => Typing::Warn,
        };
        let plain = Loader::new().limits(self.options.limits.on_input()).typing(Typing::Off);
        let loader = plan.resource.into_iter().fold(plain.clone().typing(typing), Loader::resource);
        let grammar = match plan.input == Path::new("-") {
            true => loader.read(std::io::stdin(), "<stdin>"),
            false => loader.open(plan.input),
        };
        let grammar = grammar.map_err(|errors| self.refused(&errors))?;
        grammar.warnings().iter().for_each(|warning| self.tell(warning));
        let others: Result<_, _> =
            self.arguments.against.iter().map(|path| plain.open(path)).collect();
        Ok((grammar, others.map_err(|errors| self.refused(&errors))?))
    }

    fn refused(&mut self, diagnostics: &Diagnostics) -> Exit {
        diagnostics.iter().for_each(|diagnostic| self.tell(diagnostic));
        let mut errors = diagnostics.iter().filter(|own| own.severity() == Severity::Error);
        if errors.all(|own| own.as_error().kind() == ErrorKind::Limit) {
            Exit::Limit
        } else {
            Exit::Error
        }
    }

    fn check(&mut self, compiler: &Compiler, others: &[Metagrammar]) -> Result<(), Halt> {
        if compiler.family_names().len() == 0 && self.arguments.explain.is_empty() {
            return Err(Halt::NoClass(
                "the metagrammar has no `value` line; add one, or name a class with --family"
                    .into(),
            ));
        } else if !others.is_empty() {
            compiler.check_against(others)?.iter().for_each(|warning| self.tell(warning));
        }
        Ok(())
    }

    /// Says why the grammar is not whole, with the flag that would let it go on.
    fn halted(&mut self, halt: &Halt) -> Exit {
        let within = |family: &str, what: String| format!("in the family `{family}`: {what}");
        let (exit, message) = match halt {
            _ if interrupt::has_come() => return Exit::Interrupted,
            // The destination reports that itself.
            Halt::Io(error) if error.kind() == std::io::ErrorKind::Other => return Exit::Error,
            Halt::Stopped { family, stop } => (Exit::Limit, within(family, stop_with_flag(*stop))),
            Halt::Hierarchy(stop) => {
                (Exit::Limit, format!("in the hierarchy of types: {}", stop_with_flag(*stop)))
            }
            Halt::Entries { .. } | Halt::Types { .. } => {
                (Exit::Limit, format!("{halt}; raise the limit with --max-entries"))
            }
            Halt::Derivations { .. } => {
                (Exit::Limit, format!("{halt}; raise the limit with --max-derivations"))
            }
            Halt::Refused { family, error } => {
                let exit = if error.kind() == ErrorKind::Limit { Exit::Limit } else { Exit::Error };
                (exit, within(family, with_flags(error)))
            }
            _ => (Exit::Error, halt.to_string()),
        };
        complain(&format!("domset: error: {}\n", Plain(&message)));
        if self.options.json {
            self.line("error", &serde_json::json!({ "message": message }));
        }
        exit
    }
}
