//! The commands and their own flags. The doc comments are the help text.

mod compile;
mod effect;
mod infer;
mod limits;
mod options;
pub(super) mod values;

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
pub(super) use compile::{Compile, Product};
pub(super) use infer::Infer;
pub(super) use limits::LimitFlags;
use num_bigint::BigUint;
pub(super) use options::Options;
use values::Named;
pub(super) use values::Target;

use crate::Conditions;
use crate::format::Format;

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
#[command(name = "domset", bin_name = "domset", version, after_help = EPILOGUE)]
#[command(args_override_self = true)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

impl Cli {
    /// The commands, each with the flags that its help shows.
    pub(super) fn described() -> clap::Command {
        effect::with_own_help(Self::command())
    }

    /// The arguments, and a warning for each flag among them that has no effect.
    pub(super) fn read(args: &[OsString]) -> Result<(Self, Vec<String>), clap::Error> {
        let mut program = Self::described();
        let matches = program.try_get_matches_from_mut(args)?;
        let mut cli = Self::from_arg_matches(&matches)?;
        if let Some((name, own)) = matches.subcommand() {
            let ids = own.ids().filter(|&id| id != "output");
            let paths = ids.filter_map(|id| own.try_get_many::<PathBuf>(id.as_str()).ok()?);
            cli.options.inputs = paths.flatten().cloned().collect();
            cli.options.command = name.into();
        }
        let (warnings, effective) = effect::warnings(&program, &matches);
        cli.options.effective = effective;
        cli.options.draws_search = matches!(&cli.command, Command::Draw(draw) if draw.search);
        Ok((cli, warnings))
    }
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Print the solved forms of each problem; for an MRS, its readings
    #[command(after_help = "Example:\n  domset solve --limit 10 examples/yogi.dom")]
    Solve(Solve),
    /// Count the solved forms or readings, exactly
    #[command(after_help = "Example:\n  domset count examples/yogi.dom")]
    Count {
        #[command(flatten)]
        files: Files,
        /// For each two operators, count the readings that give them each relation
        #[arg(long, conflicts_with = "limit")]
        pairs: bool,
    },
    /// Search for a scope: the nodes for which some reading meets a pattern, and how many do
    #[command(after_help = "Example:\n  domset find 'neg <+ universal' examples/critic.mrs")]
    Find {
        /// Literals as for --where, in which each name stands for one node of its own
        pattern: Conditions,
        #[command(flatten)]
        files: Files,
    },
    /// Show a model of each problem, or why it has none
    #[command(after_help = "Example:\n  domset check examples/yogi.dom")]
    Check(Files),
    /// Show, for each pair of variables or labels, the relations that some solution gives it
    #[command(after_help = "Example:\n  domset close examples/yogi.dom")]
    Close {
        #[command(flatten)]
        files: Files,
        /// Only propagate, by path consistency or as --engine does, which is quick but may leave relations that no solution has
        #[arg(long)]
        approximate: bool,
    },
    /// Tell whether every solution of A satisfies B, and if not, show one that does not
    #[command(after_help = "Example:\n  echo 'all <+ verb' | domset entails examples/yogi.dom -")]
    Entails {
        /// The premises
        #[arg(value_name = "A")]
        premises: PathBuf,
        /// The conclusions. If both files hold several problems, they are paired in order
        #[arg(value_name = "B")]
        conclusions: PathBuf,
    },
    /// Tell whether a sentence follows from others, over all their readings, by the prover E or Z3
    #[command(after_help = infer::HELP)]
    Infer(Infer),
    /// Tell which classes of dominance graphs each problem is in; for an MRS, whether it is a net
    #[command(after_help = "Example:\n  domset classify examples/yogi.dom")]
    Classify(Files),
    /// Write the same problems in another format
    #[command(after_help = "Example:\n  domset convert --to domcon-oz examples/yogi.dom")]
    Convert {
        #[command(flatten)]
        files: Files,
        /// The format to write; by default the one that the extension of --output stands for
        #[arg(long, value_name = "F", required_unless_present = "output")]
        #[arg(value_parser = Named::<Format>::among(values::writable_formats()))]
        to: Option<Format>,
    },
    /// Draw a picture (.svg, .dot) or a page to browse (.html); into FOLDER/, a page for each problem
    #[command(after_help = "Example:\n  domset draw -o yogi.html examples/yogi.dom")]
    Draw(Draw),
    /// Run every engine on the input, and fail if they disagree
    #[command(after_help = "Example:\n  domset compare --explicit examples/yogi.dom")]
    Compare(Files),
    /// Solve feature constraints, and judge each guard
    #[command(after_help = "Example:\n  domset features examples/wine.ft")]
    Features(Files),
    /// Compile a metagrammar of XMG into a Tree Adjoining Grammar, lemmas or word forms
    #[command(after_help = compile::EXAMPLES)]
    Compile(Compile),
    /// Print the text of a built-in set of rules
    #[command(after_help = "Example:\n  domset rules erg")]
    Rules {
        /// `default`, or `erg` for the English Resource Grammar
        #[arg(default_value = "default")]
        name: String,
    },
    /// Stand in for Utool 3.4: its command line and its server
    Utool,
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  domset completions bash > domset.bash")]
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
    /// Print only the forms: in this notation, or each as a problem or scoped MRS in this format
    #[arg(long, value_name = "F", value_parser = Named::<Target>::among(Target::names()))]
    pub to: Option<Target>,
    #[command(flatten)]
    pub pick: Pick,
}

#[derive(Args)]
pub(super) struct Draw {
    #[command(flatten)]
    pub files: Files,
    /// What to write; by default what the extension of --output stands for
    #[arg(long, value_name = "F", required_unless_present = "output")]
    pub to: Option<Medium>,
    /// Draw the search tree: choices, failures and solved forms; with several engines, side by side
    #[arg(long, conflicts_with_all = ["nth", "sample", "best", "model"])]
    pub search: bool,
    /// Draw a model in place of the graph
    #[arg(long, conflicts_with_all = ["nth", "sample", "best"])]
    pub model: bool,
    #[command(flatten)]
    pub pick: Pick,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Medium {
    Svg,
    #[value(alias = "gv")]
    Dot,
    #[value(alias = "htm")]
    Html,
}

/// Which of the forms are wanted.
#[derive(Args)]
pub(super) struct Pick {
    /// Only the K-th form, counted from 1
    #[arg(long, value_name = "K", value_parser = values::rank, conflicts_with = "sample")]
    pub nth: Option<BigUint>,
    /// N forms, each drawn uniformly from all
    #[arg(long, value_name = "N")]
    pub sample: Option<u64>,
    /// The seed of --sample; the same seed gives the same forms
    #[arg(long, value_name = "S", default_value_t = 0)]
    pub seed: u64,
    /// The K readings of least cost, the cheapest first
    #[arg(long, value_name = "K", conflicts_with_all = ["nth", "sample"])]
    #[arg(value_parser = clap::value_parser!(u64).range(1..))]
    pub best: Option<u64>,
    /// Preferences for --best: lines such as `2.5 : _each_q <+ _a_q`
    #[arg(long, value_name = "FILE", requires = "best")]
    pub prefer: Option<PathBuf>,
    /// What --best charges for each two operators that are out of surface order [default: 1]
    #[arg(long, value_name = "W", requires = "best", value_parser = values::weight, allow_negative_numbers = true)]
    pub surface_weight: Option<f64>,
    /// With --best, list what each reading pays for
    #[arg(long, requires = "best")]
    pub explain: bool,
}
