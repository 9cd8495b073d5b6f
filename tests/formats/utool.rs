//! Utool's formats of graphs, in the shapes that its manual describes.

use domset::format::{Format, Reader};

use crate::{parse, problem, show, write};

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
