//! Finds the `<mrs>` and `<dmrs>` elements of a document.

use quick_xml::events::Event;

use super::{dmrs, read};
use crate::format::foreign::Foreign;
use crate::format::mrs::step::{Context, Step};
use crate::format::scan::Scanner;
use crate::format::source::Fault;
use crate::format::xml::events::Events;
use crate::format::xml::tree::Element;
use crate::format::xml::with_plain_blanks;

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    if opens(text, "<mrs") {
        let plain = with_plain_blanks(text, "</mrs>");
        let (element, length) = Element::parse(&plain)?;
        return read::build(&element, &mut context.builder).map(|()| Step::Mrs(length));
    } else if opens(text, "<dmrs") {
        let plain = with_plain_blanks(text, "</dmrs>");
        let (element, length) = Element::parse(&plain)?;
        return Ok(Step::Record(length, vec![dmrs::read(&element)?.to_mrs(&mut context.builder)]));
    } else if text.starts_with("<rmrs") {
        return Err(Fault::new(0, Foreign::Rmrs.error()));
    }
    let mut events = Events::new(text);
    let (event, length) = (events.next()?, events.end());
    let is_list = |tag: &str| ["mrs-list", "dmrs-list"].contains(&Scanner::new(tag).name());
    match event {
        Event::Start(tag) if is_list(&tag) && events.is_empty_element() => Ok(Step::Gap(length)),
        Event::Start(tag) if is_list(&tag) => Ok(context.list(true, length)),
        Event::End(tag) if is_list(&tag) => Ok(context.list(false, length)),
        Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => {
            Ok(Step::Gap(length))
        }
        _ => Err(Scanner::new(text).expected("`<mrs>`")),
    }
}

fn opens(text: &str, tag: &str) -> bool {
    let after = text.strip_prefix(tag).and_then(|rest| rest.chars().next());
    after.is_some_and(|c| c.is_whitespace() || c == '>' || c == '/')
}

pub(in crate::format::mrs) fn starts(text: &str) -> bool {
    opens(text, "<mrs") || opens(text, "<dmrs")
}

pub(in crate::format::mrs) fn next_start(text: &str) -> Option<usize> {
    memchr::memchr_iter(b'<', text.as_bytes()).find(|&at| starts(&text[at..]))
}
