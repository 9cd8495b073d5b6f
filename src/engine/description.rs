//! What an engine is set to work on.

use propagators::Budget;

use super::{Goal, Settings, Started};
use crate::constraint::{Conditions, Problem};
use crate::error::Error;
use crate::mrs::Mrs;
use crate::reduce::Rules;

/// What a [`Solver`](crate::Solver) solves: a [`Problem`] or an MRS. Only this crate implements it.
pub trait Description: Sized + 'static {
    /// One of its solved forms or readings, which may borrow from the search for `'a`.
    type Form<'a>: Clone + Send;

    /// Detaches a form from its search.
    #[doc(hidden)]
    fn keep(form: Self::Form<'_>) -> Self::Form<'static>;

    /// Shortens the lifetime of a kept form, which the compiler cannot do for every `Form`.
    #[doc(hidden)]
    fn lend<'a>(form: Self::Form<'static>) -> Self::Form<'a>;

    /// Adds the conditions, whose names may be classes of `rules`.
    #[doc(hidden)]
    fn restrict(
        &self,
        conditions: &Conditions,
        rules: &Rules,
        budget: Budget,
    ) -> Result<Self, Error>;

    /// Which of the two it is.
    #[doc(hidden)]
    fn subject(&self) -> Subject<'_>;

    /// Chooses an engine and sets it before the first form.
    #[doc(hidden)]
    fn start(&self, settings: &Settings, goal: Goal, budget: Budget) -> Started<Self>;
}

/// A [`Description`], for code that treats the two kinds differently.
#[derive(Clone, Copy)]
pub enum Subject<'a> {
    Problem(&'a Problem),
    Mrs(&'a Mrs),
}
