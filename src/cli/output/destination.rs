//! Standard output, or a file that takes its name only at the end.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use flate2::write::GzEncoder;

use super::complain;
use super::draft::{Draft, Extent};
use crate::error::{Error, ErrorKind};

/// Buffered output. After a failure it takes nothing more, and reports that at the end.
pub(in crate::cli) struct Destination {
    writer: BufWriter<Stream>,
    draft: Option<Draft>,
    /// What errors call it.
    name: String,
    failure: Option<io::Error>,
    /// What stands between the members of a list that has just been opened. Its first member must
    /// lose that.
    pub(super) first_separator: &'static str,
}

#[derive(PartialEq, Eq)]
pub(in crate::cli) enum Delivery {
    Done,
    /// A pipe was closed, which is no error.
    ReaderHasLeft,
}

enum Stream {
    Plain(Box<dyn Write + Send>),
    Gzip(Box<GzEncoder<File>>),
}

impl Destination {
    /// Without a path, or with `-`, it is standard output.
    pub(in crate::cli) fn open(path: Option<&Path>) -> Result<Self, Error> {
        let path = path.filter(|&path| path != Path::new("-"));
        let name = path.map_or("the output".into(), |path| path.display().to_string());
        let (stream, draft) = Stream::to(path).map_err(|error| cannot_write(&name, &error))?;
        let writer = BufWriter::with_capacity(32 << 10, stream);
        Ok(Self { writer, draft, name, failure: None, first_separator: "" })
    }

    pub(in crate::cli) fn write(&mut self, mut bytes: &[u8]) {
        if !bytes.is_empty() {
            let separator = std::mem::take(&mut self.first_separator);
            bytes = bytes.strip_prefix(separator.as_bytes()).unwrap_or(bytes);
        }
        self.failure = self.failure.take().or_else(|| self.writer.write_all(bytes).err());
    }

    pub(super) fn flush(&mut self) {
        self.failure = self.failure.take().or_else(|| self.writer.flush().err());
    }

    pub(in crate::cli) fn has_failed(&self) -> bool {
        self.failure.is_some()
    }

    /// Gives a file its name, if output of this `extent` may have it, and announces one that is not
    /// whole. Dropping the destination instead leaves no trace of it.
    pub(in crate::cli) fn finish(
        self,
        extent: Extent,
        inputs: &[PathBuf],
    ) -> Result<Delivery, Error> {
        let close = || {
            self.failure.map_or(Ok(()), Err)?;
            match self.writer.into_inner()? {
                Stream::Plain(mut writer) => writer.flush()?,
                Stream::Gzip(mut encoder) => encoder.try_finish()?,
            }
            self.draft.map_or(Ok(None), |draft| draft.settle(extent, inputs))
        };
        match close() {
            Ok(note) => complain(&note.unwrap_or_default()),
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Ok(Delivery::ReaderHasLeft);
            }
            Err(error) => return Err(cannot_write(&self.name, &error)),
        }
        Ok(Delivery::Done)
    }
}

fn cannot_write(name: &str, error: &io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write {name}: {error}"))
}

impl Stream {
    fn to(path: Option<&Path>) -> io::Result<(Self, Option<Draft>)> {
        let Some(path) = path else { return Ok((Self::Plain(Box::new(io::stdout())), None)) };
        // A device or a pipe must not be replaced.
        if fs::metadata(path).is_ok_and(|existing| !existing.is_file()) {
            return Ok((Self::Plain(Box::new(File::options().write(true).open(path)?)), None));
        }
        let (file, draft) = Draft::of(path)?;
        let stream = match path.extension().is_some_and(|extension| extension == "gz") {
            true => Self::Gzip(Box::new(GzEncoder::new(file, flate2::Compression::default()))),
            false => Self::Plain(Box::new(file)),
        };
        Ok((stream, Some(draft)))
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self {
            Self::Plain(writer) => writer.write(bytes),
            Self::Gzip(encoder) => encoder.write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        match self {
            Self::Plain(writer) => writer.flush(),
            // Nobody sees the file before it is whole, and its bytes should not depend on timing.
            Self::Gzip(_) => Ok(()),
        }
    }
}
