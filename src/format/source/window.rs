//! The window that slides over an input.

use std::collections::VecDeque;
use std::path::Path;
use std::time::Instant;

use super::bytes::{Input, open};
use super::clean::Cleaner;
use super::decode::{Decoder, Piece};
use super::fault::Fault;
use super::place::{self, Position};
use super::{char_start, is_space};
use crate::error::{Error, Limit, Place, Warning};
use crate::format::limits::{Limits, past_limit};

/// Up to this size the window grows by single reads, so that a slow pipe is answered at once.
/// Beyond it the window doubles, so that parsing again after each `fill` takes linear time.
const SMALL_WINDOW: usize = 16 << 10;

/// Text that is read on demand.
#[derive(Default)]
pub(crate) struct Source<'a> {
    name: Option<String>,
    limits: Limits,
    /// Where to note the sentences that have no MRS, if anybody asks.
    pub skipped: Option<crate::format::Skipped>,
    /// `None` once the input has ended.
    decoder: Option<Decoder<'a>>,
    /// What ended the input early; reported when the text before it has been used.
    failure: Option<Error>,
    /// When the time for the current item is up.
    deadline: Option<Instant>,
    cleaner: Cleaner,
    text: String,
    /// Where the rest starts in `text`. Some of what precedes it is kept, for excerpts.
    start: usize,
    /// The position of `text[0]`, and the line of `text[start]`.
    origin: Position,
    line: usize,
    /// Bytes read since the last line end or the end of the last item.
    line_length: usize,
    /// Offsets in `text` of characters whose bytes did not fit the encoding.
    foreign: VecDeque<usize>,
    /// The line of the first such character that has been passed and not yet reported.
    foreign_line: Option<usize>,
    /// The encoding that they did not fit, unless that is UTF-8.
    misfit: Option<&'static str>,
}

impl<'a> Source<'a> {
    /// Reads `input`, which errors call `name`.
    pub(crate) fn new(input: Input<'a>, name: Option<String>, limits: Limits) -> Self {
        let mut source = Self::from_text("", name, limits);
        match Decoder::new(input) {
            Ok(decoder) => source.decoder = Some(decoder),
            Err(error) => source.failure = Some(error.into()),
        }
        source
    }

    /// Reads a file.
    pub(crate) fn open(path: &Path, limits: Limits) -> Result<Self, Error> {
        Ok(Self::new(open(path)?, Some(path.display().to_string()), limits))
    }

    /// Reads text that is in memory already.
    pub(crate) fn from_text(text: &str, name: Option<String>, limits: Limits) -> Self {
        let (mut cleaner, mut clean) = (Cleaner::default(), String::with_capacity(text.len()));
        cleaner.push(text.strip_prefix('\u{feff}').unwrap_or(text), &mut clean);
        cleaner.finish(&mut clean);
        Self { name, limits, cleaner, text: clean, line: 1, ..Self::default() }
    }

    pub(crate) fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// Starts the clock for the next item. It stands still while the input is waited for.
    pub(crate) fn start_clock(&mut self) {
        self.deadline = self.limits.timeout.and_then(|time| Instant::now().checked_add(time));
    }

    pub(crate) fn deadline(&self) -> Option<Instant> {
        self.deadline
    }

    /// The text that has been read and not yet passed. It may end in the middle of a line.
    #[inline]
    pub(crate) fn rest(&self) -> &str {
        &self.text[self.start..]
    }

    /// The number of the line on which the rest starts.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// Whether the rest is all that is left of the input.
    pub(crate) fn has_all(&self) -> bool {
        self.decoder.is_none() && self.failure.is_none()
    }

    /// Whether nothing more can be read, be it for an error that is still to be reported.
    pub(crate) fn is_read(&self) -> bool {
        self.decoder.is_none()
    }

    /// Whether the input has had a line feed so far.
    pub(super) fn has_feed(&self) -> bool {
        self.cleaner.has_feed
    }

    /// Whether the line end at `offset` in the rest was a carriage return alone.
    pub(super) fn is_return(&self, offset: usize) -> bool {
        self.cleaner.returns.binary_search(&(self.start + offset)).is_ok()
    }

    /// Passes the first `bytes` of the rest.
    pub(crate) fn advance(&mut self, bytes: usize) {
        let end = self.start + bytes;
        while let Some(&offset) = self.foreign.front().filter(|&&offset| offset < end) {
            let line = || self.line + place::count_lines(&self.text[self.start..offset]);
            self.foreign_line = self.foreign_line.or_else(|| Some(line()));
            self.foreign.pop_front();
        }
        self.line += place::count_lines(&self.text[self.start..end]);
        self.start = end;
    }

    /// Lengthens the rest, in which offsets stay valid. Returns `false` at the end of the input.
    /// After an error the rest is empty and the input has ended.
    pub(crate) fn fill(&mut self) -> Result<bool, Error> {
        self.forget_passed_text();
        let (had, window) = (self.text.len(), self.rest().len());
        let room = self.limits.line.saturating_sub(window).saturating_add(1);
        let wanted = had + if window < SMALL_WINDOW { 1 } else { window.min(room) };
        let time_left = self.deadline.map(|end| end.saturating_duration_since(Instant::now()));
        while self.text.len() < wanted && self.decoder.is_some() {
            match self.read_chunk() {
                Ok(true) => {}
                end => (self.decoder, self.failure) = (None, end.err()),
            }
        }
        self.deadline = time_left.and_then(|time| Instant::now().checked_add(time));
        if self.text.len() > had {
            return Ok(true);
        }
        let Some(failure) = self.failure.take() else { return Ok(false) };
        let place = self.place(window);
        self.advance(window);
        Err(failure.at(place))
    }

    fn read_chunk(&mut self) -> Result<bool, Error> {
        if self.line_length.max(self.rest().len()) > self.limits.line {
            return Err(self.past_line_limit());
        }
        let Some(decoder) = &mut self.decoder else { return Ok(false) };
        let had = self.text.len();
        let more = decoder.read(&self.limits, |piece| {
            let offset = self.text.len();
            // Offsets that lie close together fall in one item, so only the first of them is kept.
            if !matches!(piece, Piece::Valid(_))
                && self.foreign.back().is_none_or(|&last| offset > last + 8)
            {
                self.foreign.push_back(offset);
            }
            let text = match piece {
                Piece::Valid(text) | Piece::Latin(text) => text,
                Piece::Invalid(encoding) => {
                    self.misfit = Some(encoding);
                    "\u{fffd}"
                }
            };
            self.cleaner.push(text, &mut self.text);
        })?;
        if !more {
            self.cleaner.finish(&mut self.text);
        }
        let new = &self.text.as_bytes()[had..];
        self.line_length =
            memchr::memrchr(b'\n', new).map_or(self.line_length + new.len(), |i| new.len() - i - 1);
        Ok(more)
    }

    fn forget_passed_text(&mut self) {
        let cut = char_start(&self.text, self.start.saturating_sub(4 * place::CONTEXT));
        self.origin = self.origin.after(&self.text[..cut]);
        self.text.drain(..cut);
        self.start -= cut;
        let returns = &mut self.cleaner.returns;
        returns.drain(..returns.partition_point(|&offset| offset < cut));
        self.foreign.iter_mut().chain(returns).for_each(|offset| *offset -= cut);
    }

    /// Refuses a line or item of `length` bytes if that is past the limit. The input then ends, as
    /// it does if the limit is passed while the item is still being read.
    pub(crate) fn admit(&mut self, length: usize) -> Result<usize, Error> {
        if length <= self.limits.line {
            return Ok(length);
        }
        let error = self.past_line_limit().at(self.place(0));
        (self.decoder, self.failure) = (None, None);
        self.advance(self.rest().len());
        Err(error)
    }

    fn past_line_limit(&self) -> Error {
        past_limit(Limit::Line, self.limits.line, "bytes in one line or item")
    }

    /// Passes `length` bytes, as [`fill_line`](Self::fill_line) gave them, and the line end.
    pub(crate) fn pass_line(&mut self, length: usize) {
        if self.foreign.is_empty() && self.start + length < self.text.len() {
            (self.start, self.line) = (self.start + length + 1, self.line + 1);
        } else {
            self.advance(self.rest().len().min(length + 1));
        }
    }

    /// Ends an item. Returns a warning if the text passed since the last one did not all fit the encoding.
    pub(crate) fn end_item(&mut self) -> Option<Warning> {
        self.line_length = self.line_length.min(self.rest().len());
        let is_blank_or_comment = |line: &str| {
            let mut signs = line.chars().filter(|&c| !is_space(c) && c != '.');
            signs.next().is_none_or(|c| matches!(c, '#' | '%' | ';'))
        };
        // Comments at the end have no later item to report their bytes.
        if let Some(&offset) =
            self.foreign.front().filter(|_| self.rest().lines().all(is_blank_or_comment))
        {
            self.foreign_line = self.foreign_line.or(Some(self.place(offset - self.start).line));
            self.foreign.clear();
        }
        let line = self.foreign_line.take()?;
        let (encoding, instead) =
            self.misfit.map_or(("UTF-8", "Windows-1252"), |own| (own, "U+FFFD"));
        let message = format!("line {line} has bytes that are not {encoding}; read as {instead}");
        Some(Warning::new("encoding", message))
    }

    /// The place that is `offset` bytes into the rest.
    pub(crate) fn place(&self, offset: usize) -> Place {
        let (before, after) = self.text.split_at(char_start(&self.text, self.start + offset));
        let line = self.line + place::count_lines(&before[self.start..]);
        self.origin.place(self.name.clone(), line, before, after)
    }

    /// The error of a parser that was given the rest.
    pub(crate) fn locate(&self, fault: Fault) -> Error {
        let place = self.place(fault.offset);
        fault.blaming_depth(self.rest()).at(place)
    }
}
