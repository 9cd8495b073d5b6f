//! Checking without labels, exact closure, and sessions.

#[path = "../../tests/support/planted.rs"]
mod planted;

use std::time::Instant;

use domset::reasoning::{Answer, Session};
use domset::{Engine, Problem, Relation, Solver, Status, Var};
use fastrand::Rng;
use serde_json::{Value, from_value};

use self::planted::{Planted, hide_clash};
use crate::harness::{Run, domset, duration, row, table, workload};
use crate::workloads::pure_chain;

const BUSH: f64 = 0.52;
const PATH: f64 = 0.1;

pub fn run() {
    check();
    close();
    session();
}

fn planted(size: usize, literals: usize, climb: f64) -> (Planted, Problem) {
    let random = &mut Rng::with_seed(1);
    let tree = Planted::random(random, size, climb);
    let problem = tree.describe(random, literals);
    (tree, problem)
}

fn run_on(command: &str, problem: &Problem) -> (Run, Value) {
    let input = workload("reasoning.dom", problem.to_string());
    let run = domset(&format!("{command} --json --max-variables 20000"), &input);
    let result = run.results().remove(0);
    (run, result)
}

fn check() {
    let columns = ["description", "variables", "literals", "answer", "time", "memory"];
    table("`check` on ordered descriptions without labels, with model or conflict", &columns);
    for size in [2000, 20_000] {
        let of = |literals, climb| planted(size, literals, climb).1;
        let mut hidden = of(8 * size - 6, BUSH);
        let square = ["x1", "x2", "x3", "x4"].map(|name| hidden.var(name));
        hide_clash(&mut hidden, square);
        for (name, problem, satisfiable) in [
            ("of a bushy tree", of(8 * size, BUSH), true),
            ("of a deep tree", of(8 * size, PATH), true),
            ("with a path-consistent clash", hidden, false),
        ] {
            let (run, result) = run_on("check", &problem);
            let answer = if satisfiable { model(&problem, &result) } else { conflict(&result) };
            row(&[&name, &size, &problem.literals().len(), &answer, &run.time(), &run.memory()]);
        }
    }
    // The worst case for a conflict: each literal takes a test of all the others.
    let ring: String =
        (0..2000).map(|i| format!("x{i} {{<+, <<}} x{}\n", (i + 1) % 2000)).collect();
    let (run, result) = run_on("check", &ring.parse().unwrap());
    assert_eq!(result["conflict"].as_array().map(Vec::len), Some(2000));
    row(&[&"one cycle", &2000, &2000, &"a conflict of 2000", &run.time(), &run.memory()]);
}

fn model(problem: &Problem, result: &Value) -> String {
    let model = &result["model"];
    let nodes = model["nodes"].as_array().expect("a model").iter();
    let children: Vec<_> =
        nodes.map(|node| from_value(node["children"].clone()).unwrap()).collect();
    let node = |x| model["assignment"][problem.var_name(x)].as_u64().unwrap() as usize;
    assert!(Planted::of(&children, problem.vars().map(node).collect()).satisfies(problem));
    "a model".into()
}

/// The conflict is judged by search, which shares no code with the polynomial procedure.
fn conflict(result: &Value) -> String {
    let literals = result["conflict"].as_array().expect("a conflict");
    let status_without = |left_out: usize| {
        let kept = literals.iter().enumerate().filter(|&(i, _)| i != left_out);
        let text: Vec<_> = kept.map(|(_, literal)| literal["text"].as_str().unwrap()).collect();
        let part: Problem = text.join("\n").parse().unwrap();
        Solver::new().engine(Engine::Sets).satisfy(&part).unwrap().1.status()
    };
    assert_eq!(status_without(usize::MAX), Status::Unsatisfiable);
    assert!((0..literals.len()).all(|i| status_without(i) == Status::Satisfiable));
    format!("a conflict of {}", literals.len())
}

fn close() {
    let columns = ["description", "variables", "literals", "exact", "memory", "approximate"];
    table("`close` on ordered descriptions without labels", &columns);
    for size in [100, 1000] {
        for (name, literals, climb) in [
            ("sparse, of a bushy tree", 2 * size, BUSH),
            ("of a bushy tree", 8 * size, BUSH),
            ("of a deep tree", 8 * size, PATH),
        ] {
            let (tree, problem) = planted(size, literals, climb);
            let (exact, result) = run_on("close", &problem);
            let (approximate, _) = run_on("close --approximate", &problem);
            check_closure(&problem, &tree, &result);
            row(&[&name, &size, &literals, &exact.time(), &exact.memory(), &approximate.time()]);
        }
    }
    table("`close` with labels", &["description", "variables", "time", "memory"]);
    for length in [25, 50] {
        let chain: Problem = pure_chain(length).parse().unwrap();
        let (run, result) = run_on("close", &chain);
        // Two fragments that share no leaf can be nested either way, or lie side by side.
        let expected = serde_json::json!(["x1", format!("x{length}"), ["<+", ">+", "_|_"]]);
        assert!(result["relations"].as_array().expect("a closure").contains(&expected));
        row(&[
            &format!("the pure chain of {length}"),
            &chain.var_count(),
            &run.time(),
            &run.memory(),
        ]);
    }
}

/// Every pair allows what the hidden tree has, and a sample is tested by one solution for each relation.
fn check_closure(problem: &Problem, tree: &Planted, result: &Value) {
    let pairs: Vec<(String, String, Vec<String>)> =
        from_value(result["relations"].clone()).unwrap();
    let stride = pairs.len() / 40;
    for (i, (x, y, signs)) in pairs.iter().enumerate() {
        let [x, y] = [x, y].map(|name| problem.find_var(name).unwrap());
        let listed = |base: Relation| base.signs(true).all(|sign| signs.iter().any(|s| s == sign));
        assert!(listed(tree.relation(x, y)));
        for base in Relation::ANY.bases(true).filter(|_| i % stride == 0) {
            let mut denial = Problem::new();
            let [x, y] = [x, y].map(|x| denial.var(problem.var_name(x)));
            let found = Solver::new().entails(problem, denial.relate(x, !base, y)).unwrap();
            assert_eq!(found.countermodel.is_some(), listed(base));
        }
    }
}

/// A parser's use: for each word, try an attachment that fails, go back, and make the right one.
fn session() {
    let columns = ["words", "variables", "questions", "in one session", "each from the start"];
    table("A description that grows word by word", &columns);
    for words in [20, 200] {
        let parse = |ask: &dyn Fn(&mut Session, Var, Var) -> Answer| {
            let start = Instant::now();
            let mut session = Solver::new().session(&Problem::new()).unwrap();
            let top = session.var("top");
            let mut rest = top;
            for i in 0..words {
                let [phrase, word, next] = ["p", "w", "r"].map(|s| session.var(&format!("{s}{i}")));
                session.label(phrase, "phrase", [word, next]).label(word, &format!("word{i}"), []);
                session.relate(rest, Relation::DOMINATES, phrase);
                let before = session.checkpoint();
                session.relate(word, Relation::LEFT, top);
                assert_eq!(ask(&mut session, top, word), Answer::Inconsistent);
                session.rollback(&before).unwrap();
                assert_eq!(ask(&mut session, top, word), Answer::Entailed);
                rest = next;
            }
            duration(start.elapsed())
        };
        let kept = parse(&|session, x, y| session.ask(x, Relation::ABOVE, y).unwrap());
        let anew = parse(&|session, x, y| {
            let mut fresh = Solver::new().session(session.problem()).unwrap();
            fresh.ask(x, Relation::ABOVE, y).unwrap()
        });
        row(&[&words, &(3 * words + 1), &(2 * words), &kept, &anew]);
    }
}
