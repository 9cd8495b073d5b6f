//! The oracle tests again, with each accelerator off in turn.

use std::process::Command;

use domset::Accelerator::{self, Blocks, Chains, Contraction, Cycles, Pendants, Pins, Vectors};

/// The tests that pass through what an accelerator speeds up. A quick run takes only the first.
fn oracle_tests(accelerator: Accelerator) -> &'static [&'static str] {
    match accelerator {
        Blocks | Chains | Cycles | Pins => &[
            "readings::definition::counting_and_ranking_agree_with_enumeration",
            "readings::definition::readings_are_the_pluggings_that_the_definition_allows",
            "readings::restricted::conditions_leave_the_readings_that_meet_them",
            "readings::pairs::the_counts_are_those_of_the_listed_readings",
            "readings::reduce::random_structures_keep_one_reading_of_each_class",
            "chart::forms::counting_and_ranking_agree_with_enumeration",
            "chart::restricted::literals_rule_out_forms_on_the_chart",
        ],
        Pendants => &[
            "readings::reduce::random_structures_keep_one_reading_of_each_class",
            "readings::weakest::classes_are_counted_as_they_are_listed",
            "readings::weakest::random_rules_keep_the_weakest_readings_of_nets_and_of_others",
        ],
        Contraction | Vectors => &[
            "chart::forms::chart_and_sets_give_the_same_forms_of_normal_graphs",
            "engines::properties::unordered_forms_are_the_oracles",
            "engines::properties::ordered_forms_are_the_oracles",
        ],
        _ => panic!("no tests are listed for {accelerator:?}"),
    }
}

#[test]
fn the_oracles_agree_with_each_accelerator_off() {
    let is_exhaustive = std::env::var_os("DOMSET_EXHAUSTIVE").is_some();
    for &accelerator in Accelerator::ALL {
        let tests = oracle_tests(accelerator);
        let tests = if is_exhaustive { tests } else { &tests[..1] };
        assert_pass_without(&accelerator.name(), tests);
    }
}

/// Runs `tests` in a process of their own, in which `switch` is off.
pub fn assert_pass_without(switch: &str, tests: &[&str]) {
    let mut suite = Command::new(std::env::current_exe().unwrap());
    suite.arg("--exact").args(tests).env("DOMSET_WITHOUT", switch);
    let report = String::from_utf8(suite.output().unwrap().stdout).unwrap();
    let passed = format!("test result: ok. {} passed", tests.len());
    assert!(report.contains(&passed), "without {switch}: {report}");
}

/// Nine existentials over a negated verb, and so many `idle` ones that bind nothing.
#[cfg(feature = "cli")]
fn negated_verb(idle: usize) -> String {
    let (mut rels, mut hcons) = (String::new(), String::from("h0 qeq h1 h7 qeq h8"));
    for i in 1..=9 + idle {
        rels += &format!("[ _a_q LBL: h{i}2 ARG0: x{i}3 RSTR: h{i}4 BODY: h{i}5 ] ");
        rels += &format!("[ n{i} LBL: h{i}6 ARG0: x{i}3 ] ");
        hcons += &format!(" h{i}4 qeq h{i}6");
    }
    let arguments = String::from_iter((1..=9).map(|i| format!("ARG{i}: x{i}3 ")));
    rels += &format!("[ neg LBL: h1 ARG1: h7 ] [ verb LBL: h8 {arguments}]");
    format!("[ TOP: h0 RELS: < {rels} > HCONS: < {hcons} > ]")
}

#[test]
#[cfg(feature = "cli")]
fn a_switch_changes_the_work_and_not_the_count() {
    for (accelerator, flag, idle, count) in [
        (Blocks, None, 0, "3628800"),
        (Cycles, Some("--where=h12<+h22"), 0, "1814400"),
        (Pins, None, 1, "72576000"),
        (Pendants, Some("--reduce"), 0, "512"),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, negated_verb(idle)).unwrap();
        let [with, without] = [String::new(), accelerator.name()].map(|off| {
            let mut command = Command::new(env!("CARGO_BIN_EXE_domset"));
            command.args(["count", "--json"]).args(flag).arg(file.path());
            let output = command.env("DOMSET_WITHOUT", off).output().unwrap();
            let result: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
            assert_eq!(result["count"], count, "{accelerator:?}");
            result["stats"]["choices"].as_u64().unwrap()
        });
        assert!(with == 0 && without > 1000, "{accelerator:?}: {with} and {without} splits");
    }
}
