//! The bytes of an input, decompressed if they are gzip.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read, Take};
use std::path::Path;

use flate2::bufread::GzDecoder;

use crate::error::{Error, ErrorKind, Limit};
use crate::format::limits::{Limits, past_limit};

/// Any stream of bytes.
pub(crate) type Input<'a> = Box<dyn Read + Send + 'a>;

pub(crate) fn open(path: &Path) -> Result<Input<'static>, Error> {
    let failed = |error| format!("cannot read {}: {error}", path.display());
    Ok(Box::new(File::open(path).map_err(|error| Error::new(ErrorKind::Io, failed(error)))?))
}

/// An input with the bytes that were taken to look at it put back.
type Peeked<'a> = Chain<Cursor<Vec<u8>>, Input<'a>>;

/// One of the compressed members of which a gzip file consists. The `Take` counts their bytes.
type Member<'a> = GzDecoder<BufReader<Take<Peeked<'a>>>>;

pub(super) enum Bytes<'a> {
    Plain(Peeked<'a>),
    Gzip {
        /// `None` after the last.
        member: Option<Box<Member<'a>>>,
        expanded: u64,
    },
}

impl<'a> Bytes<'a> {
    pub(super) fn new(mut input: Input<'a>) -> io::Result<Self> {
        let mut magic = Vec::new();
        input.by_ref().take(2).read_to_end(&mut magic)?;
        let is_gzip = magic == [0x1f, 0x8b];
        let input = Cursor::new(magic).chain(input);
        if !is_gzip {
            return Ok(Self::Plain(input));
        }
        let member = GzDecoder::new(BufReader::with_capacity(32 << 10, input.take(u64::MAX)));
        Ok(Self::Gzip { member: Some(Box::new(member)), expanded: 0 })
    }

    /// Reads some bytes; none only at the end.
    pub(super) fn read(&mut self, buffer: &mut [u8], limits: &Limits) -> Result<usize, Error> {
        let (member, expanded) = match self {
            Self::Plain(input) => return Ok(retry(|| input.read(buffer))?),
            Self::Gzip { member, expanded } => (member, expanded),
        };
        let damaged = |error| {
            Error::new(ErrorKind::Io, format!("the gzip data is damaged or cut off: {error}"))
        };
        while let Some(current) = member {
            let read = retry(|| current.read(buffer)).map_err(damaged)?;
            *expanded += read as u64;
            let limit = limits.expansion(u64::MAX - current.get_ref().get_ref().limit());
            if *expanded > limit {
                return Err(past_limit(Limit::Decompressed, limit, "decompressed bytes"));
            } else if read > 0 {
                return Ok(read);
            } else if pass_padding(current.get_mut())? {
                *member = member.take().map(|ended| Box::new(GzDecoder::new(ended.into_inner())));
            } else {
                *member = None;
            }
        }
        Ok(0)
    }
}

/// Passes the zeros or line ends that archivers and editors put after a member. Returns whether
/// anything else follows.
fn pass_padding(input: &mut impl BufRead) -> io::Result<bool> {
    let is_padding = |byte: &&u8| **byte == 0 || byte.is_ascii_whitespace();
    loop {
        let (padding, all) = retry(|| {
            input.fill_buf().map(|bytes| (bytes.iter().take_while(is_padding).count(), bytes.len()))
        })?;
        input.consume(padding);
        if padding == 0 {
            return Ok(all > 0);
        }
    }
}

fn retry<T>(mut read: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match read() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}
