//! Builds a problem from text, within the limits on its size, and on time and memory.

use std::time::Instant;

use super::entry::Entry;
use super::lexer::Lexer;
use super::limits::{Limits, past_limit};
use super::section::read_section;
use super::source::{Fault, Source};
use crate::constraint::{Problem, Var};
use crate::error::{Error, Limit};

/// What a literal or a child takes, with its origin and the spare room of their lists.
const BYTES_OF_LITERAL: usize = 96;

/// Time and memory are looked at whenever a problem has grown by so many bytes. So a small one is
/// never refused, and it is left to the solver to say what it found in no time.
const BYTES_BETWEEN_LOOKS: usize = 512 << 10;

/// A problem that is being read.
#[derive(Default)]
pub(super) struct Builder {
    pub problem: Problem,
    pub limits: Limits,
    /// The line on which the text that is being parsed starts.
    pub line: usize,
    /// Literals, children and members of `@distinct`: whatever takes memory.
    size: usize,
    /// The length of its earlier lines.
    earlier: usize,
    /// The bytes of memory at which time and memory are next looked at.
    next_look: usize,
    deadline: Option<Instant>,
}

impl Builder {
    fn new(source: &Source<'_>) -> Self {
        let (limits, line, deadline) = (*source.limits(), source.line(), source.deadline());
        Self { limits, line, deadline, next_look: BYTES_BETWEEN_LOOKS, ..Self::default() }
    }

    /// Reads the next [section](super::section) of `source`, with a call of `parse` for each line.
    pub(super) fn by_lines(
        source: &mut Source<'_>,
        mut parse: impl FnMut(&mut Lexer<'_>, &mut Self, &Source<'_>) -> Result<(), Fault>,
    ) -> Option<Entry<Problem>> {
        let mut builder = Self::new(source);
        let section = read_section(source, |lexer, source| {
            (builder.line, builder.deadline) = (source.line(), source.deadline());
            parse(lexer, &mut builder, source).map(|()| builder.earlier += lexer.offset())
        })?;
        Some(section.map(|()| builder.problem))
    }

    /// Reads the dominance graph at which `source` stands, in one piece whose length `parse`
    /// returns. If it is broken, `resume` passes it.
    pub(super) fn whole_graph(
        source: &mut Source<'_>,
        parse: fn(&str, &mut Self) -> Result<usize, Fault>,
        resume: impl FnOnce(&mut Source<'_>) -> Result<(), Error>,
    ) -> Entry<Problem> {
        let read = source.parse(|text, source| {
            let mut builder = Self::new(source);
            builder.problem.set_no_overlap();
            Ok((parse(text, &mut builder)?, builder.problem))
        });
        match read.and_then(|(length, problem)| Ok((source.admit(length)?, problem))) {
            Ok((length, problem)) => {
                let (id, line) = (problem.name().map(String::from), source.line());
                source.advance(length);
                Entry::new(Ok(problem), id, line)
            }
            Err(error) => Entry::failed(resume(source).err().unwrap_or(error)),
        }
    }

    /// The variable whose name stands at `offset`.
    pub(super) fn var(&mut self, name: &str, offset: usize) -> Result<Var, Fault> {
        let x = self.problem.var(name);
        if x.index() < self.limits.variables {
            return Ok(x);
        }
        Err(Fault::new(offset, past_limit(Limit::Variables, self.limits.variables, "variables")))
    }

    /// Accounts for one more literal, child or member of a directive, which stands at `offset`.
    pub(super) fn grow(&mut self, offset: usize) -> Result<(), Fault> {
        self.size += 1;
        // Text is kept twice: as it was written, and as names.
        let bytes = BYTES_OF_LITERAL * self.size + 2 * (self.earlier + offset);
        if self.size <= self.limits.literals && bytes < self.next_look {
            return Ok(());
        }
        self.look(bytes).map_err(|error| Fault::new(offset, error))
    }

    #[cold]
    fn look(&mut self, bytes: usize) -> Result<(), Error> {
        self.next_look = bytes + BYTES_BETWEEN_LOOKS;
        if self.size > self.limits.literals {
            Err(past_limit(Limit::Literals, self.limits.literals, "literals"))
        } else if let Some(most) = self.limits.memory.filter(|&most| bytes > most) {
            Err(past_limit(Limit::Memory, most, "bytes of memory for reading one problem"))
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            Err(Error::past(Limit::Time, "the time limit was reached while the problem was read"))
        } else {
            Ok(())
        }
    }
}
