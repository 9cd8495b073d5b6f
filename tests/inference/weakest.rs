//! The readings that `infer` keeps of a sentence say as much as all of them together.
//!
//! The oracle translates every reading and knows no swap. E must not find a model in which one of
//! them holds and the sentence, as `infer` writes it, does not.

use std::collections::BTreeSet;
use std::io::Write;
use std::process::Command;

use domset::Solver;
use domset::ask::Argument;
use domset::format::Notation;
use domset::reduce::Rules;
use proptest::prelude::*;
use proptest::sample::select;

use super::sentence;
use crate::support::property::example;

/// Three noun phrases below some operators. Each of the later two is an argument of the verb, of the
/// noun before it, or of both.
fn short() -> BoxedStrategy<String> {
    let determiners = &[
        "_a_q x#:",
        "_every_q x#:",
        "_every_q x#:",
        "_no_q x#:",
        "_the_q x#:",
        "udef_q x#:",
        "proper_q x#: named(x#, \"N#\")",
        "udef_q x#: _several_a_1(e1#, x#)",
        "udef_q x#: little-few_a(e1#, x#)",
    ][..];
    let operators = &["", "neg >", "_can_v_modal >", "neg > _can_v_modal >"][..];
    (prop::array::uniform3(select(determiners)), [0..3, 0..3], select(operators))
        .prop_map(|(determiners, places, operators)| {
            let (mut phrases, mut arguments) = (String::new(), String::from("x1"));
            for (n, determiner) in (1..).zip(determiners) {
                let (next, place) = (format!(", x{}", n + 1), places.get(n - 1));
                let of = if matches!(place, Some(1 | 2)) { &next } else { "" };
                phrases += &format!("{} p{n}(x{n}{of});", determiner.replace('#', &n.to_string()));
                arguments += if matches!(place, Some(0 | 2)) { &next } else { "" };
            }
            format!("{phrases} {operators} verb(e9, {arguments})")
        })
        .boxed()
}

#[test]
#[ignore = "needs eprover"]
fn every_reading_entails_one_that_is_kept() {
    let (erg, mut proved) = (Rules::built_in("erg").unwrap(), 0);
    for seed in 0..60 {
        let short = example(seed, short());
        let (mrs, solver) = (sentence(&short), Solver::new());
        let (kept, _) =
            solver.write_argument(&Argument::new([], mrs.clone()), Notation::Tptp).unwrap();
        let all = BTreeSet::from_iter(mrs.readings().map(|reading| {
            let mut text = String::new();
            Notation::Tptp.write_reading_under(&erg, &reading, "r", &mut text);
            text
        }));
        let is_kept =
            |axiom: &String| kept.contains(&axiom["fof(r, axiom, ".len()..axiom.len() - 2]);
        for dropped in all.iter().filter(|own| !is_kept(own)).step_by(3) {
            let mut file = tempfile::NamedTempFile::new().unwrap();
            write!(file, "{dropped}\n{kept}").unwrap();
            let mut prover = Command::new("eprover");
            let output = prover
                .args(["--auto", "--silent", "--processed-clauses-limit=1500"])
                .arg(file.path())
                .output();
            let output = String::from_utf8(output.unwrap().stdout).unwrap();
            assert!(!output.contains("CounterSatisfiable"), "{short}\n{dropped}\n{kept}");
            proved += usize::from(output.contains("SZS status Theorem"));
        }
    }
    assert!(proved > 20, "{proved}");
}
