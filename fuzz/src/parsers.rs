//! The readers: they end, their errors are short and placed, and how the bytes arrive is all one.

use std::io::{self, Cursor, Read, Write};

use domset::format::{Content, Format, Item, Limits, Reader, Skipped};
use domset::reduce::Rules;
use domset::{Conditions, Costs, Error, ErrorKind, Preferences, Problem};
use flate2::Compression;
use flate2::write::GzEncoder;

use super::exercise::exercise;
use super::round_trip::assert_round_trips;

/// More than any input of the fuzzer holds, even one that is compressed.
const MAX_BYTES: usize = 1 << 16;

type Items = Vec<Result<Item, Error>>;

/// Reads `data` in one format, whole and from a slow pipe, and writes and uses what it holds.
pub fn parser(format: Format, data: &[u8]) {
    let items = read(whole(data).format(format));
    let trickled = read(Reader::new(Pipe(Cursor::new(data.into()))).format(format));
    if is_damaged(&items) {
        // A reader that stops at its first error may do so before the damage has arrived.
        assert!(trickled.iter().any(Result::is_err), "damage goes unnoticed in small pieces");
    } else {
        assert_eq!(gist(&items), gist(&trickled), "whole, and in small pieces");
    }
    items.iter().flatten().take(3).for_each(follow_up);
}

/// Reads `data` without being told its format; if it is text, in each way that it may be saved.
pub fn detection(data: &[u8]) {
    let expected = gist(&read(whole(data)));
    let Ok(text) = str::from_utf8(data) else { return };
    // A byte-order mark overrules a declared encoding.
    if text.contains(['\0', '\r', '\u{feff}']) || text.contains("encoding") {
        return;
    }
    let marked = format!("\u{feff}{text}");
    let mut gzip = GzEncoder::new(Vec::new(), Compression::none());
    gzip.write_all(data).unwrap();
    let variants = [
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("a byte-order mark", marked.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("gzip and zeros", [gzip.finish().unwrap(), vec![0; 9]].concat()),
    ];
    for (name, bytes) in variants {
        assert_eq!(gist(&read(whole(&bytes))), expected, "with {name}");
    }
}

/// Reads a profile, whose files are the parts of `data` between form feeds.
pub fn profile(data: &[u8]) {
    let folder = tempfile::tempdir().unwrap();
    let files = ["relations", "result", "parse", "item", "virtual"];
    for (name, content) in files.into_iter().zip(data.split(|&byte| byte == b'\x0c')) {
        std::fs::write(folder.path().join(name), content).unwrap();
    }
    read(Reader::open(folder.path()).unwrap()).iter().flatten().take(3).for_each(follow_up);
}

const THREE_QUANTIFIERS: &str = "p : _a_q(r1, b1); q : _every_q(r2, b2); s : proper_q(r3, b3)
    u : a; v : b; w : c; r1 <* u; r2 <* v; r3 <* w; z : v; b1 <* z; b2 <* z; b3 <* z";

/// Reads a file of rules, and reduces the six forms of three quantifiers by it.
pub fn rules(data: &[u8]) {
    let rules = match String::from_utf8_lossy(data).parse::<Rules>() {
        Ok(rules) => rules,
        Err(error) => return assert_helpful(&error),
    };
    let (problem, solver) = (THREE_QUANTIFIERS.parse::<Problem>().unwrap(), super::solver());
    let [reduced, weakest] = [solver.clone().reduce(rules.clone()), solver.weakest(rules)]
        .map(|solver| u8::try_from(solver.count(&problem).unwrap().count).unwrap());
    assert!(1 <= weakest && weakest <= reduced && reduced <= 6);
}

/// Reads a file of preferences, and ranks the same six forms by it.
pub fn preferences(data: &[u8]) {
    let preferences = match String::from_utf8_lossy(data).parse::<Preferences>() {
        Ok(preferences) => preferences,
        Err(error) => return assert_helpful(&error),
    };
    let costs = Costs::new().prefer(preferences).explain(true);
    let best = super::solver().best(&THREE_QUANTIFIERS.parse::<Problem>().unwrap(), &costs);
    let ranked = Vec::from_iter(best.unwrap());
    assert!(ranked.len() == 6 && ranked.is_sorted_by_key(|own| own.cost));
    for own in ranked {
        let charged: f64 = own.charges.iter().map(|charge| charge.weight).sum();
        assert!((charged - own.cost).abs() <= 1e-9 * own.cost);
    }
}

/// Reads a file of choices, and counts the forms that it leaves of the same six.
pub fn saved_choices(data: &[u8]) {
    let mut choices = match String::from_utf8_lossy(data).parse::<domset::format::Choices>() {
        Ok(choices) => choices,
        Err(error) => return assert_helpful(&error),
    };
    let problem = THREE_QUANTIFIERS.parse::<Problem>().unwrap();
    let unused = choices.unused(&[]).len();
    let chosen = choices.of(&problem.clone().into(), 1).cloned();
    assert_eq!(choices.unused(&[]).len() + usize::from(chosen.is_some()), unused);
    if let Some(Ok(problem)) = chosen.map(|own| super::solver().restrict(&problem, &own)) {
        assert!(super::solver().count(&problem).is_ok());
    }
}

/// Reads added conditions, and counts the forms that they leave of the same six.
pub fn conditions(data: &[u8]) {
    let problem = THREE_QUANTIFIERS.parse::<Problem>().unwrap();
    let (text, solver) = (String::from_utf8_lossy(data), super::solver());
    for item in Reader::from_text(&*text).format(Format::Dom).conclusions() {
        if let Ok(Content::Problem(conclusion)) =
            item.inspect_err(assert_helpful).map(|own| own.content)
        {
            _ = solver.entails(&problem, &conclusion);
        }
    }
    let Ok(conditions) = text.parse::<Conditions>().inspect_err(assert_helpful) else { return };
    assert_eq!(conditions.to_string().parse().as_ref(), Ok(&conditions));
    if let Ok(problem) = solver.restrict(&problem, &conditions).inspect_err(assert_helpful) {
        assert!(solver.count(&problem).is_ok());
    }
    for found in solver.find(&problem, &conditions).unwrap().matches {
        let nodes =
            std::collections::HashSet::<_>::from_iter(found.nodes.iter().map(|own| &own.node));
        assert!(nodes.len() == found.nodes.len() && found.count.bits() > 0, "{found:?}");
    }
}

fn follow_up(item: &Item) {
    assert_round_trips(item);
    exercise(&item.content);
}

fn whole(data: &[u8]) -> Reader {
    Reader::new(Cursor::new(data.to_vec()))
}

fn read(reader: Reader) -> Items {
    let mut limits = Limits::default();
    limits.decompressed = Some(MAX_BYTES as u64);
    let items: Items =
        reader.limits(limits).noting(&Skipped::default()).take(MAX_BYTES + 1).collect();
    assert!(items.len() <= MAX_BYTES, "the reader does not end");
    items.iter().filter_map(|item| item.as_ref().err()).for_each(assert_helpful);
    items
}

fn assert_helpful(error: &Error) {
    assert!((1..600).contains(&error.message().chars().count()), "{error}");
    if let Some(place) = error.place() {
        let length = place.excerpt.chars().count();
        assert!(place.line > 0 && place.column > 0, "{error:?}");
        assert!(length < 300 && place.excerpt_offset <= length, "{error:?}");
    } else {
        let is_encoding = error.message().contains("UTF-32");
        assert!(error.kind() != ErrorKind::Syntax || is_encoding, "no place: {error}");
    }
}

/// What must not depend on how the input was saved or sent. Damaged gzip data is left out, since
/// how much of it can be read does.
fn gist(items: &Items) -> Vec<String> {
    if is_damaged(items) {
        return vec!["damaged".into()];
    }
    let describe = |item: &Result<Item, Error>| match item {
        Ok(Item { content: Content::Problem(problem), line, .. }) => format!("{line:?} {problem}"),
        Ok(item) => format!("{:?} {:?} {:?}", item.line, item.id, item.content),
        Err(error) => format!("error on line {:?}", error.place().map(|place| place.line)),
    };
    items.iter().map(describe).collect()
}

fn is_damaged(items: &Items) -> bool {
    items.iter().any(|item| item.as_ref().is_err_and(|error| error.message().contains("gzip")))
}

/// Gives a few bytes at a time; how many, depends on the next one.
struct Pipe(Cursor<Vec<u8>>);

impl Read for Pipe {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let next = self.0.get_ref().get(self.0.position() as usize);
        let length = buffer.len().min(next.map_or(1, |&byte| 1 + usize::from(byte % 32)));
        self.0.read(&mut buffer[..length])
    }
}
