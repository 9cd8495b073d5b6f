//! The examples of Duchier and Niehren, and families with known counts.

use domset::{Engine, Solver};

use crate::engines::{count, parse, solvers};
use crate::support::oracle;
use crate::support::workloads::{self, Formula};

#[test]
fn figure_2_has_two_readings() {
    let problem =
        parse("x : forall(r : yogi, b); y : exists(s : guru, c); z : has; b <* z; c <* z");
    for solver in solvers() {
        let mut terms: Vec<_> = solver.solve(&problem).unwrap().map(|form| form.term()).collect();
        terms.sort();
        assert_eq!(terms, ["exists(guru, forall(yogi, has))", "forall(yogi, exists(guru, has))"]);
    }
}

#[test]
fn figures_5_to_7_are_unsatisfiable() {
    let figures = [
        "x : f(x1, x2); x1 <* z; x2 <* z",
        "x : f(x1); x <* y; x1 : a; y : b",
        "x : f(z); y : g(z)",
    ];
    for solver in solvers() {
        assert_eq!(figures.map(|figure| count(&solver, &parse(figure))), [0; 3]);
    }
}

#[test]
fn figure_8_has_one_form_and_63_explicit_ones() {
    let problem = parse("x1 : f(x4); x4 <* x5; x4 <* x6; x2 <* x3; x5 _|_ x6");
    for solver in solvers() {
        assert_eq!(solver.solve(&problem).unwrap().next().unwrap().term(), "f(x4{x5, x6}) & x3");
        assert_eq!((count(&solver, &problem), count(&solver.explicit(true), &problem)), (1, 63));
    }
}

#[test]
fn a_dominance_chain_takes_no_choice() {
    let problem = parse(&workloads::dominance_chain(9));
    for solver in solvers() {
        let outcome = solver.count(&problem).unwrap();
        assert_eq!((outcome.count, outcome.stats.choices), (1u8.into(), 0));
        assert_eq!(count(&solver.explicit(true), &problem), 1 << 8);
    }
}

#[test]
fn pure_chains_have_catalan_many_forms() {
    for length in 0..6 {
        let problem = parse(&workloads::pure_chain(length));
        for solver in solvers() {
            assert_eq!(solver.count(&problem).unwrap().count, workloads::catalan(length));
        }
    }
}

#[test]
fn a_long_pure_chain_is_solved_without_failure() {
    let contracted = workloads::pure_chain(150);
    let no_graph = format!("{contracted}y0 _|_ y1");
    for problem in [&contracted, &no_graph].map(|text| parse(text)) {
        let mut forms = Solver::new().engine(Engine::Sets).limit(20).solve(&problem).unwrap();
        forms.by_ref().for_each(|form| oracle::assert_model(&problem, &form.model()));
        assert_eq!((forms.outcome().count, forms.outcome().stats.failures), (20u8.into(), 0));
    }
}

#[test]
fn encoded_formulas_are_satisfiable_exactly_if_the_formulas_are() {
    let mut verdicts = [0, 0];
    for seed in 0..40 {
        let formula = Formula::random(seed, 9);
        let (form, _) = Solver::new().satisfy(&parse(&formula.encode())).unwrap();
        assert_eq!(form.is_some(), formula.is_satisfiable(), "seed {seed}");
        verdicts[usize::from(form.is_some())] += 1;
    }
    assert!(verdicts.iter().all(|&count| count > 0));
}
