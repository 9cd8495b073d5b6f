//! The lines of one problem in `.dom` or `.ft`: from one `--- name` to the next.

use std::fmt;

use super::descriptor::Heading;
use super::entry::Entry;
use super::lexer::{Lexer, Token};
use super::source::{Fault, Source, is_space};
use crate::constraint::Name;
use crate::error::{Error, ErrorKind};

/// Reads the next problem, and calls `parse` for each of its lines that is not blank or a comment.
/// After a fault the problem's other lines are passed over. `None` if no problem is left.
pub(super) fn read_section(
    source: &mut Source<'_>,
    mut parse: impl FnMut(&mut Lexer<'_>, &Source<'_>) -> Result<(), Fault>,
) -> Option<Entry<()>> {
    let mut section: Option<Entry<()>> = None;
    let new = |name, line| Entry::new(Ok(()), name, line);
    loop {
        let length = match source.next_line() {
            Ok(Some(length)) => length,
            Ok(None) => return section,
            Err(error) => {
                // This ends the whole input, which matters more than an earlier slip.
                let section = section.unwrap_or_else(|| new(None, source.line()));
                return Some(Entry { value: Err(error), ..section });
            }
        };
        let (text, line) = (&source.rest()[..length], source.line());
        if let Some(title) = text.strip_prefix("---") {
            if section.is_some() {
                return section;
            }
            section = Some(new(read_title(title), line));
        } else if !text.starts_with(['#', '%']) {
            let section = section.get_or_insert_with(|| new(None, line));
            if section.value.is_ok() {
                let result = parse(&mut Lexer::new(text), source);
                section.value = result.map_err(|fault| source.locate(fault));
            }
        }
        source.pass_line(length);
    }
}

/// The only problem of `source`, read by `read`; `None` if there is none.
pub(super) fn only<T>(
    source: &mut Source<'_>,
    read: impl FnOnce(&mut Source<'_>) -> Option<Entry<T>>,
) -> Result<Option<T>, Error> {
    let problem = read(source).map(|entry| entry.value).transpose()?;
    if source.rest().is_empty() {
        return Ok(problem);
    }
    let message = "expected one problem, found a second; a `Reader` reads many";
    Err(Error::new(ErrorKind::Syntax, message).at(source.place(0)))
}

/// The name in what follows `---`: one name in quotes, or free text up to a comment.
fn read_title(text: &str) -> Option<String> {
    let text = text.trim_start_matches('-').trim_matches(is_space);
    let mut lexer = Lexer::new(text);
    if let (Ok(name), Token::End) = (lexer.name("a name"), lexer.peek()) {
        return Some(name.into_owned());
    }
    let words = text.split(['#', '%']).next()?.split(is_space).filter(|word| !word.is_empty());
    Some(words.collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty())
}

/// Appends the `text` of a problem, after a title if it needs one and has none of its own.
pub(super) fn write_section(text: &dyn fmt::Display, heading: Heading<'_>, out: &mut String) {
    let text = text.to_string();
    let needs_title = heading.id.is_some() || !heading.is_first || text.trim().is_empty();
    if needs_title && !text.starts_with("---") {
        out.push_str(&Title(heading.id).to_string());
    }
    out.push_str(&text);
}

/// Writes the line that starts a problem.
pub(super) struct Title<'a>(pub Option<&'a str>);

impl fmt::Display for Title<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            None => writeln!(f, "---"),
            Some(name)
                if read_title(name).as_deref() == Some(name)
                    && !name.contains(char::is_control) =>
            {
                writeln!(f, "--- {name}")
            }
            Some(name) => writeln!(f, "--- {}", Name(name)),
        }
    }
}
