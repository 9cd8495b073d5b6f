//! The oracle and the generator themselves, and the table of composition against trees.

use domset::{Problem, Relation};

use crate::support::generate::{self, Shape};
use crate::support::oracle;
use crate::support::property::example;

fn unconstrained(size: usize) -> Problem {
    let mut problem = Problem::new();
    for i in 0..size {
        problem.var(&format!("x{i}"));
    }
    problem
}

#[test]
fn the_oracle_has_the_known_counts() {
    let counts = [(1, 1), (4, 5), (26, 43), (243, 545), (2992, 9211)];
    for (i, (unordered, ordered)) in counts.into_iter().enumerate() {
        let mut problem = unconstrained(i + 1);
        assert_eq!(oracle::solutions(&problem).len(), unordered);
        assert_eq!(oracle::solutions(problem.set_ordered()).len(), ordered);
    }
}

#[test]
fn the_oracle_respects_labels_and_directives() {
    let mut problem = Problem::new();
    let [x, y, z, u] = ["x", "y", "z", "u"].map(|name| problem.var(name));
    problem.label(x, "f", [y, z]).relate(x, Relation::ABOVE, u);
    // u is a child, or below one.
    assert_eq!(oracle::solutions(&problem).len(), 4);
    assert_eq!(oracle::solutions(problem.clone().set_all_distinct()).len(), 2);
    assert_eq!(oracle::solutions(problem.label(y, "a", []).label(u, "a", [])).len(), 3);
    assert_eq!(oracle::solutions(problem.set_no_overlap()).len(), 2);
    assert!(!oracle::is_satisfiable(problem.relate(y, Relation::RIGHT, z)));
}

#[test]
fn random_problems_have_both_answers() {
    for ordered in [false, true] {
        let problems =
            (0..200).map(|seed| example(seed, generate::problem(Shape::new(5, ordered))));
        let satisfiable = problems.filter(oracle::is_satisfiable).count();
        assert!((60..=160).contains(&satisfiable), "{satisfiable}");
    }
}

#[test]
fn composition_is_that_of_trees() {
    let triples = oracle::solutions(unconstrained(3).set_ordered());
    let with_each = |sets: Vec<Relation>, base| sets.iter().flat_map(|&r| [r, r | base]).collect();
    let all = Relation::ANY.bases(true).fold(vec![Relation::NONE], with_each);
    for (&r, &s) in all.iter().flat_map(|r| all.iter().map(move |s| (r, s))) {
        let fitting = triples.iter().filter(|m| r.allows(m[1]) && s.allows(m[5]));
        assert_eq!(r.compose(s), fitting.fold(Relation::NONE, |seen, m| seen | m[2]), "{r}, {s}");
    }
}
