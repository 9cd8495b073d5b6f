//! The `.dom` language and Cornell's notation.

use domset::format::{Format, Reader};
use domset::{Literal, Problem, Relation};

use crate::formats::{parse, problem, show};

#[test]
fn every_way_of_writing_a_relation() {
    use Relation as R;
    let cases = [
        ("=", R::EQUAL),
        ("<+ ◁+ >+^-1 (<*&!=) (◁*∩≠)", R::ABOVE),
        (">+ ▷+ !!>+", R::BELOW),
        ("<* ◁* {=,<+} (=|<+) (=∪◁+) !{>+,_|_} {>*}^-1", R::DOMINATES),
        (">* ▷* <*^-1 ¬(◁+∪⊥)", R::DOMINATED),
        ("_|_ ⊥ !(<*|>*) {<<,>>}", R::DISJOINT),
        ("<< ≺ >>^-1", R::LEFT),
        (">> ≻", R::RIGHT),
        ("!= ≠ ¬= !(=)", R::DISTINCT),
        ("{} (<+&>+) !!{}", R::NONE),
        ("!{}", R::ANY),
        ("(=|<+&>+) (<+&>+|=)", R::EQUAL),
    ];
    for (spellings, expected) in cases {
        for spelling in spellings.split(' ') {
            for text in [format!("x {spelling} y"), format!("x{spelling}y")] {
                let problem = parse(&text);
                let [Literal::Relate(x, relation, y)] = problem.literals() else {
                    panic!("{text}")
                };
                assert_eq!((x.index(), *relation, y.index()), (0, expected, 1), "{text}");
                assert_eq!(
                    problem.is_ordered(),
                    ["<<", ">>", "≺", "≻"].iter().any(|s| text.contains(s))
                );
            }
        }
    }
}

#[test]
fn literals_separators_and_directives() {
    let cases = [
        ("x : f(y : g(z : a), u)", "x : f(y, u)\ny : g(z)\nz : a\n"),
        ("x = y; y = z & z = u ∧ false;;", "x = y\ny = z\nz = u\nfalse\n"),
        ("x : a # x : b\n% x : c\ny : b % c", "x : a\ny : b\n"),
        ("x1/x2 ~ y1/y2", "x1/x2 ~ y1/y2\n"),
        ("@distinct x y; @ordered & @no-overlap", "@ordered\n@no-overlap\n@distinct x y\n"),
        ("@distinct\nx <* y", "@distinct\nx <* y\n"),
        ("узел' : 木(_1, हिंदी)", "узел' : 木(_1, हिंदी)\n"),
        (r#""a # b" : "\"\\\n"("false")"#, "\"a # b\" : \"\\\"\\\\\\n\"(\"false\")\n"),
        ("false <* x", "\"false\" <* x\n"),
    ];
    for (text, expected) in cases {
        assert_eq!(parse(text).to_string(), expected);
    }
}

#[test]
fn a_symbol_is_its_name_with_its_arity() {
    assert_eq!(parse("x : f(y); x : f(z)").solved_forms().count(), 1);
    assert_eq!(parse("x : f(y); x : f(z, u)").solved_forms().count(), 0);
}

#[test]
fn errors_say_where_and_what() {
    let cases = [
        ("x <*", "1:5: expected a variable, found the end of the line"),
        ("\n\n  x < y", "3:5: expected `:`, `/` or a relation such as `<*`, found `<`"),
        ("é : f(y z)", "1:9: expected `,` or `)`, found `z`"),
        ("x <* y z", "1:8: expected `;`, `&` or the end of the line, found `z`"),
        ("x {=, y", "1:7: expected a relation such as `<*`, `_|_` or `=`, found `y`"),
        ("x (= y", "1:6: expected `|`, `&` or `)`, found `y`"),
        ("a/b c/d", "1:5: expected `~`, found `c`"),
        (
            "@order",
            "1:1: expected `@distinct`, `@no-overlap` or `@ordered`; or, for a syntax tree, `@closed`, `@red`, `@black` or `@white`",
        ),
        ("x : \"f", "1:5: expected a closing `\"` for this name, found the end of the line"),
        ("x : \"\\q\"", r#"1:6: expected one of the escapes \" \\ \n \r \t \u{…}"#),
        ("x : a\n---\nx : b", "2:1: expected one problem, found a second; a `Reader` reads many"),
    ];
    for (text, expected) in cases {
        assert_eq!(text.parse::<Problem>().unwrap_err().to_string(), expected);
    }
}

#[test]
fn an_error_shows_a_short_harmless_excerpt() {
    let text = format!("{}x <* \x1b[2J{}", "a = b; ".repeat(5000), "z".repeat(5000));
    let error = text.parse::<Problem>().unwrap_err();
    let place = error.place().unwrap();
    assert_eq!(place.column, 35_006);
    assert!(place.excerpt.chars().count() < 130 && place.excerpt.contains("x <* "));
    assert!(!format!("{error}{}", place.excerpt).contains('\x1b'));
}

#[test]
fn a_broken_problem_costs_only_itself() {
    let text = "# head\n--- one\nx : a\n--- two words # why\nx :\ny : b\n---\n--- \"a#b\"\nx : c";
    let mut reader = Reader::from_text(text);
    let mut seen = Vec::new();
    while let Some(item) = reader.next() {
        let line = item.map(|item| item.line.unwrap()).map_err(|error| error.place().unwrap().line);
        seen.push((reader.last_id().map(String::from), line));
    }
    let named = |id: &str, line| (Some(id.to_string()), line);
    assert_eq!(
        seen,
        [named("one", Ok(2)), named("two words", Err(5)), (None, Ok(7)), named("a#b", Ok(8))]
    );
}

#[test]
fn literals_keep_their_lines_and_their_spelling() {
    let problem = parse("x ◁* y\n\na : f(b : g(c));  c !(= | _|_) x");
    let origins: Vec<_> =
        (0..4).map(|i| (problem.literal_line(i).unwrap(), problem.literal_text(i))).collect();
    let expected = [(1, "x ◁* y"), (3, "a : f(b)"), (3, "b : g(c)"), (3, "c !(= | _|_) x")];
    assert_eq!(origins, expected.map(|(line, text)| (line, text.to_string())));
}

#[test]
fn cornells_letters() {
    let read = problem(Reader::from_text("[dp(1,2), bf(1,3),\n e(a,b)].").next().unwrap());
    assert_eq!(read.to_string(), "@ordered\n@distinct\n1 {<+, <<} 2\n1 {>+, >>} 3\na = b\n");
    assert_eq!(
        show(Reader::from_text("dx(1,2)\n---\nd(1,2).\np(1,2).").format(Format::Cornell)),
        [
            "error 1:1: expected letters among `b`, `d`, `e`, `f` and `p`, found `dx`",
            "error 4:1: expected a line `---` before the next description, found `p`",
        ]
    );
}

#[test]
fn a_literal_is_shown_with_plain_blanks_outside_its_names() {
    let problem = parse("x\t<*\u{a0}\"a\\\"\u{a0}b\"\n\"\\\\\"\t:\tf(y,\u{a0}z)");
    assert_eq!(problem.literal_text(0), "x <* \"a\\\"\u{a0}b\"");
    assert_eq!(problem.literal_text(1), "\"\\\\\" : f(y, z)");
}
