//! From bytes as people save them to UTF-8 text.

use std::io;

use encoding_rs::WINDOWS_1252;

use super::bytes::{Bytes, Input};
use super::encoding::{Encoding, is_too_short, sniff};
use crate::error::Error;
use crate::format::limits::Limits;

/// How many bytes are read at once.
pub(super) const CHUNK: usize = 64 << 10;

/// Decodes an input one chunk at a time.
pub(super) struct Decoder<'a> {
    bytes: Bytes<'a>,
    /// Known once enough bytes have been read.
    encoding: Option<Encoding>,
    buffer: Vec<u8>,
    /// How many bytes at the front of `buffer` wait for more, such as the rest of their character.
    held: usize,
}

/// A piece of text, and whether the bytes that it stands for fit their encoding.
pub(super) enum Piece<'a> {
    Valid(&'a str),
    /// Bytes that are not UTF-8, as Windows-1252.
    Latin(&'a str),
    /// Bytes that mean nothing in the encoding of this name.
    Invalid(&'static str),
}

impl<'a> Decoder<'a> {
    pub(super) fn new(input: Input<'a>) -> io::Result<Self> {
        Ok(Self::of(Bytes::new(input)?))
    }

    pub(super) fn of(bytes: Bytes<'a>) -> Self {
        Self { bytes, encoding: None, buffer: vec![0; CHUNK], held: 0 }
    }

    /// Gives `take` the pieces of a chunk. Returns `false` at the end of the input.
    pub(super) fn read(
        &mut self,
        limits: &Limits,
        take: impl FnMut(Piece<'_>),
    ) -> Result<bool, Error> {
        let read = self.bytes.read(&mut self.buffer[self.held..], limits)?;
        let (filled, is_last) = (self.held + read, read == 0);
        let mut bytes = &self.buffer[..filled];
        let encoding = match &mut self.encoding {
            Some(encoding) => encoding,
            None if is_too_short(bytes) && !is_last => {
                self.held = filled;
                return Ok(true);
            }
            unknown => unknown.insert(sniff(&mut bytes)?),
        };
        self.held = match encoding {
            Encoding::Utf8 { expects_latin } => decode_utf8(bytes, *expects_latin, is_last, take),
            Encoding::Other(decoder) => {
                decode_other(decoder, bytes, is_last, take);
                0
            }
        };
        self.buffer.copy_within(filled - self.held..filled, 0);
        Ok(!is_last)
    }
}

/// Returns how many bytes at the end may be the start of a character.
fn decode_utf8(
    bytes: &[u8],
    expects_latin: bool,
    is_last: bool,
    mut take: impl FnMut(Piece<'_>),
) -> usize {
    if let Ok(text) = str::from_utf8(bytes) {
        take(Piece::Valid(text));
        return 0;
    }
    let mut chunks = bytes.utf8_chunks().peekable();
    while let Some(chunk) = chunks.next() {
        take(Piece::Valid(chunk.valid()));
        if chunks.peek().is_none() && !is_last {
            return chunk.invalid().len();
        } else if !chunk.invalid().is_empty() {
            let (text, _) = WINDOWS_1252.decode_without_bom_handling(chunk.invalid());
            take(if expects_latin { Piece::Valid(&text) } else { Piece::Latin(&text) });
        }
    }
    0
}

fn decode_other(
    decoder: &mut encoding_rs::Decoder,
    mut bytes: &[u8],
    is_last: bool,
    mut take: impl FnMut(Piece<'_>),
) {
    let mut text = String::with_capacity(4 << 10);
    loop {
        let (result, read) =
            decoder.decode_to_string_without_replacement(bytes, &mut text, is_last);
        take(Piece::Valid(&text));
        text.clear();
        bytes = &bytes[read..];
        match result {
            encoding_rs::DecoderResult::InputEmpty => return,
            encoding_rs::DecoderResult::OutputFull => {}
            encoding_rs::DecoderResult::Malformed(..) => {
                take(Piece::Invalid(decoder.encoding().name()))
            }
        }
    }
}
