//! One entry for each question, on whatever was read.
//!
//! A [`Solver`](crate::Solver) has a method for each kind of input: `check`, `check_mrs` and
//! `features` all tell whether there is a solution. An [`Inquiry`] holds an item of any kind, and
//! has one method for each question. That method decides which kinds it takes, what it asks of the
//! solver for each, and what it refuses. The command, Python and `utool` only word its answer, so
//! they cannot disagree.
//!
//! It is public for the Python package, which is another crate, and is no part of the stable API.
//!
//! ```
//! use domset::ask::{Entailed, Inquiry};
//! use domset::format::Reader;
//!
//! let heron = Reader::open("examples/heron.mrs")?.next().unwrap()?;
//! let inquiry = Inquiry::new("entails", std::borrow::Cow::Borrowed(&heron), &domset::Solver::new());
//! let claim = Reader::from_text("_every_q <+ _a_q").next().unwrap()?;
//! let Entailed::No { violated, .. } = inquiry.entails(&claim)?.verdict else { panic!() };
//! assert_eq!(violated.text, "_every_q <+ _a_q");
//! assert!(inquiry.entails(&heron).is_err());
//! # Ok::<(), domset::Error>(())
//! ```

/// Evaluates the same generic code for both sides of an [`Either`].
macro_rules! on_either {
    ($either:expr, |$side:ident| $work:expr) => {
        match $either {
            $crate::ask::Either::Problem($side) => $work,
            $crate::ask::Either::Mrs($side) => $work,
        }
    };
}

mod check;
mod close;
mod convert;
mod count;
mod draw;
pub mod effect;
mod entails;
mod find;
mod graph;
mod infer;
mod inquiry;
mod searcher;
mod solve;

pub use self::check::{Checked, Decided, Satisfiable, Solution};
pub use self::draw::{Drawing, View};
pub use self::entails::Entailed;
pub use self::infer::{Argument, Inference, InferenceStatus};
pub use self::inquiry::{Advice, Either, Inquiry};
pub use self::searcher::Searcher;
pub use self::solve::{AnyForms, Pick};
pub use crate::limits::Unanswered;
