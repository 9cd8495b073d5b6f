//! A picture or a page of the item.

use super::{Either, Inquiry, Pick, Searcher, Unanswered};
use crate::constraint::Problem;
use crate::draw::{Drawable, Page, Picture};
use crate::error::{Error, Unsupported};
use crate::limits::Stop;
use crate::reasoning::Check;
use crate::solver::{Outcome, Solver};

/// What is drawn.
#[derive(Clone, Copy)]
pub enum View<'a> {
    /// The graph, its forms, or both.
    Forms(Pick<'a>),
    /// The search tree; for an MRS, that of its [graph](Inquiry::graph). It is that of the
    /// solver's own engine, unless some are named: then theirs stand side by side.
    Search(&'a [Searcher]),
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
        self.require_provable()?;
        let drawn = match (view, self.description()?) {
            (View::Forms(Pick::All), Either::Problem(problem))
                if solver.wants_proofs && !is_page =>
            {
                proof(solver, problem).map(picture)
            }
            _ if solver.wants_proofs => {
                let message = "a proof is drawn by itself, and as a picture: in SVG or DOT";
                Err(Error::cannot(Unsupported::Argument, message))
            }
            (View::Forms(pick), own) => on_either!(own, |own| describe(solver, own, pick, is_page)),
            (View::Search(searchers), _) => search(solver, searchers, &*self.graph()?, is_page),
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
        Ok(match drawn {
            (Drawing::Page(own), outcome) => page((self.describing(own), outcome)),
            drawn => drawn,
        })
    }

    /// `page` with the id, the sentence and the warnings of the item.
    pub fn describing(&self, page: Page) -> Page {
        let page = self.item.id.iter().fold(page, |page, id| page.with_id(id));
        let page = self.item.sentence.iter().fold(page, |page, words| page.with_sentence(words));
        page.with_warnings(&self.item.warnings).with_warnings(&self.flaws())
    }
}

fn search(
    solver: &Solver,
    searchers: &[Searcher],
    problem: &Problem,
    is_page: bool,
) -> Result<(Drawing, Outcome), Error> {
    let mut solvers = Vec::from_iter(searchers.iter().map(|own| own.on(solver.clone())));
    solvers.extend(searchers.is_empty().then(|| solver.clone()));
    let (trees, outcome) = Solver::searches(&solvers, problem)?;
    Ok(match is_page {
        true => page((Page::searches(problem, &trees)?, outcome)),
        false => picture((Picture::searches(problem, &trees)?, outcome)),
    })
}

/// The proof that `problem` has no solution. Without one, what else `check` has found.
fn proof(solver: &Solver, problem: &Problem) -> Result<(Picture, Outcome), Error> {
    let Check { model, conflict, proof, stop, engine, stats, .. } = solver.check(problem)?;
    let picture = match (proof, &conflict, &model) {
        (Some(proof), ..) => Picture::proof(&proof)?,
        (_, Some(conflict), _) => {
            Picture::conflict(problem, conflict)?.noted("The proof is missing.")
        }
        (.., Some(model)) => {
            Picture::model(problem, model)?.noted("There is no proof, but this model.")
        }
        _ => Picture::problem(problem)?,
    };
    let count = u8::from(model.is_some()).into();
    Ok((
        picture,
        Outcome { count, stop: model.map(|_| Stop::Limit).or(stop), engine, stats, minimal: None },
    ))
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
