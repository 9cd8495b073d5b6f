//! Sessions, through random runs of telling, asking and going back.

use domset::reasoning::{Answer, Session};
use domset::{Cancel, ErrorKind, Problem, Relation, Solver, Stop, Var};

use crate::reasoning::parse;
use crate::reasoning::runs::{Step, run};
use crate::support::oracle;
use crate::support::property::{Lines, cases, for_all};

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
    for_all(
        0..cases(300),
        |_| run(),
        |Lines(steps), seed| {
            let start = ["a <* b", "@no-overlap\na : f(b)", "@distinct\na = a; b = b"][seed % 3];
            let mut session = session(start);
            // The oracle follows a problem of its own.
            let mut problem = session.problem().clone();
            let mut checkpoints = vec![(session.checkpoint(), problem.clone())];
            for step in steps {
                match step {
                    Step::Var(name) => assert_eq!(session.var(name), problem.var(name)),
                    Step::Relate(x, relation, y) => {
                        let [x, y] = [x, y].map(|name| problem.var(name));
                        session.relate(x, relation, y);
                        problem.relate(x, relation, y);
                    }
                    Step::Label(x, children) => {
                        let x = problem.var(x);
                        let children =
                            Vec::from_iter(children.iter().map(|name| problem.var(name)));
                        session.label(x, "f", children.clone());
                        problem.label(x, "f", children);
                    }
                    Step::Distinct(x, y) => {
                        let both = [x, y].map(|name| problem.var(name));
                        session.distinct(both);
                        problem.distinct(both);
                    }
                    Step::Checkpoint => checkpoints.push((session.checkpoint(), problem.clone())),
                    Step::Rollback(number) => {
                        checkpoints.truncate(number + 1);
                        let (checkpoint, then) = checkpoints.last().unwrap();
                        session.rollback(checkpoint).unwrap();
                        problem = then.clone();
                    }
                    Step::Ask(x, relation, y) => {
                        let [x, y] = [x, y].map(|name| problem.var(name));
                        let answer = session.ask(x, relation, y).unwrap();
                        assert_eq!(answer, expected(&problem, x, relation, y), "from {start:?}");
                        let model = session.model().unwrap().unwrap();
                        assert_eq!(model.is_none(), answer == Answer::Inconsistent);
                        model.inspect(|model| oracle::assert_model(&problem, model));
                    }
                }
            }
        },
    );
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
