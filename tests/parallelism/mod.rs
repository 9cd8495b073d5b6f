//! Parallelism: the paper's cases, ellipsis, limits, and properties against Definition 2.

mod ellipsis;
mod limits;
mod paper;
mod planted;
mod properties;
mod reasoning;
mod small;

use std::collections::BTreeSet;

use domset::{Outcome, Problem, SolvedForm, Solver};

use crate::support::oracle;

fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

/// The forms that `solver` finds. Their models are checked, and that none comes twice.
fn forms(solver: &Solver, problem: &Problem) -> (Vec<SolvedForm<'static>>, Outcome) {
    let mut search = solver.solve(problem).unwrap();
    let forms: Vec<_> = search.by_ref().collect();
    let mut seen = BTreeSet::new();
    for form in &forms {
        let (model, relations) =
            (form.model(), oracle::matrix(form.problem(), |x, y| form.relation(x, y)));
        oracle::assert_model(problem, &model);
        assert!(
            form.relations().all(|(x, y, relation)| relation.allows(model.relation(x, y))),
            "{problem:?}"
        );
        assert!(
            seen.insert((relations, form.correspondences().to_vec())),
            "{form} twice in {problem:?}"
        );
    }
    (forms, search.outcome())
}

/// The distinct terms of a problem whose search ends by itself.
fn terms(problem: &Problem) -> Vec<String> {
    let (forms, outcome) = forms(&Solver::new(), problem);
    assert_eq!(outcome.stop, None);
    Vec::from_iter(BTreeSet::from_iter(forms.iter().map(SolvedForm::term)))
}
