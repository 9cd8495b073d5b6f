//! Features at the nodes of a tree description, against a naive unification on every tree.

use domset::features::Term;
use domset::reasoning::Answer;
use domset::{Engine, Problem, Relation, Solver, Status, restore};

use crate::support::oracle;
use crate::support::property::{BoxedStrategy, Strategy, cases, enough, for_all, list, select};
use crate::support::unifying::{FEATURES, Featured, Leaf, Said, VARIABLES};

pub fn leaf() -> BoxedStrategy<Leaf> {
    let leaf = |(kind, bits, number): (usize, u8, usize)| match kind {
        0 => Leaf::Anything,
        1..4 => Leaf::Sorts(1 << number),
        4..7 => Leaf::Sorts(bits),
        _ => Leaf::Variable(number),
    };
    (0..11usize, 1..16u8, 0..VARIABLES).prop_map(leaf).boxed()
}

fn featured(size: usize) -> BoxedStrategy<Featured> {
    const SIGNS: &[&str] = &["=", "=", "<*", "<*", "{=, _|_}", "->", "-L>", "<."];
    const DIRECTIVES: &[&str] =
        &["", "", "@closed", "@closed; @white x0; @black x1", "@white x0; @black x1; @black x2"];
    let path = list(select(&[0, 0, 1, 2][..]).boxed(), 1..=2);
    let record = list((path, leaf()).boxed(), 1..=3);
    let features = (0..size, record).prop_map(|(x, entries)| Said::Features(x, entries));
    let shape = (0..size, select(SIGNS), 1..size).prop_map(move |(x, sign, step)| {
        Said::Shape(format!("x{x} {sign} x{}", (x + step) % size))
    });
    (select(DIRECTIVES), list(features.boxed(), 2..=size + 1), list(shape.boxed(), 0..=size - 1))
        .prop_map(move |(directives, features, shape)| Featured {
            size,
            directives: directives.into(),
            literals: [features, shape].concat(),
        })
        .boxed()
}

/// Tries `all` cases. In `pruning` of them, features must rule out some trees and leave others.
fn assert_engine(engine: Engine, all: usize, pruning: usize) {
    let (solver, mut pruned) = (Solver::new().engine(engine), 0);
    for_all(
        0..cases(all),
        |seed| featured(3 + seed % 3 / 2),
        |case, _| {
            let count = case.assert_forms(&solver);
            pruned += usize::from(0 < count && count < oracle::solutions(&case.shape()).len());
        },
    );
    assert!(pruned >= enough(pruning), "features pruned only {pruned}");
}

#[test]
fn sets_gives_the_trees_whose_features_unify() {
    assert_engine(Engine::Sets, 3400, 250);
}

#[test]
fn literal_gives_the_trees_whose_features_unify() {
    assert_engine(Engine::Literal, 1500, 100);
}

#[test]
fn a_conflict_is_minimal_and_its_reason_names_a_clash() {
    let mut clashes = 0;
    for_all(
        0..cases(2000),
        |seed| featured(3 + seed % 2),
        |case, _| {
            let check = Solver::new().check(&case.problem()).unwrap();
            let Some(conflict) = check.conflict else {
                return case.assert_model(&check.model.unwrap());
            };
            let blamed = Vec::from_iter(conflict.literals.iter().map(|own| own.index.unwrap()));
            let without = |gone| case.part(|i, _| blamed.contains(&i) && i != gone).solutions();
            assert!(
                without(usize::MAX).is_empty() && blamed.iter().all(|&i| !without(i).is_empty())
            );
            let has_features =
                blamed.iter().any(|&i| matches!(case.literals[i], Said::Features(..)));
            let names_clash =
                check.reason.is_some_and(|own| own.message.contains(" would be both "));
            assert_eq!(names_clash, has_features);
            clashes += usize::from(has_features);
        },
    );
    assert!(clashes >= enough(200), "{clashes}");
}

#[test]
fn the_reason_has_the_path_and_the_two_values() {
    let cases = [
        (
            "x [t: [n: ?a]]; y [n: ?a : [k: sg]]; x [t: [n: [k: pl]]]",
            "x.t.n.k would be both sg and pl",
        ),
        ("x [f: [g: a], h: ?v : [g: b], f: ?v]", "x.f.g would be both a and b"),
        ("x [f: [g: {}]]", "x.f.g has no sort in {}"),
        (
            "x [f: {a, b}]; y [f: {b, c}]; z [f: {a, c}]; x = y; y = z",
            "if x = y and x = z, x.f would be both b and {a, c}",
        ),
        (
            "@white w; @black a; w [cat: np]; a [cat: s]",
            "the white variable w finds no black one to share a node with: \
             if w = a, w.cat would be both np and s",
        ),
    ];
    for (text, expected) in cases {
        let check = Solver::new().check(&text.parse().unwrap()).unwrap();
        assert_eq!(check.reason.unwrap().message, expected);
    }
}

/// Its literals come one by one, and each is first taken back and told again.
#[test]
fn a_session_follows_features_that_come_and_go() {
    for_all(
        0..cases(400),
        |_| featured(3),
        |case, _| {
            let shape = case.part(|_, said| matches!(said, Said::Shape(_)));
            let mut session = Solver::new().session(&shape.problem()).unwrap();
            let vars = ["x0", "x1", "x2"].map(|name| session.var(name));
            for (index, said) in case.literals.iter().enumerate() {
                let Said::Features(x, entries) = said else { continue };
                let checkpoint = session.checkpoint();
                session.features(vars[*x], [("f", "d".into()), ("g", Term::variable("other"))]);
                session.ask(vars[0], Relation::EQUAL, vars[1]).unwrap();
                session.rollback(&checkpoint).unwrap();
                session.features(vars[*x], entries.iter().map(|(path, leaf)| entry(path, *leaf)));
                let told =
                    case.part(|i, said| i <= index || matches!(said, Said::Shape(_))).solutions();
                let equal = told.iter().filter(|matrix| matrix[1] == Relation::EQUAL).count();
                let expected = match equal {
                    _ if told.is_empty() => Answer::Inconsistent,
                    0 => Answer::Refuted,
                    all if all == told.len() => Answer::Entailed,
                    _ => Answer::Open,
                };
                assert_eq!(session.ask(vars[0], Relation::EQUAL, vars[1]).unwrap(), expected);
            }
        },
    );
}

fn entry(path: &[usize], leaf: Leaf) -> (&'static str, Term) {
    let sorts =
        |bits: u8| (0..4).filter(move |i| bits >> i & 1 == 1).map(|i| ["a", "b", "c", "d"][i]);
    let value = match leaf {
        _ if path.len() > 1 => Term::record([entry(&path[1..], leaf)]),
        Leaf::Anything => Term::record(Vec::<(&str, Term)>::new()),
        Leaf::Sorts(bits) => Term::one_of(sorts(bits)),
        Leaf::Variable(number) => Term::variable(format!("v{number}")),
    };
    (FEATURES[path[0]], value)
}

#[test]
fn text_and_pickles_keep_the_features() {
    for_all(
        0..cases(400),
        |_| featured(3),
        |case, _| {
            let problem = case.problem();
            let restored = restore::problem(&restore::save_problem(&problem)).unwrap();
            assert_eq!(restored.to_string(), problem.to_string());
            let Some(form) = restored.solved_forms().last() else { return };
            let model = form.model();
            case.assert_model(&model);
            assert_eq!(restore::model(&problem, &restore::save_model(&model)).unwrap(), model);
            assert_eq!(restore::form(&problem, &restore::save_form(&form)).unwrap().model(), model);
            // What a model prints, cycles and all, says the same when it is read again.
            let lines = (0..3)
                .map(|x| format!("x{x} {}\n", model.features(model.assignment()[x]).unwrap()));
            let mut again: Problem = format!("{case}{}", String::from_iter(lines)).parse().unwrap();
            for (x, y, relation) in form.relations() {
                again.relate(x, relation, y);
            }
            let [only] = Vec::from_iter(again.solved_forms()).try_into().unwrap();
            case.assert_model(&only.model());
        },
    );
}

#[test]
fn a_damaged_model_whose_features_clash_is_refused() {
    let problem: Problem = "x [f: a]; y [f: b]".parse().unwrap();
    assert!(restore::model(&problem, r#"[[["_",[1]],["_",[]]],[0,1]]"#).is_some());
    assert!(restore::model(&problem, r#"[[["_",[]]],[0,0]]"#).is_none());
}

/// A chain of 70 black variables and a white one for each, so that a row has three words.
#[test]
fn each_of_many_white_variables_finds_its_host_without_a_choice() {
    let pair = |i: usize| {
        let (key, rest) = (i % 7, i / 7);
        format!(
            "@black b{i}; @white w{i}; b{i} [cat: c{key}, t: [n: n{rest}]]; w{i} [cat: c{key}, t: [n: {{n{rest}, m}}]]\n"
        )
    };
    let chain = (1..70).map(|i| format!("b{} -> b{i}\n", i - 1));
    let problem: Problem = String::from_iter((0..70).map(pair).chain(chain)).parse().unwrap();
    let outcome = Solver::new().count(&problem).unwrap();
    assert_eq!((outcome.count, outcome.stats.choices), (1u8.into(), 0));
}

#[test]
fn deep_and_much_shared_features_stay_small() {
    let deep = format!("x {}a{}; y = x; y [g: b]", "[f: ".repeat(50_000), "]".repeat(50_000));
    let doubling = (0..60).map(|i| format!("x [v{i}: ?v{i} : [l: ?v{0}, r: ?v{0}]]\n", i + 1));
    for (text, cut) in [(deep, "@text"), (doubling.collect(), "@same")] {
        let problem: Problem = text.parse().unwrap();
        let check = Solver::new().check(&problem).unwrap();
        assert_eq!(check.status, Status::Satisfiable);
        let model = check.model.unwrap();
        let (json, shown) = model.features(0).map(|own| (own.to_json(), own.to_string())).unwrap();
        assert!(json.contains(cut) && json.len() < 20 * text.len() && shown.len() < 2 * text.len());
        serde_json::from_str::<serde_json::Value>(&json).unwrap();
        assert!(domset::draw::Picture::model(&problem, &model).unwrap().svg().len() < 50_000);
    }
}
