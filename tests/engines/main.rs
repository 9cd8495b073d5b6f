//! The search engines against the tree oracle, the paper and the corpus.

#[path = "../support/generate.rs"]
mod generate;
#[path = "../support/oracle.rs"]
mod oracle;

mod properties;

use domset::{Engine, Solver};

/// Every way of searching.
fn solvers() -> Vec<Solver> {
    [Engine::Sets].map(|engine| Solver::new().engine(engine)).into()
}
