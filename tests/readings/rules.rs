//! Files of rules.

use domset::Solver;
use domset::reduce::Rules;

use crate::mrs;

#[test]
fn predicates_match_whatever_their_spelling() {
    let rels = r#"[ "_ONE_q_rel" LBL: h2 ARG0: x3 RSTR: h4 BODY: h5 ] [ cat LBL: h6 ARG0: x3 ]
        [ _two_q LBL: h7 ARG0: x8 RSTR: h9 BODY: h10 ] [ dog LBL: h11 ARG0: x8 ]
        [ see LBL: h1 ARG1: x3 ARG2: x8 ]"#;
    let mrs = mrs(rels, "h0 qeq h1 h4 qeq h6 h9 qeq h11");
    for (rules, count) in [
        ("n = _one_q, '_Two_q_REL' # numbers\r\nN[body] ~ n[2]", 1),
        ("\u{feff}n = \"_one_q\"\n\n*[*] ~ n[BODY]\n", 1),
        ("n = _one_q _two_q\nn[RSTR] ~ n[BODY]", 2),
        ("n = _one_q\nn[*] ~ n[*]", 2),
    ] {
        let solver = Solver::new().reduce(rules.parse().unwrap());
        assert_eq!(solver.solve(&mrs).unwrap().count(), count, "{rules}");
    }
}

#[test]
fn a_mistake_is_reported_with_its_place() {
    for (line, column, expected) in [
        ("b[*] ~ a[*]", 1, "a class that an earlier line defines"),
        ("a[3] ~ a[*]", 3, "a hole"),
        ("a[*] a[*]", 6, "`~`"),
        ("a[*] ~ a[*] x", 13, "the end of the line"),
        ("a[*] ~ a", 9, "`[`"),
        ("b =", 4, "a predicate"),
        ("b = \"open", 5, "a predicate"),
        ("just words", 6, "`=` or `[`"),
        ("= x", 1, "`class = predicates`"),
    ] {
        let error = format!("a = x\n\n{line}\n").parse::<Rules>().unwrap_err();
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column), (3, column), "{error}");
        assert!(error.message().contains(expected), "{error}");
    }
}

#[test]
fn a_file_is_named_in_its_errors() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "a = x\nb[1] ~ a[1]").unwrap();
    let error = Rules::open(&file).unwrap_err().to_string();
    assert!(error.starts_with(&format!("{}:2:1: ", file.path().display())), "{error}");
    assert!(Rules::open("no/such.rules").unwrap_err().message().contains("no/such.rules"));
}
