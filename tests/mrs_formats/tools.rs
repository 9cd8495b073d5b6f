//! What parsers, servers and treebanks put around their MRSs.

use std::io::Cursor;
use std::time::Duration;

use domset::format::{Format, Limits, Reader, Skipped, Writer};
use domset::mrs::{Link, Value};
use domset::{Limit, Unsupported};

use crate::mrs_formats::{RAIN, WRITABLE, all, content, mrs, trickle, write};

/// `id:sentence` for each item, which must be [`RAIN`], and `id!line` for each error.
#[track_caller]
pub fn heads(mut reader: Reader) -> Vec<String> {
    let mut heads = Vec::new();
    while let Some(item) = reader.next() {
        let id = reader.last_id().unwrap_or("");
        heads.push(match item {
            Ok(item) => {
                assert_eq!(content(&item), mrs(RAIN));
                format!("{id}:{}", item.sentence.unwrap_or_default())
            }
            Err(error) => format!("{id}!{}", error.place().map_or(0, |place| place.line)),
        });
    }
    heads
}

/// `$` in `text` stands for [`RAIN`].
#[track_caller]
fn assert_heads(text: &str, expected: &[&str]) {
    let text = text.replace('$', RAIN);
    assert_eq!(heads(Reader::from_text(&text)), expected, "{text}");
    assert_eq!(heads(trickle(&text, 1 + text.len() / 50)), expected, "{text}");
}

#[test]
fn ace_in_each_mode() {
    assert_heads("probability = 0.9\n$ ; (1 a)\nprobability = 0.1\n$ ; (2 b)\n\n\n", &[":", ":"]);
    assert_heads("$\n\nSKIP: No (no).\n\nprobability = 1.0\n$\n", &[":", ":"]);
    assert_heads(
        "It rained.\nDTREE = (1 a)\nMRS = $\nBad\nMRS = [ TOP: ? ]\nRain fell.\nMRS = $\n",
        &[":It rained.", "!5", ":Rain fell."],
    );
    assert_heads("SKIP: Rained it (twice).\n\n\n", &[]);
    assert_heads("SKIP: f(x)\nlexemes do not span position 0\nSKIP: And (so) on", &[]);
}

#[test]
fn ace_for_tsdb() {
    let answer =
        |results: &str| format!("(:ninputs . 2) (:results . ({results})) (:readings . 1)\n\n");
    let derivation = r#"(:derivation ." (5 (\"(:mrs . \\\"\"))")"#;
    let text = [
        "NOTE: tsdb run: (:application . \"answer\")\n".into(),
        answer(&format!("((:result-id . 0) {derivation} (:mrs .\"$\"))")),
        answer("((:result-id . 0) (:mrs .\"[ TOP: ? ]\")) ((:result-id . 1) (:mrs . \"$\n\"))"),
        "(:results . (((:mrs .\"[ LTOP: h0\n\n".into(),
        answer(
            "((:result-id . 0) (:surface . \"A\") (:mrs .\"$\")) ((:result-id . 1) (:mrs .\"$\") (:surface . \"B\"))",
        ),
    ];
    assert_heads(&text.concat(), &[":", "!4", ":", "!7", ":A", ":B"]);
}

#[test]
fn colour_codes_are_dropped_but_not_from_a_plain_string() {
    let coloured =
        RAIN.replace("_rain_v_1", "\x1b[1;32m_rain_v_1\x1b[0m").replace("h1", "\x1b[34mh1\x1b[m");
    assert_heads(&format!("\x1b[1mSENT: It's\x1b[0m wet\n{coloured}\n"), &[":It's wet"]);
    assert_eq!(all(trickle(&coloured, 1)), [Ok(mrs(RAIN))]);
    assert_eq!(mrs("[ \"\x1b[1m\" TOP: h0 ]").surface(), Some("\x1b[1m"));
}

#[test]
fn the_first_mrs_may_come_late() {
    let openings = [
        "SKIP: Not (at) all.\n\n".repeat(9000),
        "SKIP: f(x)\n".repeat(9000),
        "NOTE: 0 readings (none)\n".repeat(9000),
        "# a comment\n".repeat(100_000),
        "1@No parse.@\n".repeat(9000) + "@@",
        format!("It rained.\nDTREE = ({})\n\nMRS = ", "a ".repeat(90_000)),
    ];
    for opening in openings {
        assert_eq!(all(trickle(&(opening + RAIN), 1 << 16)), [Ok(mrs(RAIN))]);
    }
    let xml = format!("<!-- {} -->{}", "a ".repeat(90_000), write(&[mrs(RAIN)], Format::Mrx).0);
    assert_eq!(all(trickle(&xml, 1 << 16)), [Ok(mrs(RAIN))]);
}

#[test]
fn what_ace_writes_for_a_missing_variable() {
    let read = mrs("[ LTOP: h0 INDEX: (null) RELS: < [ p LBL: h1 ARG0: *top* ARG1:  (null) ] > ]");
    assert_eq!(read.index(), None);
    assert_eq!(
        Vec::from_iter(read.predication(0).arguments()),
        [("ARG0", Value::Constant("*top*"))]
    );
    assert!(read.to_string().contains("ARG0: *top* ]"));
}

#[test]
fn leq_is_outscopes_turned_round() {
    let expected = mrs("[ TOP: h0 RELS: < > HCONS: < h0 outscopes h1 > ]");
    for text in [
        "[ TOP: h0 HCONS: < h1 leq h0 > ]",
        "psoa(h0,[],hcons([leq(h1,h0)]))",
        r#"{"top":"h0","relations":[],"constraints":[{"relation":"leq","high":"h1","low":"h0"}]}"#,
        "<mrs><label vid='0'/><hcons hreln='leq'><hi><label vid='1'/></hi><lo><label vid='0'/></lo></hcons></mrs>",
    ] {
        assert_eq!(mrs(text), expected, "{text}");
    }
}

#[test]
fn a_sentence_with_bare_quotes_does_not_hide_the_format() {
    let items: Vec<_> = Reader::from_text("[ <0:9> \"say \"hi\"\"\n TOP: h0 ]").collect();
    assert_eq!(items[0].as_ref().unwrap().sentence.as_deref(), Some("say \"hi\""));
}

#[test]
fn the_answer_of_a_web_api() {
    let json = write(&[mrs(RAIN)], Format::MrsJsonLines).0.replace('\n', "");
    let text = format!(
        "{{\"readings\": 4, \"results\": [{{\"eds\": {{\"nodes\": {{}}}}, \"mrs\": {json}}},\n\
         {{\"mrs\": {{\"top\": 1}}}},\n{{\"result-id\": 2}},\n{{\"mrs\": \"$\"}}], \"input\": \"Wet\"}}\n\
         {{\"input\": \"No\", \"readings\": 0, \"results\": []}}\n{{\"id\": 7, \"mrs\": \"$\"}}"
    );
    assert_heads(&text, &[":Wet", "!2", "!3", ":Wet", "!5", "7:"]);
    let mut unparsed = Reader::from_text(r#"{"input": "No", "results": []}"#);
    assert!(unparsed.next().unwrap().unwrap_err().message().contains("has no MRS"));
    assert_eq!(unparsed.failed_sentence(), Some("No"));
}

#[test]
fn a_broken_mrs_keeps_the_sentence_within_it_and_lends_it_to_no_other() {
    for (broken, bare) in [
        ("[ \"Wet.\" TOP: h0 RELS: < [ p LBL h1 ] > ]", "[ TOP: h0 RELS: < [ p LBL h1 ] > ]"),
        (r#"{"relations": [{"label": 1}], "surface": "Wet."}"#, r#"{"relations": [{"label": 1}]}"#),
        ("<mrs surface='Wet.'><label vid='0'/><ep/></mrs>", "<mrs><label vid='0'/><ep/></mrs>"),
    ] {
        let mut reader = Reader::from_text(format!("{broken}\n{bare}\n"));
        for sentence in [Some("Wet."), None] {
            assert!(reader.next().unwrap().is_err(), "{broken}");
            assert_eq!(reader.failed_sentence(), sentence, "{broken}");
        }
    }
}

#[test]
fn a_sentence_that_takes_no_number_is_noted_as_skipped() {
    for (text, expected) in [
        (
            "i-id@i-input@mrs\n10@A@$\n20@No parse.@\n30@B@$\n40@@Nor this.",
            "20:No parse.|40:Nor this.",
        ),
        (
            "[7] (0 of 0) {1} `No.'\n[8] (1 of 1) {1} `A'\n[8:0] (active)\n$\n[9] (0 of 2) {1} `Nor.'\n",
            "7:No.|9:Nor.",
        ),
    ] {
        let skipped = Skipped::default();
        assert!(Reader::from_text(text.replace('$', RAIN)).noting(&skipped).all(|own| own.is_ok()));
        let noted =
            skipped.take().into_iter().map(|(id, words)| format!("{}:{words}", id.unwrap()));
        assert_eq!(Vec::from_iter(noted).join("|"), expected);
    }
}

#[test]
fn unrelated_text_is_an_error_in_every_format_that_is_named() {
    for &format in Format::ALL {
        let read = all(Reader::from_text("Dear all,\n\nhere are the minutes.\n").format(format));
        assert!(!read.is_empty() && read.iter().all(Result::is_err), "{format:?}: {read:?}");
    }
    let notes = "lexemes do not span position 0\nSKIP: Rained it.\n";
    assert!(all(Reader::from_text(notes).format(Format::Ace)).is_empty());
}

#[test]
fn the_ends_of_a_link_in_json() {
    let link = |from: &str| {
        let text = format!(
            r#"{{"relations": [], "variables": null, "lnk": {{"from": {from}, "to": 9}}}}"#
        );
        text.parse::<domset::mrs::Mrs>().map(|mrs| mrs.link().cloned()).ok()
    };
    for three in ["3", "3.0", "\"3\""] {
        assert_eq!(link(three), Some(Some(Link::Characters(3, 9))));
    }
    assert_eq!([link("null"), link("3.5"), link("\"a\"")], [Some(None), None, None]);
}

#[test]
fn rows_of_any_columns() {
    assert_heads(
        "10@A \\s b.@$\n20@No parse.@\n30@Bad@[ TOP: ? ]\n40@It\rrained.@0@(1 a)@$\n50@Cut@[ TO\n",
        &["10:A @ b.", "30!3", "40:It\rrained.", "50!6"],
    );
    assert_heads("10@It\rrained.@$\r\n20@$\r\n", &["10:It\rrained.", "20:"]);
    assert_heads("10@A@$\r20@B@$\r", &["10:A", "20:B"]);
    assert_eq!(heads(Reader::from_text(format!("{RAIN}@7@Last\n"))), ["7:Last"]);
}

#[test]
fn an_export_of_a_treebank() {
    let [prolog, xml] =
        [Format::MrsProlog, Format::Mrx].map(|format| write(&[mrs(RAIN)], format).0);
    let text = format!(
        ";;; Redwoods export\n[7] (2 of 3) {{1}} `It's wet.' [a comment]\n\x0c\n[7:0] (active)\n<\n>\n $\n\
         {{e2:\n}}\n[7:1] (active)\n [ TOP: ? ]\n[8] (0 of 0) {{1}} `No.'\n[9] (1 of 1) {{1}} `B'\n\
         [9:0] (active)\n(S)\n[9:1] (inactive)\n{prolog}{xml}"
    );
    assert_heads(&text, &["7:It's wet.", "7!11", "9!16", "9:B"]);
}

#[test]
fn converting_keeps_the_id_and_the_sentence() {
    let item = Reader::from_text(format!("10@It rained.@{RAIN}")).next().unwrap().unwrap();
    for format in WRITABLE.into_iter().chain([Format::Gxl]) {
        let mut writer = Writer::new(Vec::new(), format).unwrap();
        assert_eq!(writer.write(&item).unwrap(), []);
        let back = Reader::new(Cursor::new(writer.finish().unwrap())).next().unwrap().unwrap();
        assert_eq!(back.id.as_deref(), (format != Format::SimpleMrs).then_some("10"));
        assert_eq!(back.sentence.as_deref(), (format != Format::Gxl).then_some("It rained."));
    }
}

#[test]
fn a_metagrammar_is_sent_to_compile() {
    for text in ["% A grammar.\nuse color with () dims (syn)", "class A\n{ <syn>{node} }"] {
        let read = all(Reader::from_text(text));
        assert!(matches!(&read[..], [Err(error)] if error.message().contains("`compile`")));
    }
    assert!(Reader::from_text("class : type(use)").all(|item| item.is_ok()));
}

#[test]
fn a_format_that_is_not_read_is_named() {
    let cases = [
        ("<h1,e2:PROP:PAST,\n{h3:_rain_v(e2)},{}>", "Indexed MRS"),
        ("<?xml version='1.0'?>\n<rmrs-list><rmrs/></rmrs-list>", "RMRS"),
        ("h1\n_rain_v(h3,e2)\n", "RMRS"),
        ("{e2: e2:_rain_v_1<3:9>[]}", "EDS"),
        ("#7 {e2: e2:_rain_v_1[]}", "EDS"),
        ("{:\n e2:_rain_v_1[]\n}", "EDS"),
        (r#"{"top": "e2", "nodes": {"e2": {"label": "_rain_v_1"}}}"#, "EDS"),
        ("(e2 / _go_v_1 :ARG1 (x3 / pron :BV-of (_1 / pronoun_q)))", "EDS"),
        ("exists h0 l1.(HOLE(h0) & LABEL(l1) & LEQ(l1,h0))", "NLTK"),
    ];
    for (text, name) in cases {
        for file in ["input", "input.mrs"] {
            let read = all(trickle(text, 5).name(file));
            let [Err(error)] = &read[..] else { panic!("{text}: {read:?}") };
            assert!(error.message().contains(name), "{error}");
            assert_eq!(error.unsupported(), Some(Unsupported::Format));
        }
    }
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let cases: [(&str, &[u8], &str, usize); 6] = [
        ("ISO-8859-7", b"\xe2", "β", 0),
        ("euc-jp", b"\xb8\xa4", "犬", 0),
        ("Shift_JIS", b"\x8c\xa2\xff", "犬\u{fffd}", 1),
        ("ISO-8859-1", b"\xe9", "é", 0),
        ("ISO-8859-1", "é".as_bytes(), "é", 0),
        ("UTF-16", "é".as_bytes(), "é", 0),
    ];
    let read = |name: &str, bytes: &[u8]| {
        let start = format!("<?xml version='1.0' encoding='{name}'?><mrs surface='");
        Reader::new(Cursor::new([start.as_bytes(), bytes, b"'/>"].concat())).next().unwrap()
    };
    for (name, bytes, text, warnings) in cases {
        let item = read(name, bytes).unwrap();
        assert_eq!(
            (item.sentence.as_deref(), item.warnings.len()),
            (Some(text), warnings),
            "{name}"
        );
    }
    assert!(read("Klingon", b"").unwrap_err().message().contains("`Klingon`"));
}

#[test]
fn an_mrs_past_the_time_limit_costs_only_itself() {
    let large = mrs(&format!("[ RELS: < {} > ]", "[ p LBL: h1 ]".repeat(11_000)));
    let mut limits = Limits::default();
    for format in WRITABLE {
        let text = write(&[mrs(RAIN), large.clone(), mrs(RAIN)], format).0;
        limits.timeout = Some(Duration::ZERO);
        for reader in [Reader::from_text(&text), trickle(&text, 1 << 16)] {
            let read = all(reader.limits(limits));
            let [Ok(_), Err(error), Ok(_)] = &read[..] else { panic!("{format}: {}", read.len()) };
            assert_eq!(error.limit(), Some(Limit::Time));
        }
        limits.timeout = Some(Duration::from_secs(3600));
        assert!(all(Reader::from_text(&text).limits(limits))[1] == Ok(large.clone()), "{format}");
    }
}

#[test]
fn an_mrs_past_the_memory_limit_costs_only_itself() {
    let mut limits = Limits::default();
    limits.memory = Some(1 << 20);
    let text = format!("[ RELS: < {} > ]\n{RAIN}", "[ p LBL: h1 ]\n".repeat(30_000));
    for reader in [Reader::from_text(&text), trickle(&text, 1 << 16)] {
        let read = all(reader.limits(limits));
        assert!(matches!(&read[..], [Err(error), Ok(_)] if error.limit() == Some(Limit::Memory)));
    }
}
