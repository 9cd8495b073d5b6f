//! The set encoding of Duchier and Niehren, compiled into word-parallel propagation.
//!
//! [`Store`] takes any problem. On a normal dominance graph, `contracted` does the same work on
//! fragments instead of variables.

mod agenda;
mod cell;
mod contracted;
mod distribute;
mod labels;
mod plugging;
mod propagate;
mod space;
mod store;
#[cfg(test)]
mod tests;
mod vectors;

use std::sync::Arc;

use propagators::Budget;

pub(crate) use self::cell::{Cell, members};
use self::contracted::Contracted;
pub(crate) use self::distribute::Choice;
pub(crate) use self::plugging::Pluggings;
pub(crate) use self::space::Encoding;
pub(crate) use self::store::Store;
use self::vectors::Vectors;
use super::{Cursor, Engine, Goal, Searching, Settings};
use crate::constraint::{Graph, Problem};
use crate::error::Error;

pub(crate) fn start(
    problem: &Problem,
    settings: &Settings,
    goal: Goal,
    budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    let (engine, vectors, memory) = (Engine::Sets, Vectors::best(), settings.max_memory);
    let graph = if settings.explicit { None } else { Graph::of(problem).ok() };
    Ok(match graph.filter(Graph::is_normal).map(Arc::new) {
        Some(graph) if graph.fragments.len() <= 64 => Searching::start(
            engine,
            problem,
            Contracted::<true>::new(graph, vectors, memory),
            budget,
        ),
        Some(graph) => Searching::start(
            engine,
            problem,
            Contracted::<false>::new(graph, vectors, memory),
            budget,
        ),
        None if problem.is_ordered() => {
            Searching::start(engine, problem, Encoding::<5>::new(problem, settings, goal)?, budget)
        }
        None => {
            Searching::start(engine, problem, Encoding::<4>::new(problem, settings, goal)?, budget)
        }
    })
}
