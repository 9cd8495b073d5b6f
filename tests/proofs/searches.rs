//! What each engine infers without search, and the tree of its search.

use domset::draw::{Page, Picture};
use domset::{
    Engine, ErrorKind, ProofRule, Relation, SearchNodeKind, SearchTree, Solver, Status, Stop,
};

use super::parse;
use crate::support::generate::{self, Shape};
use crate::support::property::{cases, enough, for_all};

/// Each infers at least as much as the one before.
fn solvers() -> [Solver; 4] {
    let on = |engine| Solver::new().engine(engine).contraction(false);
    [
        on(Engine::Saturation).optional_rules(false),
        on(Engine::Saturation),
        on(Engine::Literal),
        on(Engine::Sets),
    ]
}

fn count(tree: &SearchTree, is_counted: fn(&SearchNodeKind) -> bool) -> u64 {
    tree.nodes.iter().filter(|node| is_counted(&node.kind)).count() as u64
}

fn terms(tree: &SearchTree) -> Vec<String> {
    let term = |kind: &SearchNodeKind| {
        if let SearchNodeKind::Solved(term) = kind { Some(term.clone()) } else { None }
    };
    tree.nodes.iter().filter_map(|node| term(&node.kind)).collect()
}

#[test]
fn each_engine_closes_at_least_as_far_as_the_one_before() {
    let problems =
        |seed: usize| generate::problem(Shape::new(3 + seed % 3, seed.is_multiple_of(2)));
    let mut gains = 0;
    for_all(0..cases(1000), problems, |problem, _| {
        let mut closures =
            Vec::from(solvers().map(|solver| solver.close_approximate(&problem).unwrap()));
        closures.push(Solver::new().close(&problem).unwrap());
        assert_eq!([closures[1].engine, closures[2].engine], [Engine::Saturation, Engine::Literal]);
        assert!(
            closures.iter().all(|own| [Status::Unknown, closures[4].status].contains(&own.status))
        );
        for (x, y) in problem.vars().flat_map(|x| problem.vars().map(move |y| (x, y))) {
            let relations = Vec::from_iter(closures.iter().map(|closure| closure.relation(x, y)));
            assert!(relations.windows(2).all(|pair| pair[1].implies(pair[0])), "{relations:?}");
            gains += usize::from(relations[0] != relations[1]);
        }
    });
    assert!(gains > enough(300), "{gains}");
}

#[test]
fn each_tree_is_the_search_that_its_engine_makes() {
    let problems =
        |seed: usize| generate::problem(Shape::new(3 + seed % 3, seed.is_multiple_of(3)));
    let mut failures = 0;
    for_all(0..cases(1000), problems, |problem, seed| {
        let solver = solvers()[seed % 4].clone().explicit(seed % 5 == 0 && problem.var_count() < 5);
        let (tree, mut forms) =
            (solver.search_tree(&problem, usize::MAX).unwrap(), solver.solve(&problem).unwrap());
        assert_eq!(terms(&tree), Vec::from_iter(forms.by_ref().map(|form| form.term())));
        let failed = count(&tree, |kind| *kind == SearchNodeKind::Failure);
        let stats = forms.outcome().stats;
        // After many failures `sets` looks ahead, which its tree does not show.
        if tree.engine != Engine::Sets || failed < 8 {
            assert_eq!(
                (count(&tree, |kind| matches!(kind, SearchNodeKind::Choice(..))), failed),
                (stats.choices, stats.failures)
            );
        }
        for node in &tree.nodes {
            assert_eq!(node.clash.is_some(), node.kind == SearchNodeKind::Failure, "{node:?}");
            let asked = if let SearchNodeKind::Choice(_, relation, _) = node.kind {
                Some(relation)
            } else {
                None
            };
            match node.rule {
                Some(ProofRule::DistrChild | ProofRule::DistrNegDisj) => {
                    assert_eq!(asked, Some(Relation::DOMINATES))
                }
                Some(ProofRule::DistrOrder) => assert!(asked.unwrap().tells_left_from_right()),
                Some(rule) => assert_eq!((rule, seed % 5), (ProofRule::DistrExplicit, 0)),
                None => assert_eq!(asked, None),
            }
        }
        failures += failed as usize;
    });
    assert!(failures > enough(200), "{failures}");
}

#[test]
fn trees_stand_side_by_side_with_rules_and_clashes() {
    let problem = parse("x : f(z); y : g(z)");
    let trees = solvers().map(|solver| solver.search_tree(&problem, 100).unwrap());
    assert_eq!(trees.each_ref().map(|tree| tree.nodes.len()), [3, 1, 1, 1]);
    let svg = Picture::searches(&problem, &trees).unwrap().svg();
    let x_of = |text: &str| {
        let (before, _) = svg.split_once(&format!(">{text}<")).expect(text);
        before.rsplit_once(" x=\"").unwrap().1.split('"').next().unwrap().parse::<f32>().unwrap()
    };
    assert!(
        ["saturation-without-o", "saturation", "literal", "sets"]
            .map(x_of)
            .is_sorted_by(|a, b| a < b)
    );
    assert!(x_of("Distr.NegDisj") < x_of("saturation") && svg.matches(" {} ").count() == 5);
    assert_eq!(
        Page::searches(&problem, &trees).unwrap().html().matches("class=\"node\"").count(),
        4 + 6
    );
    let chart = Solver::new().engine(Engine::Chart);
    assert_eq!(chart.search_tree(&problem, 100).unwrap_err().kind(), ErrorKind::Unsupported);
}

#[test]
fn a_search_with_parallelism_is_shown_as_far_as_it_fits() {
    let ellipsis = parse(include_str!("../../examples/ellipsis.dom"));
    let tree = Solver::new().search_tree(&ellipsis, 1000).unwrap();
    assert_eq!(
        (terms(&tree), tree.stop),
        (ellipsis.solved_forms().map(|form| form.term()).collect(), None)
    );

    let endless = parse("x1 <* y1; y1 <* x2; x2 <* y2; x1/x2 ~ y1/y2");
    let [small, large] = [20, 100].map(|most| Solver::new().search_tree(&endless, most).unwrap());
    assert!(small.nodes.len() <= 20 && terms(&small).len() < terms(&large).len());
    let choices = count(&large, |kind| matches!(kind, SearchNodeKind::Choice(..)));
    assert_eq!((large.nodes.len() as u64, large.stop), (2 * choices + 1, Some(Stop::Limit)));
    assert!(count(&large, |kind| *kind == SearchNodeKind::CutOff) > 0);
    assert!(large.nodes.iter().any(|node| node.rule == Some(ProofRule::DistrProject)));
    assert!(Picture::searches(&endless, &[large]).unwrap().svg().contains("#1"));
    assert_eq!(
        Solver::new().max_locals(1).search_tree(&endless, 1000).unwrap().stop,
        Some(Stop::Locals)
    );
}
