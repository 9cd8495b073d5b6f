//! The built-in sets, classes by the restriction, `include`, and warnings.

use std::path::Path;

use domset::mrs::Mrs;
use domset::reduce::Rules;
use domset::{Solver, Warning};

use crate::readings::mrs;

fn reduced(rules: &Rules, mrs: &Mrs) -> usize {
    Solver::new().reduce(rules.clone()).solve(mrs).unwrap().count()
}

/// "… students read every book", with further predications about x3.
fn students(more: &str) -> Mrs {
    let rels = format!(
        "[ udef_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ _student_n_of LBL: h7 ARG0: x3 ] {more}
        [ _read_v_1 LBL: h1 ARG0: e2 ARG1: x3 ARG2: x9 ]
        [ _every_q LBL: h10 ARG0: x9 RSTR: h11 BODY: h12 ] [ _book_n_of LBL: h13 ARG0: x9 ]"
    );
    mrs(&rels, "h0 qeq h1 h5 qeq h7 h11 qeq h13")
}

/// "Kim … bark", below an operator.
fn kim(operator: &str) -> Mrs {
    let rels = format!(
        "[ proper_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] [ named LBL: h7 ARG0: x3 ] {operator}
        [ _bark_v_1 LBL: h10 ARG0: e2 ARG1: x3 ]"
    );
    mrs(&rels, "h0 qeq h1 h5 qeq h7 h8 qeq h10")
}

const NOT: &str = "[ neg LBL: h1 ARG1: h8 ]";

#[test]
fn a_bound_from_above_is_no_existential() {
    let modified = |degree, word| {
        format!("[ {degree} LBL: h7 ARG0: e20 ARG1: e8 ] [ {word} LBL: h7 ARG0: e8 ARG1: x3 ]")
    };
    for (more, count) in [
        (String::new(), 1),
        ("[ little-few_a LBL: h7 ARG0: e8 ARG1: x3 ]".into(), 2),
        ("[ _a+few_a_1 LBL: h7 ARG0: e8 ARG1: x3 ]".into(), 1),
        ("[ little-few_a LBL: h7 ARG0: e8 ARG1: e30 ]".into(), 1),
        ("[ little-few_a LBL: h1 ARG0: e8 ARG1: x3 ]".into(), 1),
        (modified("_at+most_x_deg", "card"), 2),
        (modified("_less+than_x_deg", "card"), 2),
        (modified("\"_exactly_x_deg_rel\"", "CARD_REL"), 2),
        (modified("_at+least_x_deg", "card"), 1),
        (modified("_exactly_x_deg", "_similar_a_to"), 1),
    ] {
        for name in Rules::BUILT_IN {
            let solver = Solver::new().weakest(Rules::built_in(name).unwrap());
            assert_eq!(solver.solve(&students(&more)).unwrap().count(), count, "{name} {more}");
        }
    }
    for (more, count) in [("", 1), ("[ little-few_a LBL: h7 ARG0: e8 ARG1: x3 ]", 2)] {
        let graph = students(more).to_problem().unwrap();
        assert_eq!(Solver::new().weakest(Rules::default()).solve(&graph).unwrap().count(), count);
    }
}

#[test]
fn a_name_swaps_with_the_operators_that_the_rules_say() {
    let [erg, default] = ["erg", "default"].map(|name| Rules::open(name).unwrap());
    let [negation, star] = ["negation[1]", "*[*]"].map(|side| {
        format!("name = proper_q\nnegation = neg\nname[BODY] ~ {side}").parse().unwrap()
    });
    for (operator, with_negation) in [
        (NOT, 1),
        ("[ _can_v_modal LBL: h1 ARG1: h8 ]", 2),
        ("[ _think_v_1 LBL: h1 ARG2: h8 ] [ _often_a_1 LBL: h1 ]", 2),
        ("[ _and_c LBL: h1 ARG1: h20 ARG2: h21 ] [ rain LBL: h20 ] [ neg LBL: h21 ARG1: h8 ]", 2),
    ] {
        let counts = [&erg, &default, &negation, &star].map(|own| reduced(own, &kim(operator)));
        assert_eq!(counts, [1, 2, with_negation, 2], "{operator}");
    }
}

#[test]
fn the_text_of_a_built_in_set_is_a_file_like_any_other() {
    for (name, count) in [("default", 2), ("erg", 1)] {
        let rules: Rules = Rules::built_in_text(name).unwrap().parse().unwrap();
        assert_eq!((reduced(&rules, &kim(NOT)), rules.warnings()), (count, &[][..]));
    }
    assert!(Rules::open("egr").unwrap_err().message().contains("default, erg"));
}

fn folder(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[test]
fn a_file_includes_others_from_its_own_folder_in_either_syntax() {
    let folder = folder(&[
        ("ours", "# all\ninclude \"sub/utool\" # why\nmore = x\ninclude \"sub/utool\""),
        ("sub/utool", "include \"last one\"\nproper_q(X, neg(Y)) = neg(proper_q(X, Y))"),
        ("sub/last one", "\u{feff}include default\r\n"),
        ("step", "// it\ninclude default\n[+] neg(proper_q(X, Y)) -> proper_q(X, neg(Y))"),
    ]);
    let open = |name| Rules::open(folder.path().join(name)).unwrap();
    let weakest = |name, mrs| Solver::new().weakest(open(name)).solve(&mrs).unwrap().count();
    assert_eq!([weakest("ours", kim(NOT)), weakest("ours", students(""))], [1, 1]);
    assert_eq!([weakest("step", kim(NOT)), reduced(&open("step"), &kim(NOT))], [1, 2]);
    assert_eq!(reduced(&Rules::parse_in("include \"ours\"", &folder).unwrap(), &kim(NOT)), 1);
    assert!("include = x\ninclude[*] ~ include[*]".parse::<Rules>().is_ok());
}

#[test]
fn a_bad_include_is_reported_with_its_place() {
    let folder = folder(&[
        ("a", "\ninclude \"sub/b\""),
        ("sub/b", "x = y\n\ninclude \"../a\""),
        ("lost", "include \"none\""),
        ("bare", "x = y\ninclude a"),
        ("open", "include \"a"),
        ("outer", "include \"sub/wrong\""),
        ("sub/wrong", "\nx[1] ~ x[1]"),
    ]);
    for (name, file, line, expected) in [
        ("a", "b", 3, "cycle"),
        ("lost", "lost", 1, "none"),
        ("bare", "bare", 2, "default, erg"),
        ("open", "open", 1, "double quotes"),
        ("outer", "wrong", 2, "a class"),
    ] {
        let error = Rules::open(folder.path().join(name)).unwrap_err();
        let place = error.place().unwrap();
        assert!(Path::new(place.file.as_ref().unwrap()).ends_with(file), "{error}");
        assert!(place.line == line && error.message().contains(expected), "{error}");
    }
    let error = "include \"Cargo.toml\"".parse::<Rules>().unwrap_err();
    assert!(error.message().contains("only built-in sets"), "{error}");
}

fn briefly(warnings: &[Warning]) -> String {
    let brief = |own: &Warning| format!("{} {}", own.code, own.message.split(' ').nth(1).unwrap());
    Vec::from_iter(warnings.iter().map(brief)).join(", ")
}

#[test]
fn a_flaw_of_the_text_is_a_warning_with_its_line() {
    for (text, expected) in [
        ("", "empty-rules 1"),
        ("# nothing\n\n", "empty-rules 1"),
        ("// nothing", "empty-rules 1"),
        ("include erg", ""),
        ("a = x\nb = _a_q; _the_q", "stray-sign 2"),
        ("a = “_a_q”\nb = \"x;\"", "stray-sign 1"),
        ("// it\n‘f’(g(X)) = g(‘f’(X))", "stray-sign 2"),
        ("start annotation: +\n[-] f(g(X)) -> g(f(X))", "rule-never-applies 2"),
        ("start annotation: +\n[-] f(g(h(X))) -> h(g(f(X)))", "rule-never-applies 2"),
        ("start annotation: +\n[-] f(g(X)) -> g(f(X))\n+: n(-)", ""),
    ] {
        assert_eq!(briefly(text.parse::<Rules>().unwrap().warnings()), expected, "{text}");
    }
}

#[test]
fn what_matches_nothing_in_a_batch_is_a_warning_with_its_line() {
    for (text, expected) in [
        ("include default\nname[BODY] ~ negation[1]", ""),
        ("include default\nname[BODY] ~ negation[2]", "rule-never-applies 2, rules-unmatched 2"),
        ("\na = _any_q\na[*] ~ a[*]", "rules-unmatched 2"),
        ("include erg\nexistential = _any_q", "rules-unmatched 2"),
        ("include erg\nnegation = _bark_v_1", ""),
        ("e = udef_q\nu = _every_q\ne[*] -> u[BODY]", "rules-unmatched 1"),
    ] {
        let rules: Rules = text.parse().unwrap();
        assert_eq!(rules.unmatched(), []);
        assert!([kim(NOT), students("")].iter().all(|mrs| reduced(&rules, mrs) > 0));
        assert_eq!(briefly(&rules.unmatched()), expected, "{text}");
    }
}
