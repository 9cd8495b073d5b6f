//! What the contract says of solved forms, on random problems.

use std::collections::BTreeSet;

use domset::{Literal, Problem, Relation, SolvedForm, Solver};

use crate::engines::solvers;
use crate::support::generate::{self, Shape};
use crate::support::oracle::{self, Matrix};
use crate::support::property::{cases, for_all};

pub fn matrix(form: &SolvedForm) -> Matrix {
    oracle::matrix(form.problem(), |x, y| form.relation(x, y))
}

/// The form keeps the problem's relations, is solved, and has a model.
pub fn assert_solved(problem: &Problem, form: &SolvedForm) {
    for (x, y) in problem.vars().flat_map(|x| problem.vars().map(move |y| (x, y))) {
        let relation = form.relation(x, y);
        assert_eq!(
            relation,
            form.relation(y, x).inverse(),
            "{x:?}, {y:?} in {form} of {problem:?}"
        );
        let both_ways = relation.allows(Relation::ABOVE) && relation.allows(Relation::BELOW);
        assert!(!both_ways || relation.allows(Relation::DISJOINT), "{problem:?}");
    }
    for literal in problem.literals() {
        match literal {
            Literal::Relate(x, relation, y) => assert!(form.relation(*x, *y).implies(*relation)),
            Literal::Label(x, _, children) => {
                for y in
                    problem.vars().filter(|&y| form.relation(*x, y).implies(Relation::DOMINATES))
                {
                    for relation in children.iter().map(|&child| form.relation(child, y)) {
                        let known = relation.implies(Relation::DOMINATES);
                        assert!(known || !relation.allows(Relation::DOMINATES), "{problem:?}");
                    }
                }
            }
            _ => {}
        }
    }
    let model = form.model();
    oracle::assert_model(problem, &model);
    let solution = oracle::Tree::of(&model).matrix(problem.is_ordered());
    assert!(oracle::covers(&matrix(form), &solution), "the model is another form's: {problem:?}");
}

pub fn assert_partition(solver: &Solver, problem: &Problem, solutions: &BTreeSet<Matrix>) {
    let forms: Vec<_> = solver.solve(problem).unwrap().collect();
    forms.iter().for_each(|form| assert_solved(problem, form));
    let forms: Vec<_> = forms.iter().map(matrix).collect();
    for solution in solutions {
        let covering = forms.iter().filter(|form| oracle::covers(form, solution)).count();
        assert_eq!(covering, 1, "{solution:?} of {problem:?} by {solver:?}");
    }
}

fn engines_agree_with_the_oracle(ordered: bool) {
    let test = |problem: Problem, _| {
        let solutions = oracle::solutions(&problem);
        for solver in solvers() {
            assert_partition(&solver, &problem, &solutions);
            let (form, _) = solver.satisfy(&problem).unwrap();
            assert_eq!(form.is_some(), !solutions.is_empty(), "{problem:?} by {solver:?}");
            if solutions.len() < 300 {
                let explicit = solver.clone().explicit(true).solve(&problem).unwrap();
                let mut explicit: Vec<_> = explicit.map(|form| matrix(&form)).collect();
                explicit.sort();
                assert!(explicit.iter().eq(&solutions), "{problem:?} by {solver:?}");
            }
        }
    };
    for (vars, count) in [(1, 10), (2, 60), (3, 300), (4, 900), (5, 300)] {
        for_all(0..cases(count), |_| generate::problem(Shape::new(vars, ordered)), test);
    }
    test(Problem::new(), 0);
}

#[test]
fn unordered_forms_are_the_oracles() {
    engines_agree_with_the_oracle(false);
}

#[test]
fn ordered_forms_are_the_oracles() {
    engines_agree_with_the_oracle(true);
}

/// Past the oracle's reach, and past one word a row, each form must still bring a model.
#[test]
fn forms_of_larger_problems_have_models() {
    for (vars, count) in [(8, 600), (14, 200), (70, 12), (140, 4)] {
        let sparse = |seed| {
            generate::problem(Shape {
                labels: vars / 4,
                relations: vars,
                ..Shape::new(vars, seed % 2 == 0)
            })
        };
        for_all(0..cases(count), sparse, |problem, _| {
            let mut verdicts = BTreeSet::new();
            for solver in solvers().into_iter().take(if vars > 20 { 2 } else { usize::MAX }) {
                let forms: Vec<_> = solver.clone().limit(5).solve(&problem).unwrap().collect();
                forms.iter().for_each(|form| assert_solved(&problem, form));
                verdicts.extend([forms.is_empty(), solver.satisfy(&problem).unwrap().0.is_none()]);
            }
            assert_eq!(verdicts.len(), 1, "{problem:?}");
        });
    }
}
