//! Solves tree descriptions.

pub mod classify;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod constraint;
pub mod draw;
mod engine;
mod error;
pub mod features;
pub mod format;
pub mod mrs;
mod parallelism;
pub mod reasoning;
pub mod reduce;
mod solver;

pub use constraint::{
    Forest, ForestNode, Literal, Model, ModelNode, Problem, Relation, Segment, SolvedForm, Symbol,
    Var,
};
pub use engine::{Description, Engine, Stop};
pub use error::{Error, ErrorKind, Place, Warning};
pub use num_bigint::BigUint;
pub use propagators::{Cancel, Stats};
pub use solver::{
    Comparison, Contestant, Forms, Outcome, SearchNode, SearchNodeKind, SearchTree, Solver, Status,
};

#[cfg(doctest)]
#[doc = include_str!("../docs/formats.md")]
struct FormatsPage;
