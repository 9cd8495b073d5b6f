//! Whole problems: the corpus, the paper's examples, size and time.

use std::fmt::Write;
use std::time::Duration;

use domset::features::Answer;
use domset::{Cancel, Solver, Status, Stop};

use crate::features::{answers, constraint, run, store};
use crate::support::corpus;

#[test]
#[ignore = "needs the corpus"]
fn the_corpus() {
    let path = corpus::file("random.ft");
    let text = std::fs::read_to_string(&path).unwrap();
    let found: Vec<_> = text.split("---").skip(1).map(|p| answers(&format!("---{p}"))).collect();
    assert_eq!(found, corpus::answers(&path.with_extension("answers")));
}

#[test]
fn example_3_1() {
    let solved = store("x.f = u; y.f = v; u : A; v : A; z = x; y = z");
    assert_eq!(solved.to_string(), "x.f = u\nu : A\ny = x\nv = u\nz = x\n");
    let (line, conflict) = run("x.f = u; y.f = v; u : A; v : B; z = x\ny = z").conflict.unwrap();
    assert_eq!((line, &*conflict.to_string()), (2, "the sorts B and A clash at y.f"));
}

#[test]
fn example_5_2() {
    let guard = constraint("exists z (x = z & y = z)");
    assert_eq!(store("x.f = u; y.f = v; u : A; v : B").ask(&guard), Answer::Disentailed);
    let mut weaker = store("x.f = u; y.f = v; u : A");
    let waiting = weaker.wait(&guard);
    assert_eq!(weaker.answer(waiting), Some(Answer::Undetermined));
    assert_eq!(weaker.waits_for(waiting).unwrap().to_string(), "y = x");
    for (more, answer) in [("v : B", Answer::Disentailed), ("x = y", Answer::Entailed)] {
        assert_eq!(weaker.clone().tell(&constraint(more)).unwrap(), [(waiting, answer)]);
    }
}

#[test]
fn what_logic_says() {
    for (text, expected) in [
        // A local shadows a global, and only inside its parentheses.
        ("x : a; ask exists x (x : b); ask (x : b)", "satisfiable entailed disentailed"),
        ("x : a; ask exists x (y : [f: ?x] & x : b)", "satisfiable undetermined"),
        ("exists x (x : b); x : a; not exists x (y.f = x); y.f = x", "unsatisfiable"),
        ("not exists z (z : a); ask (x = x)", "unsatisfiable inconsistent"),
        // Trees may differ in features that nobody has mentioned.
        ("x : a[f: ?x]; y : a[f: ?y]; ask (x = y); not (x = y)", "satisfiable undetermined"),
        ("not (x : a); not (x : b); ask (x : c)", "satisfiable undetermined"),
        ("x.f = x; ask exists z (x.f.f.f = z & z.f = z)", "satisfiable entailed"),
        ("not (x : a & y : b); y : b; ask (x : a)", "satisfiable disentailed"),
        (
            "ask (false); ask (); not (false); false; ask ()",
            "unsatisfiable disentailed entailed inconsistent",
        ),
    ] {
        assert_eq!(answers(text), expected, "{text}");
    }
}

#[test]
fn depth_needs_no_stack() {
    const DEPTH: usize = 200_000;
    let record = |leaf| format!("{}{leaf}{}", "a[f: ".repeat(DEPTH), "]".repeat(DEPTH));
    let path = ".f".repeat(DEPTH);
    let text = format!("x : {}\ny : {}\nask (x{path}.g : c)\nx = y", record("b"), record("c"));
    let transcript = run(&text);
    let conflict = transcript.conflict.unwrap().1.to_string();
    let ends = ".f".repeat(10);
    assert_eq!(conflict, format!("the sorts b and c clash at x{ends}.(199980 more){ends}"));
    let missing = transcript.asks[0].missing.as_ref().unwrap().to_string();
    let mut copy = store(&transcript.store.to_string());
    copy.tell(&constraint(&missing)).unwrap();
    assert_eq!(copy.ask(&constraint(&format!("x{path} : b[g: c]"))), Answer::Entailed);
}

#[test]
fn cycles_of_coprime_lengths_collapse() {
    let mut text = String::new();
    for (name, length) in [('x', 50_000), ('y', 50_001)] {
        (0..length)
            .for_each(|i| writeln!(text, "{name}{i}.f = {name}{}", (i + 1) % length).unwrap());
    }
    text += "ask (x0.f = x0); x0 = y0; ask (x0.f = x0)";
    assert_eq!(answers(&text), "satisfiable undetermined entailed");
}

#[test]
fn a_stop_leaves_the_status_unknown_and_the_store_usable() {
    // Each ask unifies the two records afresh: ten thousand million steps in all.
    let path = ".f".repeat(100_000);
    let text = format!("x{path} : a; y{path} : a\n{}", "ask (x = y)\n".repeat(100_000));
    let script = text.parse().unwrap();
    let cancel = Cancel::new();
    cancel.cancel();
    for (solver, stop) in [
        (Solver::new().timeout(Duration::from_millis(100)), Stop::Timeout),
        (Solver::new().cancel(cancel), Stop::Cancelled),
    ] {
        let mut transcript = solver.features(&script);
        assert_eq!((transcript.status, transcript.stop), (Status::Unknown, Some(stop)));
        assert_eq!(transcript.store.ask(&constraint("x = y")), Answer::Undetermined);
    }
}

#[test]
fn unification_keeps_one_of_the_six_trees_of_the_example() {
    let parses = crate::features::agreement::parses().unwrap();
    let kept: Vec<_> = parses.iter().filter(|line| !line.contains("clash")).collect();
    assert_eq!(parses.len(), 6);
    assert_eq!(kept, ["s(she, vp(gives, them, books)): grammatical"]);
}
