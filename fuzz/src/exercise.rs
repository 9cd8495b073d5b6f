//! Whatever a reader accepts, the rest of the library must answer or refuse without a panic.

use domset::draw::Picture;
use domset::format::Content;
use domset::mrs::Mrs;
use domset::{ErrorKind, Literal, Problem};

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
    let _ = Picture::problem(problem).map(|picture| picture.svg());
    let forms = solver().limit(2).solve(problem);
    // The language can say what no solver takes, such as a negated link without `@closed`.
    let is_refused = forms.as_ref().is_err_and(|error| error.kind() == ErrorKind::Unsupported);
    if is_refused && problem.describes_syntax() {
        return;
    }
    for form in forms.unwrap() {
        let _ = (form.term(), Picture::form(&form).map(|picture| picture.svg()));
    }
    if let Some(model) = solver().check(problem).unwrap().model {
        oracle::assert_model(problem, &model);
        let has_features =
            problem.literals().iter().any(|own| matches!(own, Literal::Features(..)));
        assert_eq!(model.features(0).map(|tree| tree.to_json()).is_some(), has_features);
    }
}

pub fn exercise_mrs(mrs: &Mrs) {
    let _ = (mrs.warnings(), solver().classify(mrs), solver().reason(mrs));
    for reading in solver().limit(2).solve(mrs).unwrap() {
        let _ = (reading.formula(), reading.term(), reading.nodes(), reading.scoped());
    }
    let _ = Picture::mrs(mrs).map(|picture| picture.svg());
}
