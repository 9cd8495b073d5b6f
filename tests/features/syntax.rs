//! The `.ft` language, in and out.

use domset::features::{Constraint, Script};

use crate::features::{answers, store};
use crate::support::property::{Strategy, for_all, list, select};

#[test]
fn stores_are_written_as_records() {
    for (text, expected) in [
        ("x : wine[grape: riesling, colour: ?c]", "x : wine[grape: riesling, colour: ?c]\n"),
        ("x : wine[grape ⇒ ?g : riesling,]", "x : wine[grape: ?g]\ng : riesling\n"),
        ("x.f.g = y; x.h : a", "x : [f: [g: ?y], h: a]\n"),
        ("x.f = x.g; _1 : a", "x : [f: ?_2, g: ?_2]\n_1 : a\n"),
        ("x.f.g = x.f", "x.f = _1\n_1.g = _1\n"),
        ("x : ?y : a; w : []; exists z (z : a)", "x : a\ny = x\n"),
        ("x : a[\n  f: b,  # why\n\n  g: [h: c]\n]", "x : a[f: b, g: [h: c]]\n"),
        ("¬∃z, w (x.f = z\n x.g = w\n)", "not (x : [f: [], g: []])\n"),
        ("ask : not; not.exists = \"false\"", "ask : not\nnot.exists = \"false\"\n"),
        (r#""a b" : "<]>"["f.g": größe]"#, "\"a b\" : \"<]>\"[\"f.g\": größe]\n"),
    ] {
        assert_eq!(store(text).to_string(), expected, "{text}");
        assert_eq!(store(expected).to_string(), expected);
    }
}

#[test]
fn a_wide_record_is_broken_into_lines() {
    let features: Vec<_> = (0..1000).map(|i| format!("f{i}: a[g: b]")).collect();
    let written = store(&format!("x : [{}]", features.join(", "))).to_string();
    assert!(written.lines().all(|line| line.len() <= 100));
    assert_eq!(answers(&format!("{written}ask (x.f999.g : b)")), "satisfiable entailed");
}

#[test]
fn a_script_is_written_statement_by_statement() {
    let script: Script = "--- two\nx:a&ask exists x(x.f=y&x:a&x:b);not(y=x)".parse().unwrap();
    let expected = "--- two\nx : a\nask exists _1 (_1 : a[f: ?y] & _1 : b)\nnot (y = x)\n";
    assert_eq!(script.to_string(), expected);
}

#[test]
fn errors_say_where_and_what() {
    for (text, expected) in [
        ("x : a\nx.", "2:3: expected a feature, found the end of the line"),
        ("x <* y", "1:3: expected `:`, `.` or `=`, found `<*`"),
        ("x : a b", "1:7: expected `;`, `&` or the end of the line, found `b`"),
        ("x : [f: ]", "1:9: expected a sort, `[` or `?`, found `]`"),
        ("x : [f: a; y : b", "1:10: expected `,` or `]`, found `;`"),
        ("x : a)", "1:6: expected `;`, `&` or the end of the line, found `)`"),
        ("ask x = y", "1:5: expected `(` or `exists`, found `x`"),
        ("ask exists (x = y)", "1:12: expected a variable, found `(`"),
        ("ask exists z x = y", "1:16: expected a variable or `(`, found `=`"),
        ("ask (x = y, y = z)", "1:11: expected `&`, `;` or `)`, found `,`"),
        ("ask (not (x = y))", "1:6: expected a sort, a feature, an equation or `)`, found `not`"),
        // A bracket that is never closed is reported where it was left open.
        ("x : a\nask (x = y\ny : b\n", "2:11: expected `)`, found the end of the line"),
        ("ask (x = y\nask (x = y)", "1:11: expected `)`, found the end of the line"),
        ("x : [f: a,\ng: b\ny : c", "2:5: expected `,` or `]`, found the end of the line"),
        ("x : [", "1:6: expected a feature or `]`, found the end of the line"),
        ("ask (x = y\n y : : b)", "2:6: expected a sort, `[` or `?`, found `:`"),
    ] {
        assert_eq!(text.parse::<Script>().unwrap_err().to_string(), expected, "{text}");
    }
    let error = "x : a; not (x : b)".parse::<Constraint>().unwrap_err();
    assert_eq!(error.to_string(), "1:8: expected a constraint, found `not`");
}

#[test]
fn any_soup_of_tokens_is_refused_or_reads_back() {
    let tokens = "x y f ask not exists false ( ) [ ] : : , ; & ? . = \n \" #";
    let tokens: Vec<_> = tokens.split(' ').chain(["x :", "f : a", "x . f", "ask ("]).collect();
    let soup = list(select(tokens).boxed(), 1..=8).prop_map(|soup| soup.join(" ")).boxed();
    let mut accepted = 0;
    for_all(
        0..100_000,
        |_| soup.clone(),
        |text, _| match text.parse::<Script>() {
            Ok(script) => {
                accepted += 1;
                assert_eq!(answers(&script.to_string()), answers(&text), "{text}");
            }
            Err(error) => assert!(error.place().is_some(), "{text}"),
        },
    );
    assert!(accepted > 1000);
}
