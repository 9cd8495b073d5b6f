//! Links, closure, colours and a user's own constraints: each engine and each question against the
//! oracle that tries every tree.

use std::collections::BTreeSet;

use domset::reasoning::{Answer, Verdict};
use domset::{Colour, Engine, Link, Literal, Problem, Relation, Solver, Status, Var};

use super::count;
use crate::support::oracle::{self, Matrix, Tree};
use crate::support::property::{cases, enough, for_all};
use crate::support::whole::{Described, Own, described};

fn solvers() -> [Solver; 2] {
    [Engine::Sets, Engine::Literal].map(|engine| Solver::new().engine(engine))
}

fn on_vars(size: usize) -> (Problem, Vec<Var>) {
    let mut problem = Problem::new();
    let vars = (0..size).map(|i| problem.var(&format!("x{i}"))).collect();
    (problem, vars)
}

fn matrices(problem: &Problem, forms: domset::Forms) -> Vec<Matrix> {
    forms.map(|form| oracle::matrix(problem, |x, y| form.relation(x, y))).collect()
}

#[test]
fn closed_trees_are_counted() {
    for (size, counts) in
        [(0, 0), (1, 1), (3, 3), (16, 19), (133, 207), (1521, 3211)].into_iter().enumerate()
    {
        let mut problem = on_vars(size).0;
        problem.set_closed();
        for solver in solvers() {
            let ordered = count(&solver, problem.clone().set_ordered());
            assert_eq!((count(&solver, &problem), ordered), counts);
        }
    }
}

#[test]
fn the_forms_are_the_trees() {
    let mut satisfiable = 0;
    for_all(
        0..cases(3000),
        |seed| described(2 + seed % 4),
        |case: Described, seed| {
            let problem = &case.problem();
            let trees = case.trees(problem);
            let expected =
                BTreeSet::from_iter(trees.iter().map(|tree| tree.matrix(problem.is_ordered())));
            satisfiable += usize::from(!trees.is_empty());
            // Where there are many trees, only the first engine lists them, and only once.
            for solver in solvers() {
                let listed = matrices(problem, solver.solve(problem).unwrap());
                assert_eq!(
                    (listed.len(), &BTreeSet::from_iter(listed.clone())),
                    (expected.len(), &expected)
                );
                for form in solver.solve(problem).unwrap().take(20) {
                    oracle::assert_model(problem, &form.model());
                }
                if expected.len() > cases(500) {
                    break;
                }
                assert_eq!(count(&solver.clone().threads(2), problem), expected.len() as u64);
                let k = seed % (listed.len() + 1);
                let nth = matrices(problem, solver.nth(problem, k + 1).unwrap());
                assert_eq!(nth.first(), listed.get(k));
                let drawn = matrices(problem, solver.sample(problem, 2, seed as u64).unwrap());
                assert_eq!(drawn.len(), 2 * usize::from(!listed.is_empty()));
                assert!(drawn.iter().all(|form| expected.contains(form)));
            }
        },
    );
    assert!(satisfiable > enough(900), "{satisfiable}");
}

/// Further variables at the node of the first change nothing, but put the others in different words.
#[test]
fn long_rows_give_the_same_trees() {
    for_all(
        0..cases(200),
        |_| described(4),
        |case: Described, seed| {
            let (solver, padding) = (Solver::new(), [20, 40][seed % 2]);
            let (short, long) = (case.problem(), case.padded(padding));
            assert_eq!(count(&solver, &long), count(&solver, &short));
        },
    );
}

#[test]
fn check_gives_a_model_or_a_minimal_conflict_and_its_reason() {
    let mut codes = BTreeSet::new();
    for_all(
        0..cases(4000),
        |seed| described(2 + seed % 3),
        |case: Described, _| {
            let problem = &case.problem();
            for solver in solvers().into_iter().chain([Solver::new()]) {
                let check = solver.check(problem).unwrap();
                assert_eq!(check.status == Status::Satisfiable, case.has_tree(problem));
                check.model.inspect(|model| assert!(case.accepts(problem, &Tree::of(model))));
                let Some(conflict) = check.conflict else { continue };
                let blamed = Vec::from_iter(conflict.literals.iter().map(|own| own.index.unwrap()));
                let has_tree =
                    |keeps: &dyn Fn(usize) -> bool| case.has_tree(&case.part(keeps, true));
                assert!(conflict.minimal && !has_tree(&|index| blamed.contains(&index)));
                for &dropped in &blamed {
                    assert!(
                        has_tree(&|index| index != dropped && blamed.contains(&index)),
                        "{blamed:?}"
                    );
                }
                let bare = case.part(&|index| blamed.contains(&index), false);
                let is_explained =
                    check.reason.as_ref().is_some_and(|own| own.code == "two-colours");
                assert!(is_explained || check.reason.is_some() == case.has_tree(&bare));
                codes.extend(check.reason.map(|reason| reason.code));
            }
        },
    );
    assert!(["no-root", "no-black-variable"].iter().all(|code| codes.contains(code)), "{codes:?}");
}

#[test]
fn reasons_name_the_variables() {
    let reason = |build: &dyn Fn(&mut Problem, &[Var])| {
        let (mut problem, x) = on_vars(3);
        build(&mut problem, &x);
        let check = Solver::new().check(&problem).unwrap();
        (check.conflict.unwrap().literals.len(), check.reason.unwrap().message)
    };
    let beside = reason(&|p, x| {
        _ = p.set_closed().relate(x[0], Relation::LEFT, x[1]).relate(x[2], Relation::LEFT, x[1])
    });
    assert_eq!(
        beside,
        (2, "no variable can be the root, and `@closed` allows no further node".into())
    );
    let alone =
        reason(&|p, x| _ = p.colour(x[1], Colour::White).relate(x[0], Relation::ABOVE, x[1]));
    assert_eq!(alone, (0, "the white variable x1 finds no black one to share a node with".into()));
    let both = reason(&|p, x| {
        p.link(x[0], Link::Parent, x[2]).link(x[1], Link::Parent, x[2]);
        p.colour(x[0], Colour::Red).colour(x[1], Colour::Black).colour(x[2], Colour::Red);
    });
    assert_eq!(both, (2, "x0 and x1 would have to be one node, which their colours forbid".into()));
    let twice = reason(&|p, x| _ = p.colour(x[0], Colour::Black).colour(x[0], Colour::White));
    assert_eq!(twice, (0, "x0 is both black and white".into()));
}

#[test]
fn closure_conditions_and_comparison_follow_the_trees() {
    for_all(
        0..cases(1500),
        |seed| described(2 + seed % 3),
        |case: Described, _| {
            let (problem, mut below) = (&case.problem(), BTreeSet::new());
            let mut union = vec![Relation::NONE; problem.var_count().pow(2)];
            for matrix in case.trees(problem).iter().map(|tree| tree.matrix(problem.is_ordered())) {
                union.iter_mut().zip(&matrix).for_each(|(all, &one)| *all |= one);
                below.extend((matrix[1] == Relation::ABOVE).then_some(matrix));
            }
            for solver in solvers().into_iter().chain([Solver::new()]) {
                let closure = solver.close(problem).unwrap();
                assert_eq!(oracle::matrix(problem, |x, y| closure.relation(x, y)), union);
                let restricted = solver.restrict(problem, &"x0 <+ x1".parse().unwrap()).unwrap();
                assert_eq!(count(&solver, &restricted), below.len() as u64);
            }
            let rough = Solver::new().close_approximate(problem).unwrap();
            assert!(oracle::covers(&oracle::matrix(problem, |x, y| rough.relation(x, y)), &union));
            let comparison = Solver::new().compare(problem).unwrap();
            assert!(comparison.agrees() && comparison.counts_must_agree);
            assert_eq!(comparison.outcomes().count(), 2);
        },
    );
}

#[test]
fn entailment_follows_the_trees() {
    let mut entailed = 0;
    for_all(
        0..cases(1000),
        |seed| described(2 + seed % 3),
        |case: Described, seed| {
            let premise = &case.problem();
            let (trees, (blank, vars)) = (case.trees(premise), on_vars(premise.var_count()));
            let (x, y, link) = (vars[0], vars[1], Link::ALL[seed / 3 % 4]);
            let mut conclusions = [(); 5].map(|()| blank.clone());
            conclusions[0].link(x, link, y);
            conclusions[1].forbid_link(x, link, y);
            conclusions[2].relate(x, !Relation::LEFT, y);
            conclusions[3].relate(y, Relation::DOMINATES, x);
            conclusions[4].label(x, "f", [y]);
            for (conclusion, solver) in
                conclusions.iter().flat_map(|own| solvers().map(|solver| (own, solver)))
            {
                let answer = solver.entails(premise, conclusion);
                if !premise.is_closed()
                    && matches!(conclusion.literals(), [Literal::Link(..) | Literal::NotLink(..)])
                {
                    assert!(answer.unwrap_err().message().contains("`@closed`"));
                    continue;
                }
                let (answer, holds) =
                    (answer.unwrap(), trees.iter().all(|tree| tree.satisfies(conclusion)));
                assert_eq!(answer.verdict == Verdict::Entailed, holds, "{conclusion:?}");
                entailed += usize::from(holds && !trees.is_empty());
                if let Some(tree) = answer.countermodel.as_ref().map(Tree::of) {
                    assert!(case.accepts(premise, &tree) && !tree.satisfies(conclusion));
                }
            }
        },
    );
    assert!(entailed > enough(500), "{entailed}");
}

/// The session starts without variables, and gets them with its literals and colours. Then it goes
/// back, and must answer at each checkpoint as the oracle does.
#[test]
fn a_session_follows_the_trees() {
    for_all(
        0..cases(1500),
        |seed| described(2 + seed % 3),
        |case: Described, seed| {
            let (whole, mut start) = (case.problem(), Problem::new());
            whole.is_closed().then(|| start.set_closed());
            let mut session = Solver::new().session(&start).unwrap();
            let ask = |session: &mut domset::reasoning::Session| {
                let problem = session.problem().clone();
                let trees = case.trees(&problem);
                let model = session.model().unwrap().unwrap().map(Tree::of);
                assert_eq!(
                    model.is_some_and(|tree| case.accepts(&problem, &tree)),
                    !trees.is_empty()
                );
                if let (Some(x), Some(y)) = (problem.vars().next(), problem.vars().nth(1)) {
                    let occurs = |holds| {
                        trees.iter().any(|tree| (tree.matrix(true)[1] == Relation::ABOVE) == holds)
                    };
                    let expected = match (occurs(true), occurs(false)) {
                        (true, true) => Answer::Open,
                        (true, false) => Answer::Entailed,
                        (false, true) => Answer::Refuted,
                        (false, false) => Answer::Inconsistent,
                    };
                    assert_eq!(session.ask(x, Relation::ABOVE, y).unwrap(), expected);
                }
            };
            let steps = whole.var_count() + whole.colours().len() + whole.literals().len();
            let (mut checkpoints, mut vars) = (Vec::new(), whole.vars());
            let (mut colours, mut literals) = (whole.colours().iter(), whole.literals().iter());
            for step in 0..steps {
                checkpoints.push(session.checkpoint());
                if let Some(x) = vars.next() {
                    session.var(whole.var_name(x));
                } else if let Some(&(x, colour)) = colours.next() {
                    session.colour(x, colour);
                } else {
                    match *literals.next().unwrap() {
                        Literal::Relate(x, relation, y) => session.relate(x, relation, y),
                        Literal::Link(x, link, y) => session.link(x, link, y),
                        Literal::NotLink(x, link, y) => session.forbid_link(x, link, y),
                        Literal::Label(x, f, ref ys) => {
                            session.label(x, whole.symbol_name(f), ys.to_vec())
                        }
                        _ => session.constrain(case.own.unwrap()),
                    };
                }
                if (step + seed) % 3 != 0 {
                    ask(&mut session);
                }
            }
            for checkpoint in checkpoints.iter().rev() {
                ask(&mut session);
                session.rollback(checkpoint).unwrap();
            }
        },
    );
}

#[test]
fn what_cannot_be_solved_is_refused() {
    let (mut problem, x) = on_vars(2);
    let refusal = |engine, problem: &Problem| {
        Solver::new().engine(engine).count(problem).unwrap_err().to_string()
    };
    let mut graph = problem.clone();
    graph.label(x[0], "f", [x[1]]).set_closed();
    assert!(refusal(Engine::Saturation, &graph).contains("does not support `@closed`"));
    assert!(refusal(Engine::Chart, &graph).contains("it has `@closed`"));
    assert!(Solver::new().entails(&graph, &graph).unwrap_err().message().contains("`@closed`"));
    graph.parallel((x[0], x[1]), (x[0], x[1]));
    assert!(refusal(Engine::Auto, &graph).contains("parallelism together with `@closed`"));
    assert!(
        refusal(Engine::Chart, problem.clone().constrain(Own::Parent(x[0], x[1]))).contains("own")
    );
    assert!(
        refusal(Engine::Auto, problem.forbid_link(x[0], Link::Parent, x[1]))
            .contains("needs `@closed`")
    );
    assert_eq!(count(&Solver::new(), problem.clear(1).set_closed()), 1);
}

/// Each of the free variables could be what makes the link false, and none is.
#[test]
fn an_entailed_link_takes_no_search() {
    let ((mut problem, x), link) = (on_vars(30), Link::Neighbour);
    problem.set_closed().link(x[0], Link::LastChild, x[1]).link(x[1], link, x[2]);
    problem.relate(x[0], Relation::LEFT, x[2]).forbid_link(x[0], link, x[2]);
    let outcome = Solver::new().count(&problem).unwrap();
    assert_eq!((outcome.status(), outcome.stats.choices), (Status::Unsatisfiable, 0));
}

/// Each piece has one place. A filter on finished forms would have to list more than 30! of them.
#[test]
fn the_shape_prunes_before_the_search() {
    let (mut problem, x) = on_vars(61);
    problem.set_closed().colour(x[0], Colour::Black);
    for piece in x[1..].chunks(2) {
        problem.colour(piece[0], Colour::White).colour(piece[1], Colour::Red);
        problem.link(piece[0], Link::Parent, piece[1]);
    }
    for pair in Vec::from_iter(x[2..].iter().step_by(2)).windows(2) {
        problem.link(*pair[0], Link::Neighbour, *pair[1]);
    }
    let outcome = Solver::new().count(&problem).unwrap();
    assert_eq!((outcome.count, outcome.stats.choices), (1u8.into(), 0));
}
