//! Both engines against the definition of a reading, on random MRSs.

use std::collections::BTreeSet;

use domset::classify::Class;
use domset::mrs::Mrs;
use domset::{Engine, Solver};

use crate::support::mrss;
use crate::support::property::{cases, for_all};
use crate::support::scoping::{self, Plugging, plugging};

fn pluggings(solver: &Solver, mrs: &Mrs) -> Vec<Plugging> {
    solver.solve(mrs).unwrap().map(|reading| plugging(&reading)).collect()
}

fn sorted(engine: Engine, mrs: &Mrs) -> Vec<Plugging> {
    let mut pluggings = pluggings(&Solver::new().engine(engine), mrs);
    pluggings.sort();
    pluggings
}

#[test]
fn readings_are_the_pluggings_that_the_definition_allows() {
    let mut unscopable = 0;
    let mrss = |seed: usize| mrss::mrs([0, 1, 2, 2, 2, 2, 3][seed % 7], 4);
    for_all(0..1500, mrss, |mrs, _| {
        let expected = scoping::readings(&mrs);
        for engine in [Engine::Chart, Engine::Sets] {
            assert!(sorted(engine, &mrs).iter().eq(&expected), "{engine}: {mrs}");
        }
        assert_eq!(Solver::new().count(&mrs).unwrap().count, expected.len().into(), "{mrs}");
        assert_eq!(Solver::new().reason(&mrs).unwrap().is_some(), expected.is_empty(), "{mrs}");
        unscopable += usize::from(expected.is_empty());
    });
    assert!((50..600).contains(&unscopable), "{unscopable}");
}

#[test]
fn chart_and_sets_give_the_same_readings() {
    let mrss = |seed: usize| mrss::mrs(4 + seed % 3, [6, 20, 1000][seed / 3 % 3]);
    for_all(0..cases(1200), mrss, |mrs, _| {
        if Solver::new().count(&mrs).unwrap().count < 300u32.into() {
            assert_eq!(sorted(Engine::Chart, &mrs), sorted(Engine::Sets, &mrs), "{mrs}");
        }
    });
}

#[test]
fn counting_and_ranking_agree_with_enumeration() {
    let mrss = |seed: usize| mrss::mrs(3 + seed % 7, [8, 30, 1000][seed % 3]);
    for_all(0..cases(3000), mrss, |mrs, _| {
        let (solver, most) = (Solver::new(), 3000usize);
        let (count, mut forms) = (solver.count(&mrs).unwrap().count, solver.solve(&mrs).unwrap());
        let listed = (0..most).take_while(|_| forms.next_borrowed().is_some()).count();
        assert_eq!(count.min(most.into()), listed.into(), "{mrs}");
        let rank = listed * 2 / 3;
        let ranked = solver.nth(&mrs, rank + 1).unwrap().next();
        let formula = |reading: domset::mrs::Reading| reading.formula();
        assert_eq!(ranked.map(formula), mrs.readings().nth(rank).map(formula), "{mrs}");
    });
}

#[test]
fn a_net_has_the_readings_of_its_graph() {
    let mut nets = 0;
    let mrss = |seed: usize| mrss::mrs(1 + seed % 5, 15);
    for_all(0..1500, mrss, |mrs, _| {
        assert_eq!(mrs.classify().is(Class::Net), mrs.to_problem().is_ok());
        let Ok(problem) = mrs.to_problem() else { return };
        assert!(problem.classify().is(Class::Normal));
        let forms = problem.solved_forms().map(|form| form.term().replace('"', ""));
        let readings = mrs.readings().map(|reading| reading.term());
        assert_eq!(BTreeSet::from_iter(forms), BTreeSet::from_iter(readings), "{mrs}");
        nets += 1;
    });
    assert!((500..1400).contains(&nets), "{nets}");
}
