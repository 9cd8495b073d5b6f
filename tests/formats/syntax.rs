//! The literals of `.dom` that describe syntax trees.

use std::io::Cursor;

use domset::format::{Content, Format, Item, Reader, Writer};
use domset::{Link, NoTree, PartialTree, Problem, Solver, TreeConstraint};

fn written(problem: &Problem, format: Format) -> Result<String, String> {
    let mut writer = Writer::new(Vec::new(), format).unwrap();
    writer.write(&Item::from(problem.clone())).map_err(|error| error.to_string())?;
    Ok(String::from_utf8(writer.finish().unwrap()).unwrap())
}

#[test]
fn each_spelling_is_written_back_in_one_way() {
    let cases = [
        ("x->y;x◁y; x ⊲ y; x !!-> y", "x -> y\n".repeat(4)),
        ("x◁+y; x◁*y", "x <+ y\nx <* y\n".into()),
        ("x-L>y & x-R>y & x<.y", "@ordered\nx -L> y\nx -R> y\nx <. y\n".into()),
        ("x !-> y; x ¬◁ y; @closed", "@closed\nx !-> y\nx !-> y\n".into()),
        ("x ! <. y; @closed", "@closed\n@ordered\nx !<. y\n".into()),
        ("@red x, y; @white z; @red w", "@red x y\n@white z\n@red w\n".into()),
        ("x[]; x[f:a,g⇒{b},]", "x []\nx [f: a, g: b]\n".into()),
        ("x [f: ?a:w[g: [h: ?a]], k: {}]", "x [f: ?a : w[g: [h: ?a]], k: {}]\n".into()),
        (r#"x ["a b": "+", f: ?"?", g: []]"#, "x [\"a b\": \"+\", f: ?\"?\", g: []]\n".into()),
        ("x [f: a, # why\n\n g: [\n h: b]\n]; x -> y", "x [f: a, g: [h: b]]\nx -> y\n".into()),
    ];
    for (text, expected) in cases {
        assert_eq!(written(&text.parse().unwrap(), Format::Dom).unwrap(), expected);
        assert_eq!(expected.parse::<Problem>().unwrap().to_string(), expected);
    }
    let long: Problem = "x -> y\nx [f: a,\n g: b]\ny -> z".parse().unwrap();
    assert_eq!([0, 1, 2].map(|index| long.literal_line(index)), [1, 2, 4].map(Some));
}

#[test]
fn an_error_names_its_place_and_its_cause() {
    let cases = [
        ("x ->", "1:5: expected a variable, found the end of the line"),
        ("@red", "1:5: expected a variable, found the end of the line"),
        ("x [f a]", "1:6: expected `:`, found `a`"),
        ("x [f: ]", "1:7: expected a sort, `{`, `[` or `?`, found `]`"),
        ("x [f: {a b}]", "1:10: expected `,` or `}`, found `b`"),
        ("x [wh: +]", "1:8: expected a sort, `{`, `[` or `?` (write \"+\"), found `+`"),
        ("x [f: a,\n g: b", "2:6: expected `]` for the `[` of line 1, found the end of the line"),
        ("x [f: a\ny -> z", "2:1: expected `,` or `]`, found `y`; the `[` of line 1 is still open"),
        (
            "x {=, ->} y",
            "1:7: `->` is no set of relations: it can only stand by itself, between two variables of a problem",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(text.parse::<Problem>().unwrap_err().to_string(), expected);
    }
    let negated = Solver::new().count(&"x = x\nx !-> y".parse::<Problem>().unwrap()).unwrap_err();
    assert!(negated.message().starts_with("`x !-> y` on line 2 needs `@closed`"), "{negated}");
}

#[test]
fn the_content_tells_a_syntax_tree_from_feature_constraints() {
    let content =
        |text: &'static str| Reader::new(Cursor::new(text)).next().unwrap().unwrap().content;
    for text in ["x [top: a]", "x [top: [\nf: a]]", "x : a; x [f: b]", "x = y\nx -> z", "x <. y"] {
        assert!(matches!(content(text), Content::Problem(_)), "{text}");
    }
    for text in ["x : a[f: b]", "x : a[\nf: b[g: c]]"] {
        assert!(matches!(content(text), Content::Features(_)), "{text}");
    }
}

struct Any;

impl TreeConstraint for Any {
    fn propagate(&self, _: &mut PartialTree<'_>) -> Result<(), NoTree> {
        Ok(())
    }
}

#[test]
fn a_format_says_what_it_cannot_hold() {
    let cases = [
        ("x -> y", "`x -> y`"),
        ("x [f: a]", "`x [f: a]`"),
        ("@closed", "@closed"),
        ("@red x", "@red"),
    ];
    for (text, what) in cases {
        for (format, name) in [(Format::DomconOz, "domcon-oz"), (Format::Gxl, "GXL")] {
            let problem = format!("x : f(y); {text}").parse().unwrap();
            assert_eq!(written(&problem, format), Err(format!("{name} cannot express {what}")));
        }
    }
    let mut problem = Problem::new();
    let x = problem.var("x");
    let refusal = written(problem.link(x, Link::Parent, x).constrain(Any), Format::Dom);
    assert_eq!(refusal.unwrap_err(), "dom cannot express a constraint of the user's own");
}
