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
    assert_eq!(attribute(&server.ask(b"<utool cmd='\xff'/>"), "code"), Some("192"));
}

#[test]
fn labels_stay_text() {
    let graph = "% A comment ends with its line.\n[label(x '\"/><é&amp;\\'\u{1}')]";
    let reply =
        Server::start("").ask(request("cmd='solve' output-codec='term-oz'", "domcon-oz", graph));
    let expected = "&apos;&quot;/&gt;&lt;é&amp;amp;\\&apos;\u{fffd}&apos;";
    assert_eq!(attribute(&reply, "string"), Some(expected), "{reply}");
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
