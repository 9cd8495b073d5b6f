//! Builds a problem from text, within the limits on its size, and on time and memory.

use super::entry::Entry;
use super::lexer::Lexer;
use super::limits::{Limits, past_limit};
use super::meter::Meter;
use super::section::read_section;
use super::source::{Fault, Source};
use crate::constraint::{Problem, Var};
use crate::error::{Error, Limit};

/// What a literal or a child takes, with its origin and the spare room of their lists.
const BYTES_OF_LITERAL: usize = 96;

/// A problem that is being read.
#[derive(Default)]
pub(super) struct Builder {
    pub problem: Problem,
    pub limits: Limits,
    /// The line on which the text that is being parsed starts.
    pub line: usize,
    /// Literals, children and members of `@distinct`: whatever takes memory.
    size: usize,
    meter: Meter,
}

impl Builder {
    fn new(source: &Source<'_>) -> Self {
        let (limits, line, meter) = (*source.limits(), source.line(), Meter::new(source));
        Self { limits, line, meter, ..Self::default() }
    }

    /// Reads the next [section](super::section) of `source`, with a call of `parse` for each line.
    pub(super) fn by_lines(
        source: &mut Source<'_>,
        mut parse: impl FnMut(&mut Lexer<'_>, &mut Self, &Source<'_>) -> Result<(), Fault>,
    ) -> Option<Entry<Problem>> {
        let mut builder = Self::new(source);
        let section = read_section(source, |lexer, source| {
            builder.line = source.line();
            builder.meter.start_line(source);
            parse(lexer, &mut builder, source).map(|()| builder.meter.end_line(lexer.offset()))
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
        if self.size > self.limits.literals {
            let error = past_limit(Limit::Literals, self.limits.literals, "literals");
            return Err(Fault::new(offset, error));
        }
        self.meter.check(BYTES_OF_LITERAL * self.size, offset)
    }
}
