//! No link of a DMRS is lost, and a link that is at fault is pointed at.

use domset::format::Reader;

use crate::mrs_formats::{all, content, mrs};

/// The MRS of these nodes and links, and the codes of all its warnings.
fn convert(graph: &str) -> (String, Vec<&'static str>) {
    let item = Reader::from_text(format!("dmrs {{ [top=1] {graph} }}")).next().unwrap().unwrap();
    let warnings = [item.warnings.clone(), content(&item).warnings()].concat();
    (content(&item).to_string(), warnings.iter().map(|warning| warning.code).collect())
}

#[test]
fn leaving_out_the_sorts_changes_no_argument() {
    let graph = "1 [v e]; 2 [q]; 3 [n x]; 4 [a e]; 2:RSTR/H -> 3; 1:ARG1/NEQ -> 3; 4:ARG1/EQ -> 1;";
    let (sorted, warnings) = convert(graph);
    assert!(sorted.contains("[ v LBL: h1 ARG0: e5 ARG1: x6 ]") && warnings.is_empty(), "{sorted}");
    let unsorted = convert(&graph.replace(" e]", "]").replace(" x]", "]"));
    assert_eq!(unsorted, (sorted.replace(": e", ": u"), vec![]));
}

#[test]
fn of_two_heads_without_sorts_a_quantifier_binds_the_one_that_is_an_argument() {
    for heads in ["2:RSTR/H -> 3; 2:RSTR/H -> 4;", "2:RSTR/H -> 4; 2:RSTR/H -> 3;"] {
        let (text, warnings) =
            convert(&format!("1 [v]; 2 [q]; 3 [n]; 4 [a]; {heads} 3:/EQ -- 4; 1:ARG1/NEQ -> 3;"));
        assert!(text.contains("ARG1: x6 ] [ q LBL: h2 ARG0: x6 ") && warnings.is_empty(), "{text}");
    }
}

#[test]
fn a_post_that_is_missing_is_warned_of_unless_it_stands_in_the_role() {
    let read = |link: &str| {
        let nodes = r#"[{"nodeid": 1, "predicate": "p"}, {"nodeid": 2, "predicate": "q"}]"#;
        let text = format!(r#"{{"nodes": {nodes}, "links": [{{"from": 1, "to": 2, {link}}}]}}"#);
        let item = Reader::from_text(text).next().unwrap().unwrap();
        (content(&item).to_string(), Vec::from_iter(item.warnings.iter().map(|own| own.code)))
    };
    assert_eq!(read(r#""rargname": "ARG1/H""#), read(r#""rargname": "ARG1", "post": "H""#));
    let (plain, _) = read(r#""rargname": "ARG1", "post": "NEQ""#);
    assert_eq!(read(r#""rargname": "ARG1""#), (plain, vec!["missing-post"]));
}

#[test]
fn a_top_without_a_sort_is_not_taken_for_its_like() {
    let (text, warnings) = convert("2 [p]; 1 [p]; 1:ARG1/H -> 2;");
    assert!(text.contains("h0 qeq h2") && warnings.is_empty(), "{text}");
}

#[test]
fn a_link_without_a_role_only_joins_labels() {
    let joined = convert("1 [p e]; 2 [q e]; 1:MOD/EQ -> 2;");
    for role in ["", "NIL", "nil", "None"] {
        assert_eq!(convert(&format!("1 [p e]; 2 [q e]; 1:{role}/EQ -> 2;")), joined);
    }
    assert_eq!(convert("1 [p e]; 2 [q e]; 1:NIL/NEQ -> 2;").1, ["ignored-part"]);
}

#[test]
fn a_role_with_several_heads_is_one_argument() {
    for role in ["ARG1/H", "ARG1/HEQ", "RSTR/H"] {
        let graph = |links: &str| {
            let links = links.replace('$', role);
            convert(&format!("1 [p e]; 2 [n x]; 3 [v e]; {links}"))
        };
        let (text, warnings) = graph("1:$ -> 2; 2:/EQ -- 3;");
        assert_eq!(graph("1:$ -> 2; 1:$ -> 3; 2:/EQ -- 3;"), (text.clone(), warnings.clone()));
        assert_eq!(
            graph("1:$ -> 2; 1:$ -> 3;"),
            (text, [vec!["repeated-role"], warnings].concat())
        );
    }
}

#[test]
fn a_role_with_two_variables_uses_both() {
    let nodes = "1 [v e]; 2 [a e]; 3 [b e]; 1:ARG1/NEQ -> 2;";
    assert_eq!(convert(&format!("{nodes} 1:ARG1/NEQ -> 2;")), convert(nodes));
    let (text, warnings) = convert(&format!("{nodes} 1:ARG1/NEQ -> 3;"));
    assert!(text.contains("ARG1: e5 ARG1-2: e6") && warnings == ["repeated-role"], "{text}");
}

#[test]
fn zero_stands_for_no_node_unless_there_is_one() {
    let json = |hook: &str, id| {
        mrs(&format!(r#"{{{hook} "nodes": [{{"nodeid": {id}, "predicate": "p"}}]}}"#))
    };
    for hook in [r#""index": 0,"#, r#""top": 0, "index": "0","#, r#""index": -1,"#] {
        assert_eq!(json(hook, 1), json("", 1));
    }
    assert_eq!(mrs("dmrs { [top=0 index=None] 1 [p]; }"), json("", 1));
    assert!(json(r#""index": 0,"#, 0).index().is_some());
}

#[test]
fn simpledmrs_may_name_each_attribute() {
    let expected = mrs(r#"dmrs 7 { [<0:9> "a "b" c" top=1] 1 [p]; }"#);
    for attributes in [
        r#"top=1 lnk=<0:9> ident="7" surface="a "b" c""#,
        r#"surface="a "b" c" xarg=1 lnk="<0:9>" identifier=7 TOP=1"#,
    ] {
        assert_eq!(mrs(&format!("dmrs {{ [{attributes}] 1 [p]; }}")), expected);
    }
}

#[test]
fn penman_alignments_and_case_change_nothing() {
    let text = "(e / _v$ :tense past$ :ARG1-NEQ$ (x / named$ :carg \"K~1\"$\n\
                :RSTR-H-of$ (q / _a~b_q$)) :ARG2-NEQ x$ :ARG3-NEQ (y / \"n\"$))";
    let expected = mrs(&text.replace('$', ""));
    assert!(expected.to_string().contains("\"K~1\"") && expected.to_string().contains("_a~b_q"));
    for alignment in ["~e.1", "~2", "~e.3,14"] {
        assert_eq!(mrs(&text.replace('$', alignment)), expected, "{alignment}");
    }
    assert_eq!(
        mrs(&text.replace('$', "").replace("2-NEQ", "2-neq").replace("-of", "-OF")),
        expected
    );
}

#[test]
fn an_error_points_at_the_link_or_the_node() {
    let json = |node: &str, link: &str| {
        format!(
            "{{\"links\": [{{\"from\": 0, \"to\": 1}},\n{link}],\n\"nodes\": [{{\"nodeid\": 1, \"predicate\": \"p\"}},\n {node}]}}"
        )
    };
    let (node, link) =
        (r#"{"nodeid": 2, "predicate": "q"}"#, r#"{"from": 1, "to": 2, "post": "EQ"}"#);
    let cases = [
        (json(node, &link.replace("EQ", "X")), "2:1: expected `EQ`"),
        (json(node, &link.replace("post", "label")), "2:1: expected a role and a post"),
        (json(node, &link.replace('2', "3")), "2:1: this DMRS has no node `3`"),
        (json(&node.replace('2', "1"), link), "4:2: expected an id"),
        (format!("{{\"dmrs\":\n{}}}", json(node, &link.replace("EQ", "X"))), "3:1: expected `EQ`"),
        ("(e / p :ARG1-NEQ (x / n)\n :EQ-X (f / q))".into(), "2:2: expected a role with its post"),
        ("(e / p :ARG1-NEQ (x / n)\n :L-INDEX x)".into(), "2:2: expected a role with its post"),
        ("(q / _a_q\n :RSTR (x / _n))".into(), "2:2: expected a role with its post"),
    ];
    for (text, error) in cases {
        let read = all(Reader::from_text(&text));
        assert!(
            matches!(&read[..], [Err(own)] if own.to_string().starts_with(error)),
            "{text}: {read:?}"
        );
    }
}
