//! Soundness and completeness on random problems.

use std::time::Duration;

use domset::{Problem, Solver, Status};
use fastrand::Rng;

use crate::parallelism::planted::planted_problem;
use crate::parallelism::{forms, parse, small};
use crate::support::corpus;
use crate::support::generate::{self, Shape};
use crate::support::oracle;
use crate::support::property::{BoxedStrategy, cases, enough, for_all};

/// A few literals of any kind and one or two of parallelism, which often overlap.
fn random_problem(seed: usize) -> BoxedStrategy<Problem> {
    let (shape, parallels) =
        (Shape::new(4 + seed % 2, seed.is_multiple_of(3)), 1 + usize::from(seed % 5 < 2));
    generate::problem(Shape { labels: 2, relations: 4, parallels, ..shape })
}

fn assert_has_a_model(problem: &Problem) {
    let check = Solver::new().timeout(Duration::from_secs(20)).check(problem).unwrap();
    assert_eq!(check.status, Status::Satisfiable, "{:?}:\n{problem}", check.stop);
    oracle::assert_model(problem, &check.model.unwrap());
    assert_eq!(
        forms(&Solver::new().timeout(Duration::from_secs(20)).limit(1), problem).0.len(),
        1,
        "{problem}"
    );
}

#[test]
fn every_model_satisfies_definition_2() {
    let mut checked = 0;
    let mut test = |problem, seed| {
        let solver = Solver::new().limit(40).max_locals(14).explicit(seed % 7 == 0);
        checked += forms(&solver, &problem).0.len();
    };
    for_all(0..cases(300), random_problem, &mut test);
    for_all(0..cases(300), |seed| planted_problem(3, seed % 4 == 0), &mut test);
    assert!(checked > enough(2500), "{checked}");
}

#[test]
fn every_small_solution_satisfies_exactly_one_form() {
    let (trees, mut covered, mut refuted) = (small::trees(5), 0, 0);
    for_all(0..cases(150), random_problem, |problem, seed| {
        let mut solutions = small::solutions(&problem, &trees);
        Rng::with_seed(seed as u64).shuffle(&mut solutions);
        solutions.truncate(100);
        let mut times = vec![0; solutions.len()];
        let solver = Solver::new().explicit(seed % 7 == 0).max_locals(if times.is_empty() {
            10
        } else {
            40
        });
        let mut forms = solver.solve(&problem).unwrap();
        while let Some(form) = forms.next_borrowed() {
            for (solution, times) in solutions.iter().zip(&mut times) {
                *times += usize::from(small::satisfies(solution, &form));
            }
            if !times.contains(&0) {
                break;
            }
        }
        for (solution, times) in solutions.iter().zip(times) {
            assert_eq!(times, 1, "{solution:?} of {problem:?}");
        }
        covered += solutions.len();
        refuted += usize::from(forms.outcome().status() == Status::Unsatisfiable);
    });
    assert!(covered > enough(2500) && refuted > enough(15), "{covered}, {refuted}");
}

#[test]
fn explicit_forms_decide_every_pair() {
    for_all(0..100, random_problem, |problem, _| {
        for form in forms(&Solver::new().explicit(true).limit(20).max_locals(8), &problem).0 {
            let relations = oracle::matrix(form.problem(), |x, y| form.relation(x, y));
            assert!(
                relations.iter().all(|relation| relation.bases(problem.is_ordered()).count() == 1)
            );
        }
    });
}

#[test]
fn what_describes_a_tree_gets_a_model() {
    let planted = |seed| planted_problem(1 + seed % 3, seed % 4 == 0);
    for_all(0..cases(1000), planted, |problem, _| assert_has_a_model(&problem));
}

#[test]
#[ignore = "needs the corpus"]
fn each_problem_of_the_corpus_gets_a_model() {
    let path = corpus::file("parallel-satisfiable.dom");
    let text = std::fs::read_to_string(path).unwrap();
    let problems: Vec<_> =
        text.split("---").skip(1).map(|text| parse(&format!("---{text}"))).collect();
    assert_eq!(problems.len(), 100);
    problems.iter().for_each(assert_has_a_model);
}
