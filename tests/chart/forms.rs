//! The forms of the chart, against `sets` and the tree oracle.

use std::collections::{BTreeMap, BTreeSet};

use domset::{Engine, ErrorKind, Problem, SolvedForm, Solver};

use crate::chart::{chart, parse};
use crate::support::graphs::graph;
use crate::support::oracle::{self, Matrix};
use crate::support::property::{Strategy, cases, enough, for_all};
use crate::support::workloads;

fn matrix(form: &SolvedForm) -> Matrix {
    oracle::matrix(form.problem(), |x, y| form.relation(x, y))
}

fn terms(solver: &Solver, problem: &Problem) -> Vec<String> {
    solver.solve(problem).unwrap().map(|form| form.term()).collect()
}

#[test]
fn chart_and_sets_give_the_same_forms_of_normal_graphs() {
    let mut counts = BTreeSet::new();
    for_all(
        0..cases(1500),
        |seed| graph(1 + seed % 9, true),
        |problem, _| {
            let [ours, theirs] = [Engine::Chart, Engine::Sets].map(|engine| {
                let forms = Solver::new().engine(engine).solve(&problem).unwrap();
                let mut forms: Vec<_> = forms.map(|form| (form.term(), matrix(&form))).collect();
                forms.sort();
                forms
            });
            assert_eq!(ours, theirs, "{problem:?}");
            counts.insert(ours.len());
        },
    );
    assert!(counts.contains(&0) && counts.len() > enough(20), "{counts:?}");
}

#[test]
fn forms_of_weakly_normal_graphs_partition_the_solutions() {
    let is_small = |problem: &Problem| problem.var_count() <= 6;
    let sizes = (2..5usize).prop_ind_flat_map(|size| graph(size, false));
    let small = sizes.prop_filter("within the oracle's reach", is_small).boxed();
    for_all(
        0..cases(150),
        |_| small.clone(),
        |problem, _| {
            let solutions = oracle::solutions(&problem);
            let forms: Vec<_> = chart().solve(&problem).unwrap().collect();
            forms.iter().for_each(|form| oracle::assert_model(&problem, &form.model()));
            let forms: Vec<_> = forms.iter().map(matrix).collect();
            for solution in &solutions {
                let covering = forms.iter().filter(|form| oracle::covers(form, solution));
                assert_eq!(covering.count(), 1, "{problem:?}");
            }
        },
    );
}

#[test]
fn counting_and_ranking_agree_with_enumeration() {
    let graphs = |seed| graph(2 + seed % 15, seed % 3 > 0);
    for_all(0..cases(2000), graphs, |problem, _| {
        let (count, terms) =
            (chart().count(&problem).unwrap(), terms(&chart().limit(2000), &problem));
        assert_eq!(count.count.min(2000u32.into()), terms.len().into(), "{problem:?}");
        assert_eq!(BTreeSet::from_iter(&terms).len(), terms.len(), "{problem:?}");
        for (rank, term) in terms.iter().enumerate().rev().step_by(1 + terms.len() / 3) {
            let form = chart().nth(&problem, rank + 1).unwrap().next().unwrap();
            assert_eq!(&form.term(), term, "{problem:?}");
        }
    });
}

#[test]
fn a_long_walk_passes_each_form_at_its_rank() {
    for text in [
        workloads::pure_chain(9),
        workloads::star(7),
        workloads::star(6) + "x : f(y, z); x <* verb",
    ] {
        let problem = parse(&text);
        let terms = terms(&chart(), &problem);
        assert_eq!(
            chart().count(&problem).unwrap().count,
            BTreeSet::from_iter(&terms).len().into()
        );
        for (rank, term) in terms.iter().enumerate().step_by(37) {
            assert_eq!(&chart().nth(&problem, rank + 1).unwrap().next().unwrap().term(), term);
        }
    }
}

#[test]
fn samples_are_uniform_and_reproducible() {
    let problem = parse(&workloads::pure_chain(4));
    let draw = |seed| chart().sample(&problem, 14_000, seed).unwrap().map(|form| form.term());
    assert!(draw(1).eq(draw(1)) && draw(1).ne(draw(2)));
    let mut tally = BTreeMap::new();
    draw(1).for_each(|term| *tally.entry(term).or_insert(0) += 1);
    assert_eq!(tally.len(), 14);
    assert!(tally.values().all(|times| (880..1120).contains(times)), "{tally:?}");
}

#[test]
fn auto_takes_the_chart_only_for_graphs() {
    for (text, engine) in [
        ("x : f(y); z : a; y <* z", Engine::Chart),
        ("x : f(y); z : a; x <* z", Engine::Chart),
        ("x : f(y); z : f(u); y <* z", Engine::Sets),
        ("x : f(y); z : a; y _|_ z", Engine::Sets),
    ] {
        assert_eq!(Solver::new().count(&parse(text)).unwrap().engine, engine, "{text}");
        let refusal = chart().count(&parse(text)).err().map(|error| error.kind());
        assert_eq!(refusal, (engine == Engine::Sets).then_some(ErrorKind::Unsupported));
    }
}
