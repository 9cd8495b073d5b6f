//! Solves tree descriptions: dominance constraints with set operators, precedence, parallelism and
//! features. On top of that it lists, counts and ranks the scope readings of sentences.
//!
//! A [`Problem`] describes trees, and its [`SolvedForm`]s divide them among themselves. Here
//! x has the children y and z, u lies at or below y, and w is in another branch than u:
//!
//! ```
//! let problem: domset::Problem = "x : f(y, z); y <* u; u _|_ w".parse()?;
//! for form in problem.solved_forms() {
//!     println!("{}", form.term());
//! }
//! # Ok::<(), domset::Error>(())
//! ```
//!
//! "Every heron didn't wade" has two readings. In how many does the negation outscope "every"?
//!
//! ```
//! use domset::Solver;
//! use domset::mrs::Mrs;
//!
//! let mrs: Mrs = "[ TOP: h0 RELS: <
//!     [ _every_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ _heron_n_1 LBL: h7 ARG0: x3 ]
//!     [ neg LBL: h1 ARG1: h8 ] [ _wade_v_1 LBL: h9 ARG0: e2 ARG1: x3 ] >
//!     HCONS: < h0 qeq h1 h5 qeq h7 h8 qeq h9 > ]".parse()?;
//! let solver = Solver::new();
//! assert_eq!(solver.count(&mrs)?.count, 2u8.into());
//!
//! let negated = solver.restrict(&mrs, &"neg <+ _every_q".parse()?)?;
//! let readings: Vec<String> = solver.solve(&negated)?.map(|reading| reading.term()).collect();
//! assert_eq!(readings, ["neg(_every_q(_heron_n_1, _wade_v_1))"]);
//! # Ok::<(), domset::Error>(())
//! ```
//!
//! | To | Start at |
//! | --- | --- |
//! | count, sample or rank, with an [`Engine`] and within limits | [`Solver`]; its [`Outcome`] tells "no solution" from "stopped" |
//! | read the paper's sets, steer the search, or add a constraint | [`Solver::propagate`], [`PartialTree`], [`TreeConstraint`] |
//! | search for a scope, or ask whether a sentence follows | [`Solver::find`], [`Solver::infer`] |
//! | read what a parser or a treebank wrote, or write logic | [`format`](mod@format) |
//! | build or inspect an MRS and its readings | [`mrs`] |
//! | keep fewer readings | [`reduce`] |
//! | get models, conflicts, closures and entailments | [`reasoning`] |
//! | solve feature constraints | [`features`] |
//! | make pictures and pages | [`draw`] |
//!
//! The default feature `cli` builds the `domset` command, and `metagrammar` the module of that name,
//! which compiles XMG's metagrammars. The rest of the library needs neither.

// The unit tests share the oracles of the other tests, which name this crate.
#[cfg(test)]
extern crate self as domset;
#[cfg(test)]
#[path = "../tests/support/for_units.rs"]
mod support;

#[doc(hidden)]
pub mod ask;
mod base;
mod chart;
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
mod graph;
mod limits;
mod logic;
#[cfg(feature = "metagrammar")]
pub mod metagrammar;
pub mod mrs;
pub mod reasoning;
pub mod reduce;
mod solver;
mod store;
#[cfg(feature = "cli")]
mod utool;

pub use ask::{Argument, Inference, InferenceStatus};
#[doc(hidden)]
pub use base::Accelerator;
pub use constraint::{
    Claim, Colour, Conditions, Custom, FeaturePath, Forest, ForestNode, Link, Literal, Model,
    ModelNode, NoTree, PartialTree, Problem, Proof, ProofRule, ProofStep, Region, Relation,
    Segment, SolvedForm, Symbol, TermNode, TermTree, TreeConstraint, Var, VarSet,
};
pub use engine::{Cause, Charge, Description, Engine};
pub use error::{Error, ErrorKind, Limit, Place, Setting, Unsupported, Warning};
#[doc(hidden)]
pub use format::restore;
pub use limits::Stop;
pub use num_bigint::BigUint;
/// The kernel, whose constraints can be posted on a [`Network`].
pub use propagators;
pub use propagators::{Cancel, Stats};
pub use solver::{
    Agreement, Best, Comparison, Contestant, Costs, Forms, Match, MatchedNode, Matches, Network,
    Operator, Outcome, PairCount, PairCounts, Preference, Preferences, Ranked, SearchNode,
    SearchNodeKind, SearchTree, Solver, Status, Variables,
};

#[cfg(doctest)]
#[doc = include_str!("../docs/formats.md")]
#[doc = include_str!("../docs/library.md")]
#[doc = include_str!("../docs/features.md")]
#[doc = include_str!("../docs/pictures.md")]
#[doc = include_str!("../docs/reasoning.md")]
#[doc = include_str!("../docs/paper.md")]
#[doc = include_str!("../docs/parallelism.md")]
#[doc = include_str!("../docs/readings.md")]
#[doc = include_str!("../docs/reduce.md")]
#[doc = include_str!("../docs/syntax.md")]
struct Guides;
