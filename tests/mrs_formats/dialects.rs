//! Each way in which tools and people write an MRS gives the same structure.

use domset::format::Reader;
use domset::mrs::{Link, Value};

use crate::mrs_formats::{RAIN, WRITABLE, all, content, mrs, trickle, write};

#[test]
fn simplemrs_in_any_layout() {
    let texts = [
        "[TOP:h0 INDEX:e2[e TENSE:past]RELS:<[_rain_v_1<3:9>LBL:h1 ARG0:e2]>HCONS:<h0 qeq h1>]",
        "[ ltop : H0 index: E2 [ tense: past ] rels: < [ _rain_v_1 <3:9> arg0: e2 lbl: h1 ] > \
         hcons: < h0 QEQ h1 > icons: < > ]",
        "# It rained.\n[\n LTOP: h0\n INDEX: e2\n RELS: <\n [ \"_rain_v_1\"<3:9>\n LBL: h1 [ h ]\n \
         ARG0: e2 [ e TENSE: \"past\" ] ], >\n HCONS: < h0 qeq h1, > ]\n",
        "[ <-1:-1> HCONS: < h0 =q h1 > LISZT: < [ '_rain_v_1<3:9> HANDEL: h1 ARG0: e2 \
         [ e TENSE: past ] ] > INDEX: e2 [ e TENSE: past ] TOP: h0 ]",
    ];
    for text in texts {
        assert_eq!(mrs(text), mrs(RAIN), "{text}");
    }
}

#[test]
fn any_white_space_in_any_format() {
    let rain = [mrs(RAIN), mrs(RAIN)];
    for format in WRITABLE {
        let text = write(&rain, format).0.replace(",\"", ", \"").replace("><", "> <");
        for blank in ["\t", "\u{a0}", "  "] {
            let text = text.replace(' ', blank).replace('\n', "\r\n\r\n");
            assert_eq!(all(trickle(&text, 7)), rain.clone().map(Ok), "{text}");
        }
    }
}

#[test]
fn names_of_any_length_in_any_case() {
    let text =
        "[ RELS: < [ p LBL: handle123 A: HANDLE123 B: handle124 C: É1 D: ref-ind7 E: ef-ind7 ] > ]";
    let mrs = mrs(text);
    let names: Vec<_> = mrs.variables().map(|variable| mrs.name(variable)).collect();
    assert_eq!(names, ["handle123", "handle124", "É1", "ref-ind7", "ef-ind7"]);
}

#[test]
fn all_kinds_of_link() {
    let links = [
        ("<0:5>", Some(Link::Characters(0, 5))),
        ("<0#2>", Some(Link::Vertices(0, 2))),
        ("<1 2 3>", Some(Link::Tokens([1, 2, 3].into()))),
        ("<@7>", Some(Link::Edge(7))),
        ("<-1:-1>", None),
        ("<>", None),
    ];
    for (text, link) in links {
        let mrs = mrs(&format!("[ {text} \"It\" RELS: < [ p{text} \"it\" LBL: h1 ] > ]"));
        let predication = mrs.predication(0);
        assert_eq!((mrs.link(), mrs.surface()), (link.as_ref(), Some("It")));
        assert_eq!((predication.link(), predication.surface()), (link.as_ref(), Some("it")));
        assert_eq!(predication.predicate(), "p");
    }
}

#[test]
fn predicates_hold_any_character() {
    let predicates = [
        "_grey\u{a0}heron/NN_u_unknown",
        "_<b>/NN_u_unknown",
        "_<3>/NN_u_unknown",
        "_<@home>/NN_u_unknown",
        "_a]\\?[/NN_u_unknown_rel\"el",
        "_12:30/CD_u_unknown",
        "_note:\u{a0}a:/NN_u_unknown",
        "_o'clock_n_1",
        "_犬_n_1",
    ];
    for predicate in predicates {
        for link in ["", "<1:2>"] {
            let mrs = mrs(&format!("[ RELS: < [ {predicate}{link} LBL: h1 ARG0: x2 ] > ]"));
            assert_eq!(mrs.predication(0).predicate(), predicate);
            assert_eq!(mrs.predication(0).link().is_some(), !link.is_empty());
        }
    }
    for (written, meant) in [("_a b_n_1", "_a b_n_1"), (r#""_6"_n_1_rel""#, r#"_6"_n_1_rel"#)] {
        let mrs = mrs(&format!("[ RELS: < [ {written}<1:2> LBL: h1 ] > ]"));
        assert_eq!(mrs.predication(0).predicate(), meant);
    }
    let old = mrs("[ RELS: < [ \"_Dog_n_1_REL\" LBL: h1 ] > ]");
    assert_eq!(old.predication(0).normal_predicate(), "_dog_n_1");
}

#[test]
fn constants_escaped_or_not() {
    let simple =
        |c, end| format!("[ RELS: < [ p LBL: h1 CARG: {c}{end} ] [ q LBL: h2 CARG: \"z\" ] > ]");
    let prolog = |c, end| format!("psoa(h0,[rel(p,h1,[attrval('CARG',{c}){end}]),rel('q',h2,[])])");
    let in_simple = [
        (r#""5\" nail""#, "5\" nail"),
        (r#""6" nail]""#, "6\" nail]"),
        (r#"""""#, "\""),
        (r#""\""#, "\\"),
        (r#""a\\b""#, "a\\b"),
        (r#""[\(,["[""#, r#"[\(,["["#),
        ("\"\"", ""),
        ("a320", "a320"),
        ("3:15", "3:15"),
    ];
    let in_prolog = [
        ("'O'Dea'", "O'Dea"),
        ("'O''Dea'", "O'Dea"),
        (r"'O\'Dea'", "O'Dea"),
        ("'''", "'"),
        ("''80s)'", "'80s)"),
        (r"'\'", "\\"),
        (r"'a\b'", "a\\b"),
        ("12", "12"),
    ];
    let simple = in_simple.map(|(c, meant)| ([simple(c, ""), simple(c, " ARG0: x3")], meant));
    let prolog = in_prolog.map(|(c, meant)| ([prolog(c, ""), prolog(c, ",attrval(a,x3)")], meant));
    for (texts, meant) in simple.into_iter().chain(prolog) {
        for (more, text) in texts.iter().enumerate() {
            let mrs = mrs(text);
            assert_eq!(mrs.predication(0).argument("CARG"), Some(Value::Constant(meant)), "{text}");
            assert_eq!(
                (mrs.predications().len(), mrs.predication(0).arguments().len()),
                (2, 1 + more)
            );
        }
    }
}

#[test]
fn json_alone_in_a_list_and_in_lines() {
    let one = r#"{"constraints": [{"high": "h0", "low": "h1", "relation": "qeq"}], "index": "e2",
        "note": [1, {}], "relations": [{"arguments": {"arg0": "e2"}, "label": "h1",
        "lnk": {"from": 3, "to": 9}, "predicate": {"lemma": "rain", "pos": "v", "sense": 1}}],
        "top": "h0", "variables": {"e2": {"properties": {"TENSE": "past"}}}}"#;
    assert_eq!(mrs(one), mrs(RAIN));
    for text in
        [format!("[{one},\n{one}]"), format!("# rain\n{one}\n{one}"), format!("[{one}][{one}]")]
    {
        assert_eq!(all(Reader::from_text(text)), [Ok(mrs(RAIN)), Ok(mrs(RAIN))]);
    }
}

#[test]
fn mrx_as_the_lkb_wrote_it() {
    let without_sort = "<?xml version='1.0'?><!DOCTYPE mrs SYSTEM 'mrs.dtd'><!-- <ep> -->
        <mrs><label vid='0'/><var vid='2'/>
        <ep cfrom='3' cto='9'><spred> _rain_v_&#49; </spred><label vid='1'/>
        <fvpair><rargname>ARG0</rargname><var vid='2' sort='e' tense='past'/></fvpair></ep>
        <hcons hreln='qeq'><hi><var vid='0' sort='h'/></hi><lo><var vid='1' sort='h'/></lo></hcons>
        </mrs>";
    let whole_names = "<mrs><var vid='h0'/><var vid='e2'>
        <extrapair><path>TENSE</path><value><![CDATA[past]]></value></extrapair></var>
        <ep cfrom='3' cto='9'><pred>_rain_v_1</pred><var vid='h1'/>
        <fvpair><rargname>ARG0</rargname><var vid='e2'/></fvpair></ep>
        <hcons><hi><var vid='h0'/></hi><lo><var vid='h1'/></lo></hcons></mrs>";
    assert_eq!([mrs(without_sort), mrs(whole_names)], [mrs(RAIN), mrs(RAIN)]);
}

#[test]
fn prolog_with_comments_and_missing_parts() {
    let text = "/* rain */ psoa(None,e2, % no top\n [rel('p',h1,[])], hcons([geq(h0,h1)]),\n\
                icons([non-focus(e2,x3)])).";
    let same = "[ INDEX: e2 RELS: < [ p LBL: h1 ] > HCONS: < h0 outscopes h1 > \
                ICONS: < e2 non-focus x3 > ]";
    assert_eq!(mrs(text), mrs(same));
}

#[test]
fn the_output_of_ace() {
    let quoted = RAIN.replace("_rain_v_1", "\\\"_rain_v_1\\\"");
    let text = format!(
        "NOTE: loading\nSENT: It [TOP: rained].\n{RAIN} ;  (1 \"[ TOP: h0\")\n{RAIN}\n(a tree)\n\n\
         SKIP: Rain the.\n(:results . (((:result-id . 0) (:mrs . \"{quoted}\"))))\nSENT: Again\n{RAIN}"
    );
    let items: Vec<_> = trickle(&text, 11).map(Result::unwrap).collect();
    assert!(items.iter().all(|item| content(item) == mrs(RAIN)));
    let found: Vec<_> = items.iter().map(|item| (item.line, item.sentence.as_deref())).collect();
    let first = Some("It [TOP: rained].");
    let expected = [(3, first), (4, first), (8, None), (10, Some("Again"))];
    assert_eq!(found, expected.map(|(line, sentence)| (Some(line), sentence)));
}
