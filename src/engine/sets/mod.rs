//! The set encoding of Duchier and Niehren, compiled into word-parallel propagation.

mod agenda;
mod cell;
mod distribute;
mod labels;
mod propagate;
mod space;
mod store;
mod vectors;

use propagators::Budget;

pub(crate) use distribute::Choice;
pub(crate) use space::Encoding;
pub(crate) use store::Store;

use super::{Cursor, Engine, Goal, Searching, Settings};
use crate::constraint::Problem;
use crate::error::Error;

pub(crate) fn start(
    problem: &Problem,
    settings: &Settings,
    goal: Goal,
    budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    Ok(if problem.is_ordered() {
        Searching::start(
            Engine::Sets,
            problem,
            Encoding::<5>::new(problem, settings, goal)?,
            budget,
        )
    } else {
        Searching::start(
            Engine::Sets,
            problem,
            Encoding::<4>::new(problem, settings, goal)?,
            budget,
        )
    })
}
