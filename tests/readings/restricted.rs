//! Conditions, closure, entailment and conflicts, against looking at every reading.

use domset::mrs::{Mrs, Reading};
use domset::reasoning::Verdict;
use domset::{Engine, Relation, Solver, Unsupported};

use crate::readings::mrs;
use crate::support::conditions::{Condition, Tree, draft, text};
use crate::support::mrss;
use crate::support::property::{With, for_all, list, with};
use crate::support::scoping;

/// A net or non-net with its readings, and some conditions on it.
struct Case {
    mrs: Mrs,
    readings: Vec<(Reading<'static>, Tree)>,
    conditions: Vec<Condition>,
}

fn for_cases(seeds: std::ops::Range<usize>, most_conditions: usize, test: &mut dyn FnMut(Case)) {
    let drafts = list(draft(), 1..=most_conditions);
    let mrss = |seed: usize| with(mrss::mrs(1 + seed % 5, [4, 12, 1000][seed % 3]), drafts.clone());
    for_all(seeds, mrss, |With(mrs, drafts), _| {
        let with_tree = |reading| (Tree::of(&reading), reading);
        let readings = Vec::from_iter(mrs.readings().take(100).map(with_tree).map(|(t, r)| (r, t)));
        if (1..100).contains(&readings.len()) {
            let conditions =
                drafts.iter().map(|own| own.condition(&own.reading.of(&readings).unwrap().0));
            test(Case { conditions: conditions.collect(), mrs, readings });
        }
    });
}

impl Case {
    fn restricted(&self) -> Mrs {
        Solver::new().restrict(&self.mrs, &text(&self.conditions).parse().unwrap()).unwrap()
    }

    fn meeting(&self, conditions: &[Condition]) -> Vec<&(Reading<'static>, Tree)> {
        self.readings.iter().filter(|own| conditions.iter().all(|c| own.1.meets(c))).collect()
    }

    fn describe(&self, engine: Engine) -> String {
        format!("{engine}: {}\n{}", self.mrs, text(&self.conditions))
    }
}

fn solvers() -> [(Engine, Solver); 2] {
    [Engine::Chart, Engine::Sets].map(|engine| (engine, Solver::new().engine(engine)))
}

#[test]
fn conditions_leave_the_readings_that_meet_them() {
    let mut narrowed = 0;
    for_cases(0..450, 3, &mut |case| {
        let (mrs, left) = (case.restricted(), case.meeting(&case.conditions));
        for (engine, solver) in solvers() {
            let found: Vec<_> = solver.solve(&mrs).unwrap().collect();
            let is_same = found.len() == left.len() && left.iter().all(|r| found.contains(&r.0));
            assert!(is_same, "{}", case.describe(engine));
            let count = solver.count(&mrs).unwrap().count;
            assert_eq!(count, left.len().into(), "{}", case.describe(engine));
            let middle = solver.nth(&mrs, left.len() / 2 + 1).unwrap().next();
            assert_eq!(middle.as_ref(), found.get(left.len() / 2), "{}", case.describe(engine));
        }
        narrowed += usize::from((1..case.readings.len()).contains(&left.len()));
    });
    assert!(narrowed > 40, "{narrowed}");
}

#[test]
fn the_closure_has_the_relations_of_the_readings() {
    for_cases(2000..2060, 1, &mut |case| {
        let (mrs, left) = (case.restricted(), case.meeting(&case.conditions));
        for (engine, solver) in solvers() {
            let closure = solver.close_mrs(&mrs).unwrap();
            let labels = closure.problem();
            assert_eq!(labels.var_count(), case.readings[0].0.nodes().len());
            for (x, y) in labels.vars().flat_map(|x| labels.vars().map(move |y| (x, y))) {
                let held =
                    left.iter().map(|r| r.1.relations(labels.var_name(x), labels.var_name(y)));
                let expected = held.fold(Relation::NONE, |all, own| all | own);
                assert_eq!(closure.relation(x, y), expected, "{}", case.describe(engine));
            }
        }
    });
}

#[test]
fn what_is_entailed_holds_in_every_reading() {
    let mut verdicts = [0, 0];
    for_cases(3000..3250, 2, &mut |case| {
        let holds = case.meeting(&case.conditions).len() == case.readings.len();
        verdicts[usize::from(holds)] += 1;
        for (engine, solver) in solvers() {
            let conclusion = text(&case.conditions).parse().unwrap();
            let answer = solver.entails_mrs(&case.mrs, &conclusion).unwrap();
            assert_eq!(answer.verdict == Verdict::Entailed, holds, "{}", case.describe(engine));
            if !holds {
                let (reading, line) = (answer.reading.unwrap(), answer.violated.unwrap().line);
                assert!(case.readings.iter().any(|own| own.0 == reading));
                assert!(!Tree::of(&reading).meets(&case.conditions[line.unwrap() - 1]));
            }
        }
    });
    assert!(verdicts.iter().all(|&times| times > 40), "{verdicts:?}");
}

#[test]
fn a_conflict_is_a_minimal_set_of_conditions() {
    let mut with_several = 0;
    for_cases(4000..5000, 6, &mut |case| {
        let check = Solver::new().check_mrs(&case.restricted()).unwrap();
        assert_eq!(check.conflict.is_some(), case.meeting(&case.conditions).is_empty());
        let Some(conflict) = check.conflict else { return };
        let find = |text: &str| case.conditions.iter().find(|own| own.to_string() == text).cloned();
        let blamed = Vec::from_iter(conflict.literals.iter().map(|own| find(&own.text).unwrap()));
        assert!(conflict.minimal && case.meeting(&blamed).is_empty());
        for dropped in 0..blamed.len() {
            let rest = [&blamed[..dropped], &blamed[dropped + 1..]].concat();
            assert!(!case.meeting(&rest).is_empty(), "{}", case.describe(check.engine));
        }
        with_several += usize::from(blamed.len() > 1);
    });
    assert!(with_several > 5, "{with_several}");
}

const KILN: &str =
    "[ \"_Every_q_rel\" LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ baker LBL: h7 ARG0: x3 ]
    [ own LBL: h1 ARG0: e2 ARG1: x3 ARG2: x8 ] [ _a_q LBL: h9 ARG0: x8 RSTR: h10 BODY: h11 ]
    [ kiln LBL: h12 ARG0: x8 ]";
const QEQS: &str = "h0 qeq h1 h5 qeq h7 h10 qeq h12";

fn restrict(mrs: &Mrs, conditions: &str) -> Result<Mrs, domset::Error> {
    Solver::new().restrict(mrs, &conditions.parse()?)
}

#[test]
fn names_are_matched_as_grammars_spell_them() {
    let mrs = mrs(KILN, QEQS);
    for name in ["_every_q", "_EVERY_q_rel", "H4", "X3"] {
        assert_eq!(restrict(&mrs, &format!("{name} <+ _a_q")).unwrap().readings().count(), 1);
    }
    let error = restrict(&mrs, "every <+ _a_q").unwrap_err();
    assert_eq!(error.unsupported(), Some(Unsupported::UnknownName));
    assert!(error.message().contains("nearest names are _every_q, "), "{error}");
    assert!(restrict(&mrs, "e2 <+ h1").is_err());
    assert!(restrict(&mrs, "h4 << h9").unwrap_err().message().contains("left and right"));
}

#[test]
fn a_net_takes_its_conditions_into_its_graph() {
    let graph = |conditions| restrict(&mrs(KILN, QEQS), conditions)?.to_problem();
    let terms = Vec::from_iter(graph("x3 !<* x8").unwrap().solved_forms().map(|own| own.term()));
    assert_eq!(terms, ["_a_q(kiln, _every_q(baker, own))"]);
    assert!(graph("h6 = h9").unwrap_err().message().contains("h6 = h9"));
}

#[test]
fn outscopes_from_a_label_is_dominance() {
    let table = [("h4 outscopes h9", 1), ("h4 outscopes h4", 2), ("h7 outscopes h1", 0)];
    for (constraint, count) in table {
        let mrs = mrs(KILN, &format!("{QEQS} {constraint}"));
        assert_eq!(mrs.warnings(), []);
        assert_eq!(scoping::readings(&mrs).len(), count);
        for (_, solver) in solvers() {
            assert_eq!(solver.count(&mrs).unwrap().count, count.into(), "{constraint}");
        }
    }
    // Between any two labels, it says what the condition says.
    for_cases(6000..6200, 1, &mut |case| {
        if !case.mrs.to_string().contains("TOP: h0 ") {
            return;
        }
        let last = case.mrs.predications().len() - 1;
        let [x, y] = [0, last.min(1)].map(|at| case.mrs.name(case.mrs.predication(at).label()));
        let text = case.mrs.to_string().replace("HCONS: <", &format!("HCONS: < {x} outscopes {y}"));
        if text.contains("outscopes") {
            let expected = case.meeting(&[Condition(x.into(), Relation::DOMINATES, y.into())]);
            assert_eq!(text.parse::<Mrs>().unwrap().readings().count(), expected.len(), "{text}");
        }
    });
}
