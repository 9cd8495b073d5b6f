//! Reads one MRS after another from a source, of which it holds only a window.
//!
//! A parser cannot tell an MRS that is broken from one that the window has cut off: `[ TOP: h` is
//! a fault, but may go on as `[ TOP: h0`. So a fault is *settled* only when more text could not
//! cure it: the input has ended, or [`LOOKAHEAD`] bytes follow the fault, or the next MRS is seen to
//! start. Until then the window grows and the parser starts again. After a settled fault, the stream
//! skips to the next text that looks like the start of an MRS, so one bad MRS costs one error.

use std::collections::VecDeque;
use std::time::Instant;

use super::parts::{LOOKAHEAD, shows_line_out};
use super::step::{Context, Found, Step};
use crate::error::Error;
use crate::format::entry::{Entries, Entry};
use crate::format::limits::{SMALL_MRS, past_time};
use crate::format::source::{Fault, Source, char_start, is_space};
use crate::mrs::Mrs;

/// The parser of a syntax.
type TakeStep = fn(&str, &mut Context) -> Result<Step, Fault>;

/// The first offset in a text at which reading can start afresh.
type NextStart = fn(&str) -> Option<usize>;

pub(super) fn stream(
    source: Source<'static>,
    step: TakeStep,
    next_start: NextStart,
) -> Entries<Mrs> {
    let context =
        Context { limits: *source.limits(), skipped: source.skipped.clone(), ..Context::default() };
    let (waiting, is_lost, is_empty) = (VecDeque::new(), false, true);
    Box::new(Stream {
        source,
        step,
        next_start,
        context,
        waiting,
        is_lost,
        broken_texts: [None, None],
        is_empty,
    })
}

impl Entry<Mrs> {
    /// Where the file gives no id or no sentence, takes what the MRS itself has.
    pub(super) fn completed(mut self) -> Self {
        if let Ok(mrs) = &self.value {
            self.id = self.id.or_else(|| mrs.identifier().map(String::from));
            self.sentence = self.sentence.or_else(|| mrs.surface().map(String::from));
        }
        self
    }
}

/// Finding a place takes time in proportion to its record. So of the faults in one record, only so
/// many get their own; the others share the last of these.
const MOST_PLACES: usize = 100;

const NOT_THIS_FORMAT: &str =
    "this input has no MRS, and no other line of the format that was named";

struct Stream<'a> {
    source: Source<'a>,
    step: TakeStep,
    next_start: NextStart,
    context: Context,
    /// What is left of the last record.
    waiting: VecDeque<Entry<Mrs>>,
    /// Whether the source stands at a broken MRS.
    is_lost: bool,
    /// The id and the sentence within that MRS, if the parser got so far.
    broken_texts: [Option<String>; 2],
    /// Whether it has given nothing yet.
    is_empty: bool,
}

impl Stream<'_> {
    fn read(&mut self) -> Result<Option<Entry<Mrs>>, Error> {
        if std::mem::take(&mut self.is_lost) {
            self.recover()?;
        }
        while self.waiting.is_empty() && self.source.skip_space()? {
            match self.take_step()? {
                Step::Mrs(length) => return self.take_mrs(length).map(Some),
                Step::Record(length, found) => self.take_record(length, found)?,
                Step::Gap(length) => self.source.advance(length),
            }
        }
        if let Some(entry) = self.waiting.pop_front() {
            return Ok(Some(entry));
        }
        self.context.lacks_result &= self.context.awaits_mrs.is_none();
        self.context.end_item();
        let Context { in_list, awaits_mrs, if_empty, has_own_line, .. } = self.context;
        let if_empty = if_empty.or((has_own_line == Some(false)).then_some(NOT_THIS_FORMAT));
        let unclosed = in_list.then_some("the input ends before its list of MRSs is closed");
        match unclosed.or(awaits_mrs).or(if_empty.filter(|_| self.is_empty)) {
            Some(message) => Err(self.source.locate(Fault::syntax(0, message))),
            None => Ok(None),
        }
    }

    /// Runs the parser on more and more text, until it succeeds or its fault is settled. No parser
    /// looks at the clock. So under a time limit it is shown only a part of a large window, which
    /// doubles in the same way.
    fn take_step(&mut self) -> Result<Step, Error> {
        self.source.start_clock();
        let mut reach = if self.source.deadline().is_some() { SMALL_MRS } else { usize::MAX };
        loop {
            let rest = self.source.rest();
            let text = &rest[..char_start(rest, reach)];
            let is_part = text.len() < rest.len();
            self.context.is_whole = self.source.has_all() && !is_part;
            let mut fault = match (self.step)(text, &mut self.context) {
                Ok(step) => return Ok(step),
                Err(fault) => fault,
            };
            // A parser may have worked on a copy, with several blanks for one no-break space.
            fault.offset = char_start(text, fault.offset);
            self.broken_texts = self.context.builder.texts_so_far();
            self.context.builder.clear();
            reach = reach.max(2 * text.len());
            let is_late = || self.source.deadline().is_some_and(|end| Instant::now() >= end);
            if !is_part && self.is_settled(&fault) {
                return Err(self.give_up(fault));
            } else if let Err(error) = self.context.limits.admit_mrs(fault.offset) {
                return Err(self.give_up(Fault::new(0, error)));
            } else if fault.offset > SMALL_MRS && is_late() {
                return Err(self.give_up(Fault::new(0, past_time())));
            } else if !is_part {
                self.source.fill()?;
            }
        }
    }

    fn take_mrs(&mut self, length: usize) -> Result<Entry<Mrs>, Error> {
        let (mrs, line) = (self.context.builder.build(), self.source.line());
        let admitted = self.context.limits.admit_mrs(self.source.admit(length)?);
        let mrs = admitted.map(|()| mrs).map_err(|error| error.at(self.source.place(0)));
        self.source.advance(length);
        self.context.awaits_mrs = None;
        let (id, sentence) = (self.context.id.clone(), self.context.sentence.clone());
        let warnings = self.source.end_item().into_iter().collect();
        Ok(Entry { value: mrs, id, sentence, line, warnings }.completed())
    }

    fn take_record(&mut self, length: usize, found: Vec<Found>) -> Result<(), Error> {
        self.source.admit(length)?;
        let (mut passed, mut places) = (0, Vec::new());
        for Found { offset, mrs, id, sentence } in found {
            self.source.advance(offset - std::mem::replace(&mut passed, offset));
            let mrs = mrs.map_err(|fault| {
                if places.len() < MOST_PLACES {
                    places.push(self.source.place(fault.offset - offset));
                }
                fault.error.at(places[places.len() - 1].clone())
            });
            let id = id.or_else(|| self.context.id.clone());
            let sentence = sentence.or_else(|| self.context.sentence.clone());
            let entry = Entry { sentence, ..Entry::new(mrs, id, self.source.line()) };
            self.waiting.push_back(entry.completed());
        }
        self.source.advance(length - passed);
        self.context.awaits_mrs = None;
        if let Some(warning) = self.source.end_item() {
            self.waiting.iter_mut().for_each(|entry| entry.warnings.push(warning.clone()));
        }
        Ok(())
    }

    /// The first offset in the rest, from `from` on, at which reading can start afresh.
    fn next_start(&self, from: usize) -> Option<usize> {
        Some(from + (self.next_start)(&self.source.rest()[from..])?)
    }

    fn is_settled(&self, fault: &Fault) -> bool {
        self.source.has_all()
            || !fault.wants_more
                && (self.source.rest().len() - fault.offset > LOOKAHEAD
                    || self.sure_start(fault.offset).is_some())
    }

    /// Like `next_start`, but only once the line of that start is in the window. Before that, what
    /// looks like a start may turn out to be part of a string.
    fn sure_start(&self, from: usize) -> Option<usize> {
        self.next_start(from).filter(|&start| shows_line_out(&self.source.rest()[start..]))
    }

    fn give_up(&mut self, mut fault: Fault) -> Error {
        let rest = self.source.rest();
        let first = rest.chars().next().map_or(0, char::len_utf8);
        // An MRS that breaks off runs into the next one, which is not to blame.
        let is_gap = |c| is_space(c) || c == ',';
        let next = self.next_start(first);
        let end = next.map_or(rest.len(), |next| rest[..next].trim_end_matches(is_gap).len());
        if fault.offset >= end && fault.offset > 0 {
            let message = match fault.offset == rest.len() {
                true => format!("the MRS breaks off: {}", fault.error.message()),
                false => "the MRS breaks off: expected the rest of it, found the next".into(),
            };
            fault = Fault::syntax(rest[..end].trim_end_matches(is_space).len(), message);
        }
        self.is_lost = true;
        self.source.locate(fault)
    }

    /// Passes a broken MRS.
    fn recover(&mut self) -> Result<(), Error> {
        self.source.pass_nest(self.next_start)?;
        self.source.advance(self.source.rest().chars().next().map_or(0, char::len_utf8));
        loop {
            if let Some(start) = self.sure_start(0) {
                self.source.advance(start);
                break;
            }
            let rest = self.source.rest();
            self.source.advance(char_start(rest, rest.len().saturating_sub(LOOKAHEAD)));
            if !self.source.fill()? {
                let start = self.next_start(0);
                self.source.advance(start.unwrap_or(self.source.rest().len()));
                self.context.in_list &= start.is_some();
                break;
            }
        }
        self.source.end_item();
        Ok(())
    }
}

impl Iterator for Stream<'_> {
    type Item = Entry<Mrs>;

    fn next(&mut self) -> Option<Entry<Mrs>> {
        let entry = self.read().unwrap_or_else(|error| {
            // After a broken MRS its list goes on. Any other error ends the input.
            self.context.in_list &= self.is_lost;
            self.context.awaits_mrs = None;
            let (id, sentence) = (self.context.id.clone(), self.context.sentence.clone());
            let [own_id, own_sentence] =
                std::mem::take(&mut self.broken_texts).map(|own| own.filter(|_| self.is_lost));
            let (id, sentence) = (id.or(own_id), sentence.or(own_sentence));
            let entry = Entry { id, sentence, ..Entry::failed(error) };
            if self.context.heads_one {
                (self.context.id, self.context.sentence) = (None, None);
            }
            Some(entry)
        });
        self.is_empty = false;
        self.context.lacks_result = false;
        entry
    }
}
