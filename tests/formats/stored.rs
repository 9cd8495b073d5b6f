//! Values through serde: they come back whole, damage is an error, and version 1 stays readable.

use std::fmt::Debug;

use domset::{
    Agreement, Comparison, Engine, Model, Outcome, Problem, Relation, SolvedForm, Solver, Stop,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::support::generate::{self, Shape};
use crate::support::property::{cases, for_all};
use crate::support::{graphs, whole, workloads};

/// One value of each kind, as version 1 writes it. Nothing in it is ever edited to make a test pass.
const VERSION_1: &str = include_str!("../../fuzz/seeds/seed.stored");

const FEATURES: &str =
    "@closed; x -> y; y [b: ?s : [n: {sg, pl}], c: ?t : [c: ?t]]; x [c: v, b: ?s]";

#[track_caller]
fn round_trip<T: Serialize + DeserializeOwned + PartialEq + Debug>(value: &T) -> T {
    let json = serde_json::to_string(value).unwrap();
    let back: T = serde_json::from_str(&json).unwrap_or_else(|error| panic!("{error}: {json}"));
    assert_eq!((&back, serde_json::to_string(&back).unwrap()), (value, json));
    back
}

fn assert_all_come_back(problem: &Problem) {
    assert_eq!(round_trip(problem).to_string(), problem.to_string());
    for &engine in Engine::ALL {
        let solver = Solver::new().engine(engine).limit(4).max_locals(6);
        let Ok(mut forms) = solver.solve(problem) else { continue };
        for form in forms.by_ref() {
            let back = round_trip(&form);
            assert_eq!((back.term(), back.model()), (form.term(), round_trip(&form.model())));
        }
        round_trip(&forms.outcome());
    }
}

#[test]
fn values_come_back_whole() {
    let test = |problem: Problem, _| assert_all_come_back(&problem);
    for_all(0..cases(400), |seed| generate::problem(Shape::new(5, seed % 2 == 0)), test);
    for_all(0..cases(200), |seed| graphs::graph(2 + seed % 5, seed % 2 == 0), test);
    let parallel = |seed| Shape { parallels: 1, relations: 2, ..Shape::new(5, seed % 3 == 0) };
    for_all(0..cases(300), |seed| generate::problem(parallel(seed)), test);
    for_all(
        0..cases(300),
        |_| whole::described(4),
        |mut described, _| {
            described.own = None;
            assert_all_come_back(&described.problem());
        },
    );
    for text in ["", FEATURES, &workloads::ellipsis(2), "--- \"a\" name\n\"x\\ny\" : \"f(\"(z)"] {
        assert_all_come_back(&text.parse().unwrap());
    }
}

#[test]
fn variables_keep_their_numbers_and_conditions_their_text() {
    let mut problem = Problem::new();
    let [idle, y, x] = ["idle", "y", "x"].map(|name| problem.var(name));
    problem.label(x, "f", [y]);
    let through_text: Problem = problem.to_string().parse().unwrap();
    assert_eq!(through_text.find_var("x"), Some(idle));
    assert_eq!(round_trip(&problem).find_var("x"), Some(x));

    let solver = Solver::new();
    let restricted = solver.restrict(&problem, &"idle = idle; y <+ f".parse().unwrap()).unwrap();
    let conflict = |problem: &Problem| format!("{:?}", solver.check(problem).unwrap().conflict);
    assert!(conflict(&restricted).contains("y <+ f"));
    assert_eq!(conflict(&round_trip(&restricted)), conflict(&restricted));
}

#[test]
fn a_comparison_comes_back_with_its_refusals() {
    let problem: Problem = "x <* y".parse().unwrap();
    for solver in [Solver::new().explicit(true), Solver::new().max_memory(2000)] {
        let comparison = solver.compare(&problem).unwrap();
        assert!(comparison.contestants.iter().any(|run| run.outcome.is_err()));
        round_trip(&comparison);
    }
}

#[test]
fn a_constraint_of_ones_own_is_not_dropped_in_silence() {
    let mut problem = Problem::new();
    let [x, y] = ["x", "y"].map(|name| problem.var(name));
    let form = problem.constrain(whole::Own::Parent(x, y)).solved_forms().next().unwrap();
    for error in [serde_json::to_string(&problem), serde_json::to_string(&form)] {
        assert!(error.unwrap_err().to_string().contains("of the user's own cannot be stored"));
    }
}

fn sample(line: usize) -> &'static str {
    VERSION_1.lines().nth(line).unwrap()
}

fn read<T: DeserializeOwned>(line: usize) -> T {
    serde_json::from_str(sample(line)).unwrap()
}

#[test]
fn version_1_stays_readable() {
    let mut problem: Problem = read(0);
    assert_eq!(problem, "--- small\nx : f(y); y <* z; z : a".parse().unwrap());
    assert_eq!(problem.literal_line(2), Some(2));
    let ([y, z], form) = (["y", "z"].map(|name| problem.var(name)), read::<SolvedForm>(1));
    assert_eq!((&*form.term(), form.relation(y, z)), ("f(a)", Relation::DOMINATES));
    let parallel: SolvedForm = read(2);
    assert_eq!((&*parallel.term(), parallel.correspondences()[0].len()), ("g(f(y), f(v))", 2));
    let model: Model = read(3);
    assert_eq!(model, FEATURES.parse::<Problem>().unwrap().solved_forms().next().unwrap().model());
    let outcome: Outcome = read(4);
    assert_eq!((outcome.count, outcome.stop), (1u8.into(), Some(Stop::Limit)));
    let comparison: Comparison = read(5);
    assert_eq!((comparison.verdict(), comparison.finished().count()), (Agreement::Agree, 4));
    let refusal = comparison.contestants[4].outcome.as_ref().unwrap_err();
    assert!(refusal.message_with(|own| own.name().to_uppercase()).contains("EXPLICIT"));
}

#[test]
fn a_form_must_meet_the_links_and_colours_of_its_problem() {
    for (text, [sound, broken]) in [
        ("x <+ z; z <+ y; x -> z", ["x -> z", "x -> y"]),
        ("@closed; x -> z; z -> y; x !-> y", ["x !-> y", "z !-> y"]),
        ("x = y; @black x; @white y", ["@white", "@black"]),
        ("x = y; @black x; @white y", ["@black", "@red"]),
        ("x _|_ y; @black x; @red y", ["@red", "@white"]),
        ("@distinct; x _|_ y; @red x", ["@distinct", "@closed"]),
    ] {
        let form = text.parse::<Problem>().unwrap().solved_forms().next().unwrap();
        let json = serde_json::to_string(&round_trip(&form)).unwrap().replace(sound, broken);
        let error = serde_json::from_str::<SolvedForm>(&json).expect_err(text);
        assert!(error.to_string().contains("no solution"), "{text}: {error}");
    }
}

#[test]
fn damage_is_an_error_that_says_what_is_wrong() {
    #[track_caller]
    fn assert_refused<T: DeserializeOwned + Debug>(line: usize, cases: &[[&str; 3]]) {
        for [sound, damaged, why] in cases {
            assert!(sample(line).contains(sound), "{sound}");
            let json = sample(line).replacen(sound, damaged, 1);
            let error = serde_json::from_str::<T>(&json).expect_err(damaged).to_string();
            assert!(error.contains(why), "{damaged}: {error}");
        }
    }
    assert_refused::<Problem>(
        0,
        &[
            [r#""version":1,"value":{"#, r#""version":2,"value":{"new":0,"#, "format version 2"],
            [r#""version":1,"#, "", "missing field `version`"],
            [r#"["x","y","z"]"#, r#"["x","y","y"]"#, "its variables"],
            [r#"["x","y","z"]"#, r#"["x","y","z","u"]"#, "its variables"],
            [r"y <* z\n", "", "origin"],
            [r"y <* z\n", r"y <* z\nx <* z\n", "origin"],
            [r"y <* z\n", r"y <*\n", "not `.dom`"],
            [r#""conditions":[]"#, r#""conditions":[[1,9,""]]"#, "a condition"],
        ],
    );
    let rows = r#"["122","413","451"]"#;
    assert_refused::<SolvedForm>(
        1,
        &[
            [rows, r#"["122","413"]"#, "each pair"],
            [rows, r#"["122","410","401"]"#, "each pair"],
            [rows, r#"["122","413","431"]"#, "two different relations"],
            [rows, r#"["124","412","241"]"#, "no forest"],
            [rows, r#"["12H","41H","HH1"]"#, "no solution"],
        ],
    );
    assert_refused::<SolvedForm>(2, &[[r#""children":[["#, r#""children":[[0,"#, "its children"]]);
    assert_refused::<Model>(
        3,
        &[
            [r#"["_",[1]]"#, r#"["_",[0]]"#, "no tree"],
            [r#""assignment":[0,1]"#, r#""assignment":[0,2]"#, "no node"],
            ["c: v", "c: v, c: w", "record"],
            [r#""features":["#, r#""features":["[]","#, "record"],
        ],
    );
    assert_refused::<Outcome>(
        4,
        &[
            [r#""count":"1""#, r#""count":"-1""#, "no number"],
            [r#""stop":"Limit","#, "", "missing field `stop`"],
        ],
    );
    assert_refused::<Comparison>(5, &[[r#""name":"sets""#, r#""name":"set""#, "no engine"]]);
}
