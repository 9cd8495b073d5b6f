//! What was not read never becomes an answer, and no sentence goes to another's MRS.

use domset::Unsupported;
use domset::format::{Format, Reader};

use crate::mrs_formats::{RAIN, all, content, mrs, trickle, write};

const RAIN_DMRS: &str = "dmrs { [top=1] 1 [_rain_v_1 e]; }";

/// `id:sentence:predicate` for each item and `id:sentence!message` for each error, the same from a
/// slow pipe. `$` in `text` stands for [`RAIN`].
#[track_caller]
fn outcomes(text: &str, format: Option<Format>) -> Vec<String> {
    let text = text.replace('$', RAIN);
    let [whole, trickled] = [Reader::from_text(&text), trickle(&text, 3)].map(|reader| {
        let (mut reader, mut outcomes) = (format.into_iter().fold(reader, Reader::format), vec![]);
        while let Some(item) = reader.next() {
            let (sentence, rest) = match &item {
                Ok(own) => (
                    own.sentence.as_deref(),
                    format!(":{}", content(own).predication(0).predicate()),
                ),
                Err(error) => (reader.failed_sentence(), format!("!{}", error.message())),
            };
            outcomes.push(format!(
                "{}:{}{rest}",
                reader.last_id().unwrap_or(""),
                sentence.unwrap_or("")
            ));
        }
        outcomes
    });
    assert_eq!(whole, trickled, "{text}");
    whole
}

/// Each outcome must start with what is expected of it.
#[track_caller]
fn assert_outcomes(text: &str, expected: &[&str]) {
    let found = outcomes(text, None);
    let fits = found.iter().zip(expected).all(|(own, start)| own.starts_with(start));
    assert!(fits && found.len() == expected.len(), "{text}: {found:#?}");
}

const READ: &str = "::_rain_v_1";

#[test]
fn an_element_may_hold_its_mrs_as_text() {
    let escaped = RAIN.replace('<', "&lt;").replace('>', "&gt;");
    let prolog = "psoa(h0,e2,[rel('_rain_v_1',h1,[])]).";
    for text in ["<![CDATA[$]]>", &escaped, prolog, RAIN_DMRS, "# a\n(e / _rain_v_1)"] {
        assert_outcomes(&format!("<mrs>{text}</mrs>\n<dmrs>\n{text}\n</dmrs>"), &[READ, READ]);
    }
    assert_outcomes("<mrs ident='7' surface='Wet'><![CDATA[$]]></mrs>", &["7:Wet:"]);
    for (text, error) in [
        ("no parse", ":!expected `[`"),
        ("{e2: e2:_rain_v_1[]}", ":!this is EDS"),
        ("<![CDATA[$ $]]>", ":!expected the end"),
        (&format!("{RAIN_DMRS} {RAIN_DMRS}"), ":!expected the end"),
        ("<label vid='0'/><![CDATA[$]]>", ":!expected either elements or text"),
        (" ", ":!expected an MRS"),
    ] {
        assert_outcomes(&format!("<mrs>{text}</mrs><mrs>{RAIN_DMRS}</mrs>"), &[error, READ]);
    }
    let read = all(Reader::from_text("<mrs><![CDATA[\n[ TOP: ? ]]]></mrs>"));
    assert!(read[0].as_ref().unwrap_err().to_string().starts_with("2:8:"), "{read:?}");
}

#[test]
fn mrss_may_stand_anywhere_in_other_xml() {
    let list = write(&[mrs(RAIN)], Format::Mrx).0;
    let corpus = |inner: &str| {
        format!("<c><c n='1'><s>a &amp; b<br/></s>{inner}</c><![CDATA[x]]>{list}</c>")
    };
    assert_outcomes(&corpus("<mrs><![CDATA[$]]></mrs>"), &[READ, READ]);
    assert_outcomes(&corpus("<mrs n='1'/>"), &[":!expected an MRS", READ]);
    assert_outcomes(&corpus("<sem><![CDATA[$]]></sem>"), &[":!expected this MRS in", READ]);
    assert_outcomes(&corpus("<mrz><ep/></mrz>"), &[":!expected `<mrs>`", READ]);
    assert_outcomes(&format!("<c>{list}"), &[READ, ":!the input ends"]);
    let none = outcomes("<c><s>Wet</s></c>", Some(Format::Mrx));
    assert_eq!(none, [":!this XML has no element `<mrs>` or `<dmrs>`"]);
}

#[test]
fn a_sentence_without_a_parse_keeps_its_line() {
    for none in [r#", "mrs": null"#, r#", "mrs": """#, r#", "dmrs": []"#, r#", "mrs": {}"#, ""] {
        let text = format!(
            "{{\"id\": 1, \"sentence\": \"No\"{none}}}\n{{\"id\": 2, \"mrs\": [\"$\", \"$\"]}}"
        );
        assert_outcomes(&text, &["1:No!this sentence has no MRS", "2::", "2::"]);
    }
    assert_outcomes(
        "# ::id 1\n# ::snt No\n\n# ::id 2\n(e / _rain_v_1)\n# ::snt Nor\n# ::snt Last\n",
        &["1:No!the sentence above", "2::", ":Nor!the sentence above", ":Last!the sentence above"],
    );
    assert_outcomes("SENT: Bad\n[ TOP: ? ]\nSENT: Wet\n$\n", &[":Bad!expected", ":Wet:"]);
}

#[test]
fn a_broken_line_of_json_costs_only_itself() {
    assert_outcomes("{\"n\": 1, oops}\n{\"n\": 2, \"mrs\": \"$\"}\n", &[":!", READ]);
}

#[test]
fn results_without_any_mrs_are_an_error() {
    for text in [
        "SENT: It rained.\n(1 a)\n\nSENT: Wet.\n",
        "It rained.\nDTREE = (1 a)\n",
        "(:results . (((:result-id . 0) (:derivation . \"(1 a)\"))))\n",
        &"10@It rained.@(1 a)\n".repeat(300),
    ] {
        let found = outcomes(text, None);
        assert!(matches!(&found[..], [only] if only.contains("no MRS")), "{found:?}");
    }
}

#[test]
fn parts_under_other_names_are_not_left_out() {
    let json = write(&[mrs(RAIN)], Format::MrsJsonLines).0;
    let renamed = [("top", "ltop"), ("constraints", "hcons"), ("arguments", "args")];
    assert_eq!(
        mrs(&renamed.iter().fold(json, |text, (old, new)| text.replace(old, new))),
        mrs(RAIN)
    );
    let expected = mrs("dmrs { 1 [p]; 2 [q]; 1:ARG1/H -> 2; }");
    for text in [
        r#"{"nodes": [{"nodeid": 1, "predicate": "p"}, {"nodeid": 2, "predicate": "q"}],
            "edges": [{"from": 1, "to": 2, "role": "ARG1", "post": "H"}]}"#,
        "<dmrs><node nodeid='1'><gpred>p</gpred></node><node nodeid='2'><gpred>q</gpred></node>
         <link from='1' to='2' rargname='ARG1' post='H'/></dmrs>",
    ] {
        assert_eq!(mrs(text), expected, "{text}");
    }
}

#[test]
fn gxl_has_no_text_but_in_strings() {
    for inner in [
        "[label(x a)]",
        "<node id='x'><attr name='label'>a</attr></node>",
        "<node id='x'><attr name='label'><int>1</int></attr></node>",
    ] {
        let read = Vec::from_iter(Reader::from_text(format!("<gxl><graph>{inner}</graph></gxl>")));
        assert!(matches!(read[..], [Err(_)]), "{inner}: {read:?}");
    }
}

#[test]
fn a_neighbouring_format_has_its_own_name() {
    let mrp = |kind| format!(r#"{{"edges": [], "nodes": [{{"id": 0}}], "framework": "{kind}"}}"#);
    let cases = [
        (&*mrp("eds"), "EDS"),
        (&mrp("amr"), "AMR"),
        (&mrp("ucca"), "a graph in the JSON of the MRP"),
        (r#"{"framework": "eds", "nodes": []}"#, "EDS"),
        (r#"{"tops": [0], "nodes": [{"id": 0}]}"#, "a graph in the JSON of the MRP"),
        ("(r / rain-01 :polarity -)", "AMR"),
        ("(a / and :op1 (t / tide) :op2 (c / city :name (n / name :op1 \"Ely\")))", "AMR"),
        ("(e2 / _rain_v_1 :type e)", "EDS"),
        ("1 usr([H],[L:swim(X)],[leq(L,H)])", "the early notation"),
    ];
    for (text, name) in cases {
        assert_outcomes(text, &[&format!(":!this is {name}")]);
        let error = Reader::from_text(text).next().unwrap().unwrap_err();
        assert_eq!(error.unsupported(), Some(Unsupported::Format));
    }
}

#[test]
fn a_blank_line_ends_the_comments_of_a_graph_that_is_missing() {
    let text = "# ::snt No\n\n# ::id 2\n\n# ::snt Use a::b now\n\n(e / _rain_v_1)\n\n# ::id 3\n\n\
                # ::id 4\n(e / _rain_v_1)\n# ::id 5";
    assert_outcomes(text, &[":No!", "2:Use a::b now:", "3:!", "4::", "5:!"]);
    assert_outcomes("# ::snt Wet\n# ::id 4\n(e / _rain_v_1)\n", &["4:Wet:"]);
}

#[test]
fn amr_is_named_however_small_it_is() {
    for text in ["(h / hello)", "(d / date-entity :year 2012)", "(a / a_b :ARG0 (s / see-01))"] {
        assert_outcomes(text, &[":!this is AMR"]);
    }
}

#[test]
fn a_result_in_another_syntax_gets_its_line() {
    let rows = format!("1@A@$\n2@B@{RAIN_DMRS}\n3@C@{{e2: e2:a[]}}\n4@D@{{e2: e2:a[]}}@$\n");
    assert_outcomes(&rows, &["1:A:", "2:B:_rain_v_1", "3:C!this is EDS", "4:D:"]);
    let ace = "SENT: A\n$\n(1 a)\n\nSENT: B\n(1 b)\n\nSKIP: C\nSENT: D\n$\nSENT: E\n{e2:\n}\n";
    assert_outcomes(ace, &[":A:", ":B!the sentence above", ":D:", ":E!the sentence above"]);
}

#[test]
fn json_keeps_the_id_and_the_sentence_wherever_a_script_puts_them() {
    let (mrs, dmrs) = (
        r#""relations": [{"label": "h1", "predicate": "p"}]"#,
        r#""nodes": [{"nodeid": 1, "predicate": "p"}]"#,
    );
    for structure in [mrs, dmrs] {
        assert_outcomes(&format!(r#"{{"id": 7, "sentence": "A", {structure}}}"#), &["7:A:p"]);
    }
    assert_outcomes(
        r#"{"results": [{"id": 5, "mrs": "$"}, {"id": 6, "mrs": "$"}]}"#,
        &["5::", "6::"],
    );
    assert_outcomes(r#"{"id": 3, "sentence": "A", "mrs": NaN}"#, &["3:A!this sentence has no MRS"]);
    let broken = format!(r#"{{"top": 9, {dmrs}, "identifier": "7", "surface": "A"}}"#);
    assert_outcomes(&broken, &["7:A!this DMRS has no node"]);
    assert_outcomes(r#"{"nodes": [], "framework": "eds"}"#, &[":!this is EDS"]);
}

#[test]
fn an_unknown_key_that_may_hold_a_missing_part_is_warned_of() {
    let qeq = r#"[{"relation": "qeq", "high": "h0", "low": "h1"}]"#;
    for (text, key) in [
        (format!(r#"{{"relations": [], "HCONS": {qeq}}}"#), Some("HCONS")),
        (
            r#"{"relations": [{"label": "h1", "predicate": "p", "roles": {"ARG0": "e2"}}]}"#.into(),
            Some("roles"),
        ),
        (
            r#"{"nodes": [{"nodeid": 1, "predicate": "p"}], "arcs": [{"from": 1}]}"#.into(),
            Some("arcs"),
        ),
        (format!(r#"{{"relations": [], "constraints": {qeq}, "tokens": [1]}}"#), None),
        (r#"{"relations": [], "tokens": [], "score": 1}"#.into(), None),
    ] {
        let warnings = Reader::from_text(&text).next().unwrap().unwrap().warnings;
        let expected = key.map(|key| format!("the key `{key}` is unknown, and is ignored"));
        assert!(warnings.into_iter().map(|own| own.message).eq(expected), "{text}");
    }
}

#[test]
fn xml_loses_nothing_that_stands_in_an_odd_place() {
    let node = "<node nodeid='1'><gpred>p</gpred>%</node>";
    let list =
        format!("<dmrs-list><S id='1'><string>A</string><dmrs>{node}</dmrs></S></dmrs-list>");
    assert_outcomes(&list.replace('%', ""), &["::p"]);
    assert_outcomes(&list.replace('%', "<carg>Kim</carg>"), &[":!expected a predicate"]);
    assert_outcomes("<mrs string='[ RELS: &lt; [ p LBL: h1 ] > ]'/>", &[":!expected an MRS"]);
}
