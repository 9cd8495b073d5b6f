//! The budget of time and memory, and why a run stopped.
//!
//! There is one [`Budget`] for a problem. The solver makes it, and every loop whose length the
//! input decides spends from it, and every table whose size the input decides is claimed from it.

mod depth;
mod memory;
mod stop;
mod unanswered;

pub(crate) use propagators::Budget;

pub(crate) use self::depth::{Break, MAX_DEPTH, at_any_depth};
pub(crate) use self::memory::afford;
pub use self::stop::Stop;
pub use self::unanswered::Unanswered;
pub(crate) use self::unanswered::settle;
