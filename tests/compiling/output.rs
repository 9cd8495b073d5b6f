//! The XML, the `.dom` and the threads.

use domset::metagrammar::{Event, Output};
use domset::{Problem, Solver};

use super::{compiler, lines, written};

#[test]
fn the_xml_is_xmgs_with_text_escaped_and_shared_values_spelt_out_once() {
    let text = r#"class A declare ?s ?m ?t ?x { <syn>{ node ?s [top = ?t, bot = ?t] {
            node (mark = flex, name = w, op-bound = +) [phon = "<a & \"b\">", mode = ?m] } };
        ?m = @{subj, ind}; ?t = [mode = ?m]; <sem>{ ?x:p(c); ?x << ?x } *= [i = ?x] }
        class T import A[] value T"#;
    let expected = r#"<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<grammar>
  <entry name="T_0">
    <family>T</family>
    <trace>
      <class>A</class>
      <class>T</class>
    </trace>
    <tree id="T_0">
      <node type="std" name="XMGVAR_s">
        <narg><fs coref="@AVM1">
          <f name="bot"><fs coref="@AVM4">
            <f name="mode"><vAlt coref="@AD5"><sym value="ind"/><sym value="subj"/></vAlt></f>
          </fs></f>
          <f name="top"><fs coref="@AVM4"/></f>
        </fs></narg>
        <node type="lex" name="w" op-bound="true">
          <narg><fs coref="@AVM2">
            <f name="mode"><vAlt coref="@AD5"/></f>
            <f name="phon"><sym value="&lt;a &amp; &quot;b&quot;&gt;"/></f>
          </fs></narg>
        </node>
      </node>
    </tree>
    <semantics>
      <semdominance op="ge"><sym varname="@V6"/><sym varname="@V6"/></semdominance>
      <literal negated="no"><label><sym varname="@V6"/></label><predicate><sym value="p"/></predicate><arg><sym value="c"/></arg></literal>
    </semantics>
    <interface><fs>
      <f name="i"><sym varname="@V6"/></f>
    </fs></interface>
  </entry>
</grammar>
"#;
    assert_eq!(written(&compiler(text), Output::Xml).0.unwrap(), expected);
}

#[test]
fn threads_and_the_iterator_give_the_same_bytes() {
    let text = "class C declare ?x { <syn>{ node [f = {a | b | c}, g = {a | b | c}, h = ?x] }; ?x = {a | b | a} }
        class T { C[]; C[]; <iface>{ [i = a] } } class None { a = b } value C value None value T";
    for is_unique in [false, true] {
        let compiler = compiler(text).unique(is_unique);
        let on = |threads| {
            written(&compiler.clone().solver(Solver::new().threads(threads)), Output::Xml)
        };
        let [(alone, events), (shared, same)] = [1, 3].map(on);
        let (alone, lazily) =
            (alone.unwrap(), compiler.entries().map(|entry| entry.unwrap().to_xml()));
        assert!(alone == shared.unwrap());
        assert_eq!(format!("{events:?}"), format!("{same:?}"));
        assert!(alone.ends_with(&format!("<grammar>\n{}</grammar>\n", String::from_iter(lazily))));
        // Two of C's nodes stand one above the other, or merge if they are equal.
        let expected = if is_unique { 18 + 18 * 18 + 18 } else { 27 + 2 * 27 * 27 + 9 * 5 };
        assert_eq!(alone.matches("<entry ").count(), expected);
    }
}

#[test]
fn unique_ignores_the_order_of_the_semantics_but_not_what_it_shares() {
    let count = |body: &str| {
        lines(
            &compiler(&format!("class T declare ?x ?y {{ <sem>{{ {body} }} }} value T"))
                .unique(true),
        )
        .len()
    };
    assert_eq!(count("{p(?x); q(?x)} | {q(?y); p(?y)}"), 1);
    assert_eq!(count("{p(?x); q(?x)} | {p(?x); q(?y)}"), 2);
}

#[test]
fn descriptions_as_dom_have_the_trees_of_their_entries() {
    let inputs = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs/metagrammars");
    for (name, is_exact) in
        [("colours", true), ("principles", true), ("solver", true), ("rank", false)]
    {
        let compiler =
            compiler(&std::fs::read_to_string(inputs.join(format!("{name}.mg"))).unwrap());
        let (dom, events) = written(&compiler, Output::Dom);
        let mut families = Vec::new();
        for problem in dom.unwrap().split_terminator("\n\n") {
            let problem: Problem =
                problem.parse().unwrap_or_else(|error| panic!("{error}\n{problem}"));
            families.extend(problem.solved_forms().map(|_| problem.name().unwrap().to_owned()));
        }
        let expected =
            Vec::from_iter(compiler.entries().map(|entry| entry.unwrap().family().to_owned()));
        let is_warned =
            events.iter().any(|e| matches!(e, Event::Warning(w) if w.code() == "unstated"));
        assert_eq!((families == expected, is_warned), (is_exact, !is_exact), "{name}");
        assert!(families.len() >= expected.len());
    }
}
