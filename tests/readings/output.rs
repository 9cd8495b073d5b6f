//! Readings as formulas, pluggings, trees and MRSs.

use crate::readings::{input, mrs};
use crate::support::mrss;
use crate::support::property::for_all;

#[test]
fn formulas_have_variables_and_constants_in_a_fixed_order() {
    let rels = r#"[ "PROPER_Q_rel" LBL: h2 BODY: h5 RSTR: h4 ARG0: x3 ]
        [ named LBL: h6 CARG: "O\"Hara" ARG0: x3 ] [ _sleep_v LBL: h1 ARG1: x3 ARG0: e7 ]
        [ "_a(b_a" LBL: h1 ARG1: e7 ]"#;
    let reading = mrs(rels, "h0 qeq h1 h4 qeq h6").readings().next().unwrap();
    let formula = r#"proper_q(x3, named(x3, "O\"Hara"), _sleep_v(e7, x3) & "_a(b_a"(e7))"#;
    assert_eq!(reading.formula(), formula);
    assert_eq!(reading.term(), r#"proper_q(named, _sleep_v&"_a(b_a")"#);
    assert!(reading.plugging().eq([("h0", "h2"), ("h4", "h6"), ("h5", "h1")]));
    let nodes = reading.nodes().into_iter().map(|node| (node.predications, node.children));
    assert!(nodes.eq([(vec![0], vec![1, 2]), (vec![1], vec![]), (vec![2, 3], vec![])]));
}

#[test]
fn a_handle_that_one_node_uses_twice_is_one_child() {
    let rels = "[ a LBL: h1 ARG1: h2 ] [ b LBL: h1 ARG1: h2 ] [ rain LBL: h3 ]";
    let mrs = mrs(rels, "h0 qeq h1 h2 qeq h3");
    assert!(mrs.readings().map(|reading| reading.formula()).eq(["a(rain) & b(h2)"]));
}

#[test]
fn missing_holes_get_new_names() {
    for name in ["top-missing", "top-is-label", "body-missing"] {
        let mrs = input(name);
        let reading = mrs.readings().next().unwrap();
        let is_new = |(hole, _): &(&str, &str)| mrs.variables().all(|old| mrs.name(old) != *hole);
        assert!(reading.plugging().any(|plug| is_new(&plug)), "{name}");
    }
    let rooted = mrs("[ rain LBL: h0 ]", "").readings().next().unwrap();
    assert!(rooted.plugging().eq([("h0", "h0")]));
}

#[test]
fn a_scoped_mrs_reads_back_with_its_one_reading() {
    let test = |mrs: domset::mrs::Mrs, _| {
        for reading in mrs.readings().take(3) {
            let scoped: domset::mrs::Mrs = reading.scoped().to_string().parse().unwrap();
            assert!(scoped.hcons().is_empty());
            assert!(scoped.readings().map(|own| own.formula()).eq([reading.formula()]), "{mrs}");
        }
    };
    for_all(0..300, |_| mrss::mrs(4, 8), test);
    for name in ["body-missing", "top-missing", "bare-constant"] {
        test(input(name), 0);
    }
}
