//! Meanings in rule files, and `infer`. Only the ignored tests need a real prover.

#[cfg(all(unix, feature = "cli"))]
mod command;
#[path = "../support/fracas.rs"]
mod fracas;
mod meanings;
mod verdicts;
mod weakest;

use domset::mrs::Mrs;

/// An MRS in short: noun phrases, then the main clause, parted by `;`.
///
/// `_every_q x1: heron(x1)` is a quantifier with its restriction, and `neg > wade(e2, x1)` a chain of
/// operators above some predications. Arguments are ARG0, ARG1 and so on, and one in quotes is CARG.
/// `_not_x_deg + _every_q x1: …` share a label, and `x1s` is plural.
pub fn sentence(short: &str) -> Mrs {
    let (mut rels, mut hcons) = (String::new(), String::new());
    for (part, h) in short.split(';').zip((100..).step_by(100)) {
        let (mut hole, mut label) = (0, h);
        let mut clause = part;
        if let Some((head, rest)) = part.split_once(':') {
            let words = Vec::from_iter(head.split_whitespace().filter(|&word| word != "+"));
            let [beside @ .., quantifier, x] = &words[..] else { panic!("{part}") };
            let x = x.strip_suffix('s').map_or(x.to_string(), |x| format!("{x} [ x NUM: pl ]"));
            rels +=
                &format!("[ {quantifier} LBL: h{h} ARG0: {x} RSTR: h{} BODY: h{} ]", h + 1, h + 2);
            rels.extend(
                beside.iter().map(|word| format!("[ {word} LBL: h{h} ARG0: e{} ]", h + 99)),
            );
            (hole, label, clause) = (h + 1, h + 3, rest);
        }
        let mut chain = Vec::from_iter(clause.split('>').map(str::trim));
        let atoms = chain.pop().unwrap();
        for operator in chain {
            hcons += &format!(" h{hole} qeq h{label}");
            rels +=
                &format!("[ {operator} LBL: h{label} ARG0: e{} ARG1: h{} ]", label + 2, label + 1);
            (hole, label) = (label + 1, label + 3);
        }
        hcons += &format!(" h{hole} qeq h{label}");
        for (predicate, arguments) in atoms.split(')').filter_map(|atom| atom.split_once('(')) {
            rels += &format!("[ {predicate} LBL: h{label}");
            for (number, argument) in arguments.split(',').map(str::trim).enumerate() {
                let role =
                    if argument.starts_with('"') { "CARG".into() } else { format!("ARG{number}") };
                rels += &format!(" {role}: {argument}");
            }
            rels += " ]";
        }
    }
    format!("[ TOP: h0 RELS: < {rels} > HCONS: < {hcons} > ]").parse().expect(short)
}

/// Twelve quantifiers of which nothing is known, in any order.
pub fn ambiguous() -> Mrs {
    let phrases = String::from_iter((1..=12).map(|n| format!("odd_q x{n}: p{n}(x{n});")));
    let arguments = String::from_iter((1..=12).map(|n| format!(", x{n}")));
    sentence(&format!("{phrases} meet(e20{arguments})"))
}

#[test]
#[ignore = "needs the corpus and eprover"]
fn fracas_is_mostly_right_and_seldom_wrong() {
    let results = fracas::run(&crate::support::corpus::file("fracas.tsv.gz"), "eprover");
    let score = |last_section: usize| {
        let all = || results.iter().filter(|own| own.section <= last_section);
        (all().filter(|own| own.is_right).count(), all().filter(|own| own.is_wrong_proof).count())
    };
    assert_eq!(results.len(), 162);
    assert!(results.iter().all(|own| own.status != domset::ask::InferenceStatus::Inconsistent));
    assert!(
        matches!((score(1), score(9)), ((35.., 0), (82.., ..=3))),
        "{:?}",
        (score(1), score(9))
    );
}
