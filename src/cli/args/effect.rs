//! Which flags have an effect on which command.
//!
//! The shared flags may stand anywhere on the command line, so every command accepts them all. This
//! and [`effect`] say where each applies: a command's help shows only those, and the others get a warning.

use clap::parser::ValueSource;
use clap::{Arg, ArgMatches, Command};

use crate::ask::{Searcher, effect};

/// The name in [`effect`] of what `flag` sets.
fn option(flag: &str) -> String {
    match flag {
        "no-rules-o" => "optional_rules".into(),
        "rules" => "reduce".into(),
        _ => flag.trim_start_matches("no-").replace('-', "_"),
    }
}

/// Whether the shared flag with this name has an effect on `command`.
fn applies(flag: &str, command: &str) -> bool {
    match flag {
        "output" => true,
        _ if ["completions", "rules", "utool"].contains(&command) => false,
        "engine" | "limit" => command == "compile" || effect::applies(flag, command),
        "threads" | "json" | "quiet" | "timeout" if command == "compile" => true,
        "max-locals" | "max-literals" if command == "compile" => false,
        _ if command == "compile" => flag.starts_with("max-"),
        "rules" if command == "entails" => true,
        "csv" => ["solve", "count", "find", "check", "classify"].contains(&command),
        "quiet" => !["convert", "draw"].contains(&command),
        "rules" if command == "infer" => true,
        "threads" => !["draw", "infer"].contains(&command),
        _ => effect::applies(&option(flag), command),
    }
}

/// The shared flags of `program` that have no effect on `command`, with their names.
fn idle<'a>(program: &'a Command, command: &str) -> impl Iterator<Item = (&'a Arg, &'a str)> {
    let shared = program.get_arguments().filter(|flag| flag.is_global_set());
    let named = shared.filter_map(|flag| Some((flag, flag.get_long()?)));
    named.filter(move |(_, name)| !applies(name, command))
}

/// The commands for which a shared flag means something else, each with the flag and its help there.
const OWN_MEANINGS: [(&str, &str, &str); 5] = [
    ("compile", "limit", "Stop after this many entries of each family"),
    ("compile", "quiet", "Write a line for each family in place of the grammar"),
    ("compile", "timeout", "The time for reading, and again for compiling; fractions are allowed"),
    ("infer", "rules", "What words mean: a file of rules, or a built-in set [default: erg]"),
    ("infer", "timeout", "The time for the whole; fractions are allowed [default: 30]"),
];

/// `program` with a help for each command that shows only the flags that apply to it, and as they do.
pub(super) fn with_own_help(program: Command) -> Command {
    // A command's own copy of a shared flag takes the place of the shared one.
    program.clone().mut_subcommands(|command| {
        let hidden = idle(&program, command.get_name()).map(|(flag, _)| flag.clone().hide(true));
        let own = OWN_MEANINGS.iter().filter(|own| own.0 == command.get_name());
        let reworded = own.filter_map(|&(_, name, help)| {
            Some(
                program
                    .get_arguments()
                    .find(|flag| flag.get_long() == Some(name))?
                    .clone()
                    .help(help),
            )
        });
        let copies: Vec<_> = hidden.chain(reworded).collect();
        command.args(copies)
    })
}

/// A sentence for each flag that was given and has no effect. Then the other flags that were given,
/// each with its [`option`]: whether those have one depends on the input.
pub(super) fn warnings(
    program: &Command,
    matches: &ArgMatches,
) -> (Vec<String>, Vec<(String, String)>) {
    let Some((command, own)) = matches.subcommand() else { return Default::default() };
    let is_given = |id: &str| {
        own.ids().any(|known| known == id) && own.value_source(id) == Some(ValueSource::CommandLine)
    };
    let idle = idle(program, command).filter(|(flag, _)| is_given(flag.get_id().as_str()));
    // Rules that filter nothing still have classes for `--where`.
    let idle = idle.filter(|(_, name)| *name != "rules" || !is_given("conditions"));
    let mut warnings: Vec<_> = idle.map(|(_, name)| (name, format!("on `{command}`"))).collect();

    let mut engines = Vec::from_iter(own.get_many::<Searcher>("engine").into_iter().flatten());
    if engines.len() > 1 && !is_given("search") {
        engines.drain(..engines.len() - 1);
        warnings
            .push(("engine", "but for the last one; only `draw --search` takes several".into()));
    }
    let suits = |flag| engines.iter().any(|own| effect::suits(&option(flag), command, own.engine));
    let overridden = [
        ("seed", !is_given("sample"), "without --sample"),
        ("no-rules-o", !suits("no-rules-o") && !is_given("proof"), "without --engine saturation"),
        ("no-contraction", !suits("no-contraction"), "on this engine"),
        ("to", command == "solve" && is_given("quiet"), "with --quiet"),
        ("proof", command == "check" && is_given("csv"), "with --csv"),
        ("csv", command == "solve" && !is_given("best"), "on `solve` without --best"),
    ];
    for (name, is_idle, when) in overridden {
        if is_idle && is_given(&name.replace('-', "_")) {
            warnings.push((name, when.into()));
        }
    }
    let given =
        own.ids().filter(|id| is_given(id.as_str())).map(|id| id.as_str().replace('_', "-"));
    let others = given.filter(|flag| warnings.iter().all(|(name, _)| name != flag));
    let sentences = warnings.iter().map(|(name, when)| format!("--{name} has no effect {when}"));
    (sentences.collect(), others.map(|flag| (flag.clone(), option(&flag))).collect())
}
