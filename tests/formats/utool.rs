//! Utool's formats of graphs, in the shapes that its manual describes.

use domset::format::{Format, Reader};

use crate::formats::{parse, problem, show, trickle, write};

#[test]
fn domcon_oz() {
    let text = "%% a comment\n[label(x f(x1 x2))  % another\n label(y 'It\\'s & more'(y1))\n\
        label(z a) dom(x1 z) dom(y1 z)] []";
    let expected = "@no-overlap\nx : f(x1, x2)\ny : \"It's & more\"(y1)\nz : a\nx1 <* z\ny1 <* z\n";
    assert_eq!(show(Reader::from_text(text)), [expected, "@no-overlap\n"]);
    assert_eq!(
        write(&[parse(expected)], Format::DomconOz).unwrap(),
        "[label(x f(x1 x2)) label(y 'It\\'s & more'(y1)) label(z a) dom(x1 z) dom(y1 z)]\n"
    );
    assert_eq!(problem(Reader::from_text(text).next().unwrap()).literal_line(3), Some(4));
}

#[test]
fn a_broken_list_costs_only_itself() {
    let text = "[label(x a) dom(x)]\n[label(x b)\n[lable(x c)]\n[label(x d)]\n[dom(x";
    let expected = [
        "error 1:18: expected a node, found `)`",
        "error 2:12: expected `label`, `dom` or `]`, found the end of the line",
        "error 3:2: expected `label`, `dom` or `]`, found `lable`",
        "@no-overlap\nx : d\n",
        "error 5:7: expected a node, found the end of the input",
    ];
    assert_eq!(show(Reader::from_text(text)), expected);
}

#[test]
fn gxl_with_edges_before_their_nodes() {
    let text = r#"<?xml version="1.0"?>
<!-- a comment -->
<gxl xmlns:xlink="http://www.w3.org/1999/xlink">
  <graph id="utool-graph" edgeids="true" hypergraph="false" edgemode="directed">
    <node id="x"><type xlink:href="root" /><attr name="label"><string>a &amp; b</string></attr></node>
    <edge from="x" to="h" id="edge0"><type xlink:href="solid" /></edge>
    <edge from="h" to="z" id="edge1"><type xlink:href="dominance" /></edge>
    <node id="h"><type xlink:href="hole" /></node>
    <node id="z"><type xlink:href="leaf" /><attr name="label"><string>c</string></attr></node>
  </graph>
</gxl>"#;
    assert_eq!(show(Reader::from_text(text)), ["@no-overlap\nx : \"a & b\"(h)\nz : c\nh <* z\n"]);
}

#[test]
fn a_broken_graph_costs_only_itself() {
    let text = "<gxl>\n<graph><node id='x'/><node id='x'/></graph>\n\
        <graph><edge from='x' to='y'><type href='dominance'/></edge></graph>\n\
        <graph><node/></graph>\n<graph id='good'><node id='x'/></graph>\n</gxl>";
    let expected = [
        "error 2:22: expected an `id` that no other node has",
        "error 3:8: expected a `<node>` for `x`",
        "error 4:8: expected a well-formed attribute `id` in this tag",
        "--- good\n@no-overlap\nx = x\n",
    ];
    assert_eq!(show(Reader::from_text(text)), expected);
}

#[test]
fn hole_semantics() {
    let problem = problem(Reader::open("tests/inputs/negation.hs.pl").unwrap().next().unwrap());
    let mut terms: Vec<_> = problem.solved_forms().map(|form| form.term()).collect();
    terms.sort();
    assert_eq!(
        terms,
        ["all(X, imp(heron(X), not(wade(X))))", "not(all(X, imp(heron(X), wade(X))))"]
    );
    assert_eq!(
        show(Reader::from_text("some(A, lam(X, A)).\nsome(A, pred1(A, a, b)).")),
        [
            "error 1:9: expected a condition such as `leq(L,H)` or `not(L,H)`, found `lam`/2",
            "@no-overlap\nhs1 : b\nA : a(hs1)\n",
        ]
    );
}

#[test]
fn what_a_graph_cannot_say_is_refused() {
    let cases = [
        ("x _|_ y", "`x _|_ y`"),
        ("x <+ y", "`x <+ y`"),
        ("a/b ~ c/d", "`a/b ~ c/d`"),
        ("false", "`false`"),
        ("@ordered", "@ordered"),
        ("@distinct x y", "@distinct"),
        ("x : a; y : a", "add @no-overlap"),
    ];
    for (text, cause) in cases {
        for format in [Format::DomconOz, Format::Gxl] {
            let error = write(&[parse(text)], format).unwrap_err();
            assert!(error.message().contains(cause), "{error}");
        }
    }
}

#[test]
fn graphs_in_a_list() {
    let [a, b] = ["a", "b"].map(|label| format!("@no-overlap\nx : {label}\n"));
    for text in [
        "%% forms\n[\n[label(x a)]\n[label(x b)]\n]\n",
        "[[label(x a)] [label(x b)]]",
        "[ % one\n[label(x a)]] [/* two */[label(x b)]]",
    ] {
        assert_eq!(show(Reader::from_text(text)), [&*a, &*b], "{text}");
        assert_eq!(show(trickle(text, 1)), [&*a, &*b], "{text}");
    }
    let broken = "error 1:21: expected a node, found `)`";
    assert_eq!(show(Reader::from_text("[[label(x a)] [dom(x)] [label(x b)]]")), [&a, broken, &b]);
    let open = "error 1:14: the input ends before its list of graphs is closed";
    assert_eq!(show(Reader::from_text("[[label(x a)]")), [&a, open]);
}

#[test]
fn a_backslash_escapes_only_a_quote() {
    let cases = [(r"'\neg'", r"\neg"), (r"'a\\b'", r"a\\b"), (r"'\t\\'s'", r"\t\'s")];
    for (atom, name) in cases.into_iter().chain([(r"'\'", r"\")]) {
        let text = format!("[label(x {atom})]\n");
        let problem = problem(Reader::from_text(&text).next().unwrap());
        let domset::Literal::Label(_, symbol, _) = problem.literals()[0] else { panic!() };
        assert_eq!(problem.symbol_name(symbol), name);
        assert_eq!(write(&[problem], Format::DomconOz).ok(), (name != r"\").then_some(text));
    }
}

#[test]
fn the_type_of_a_node_makes_it_a_hole() {
    let (kind, label) = ("<type href='hole'/>", "<attr name='label'><string>h</string></attr>");
    for content in [[kind, label].concat(), [label, kind].concat()] {
        let text = format!("<gxl><graph><node id='x'>{content}</node></graph></gxl>");
        assert_eq!(show(Reader::from_text(text)), ["@no-overlap\nx = x\n"]);
    }
}

#[test]
fn hole_semantics_of_any_arity() {
    let cases = [
        ("some(L,and(label(L),pred1(L,named,'L')))", "named(L)"),
        ("some(L,pred0(L,rain))", "rain"),
        ("some(L,pred4(L,bet,a,b,X,d))", "bet(a, b, X, d)"),
        ("and(or(L,M,N,O),pred0(M,a),pred0(N,b),and(O,P),pred0(P,c))", "or(a, b, and(c))"),
    ];
    for (text, term) in cases {
        let forms = problem(Reader::from_text(text).next().unwrap()).solved_forms();
        assert_eq!(forms.map(|form| form.term()).collect::<Vec<_>>(), [term]);
    }
    assert!(show(Reader::from_text("some(L,pred2(L,p,a))"))[0].ends_with("found `pred2`/3"));
}

#[test]
fn no_atom_holds_a_line_end() {
    let error = write(&[parse(r#"x : "a\nb""#)], Format::DomconOz).unwrap_err();
    assert_eq!(error.unsupported(), Some(domset::Unsupported::Format));
}
