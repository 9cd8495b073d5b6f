//! The flags that every command takes. The doc comments are the help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Args;

use super::limits::LimitFlags;
use super::values::Named;
use crate::ask::Searcher;
use crate::error::Error;
use crate::format::Format;
use crate::reduce::Rules;
use crate::{Conditions, Solver};

#[derive(Args)]
pub(in crate::cli) struct Options {
    /// The engine to run; a named engine really runs, or says why it cannot. `draw --search` takes several
    #[arg(long, global = true, help_heading = "Solving", value_name = "E", default_value = "auto")]
    #[arg(value_parser = Named::<Searcher>::among(Searcher::names()), value_delimiter = ',')]
    pub engine: Vec<Searcher>,
    /// Decide every pair of variables
    #[arg(long, global = true, help_heading = "Solving")]
    pub explicit: bool,
    /// Add relation literals to each problem, such as 'neg <+ _every_q; x3 !<* x9'; may be repeated
    #[arg(long = "where", global = true, help_heading = "Solving", value_name = "LITERALS")]
    pub conditions: Vec<Conditions>,
    /// Stop after N solved forms of each problem
    #[arg(long, global = true, help_heading = "Solving", value_name = "N")]
    pub limit: Option<u64>,
    /// Leave out readings that are equivalent to one that is kept
    #[arg(long, global = true, help_heading = "Solving")]
    reduce: bool,
    /// Keep only the weakest readings: leave out those that entail one that is kept
    #[arg(long, global = true, help_heading = "Solving")]
    weakest: bool,
    /// The rules for --reduce and --weakest, as a file in our syntax or Utool's, or the built-in set `default` or `erg`; alone, it implies --reduce, but in find and entails only gives classes
    #[arg(long, global = true, help_heading = "Solving", value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// Prove that there is no solution, or that B follows, by the rules of the papers
    #[arg(long, global = true, help_heading = "Solving")]
    pub proof: bool,
    /// Run the saturation engine, and proofs, without the rules O, which only prune
    #[arg(long, global = true, help_heading = "Solving")]
    pub no_rules_o: bool,
    /// Keep every variable in the store of the sets engine, as the paper does; `auto` then takes sets
    #[arg(long, global = true, help_heading = "Solving")]
    no_contraction: bool,
    /// How many threads to use; the output does not depend on it [default: all cores]
    #[arg(long, global = true, help_heading = "Solving", value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// The format of the input, where its content and extension don't tell
    #[arg(long, global = true, help_heading = "Input and output", value_name = "F")]
    #[arg(value_parser = Named::<Format>::among(Format::ALL.iter().map(|format| format.name())))]
    pub from: Option<Format>,
    /// Only the problems with this id, or number if they have none; may be repeated
    #[arg(long = "id", global = true, help_heading = "Input and output", value_name = "ID")]
    pub ids: Vec<String>,
    /// Only the problems that have a choice in this file, which a page has saved, and only the chosen readings
    #[arg(long, global = true, help_heading = "Input and output", value_name = "FILE")]
    pub choices: Option<PathBuf>,
    /// Write to this file, which appears only at the end
    #[arg(short, long, global = true, help_heading = "Input and output", value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write JSON Lines
    #[arg(long, global = true, help_heading = "Input and output")]
    pub json: bool,
    /// Write a table with a row for each problem; with find, --pairs or --best, for each match, pair or reading
    #[arg(long, global = true, help_heading = "Input and output")]
    pub csv: bool,
    /// Print only the summaries; solve still visits every form
    #[arg(short, long, global = true, help_heading = "Input and output")]
    pub quiet: bool,

    #[command(flatten)]
    pub limits: LimitFlags,

    /// Every path on the command line but the output.
    #[arg(skip)]
    pub inputs: Vec<PathBuf>,
    /// The name of the command.
    #[arg(skip)]
    pub command: String,
    /// Whether the command is `draw --search`.
    #[arg(skip)]
    pub draws_search: bool,
    /// The given flags that may yet have no effect on some input, each with its name in the library.
    #[arg(skip)]
    pub effective: Vec<(String, String)>,
}

impl Options {
    /// Whether readings that lead to others are left out.
    pub(in crate::cli) fn filters(&self) -> bool {
        let is_implied = self.rules.is_some() && !["find", "entails"].contains(&&*self.command);
        self.weakest || self.reduce || is_implied
    }

    /// A solver with every option but the timeout and the threads, which are set for each problem.
    pub(in crate::cli) fn solver(&self) -> Result<Solver, Error> {
        let solver = Solver::new().explicit(self.explicit).proof(self.proof);
        let solver = solver.optional_rules(!self.no_rules_o).contraction(!self.no_contraction);
        // A search is drawn for each engine. Anywhere else, the last one counts.
        let solver = match &self.engine[..] {
            [.., last] if !self.draws_search => last.on(solver),
            _ => solver,
        };
        let solver = self.limit.into_iter().fold(solver, Solver::limit);
        let solver = self.limits.solver(solver);
        let open = |path| Rules::open_within(path, self.limits.on_input());
        let rules = || self.rules.as_ref().map_or_else(|| Ok(Rules::default()), open);
        Ok(match (self.weakest, self.filters()) {
            (true, _) => solver.weakest(rules()?),
            (false, true) => solver.reduce(rules()?),
            (false, false) if self.rules.is_some() => solver.classes(rules()?),
            (false, false) => solver,
        })
    }

    pub(in crate::cli) fn threads(&self) -> usize {
        /// More threads than this only exhaust the system.
        const MOST: usize = 1024;
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, |threads| threads.get().min(MOST))
    }
}
