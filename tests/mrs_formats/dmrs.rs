//! DMRS becomes an MRS. python/tests compares the conversion with PyDelphin's on the corpus.

use domset::format::Reader;

use crate::mrs_formats::{all, mrs, trickle};

/// "Kim does not sing loudly", in each syntax.
const SAMPLES: [&str; 4] = [
    "dmrs {\n [top=1]\n 1 [neg e];\n 2 [_sing_v_1<3:7> e TENSE=pres];\n 3 [named(\"K\"im\") x];\n \
     4 [proper_q];\n 5 [_a/b_a e];\n 1:ARG1/H -> 2;\n 2:ARG1/NEQ -> 3;\n 4:RSTR/H -> 3;\n 5:ARG1/EQ -> 2;\n}",
    r#"{"links": [{"from": 0, "to": 1, "rargname": null, "post": "H"},
        {"from": 1, "to": 2, "rargname": "ARG1", "post": "H"},
        {"from": 2, "to": 3, "rargname": "ARG1", "post": "NEQ"},
        {"from": 4, "to": "3", "rargname": "RSTR", "post": "H"},
        {"from": 5, "to": 2, "rargname": "ARG1", "post": "EQ"}],
      "nodes": [{"nodeid": 1, "predicate": "neg", "sortinfo": {"cvarsort": "e"}},
        {"nodeid": 2, "predicate": "_sing_v_1", "lnk": {"from": 3, "to": 7},
         "sortinfo": {"TENSE": "pres", "cvarsort": "e"}},
        {"nodeid": 3, "predicate": "named", "carg": "K\"im", "sortinfo": {"cvarsort": "x"}},
        {"nodeid": 4.0, "predicate": "proper_q"},
        {"nodeid": 5, "predicate": "_a/b_a", "sortinfo": {"cvarsort": "e"}}]}"#,
    "<dmrs top='1' cfrom='-1' cto='-1'><node nodeid='1'><gpred>neg</gpred><sortinfo cvarsort='e'/></node>
     <node nodeid='2' cfrom='3' cto='7'><realpred lemma='sing' pos='v' sense='1'/>
     <sortinfo tense='pres' cvarsort='e'/></node>
     <node nodeid='3' carg='K\"im'><gpred>named</gpred><sortinfo cvarsort='x'/></node>
     <node nodeid='4'><gpred>proper_q</gpred><sortinfo/></node>
     <node nodeid='5'><realpred lemma='a/b' pos='a'/><sortinfo cvarsort='e'/></node>
     <link from='1' to='2'><rargname>ARG1</rargname><post>H</post></link>
     <link from='2' to='3'><rargname>ARG1</rargname><post>NEQ</post></link>
     <link from='4' to='3'><rargname>RSTR</rargname><post>H</post></link>
     <link from='5' to='2'><rargname>ARG1</rargname><post>EQ</post></link></dmrs>",
    "(e1 / neg :lnk \"\" :cvarsort e\n  :ARG1-H (e2 / _sing_v_1 :lnk \"<3:7>\" :cvarsort e :tense pres\n    \
     :ARG1-NEQ (x3 / named :carg \"K\"im\" :cvarsort x :RSTR-H-of (q4 / proper_q))\n    \
     :ARG1-EQ-of (e5 / _a/b_a :cvarsort e)))",
];

const EXPECTED: &str = r#"[ TOP: h0 RELS: < [ neg LBL: h1 ARG0: e6 ARG1: h10 ]
    [ _sing_v_1<3:7> LBL: h2 ARG0: e7 [ e TENSE: pres ] ARG1: x8 ] [ named LBL: h3 ARG0: x8 CARG: "K\"im" ]
    [ proper_q LBL: h4 ARG0: x8 RSTR: h11 BODY: h12 ] [ _a/b_a LBL: h2 ARG0: e9 ARG1: e7 ] >
    HCONS: < h0 qeq h1 h10 qeq h2 h11 qeq h3 > ]"#;

#[test]
fn each_syntax_gives_the_same_mrs() {
    for sample in SAMPLES {
        for text in [sample.into(), sample.replace(' ', "\u{a0}"), sample.replace('\n', " ")] {
            let twice = format!("{text}\n\n{text}");
            assert_eq!(all(trickle(&twice, 7)), [Ok(mrs(EXPECTED)), Ok(mrs(EXPECTED))], "{text}");
        }
    }
}

#[test]
fn a_dmrs_that_breaks_off_anywhere_costs_only_itself() {
    for sample in SAMPLES {
        for cut in (1..sample.len()).step_by(3) {
            let text = format!("{sample}\n{}\n{sample}\n", &sample[..cut]);
            let read = all(Reader::from_text(&text));
            let [Ok(_), Err(_), Ok(last)] = &read[..] else { panic!("{text}: {read:?}") };
            assert_eq!(*last, mrs(EXPECTED));
        }
    }
}

#[test]
fn a_fault_of_the_graph_has_its_place() {
    let cases = [
        ("1 [p e]; 1:ARG1/H -> 2;", "1:17: this DMRS has no node `2`"),
        ("1 [p e]; 1 [q e];", "1:17: expected an id that no other node has, found `1`"),
        ("1 [p e]; 1:ARG1/X -> 1;", "1:17: expected `EQ`, `NEQ`, `H` or `HEQ`, found `X`"),
        ("1 [p x1];", "1:8: expected a sort such as `x` or `e`, found `x1`"),
    ];
    for (graph, error) in cases {
        let read = all(Reader::from_text(format!("dmrs {{ {graph} }}")));
        assert_eq!(read[0].as_ref().unwrap_err().to_string(), error);
    }
}

#[test]
fn where_pydelphin_is_followed_against_the_graph_there_is_a_warning() {
    let item = Reader::from_text("dmrs { [top=2] 1 [p e]; 2 [p e]; }").next().unwrap().unwrap();
    assert_eq!(Vec::from_iter(item.warnings.iter().map(|warning| warning.code)), ["ambiguous-top"]);
    assert!(crate::mrs_formats::content(&item).to_string().contains("h0 qeq h1"), "{item:?}");
}

#[test]
fn ids_and_sentences_come_through() {
    for text in [
        "dmrs 7 { [\"a \"b\"\" top=1] 1 [p]; } dmrs { 1 [p]; }",
        "# ::id 7 ::snt a \"b\"\n(e1 / p)\n\n(e1 / p)",
    ] {
        let heads =
            Reader::from_text(text).map(Result::unwrap).map(|item| (item.id, item.sentence));
        assert_eq!(
            Vec::from_iter(heads),
            [(Some("7".into()), Some("a \"b\"".into())), (None, None)]
        );
    }
}
