//! The readers and writers of tree descriptions, and what all formats share.

mod dom;
mod encodings;
mod limits;
mod notations;
mod round_trip;
mod stored;
mod syntax;
mod utool;

use std::io::Read;

use domset::format::{Content, Format, Item, Reader, Writer};
use domset::{Error, Problem};

/// Two problems in each format that has a text. Each holds the letter `é`.
const SAMPLES: [(Format, &str); 11] = [
    (Format::Dom, "# Two.\nx : café(y, z)\ny <* u\n--- second\nx _|_ é\n"),
    (Format::DomconOz, "% Two.\n[label(x 'café'(y))\n label(z a) dom(y z)]\n[label(x 'é')]\n"),
    (
        Format::Gxl,
        "<gxl>\n<graph id=\"a\">\n<node id=\"é\"/>\n</graph>\n\
         <graph id=\"b\">\n<node id=\"é\"/>\n</graph>\n</gxl>\n",
    ),
    (
        Format::HoleSemantics,
        "some(L,\nand(label(L), pred1(L,café,mia))).\nsome(L, pred1(L,é,mia)).\n",
    ),
    (Format::Cornell, "dp(1, é),\nbf(1, 3)\n---\nd(é, 2)\n"),
    (Format::Features, "x.f : café\nask (x.f : a)\n---\nx : é[f: b]\n"),
    (
        Format::SimpleMrs,
        "[ TOP: h0\n RELS: < [ _café_n LBL: h1 ARG0: e2 ] >\n HCONS: < h0 qeq h1 > ]\n\
         [ TOP: h0 RELS: < [ _é_n LBL: h1 ] > ]\n",
    ),
    (
        Format::MrsJson,
        "{\"top\": \"h0\",\n\"relations\": [{\"label\": \"h1\", \"predicate\": \"_café_n\"}]}\n\
         {\"relations\": [{\"label\": \"h1\", \"predicate\": \"é\"}]}\n",
    ),
    (
        Format::Mrx,
        "<mrs-list>\n<mrs>\n<ep><pred>café</pred><label vid=\"1\"/></ep></mrs>\n\
         <mrs><ep><pred>é</pred><label vid=\"1\"/></ep></mrs>\n</mrs-list>\n",
    ),
    (
        Format::MrsProlog,
        "psoa(h0, e2,\n[rel('café', h1, [])],\nhcons([qeq(h0, h1)]))\n\
         psoa(h0, e2, [rel('é', h1, [])], hcons([]))\n",
    ),
    (
        Format::Ace,
        "SENT: A.\n[ TOP: h0 RELS: < [ _café_n LBL: h1 ] > ] ; (1 a)\n\n\
         SENT: B.\n[ TOP: h0 RELS: < [ _é_n LBL: h1 ] > ] ; (1 b)\n",
    ),
];

#[track_caller]
fn parse(text: &str) -> Problem {
    text.parse().unwrap()
}

#[track_caller]
fn problem(item: Result<Item, Error>) -> Problem {
    match item.unwrap().content {
        Content::Problem(problem) => problem,
        other => panic!("no tree description: {other:?}"),
    }
}

/// Each problem in its own notation, or its error.
fn show(reader: Reader) -> Vec<String> {
    let show = |item: Result<Item, Error>| match item.map(|item| item.content) {
        Ok(Content::Problem(problem)) => problem.to_string(),
        Ok(Content::Mrs(mrs)) => mrs.to_string(),
        Ok(Content::Features(script)) => script.to_string(),
        Ok(other) => panic!("unknown content: {other:?}"),
        Err(error) => format!("error {error}"),
    };
    reader.map(show).collect()
}

fn write(problems: &[Problem], format: Format) -> Result<String, Error> {
    let mut writer = Writer::new(Vec::new(), format)?;
    for problem in problems {
        writer.write(&problem.clone().into())?;
    }
    Ok(String::from_utf8(writer.finish()?).unwrap())
}

/// Reads `bytes` as they come from a slow pipe, `step` at a time.
fn trickle(bytes: impl Into<Vec<u8>>, step: u64) -> Reader {
    struct Trickle(std::io::Cursor<Vec<u8>>, u64);
    impl Read for Trickle {
        fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
            (&mut self.0).take(self.1).read(buffer)
        }
    }
    Reader::new(Trickle(std::io::Cursor::new(bytes.into()), step))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut zipped = Vec::new();
    let mut encoder = flate2::read::GzEncoder::new(bytes, flate2::Compression::default());
    encoder.read_to_end(&mut zipped).unwrap();
    zipped
}
