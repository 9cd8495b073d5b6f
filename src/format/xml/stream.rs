//! The little of XML that a protocol needs: the tags of one element, and text in an attribute.

use std::io::BufReader;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, escape};

use super::is_forbidden;
use crate::format::source::{Input, Utf8};

/// Why the text is not well-formed XML.
pub(crate) struct IllFormed(pub String);

/// An opening tag.
pub(crate) struct Tag(BytesStart<'static>);

impl Tag {
    pub(crate) fn name(&self) -> &str {
        self.0.name().into_inner()
    }

    /// The value of an attribute. Its line ends are kept, since they end comments in a USR.
    pub(crate) fn get(&self, key: &str) -> Result<Option<String>, IllFormed> {
        for attribute in self.0.attributes().with_checks(false) {
            let attribute = attribute.map_err(ill_formed)?;
            if attribute.key.into_inner() == key {
                return Ok(Some(escape::unescape(&attribute.value).map_err(ill_formed)?.into()));
            }
        }
        Ok(None)
    }
}

/// Reads up to the end of the first element and no further, for the client may be waiting.
/// The bytes are decoded as those of a file.
///
/// It should be called `root_name`. Returns its tag, and the last tag within it for each of `names`.
pub(crate) fn read_element<const N: usize>(
    input: Input<'_>,
    root_name: &str,
    names: [&str; N],
) -> Result<(Tag, [Option<Tag>; N]), IllFormed> {
    let (mut reader, mut buffer) =
        (Reader::from_reader(BufReader::new(Utf8::new(input))), Vec::new());
    reader.config_mut().expand_empty_elements = true;
    let (mut root, mut children, mut depth) = (None, [const { None }; N], 0usize);
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(ill_formed)? {
            Event::Start(start) => {
                let tag = Tag(start.into_owned());
                match names.iter().position(|&name| name == tag.name()) {
                    _ if depth == 0 => root = Some(tag),
                    Some(position) => children[position] = Some(tag),
                    None => {}
                }
                depth += 1;
            }
            Event::End(_) => match root.take_if(|_| depth == 1) {
                Some(root) => return Ok((root, children)),
                None => depth -= 1,
            },
            Event::Text(text) if depth == 0 && !text.trim().is_empty() => {
                return Err(ill_formed("text stands before the first tag"));
            }
            Event::Eof => return Err(ill_formed(format!("it ends before `</{root_name}>`"))),
            _ => {}
        }
    }
}

fn ill_formed(cause: impl ToString) -> IllFormed {
    IllFormed(cause.to_string().chars().take(200).collect())
}

/// Appends `text` as it may stand in an attribute. Line ends stand as they are, as in Utool.
pub(crate) fn push_escaped(text: &str, out: &mut String) {
    let text = escape::escape(text);
    match text.contains(is_forbidden) {
        true => out.push_str(&text.replace(is_forbidden, "\u{fffd}")),
        false => out.push_str(&text),
    }
}
