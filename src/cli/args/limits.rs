//! The flags that set limits. The doc comments are the help text.

use std::time::Duration;

use clap::Args;

use super::values;
use crate::Solver;
use crate::format::Limits;

#[derive(Args)]
#[command(next_help_heading = "Limits")]
pub(in crate::cli) struct LimitFlags {
    /// The time for each problem; fractions are allowed
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// Variables in one problem [default: 10000; with features, 10000000]
    #[arg(long, global = true, value_name = "N")]
    max_variables: Option<usize>,
    /// Literals and children in one tree description [default: 4000000]
    #[arg(long, global = true, value_name = "N")]
    max_literals: Option<usize>,
    /// Memory for solving one problem, such as its chart [default: 400M]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    max_memory: Option<usize>,
    /// Local variables in a form with parallelism [default: what a second or two of deepening reaches]
    #[arg(long, global = true, value_name = "N")]
    max_locals: Option<usize>,
    /// Brackets or elements that are open at once [default: 10000; never over 200 in a metagrammar]
    #[arg(long, global = true, value_name = "N")]
    max_nesting: Option<usize>,
    /// One line of a problem, or one graph or MRS [default: 64M]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    max_line: Option<usize>,
    /// What a gzip file may expand to [default: 400 times its size, but between 64M and 4G]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    max_decompressed: Option<usize>,
}

impl LimitFlags {
    /// `solver` with every limit but the timeout, which is set for each problem.
    pub(in crate::cli) fn solver(&self, solver: Solver) -> Solver {
        let solver = self.max_variables.into_iter().fold(solver, Solver::max_variables);
        let solver = self.max_memory.into_iter().fold(solver, Solver::max_memory);
        self.max_locals.into_iter().fold(solver, Solver::max_locals)
    }

    pub(in crate::cli) fn on_input(&self) -> Limits {
        let default = Limits::default();
        Limits {
            variables: self.max_variables.unwrap_or(default.variables),
            feature_variables: self.max_variables.unwrap_or(default.feature_variables),
            literals: self.max_literals.unwrap_or(default.literals),
            nesting: self.max_nesting.unwrap_or(default.nesting),
            line: self.max_line.unwrap_or(default.line),
            decompressed: self.max_decompressed.map(|bytes| bytes as u64),
            memory: self.max_memory,
            timeout: self.timeout,
        }
    }
}
