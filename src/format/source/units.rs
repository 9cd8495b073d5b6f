//! Taking a source by lines, rows or whole items.

use super::decode::CHUNK;
use super::fault::Fault;
use super::is_space;
use super::nest;
use super::window::Source;
use crate::error::{Error, Warning};

impl Source<'_> {
    /// Makes the rest hold its whole first line, and returns that line's length without its end.
    /// `None` if no text is left.
    pub(crate) fn fill_line(&mut self) -> Result<Option<usize>, Error> {
        let mut searched = 0;
        loop {
            if let Some(end) = memchr::memchr(b'\n', &self.rest().as_bytes()[searched..]) {
                return self.admit(searched + end).map(Some);
            }
            searched = self.rest().len();
            if !self.fill()? {
                return Ok((self.admit(searched)? > 0).then_some(searched));
            }
        }
    }

    /// Gives `parse` each line that is left, until it reports a fault.
    pub(crate) fn each_line(
        &mut self,
        mut parse: impl FnMut(&str, &Self) -> Result<(), Fault>,
    ) -> Result<(), Error> {
        while let Some(length) = self.fill_line()? {
            parse(&self.rest()[..length], self).map_err(|fault| self.locate(fault))?;
            self.pass_line(length);
        }
        Ok(())
    }

    /// [`end_item`](Self::end_item) for a file that is one whole, whose name is then in the warning.
    pub(crate) fn end_file(&mut self) -> Option<Warning> {
        let Warning { code, message, .. } = self.end_item()?;
        Some(Warning::new(code, format!("{}: {message}", self.name()?)))
    }

    /// Passes white space, and then is [`fill_line`](Self::fill_line).
    pub(crate) fn next_line(&mut self) -> Result<Option<usize>, Error> {
        self.skip_space().and_then(|_| self.fill_line())
    }

    /// Like [`fill_line`](Self::fill_line), for a row of a table. There a carriage return alone is
    /// part of a field, unless no line feed comes near the start of the input. It shows as `\n`.
    pub(crate) fn fill_row(&mut self) -> Result<Option<usize>, Error> {
        let Some(line) = self.fill_line()? else { return Ok(None) };
        while !self.has_feed() && self.rest().len() < CHUNK && !self.is_read() {
            self.fill()?;
        }
        while self.has_feed() {
            let is_feed = |&end: &usize| !self.is_return(end);
            match memchr::memchr_iter(b'\n', self.rest().as_bytes()).find(is_feed) {
                Some(end) => return self.admit(end).map(Some),
                None if self.fill()? => {}
                None => return self.admit(self.rest().trim_end_matches('\n').len()).map(Some),
            }
        }
        Ok(Some(line))
    }

    /// Passes white space and line ends. Returns whether any text is left.
    pub(crate) fn skip_space(&mut self) -> Result<bool, Error> {
        if self.rest().as_bytes().first().is_some_and(u8::is_ascii_graphic) {
            return Ok(true);
        }
        loop {
            let left = self.rest().trim_ascii_start().trim_start_matches(is_space).len();
            self.advance(self.rest().len() - left);
            if left > 0 || !self.fill()? {
                return Ok(left > 0);
            }
        }
    }

    /// Runs `parser` on the whole lines of the rest, and again on more of them while its fault
    /// [`wants_more`](Fault::wants_more). It passes nothing.
    pub(crate) fn parse<T>(
        &mut self,
        mut parser: impl FnMut(&str, &Self) -> Result<T, Fault>,
    ) -> Result<T, Error> {
        loop {
            let rest = self.rest();
            let whole_lines = || memchr::memrchr(b'\n', rest.as_bytes()).map_or(0, |end| end + 1);
            match parser(if self.has_all() { rest } else { &rest[..whole_lines()] }, self) {
                Err(fault) if fault.wants_more && !self.has_all() => self.fill()?,
                result => return result.map_err(|fault| self.locate(fault)),
            };
        }
    }

    /// If the broken item at the start of the rest is a [`nest`] of items, goes to the last of them
    /// that holds another. `next_start` finds where the first item in a text starts.
    pub(crate) fn pass_nest(
        &mut self,
        next_start: impl Fn(&str) -> Option<usize>,
    ) -> Result<(), Error> {
        if !nest::is_nest(self.rest().as_bytes()) {
            return Ok(());
        }
        let inner = |text: &str| nest::inner_start(text, &next_start);
        loop {
            while self.rest().len() < 2 * nest::REACH && self.fill()? {}
            match inner(self.rest()).filter(|&start| inner(&self.rest()[start..]).is_some()) {
                Some(start) => self.advance(start),
                None => return Ok(()),
            }
        }
    }
}
