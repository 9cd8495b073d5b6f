//! The examples of Cornell (1994), and the case that his closure gets wrong.

use domset::format::{Content, Format, Reader};
use domset::{Problem, Relation, Solver, Status};

use crate::reasoning::{parse, problems};
use crate::support::oracle;
use crate::support::property::{cases, for_all};

fn description(text: &str) -> Problem {
    let item = Reader::from_text(text).format(Format::Cornell).next().unwrap().unwrap();
    let Content::Problem(problem) = item.content else { panic!("no description: {text}") };
    problem
}

#[test]
fn figures_4_to_6_are_inconsistent_for_both_algorithms() {
    let figures =
        ["e(1,3), d(1,2), p(2,3)", "ef(1,3), dp(1,2), p(2,3)", "dp(1,2), bf(1,3), dp(2,3)"];
    for problem in figures.map(description) {
        let solver = Solver::new();
        assert_eq!(solver.extend(&problem).unwrap().count(), 0);
        assert_eq!(solver.close_approximate(&problem).unwrap().status, Status::Unsatisfiable);
        assert_eq!(solver.check(&problem).unwrap().status, Status::Unsatisfiable);
    }
}

#[test]
fn a_description_can_be_its_own_closure_and_have_an_inconsistent_extension() {
    let problem = description("d(1,2), dp(1,3), dp(2,3)");
    let (d, p, solver) = (Relation::ABOVE, Relation::LEFT, Solver::new());
    for closure in [solver.close(&problem).unwrap(), solver.close_approximate(&problem).unwrap()] {
        assert!(closure.relations().map(|(.., relation)| relation).eq([d, d | p, d | p]));
    }
    let forms = solver.extend(&problem).unwrap();
    let mut found: Vec<Vec<_>> =
        forms.map(|form| form.relations().map(|(.., r)| r).collect()).collect();
    found.sort();
    assert_eq!(found, [[d, d, d], [d, d, p], [d, p, p]]);
}

#[test]
fn path_consistency_misses_a_clash() {
    let problem = parse("w !<< x; x !<< y; y !<< z; z !<< w; w {<<, >>} y; x {<<, >>} z");
    let solver = Solver::new();
    assert!(!oracle::is_satisfiable(&problem));
    let approximate = solver.close_approximate(&problem).unwrap();
    assert_eq!((approximate.status, approximate.stop), (Status::Unknown, None));
    assert_eq!(solver.close(&problem).unwrap().status, Status::Unsatisfiable);
    assert_eq!(solver.extend(&problem).unwrap().count(), 0);
    assert_eq!(solver.check(&problem).unwrap().conflict.unwrap().literals.len(), 6);
}

#[test]
fn the_extensions_are_the_solutions_with_distinct_nodes() {
    for_all(0..cases(200), problems, |mut problem, _| {
        let forms = Solver::new().extend(&problem).unwrap();
        let mut found: Vec<_> =
            forms.map(|form| oracle::matrix(&problem, |x, y| form.relation(x, y))).collect();
        found.sort();
        assert_eq!(found, Vec::from_iter(oracle::solutions(problem.set_all_distinct())));
    });
}
