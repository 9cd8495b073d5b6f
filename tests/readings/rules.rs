//! Files of rules.

mod long;
mod sets;

use domset::reduce::Rules;
use domset::{ErrorKind, Problem, Solver};

use crate::readings::mrs;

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

/// How many of the two readings of "every yogi has a guru" are kept: as the weakest, and reduced.
fn kept(rules: &str) -> [usize; 2] {
    let graph: Problem = "p : every(r1, b1); q : a(r2, b2); x : yogi; y : guru; z : has
        r1 <* x; r2 <* y; b1 <* z; b2 <* z"
        .parse()
        .unwrap();
    let rules: Rules = rules.parse().unwrap_or_else(|error| panic!("{rules}: {error}"));
    [Solver::new().weakest(rules.clone()), Solver::new().reduce(rules)]
        .map(|solver| solver.solve(&graph).unwrap().count())
}

#[test]
fn the_syntax_is_told_by_the_content() {
    for (rules, counts) in [
        ("start annotation: + [+] a(X, every(Y, Z)) -> every(Y, a(X, Z))", [1, 2]),
        ("[pos]a(X,every(Y,Z))->every(Y,a(X,Z))//why\r\nstart annotation:\n pos", [1, 2]),
        ("\u{feff}// a = b\n\na(X,\n  every(Y, Z)) // ]\n  = every(Y, a(X, Z))", [1, 1]),
        (
            "# ours\n'_rel'#x(X, f(Y)) = f('_rel'#x(X, Y))\n'a_rel'(X,*[Y]) = *['a_rel'(X,Y)]",
            [1, 1],
        ),
        ("*[every(X, Y)] = every(X, *[Y])", [1, 1]),
        ("start annotation: 1\n[2] a(X, every(Y, Z)) -> every(Y, a(X, Z))", [2, 2]),
        ("a(every(Y, Z), X) = every(Y, a(Z, X))", [2, 2]),
        ("a(every(Z)) = every(a(Z))", [2, 2]),
        ("// nothing", [2, 2]),
        ("e = a(1) a # (sic)\nu = every\ne[BODY]->u[2]", [1, 2]),
        ("erg:e = a\nerg:e[BODY] ~ *[*]\nupward = every\nupward[*] ~ erg:e[2]", [1, 1]),
    ] {
        assert_eq!(kept(rules), counts, "{rules}");
    }
}

#[test]
fn a_rule_that_cannot_be_honoured_is_named() {
    for (rule, expected) in [
        ("f(X, Y) = f(Y, X)", "two operators"),
        ("f(g(h(X))) = h(f(k(X)))", "the same operators"),
        ("f(g(h(X))) = h(f(g(X), Y))", "as many children"),
        ("f(g(f(X))) = f(f(g(X)))", "`a#1`"),
        ("f(X, g(h(X))) = h(g(f(X, X)))", "only once"),
        ("[+] f(g(X)) -> X", "two operators"),
        ("f(f(X)) = f(f(X))", "`a#1`"),
        ("f(g(X)) = g(h(X))", "the other way up"),
        ("f#1(f#2(X)) = f#1(f#2(X))", "the other way up"),
        ("f(X, g(X)) = g(f(X, X))", "only once"),
        ("f(X, g(Y, Z)) = g(X, f(Y, Z))", "where they are"),
        ("f(g(X)) = g(f(Y))", "where they are"),
        ("f(g(X)) = g(Y, f(X))", "where they are"),
        ("*[*[X]] = *[*[X]]", "one wildcard"),
        ("+: f(-)", "contradicts"),
        ("start annotation: -", "contradicts"),
    ] {
        let error = format!("start annotation: +\n+: f(+)\n  {rule}").parse::<Rules>().unwrap_err();
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column, error.kind()), (3, 3, ErrorKind::Unsupported));
        assert!(error.message().contains(rule) && error.message().contains(expected), "{error}");
    }
    let error = "+: f(+)\n[+] f(g(X)) -> g(f(X))".parse::<Rules>().unwrap_err();
    assert_eq!(error.place().unwrap().line, 2);
    assert!(error.message().contains("start annotation"), "{error}");
}

#[test]
fn a_mistake_in_the_syntax_of_utool_is_reported_with_its_place() {
    for (line, column, expected) in [
        ("f(g(X)) -> g(f(X))", 9, "`=`"),
        ("[+] f(g(X)) = g(f(X))", 13, "`->`"),
        ("[+] every/2 > a/2", 13, "`->`"),
        ("f(g(X Y)) = g(f(X))", 7, "`,` or `)`"),
        ("f(g(X)) = g(f(X)", 17, "the end of the rules"),
        ("F(g(X)) = g(F(X))", 2, "`=`"),
        ("+: f(X)", 6, "an annotation"),
        ("f#(X)", 3, "an index"),
        (&"f(".repeat(100_000), 65, "32 operators deep"),
    ] {
        let error = format!("// Utool's\n\n{line}\n").parse::<Rules>().unwrap_err();
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column), (3, column), "{error}");
        assert!(error.message().contains(expected), "{error}");
    }
}
