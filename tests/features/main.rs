//! Feature constraints.

#[allow(dead_code)]
#[path = "../../examples/agreement.rs"]
mod agreement;
#[path = "../support/corpus.rs"]
mod corpus;
mod random;
mod rules;
mod scripts;
mod store;
mod syntax;

use domset::Solver;
use domset::features::{Constraint, Store, Verdict};

fn constraint(text: &str) -> Constraint {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn run(text: &str) -> Verdict {
    Solver::new().features(&text.parse().unwrap_or_else(|error| panic!("{text}: {error}")))
}

fn store(text: &str) -> Store {
    let verdict = run(text);
    assert!(verdict.conflict.is_none(), "{text}: {:?}", verdict.conflict);
    verdict.store
}

/// The status, then the answer to each ask.
fn answers(text: &str) -> String {
    let verdict = run(text);
    let asks = verdict.asks.iter().map(|asked| asked.answer.name());
    [verdict.status.name()].into_iter().chain(asks).collect::<Vec<_>>().join(" ")
}
