//! XML events with their places.

use std::borrow::Cow;

use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use crate::format::scan::Scanner;
use crate::format::source::{Fault, char_start};

/// Reads XML that may start and end anywhere in a document. `<a/>` comes as a start and an end.
pub(crate) struct Events<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where the last event starts.
    pub start: usize,
    /// An offset, and how many line ends stand before it.
    counted: (usize, usize),
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_unmatched_ends = true;
        Self { text, reader, start: 0, counted: (0, 0) }
    }

    /// Where the last event ends.
    pub(crate) fn end(&self) -> usize {
        self.boundary(self.reader.buffer_position())
    }

    fn boundary(&self, position: u64) -> usize {
        char_start(self.text, position as usize)
    }

    /// How many line ends stand before the last event.
    pub(crate) fn lines(&mut self) -> usize {
        let new = self.text[self.counted.0..self.start].matches('\n').count();
        self.counted = (self.start, self.counted.1 + new);
        self.counted.1
    }

    /// Whether the last event is the start of an element such as `<a/>`.
    pub(crate) fn is_empty_element(&self) -> bool {
        self.text[..self.end()].ends_with("/>")
    }

    /// The next event, which may be the end of the text. A fault lies where XML is broken.
    pub(crate) fn next(&mut self) -> Result<Event<'a>, Fault> {
        self.start = self.reader.buffer_position() as usize;
        self.reader.read_event().map_err(|error| match error {
            quick_xml::Error::Syntax(_) if self.end() == self.text.len() => {
                Scanner::new(self.text).to(self.end()).expected("the end of the tag")
            }
            _ => Fault::syntax(self.boundary(self.reader.error_position()), short(&error)),
        })
    }

    /// The next event, since `what` is still to come. A fault lies at the start of the event.
    pub(crate) fn expect(&mut self, what: &str) -> Result<Event<'a>, Fault> {
        self.start = self.end();
        let (message, wants_more) = match self.reader.read_event() {
            Ok(Event::Eof) => (format!("expected {what}, found the end of the input"), true),
            Ok(event) => return Ok(event),
            Err(error) => (
                format!("expected well-formed XML: {}", short(&error)),
                self.end() == self.text.len(),
            ),
        };
        Err(Fault { wants_more, ..self.fault(message) })
    }

    pub(crate) fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::syntax(self.start, message)
    }

    /// The attribute of the last tag with this name, whatever its prefix.
    pub(crate) fn attribute(&self, tag: &BytesStart<'_>, key: &str) -> Result<String, Fault> {
        let mut attributes = tag.attributes();
        let mut attributes = attributes.with_checks(false).map_while(Result::ok);
        let found = attributes.find(|attribute| attribute.key.local_name().into_inner() == key);
        let value = found.and_then(|found| found.normalized_value(XmlVersion::Implicit1_0).ok());
        let missing =
            || self.fault(format!("expected a well-formed attribute `{key}` in this tag"));
        value.map(String::from).ok_or_else(missing)
    }

    /// The text of the element that was just opened.
    pub(crate) fn text(&mut self) -> Result<String, Fault> {
        let mut text = String::new();
        loop {
            match self.expect("`</string>`")? {
                Event::Text(piece) => text.push_str(&piece),
                Event::CData(piece) => text.push_str(&piece),
                Event::GeneralRef(name) => {
                    let unknown = || self.fault("expected one of XML's own entities");
                    text.push_str(&entity(&name).ok_or_else(unknown)?);
                }
                Event::Comment(_) => {}
                Event::End(_) => return Ok(text),
                _ => return Err(self.fault("expected text or `</string>`")),
            }
        }
    }
}

/// The name of an element, without its prefix.
pub(crate) fn name<'t>(tag: &'t BytesStart<'_>) -> &'t str {
    tag.local_name().into_inner()
}

/// What a reference stands for, if XML itself defines it.
pub(super) fn entity(name: &BytesRef<'_>) -> Option<Cow<'static, str>> {
    let character = name.resolve_char_ref().ok().flatten();
    character
        .map(|c| c.to_string().into())
        .or_else(|| Some(escape::resolve_xml_entity(name)?.into()))
}

/// The message of the XML reader, which may repeat a name of any length.
pub(super) fn short(error: &impl ToString) -> String {
    error.to_string().chars().filter(|c| !c.is_control()).take(160).collect()
}
