//! Pictures of many forms, within the limits of a solver.
//!
//! Pictures are kept until the whole file is written, which is after the last look at the budget.
//! So each is charged when it is made, with the memory and the time that it will take then.

use std::time::{Duration, Instant};

use super::{Drawable, Picture};
use crate::error::Error;
use crate::limits::{Budget, Stop};
use crate::solver::{Forms, Outcome, Solver};

/// So many nodes and edges are written in a moment, and are drawn even when the time is up: a
/// search that is stopped may still hand over the best forms that it found.
const QUICK_SIZE: usize = 10_000;

/// The account of the pictures of one problem's forms.
pub(super) struct Gallery {
    solver: Solver,
    budget: Budget,
    /// How many nodes and edges have been drawn.
    pub size: usize,
    /// How long it will take to write them.
    writing_time: Duration,
    /// What kept a form from being drawn.
    pub stop: Option<Stop>,
    /// What the last form costs, if the forms come in order of cost.
    pub cost: Option<f64>,
}

impl Gallery {
    pub(super) fn new(solver: &Solver) -> Self {
        let (solver, budget) = (solver.started(), solver.budget());
        Self { solver, budget, size: 0, writing_time: Duration::ZERO, stop: None, cost: None }
    }

    /// The picture and the term of the next form, if there is one and the limits allow it.
    pub(super) fn next<D: Drawable>(
        &mut self,
        forms: &mut Forms<D>,
    ) -> Result<Option<(Picture, String)>, Error> {
        let Some((form, price)) = forms.next_priced() else { return Ok(None) };
        let (mut picture, term) = D::show(&form)?;
        self.cost = price.map(|price| price.cost);
        if let Some(cost) = self.cost {
            picture.diagrams[0].note(&format!("cost {cost}"), false);
        }
        self.stop = self.charge(&picture, &term).err();
        Ok(self.stop.is_none().then_some((picture, term)))
    }

    fn charge(&mut self, picture: &Picture, term: &str) -> Result<(), Stop> {
        self.budget.claim(picture.diagrams[0].bytes() + 2 * term.len())?;
        self.size += picture.size();
        if let Some(left) = self.solver.time_left().filter(|_| self.size > QUICK_SIZE) {
            // Its text depends on its place in the file, so it can only be written on trial.
            let start = Instant::now();
            std::hint::black_box(picture.svg());
            self.writing_time += start.elapsed();
            return if self.writing_time < left { Ok(()) } else { Err(Stop::Timeout) };
        }
        Ok(())
    }
}

impl Solver {
    /// The pictures of `forms`, one below the other, each under its term.
    pub(crate) fn picture_of_forms<D: Drawable>(
        &self,
        mut forms: Forms<D>,
    ) -> Result<(Picture, Outcome), Error> {
        let (mut gallery, mut all) = (Gallery::new(self), Picture::default());
        while let Some((picture, term)) = gallery.next(&mut forms)? {
            all.append(picture.titled(&term))?;
        }
        let outcome = forms.outcome();
        Ok((all, Outcome { stop: gallery.stop.or(outcome.stop), ..outcome }))
    }
}
