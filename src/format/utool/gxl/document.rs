//! Finding the graphs of a document, one at a time.

use quick_xml::events::Event;

use super::graph::read_graph;
use crate::constraint::Problem;
use crate::error::{Error, Limit};
use crate::format::builder::Builder;
use crate::format::entry::{Entries, Entry, each};
use crate::format::source::{Fault, Source};
use crate::format::xml::events::{Events, name};
use crate::format::xml::with_plain_blanks;

pub(super) fn read(source: Source<'static>) -> Entries<Problem> {
    let mut document = Document::default();
    each(source, move |source| document.read(source))
}

/// A GXL document that is being read.
#[derive(Default)]
struct Document {
    /// Whether `<gxl>` has been passed and `</gxl>` has not.
    is_open: bool,
    has_failed: bool,
}

impl Document {
    fn read(&mut self, source: &mut Source<'_>) -> Option<Entry<Problem>> {
        let found = if self.has_failed { Ok(false) } else { self.find_graph(source) };
        self.has_failed |= found.is_err();
        match found {
            Ok(false) => None,
            Ok(true) => Some(Builder::whole_graph(source, read_graph, |rest| self.resume(rest))),
            Err(error) => Some(Entry::failed(error)),
        }
    }

    /// Passes what stands before the next graph. Returns whether there is one.
    fn find_graph(&mut self, source: &mut Source<'_>) -> Result<bool, Error> {
        while source.skip_space()? || self.is_open {
            let length = source.parse(|text, _| {
                let is_tag = !text.starts_with("<!");
                let text = &*if is_tag { with_plain_blanks(text, ">") } else { text.into() };
                let mut events = Events::new(text);
                match events.expect("`<graph>` or `</gxl>`")? {
                    Event::Start(tag) if name(&tag) == "graph" => return Ok(None),
                    Event::Start(tag) if name(&tag) == "gxl" => {
                        self.is_open = !events.is_empty_element()
                    }
                    Event::End(tag) if tag.local_name().into_inner() == "gxl" => {
                        self.is_open = false
                    }
                    Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                        let message =
                            "XML entities are never expanded: the limit on declared entities is 0";
                        return Err(Fault::new(0, Error::past(Limit::Entities, message)));
                    }
                    Event::Decl(_) | Event::PI(_) | Event::Comment(_) | Event::DocType(_) => {}
                    _ => return Err(Fault::syntax(0, "expected `<gxl>`, `<graph>` or `</gxl>`")),
                }
                Ok(Some(events.end()))
            })?;
            let Some(length) = length else { return Ok(true) };
            source.advance(length);
        }
        Ok(false)
    }

    /// Passes a broken graph.
    fn resume(&mut self, source: &mut Source<'_>) -> Result<(), Error> {
        self.is_open = false;
        source.pass_nest(|text| text.find("<graph"))?;
        source.advance(source.rest().len().min(1));
        while let Some(length) = source.fill_line()? {
            if let Some(next) = source.rest()[..length].find("<graph") {
                source.advance(next);
                break;
            }
            source.pass_line(length);
        }
        Ok(())
    }
}
