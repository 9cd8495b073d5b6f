//! A broken MRS is reported at its place, and its neighbours are read.

use domset::ErrorKind;
use domset::format::{Format, Limits, Reader};

use crate::mrs_formats::awkward::awkward_mrs;
use crate::mrs_formats::{RAIN, WRITABLE, all, mrs, trickle, write};
use crate::support::property::{Strategy, With, cases, chance, for_all, list, pick, with};

#[test]
fn a_fault_has_its_place_and_says_what_was_expected() {
    let cases = [
        ("LBL: h1", "LBL h1", "LBL h1", "a role"),
        ("LBL: h1 ", "", "] > HCONS", "`LBL:`"),
        ("ARG0: e2", "ARG0: 2", "2 ] >", "a variable"),
        ("ARG0: e2", "LBL: h7", "LBL: h7", "another role"),
        ("_rain_v_1<3:9> ", "", "LBL:", "a predicate"),
        ("TENSE: past", "TENSE:", "] RELS", "the value"),
        ("qeq", "geqq", "geqq", "`qeq`"),
        ("HCONS", "CONS", "CONS", "`HCONS:`"),
        ("INDEX: e2", "TOP: h9", "TOP: h9", "does not have yet"),
        // A quote further on must not close this one.
        ("e2 ]", "e2 CARG: \"a ] [ p LBL: h1 CARG: \"b\" ]", "b\"", "a role"),
    ];
    for (old, new, culprit, expected) in cases {
        let broken = RAIN.replace(old, new);
        let read = all(Reader::from_text(format!("{RAIN}\n{broken}\n{RAIN}")));
        let [Ok(_), Err(error), Ok(_)] = &read[..] else { panic!("{broken}: {read:?}") };
        let place = error.place().unwrap();
        assert_eq!((place.line, place.column), (2, broken.find(culprit).unwrap() + 1), "{error}");
        assert!(error.message().contains(expected), "{error}");
    }
}

#[test]
fn an_mrs_that_breaks_off_anywhere_costs_only_itself() {
    let full = mrs(&RAIN.replace("e2 ]", "e2 CARG: \"é\" ] [ p LBL: h1 CARG: \"b\" ]"));
    for format in WRITABLE {
        let text = write(&vec![full.clone(); 3], format).0;
        let mut lines: Vec<&str> = text.lines().collect();
        let middle = lines.len() / 2;
        let whole = lines[middle];
        let end = whole.find(" % domset").unwrap_or(whole.len());
        for cut in (1 + usize::from(whole.starts_with(','))..end)
            .filter(|&cut| whole.is_char_boundary(cut))
        {
            lines[middle] = &whole[..cut];
            let text = lines.join("\n");
            for read in [all(Reader::from_text(&text)), all(trickle(&text, 13))] {
                let [Ok(first), Err(error), Ok(last)] = &read[..] else {
                    panic!("{text}: {read:?}")
                };
                assert_eq!((first, last), (&full, &full));
                assert_eq!(error.place().unwrap().line, middle + 1, "{text}: {error}");
            }
        }
    }
}

#[test]
fn a_list_that_is_not_closed_is_an_error_after_its_members() {
    let [json, mrx] = [Format::MrsJson, Format::Mrx].map(|format| write(&[mrs(RAIN)], format).0);
    for text in [json.replace("\n]", ","), mrx.replace("</mrs-list>", "")] {
        assert!(matches!(all(Reader::from_text(text))[..], [Ok(_), Err(_)]));
    }
}

#[test]
fn damaged_text_never_panics() {
    let damage = list(([pick(), pick()], chance(1, 2)).boxed(), 1..=3);
    let damaged = with(awkward_mrs(Format::MrsProlog), damage);
    for_all(
        0..cases(4000),
        |_| damaged.clone(),
        |With(mrs, damage), seed| {
            let format = WRITABLE[seed % WRITABLE.len()];
            let mut text: Vec<char> = write(&[mrs], format).0.chars().collect();
            for (places, removes) in damage {
                let [from, to] = places.map(|place| place.below(text.len()));
                if removes { _ = text.remove(from) } else { text[to] = text[from] }
            }
            let text: String = text.into_iter().collect();
            for error in Reader::from_text(&text).format(format).filter_map(Result::err) {
                assert!(error.place().is_some_and(|place| place.line <= text.lines().count() + 1));
            }
        },
    );
}

#[test]
fn endless_nesting_and_entities_are_refused_in_few_words() {
    let laughs = "<!DOCTYPE mrs [<!ENTITY a 'ha'><!ENTITY b '&a;&a;'>]>";
    let texts = [
        format!("[ TOP: h0 RELS: < {}", "[".repeat(1_000_000)),
        format!("[ TOP: h0 INDEX: {}", "e2 [ ".repeat(1_000_000)),
        format!("{{\"top\": {}", "[".repeat(1_000_000)),
        format!("{{\"relations\": [{{\"predicate\": {}", "[".repeat(1_000_000)),
        format!("{{\"relations\": \"{}\"}}", "a".repeat(1_000_000)),
        format!("psoa(h0,e2,{}", "[".repeat(1_000_000)),
        format!("<mrs>{}", "<ep>".repeat(1_000_000)),
        format!("<mrs></{}>", "a".repeat(1_000_000)),
        format!("{laughs}<mrs><ep><pred>&b;</pred><label vid='1'/></ep></mrs>"),
        format!("{laughs}<mrs surface='&b;'></mrs>"),
    ];
    for text in texts {
        let read = all(trickle(&text, 1 << 16));
        let [Err(error)] = &read[..] else { panic!("{}: {read:?}", &text[..50]) };
        assert!(error.to_string().len() + error.place().unwrap().excerpt.len() < 400, "{error}");
    }
}

#[test]
fn the_size_of_one_mrs_is_limited_and_that_of_a_line_of_them_is_not() {
    let mut limits = Limits::default();
    limits.line = 20_000;
    let read = all(trickle(&RAIN.repeat(2000), 999).limits(limits));
    assert_eq!(read.iter().flatten().count(), 2000);
    let endless = format!("[ TOP: h0 RELS: < {}", "[ p LBL: h1 ]\n".repeat(10_000));
    let read = all(trickle(&endless, 999).limits(limits));
    assert!(matches!(&read[..], [Err(error)] if error.kind() == ErrorKind::Limit), "{read:?}");
}
