//! A picture or a page of the item.

use super::{Either, Inquiry, Pick, Unanswered};
use crate::draw::{Drawable, Page, Picture};
use crate::error::Error;
use crate::solver::{Outcome, Solver};

/// What is drawn.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// The graph, its forms, or both.
    Forms(Pick<'a>),
    /// The search tree; for an MRS, that of its [graph](Inquiry::graph).
    Search,
    /// A model of a tree description, or its conflict. It is a picture, never a page.
    Model,
}

/// The answer of [`Inquiry::draw`].
pub enum Drawing {
    /// For SVG or DOT.
    Picture(Picture),
    /// For HTML.
    Page(Page),
}

impl Inquiry<'_> {
    /// The drawing, and the outcome of the search behind it.
    pub fn draw(&self, view: View<'_>, is_page: bool) -> Result<(Drawing, Outcome), Unanswered> {
        let solver = &self.solver;
        let drawn = match (view, self.description()?) {
            (View::Forms(pick), own) => on_either!(own, |own| describe(solver, own, pick, is_page)),
            (View::Search, _) if is_page => solver.search_page(&*self.graph()?).map(page),
            (View::Search, _) => solver.search_picture(&*self.graph()?).map(picture),
            (View::Model, Either::Problem(problem)) => match solver.satisfy(problem)? {
                (Some(form), outcome) => {
                    Ok(picture((Picture::model(problem, &form.model())?, outcome)))
                }
                (None, _) => solver.picture(problem).map(picture),
            },
            (View::Model, Either::Mrs(_)) => {
                Err(Inquiry { question: "draw --model", ..self.clone() }.refusal())
            }
        }?;
        Ok(match (drawn, &self.item.sentence) {
            ((Drawing::Page(own), outcome), Some(words)) => {
                page((own.with_sentence(words), outcome))
            }
            (drawn, _) => drawn,
        })
    }
}

fn describe<D: Drawable>(
    solver: &Solver,
    description: &D,
    pick: Pick<'_>,
    is_page: bool,
) -> Result<(Drawing, Outcome), Error> {
    match (pick, is_page) {
        (Pick::All, true) => solver.page(description).map(page),
        (Pick::All, false) => solver.picture(description).map(picture),
        (_, true) => solver.page_of_forms(description, pick.forms(solver, description)?).map(page),
        (_, false) => solver.picture_of_forms(pick.forms(solver, description)?).map(picture),
    }
}

fn picture((picture, outcome): (Picture, Outcome)) -> (Drawing, Outcome) {
    (Drawing::Picture(picture), outcome)
}

fn page((page, outcome): (Page, Outcome)) -> (Drawing, Outcome) {
    (Drawing::Page(page), outcome)
}
