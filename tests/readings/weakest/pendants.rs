//! The ways round the subsets of quantifiers, against trying every rule on every reading.

use std::collections::BTreeSet;
use std::fmt::Write;

use domset::Solver;
use domset::mrs::Mrs;
use domset::reduce::Rules;

use crate::chart::accelerators::assert_pass_without;
use crate::readings::mrs;
use crate::readings::rewriting::{self, System};
use crate::support::property::{Pick, Strategy, cases, enough, for_all, list, pick};

const QUANTIFIERS: [&str; 8] =
    ["_a_q", "_a_q", "_a_q", "proper_q", "proper_q", "_every_q", "_every_q", "_no_q"];

/// A sentence of operators above a verb, and quantifiers whose variables are each used by an earlier
/// node. Now and then one is used twice, or not at all, which makes it no net.
fn sentence(picks: &[Pick]) -> Mrs {
    let mut picks = picks.iter().cycle();
    let mut below = |bound: usize| picks.next().unwrap().below(bound);
    let operators = below(3);
    let (mut nodes, mut hcons) = (Vec::new(), String::from("h0 qeq h100"));
    for n in 0..operators {
        nodes.push(format!("[ {} LBL: h10{n} ARG1: h11{n}", ["neg", "may"][below(2)]));
        write!(hcons, " h11{n} qeq h10{}", n + 1).unwrap();
    }
    nodes.push(format!("[ verb LBL: h10{operators}"));
    let mut quantifiers = String::new();
    for n in 20..25 - operators / 2 {
        let (mut noun, name) = (format!("[ noun LBL: h{n}4 ARG0: x{n}1"), QUANTIFIERS[below(8)]);
        let uses = [0, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1][below(12)];
        for _ in 0..uses {
            let user = if below(2) == 0 { operators } else { below(nodes.len()) };
            let role = nodes[user].len();
            write!(nodes[user], " ARG{role}: x{n}1").unwrap();
        }
        if uses == 0 && n > 20 && below(2) == 0 {
            write!(noun, " ARG1: x{}1", n - 1).unwrap();
        }
        nodes.push(noun);
        write!(quantifiers, "[ {name} LBL: h{n}0 ARG0: x{n}1 RSTR: h{n}2 BODY: h{n}3 ]").unwrap();
        write!(hcons, " h{n}2 qeq h{n}4").unwrap();
    }
    mrs(&format!("{} ] {quantifiers}", nodes.join(" ] ")), &hcons)
}

/// What a built-in set says of those predicates, for the oracle.
fn spelled_out(name: &str, with_steps: bool) -> System {
    let term = |name: &str, other: &str, hole, inner: &str| match hole {
        0 => format!("{name}({inner}, {other})"),
        _ => format!("{name}({other}, {inner})"),
    };
    let swap = |p: &str, i, sign: &str, q: &str, j| {
        let (p, q) = (format!("{p}#1"), format!("{q}#2"));
        let left = term(&p, "X", i, &term(&q, "Y", j, "Z"));
        format!("{left} {sign} {}\n", term(&q, "Y", j, &term(&p, "X", i, "Z")))
    };
    let mut text = swap("_every_q", 1, "=", "_every_q", 1);
    for hole in 0..2 {
        text.extend((0..2).map(|other| swap("_a_q", hole, "=", "_a_q", other)));
        text.extend(BTreeSet::from(QUANTIFIERS).iter().map(|q| swap("proper_q", 1, "=", q, hole)));
        if with_steps {
            text += &format!("[+] {}", swap("_a_q", hole, "->", "_every_q", 1));
            text += &format!("[-] {}", swap("_every_q", 1, "->", "_a_q", hole));
        }
    }
    for (a, b) in [("+", "-"), ("-", "+")] {
        writeln!(text, "{a}: _a_q({a}, {a})\n{a}: _every_q({b}, {a})\n{a}: proper_q(0, {a})")
            .unwrap();
        writeln!(text, "{a}: _no_q({b}, {b})\n{a}: neg({b})").unwrap();
    }
    text.extend((name == "erg").then_some("proper_q(X, *[Y]) = *[proper_q(X, Y)]"));
    System::parse(&text)
}

#[test]
fn no_reading_is_lost_and_counts_agree_with_lists() {
    let has_only_second_filter =
        std::env::var("DOMSET_WITHOUT").is_ok_and(|off| off == "first-filter");
    let mut of_interest = 0;
    for_all(
        0..cases(400),
        |_| list(pick(), 40..=40).prop_map(|picks| sentence(&picks)).boxed(),
        |mrs, seed| {
            let (name, with_steps) = (Rules::BUILT_IN[seed % 2], seed % 8 > 1);
            if !(2u32.into()..=400u32.into()).contains(&Solver::new().count(&mrs).unwrap().count) {
                return;
            }
            let (symbols, system) =
                (rewriting::symbols_of_mrs(&mrs), spelled_out(name, with_steps));
            let (all, rules) =
                (rewriting::trees_of_mrs(&mrs, mrs.readings()), Rules::built_in(name).unwrap());
            let context = format!("{name}, steps {with_steps}: {mrs}");
            let solver =
                if with_steps { Solver::new().weakest(rules) } else { Solver::new().reduce(rules) };
            let kept = rewriting::trees_of_mrs(&mrs, solver.solve(&mrs).unwrap());
            let (is_minimal, outcome) =
                (system.check(&symbols, &all, &kept, &context), solver.count(&mrs).unwrap());
            assert_eq!(outcome.count, kept.len().into(), "{context}");
            let is_known_minimal = is_minimal && outcome.minimal == Some(true);
            assert!(has_only_second_filter || is_known_minimal, "{context}");
            let middle =
                rewriting::trees_of_mrs(&mrs, solver.nth(&mrs, kept.len() / 2 + 1).unwrap());
            assert_eq!(middle.first(), kept.get(kept.len() / 2), "{context}");
            let is_filtered = kept.len() > 1 && kept.len() < all.len();
            of_interest += usize::from(is_filtered && is_known_minimal != has_only_second_filter);
        },
    );
    assert!(of_interest > enough(100), "{of_interest}");
}

#[test]
fn nor_by_the_second_filter() {
    let test = "readings::weakest::pendants::no_reading_is_lost_and_counts_agree_with_lists";
    assert_pass_without("first-filter", &[test]);
}
