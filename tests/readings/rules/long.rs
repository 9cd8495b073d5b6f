//! Utool's rules with three or more operators, against term rewriting on every reading.

use std::fmt::Write;

use domset::mrs::Mrs;
use domset::{Problem, Solver};

use crate::readings::rewriting::{self, Symbols, System};
use crate::support::mrss;
use crate::support::property::{Pick, With, cases, enough, for_all, list, pick, with};

/// A chain of `operators`, each with the next at its chosen child.
fn chain(operators: &[(usize, &(String, usize), usize)]) -> String {
    let Some(((number, (name, arity), position), rest)) = operators.split_first() else {
        return "Z".into();
    };
    let child = |at| if at == *position { chain(rest) } else { format!("X{number}{at}") };
    match name.as_str() {
        "*" => format!("*[{}]", chain(rest)),
        _ => format!("{name}#{number}({})", Vec::from_iter((0..*arity).map(child)).join(", ")),
    }
}

/// Rules that each permute a chain of three operators, and some swaps.
fn rules(symbols: &Symbols, picks: &[Pick]) -> String {
    let mut all = Vec::from_iter(symbols.values().filter(|own| own.1 > 0).cloned());
    all.sort();
    let (star, mut text) =
        (("*".into(), 1), String::from("start annotation: +\nneutral annotation: 0\n"));
    for own in picks.chunks_exact(9) {
        let mut left = Vec::from_iter((0..3).map(|at| {
            let symbol = if at == 1 && own[8].below(3) == 0 {
                &star
            } else {
                &all[own[at].below(all.len())]
            };
            (at, symbol, (symbol.1 - 1).saturating_sub(own[3 + at].below(4) / 3))
        }));
        left.truncate(if own[7].below(10) == 0 { 2 } else { 3 });
        let mut right = left.clone();
        match own[6].below(3) {
            0 => right.reverse(),
            1 => right.rotate_left(1),
            _ => right.swap(0, 1),
        }
        let (left, right) = (chain(&left), chain(&right));
        match own[7].below(3) {
            0 => writeln!(text, "{left} = {right}"),
            1 => writeln!(text, "[+] {left} -> {right}"),
            _ => writeln!(text, "[0] {left} -> {right}"),
        }
        .unwrap();
    }
    text
}

#[test]
fn random_rules_keep_the_weakest_readings() {
    let mut dropped = 0;
    let inputs = |seed| with(mrss::mrs(4 + seed % 3, [1000, 6][seed % 2]), list(pick(), 180..=180));
    for_all(0..cases(600), inputs, |With(mrs, picks): With<Mrs, Vec<Pick>>, _| {
        if !(2..=60).contains(&mrs.readings().take(61).count()) {
            return;
        }
        let symbols = rewriting::symbols_of_mrs(&mrs);
        let text = rules(&symbols, &picks);
        let (solver, context) =
            (Solver::new().weakest(text.parse().unwrap()), format!("{mrs}\n{text}"));
        let all = rewriting::trees_of_mrs(&mrs, mrs.readings());
        let kept = rewriting::trees_of_mrs(&mrs, solver.solve(&mrs).unwrap());
        assert!(System::parse(&text).check(&symbols, &all, &kept, &context), "{context}");
        let outcome = solver.count(&mrs).unwrap();
        assert_eq!((outcome.count, outcome.minimal), (kept.len().into(), Some(true)), "{context}");
        dropped += all.len() - kept.len();
    });
    assert!(dropped > enough(300), "{dropped}");
}

#[test]
fn a_rule_moves_whole_fragments_and_may_name_constants() {
    let three = "x : p(a); y : q(b); z : r(c); w : end; a <* w; b <* w; c <* w";
    let fixed = "x : p(k : c, a); y : q(b); w : end; a <* w; b <* w";
    for (graph, rule, count) in [
        (three, "[+] p(q(r(X))) -> r(q(p(X)))", 5u8),
        (three, "[+] p(q(r(end))) -> r(q(p(end)))", 5),
        (three, "[+] p(q(r(other))) -> r(q(p(other)))", 6),
        (three, "p(*[r(X)]) = r(*[p(X)])", 5),
        (fixed, "p(c, q(X)) = q(p(c, X))", 1),
        (fixed, "p(d, q(X)) = q(p(d, X))", 2),
        (fixed, "p(c, q(X)) = p(q(c), X)", 2),
    ] {
        let solver = Solver::new().weakest(format!("start annotation: +\n{rule}").parse().unwrap());
        let outcome = solver.count(&graph.parse::<Problem>().unwrap()).unwrap();
        assert_eq!((outcome.count, outcome.minimal), (count.into(), Some(true)), "{rule}");
    }
}
