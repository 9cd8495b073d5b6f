//! Feature constraints: sorts, features and equalities over rational trees.
//!
//! This is the system FT of Aït-Kaci, Podelski and Smolka, "A Feature-based Constraint System for
//! Logic Programming with Entailment". A *feature tree* has a *sort* at each node and a *feature*
//! on each edge; it is *rational* if it has finitely many different subtrees, so cycles are
//! allowed.
//!
//! A [`Store`] holds what is known. To *tell* a constraint is to add it, and to *deny* one is to
//! add its negation. A *guard* is a constraint that is only asked about: it is *entailed* if it
//! holds in every solution of the store, and *disentailed* if it holds in none. A [`Script`] is the
//! text of an `.ft` problem, which [`Solver::features`] runs.
//!
//! ```
//! use domset::features::{Answer, Store};
//!
//! let mut store = Store::new();
//! store.tell(&"x : wine[grape: riesling]".parse()?)?;
//! let guard = store.wait(&"y.grape : riesling".parse()?);
//! assert_eq!(store.answer(guard), Some(Answer::Undetermined));
//! assert_eq!(store.tell(&"x = y".parse()?)?, [(guard, Answer::Entailed)]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A [`Unifier`] is the same union-find without names, guards and negations, and with sets of sorts.
//!
//! [`Solver::features`]: crate::Solver::features

// Section, theorem and rule numbers in this folder are the paper's. B1 to B5 are its rules of basic
// simplification, and E1 to E6 those of entailment simplification. Read `graph`, `unify` and
// `simplify` first; `tell` and `guards` put them together.
mod answer;
mod atom;
mod constraint;
mod explain;
mod graph;
mod guards;
mod nodes;
mod script;
mod simplify;
mod sorts;
mod store;
mod symbols;
mod tell;
mod unifier;
mod unify;
mod waiting;

pub use answer::{Answer, Conflict};
pub use atom::Var;
pub(crate) use atom::{Atom, Vocabulary};
pub use constraint::Constraint;
pub use guards::Guard;
pub(crate) use nodes::{Entry, Extent, FeatureTrees, Mismatch, NodeMark, Records, Unified};
pub use nodes::{FeatureTree, Record, Term};
pub use script::Script;
pub(crate) use script::{Mood, Recorder};
pub use sorts::{Kind, Meet, Sort};
pub use store::Store;
pub use symbols::{Symbol, Symbols};
pub use unifier::{Clash, Mark, Unifier, Value};

pub use crate::solver::{Asked, Transcript};
