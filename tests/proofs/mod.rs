//! Proofs, against a checker that shares no code with the engines.

mod checker;
mod damaged;
mod papers;
mod searches;

use std::collections::BTreeSet;
use std::time::Duration;

use domset::format::{Content, Reader};
use domset::reasoning::Verdict;
use domset::{Cancel, Claim, ErrorKind, Problem, Proof, ProofRule, Relation, Solver, Status, Stop};
use serde_json::{Value, json};

use crate::support::corpus;
use crate::support::generate::{self, Shape};
use crate::support::property::{cases, enough, for_all};

fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

fn prover() -> Solver {
    Solver::new().proof(true)
}

fn json_of(proof: &Proof) -> Value {
    checker::read(&mut &*proof.json())
}

#[track_caller]
fn assert_proves(problem: &Problem, assumed: &Value, proof: &Proof) {
    let verdict = checker::check(problem, assumed, &json_of(proof));
    assert_eq!(verdict, Ok(()), "\n{proof}");
}

/// The checked proof, if `problem` has no solution. It gives just the literals of the conflict.
fn checked_proof(solver: &Solver, problem: &Problem) -> Option<Proof> {
    let check = solver.check(problem).unwrap();
    assert_eq!((check.proof.is_some(), check.stop), (check.status == Status::Unsatisfiable, None));
    let proof = check.proof?;
    assert_proves(problem, &Value::Null, &proof);
    let given =
        proof.steps().iter().filter(|own| own.rule == ProofRule::Given && own.directive.is_none());
    assert_eq!(given.count(), check.conflict.unwrap().literals.len());
    Some(proof)
}

/// Checks the proofs if `premise` entails the literals of `conclusion`, and tells whether it does.
fn is_proved(solver: &Solver, premise: &Problem, conclusion: &Problem) -> bool {
    let answer = solver.entails(premise, conclusion).unwrap();
    let is_entailed = answer.verdict == Verdict::Entailed;
    assert_eq!(answer.proofs.len(), if is_entailed { conclusion.literals().len() } else { 0 });
    for (index, proof) in answer.proofs.iter().enumerate() {
        assert_proves(premise, &checker::written(conclusion, index, true), proof);
    }
    is_entailed
}

fn splits(proof: &Proof) -> Vec<&'static str> {
    let splits = proof.steps().iter().filter(|step| matches!(step.claim, Claim::Cases(_)));
    splits.map(|step| step.rule.name()).collect()
}

#[test]
fn every_random_problem_without_a_solution_has_a_proof() {
    let problems =
        |seed: usize| generate::problem(Shape::new(3 + seed % 7, seed.is_multiple_of(2)));
    let (mut proofs, mut rules) = (0, BTreeSet::new());
    for_all(0..cases(10_000), problems, |problem, seed| {
        if let Some(proof) = checked_proof(&prover().optional_rules(seed % 3 > 0), &problem) {
            proofs += 1;
            rules.extend(proof.steps().iter().map(|step| step.rule.name()));
        }
    });
    assert!(proofs > enough(3000) && rules.len() >= 15, "{proofs} proofs with {rules:?}");
}

#[test]
fn every_random_entailment_has_a_proof() {
    let problems = |seed: usize| {
        generate::problem_on_all_vars(Shape::new(4 + seed % 3, seed.is_multiple_of(2)))
    };
    let mut proofs = 0;
    for_all(0..cases(1000), problems, |premise, seed| {
        let (solver, closure) =
            (prover().optional_rules(seed % 3 > 0), Solver::new().close(&premise).unwrap());
        let mut conclusion = Problem::new();
        for (x, y, relation) in closure.relations() {
            let [x, y] = [x, y].map(|x| conclusion.var(premise.var_name(x)));
            conclusion.relate(x, relation, y);
        }
        assert!(is_proved(&solver, &premise, &conclusion));
        proofs +=
            if closure.status == Status::Satisfiable { conclusion.literals().len() } else { 0 };
    });
    assert!(proofs > enough(1000), "{proofs}");
}

#[test]
fn a_label_false_and_directives_are_proved_as_conclusions() {
    let either = "r : g(a : f(u : c), b : f(v : c)); r <+ x; x <+ y; y != y'; x != y'; y' = r";
    for (premise, conclusion, is_entailed) in [
        ("x : f(y)", "x : f(y)", true),
        ("x : f(y, z); x = u; v <* z; z <* v", "u : f(y, v); x <+ v", true),
        (either, "x : f(y); y : c", true),
        (either, "x : f(u)", false),
        ("x <+ y; y <+ x", "false; x : h(y); x !{} y", true),
        ("false; x = x", "x <+ x", true),
    ] {
        assert_eq!(
            is_proved(&prover(), &parse(premise), &parse(conclusion)),
            is_entailed,
            "{conclusion}"
        );
    }
    let premise = parse("x : f(y, z)");
    let proofs = prover().entails(&premise, &parse("@distinct x y z")).unwrap().proofs;
    assert_eq!(proofs.len(), 3);
    for (proof, [x, y]) in proofs.iter().zip([["x", "y"], ["x", "z"], ["y", "z"]]) {
        assert_proves(&premise, &json!({"relation": [x, ["="], y]}), proof);
    }
}

#[test]
fn a_proof_splits_only_where_propagation_ends() {
    let splits = |solver: Solver, text| splits(&checked_proof(&solver, &parse(text)).unwrap());
    for (text, with_d) in [
        ("x : f(x1, x2); x1 <* z; x2 <* z", &[][..]),
        ("x : f(x1); x <* y; x1 : a; y : b", &["Distr.Child"]),
        ("x : f(z); y : g(z)", &["Distr.NegDisj"]),
        ("a {<+, <<} b; b {<+, <<} c; c {<+, <<} d; d {<+, <<} a", &[]),
        ("x : f(y, y)", &[]),
        ("false", &[]),
    ] {
        assert_eq!(splits(prover().optional_rules(false), text), with_d, "{text}");
        assert_eq!(splits(prover(), text), [""; 0], "{text}");
    }
    let square = "w !<< x; x !<< y; y !<< z; z !<< w; w {<<, >>} y; x {<<, >>} z";
    assert!(splits(prover(), square).contains(&"Distr.Order"));
}

#[test]
fn a_conflict_of_added_conditions_is_proved_from_the_literals_that_it_meets() {
    let problem = Solver::new()
        .restrict(&parse("x <* y; y <* z; z <* w"), &"z <+ x".parse().unwrap())
        .unwrap();
    let check = prover().check(&problem).unwrap();
    assert_eq!(check.conflict.unwrap().literals.len(), 1);
    assert_proves(&problem, &Value::Null, &check.proof.unwrap());
}

#[test]
fn equality_is_passed_down_a_chain_of_labels() {
    let mut problem = Problem::new();
    let [xs, ys] =
        ["x", "y"].map(|stem| Vec::from_iter((0..=30).map(|i| problem.var(&format!("{stem}{i}")))));
    for pair in xs.windows(2).chain(ys.windows(2)) {
        problem.label(pair[0], "f", [pair[1]]);
    }
    problem.relate(xs[0], Relation::EQUAL, ys[0]).label(xs[30], "a", []).label(ys[30], "b", []);
    assert!(checked_proof(&prover(), &problem).unwrap().steps().len() > 3 * 30);
}

#[test]
fn a_limit_leaves_the_verdict() {
    let ring = parse(&String::from_iter((0..300).map(|i| format!("x{i} <+ x{}\n", (i + 1) % 300))));
    let tight = prover().max_memory(1 << 20);
    let check = tight.check(&ring).unwrap();
    assert_eq!(
        (check.status, check.proof, check.stop),
        (Status::Unsatisfiable, None, Some(Stop::Memory))
    );
    assert!(check.conflict.unwrap().minimal);
    let answer = tight.entails(&ring, &parse("false")).unwrap();
    assert_eq!(
        (answer.verdict, answer.proofs, answer.stop),
        (Verdict::Entailed, vec![], Some(Stop::Memory))
    );

    // Wherever it is cancelled, there is a proof or a reason why not.
    let square = parse("w !<< x; x !<< y; y !<< z; z !<< w; w {<<, >>} y; x {<<, >>} z");
    let mut unproved = 0;
    for polls in 0..60 {
        let count = std::sync::atomic::AtomicUsize::new(0);
        let cancel =
            Cancel::when(move || count.fetch_add(1, std::sync::atomic::Ordering::Relaxed) >= polls);
        let check = prover().cancel(cancel).check(&square).unwrap();
        assert_ne!(check.proof.is_some(), check.stop.is_some());
        unproved +=
            usize::from(check.proof.is_none() && check.conflict.is_some_and(|own| own.minimal));
    }
    assert!(unproved > 0);
}

#[test]
fn what_the_rules_do_not_cover_is_refused() {
    let (mut closed, parallel) = (parse("x <+ y"), parse("x/y ~ u/v"));
    closed.set_closed();
    for (problem, name) in [(closed, "`@closed`"), (parallel, "parallelism")] {
        for error in [
            prover().check(&problem).unwrap_err(),
            prover().entails(&problem, &parse("x <* y")).unwrap_err(),
        ] {
            assert_eq!(error.kind(), ErrorKind::Unsupported);
            assert!(error.to_string().contains(&format!("no proofs about {name}")), "{error}");
        }
    }
}

#[test]
fn a_conflict_names_the_directives_that_it_needs() {
    for (text, needed) in [
        ("@distinct; x <+ y; x = z", &["@distinct"][..]),
        ("@distinct; @no-overlap; x <+ y; y <+ x", &[]),
        ("@no-overlap; @distinct x z; x : a; y : a; x <* y", &["@no-overlap"]),
        (
            "@distinct u v; @distinct x y; @distinct y z; x : f(z); x <* y; y <* z",
            &["@distinct x y", "@distinct z y"],
        ),
    ] {
        let conflict = Solver::new().check(&parse(text)).unwrap().conflict.unwrap();
        let words = |text: &str| text.split(' ').map(String::from).collect::<BTreeSet<_>>();
        assert!(
            conflict
                .directives
                .iter()
                .map(|own| words(&own.text))
                .eq(needed.iter().map(|own| words(own))),
            "{conflict:?}"
        );
    }
}

#[test]
#[ignore = "needs the corpus"]
fn every_problem_of_the_corpus_without_a_solution_has_a_proof() {
    let solver = prover().timeout(Duration::from_secs(300));
    for (file, answers, no) in [
        ("random.dom", "random.counts", "0"),
        ("random-ordered.dom", "random-ordered.counts", "0"),
        ("colouring.dom", "colouring.answers", "unsatisfiable"),
    ] {
        let proved = Reader::open(corpus::file(file)).unwrap().map(|item| {
            let Content::Problem(problem) = item.unwrap().content else { panic!("no description") };
            checked_proof(&solver, &problem).is_some()
        });
        assert!(
            proved.eq(corpus::answers(&corpus::file(answers)).iter().map(|answer| answer == no)),
            "{file}"
        );
    }
}
