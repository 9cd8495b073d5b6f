//! The `chart` engine: splits a graph on its free fragments, and memoises on sets of fragments
//! (Bodirsky, Duchier, Niehren and Miele 2004; Koller and Thater 2005).
//!
//! Invariant: the forms of a set depend on nothing but the set. That holds for the pluggings of an
//! MRS too, since the qeqs that are on their way into a set are those that start outside it.
//!
//! A [`Puzzle`] is prepared as `links`. `cut` and `splits` take a set apart, `solvable` tells the
//! splits that have a form, and `subgraphs` enters those in a `table` when a `walk` first needs
//! them. `count` needs no table. `filter` fills one with fewer forms, for `--reduce`.

mod count;
mod cut;
mod filter;
mod links;
mod meter;
mod number;
mod probe;
mod run;
mod scripts;
mod seek;
mod set;
mod solvable;
mod splits;
mod subgraphs;
mod table;
mod walk;

use std::sync::Arc;

use propagators::Budget;

pub(crate) use self::probe::{count, has_form};
pub(crate) use self::run::{Opened, Run, Shown};
use super::{Cursor, Goal, Settings, Stop};
use crate::constraint::{Arrangement, Graph, Problem, Puzzle, SolvedForm};
use crate::error::Error;

pub(crate) fn start(
    graph: Arc<Graph>,
    settings: &Settings,
    _goal: Goal,
    mut budget: Budget,
) -> Result<Box<dyn Cursor<Problem>>, Error> {
    let swaps = settings.reduce.as_ref().map(|rules| rules.for_graph(&graph, &mut budget));
    let open = |swaps| Opened::new(&Puzzle::of(&graph), swaps, settings, budget);
    let opened = swaps.transpose().map_err(Stop::from).and_then(open);
    Ok(Run::start(opened, Arrangement::new(graph)))
}

impl Shown<Problem> for Arrangement {
    fn above(&mut self) -> &mut [u32] {
        &mut self.above
    }

    fn form(&self) -> SolvedForm<'_> {
        SolvedForm::borrowed(&self.graph.problem, self)
    }
}
