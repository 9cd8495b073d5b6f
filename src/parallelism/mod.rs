//! The procedure for parallelism.

use propagators::Budget;

use crate::constraint::Problem;
use crate::engine::{Cursor, Goal, Settings};
use crate::error::Error;

pub(crate) fn start(
    _problem: &Problem,
    _settings: &Settings,
    _goal: Goal,
    _budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    Err(Error::unsupported("parallelism is not built yet"))
}
