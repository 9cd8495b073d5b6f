//! What the server replies.

use std::fs;

use super::YOGI;
use crate::support::server::{Server, attribute, reply, request};

fn exchange(name: &str, side: &str) -> String {
    fs::read_to_string(format!("tests/cli/utool/exchanges/{name}.{side}.xml")).unwrap()
}

/// The members of a list, which may come in any order.
fn sorted<'a>(members: impl Iterator<Item = &'a str>) -> String {
    let mut members: Vec<_> =
        members.map(|member| member.trim_matches([' ', ']', ')', '\n'])).collect();
    members.sort_unstable();
    members.join("|")
}

/// A reply without its times, chart size and explanation, and without any order.
fn comparable(reply: &str) -> Vec<String> {
    let is_free =
        ["time=", "time2=", "time-chart=", "time-extraction=", "chartsize=", "explanation="];
    let pieces: Vec<_> = reply.split('\'').collect();
    let (mut markup, mut values) = (String::new(), Vec::new());
    for pair in pieces.chunks(2) {
        markup.push_str(pair[0]);
        match pair {
            [key, _] if is_free.iter().any(|free| key.ends_with(free)) => {}
            [key, list] if key.ends_with("string=") => values.push(sorted(list.split(" ("))),
            [key, list] if key.ends_with("usr=") => values.push(sorted(list.split(" dom("))),
            [_, value] => markup.push_str(value),
            _ => {}
        }
    }
    values.sort();
    values.push(markup);
    values
}

#[test]
fn each_request_gets_the_reply_that_utool_gave() {
    let server = Server::start("");
    assert!(server.address.ip().is_loopback());
    let names = "classify convert err-codec err-command err-parse filter filter_again solvable \
        solvable-nochart solve-limit solve-lkb unsolvable";
    for name in names.split(' ') {
        let (request, expected) = (exchange(name, "request"), exchange(name, "reply"));
        // The second client keeps its sending half open.
        for ours in [server.ask(&request), reply(server.send(&request))] {
            assert_eq!(comparable(&ours), comparable(&expected), "{name}: {ours}");
        }
    }
}

#[test]
fn a_bad_request_gets_its_error_code() {
    let server = Server::start("");
    let with = |more: &str| request("cmd='solve'", "chain", "1").replace("</utool>", more);
    let cases = [
        (String::new(), "192"),
        ("solve <utool".into(), "192"),
        (with(""), "192"),
        (with("</usr>"), "192"),
        (with("<filter/></utool>"), "170"),
        (with("<filter rules='examples/yogi.dom'/></utool>"), "170"),
        ("<utool/>".into(), "141"),
        ("<other cmd='version'/>".into(), "141"),
        (request("cmd='display'", "chain", "1"), "141"),
        ("<utool cmd='solve'/>".into(), "150"),
        ("<utool cmd='solve'><usr string='1'/></utool>".into(), "151"),
        (request("cmd='solve' output-codec='term'", "chain", "1"), "161"),
        (request("cmd='solve' limit='few'", "chain", "1"), "192"),
        (request("cmd='solve'", "holesem-comsem", "tests/inputs/negation.hs.pl"), "192"),
        (
            format!("<!DOCTYPE utool [<!ENTITY n '1'>]>{}", with("</utool>").replace('1', "&n;")),
            "192",
        ),
        (request("cmd='solve' output-codec='term-oz'", "domcon-oz", "[label(x f(y))]"), "225"),
    ];
    for (request, code) in cases {
        let reply = server.ask(&request);
        assert!(reply.starts_with(&format!("<error code='{code}' ")), "{request}: {reply}");
    }
    assert_eq!(attribute(&server.ask(b"<utool cmd='\xff'/>"), "code"), Some("141"));
    let half_a_character = b"\xff\xfe<\0\0\xd8>\0";
    assert_eq!(attribute(&server.ask(half_a_character), "code"), Some("192"));
}

#[test]
fn labels_stay_text() {
    let graph = "% A comment ends with its line.\n[label(x '\"/><é&amp;amp;\\'\u{1}')]";
    let reply =
        Server::start("").ask(request("cmd='solve' output-codec='term-oz'", "domcon-oz", graph));
    let expected = "&apos;&quot;/&gt;&lt;é&amp;amp;\\&apos;\u{fffd}&apos;";
    assert_eq!(attribute(&reply, "string"), Some(expected), "{reply}");
}

#[test]
fn a_request_is_decoded_as_a_file_is() {
    let text = |label| request("cmd='solve' output-codec='term-oz'", "domcon-oz", label);
    let (bear, rain) = (text("[label(x 'bjørn')]"), text("[label(x 'βρέχω')]"));
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let declared = |name, text| format!("<?xml version='1.0' encoding='{name}'?>\r\n{text}");
    let latin = |text: &str| encoding_rs::WINDOWS_1252.encode(text).0.into();
    let greek = encoding_rs::ISO_8859_7.encode(&declared("ISO-8859-7", &rain)).0.into();
    let cases: [(Vec<u8>, _); 7] = [
        (latin(&bear), "bjørn"),
        (latin(&declared("ISO-8859-1", &bear)), "bjørn"),
        (latin(&declared("UTF-8", &bear)), "bjørn"),
        (greek, "βρέχω"),
        (format!("\u{feff}{rain}").into(), "βρέχω"),
        (utf16(&format!("\u{feff}{}", declared("UTF-16", &rain)), u16::to_le_bytes), "βρέχω"),
        (utf16(&rain, u16::to_be_bytes), "βρέχω"),
    ];
    let server = Server::start("");
    for (bytes, label) in cases {
        // The client keeps its sending half open, so nothing may wait for the end of the bytes.
        let reply = reply(server.send(&bytes));
        assert_eq!(attribute(&reply, "string"), Some(&*format!("&apos;{label}&apos;")), "{reply}");
    }
}

#[test]
fn entities_in_a_usr_are_decoded_twice() {
    let server = Server::start("");
    let term = |codec, usr: &str| {
        let reply = server.ask(request("cmd='solve' output-codec='term-oz'", codec, usr));
        quick_xml::escape::unescape(attribute(&reply, "string").expect(&reply))
            .unwrap()
            .into_owned()
    };
    assert_eq!(term("domcon-oz", "[label(x &apos;A&apos;)]"), "'A'");
    assert_eq!(term("domcon-oz", "[label(x '&lt;&#248;&quot;&amp;gt;')]"), "'<ø\"&gt;'");
    assert_eq!(
        term("domcon-oz", "[label(x 'a&b;c&d&#x41;&#99999999;')]"),
        "'a&b;c&d&#x41;&#99999999;'"
    );
    let gxl = super::commands::utool("convert -I domcon-oz -O domgraph-gxl -", "[label(x '<\"')]");
    assert_eq!(term("domgraph-gxl", &gxl.out), "'<\"'");
}

#[test]
fn of_two_annotations_of_a_symbol_the_last_counts() {
    let server = Server::start("");
    let graph = "[label(t f(h)) label(x g(x1)) label(y k(y1)) label(z a) \
        dom(h x) dom(h y) dom(x1 z) dom(y1 z)]";
    let count = |annotations| {
        let rules = format!(
            "start annotation: +\nneutral annotation: 0\n{annotations}\n[+] g(k(X)) -> k(g(X))\n"
        );
        let filter = format!("<filter rules='{rules}'/></utool>");
        let request = request("cmd='solvable'", "domcon-oz", graph).replace("</utool>", &filter);
        let reply = server.ask(request);
        attribute(&reply, "count").expect(&reply).to_owned()
    };
    assert_eq!(["+: f(-)\n+: f(+)", "+: f(+)\n+: f(-)"].map(count), ["1", "2"]);
}

#[test]
fn the_other_requests_have_answers() {
    let server = Server::start("");
    let cases = [
        (request("cmd='solve'", "chain", "30"), "count", "3814986502092304"),
        (
            request("cmd='solve' limit='0' output-codec='term-oz'", "domcon-oz", YOGI),
            "solvable",
            "true",
        ),
        (request("cmd='solvable' limit='1'", "domcon-oz", YOGI), "count", "2"),
        ("<?xml version='1.0'?>\n<utool cmd='display-codecs'/>".into(), "name", "chain"),
        ("<utool cmd='version'/>".into(), "version", "Utool, version 3.4"),
        ("<utool cmd='help'/>".into(), "help", "The commands"),
    ];
    for (request, key, value) in cases {
        let reply = server.ask(&request);
        assert!(attribute(&reply, key).is_some_and(|found| found.starts_with(value)), "{reply}");
    }
    assert_eq!(server.ask(request("cmd='convert'", "chain", "1")), "<result />\n");
}

#[test]
fn the_log_has_a_line_for_each_client() {
    let log = tempfile::NamedTempFile::new().unwrap();
    let server = Server::start(&format!("--logging {}", log.path().display()));
    let reply = server.ask(request("cmd='solvable'", "chain", "2"));
    assert_eq!(fs::read_to_string(log).unwrap().split_once(": ").unwrap().1, reply);
}
