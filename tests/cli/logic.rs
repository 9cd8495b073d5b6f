//! `solve --to tptp` and `--to smt-lib`.

use crate::cli::{YOGI, run};

const MOST: &str = "[ TOP: h0 RELS: < [ _most_q LBL: h1 ARG0: x2 RSTR: h3 BODY: h4 ]
    [ _cat_n_1 LBL: h5 ARG0: x2 ] [ neg LBL: h6 ARG1: h7 ] [ _nap_v_1 LBL: h8 ARG0: e9 ARG1: x2 ] >
    HCONS: < h0 qeq h6 h3 qeq h5 h7 qeq h8 > ]\n";

#[test]
fn each_formula_has_a_name_and_each_problem_one_warning() {
    let plain = run("solve --to tptp -", &MOST.repeat(2));
    let names = Vec::from_iter(plain.out.lines().map(|line| line.split(',').next().unwrap()));
    assert_eq!(names, ["1_1", "1_2", "2_1", "2_2"].map(|number| format!("fof(reading_{number}")));
    assert_eq!((plain.status, plain.err.matches("[not-first-order]").count()), (0, 2));

    let json = run("solve --to tptp --json -", MOST);
    assert_eq!(json.column("form", "text"), Vec::from_iter(plain.out.lines().take(2)));
    assert_eq!(json.result()["warnings"][0]["code"], "not-first-order");
}

#[test]
fn scripts_are_parted_by_a_reset() {
    let input = MOST.repeat(2);
    let scripts = run("solve --to smt-lib --json -", &input).column("form", "text");
    assert!(scripts.len() == 4 && scripts.iter().all(|script| script.starts_with("(set-logic")));
    assert_eq!(run("solve --to smt-lib -", &input).out, scripts.join("\n(reset) ") + "\n");
}

#[test]
fn a_tree_description_is_no_formula() {
    let refused = run("solve --to tptp -", YOGI);
    assert!(refused.status == 2 && refused.err.contains("MRS"), "{}", refused.err);
}
