//! What the reader of each format gives.

use super::source::Source;
use crate::error::{Error, Warning};

/// A problem, or the error that stands in its place, with what its file says about it.
pub(super) struct Entry<T> {
    pub value: Result<T, Error>,
    pub id: Option<String>,
    pub sentence: Option<String>,
    pub line: usize,
    pub warnings: Vec<Warning>,
}

/// The problems of a file or a profile. After an error it goes on with the next.
pub(super) type Entries<T> = Box<dyn Iterator<Item = Entry<T>> + Send>;

impl<T> Entry<T> {
    pub(super) fn new(value: Result<T, Error>, id: Option<String>, line: usize) -> Self {
        Self { value, id, sentence: None, line, warnings: Vec::new() }
    }

    pub(super) fn failed(error: Error) -> Self {
        Self::new(Err(error), None, 0)
    }

    pub(super) fn map<U>(self, change: impl FnOnce(T) -> U) -> Entry<U> {
        let Self { value, id, sentence, line, warnings } = self;
        Entry { value: value.map(change), id, sentence, line, warnings }
    }
}

/// The entries that `read` takes from `source`, one for each call.
pub(super) fn each<T>(
    mut source: Source<'static>,
    mut read: impl FnMut(&mut Source<'_>) -> Option<Entry<T>> + Send + 'static,
) -> Entries<T> {
    Box::new(std::iter::from_fn(move || {
        source.start_clock();
        let mut entry = read(&mut source)?;
        entry.warnings.extend(source.end_item());
        Some(entry)
    }))
}
