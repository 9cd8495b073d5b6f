//! Solved forms and readings as terms and pluggings.

use domset::format::Notation;
use domset::mrs::Mrs;
use domset::{Engine, Error, Solver};

use crate::formats::parse;

/// The first form, which every engine must write alike.
fn written(text: &str, notation: Notation) -> Result<String, Error> {
    let [chart, others @ ..] = [Engine::Chart, Engine::Sets, Engine::Saturation].map(|engine| {
        let form = Solver::new().engine(engine).solve(&parse(text))?.next().unwrap();
        let mut out = String::from(">");
        let result = notation.write_form(&form, &mut out);
        assert!(result.is_ok() || out == ">");
        result.map(|()| out.split_off(1))
    });
    assert!(others.iter().all(|other| *other == chart), "{others:?} and {chart:?}");
    chart
}

#[test]
fn a_form_in_each_notation() {
    let text = r#"@no-overlap; x : _f(l, R); a : "it's, \"a\"\n"; b : g(c : é, h); l <* a; R <* b"#;
    let expected = [
        (Notation::Term, r#"_f("it's, \"a\"\n", g(é, h))"#),
        (Notation::TermProlog, r#"'_f'('it\'s, "a"\n',g('é',h))"#),
        (Notation::TermOz, r#"'_f'('it\'s, "a"\n' g('é' h))"#),
        (Notation::Plugging, "l = a, R = b"),
        (Notation::PluggingOz, "[plug(l a) plug('R' b)]"),
    ];
    for (notation, expected) in expected {
        assert_eq!(written(text, notation).unwrap(), expected);
        assert_eq!(notation.name().parse(), Ok(notation));
    }
}

#[test]
fn a_term_without_holes_in_each_spelling() {
    let text =
        r#"@no-overlap; x : _f(l, r); a : "a & b"; b : g(h, c : é); d : d; l <* a; r <* b; h <* d"#;
    assert_eq!(written(text, Notation::Term).unwrap(), r#"_f("a & b", g(d, é))"#);
    assert_eq!(written(text, Notation::TermProlog).unwrap(), "'_f'('a & b',g(d,'é'))");
    assert_eq!(written(text, Notation::TermOz).unwrap(), "'_f'('a & b' g(d 'é'))");
}

#[test]
fn several_roots_get_a_top_and_a_branching_hole_is_no_term() {
    assert_eq!(written("x : a; y : b", Notation::TermProlog).unwrap(), "top2(a,b)");
    let branching = "x : f(h); y : a; z : b; h <* y; h <* z";
    assert!(written(branching, Notation::TermOz).unwrap_err().message().contains("is no term"));
}

#[test]
fn a_hole_that_equals_a_root_is_plugged_with_it() {
    // An edge into a hole makes it no dominance graph, so the chart does not take it.
    let problem = parse("x : f(h); y : a; h <* y; y <* h");
    for engine in [Engine::Auto, Engine::Sets, Engine::Saturation] {
        let form = Solver::new().engine(engine).solve(&problem).unwrap().next().unwrap();
        let mut out = String::new();
        Notation::Plugging.write_form(&form, &mut out).unwrap();
        assert_eq!(out, "h = y");
    }
}

#[test]
fn a_name_is_no_code_to_lisp() {
    let lisp = written(r#"x : f(h1); "y#.(a|)" : a; h1 <* "y#.(a|)""#, Notation::PluggingLkb);
    assert_eq!(lisp.unwrap(), r"( (1 1 |#.(a\|)|) (|#.(a\|)| 1 |#.(a\|)|))");
}

#[test]
fn a_reading_in_each_notation() {
    let text = "[ TOP: h0 RELS: < [ _every_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ] \
        [ _old_a LBL: h7 ARG1: x3 ] [ named LBL: h7 ARG0: x3 ] [ wade LBL: h1 ARG1: x3 ] > \
        HCONS: < h0 qeq h1 h5 qeq h7 > ]";
    let reading = text.parse::<Mrs>().unwrap().readings().next().unwrap();
    let expected = [
        (Notation::Term, "_every_q(x3, _old_a(x3) & named(x3), wade(x3))"),
        (Notation::TermProlog, "'_every_q'('_old_a&named',wade)"),
        (Notation::TermOz, "'_every_q'('_old_a&named' wade)"),
        (Notation::Plugging, "h0 = h4, h5 = h7, h6 = h1"),
        (Notation::PluggingOz, "[plug(h0 h4) plug(h5 h7) plug(h6 h1)]"),
        (Notation::PluggingLkb, "( (5 5 7) (7 5 7) (6 6 1) (1 6 1))"),
    ];
    for (notation, expected) in expected {
        let mut out = String::new();
        notation.write_reading(&reading, &mut out);
        assert_eq!(out, expected);
    }
}
