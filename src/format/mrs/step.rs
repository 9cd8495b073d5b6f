//! What passes between the parser of a syntax and the stream that feeds it.

use crate::format::Skipped;
use crate::format::limits::Limits;
use crate::format::source::Fault;
use crate::mrs::{Mrs, MrsBuilder};

/// What stood at the front of a text, and how many bytes it took.
pub(super) enum Step {
    /// An MRS, which is now in the builder.
    Mrs(usize),
    /// Something whose end is known even if an MRS in it is broken, such as the answer of a parser
    /// with all its results.
    Record(usize, Vec<Found>),
    /// Something that may stand between MRSs.
    Gap(usize),
}

/// An MRS in a record. Its offset, and that of its fault, count from the start of the record.
pub(super) struct Found {
    pub offset: usize,
    pub mrs: Result<Mrs, Fault>,
    pub id: Option<String>,
    pub sentence: Option<String>,
}

impl Found {
    pub(super) fn new(offset: usize, mrs: Result<Mrs, Fault>) -> Self {
        Self { offset, mrs, id: None, sentence: None }
    }

    /// The same at `offset`, for what was read from a string whose escapes have shifted its offsets.
    pub(super) fn placed_at(self, offset: usize) -> Self {
        Self { offset, mrs: self.mrs.map_err(|fault| Fault::new(offset, fault.error)), ..self }
    }
}

/// What earlier steps have left for later ones. A step may be tried again with more text, so a
/// parser changes only the builder unless it succeeds.
#[derive(Default)]
pub(super) struct Context {
    pub builder: MrsBuilder,
    pub limits: Limits,
    /// Whether the text that the parser is given is all that is left of the input.
    pub is_whole: bool,
    /// Whether a list of MRSs has been opened and not closed.
    pub in_list: bool,
    /// If a heading has announced an MRS that has not come yet, the error to give if it never does.
    pub awaits_mrs: Option<&'static str>,
    /// The XML element of another vocabulary that holds the MRSs.
    pub wrapper: Option<String>,
    /// The error to give if the input ends without any MRS, since something has promised one.
    pub if_empty: Option<&'static str>,
    /// The id and the sentence of the MRSs that follow.
    pub id: Option<String>,
    pub sentence: Option<String>,
    /// Whether these belong only to the next MRS, be it whole or broken.
    pub heads_one: bool,
    /// Whether a blank line came after the last comment.
    pub follows_blank_line: bool,
    /// The last line of plain text, which a generator's next MRS belongs to.
    pub last_line: Option<String>,
    /// In a format that passes over unknown lines: whether any line was its own, once there was one.
    pub has_own_line: Option<bool>,
    /// Whether the id and the sentence are those of an item that has had no result so far.
    pub lacks_result: bool,
    pub skipped: Option<Skipped>,
}

impl Context {
    pub(super) fn note_line(&mut self, is_own: bool) {
        *self.has_own_line.get_or_insert(is_own) |= is_own;
    }

    /// Ends the item of the last heading, which is skipped if it had no result.
    pub(super) fn end_item(&mut self) {
        if let (true, Some(skipped)) = (std::mem::take(&mut self.lacks_result), &self.skipped) {
            skipped.add((self.id.clone(), self.sentence.clone().unwrap_or_default()));
        }
    }

    /// The step over the start or the end of a list.
    pub(super) fn list(&mut self, is_open: bool, length: usize) -> Step {
        self.in_list = is_open;
        Step::Gap(length)
    }
}
