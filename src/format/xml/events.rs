//! XML events with their places.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion, escape};

use crate::format::source::Fault;

/// Reads XML that may start and end anywhere in a document.
pub(crate) struct Events<'a> {
    text: &'a str,
    reader: Reader<&'a [u8]>,
    /// Where the last event starts, and on which line.
    pub start: usize,
    pub line: usize,
}

impl<'a> Events<'a> {
    pub(crate) fn new(text: &'a str, line: usize) -> Self {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        reader.config_mut().allow_unmatched_ends = true;
        Self { text, reader, start: 0, line }
    }

    pub(crate) fn end(&self) -> usize {
        let position = self.text.len().min(self.reader.buffer_position() as usize);
        (0..=position).rfind(|&offset| self.text.is_char_boundary(offset)).unwrap_or(0)
    }

    pub(crate) fn next(&mut self, what: &str) -> Result<Event<'a>, Fault> {
        self.line += self.text[self.start..self.end()].matches('\n').count();
        self.start = self.end();
        let (message, wants_more) = match self.reader.read_event() {
            Ok(Event::Eof) => (format!("expected {what}, found the end of the input"), true),
            Ok(event) => return Ok(event),
            Err(error) => {
                let cause: String = error.to_string().chars().take(120).collect();
                (format!("expected well-formed XML: {cause}"), self.end() == self.text.len())
            }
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
            match self.next("`</string>`")? {
                Event::Text(piece) => text.push_str(&piece),
                Event::CData(piece) => text.push_str(&piece),
                Event::GeneralRef(entity) => match escape::unescape(&format!("&{};", &*entity)) {
                    Ok(piece) => text.push_str(&piece),
                    Err(_) => return Err(self.fault("expected one of XML's own entities")),
                },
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
