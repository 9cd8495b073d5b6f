//! A stream as UTF-8, for a parser that takes bytes and must not wait for the end of its input.

use std::io::{self, Cursor, ErrorKind, Read};

use super::bytes::{Bytes, Input};
use super::decode::{Decoder, Piece};
use crate::format::limits::Limits;

/// The text of an input in any encoding that a file may have. It is not decompressed, so a limit
/// on the bytes that come in bounds the text too.
pub(crate) struct Utf8<'a> {
    decoder: Decoder<'a>,
    text: Cursor<Vec<u8>>,
    has_more: bool,
    /// The encoding that the bytes after `text` do not fit.
    broken: Option<&'static str>,
}

impl<'a> Utf8<'a> {
    pub(crate) fn new(input: Input<'a>) -> Self {
        let decoder = Decoder::of(Bytes::Plain(Cursor::new(Vec::new()).chain(input)));
        Self { decoder, text: Cursor::default(), has_more: true, broken: None }
    }
}

impl Read for Utf8<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.text.position() == self.text.get_ref().len() as u64 {
            if let Some(encoding) = self.broken {
                let message = format!("some bytes are not {encoding}");
                return Err(io::Error::new(ErrorKind::InvalidData, message));
            } else if !self.has_more {
                break;
            }
            let mut text = String::new();
            let has_more = self.decoder.read(&Limits::default(), |piece| match piece {
                _ if self.broken.is_some() => {}
                Piece::Valid(piece) | Piece::Latin(piece) => text.push_str(piece),
                Piece::Invalid(encoding) => self.broken = Some(encoding),
            });
            self.has_more = has_more.map_err(io::Error::other)?;
            self.text = Cursor::new(text.into_bytes());
        }
        self.text.read(buffer)
    }
}
