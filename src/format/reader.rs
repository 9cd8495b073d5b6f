//! The one reader of all formats.

use std::fmt;
use std::io;
use std::path::{Path, PathBuf};

use super::descriptor::Read;
use super::detect::detect;
use super::entry::{Entries, Entry};
use super::mrs::tsdb;
use super::source::{Input, Source, open};
use super::{Content, Format, Item, Limits};
use crate::error::Error;
use crate::mrs::Mrs;

/// The problems of one input, read one at a time. After an error it goes on with the next.
///
/// It decompresses gzip, decodes UTF-8, UTF-16 and Windows-1252, and tells the format from the
/// content and the name. Options take effect if they are set before the first item is read.
///
/// ```
/// use domset::format::Reader;
///
/// let items: Vec<_> = Reader::from_text("x <* \n--- second\nx <* y").collect();
/// assert_eq!(items[0].as_ref().unwrap_err().place().unwrap().line, 1);
/// assert_eq!(items[1].as_ref().unwrap().id.as_deref(), Some("second"));
/// ```
#[must_use]
pub struct Reader {
    state: State,
    name: Option<String>,
    format: Option<Format>,
    fallback: Format,
    limits: Limits,
    has_conclusions: bool,
    skipped: Option<super::Skipped>,
    last_id: Option<String>,
    failed_sentence: Option<String>,
}

enum State {
    Bytes(Input<'static>),
    Text(String),
    /// A folder, or a table in the folder of a profile.
    Profile(PathBuf),
    Started(Entries<Content>),
    Ended,
}

impl Reader {
    /// Reads a stream of bytes, such as standard input.
    pub fn new(input: impl io::Read + Send + 'static) -> Self {
        Self::with(State::Bytes(Box::new(input)))
    }

    /// Reads text.
    pub fn from_text(text: impl Into<String>) -> Self {
        Self::with(State::Text(text.into()))
    }

    /// Reads a file, or the folder of a profile. The table `result` of a profile is read with the
    /// ids and sentences that the tables beside it have.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let reader = match Self::is_of_profile(path) {
            true => Self::with(State::Profile(path.into())),
            false => Self::with(State::Bytes(open(path)?)),
        };
        Ok(reader.name(path.display().to_string()))
    }

    /// Whether `path` must be [opened](Self::open) by its name, since other files belong to it.
    pub(crate) fn is_of_profile(path: &Path) -> bool {
        path.is_dir() || tsdb::is_table(path)
    }

    fn with(state: State) -> Self {
        let limits = Limits::default();
        Self {
            state,
            name: None,
            format: None,
            fallback: Format::Dom,
            limits,
            has_conclusions: false,
            skipped: None,
            last_id: None,
            failed_sentence: None,
        }
    }

    /// What errors call the input. Its extension helps to tell the format.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Reads this format, whatever the content and the name say.
    pub fn format(mut self, format: Format) -> Self {
        self.format = Some(format);
        self
    }

    /// Reads this format where neither the content nor the name tells; by default `.dom`.
    pub fn fallback(mut self, format: Format) -> Self {
        self.fallback = format;
        self
    }

    /// Reads `.dom` as conclusions for [`Solver::entails`](crate::Solver::entails), whose relations
    /// may have the wildcards and alternatives of [`Conditions`](crate::Conditions).
    pub fn conclusions(mut self) -> Self {
        self.has_conclusions = true;
        self
    }

    /// Notes in `skipped` the sentences for which the input has no MRS.
    pub fn noting(mut self, skipped: &super::Skipped) -> Self {
        self.skipped = Some(skipped.clone());
        self
    }

    /// Refuses what is past these limits.
    pub fn limits(mut self, limits: Limits) -> Self {
        self.limits = limits;
        self
    }

    /// The name of the problem that was read last, even if it came as an error.
    pub fn last_id(&self) -> Option<&str> {
        self.last_id.as_deref()
    }

    /// If the last problem came as an error, the sentence that the input gives for it.
    pub fn failed_sentence(&self) -> Option<&str> {
        self.failed_sentence.as_deref()
    }

    /// Opens the input and settles its format.
    fn start(&mut self) -> Result<State, Error> {
        let (name, limits) = (self.name.clone(), self.limits);
        let mut source = match std::mem::replace(&mut self.state, State::Ended) {
            State::Bytes(input) => Source::new(input, name, limits),
            State::Text(text) => Source::from_text(&text, name, limits),
            State::Profile(path)
                if path.is_dir() || matches!(self.format, None | Some(Format::Profile)) =>
            {
                let profiles = tsdb::Profiles::new(&path, limits, self.skipped.take());
                return Ok(State::Started(of_mrss(Box::new(profiles))));
            }
            State::Profile(path) => Source::new(open(&path)?, name, limits),
            started => return Ok(started),
        };
        source.skipped = self.skipped.take();
        let format = match self.format {
            Some(format) => format,
            None => detect(&mut source)?.unwrap_or(self.fallback),
        };
        Ok(State::Started(match format.descriptor().read {
            _ if self.has_conclusions && format == Format::Dom => {
                Box::new(super::dom::read_conclusions(source).map(|own| own.map(Content::Problem)))
            }
            Read::Trees(read) => Box::new(read(source).map(|own| own.map(Content::Problem))),
            Read::Features(read) => Box::new(read(source).map(|own| own.map(Content::Features))),
            Read::Mrss(read) => of_mrss(read(source)),
        }))
    }
}

/// Tells each MRS its sentence, from which a reason may quote, and passes on the flaws of its text.
fn of_mrss(entries: Entries<Mrs>) -> Entries<Content> {
    Box::new(entries.map(|mut entry| {
        if let Ok(mrs) = &mut entry.value {
            entry.sentence.iter().for_each(|sentence| mrs.set_sentence(sentence));
            entry.warnings.extend_from_slice(mrs.flaws_of_text());
        }
        entry.map(Content::Mrs)
    }))
}

impl Iterator for Reader {
    type Item = Result<Item, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        (self.last_id, self.failed_sentence) = (None, None);
        self.state = match self.start() {
            Ok(state) => state,
            Err(error) => return Some(Err(error)),
        };
        let State::Started(entries) = &mut self.state else { return None };
        let Entry { value, id, sentence, line, warnings } = entries.next()?;
        self.last_id.clone_from(&id);
        if value.is_err() {
            self.failed_sentence.clone_from(&sentence);
        }
        Some(value.map(|content| Item { content, id, sentence, line: Some(line), warnings }))
    }
}

impl fmt::Debug for Reader {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut reader = f.debug_struct("Reader");
        reader.field("name", &self.name).field("format", &self.format).finish_non_exhaustive()
    }
}
