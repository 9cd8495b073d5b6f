//! The readings in order of cost, against costing every reading.

use std::collections::BTreeSet;
use std::fmt::Write;

use domset::mrs::Mrs;
use domset::{Costs, Preferences, Problem, Relation, Solver, Stop};

use crate::readings::input;
use crate::readings::listed::{self, Case, Paths, Scoped};
use crate::support::generate::bases;
use crate::support::mrss;
use crate::support::property::{
    BoxedStrategy, Pick, Strategy, cases, chance, enough, for_all, list, pick, select,
};

/// What a form pays, in hundredths, unless the two nodes have the relation. The last field says
/// that a name was a symbol, so that nothing is said where the two are one node.
type Term = (u32, String, Relation, String, bool);

/// The choices that make a preference, once the names are known. Weights are in hundredths.
#[derive(Debug)]
struct Draft {
    /// Each name, and whether it is a symbol.
    ends: [(Pick, bool); 2],
    relation: Relation,
    weight: u32,
    is_text: bool,
}

/// The weight of the surface order, and further preferences.
fn drafts() -> BoxedStrategy<(u32, Vec<Draft>)> {
    let weight = (0..4usize, 0..500u32).prop_map(|(kind, any)| [10, 20, 100, any][kind]);
    let draft =
        ([(); 2].map(|()| (pick(), chance(2, 3))), bases(false, 1, 2), weight, chance(1, 2))
            .prop_map(|(ends, relation, weight, is_text)| Draft {
                ends,
                relation,
                weight,
                is_text,
            });
    (select(&[0, 100, 100, 10, 333]), list(draft.boxed(), 0..=7)).boxed()
}

/// The costs, and the same spelt out for each pair of nodes.
fn costs<D: Scoped>(case: &Case<D>, surface: u32, drafts: Vec<Draft>) -> (Costs, Vec<Term>) {
    let (symbols, operators) = (case.input.symbols(), case.input.operators());
    let names = Vec::from_iter(case.forms.iter().take(1).flat_map(|form| form.0.keys().cloned()));
    let (mut costs, mut terms) =
        (Costs::new().surface_weight(f64::from(surface) / 100.0).unwrap(), Vec::new());
    for (position, x) in operators.iter().enumerate() {
        let later = operators[position + 1..].iter();
        terms.extend(later.map(|y| (surface, x.clone(), !Relation::BELOW, y.clone(), false)));
    }
    let mut text = String::from("7 : nothing <+ _a_q\n");
    for Draft { ends, relation, weight, is_text } in
        drafts.into_iter().filter(|_| !names.is_empty())
    {
        let [(left, xs), (right, ys)] = ends.map(|(end, is_symbol)| match is_symbol {
            false => (end.of(&names).unwrap(), None),
            true => {
                let symbol = &end.of(&symbols).unwrap().0;
                let nodes = symbols.iter().filter(|own| own.0 == *symbol).map(|own| &own.1);
                (symbol, Some(BTreeSet::from_iter(nodes)))
            }
        });
        match is_text {
            true => writeln!(text, "{} : {left:?} {relation} {right:?}", f64::from(weight) / 100.0)
                .unwrap(),
            false => costs = costs.pair(left, !relation, right, f64::from(weight) / 100.0).unwrap(),
        }
        let has_symbol = xs.is_some() || ys.is_some();
        for x in xs.unwrap_or([left].into()) {
            let ys = ys.clone().unwrap_or([right].into());
            terms.extend(
                ys.into_iter().map(|y| (weight, x.clone(), relation, y.clone(), has_symbol)),
            );
        }
    }
    (costs.prefer(text.parse().unwrap()).explain(true), terms)
}

fn cost(form: &Paths, terms: &[Term]) -> u32 {
    let is_paid = |(_, x, wanted, y, has_symbol): &&Term| {
        let relation = form.relation(x, y);
        !(wanted.allows(relation) || *has_symbol && relation == Relation::EQUAL)
    };
    terms.iter().filter(is_paid).map(|term| term.0).sum()
}

/// Returns whether the forms differ in cost.
fn check<D: Scoped>(mut case: Case<D>, (surface, drafts): (u32, Vec<Draft>)) -> bool {
    let (costs, terms) = costs(&case, surface, drafts);
    let about = format!("{} with {terms:?}", case.about);
    let (mut best, mut found) = (case.solver.best(&case.input, &costs).unwrap(), Vec::new());
    for ranked in &mut best {
        let form = D::paths(&ranked.form);
        let expected = cost(&form, &terms);
        assert_eq!(ranked.cost, f64::from(expected) / 100.0, "{about}");
        assert!(
            ranked.charges.iter().all(|own| form.relation(&own.left, &own.right) == own.relation)
        );
        let charged = ranked.charges.iter().map(|own| (own.weight * 100.0).round() as u32);
        assert_eq!(charged.sum::<u32>(), expected, "{about}");
        found.push((expected, form));
    }
    assert!(best.is_optimal() && best.outcome().is_complete());
    assert!(found.is_sorted_by_key(|own| own.0), "{about}");
    let differ = found.first().map(|own| own.0) != found.last().map(|own| own.0);
    let mut forms = Vec::from_iter(found.into_iter().map(|own| own.1));
    forms.sort();
    case.forms.sort();
    assert_eq!(forms, case.forms, "{about}");
    differ
}

#[test]
fn every_reading_comes_once_with_its_cost_and_in_order() {
    assert!(listed::mrss(cases(500), drafts(), check) > enough(100));
}

#[test]
#[ignore = "slow"]
fn so_it_is_on_many_more_inputs() {
    assert!(listed::mrss(4000, drafts(), check) > 1000);
}

#[test]
fn so_does_every_form_of_a_graph() {
    assert!(listed::graphs(400, drafts(), check) > 30);
}

#[test]
fn the_best_of_87_billion_readings_needs_few_splits() {
    let costs = Costs::new().surface_weight(0.1).unwrap();
    let mut best = Solver::new().best(&input("fourteen-quantifiers"), &costs).unwrap();
    let found = Vec::from_iter(best.by_ref().take(16).map(|own| own.cost));
    // One order has no inversion, and 13 have one.
    assert_eq!(found, [[0.0].as_slice(), &[0.1; 13], &[0.2; 2]].concat());
    assert!(best.is_optimal() && best.outcome().stats.choices < 2000);
}

#[test]
fn short_of_memory_it_gives_a_reading_and_claims_no_more_than_it_knows() {
    let (mut unproven, costs) = (0, Costs::new());
    for_all(
        0..12,
        |_| mrss::mrs(8, 20),
        |mrs, _| {
            let three = |solver: Solver| {
                let mut best = solver.limit(3).best(&mrs, &costs).unwrap();
                let found = Vec::from_iter(best.by_ref().map(|own| (own.cost, own.form.formula())));
                (found, best.is_optimal(), best.outcome().stop)
            };
            let (expected, ..) = three(Solver::new());
            for bytes in (1..20).map(|step| 250 * step * step) {
                let solver = Solver::new().max_memory(bytes);
                let (found, is_optimal, stop) = three(solver.clone());
                assert_eq!(found.is_empty(), solver.solve(&mrs).unwrap().next().is_none());
                if is_optimal {
                    assert_eq!(found, expected);
                    continue;
                }
                assert_eq!(stop, Some(Stop::Memory));
                assert!(found.is_sorted_by(|a, b| a.0 <= b.0));
                assert_eq!(BTreeSet::from_iter(found.iter().map(|own| &own.1)).len(), found.len());
                assert!(found.iter().zip(&expected).all(|(found, least)| found.0 >= least.0));
                unproven += usize::from(!found.is_empty());
            }
        },
    );
    assert!(unproven > 10);
}

#[test]
fn a_deep_graph_needs_no_deep_stack() {
    let link = |i: usize| format!("x{i} : f(h{i}); h{i} <* x{}\n", i + 1);
    let chain: String = (0..250).map(link).collect();
    let end = "x250 : g(k); y : e(l); z : a; k <* z; l <* z; h249 <* y";
    let problem: Problem = format!("@no-overlap\n{chain}{end}").parse().unwrap();
    let best = Solver::new().best(&problem, &Costs::new()).unwrap();
    assert_eq!(Vec::from_iter(best.map(|own| own.cost)), [0.0, 1.0]);
}

#[test]
fn weights_add_up_as_decimals_however_far_apart() {
    let problem: Problem = "x : f(u); y : g(v); z : a; u <* z; v <* z".parse().unwrap();
    let costs = |text: &str| {
        let best = Solver::new().best(&problem, &Costs::new().prefer(text.parse().unwrap()));
        Vec::from_iter(best.unwrap().map(|own| own.cost))
    };
    assert_eq!(costs("0.1 : y <+ x; .2:y <+ x # a comment"), [0.3, 1.0]);
    assert_eq!(costs("1e20 : y <+ x\n+2.5E-1 : x <+ y"), [1.25, 1e20]);
    assert_eq!(costs("1e100 : y <+ x; 1e-300 : x <+ y; 0 : x = y")[1], 1e100);
}

#[test]
fn equal_preferences_are_each_charged_on_their_own_line() {
    let problem: Problem = "x : f(u); y : g(v); z : a; u <* z; v <* z".parse().unwrap();
    let preferences = "1 : g <+ f\n4 : x <+ y\n0 : g <+ f\n2 : g <+ f".parse().unwrap();
    let costs = Costs::new().prefer(preferences).explain(true);
    let best = Solver::new().best(&problem, &costs).unwrap().next().unwrap();
    let line = |cause| match cause {
        domset::Cause::Preference { line, .. } => line,
        other => panic!("{other:?}"),
    };
    let charges = Vec::from_iter(best.charges.into_iter().map(|own| (own.weight, line(own.cause))));
    assert_eq!((best.cost, charges), (3.0, vec![(1.0, 1), (2.0, 4)]));
}

#[test]
fn a_bad_preference_is_named_with_its_place() {
    for (text, column, cause) in [
        ("-1 : a <+ b", 1, "is negative"),
        ("−0.5 : a <+ b", 1, "is negative"),
        ("inf : a <+ b", 1, "is infinite"),
        ("1e999 : a <+ b", 1, "is infinite"),
        ("NaN : a <+ b", 1, "is not a number"),
        ("much : a <+ b", 1, "is not a number"),
        (" 2,5 : a <+ b", 2, "decimal point"),
        ("1.000,5 : a <+ b", 1, "decimal point"),
        ("1 000 : a <+ b", 3, "`:` after the weight"),
        ("a <+ b", 1, "expected a weight"),
        (": a <+ b", 1, "expected a weight"),
        ("2 : a <+", 9, "expected a name"),
        ("2 : a << b", 5, "no left and right"),
        ("2 : a <+ b & b <+ c", 12, "its own weight"),
    ] {
        let error = format!("# first\n{text}").parse::<Preferences>().unwrap_err();
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column), (2, column), "{text}");
        assert!(error.message().contains(cause), "{error}");
    }
    assert!(Costs::new().surface_weight(-1.0).is_err());
    assert!(Costs::new().pair("x", Relation::ABOVE, "y", f64::NAN).is_err());
}

#[test]
fn only_a_preference_may_match_nothing() {
    let mrs: Mrs = std::fs::read_to_string("examples/heron.mrs").unwrap().parse().unwrap();
    let preferences: Preferences =
        "1 : x9 <+ _a_q\n1 : x9 <+ _most_q\n1 : _a_q <+ _a_q".parse().unwrap();
    assert!(preferences.unmatched_in(&mrs).iter().map(|own| own.line()).eq([2, 3]));
    let costs = Costs::new().pair("x9", Relation::ABOVE, "_most_q", 1.0).unwrap();
    assert!(Solver::new().best(&mrs, &costs).unwrap_err().message().contains("_most_q is no"));
}

#[test]
fn a_hole_of_a_graph_equals_the_root_that_plugs_it() {
    let problem: Problem = "x : f(u); y : g(v); z : a; u <* z; v <* z".parse().unwrap();
    let free = Costs::new().surface_weight(0.0).unwrap();
    let ranking = |costs: Costs| {
        let best = Solver::new().best(&problem, &costs).unwrap();
        Vec::from_iter(best.map(|own| format!("{} {}", own.cost, own.form.term())))
    };
    let preferring = |text: &str| ranking(free.clone().prefer(text.parse().unwrap()));
    assert_eq!(preferring("5 : u = y"), ["0 f(g(a))", "5 g(f(a))"]);
    assert_eq!(preferring("5 : u <+ z"), ["0 f(g(a))", "5 g(f(a))"]);
    assert_eq!(preferring("5 : y != u"), ["0 g(f(a))", "5 f(g(a))"]);
    let pair = free.clone().pair("u", Relation::EQUAL, "y", 5.0).unwrap();
    assert_eq!(ranking(pair), ["0 g(f(a))", "5 f(g(a))"]);
}

#[test]
fn a_preference_is_found_however_its_names_are_spelled() {
    let mrs: Mrs = std::fs::read_to_string("examples/heron.mrs").unwrap().parse().unwrap();
    let text =
        "1 : X9 <+ _a_q\n1 : x9 <+ _A_q_rel\n1 : _A_Q <+ x9\n1 : x9 <+ _b_q\n1 : _b_q <+ _a_q";
    let preferences: Preferences = text.parse().unwrap();
    assert!(preferences.unmatched_in(&mrs).iter().map(|own| own.line()).eq([4, 5]));
    let costs = Costs::new().surface_weight(0.0).unwrap().prefer(preferences);
    let best = Solver::new().best(&mrs, &costs).unwrap();
    assert_eq!(Vec::from_iter(best.map(|own| own.cost)), [1.0, 1.0, 1.0, 2.0, 2.0, 2.0]);
}
