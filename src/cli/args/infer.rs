//! The arguments of `infer`. The doc comments are the help text.

use std::path::PathBuf;

use clap::Args;

use super::values::{self, Named};
use super::{Files, Pick};
use crate::format::Notation;

pub(super) const HELP: &str = "\
The last MRS is the conclusion, and the others are premises; with --id, in the order of those
flags. 
Example:
  domset infer examples/waders.mrs";

#[derive(Args)]
pub(in crate::cli) struct Infer {
    #[command(flatten)]
    pub files: Files,
    /// `eprover`, `z3`, or the path of either [default: those on the PATH, in turn]
    #[arg(long, value_name = "PROGRAM", conflicts_with = "to")]
    pub prover: Option<PathBuf>,
    /// Print the problem for a prover, and run none
    #[arg(long, value_name = "F", value_parser = Named::<Notation>::among(["tptp", "smt-lib"].into_iter()))]
    pub to: Option<Notation>,
    /// Take only the K readings of least cost of each sentence
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u64).range(1..))]
    best: Option<u64>,
    /// Preferences for --best: lines such as `2.5 : _each_q <+ _a_q`
    #[arg(long, value_name = "FILE", requires = "best")]
    prefer: Option<PathBuf>,
    /// What --best charges for each two operators that are out of surface order [default: 1]
    #[arg(long, value_name = "W", requires = "best", value_parser = values::weight, allow_negative_numbers = true)]
    surface_weight: Option<f64>,
    /// Name the readings that the verdict rests on in JSON too, which asks the prover more
    #[arg(long, conflicts_with = "to")]
    pub explain: bool,
}

impl Infer {
    pub(in crate::cli) fn pick(&self) -> Pick {
        let Self { best, surface_weight, .. } = *self;
        let prefer = self.prefer.clone();
        Pick { nth: None, sample: None, seed: 0, best, prefer, surface_weight, explain: false }
    }
}
