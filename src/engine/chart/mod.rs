//! The `chart` engine.

use std::sync::Arc;

use propagators::Budget;

use super::{Cursor, Goal, Settings};
use crate::constraint::{Graph, Problem};
use crate::error::Error;

pub(crate) fn start(
    _graph: Arc<Graph>,
    _settings: &Settings,
    _goal: Goal,
    _budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    Err(Error::unsupported("the chart engine is not built yet"))
}
