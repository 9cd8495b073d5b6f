//! The engines against each other, and on small problems against the tree oracle.

use std::collections::BTreeSet;

use domset::classify::Class;
use domset::{Engine, Problem, SolvedForm, Solver, Status};

use super::choices::Choices;
use super::generate::{any_problem, graph};
use super::oracle::{self, Matrix};
use super::solver;

const MAX_FORMS: u64 = 200;

/// Makes a dominance graph or any problem of `data`, and solves it in every way.
pub fn engines(data: &[u8]) {
    let choices = &mut Choices(data);
    let problem = if choices.below(2) == 0 { any_problem(choices) } else { graph(choices) };
    let solutions = (problem.var_count() <= 4).then(|| oracle::solutions(&problem));
    let on = |engine| solver().engine(engine).limit(MAX_FORMS);
    let mut solvers = vec![on(Engine::Sets), on(Engine::Auto), on(Engine::Saturation)];
    solvers.push(on(Engine::Saturation).optional_rules(false));
    solvers.extend((problem.var_count() <= 8).then(|| on(Engine::Literal)));

    let runs: Vec<_> = solvers.iter().filter_map(|solver| all_forms(solver, &problem)).collect();
    let is_normal = problem.classify().is(Class::Normal);
    let witnesses: Vec<_> = runs.iter().flat_map(|forms| models(&problem, forms)).collect();
    for forms in &runs {
        assert!(!is_normal || forms.len() == runs[0].len(), "{problem:?}");
        assert_each_once(&problem, forms, solutions.iter().flatten().cloned());
        assert_each_once(&problem, forms, witnesses.iter().cloned());
    }
    if let Some(forms) = runs.first() {
        assert_reasoning_agrees(&problem, forms, solutions.as_ref());
    }
}

/// `None` if there are too many.
fn all_forms(solver: &Solver, problem: &Problem) -> Option<Vec<SolvedForm<'static>>> {
    let mut search = solver.solve(problem).unwrap();
    let forms: Vec<_> = search.by_ref().collect();
    forms.iter().for_each(|form| oracle::assert_model(problem, &form.model()));
    let counted = solver.count(problem).unwrap();
    if search.outcome().is_complete() && counted.is_complete() {
        assert_eq!(counted.count, forms.len().into(), "{problem:?} by {solver:?}");
    }
    search.outcome().is_complete().then_some(forms)
}

fn models(problem: &Problem, forms: &[SolvedForm]) -> Vec<Matrix> {
    let spread = forms.iter().step_by(forms.len() / 8 + 1);
    spread.map(|form| oracle::Tree::of(&form.model()).matrix(problem.is_ordered())).collect()
}

fn assert_each_once(
    problem: &Problem,
    forms: &[SolvedForm],
    solutions: impl Iterator<Item = Matrix>,
) {
    let matrices: Vec<_> =
        forms.iter().map(|form| oracle::matrix(problem, |x, y| form.relation(x, y))).collect();
    for solution in solutions {
        let covering = matrices.iter().filter(|form| oracle::covers(form, &solution));
        assert_eq!(covering.count(), 1, "{solution:?} of {problem:?}");
    }
}

/// For each pair, what some form allows.
fn closure(problem: &Problem, forms: &[SolvedForm]) -> Option<Matrix> {
    forms.iter().map(|form| oracle::matrix(problem, |x, y| form.relation(x, y))).reduce(union)
}

fn union(a: Matrix, b: Matrix) -> Matrix {
    a.into_iter().zip(b).map(|(a, b)| a | b).collect()
}

fn assert_reasoning_agrees(
    problem: &Problem,
    forms: &[SolvedForm],
    solutions: Option<&BTreeSet<Matrix>>,
) {
    let status = if forms.is_empty() { Status::Unsatisfiable } else { Status::Satisfiable };
    let check = solver().check(problem).unwrap();
    assert!([status, Status::Unknown].contains(&check.status), "{problem:?}");
    check.model.inspect(|model| oracle::assert_model(problem, model));

    let closed = solver().close(problem).unwrap();
    if let (Some(allowed), None) = (closure(problem, forms), closed.stop) {
        let closed = oracle::matrix(problem, |x, y| closed.relation(x, y));
        assert!(oracle::covers(&allowed, &closed), "{problem:?}");
        assert!(models(problem, forms).iter().all(|m| oracle::covers(&closed, m)), "{problem:?}");
        let exact = solutions.and_then(|solutions| solutions.iter().cloned().reduce(union));
        assert!(exact.is_none_or(|exact| exact == closed), "{problem:?}");
    }
}
