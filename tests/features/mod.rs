//! Feature constraints.

#[allow(dead_code)]
#[path = "../../examples/agreement.rs"]
mod agreement;
mod histories;
mod nodes;
mod random;
mod rules;
mod scripts;
mod store;
mod syntax;
mod unifier;

use domset::Solver;
use domset::features::{Constraint, Store, Transcript};

fn constraint(text: &str) -> Constraint {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn run(text: &str) -> Transcript {
    Solver::new().features(&text.parse().unwrap_or_else(|error| panic!("{text}: {error}")))
}

fn store(text: &str) -> Store {
    let transcript = run(text);
    assert!(transcript.conflict.is_none(), "{text}: {:?}", transcript.conflict);
    transcript.store
}

/// The status, then the answer to each ask.
fn answers(text: &str) -> String {
    let transcript = run(text);
    let asks = transcript.asks.iter().map(|asked| asked.answer.name());
    [transcript.status.name()].into_iter().chain(asks).collect::<Vec<_>>().join(" ")
}
