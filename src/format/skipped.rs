//! Sentences for which an input has no MRS.

use std::sync::{Arc, Mutex, PoisonError};

/// The id of a sentence, if it has one, and its text.
type Sentence = (Option<String>, String);

/// Collects what a [`Reader`](super::Reader) passes over because the parser found nothing: ACE's
/// `SKIP:` lines, rows and exported items without a result, and, after the last result of a profile,
/// its items without one. They are no problems and take no number. Its clones share one list.
///
/// ```
/// use domset::format::{Reader, Skipped};
///
/// let skipped = Skipped::default();
/// assert_eq!(Reader::open("tests/inputs/ace-output.txt")?.noting(&skipped).count(), 2);
/// assert_eq!(skipped.take(), [(None, "Heron the the.".into())]);
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Skipped(Arc<Mutex<Vec<Sentence>>>);

impl Skipped {
    /// The id and the text of each sentence that was passed over since the last call.
    pub fn take(&self) -> Vec<(Option<String>, String)> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }

    pub(super) fn add(&self, sentence: Sentence) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(sentence);
    }
}
