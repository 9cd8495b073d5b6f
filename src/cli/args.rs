//! The commands and their flags. The doc comments are the help text.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use num_bigint::BigUint;

use super::values::{self, Named};
use crate::format::{Format, Limits, Notation};
use crate::{Engine, Solver};

const EPILOGUE: &str = "\
Example:
  domset solve examples/yogi.dom

Exit status:
  0  every answer is yes
  1  some answer is no
  2  a usage error, or some input could not be read
  3  a time or size limit cut some problem short";

/// Solves tree descriptions: dominance constraints, parallelism, MRS scope and feature constraints
#[derive(Parser)]
#[command(name = "domset", bin_name = "domset", version, after_help = EPILOGUE, args_override_self = true)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print the solved forms of each problem; for an MRS, its readings
    #[command(after_help = "Example:\n  domset solve --limit 10 examples/yogi.dom")]
    Solve(Solve),
    /// Count the solved forms or readings, exactly
    #[command(after_help = "Example:\n  domset count examples/yogi.dom")]
    Count(Files),
    /// Write the same problems in another format
    #[command(after_help = "Example:\n  domset convert --to domcon-oz examples/yogi.dom")]
    Convert {
        #[command(flatten)]
        files: Files,
        /// The format to write; by default the one that the extension of --output stands for
        #[arg(long, value_name = "F", required_unless_present = "output", value_parser = writable())]
        to: Option<Format>,
    },
    /// Run every engine on the input, and fail if they disagree
    #[command(after_help = "Example:\n  domset compare --explicit examples/yogi.dom")]
    Compare(Files),
    /// Solve feature constraints, and judge each guard
    #[command(after_help = "Example:\n  domset features examples/wine.ft")]
    Features(Files),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(domset completions bash)")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct Files {
    /// Files or profile folders, or - for standard input; gzip is decompressed
    #[arg(value_name = "FILE", required = true)]
    pub paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(super) struct Solve {
    #[command(flatten)]
    pub files: Files,
    /// Print only the forms, in this notation
    #[arg(long, value_name = "F", value_parser = Named::<Notation>::among(Notation::ALL.iter().map(|n| n.name())))]
    pub to: Option<Notation>,
    /// Print only the K-th form, counted from 1
    #[arg(long, value_name = "K", value_parser = values::rank, conflicts_with = "sample")]
    pub nth: Option<BigUint>,
    /// Print N forms, each drawn uniformly from all
    #[arg(long, value_name = "N")]
    pub sample: Option<u64>,
    /// The seed of --sample; the same seed gives the same forms
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
}

#[derive(Args)]
pub(super) struct Options {
    /// The engine to run; a named engine really runs, or says why it cannot
    #[arg(long, global = true, help_heading = "Solving", value_name = "E", default_value = "auto")]
    #[arg(value_parser = Named::<Engine>::among(Engine::ALL.iter().map(|engine| engine.name())))]
    pub engine: Engine,
    /// Decide every pair of variables
    #[arg(long, global = true, help_heading = "Solving")]
    pub explicit: bool,
    /// Stop after N solved forms of each problem
    #[arg(long, global = true, help_heading = "Solving", value_name = "N")]
    pub limit: Option<u64>,
    /// Run the saturation engine without the rules O, which only prune
    #[arg(long, global = true, help_heading = "Solving")]
    pub no_rules_o: bool,
    /// How many threads to use; the output does not depend on it [default: all cores]
    #[arg(long, global = true, help_heading = "Solving", value_name = "N")]
    pub threads: Option<NonZeroUsize>,

    /// The format of the input, where its content and extension don't tell
    #[arg(long, global = true, help_heading = "Input and output", value_name = "F")]
    #[arg(value_parser = Named::<Format>::among(Format::ALL.iter().map(|format| format.name())))]
    pub from: Option<Format>,
    /// Write to this file, which appears only when it is whole
    #[arg(short, long, global = true, help_heading = "Input and output", value_name = "OUT")]
    pub output: Option<PathBuf>,
    /// Write JSON Lines
    #[arg(long, global = true, help_heading = "Input and output")]
    pub json: bool,
    /// Print only the summaries; solve still visits every form
    #[arg(short, long, global = true, help_heading = "Input and output")]
    pub quiet: bool,

    /// The time for each problem; fractions are allowed
    #[arg(long, global = true, help_heading = "Limits", value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// Variables in one problem [default: 10000; with features, 10000000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_variables: Option<usize>,
    /// Literals and children in one tree description [default: 4000000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_literals: Option<usize>,
    /// Memory for solving one problem [default: 400M]
    #[arg(long, global = true, help_heading = "Limits", value_name = "SIZE", value_parser = values::bytes)]
    max_memory: Option<usize>,
    /// Local variables in a form with parallelism [default: by the size of the problem]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_locals: Option<usize>,
    /// Brackets or elements that are open at once [default: 10000]
    #[arg(long, global = true, help_heading = "Limits", value_name = "N")]
    max_nesting: Option<usize>,
    /// One line of a problem, or one graph or MRS [default: 64M]
    #[arg(long, global = true, help_heading = "Limits", value_name = "SIZE", value_parser = values::bytes)]
    max_line: Option<usize>,
    /// What a gzip file may expand to [default: 400 times its size, but between 64M and 4G]
    #[arg(long, global = true, help_heading = "Limits", value_name = "SIZE", value_parser = values::bytes)]
    max_decompressed: Option<usize>,
}

fn writable() -> Named<Format> {
    Named::among(
        Format::ALL.iter().filter(|format| format.is_writable()).map(|format| format.name()),
    )
}

impl Options {
    /// A solver with every option but the timeout and the threads, which are set for each problem.
    pub(super) fn solver(&self) -> Solver {
        let solver = Solver::new().engine(self.engine).explicit(self.explicit);
        let solver = solver.optional_rules(!self.no_rules_o);
        let solver = self.limit.into_iter().fold(solver, Solver::limit);
        let solver = self.max_variables.into_iter().fold(solver, Solver::max_variables);
        let solver = self.max_memory.into_iter().fold(solver, Solver::max_memory);
        self.max_locals.into_iter().fold(solver, Solver::max_locals)
    }

    pub(super) fn limits(&self) -> Limits {
        let default = Limits::default();
        Limits {
            variables: self.max_variables.unwrap_or(default.variables),
            feature_variables: self.max_variables.unwrap_or(default.feature_variables),
            literals: self.max_literals.unwrap_or(default.literals),
            nesting: self.max_nesting.unwrap_or(default.nesting),
            line: self.max_line.unwrap_or(default.line),
            decompressed: self.max_decompressed.map(|bytes| bytes as u64),
        }
    }

    pub(super) fn threads(&self) -> usize {
        /// More threads than this only exhaust the system.
        const MOST: usize = 1024;
        let threads = self.threads.or_else(|| std::thread::available_parallelism().ok());
        threads.map_or(1, |threads| threads.get().min(MOST))
    }
}
