//! Relation literals on hypernormally connected graphs, against looking at every solved form.

use std::collections::BTreeSet;

use domset::classify::Class;
use domset::{Engine, Limit, Problem, Relation, SolvedForm, Solver, Var};

use crate::chart::parse;
use crate::support::generate::bases;
use crate::support::graphs::graph;
use crate::support::property::{Strategy, With, chance, for_all, list, pick, with};

#[test]
fn literals_rule_out_forms_on_the_chart() {
    let (mut narrowed, mut on_chart) = (0, 0);
    // A literal allows what holds in one of the forms, unless it is negated.
    let literal = ([pick(), pick(), pick()], bases(false, 1, 2), chance(1, 4)).boxed();
    let graphs = |seed| with(graph(2 + seed % 5, true), list(literal.clone(), 1..=2));
    for_all(0..6000, graphs, |With(plain, drafts), _| {
        if !plain.classify().is(Class::HypernormallyConnected) {
            return;
        }
        let forms = Vec::from_iter(plain.solved_forms());
        let mut problem = plain.clone();
        let mut literals: Vec<(Var, Relation, Var)> = Vec::new();
        for ([x, y, form], more, is_negated) in drafts {
            let [x, y] = [x, y].map(|x| plain.vars().nth(x.below(plain.var_count())).unwrap());
            let held = form.of(&forms).map_or(Relation::NONE, |form| form.relation(x, y));
            let relation = if is_negated { !(held | more) } else { held | more };
            problem.relate(x, relation, y);
            literals.push((x, relation, y));
        }
        let is_open = |form: &SolvedForm, &(x, relation, y): &(Var, Relation, Var)| {
            form.relation(x, y).allows(relation) && !form.relation(x, y).implies(relation)
        };
        // A form may leave open whether a hole is plugged. A literal about that needs a search.
        if forms.iter().any(|form| literals.iter().any(|own| is_open(form, own))) {
            return;
        }
        let meets =
            |form: &&SolvedForm| literals.iter().all(|&(x, r, y)| form.relation(x, y).implies(r));
        let expected = Vec::from_iter(forms.iter().filter(meets).map(SolvedForm::term));
        let terms =
            |engine| Solver::new().engine(engine).solve(&problem).unwrap().map(|f| f.term());
        let outcome = Solver::new().count(&problem).unwrap();
        assert_eq!(outcome.count, expected.len().into(), "{problem}");
        for engine in [Engine::Auto, Engine::Sets] {
            let found = Vec::from_iter(terms(engine));
            assert_eq!(found.len(), expected.len(), "{engine}: {problem}");
            assert_eq!(BTreeSet::from_iter(&found), BTreeSet::from_iter(&expected), "{problem}");
        }
        let is_labelled =
            |x: Var| plain.to_string().contains(&format!("\n{} :", plain.var_name(x)));
        if literals.iter().all(|&(x, _, y)| is_labelled(x) && is_labelled(y)) {
            assert_eq!(outcome.engine, Engine::Chart, "{problem}");
            assert!(terms(Engine::Auto).eq(expected.iter().cloned()), "{problem}");
            on_chart += 1;
        }
        narrowed += usize::from((1..forms.len()).contains(&expected.len()));
    });
    assert!(narrowed > 15 && on_chart > 90, "{narrowed} {on_chart}");
}

const TWO: &str = "@no-overlap; p : a(r1 : yogi, b1); q : a(r2 : guru, b2); n : not(b3); v : has
    b1 <* v; b2 <* v; b3 <* v";

fn restrict(problem: &str, conditions: &str) -> Problem {
    Solver::new().restrict(&parse(problem), &conditions.parse().unwrap()).unwrap()
}

#[test]
fn a_symbol_stands_for_each_variable_that_has_it() {
    for (conditions, count) in [("not <+ a", 2), ("not <+ p", 3), ("p <+ a", 3), ("a <+ a", 0)] {
        assert_eq!(restrict(TWO, conditions).solved_forms().count(), count, "{conditions}");
    }
    // A variable comes before a symbol of the same name.
    assert_eq!(restrict("a : f(x : a)", "a <+ x").solved_forms().count(), 1);
    assert!(restrict("x : a; y : b", "a << b").is_ordered());
}

#[test]
fn check_blames_the_conditions_only_where_they_are_at_fault() {
    let blamed = |problem: &str, conditions: &str| {
        let conflict = Solver::new().check(&restrict(problem, conditions)).unwrap().conflict;
        Vec::from_iter(conflict.unwrap().literals.into_iter().map(|own| own.text))
    };
    assert_eq!(blamed(TWO, "not <+ a; p <+ q; q !>+ n"), ["not <+ a", "q !>+ n"]);
    assert_eq!(blamed("x <+ y; y <+ x; z = z", "x <+ z"), ["x <+ y", "y <+ x"]);
}

#[test]
fn the_pairs_of_a_symbol_count_against_the_memory_limit() {
    let problem = parse(&String::from_iter((0..500).map(|i| format!("x{i} : a\n"))));
    let refusal = Solver::new().max_memory(1 << 20).restrict(&problem, &"a _|_ a".parse().unwrap());
    assert_eq!(refusal.unwrap_err().limit(), Some(Limit::Memory));
}
