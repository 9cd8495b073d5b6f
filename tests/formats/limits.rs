//! Input past a limit is refused in few words, and the error says which limit it is.

use std::io::{Cursor, Read, repeat};
use std::time::Duration;

use domset::format::{Format, Limits, Reader};
use domset::{ErrorKind, Limit};

use crate::formats::{SAMPLES, gzip, show, trickle};

#[track_caller]
fn assert_refused(mut reader: Reader, limit: Limit) {
    let error = reader.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit, "{error}");
    assert_eq!(error.limit(), Some(limit), "{error}");
    assert!(
        limit.setting().is_none_or(|own| error.message().contains(&own.to_string())),
        "{error}"
    );
    assert!(error.message().len() + error.place().unwrap().excerpt.len() < 400);
}

fn limits(change: impl FnOnce(&mut Limits)) -> Limits {
    let mut limits = Limits::default();
    change(&mut limits);
    limits
}

#[test]
fn a_million_brackets() {
    let cases = [
        (Format::Dom, "", "x : f("),
        (Format::Dom, "x ", "("),
        (Format::Dom, "x ", "!{"),
        (Format::Features, "x : ", "a[f: "),
        (Format::HoleSemantics, "", "some(X,"),
        (Format::Gxl, "<gxl><graph><node id='x'>", "<a>"),
    ];
    for (format, start, bracket) in cases {
        let text = format!("{start}{}", bracket.repeat(1_000_000));
        assert_refused(Reader::from_text(text).format(format), Limit::Nesting);
    }
}

#[test]
fn a_million_brackets_where_the_depth_is_fixed() {
    let cases = [
        (Format::Dom, "", "("),
        (Format::Features, "ask ", "("),
        (Format::Cornell, "", "["),
        (Format::DomconOz, "[label(x ", "f("),
        (Format::SimpleMrs, "[ TOP: h0 RELS: ", "< "),
        (Format::MrsJson, "", "{\"a\":"),
        (Format::MrsProlog, "psoa(h0,e2,", "["),
        (Format::Mrx, "<mrs>", "<ep>"),
    ];
    for (format, start, bracket) in cases {
        let text = format!("{start}{}", bracket.repeat(1_000_000));
        let error = Reader::from_text(text).format(format).next().unwrap().unwrap_err();
        assert!(["nesting", "limit"].iter().all(|word| error.message().contains(word)), "{error}");
    }
}

#[test]
fn a_nest_of_items_is_not_reported_once_for_each_level() {
    let cases = [
        (Format::DomconOz, "[\n"),
        (Format::Gxl, "<graph>"),
        (Format::SimpleMrs, "[ TOP: h0 RELS: < "),
        (Format::MrsJson, "{\"top\":"),
        (Format::MrsJson, "{\"relations\":["),
        (Format::MrsProlog, "psoa("),
        (Format::Mrx, "<mrs>"),
    ];
    for (format, start) in cases {
        let sample = SAMPLES.iter().find(|sample| sample.0 == format).unwrap().1;
        let text = format!("{}\n{sample}", start.repeat(100_000));
        let reader = Reader::new(Cursor::new(text)).format(format);
        let items: Vec<_> = reader.take(10).collect();
        let error = items[0].as_ref().unwrap_err();
        assert!(error.message().contains("nesting is past the limit"), "{error}");
        assert!(items.len() <= 5, "{format}");
        assert_eq!(items.iter().flatten().count(), 2, "{format}");
    }
}

#[test]
fn deep_nesting_takes_no_stack_once_it_is_allowed() {
    let (open, close) = ("(".repeat(200_000), ")".repeat(200_000));
    let reader = Reader::from_text(format!("x {open}<*{close} y"));
    assert_eq!(show(reader.limits(limits(|l| l.nesting = 200_000))), ["x <* y\n"]);
}

#[test]
fn too_many_variables_or_literals_cost_only_their_problem() {
    let chain = |length| (1..length).map(|i| format!("x{} <* x{i}\n", i - 1)).collect::<String>();
    assert!(Reader::from_text(chain(10_000)).all(|item| item.is_ok()));
    assert_refused(Reader::from_text(chain(10_001)), Limit::Variables);
    assert_eq!(show(Reader::from_text(chain(10_001) + "---\nx : a"))[1], "x : a\n");
    for (format, text) in &SAMPLES[..5] {
        let read = |limits| Reader::from_text(*text).format(*format).limits(limits);
        assert_refused(read(limits(|l| l.variables = 0)), Limit::Variables);
        assert_refused(read(limits(|l| l.literals = 0)), Limit::Literals);
        assert_eq!(read(limits(|l| l.variables = 0)).count(), 2, "{format}");
    }
}

#[test]
fn an_endless_line() {
    for (format, text) in SAMPLES {
        let start = &text.as_bytes()[..text.find('é').unwrap()];
        let reader = Reader::new(start.chain(repeat(b'a'))).limits(limits(|l| l.line = 100_000));
        assert_refused(reader.format(format), Limit::Line);
    }
}

#[test]
fn a_gzip_bomb() {
    let bomb = gzip(&vec![b'\n'; 1 << 20]).repeat(100);
    assert_refused(trickle(bomb.clone(), 1 << 20), Limit::Decompressed);
    assert_eq!(
        trickle(bomb, 1 << 20).limits(limits(|l| l.decompressed = Some(100 << 20))).count(),
        0
    );
}

#[test]
fn xml_entities_are_never_expanded() {
    let text = "<!DOCTYPE gxl [<!ENTITY a \"aa\"><!ENTITY b \"&a;&a;\">]>\n\
        <gxl><graph><node id=\"&b;\"/></graph></gxl>";
    assert_refused(Reader::from_text(text), Limit::Entities);
}

#[test]
fn the_limit_on_a_line_holds_below_the_size_of_the_buffer() {
    for (format, text) in SAMPLES {
        let reader = Reader::from_text(text).format(format).limits(limits(|l| l.line = 5));
        assert_refused(reader, Limit::Line);
    }
}

/// A problem of `size` literals, in each format that has literals.
fn descriptions(size: usize) -> [(Format, String); 8] {
    let edge = "<edge from='x' to='x'><type href='dominance'/></edge>\n";
    [
        (Format::Dom, format!("---\n{}", "x <* y\n".repeat(size))),
        (Format::Dom, format!("---\n{}\n", "x <* y;".repeat(size))),
        (Format::Cornell, format!("---\n{}", "d(1,2)\n".repeat(size))),
        (Format::Features, format!("---\n{}", "x.f.g : a\n".repeat(size))),
        (Format::Features, format!("---\nx : [{}]\n", "f: a,".repeat(2 * size))),
        (Format::DomconOz, format!("[{}]\n", "dom(x y) ".repeat(size))),
        (Format::HoleSemantics, format!("and({}hole(H))\n", "leq(L,H),".repeat(size))),
        (Format::Gxl, format!("<graph><node id='x'/>{}</graph>\n", edge.repeat(size))),
    ]
}

#[test]
fn a_description_past_the_time_or_the_memory_costs_only_itself() {
    let cases = [
        (limits(|limits| limits.memory = Some(1 << 20)), Limit::Memory),
        (limits(|limits| limits.timeout = Some(Duration::ZERO)), Limit::Time),
    ];
    for ((format, large), (_, small)) in descriptions(20_000).into_iter().zip(descriptions(9)) {
        let reader = || Reader::new(Cursor::new(format!("{large}{small}"))).format(format);
        assert_eq!(reader().flatten().count(), 2, "{format}");
        for (limits, limit) in cases {
            assert_refused(reader().limits(limits), limit);
            let read: Vec<_> = reader().limits(limits).map(|item| item.is_ok()).collect();
            assert_eq!(read, [false, true], "{format}");
        }
    }
}

#[test]
fn long_names_count_towards_the_memory() {
    let text: String = (0..100).map(|i| format!("x : f{i}{}\n", "f".repeat(50_000))).collect();
    let limits = limits(|limits| limits.memory = Some(1 << 20));
    assert_refused(Reader::from_text(text).limits(limits), Limit::Memory);
}

#[test]
fn waiting_for_the_input_takes_none_of_the_time() {
    struct Pause;
    impl Read for Pause {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            std::thread::sleep(Duration::from_millis(3100));
            Ok(0)
        }
    }
    let half = || Cursor::new("x <* y\n".repeat(4000));
    let limits = limits(|limits| limits.timeout = Some(Duration::from_secs(3)));
    let reader = Reader::new(half().chain(Pause).chain(half())).format(Format::Dom);
    assert!(reader.limits(limits).next().unwrap().is_ok());
}
