//! The `sets` engine.

use propagators::Budget;

use super::{Cursor, Goal, Settings};
use crate::constraint::Problem;
use crate::error::Error;

pub(crate) fn start(
    _problem: &Problem,
    _settings: &Settings,
    _goal: Goal,
    _budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    Err(Error::unsupported("the sets engine is not built yet"))
}
