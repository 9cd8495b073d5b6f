//! Sessions, through random runs of telling, asking and going back.

use domset::reasoning::{Answer, Session};
use domset::{Cancel, ErrorKind, Problem, Relation, Solver, Stop, Var};
use fastrand::Rng;

use crate::reasoning::parse;
use crate::support::{generate, oracle};

fn expected(problem: &Problem, x: Var, relation: Relation, y: Var) -> Answer {
    let has = |relation| oracle::is_satisfiable(problem.clone().relate(x, relation, y));
    match (has(relation), has(!relation)) {
        (true, true) => Answer::Open,
        (true, false) => Answer::Entailed,
        (false, true) => Answer::Refuted,
        (false, false) => Answer::Inconsistent,
    }
}

fn session(text: &str) -> Session {
    Solver::new().session(&parse(text)).unwrap()
}

#[test]
fn random_runs_agree_with_the_oracle() {
    for seed in 0..300 {
        let random = &mut Rng::with_seed(seed);
        let mut session = session(
            ["a <* b", "@no-overlap\na : f(b)", "@distinct\na = a; b = b"][seed as usize % 3],
        );
        // The oracle follows a problem of its own.
        let mut problem = session.problem().clone();
        let mut checkpoints = vec![(session.checkpoint(), problem.clone())];
        for _ in 0..40 {
            let picked = generate::pick(random, &Vec::from_iter(problem.vars()), 3);
            let (x, relation, y) = (picked[0], generate::relation(random, true), picked[1]);
            match random.u8(..16) {
                0..3 => {
                    let name = format!("v{}", random.u8(..3));
                    assert_eq!(session.var(&name), problem.var(&name));
                }
                3..6 => {
                    session.relate(x, relation, y);
                    problem.relate(x, relation, y);
                }
                6 => {
                    let children = &picked[1..random.usize(1..=3)];
                    session.label(x, "f", children.to_vec());
                    problem.label(x, "f", children.to_vec());
                }
                7 => {
                    session.distinct([x, y]);
                    problem.distinct([x, y]);
                }
                8 | 9 => checkpoints.push((session.checkpoint(), problem.clone())),
                10 | 11 => {
                    checkpoints.truncate(random.usize(1..=checkpoints.len()));
                    let (checkpoint, then) = checkpoints.last().unwrap();
                    session.rollback(checkpoint).unwrap();
                    problem = then.clone();
                }
                _ => {
                    let answer = session.ask(x, relation, y).unwrap();
                    assert_eq!(
                        answer,
                        expected(&problem, x, relation, y),
                        "seed {seed}: {problem:?}"
                    );
                    let model = session.model().unwrap().unwrap();
                    assert_eq!(model.is_none(), answer == Answer::Inconsistent);
                    model.inspect(|model| oracle::assert_model(&problem, model));
                }
            }
        }
    }
}

#[test]
fn checkpoints_survive_the_growth_of_the_store() {
    let mut session = session("top <+ x0");
    let (top, mut last) = (session.var("top"), session.var("x0"));
    let mut marks = Vec::new();
    for i in 1..200 {
        marks.push((session.checkpoint(), last));
        let next = session.var(&format!("x{i}"));
        session.relate(last, Relation::ABOVE, next);
        assert_eq!(session.ask(top, Relation::ABOVE, next).unwrap(), Answer::Entailed);
        last = next;
    }
    for (checkpoint, last) in marks.iter().rev().step_by(37) {
        session.rollback(checkpoint).unwrap();
        let fresh = session.var("fresh");
        assert_eq!(session.ask(*last, Relation::ABOVE, fresh).unwrap(), Answer::Open);
        assert_eq!(session.ask(*last, Relation::DOMINATES, top).unwrap(), Answer::Refuted);
    }
    assert_eq!(session.stats().failures, 0);
}

#[test]
fn a_forgotten_or_foreign_checkpoint_is_an_error() {
    let (mut ours, mut theirs) = (session("x <* y"), session("x <* y"));
    let (first, second) = (ours.checkpoint(), ours.checkpoint());
    ours.rollback(&first).unwrap();
    ours.checkpoint();
    assert!(ours.rollback(&second).is_err());
    assert!(ours.rollback(&theirs.checkpoint()).is_err());
    assert!(ours.rollback(&first).is_ok());
}

#[test]
fn limits_hold_in_a_session() {
    let cancel = Cancel::new();
    let mut session =
        Solver::new().max_variables(2).cancel(cancel.clone()).session(&Problem::new()).unwrap();
    let [x, y] = ["x", "y"].map(|name| session.var(name));
    let two = session.checkpoint();
    session.var("z");
    assert_eq!(session.ask(x, Relation::ABOVE, y).unwrap_err().kind(), ErrorKind::Limit);
    session.rollback(&two).unwrap();
    assert_eq!(session.ask(x, Relation::ABOVE, y).unwrap(), Answer::Open);
    cancel.cancel();
    assert_eq!(session.ask(x, Relation::ABOVE, y).unwrap(), Answer::Unknown(Stop::Cancelled));
    assert!(Solver::new().session(&parse("a/b ~ c/d")).is_err());
}
