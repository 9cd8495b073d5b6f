//! Whatever a reader accepts, the rest of the library must answer or refuse without a panic.

use domset::Problem;
use domset::draw::Picture;
use domset::format::Content;
use domset::mrs::Mrs;

use super::{oracle, solver};

pub fn exercise(content: &Content) {
    match content {
        Content::Problem(problem) if problem.var_count() <= 40 => exercise_problem(problem),
        Content::Mrs(mrs) => exercise_mrs(mrs),
        Content::Features(script) => _ = solver().features(script).store.solved_form().to_string(),
        _ => {}
    }
}

fn exercise_problem(problem: &Problem) {
    let _ = solver().classify(problem);
    for form in solver().limit(2).solve(problem).unwrap() {
        let _ = form.term();
    }
    if let Some(model) = solver().check(problem).unwrap().model {
        oracle::assert_model(problem, &model);
    }
    let _ = Picture::problem(problem).map(|picture| picture.svg());
}

pub fn exercise_mrs(mrs: &Mrs) {
    let _ = (mrs.warnings(), solver().classify(mrs), solver().reason(mrs));
    for reading in solver().limit(2).solve(mrs).unwrap() {
        let _ = (reading.formula(), reading.term(), reading.nodes(), reading.scoped());
    }
    let _ = Picture::mrs(mrs).map(|picture| picture.svg());
}
