//! Graphs that are not normal. Each line of `classes.tsv` has the code that Utool 3.4 gave a graph.

use super::commands::{HEADER, utool};
use crate::support::server::{Server, attribute, request};

#[test]
fn each_graph_has_the_classes_that_utool_gave_it() {
    let server = Server::start("");
    for line in include_str!("classes.tsv").lines() {
        let (code, graph) = line.split_once('\t').unwrap();
        let reply = server.ask(request("cmd='classify'", "domcon-oz", graph));
        assert_eq!(attribute(&reply, "code"), Some(code), "{graph}");
    }
    assert_eq!(utool("classify -I domcon-oz -", "[label(x a) label(y b) dom(x y)]").status, 36);
}

#[test]
fn a_root_takes_the_place_of_the_hole_that_it_equals() {
    let graph = "[label(m may(m1)) label(n never(n1)) label(v swim) dom(m1 v) dom(n1 v) dom(n m1)]";
    let solve = |codec| utool(&format!("solve -I domcon-oz -O {codec} -"), graph).out;
    let merged = "[label(m may(n)) label(n never(n1)) label(v swim) dom(n1 v)]";
    let plugged = "[label(m may(m1)) label(n never(n1)) label(v swim) dom(m1 v) dom(n1 m)]";
    assert_eq!(solve("domcon-oz"), format!("{HEADER}[\n{merged}\n{plugged}\n]\n"));
    assert_eq!(solve("plugging-oz"), format!("{HEADER}[[plug(n1 v)]\n[plug(m1 v) plug(n1 m)]\n]"));
    assert_eq!(utool("convert -I domcon-oz -O term-oz -", merged).out, "may(never(swim))");
    let gxl = solve("domgraph-gxl");
    assert_eq!(utool("convert -I domgraph-gxl -O term-oz -", &gxl).out, "may(never(swim))");
}

#[test]
fn merged_nodes_keep_the_order_of_children() {
    let cases = [
        (
            "[label(x f(h k)) label(y a) label(z b) dom(y h) dom(k z)]",
            "[label(x f(y k)) label(y a) label(z b) dom(k z)]",
        ),
        ("[label(x f(h k)) dom(u k) dom(k u)]", "[label(x f(h k))]"),
    ];
    for (graph, form) in cases {
        assert_eq!(utool("solve -I domcon-oz -", graph).out, format!("{HEADER}[\n{form}\n]\n"));
    }
}
