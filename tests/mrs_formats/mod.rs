//! Reading and writing the formats of MRS. python/tests holds them against PyDelphin.

mod awkward;
mod dialects;
mod dmrs;
mod faults;
mod links;
mod lkb;
mod profiles;
mod round_trip;
mod tools;
mod unread;

use std::io::{self, Cursor, Read};

use domset::format::{Content, Format, Item, Reader, Writer};
use domset::mrs::Mrs;
use domset::{Error, Warning};

const WRITABLE: [Format; 5] =
    [Format::SimpleMrs, Format::MrsJson, Format::MrsJsonLines, Format::Mrx, Format::MrsProlog];

const RAIN: &str = "[ TOP: h0 INDEX: e2 [ e TENSE: past ] \
                    RELS: < [ _rain_v_1<3:9> LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]";

fn mrs(text: &str) -> Mrs {
    text.parse().unwrap_or_else(|error| panic!("{error} in {text}"))
}

fn content(item: &Item) -> Mrs {
    match &item.content {
        Content::Mrs(mrs) => mrs.clone(),
        other => panic!("not an MRS: {other:?}"),
    }
}

fn all(reader: Reader) -> Vec<Result<Mrs, Error>> {
    reader.map(|item| item.map(|item| content(&item))).collect()
}

fn write(mrss: &[Mrs], format: Format) -> (String, Vec<Warning>) {
    let mut writer = Writer::new(Vec::new(), format).unwrap();
    let warnings = mrss.iter().flat_map(|mrs| writer.write(&mrs.clone().into()).unwrap()).collect();
    (String::from_utf8(writer.finish().unwrap()).unwrap(), warnings)
}

/// Reads `text` as a slow pipe gives it, at most `step` bytes at a time.
fn trickle(text: &str, step: usize) -> Reader {
    struct Pipe(Cursor<Vec<u8>>, usize);
    impl Read for Pipe {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let length = buffer.len().min(self.1);
            self.0.read(&mut buffer[..length])
        }
    }
    Reader::new(Pipe(Cursor::new(text.into()), step))
}
