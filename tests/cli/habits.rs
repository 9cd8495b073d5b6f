//! `--id`, `--csv`, flags without effect, and each command's help.

use serde_json::Value;

use crate::cli::{YOGI, run};

const THREE: &str =
    "x : a\n--- second\nx <* z; y <* z\n--- broken\nx : f(\n--- last\nx : a; x : b\n";

#[test]
fn ids_select_problems_which_keep_their_numbers() {
    let chosen = run("count --json --id last --id second -", THREE);
    let numbers =
        Vec::from_iter(chosen.lines("result").iter().map(|line| line["problem"].as_u64()));
    assert_eq!((numbers, chosen.status, &*chosen.err), (vec![Some(2), Some(4)], 1, ""));
    assert_eq!(run("count --id 1 -", THREE).out, "1\n");
    assert_eq!(run("count --id broken -", THREE).status, 2);
    let paired = run("entails --id 2 --quiet - examples/yogi.dom", &format!("x : a\n---\n{YOGI}"));
    assert_eq!((paired.status, &*paired.err), (0, ""));
}

#[test]
fn an_id_that_nothing_has_is_an_error() {
    let missing = run("count --id second --id 2 -", THREE);
    assert_eq!((missing.status, missing.out.lines().count()), (2, 1));
    assert_eq!(missing.err, "domset: error: no problem has the id `2`\n");
}

#[test]
fn a_document_of_selected_problems_is_whole() {
    let files = "tests/inputs/negation.mrs tests/inputs/not-a-net.mrs";
    let list = run(&format!("convert --to mrs-json --id 2 {files}"), "").out;
    assert_eq!(serde_json::from_str::<Vec<Value>>(&list).unwrap().len(), 1);
}

#[test]
fn a_table_has_a_row_for_each_problem() {
    let counts = run("count --csv --limit 1 -", THREE);
    let expected = "\
problem,id,sentence,status,count,complete,reason,warnings,file
1,,,satisfiable,1,true,,,<stdin>
2,second,,satisfiable,at least 1,false,,,<stdin>
3,broken,,error,,false,\"expected a variable, found the end of the line\",,<stdin>
4,last,,unsatisfiable,0,true,,,<stdin>
";
    assert_eq!((&*counts.out, counts.status), (expected, 2));
    let expected = "problem,id,sentence,status,complete,reason,warnings,file\n\
        4,last,,unsatisfiable,true,\"x : a; x : b\",,<stdin>\n";
    assert_eq!(run("check --csv --id last -", THREE).out, expected);
    let classes = run("classify --csv examples/yogi.dom tests/inputs/body-missing.mrs", "").out;
    let expected = "problem,id,sentence,status,normal,weakly_normal,compact,\
        hypernormally_connected,leaf_labelled,net,complete,reason,warnings,file\n\
        1,,,classified,true,true,false,true,true,,true,,,examples/yogi.dom\n";
    assert!(classes.starts_with(expected) && classes.contains(",missing-body,"), "{classes}");
    assert_eq!(run("count --csv --json -", THREE).status, 2);
}

#[test]
fn a_cell_is_never_a_formula() {
    let rain = "[ TOP: h0 RELS: < [ rain LBL: h1 ] > HCONS: < h0 qeq h1 > ] ; (1 a)";
    let cells = [
        ("=1+1", "'=1+1"),
        ("-2", "'-2"),
        ("@a, \"b\"", "\"'@a, \"\"b\"\"\""),
        ("a;=b", "\"a;=b\""),
    ];
    for (sentence, cell) in cells {
        let table =
            run("check --csv -", &format!("SENT: {sentence}\n{rain}\n\nSENT: B\n{rain}\n")).out;
        assert!(table.contains(&format!(",{cell},satisfiable,")), "{table}");
        assert_eq!(table.lines().count(), 3, "the summary is no row: {table}");
    }
}

#[test]
fn a_flag_without_effect_gets_a_warning_and_changes_nothing() {
    let cases = [
        ("convert --to dom", "--reduce", "on `convert`"),
        ("check", "--weakest", "on `check`"),
        ("close", "--limit 1", "on `close`"),
        ("classify", "--engine sets", "on `classify`"),
        ("solve", "--csv", "on `solve` without --best"),
        ("solve", "--seed 3", "without --sample"),
        ("solve --quiet", "--to term", "with --quiet"),
        ("count", "--no-rules-o", "without --engine saturation"),
        ("count --engine literal", "--no-contraction", "on this engine"),
    ];
    for (command, flag, when) in cases {
        let [plain, warned] = ["", flag].map(|flag| run(&format!("{command} {flag} -"), YOGI));
        let name = flag.split(' ').next().unwrap();
        assert_eq!(warned.err, format!("domset: warning: {name} has no effect {when}\n"));
        assert_eq!((warned.out, warned.status, plain.err), (plain.out, 0, String::new()));
    }
    assert!(run("--reduce convert --to dom -", YOGI).err.contains("--reduce has no effect"));
}

#[test]
fn a_flag_without_effect_on_an_mrs_gets_one_warning_in_a_run() {
    let cases =
        [("count", "--no-contraction"), ("count", "--explicit"), ("close", "--approximate")];
    for (command, flag) in cases {
        let run = |files: &str| run(&format!("{command} {flag} examples/yogi.dom {files}"), "").err;
        let warning = format!("domset: warning: {flag} has no effect on an MRS");
        assert_eq!(run("examples/heron.mrs examples/critic.mrs").matches(&warning).count(), 1);
        assert_eq!(run(""), "");
    }
}

#[test]
fn each_help_shows_the_flags_that_apply() {
    let cases = [
        ("solve", "--where --best --prefer --weakest --id --timeout --csv", "--pairs"),
        ("count", "--csv --pairs --reduce --no-contraction", "--best"),
        ("convert", "--from --id --where", "--reduce --engine --limit --quiet"),
        ("features", "--json", "--where --explicit"),
        ("completions", "--output", "--json --timeout"),
    ];
    for (command, shown, hidden) in cases {
        let help = run(&format!("{command} --help"), "").out;
        let flags =
            help.lines().flat_map(|line| line.split_whitespace().take(2)).collect::<Vec<_>>();
        assert!(shown.split(' ').all(|flag| flags.contains(&flag)), "{help}");
        assert!(hidden.split(' ').all(|flag| !flags.contains(&flag)), "{help}");
    }
    for (command, words) in [("infer", "What words mean"), ("compile", "entries of each family")] {
        let help = run(&format!("{command} --help"), "").out;
        assert!(help.contains(words) && !help.contains("time for each problem"), "{help}");
    }
}
