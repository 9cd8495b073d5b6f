//! Readings as first-order formulas.

use domset::format::Notation;
use domset::mrs::{Mrs, Reading};
use domset::reduce::Rules;

use crate::readings::mrs;
use crate::support::property::{example, for_all};
use crate::support::{corpus, mrss};

/// The TPTP of a reading without its frame, and whether all of it is first-order.
pub fn formula(reading: &Reading) -> (String, bool) {
    let mut text = String::new();
    let warning = Notation::Tptp.write_named_reading(reading, "r", &mut text);
    assert!(warning.iter().all(|warning| warning.code == "not-first-order"));
    let inner = text.strip_prefix("fof(r, axiom, ").and_then(|rest| rest.strip_suffix(")."));
    (inner.expect("one axiom").into(), warning.is_none())
}

/// An MRS without holes, whose root is h1. `every h1 ARG0: x2; p h2` has two predications.
pub fn scoped(predications: &str) -> Mrs {
    let bracketed = predications.split(';').map(|own| {
        let (predicate, rest) = own.trim().split_once(' ').unwrap();
        format!("[ {predicate} LBL: {rest} ]")
    });
    mrs(&Vec::from_iter(bracketed).join(" "), "h0 qeq h1")
}

#[track_caller]
fn only(predications: &str) -> (String, bool) {
    let readings = Vec::from_iter(scoped(predications).readings());
    assert_eq!(readings.len(), 1);
    formula(&readings[0])
}

/// Compares without the quotes and role lists of symbols.
#[track_caller]
fn assert_means(predications: &str, expected: &str) {
    let (text, is_first_order) = only(predications);
    let bare: String = text.split('\'').map(|part| part.split('/').next().unwrap()).collect();
    assert_eq!((bare.as_str(), is_first_order), (expected, true));
}

#[test]
fn quantifiers_have_their_force() {
    let every = "(! [X2] : (cat(X2) => (? [E3] : nap(E3, X2))))";
    let some = "(? [X2] : (cat(X2) & (? [E3] : nap(E3, X2))))";
    let none = format!("~ {some}");
    for (quantifier, expected) in [
        ("_every_q", every),
        ("_ALL_q_rel", every),
        ("_a_q", some),
        ("exist_q", some),
        ("proper_q", some),
        ("_no_q", &none),
    ] {
        let rest = "h1 ARG0: x2 RSTR: h4 BODY: h5; cat h4 ARG0: x2; nap h5 ARG0: e3 ARG1: x2";
        assert_means(&format!("{quantifier} {rest}"), expected);
    }
}

#[test]
fn an_event_is_closed_at_the_lowest_node_above_its_uses() {
    let not = "neg h1 ARG0: e2 ARG1: h3; rain h3 ARG0: e4";
    assert_means(not, "~ (? [E4] : rain(E4))");
    assert_means(&format!("{not}; loud h1 ARG1: e4"), "(? [E4] : (~ rain(E4) & loud(E4)))");
    assert_means(
        "neg h1 ARG1: h2; _or_c h2 L-HNDL: h3 R-HNDL: h4; rain h3 ARG0: e5; loud h4 ARG1: e5",
        "~ (? [E5] : (rain(E5) | loud(E5)))",
    );
}

#[test]
fn a_free_referent_is_closed_outermost_and_an_unexpressed_argument_lowest() {
    assert_means(
        "neg h1 ARG1: h2; eat h2 ARG0: e3 ARG1: x4 ARG2: i5",
        "(? [X4] : ~ (? [E3, I5] : eat(E3, X4, I5)))",
    );
}

#[test]
fn connectives_between_clauses() {
    for (connective, expected) in [
        ("_and_c h1 ARG0: e9 L-HNDL: h2 R-HNDL: h3", "(p & q)"),
        ("implicit_conj h1 ARG1: h2 ARG2: h3", "(p & q)"),
        ("_or_c h1 L-HNDL: h2 L-INDEX: e8 R-HNDL: h3", "(p | q)"),
        ("_if_x_then h1 ARG1: h2 ARG2: h3", "(q => p)"),
        ("_unless_p_1 h1 ARG1: h2 ARG2: h3", "(~ q => p)"),
        ("prpstn_m h1 MARG: h4; _but_c h4 L-HNDL: h2 R-HNDL: h3", "(p & q)"),
    ] {
        assert_means(&format!("{connective}; p h2; q h3"), expected);
    }
}

#[test]
fn an_or_between_events_asserts_neither_side() {
    let either = "rain h1 ARG0: e4; _or_c h1 ARG0: e2 ARG1: e4 ARG2: e5";
    assert_means(
        &format!("{either}; snow h1 ARG0: e5; hard h1 ARG0: e6 ARG1: e5"),
        "(? [E4, E5, E6] : (rain(E4) | (snow(E5) & hard(E6, E5))))",
    );
    assert_means(
        &format!("{either}; _and_c h1 ARG0: e5 ARG1: e6 ARG2: e7; p h1 ARG0: e6; q h1 ARG0: e7"),
        "(? [E4, E6, E7] : (rain(E4) | (p(E6) & q(E7))))",
    );
    assert_means(
        &format!("{either}; neg h1 ARG0: e6 ARG1: h7; snow h7 ARG0: e5"),
        "(? [E4] : (rain(E4) | ~ (? [E5] : snow(E5))))",
    );
    assert_means("_or_c h1 ARG0: e2 ARG1: i4 ARG2: e5; snow h1 ARG0: e5", "(? [E5] : snow(E5))");
    let (neither, is_first_order) =
        only(&format!("{either}; snow h1 ARG0: e5").replace("_or", "_nor"));
    assert!(!is_first_order && !neither.contains("rain/"), "{neither}");
}

#[test]
fn an_or_between_things_is_one_of_them() {
    assert_means(
        "_or_c h1 ARG0: x2 ARG1: x3 ARG2: x4; cat h1 ARG0: x3; dog h1 ARG0: x4",
        "(? [X2, X3, X4] : (((X2 = X3) | (X2 = X4)) & cat(X3) & dog(X4)))",
    );
}

#[test]
fn what_shares_a_quantifiers_label_stays_in_its_scope() {
    assert_means(
        "_every_q h1 ARG0: x2 RSTR: h3 BODY: h4; just h1 ARG1: x2; cat h3 ARG0: x2; nap h4 ARG1: x2",
        "(! [X2] : ((cat(X2) & just(X2)) => nap(X2)))",
    );
}

#[test]
fn different_predicates_roles_and_constants_stay_apart() {
    let atoms = [
        "p h1",
        "true h1",
        "p h1 ARG0: x2",
        "p h1 ARG1: x2",
        "p h1 CARG: \"Kim\"",
        "p h1 CARG: \"kim\"",
        "p h1 CARG: \"K\\\"im\"",
        "\"p/ARG0\" h1",
        "\"it's|%\" h1",
        "βρέχω h1",
        "{3b2}ρέχω h1",
    ];
    let texts = atoms.map(|atom| only(atom).0);
    assert_eq!(texts[4], "'p/CARG'(\"Kim\")");
    assert_eq!(texts[8], "'it{27}s{7c}{25}/'");
    assert!(texts.iter().all(|text| text.is_ascii()));
    assert_eq!(std::collections::BTreeSet::from_iter(&texts).len(), atoms.len());
}

#[test]
fn the_same_content_gets_the_same_uninterpreted_atom() {
    let most = "_most_q h1 ARG0: x2 RSTR: h3 BODY: h4";
    let (text, is_first_order) = only(&format!(
        "{most}; cat h3 ARG0: x2; big h3 ARG1: x2; see h4 ARG0: e5 ARG1: x2 ARG2: x6"
    ));
    let symbol =
        "'_most_q[ARG0=b0,RSTR=big[ARG1=b0]&cat[ARG0=b0],BODY=see[ARG0=b1,ARG1=b0,ARG2=v0]]'";
    assert_eq!((text, is_first_order), (format!("(? [X6] : {symbol}(X6))"), false));
    let renamed = only(
        "see h9 ARG2: x7 ARG1: x8 ARG0: e2; big h3 ARG1: x8; cat h3 ARG0: x8;
         _most_q h1 ARG0: x8 RSTR: h3 BODY: h9",
    );
    assert_eq!(renamed.0, format!("(? [X7] : {symbol}(X7))"));
    let passive = only(&format!(
        "{most}; cat h3 ARG0: x2; big h3 ARG1: x2; see h4 ARG0: e5 ARG1: x6 ARG2: x2"
    ));
    assert!(!passive.0.contains(symbol));
}

#[test]
fn smt_lib_declares_what_it_uses() {
    let mrs = scoped("neg h1 ARG1: h2; named h2 ARG0: x3 CARG: \"Kim\"; rain h2 ARG0: e4");
    let mut text = String::new();
    Notation::SmtLib.write_reading(&mrs.readings().next().unwrap(), &mut text);
    assert_eq!(
        text,
        "(set-logic ALL) (declare-sort Entity 0) \
         (declare-fun |named/ARG0/CARG| (Entity String) Bool) (declare-fun |rain/ARG0| (Entity) Bool) \
         (assert (! (exists ((X3 Entity)) (not (exists ((E4 Entity)) \
         (and (|named/ARG0/CARG| X3 \"Kim\") (|rain/ARG0| E4))))) :named |reading:|))"
    );
}

/// The variables of a TPTP formula that no quantifier around them binds.
fn unbound(text: &str) -> Vec<String> {
    let unquoted: String = text.split(['\'', '"']).step_by(2).collect();
    let (mut scopes, mut is_binding, mut unbound) = (vec![Vec::new()], false, Vec::new());
    for token in unquoted.split_inclusive(|c: char| !c.is_alphanumeric() && c != '_') {
        let name = token.trim_end_matches(|c: char| !c.is_alphanumeric());
        if is_binding && !name.is_empty() {
            scopes.last_mut().unwrap().push(name);
        } else if name.starts_with(char::is_uppercase) && !scopes.concat().contains(&name) {
            unbound.push(name.into());
        }
        match token.chars().last() {
            Some('(') => scopes.push(Vec::new()),
            Some(')') => _ = scopes.pop(),
            Some(bracket @ ('[' | ']')) => is_binding = bracket == '[',
            _ => {}
        }
    }
    unbound
}

#[test]
fn every_formula_is_closed() {
    assert_eq!(unbound("((? [X1] : 'P'(X1, \"A\")) & 'q'(X1))"), ["X1"]);
    let mut checked = 0;
    for_all(
        0..600,
        |seed| mrss::mrs(6, 2 + seed % 3 * 4),
        |mrs, _| {
            for reading in mrs.readings().take(5) {
                let text = formula(&reading).0;
                assert_eq!(unbound(&text), [""; 0], "{text}");
                checked += 1;
            }
        },
    );
    assert!(checked > 300, "{checked}");
}

#[test]
fn a_reading_may_be_deeper_than_the_stack() {
    for operator in ["neg", "can"] {
        let depth = 20_000;
        let levels = (1..depth).map(|level| format!("{operator} h{level} ARG1: h{};", level + 1));
        let (text, _) = only(&format!("{} rain h{depth}", String::from_iter(levels)));
        assert_eq!(text.matches(if operator == "neg" { "~" } else { "can[" }).count(), depth - 1);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn under_erg_every_formula_of_a_treebank_is_closed() {
    let (erg, mut checked) = (Rules::built_in("erg").unwrap(), 0);
    for mrs in crate::readings::read(corpus::file("erg-sample.mrs.gz")).iter().step_by(5) {
        for reading in mrs.readings().take(2) {
            let mut text = String::new();
            Notation::Tptp.write_reading_under(&erg, &reading, "r", &mut text);
            assert_eq!(unbound(&text), [""; 0], "{text}");
            checked += 1;
        }
    }
    assert!(checked > 2000, "{checked}");
}

#[test]
fn under_erg_odd_mrss_have_closed_formulas() {
    let erg = Rules::built_in("erg").unwrap();
    for seed in 0..300 {
        let mrs = example(seed, mrss::mrs(6, 2 + seed % 3 * 4));
        let predicates = Vec::from_iter(mrs.predications().map(|own| own.normal_predicate()));
        let kinds =
            ["bare", "definite", "constant", "both", "upward-in-body", "modal", "equal ARG0 ARG1"];
        let lines = (seed..)
            .zip(predicates)
            .map(|(n, own)| format!("\"{own}\" means {}\n", kinds[n % kinds.len()]));
        let own: Rules = String::from_iter(lines).parse().unwrap();
        for (reading, rules) in mrs.readings().take(4).zip([&own, &own, &own, &erg]) {
            let mut text = String::new();
            Notation::Tptp.write_reading_under(rules, &reading, "r", &mut text);
            assert_eq!(unbound(&text), [""; 0], "{text}");
        }
    }
}
