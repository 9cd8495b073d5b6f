//! One XML element as a tree. No entity is expanded but those that XML itself defines.

use std::ops::Range;

use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};

use super::events::{Events, entity, short};
use crate::error::Limit;
use crate::format::source::{Fault, Quoted, is_space};

/// A value of an `extrapair` of a `var` of a `fvpair` of an `ep` lies this deep in an `mrs`.
const DEPTH: usize = 6;

#[derive(Default)]
pub(crate) struct Element<'a> {
    /// Where its tag starts.
    pub offset: usize,
    pub name: &'a str,
    pub attributes: Vec<(String, String)>,
    pub children: Vec<Element<'a>>,
    pub text: String,
    /// The part of the text from its first reference such as `&#32;` to its last.
    escaped: Option<Range<usize>>,
}

impl<'a> Element<'a> {
    /// The element at the start of `text`, and its length.
    pub(crate) fn parse(text: &'a str) -> Result<(Self, usize), Fault> {
        let (mut events, mut open) = (Events::new(text), Vec::<Self>::new());
        loop {
            let (event, offset) = (events.next()?, events.start);
            let is_escaped = matches!(event, Event::GeneralRef(_));
            let content = match event {
                Event::Start(_) if open.len() == DEPTH => {
                    let message = format!("past the limit of {DEPTH} levels of nesting in an MRS");
                    return Err(Fault::past(offset, Limit::SyntaxDepth, message));
                }
                Event::Start(tag) => {
                    open.push(Self::new(text, offset, &tag)?);
                    continue;
                }
                Event::End(_) => {
                    let element = open.pop().expect("the reader matches tags");
                    match open.last_mut() {
                        Some(parent) => parent.children.push(element),
                        None => return Ok((element, events.end())),
                    }
                    continue;
                }
                Event::Text(text) => text.xml10_content(),
                Event::CData(text) => text.xml10_content(),
                Event::GeneralRef(name) => entity(&name).ok_or_else(|| {
                    let why = "is not one of XML's own, and the limit on entity expansion is 0";
                    let message = format!("the entity {} {why}", Quoted(&name));
                    Fault::past(offset, Limit::Entities, message)
                })?,
                Event::Eof => {
                    let name = open.first().map_or("mrs", |outermost| outermost.name);
                    return Err(Fault::syntax(text.len(), format!("expected `</{name}>`")));
                }
                _ => continue,
            };
            if let Some(element) = open.last_mut() {
                let start = element.text.len();
                element.text.push_str(&content);
                if is_escaped {
                    element.escaped.get_or_insert(start..start).end = element.text.len();
                }
            }
        }
    }

    fn new(text: &'a str, offset: usize, tag: &BytesStart) -> Result<Self, Fault> {
        let mut attributes = Vec::new();
        for attribute in tag.attributes().with_checks(false) {
            let attribute = attribute.map_err(|error| Fault::syntax(offset, short(&error)))?;
            let value = attribute.normalized_value(XmlVersion::Implicit1_0);
            let value = value.map_err(|error| Fault::syntax(offset, short(&error)))?;
            attributes.push((attribute.key.into_inner().into(), value.into()));
        }
        let name = &text[offset + 1..][..tag.name().into_inner().len()];
        Ok(Self { offset, name, attributes, ..Self::default() })
    }

    pub(crate) fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| own == name).map(|(_, value)| &**value)
    }

    pub(crate) fn required(&self, name: &str) -> Result<&str, Fault> {
        self.attribute(name).ok_or_else(|| self.lacks(&format!("the attribute `{name}`")))
    }

    /// The first child that has one of `names`.
    pub(crate) fn child(&self, names: &[&str]) -> Result<&Self, Fault> {
        let child = self.children.iter().find(|child| names.contains(&child.name));
        child.ok_or_else(|| self.lacks(&format!("`<{}>`", names.join(">` or `<"))))
    }

    pub(crate) fn lacks(&self, what: &str) -> Fault {
        Fault::syntax(self.offset, format!("expected {what} in this {}", Quoted(self.name)))
    }

    /// The fault that it stands where `what` should.
    pub(crate) fn misplaced(&self, what: &str) -> Fault {
        Fault::expected(self.offset, what, self.name)
    }

    /// The text without the white space around it, unless that is escaped or the element asks to keep it.
    pub(crate) fn trimmed(&self) -> &str {
        match (self.attribute("xml:space"), &self.escaped) {
            (Some("preserve"), _) => &self.text,
            (_, Some(kept)) => {
                let start = kept.start - self.text[..kept.start].trim_start_matches(is_space).len();
                &self.text[start..kept.end + self.text[kept.end..].trim_end_matches(is_space).len()]
            }
            _ => self.text.trim_matches(is_space),
        }
    }
}
