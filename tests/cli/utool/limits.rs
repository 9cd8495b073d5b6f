//! The server's limits, and clients that are slow or gone.

use std::io::{Read, Write};
use std::net::Shutdown;
use std::time::{Duration, Instant};

use crate::cli::run;
use crate::support::server::{Server, attribute, reply, request};

const HALF_A_REQUEST: &str = "<utool cmd='solvable'><usr codec='chain' str";

/// No end of these forms is in sight.
fn endless() -> String {
    request("cmd='solve' output-codec='term-oz'", "chain", "40")
}

fn is_served(server: &Server) -> bool {
    attribute(&server.ask(request("cmd='solvable'", "chain", "3")), "count") == Some("5")
}

#[track_caller]
fn assert_served_soon(server: &Server) {
    let start = Instant::now();
    while !is_served(server) {
        assert!(start.elapsed() < Duration::from_secs(20), "the other client is still there");
        std::thread::sleep(Duration::from_millis(20));
    }
}

#[track_caller]
fn assert_names(reply: &str, code: &str, flag: &str) {
    assert!(attribute(reply, "code") == Some(code) && reply.contains(flag), "{flag}: {reply}");
}

#[test]
fn past_each_limit_the_error_names_it() {
    let cases = [
        ("--max-request 1K", request("cmd='solve'", "chain", &" ".repeat(1 << 20)), "129"),
        ("--idle-timeout 0.5", HALF_A_REQUEST.into(), "129"),
        ("--timeout 0.3", endless(), "153"),
        ("--max-memory 20K", request("cmd='solvable'", "chain", "200"), "153"),
        ("--max-variables 20", request("cmd='solvable'", "chain", "5"), "153"),
        ("--max-reply 1K", endless(), "153"),
        ("--max-reply 1K", request("cmd='convert' output-codec='domcon-oz'", "chain", "40"), "153"),
    ];
    for (flags, request, code) in cases {
        let server = Server::start(flags);
        assert_names(&reply(server.send(request)), code, flags.split(' ').next().unwrap());
        assert!(is_served(&server), "{flags}");
    }
}

#[test]
fn clients_are_served_side_by_side_up_to_their_number() {
    let server = Server::start("--max-clients 2");
    let mut slow = server.send(HALF_A_REQUEST);
    assert!(is_served(&server));
    let _silent = server.send("");
    assert_names(&server.ask(endless()), "129", "--max-clients");
    slow.write_all(b"ing='4'/></utool>").unwrap();
    assert_eq!(attribute(&reply(slow), "count"), Some("14"));
    assert!(is_served(&server));
}

#[test]
fn the_search_of_a_vanished_client_is_cancelled() {
    let server = Server::start("--max-clients 1 --timeout 600 --max-reply 2G");
    let mut client = server.send(endless());
    client.shutdown(Shutdown::Write).unwrap();
    // The first probe shows that the search is running.
    client.read_exact(&mut [0]).unwrap();
    assert!(!is_served(&server));
    drop(client);
    assert_served_soon(&server);
}

#[test]
#[ignore = "slow"]
fn a_client_that_takes_no_reply_loses_its_place() {
    let server = Server::start("--max-clients 1 --idle-timeout 0.5");
    let request = request("cmd='solve' output-codec='term-oz' limit='50000'", "chain", "40");
    let _deaf = server.send(request);
    assert!(!is_served(&server));
    assert_served_soon(&server);
}

#[cfg(target_os = "linux")]
#[test]
fn the_memory_of_a_large_reply_goes_back_to_the_system() {
    let server = Server::start("");
    let kilobytes = || -> usize {
        let status = std::fs::read_to_string(format!("/proc/{}/status", server.process.id()));
        let (_, rest) = status.as_ref().unwrap().split_once("RssAnon:").unwrap();
        rest.split_whitespace().next().unwrap().parse().unwrap()
    };
    let above = String::from_iter((0..6).map(|i| format!("label(x{i} f(h{i})) dom(h{i} y) ")));
    let graph = format!("[{above} label(y {})]", "a".repeat(5000));
    let large = request("cmd='solve' output-codec='term-oz'", "domcon-oz", &graph);
    assert!(is_served(&server));
    let before = kilobytes();
    assert!((0..4).all(|_| server.ask(&large).len() > 3 << 20));
    let after = kilobytes();
    assert!(after < before + (2 << 10), "from {before} kB to {after} kB");
}

#[test]
fn a_port_that_is_taken_is_an_error() {
    let server = Server::start("");
    let second = run(&format!("utool server -p {}", server.address.port()), "");
    assert!(second.status == 129 && second.err.contains("cannot listen"), "{}", second.err);
}

#[cfg(unix)]
#[test]
fn ctrl_c_ends_the_server_and_tells_its_clients() {
    let mut server = Server::start("--timeout 600 --max-reply 2G");
    let (waiting, busy) = (server.send(HALF_A_REQUEST), server.send(endless()));
    assert!(is_served(&server));
    let kill = format!("kill -INT {}", server.process.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    assert!([waiting, busy].map(reply).iter().all(|reply| reply.starts_with("<error ")));
    assert_eq!(server.process.wait().unwrap().code(), Some(0));
}
