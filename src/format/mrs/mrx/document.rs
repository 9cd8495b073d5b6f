//! Finds the `<mrs>` and `<dmrs>` elements of a document. They stand alone, in a list, or anywhere
//! in a *wrapper*: an element of some other vocabulary, such as that of a corpus.

use quick_xml::events::Event;

use super::{dmrs, read};
use crate::format::foreign::Foreign;
use crate::format::mrs::embedded;
use crate::format::mrs::step::{Context, Found, Step};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, is_space};
use crate::format::xml::events::Events;
use crate::format::xml::tree::Element;
use crate::format::xml::with_plain_blanks;

/// Tags that show an MRS whose start was missed, so that they belong to no wrapper.
const OWN_TAGS: [&str; 8] =
    ["mrs", "dmrs", "ep", "hcons", "icons", "realpred", "gpred", "rargname"];

/// It stands for `dmrs-list` too.
const LIST: &str = "mrs-list";

pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    if opens(text, "<mrs") {
        return element(&with_plain_blanks(text, "</mrs>"), context);
    } else if opens(text, "<dmrs") {
        return element(&with_plain_blanks(text, "</dmrs>"), context);
    } else if text.starts_with("<rmrs") {
        return Err(Fault::new(0, Foreign::Rmrs.error()));
    } else if context.wrapper.is_some() && !text.starts_with('<') {
        let end = text.find('<').or(context.is_whole.then_some(text.len()));
        let end = end.ok_or_else(|| Scanner::new(text).to(text.len()).expected("a tag"))?;
        return other_text(&text[..end]);
    }
    let mut events = Events::new(text);
    let (event, length) = (events.next()?, events.end());
    let misplaced = || Err(Scanner::new(text).expected("`<mrs>`"));
    let (tag, is_start): (&str, _) = match &event {
        Event::Start(tag) => (tag, true),
        Event::End(tag) => (tag, false),
        Event::CData(_) if context.wrapper.is_some() => return other_text(&text[..length]),
        Event::Comment(_) | Event::Decl(_) | Event::PI(_) | Event::DocType(_) => {
            return Ok(Step::Gap(length));
        }
        _ => return misplaced(),
    };
    let name = tag.split(is_space).next().unwrap_or(tag);
    let name = if name == "dmrs-list" { LIST } else { name };
    // A tag that breaks off runs into the next.
    if OWN_TAGS.contains(&name) || name.is_empty() || tag.contains('<') {
        return misplaced();
    }
    let is_empty = is_start && events.is_empty_element();
    // Tags are not matched, since those after a broken MRS are skipped. It is enough to see the
    // end of the wrapper.
    match &context.wrapper {
        None if name == LIST => context.in_list = if is_empty { context.in_list } else { is_start },
        // The LKB puts each sentence of a list into an element of its own, with its text.
        None if name == "S" && context.in_list => context.wrapper = Some(LIST.into()),
        _ if is_start && !is_empty && !context.in_list => {
            (context.wrapper, context.in_list) = (Some(name.into()), true);
            context.if_empty = Some("this XML has no element `<mrs>` or `<dmrs>`");
        }
        Some(wrapper) => context.in_list &= is_start || wrapper != name,
        None => return misplaced(),
    }
    Ok(Step::Gap(length))
}

/// Whether text that would be passed over seems to hold an MRS in another syntax.
pub(super) fn hides_mrs(text: &str) -> bool {
    text.contains("LBL:")
}

/// Passes text of the wrapper, unless that would lose an MRS.
fn other_text(text: &str) -> Result<Step, Fault> {
    match hides_mrs(text) {
        true => Err(Fault::syntax(0, "expected this MRS in an element `<mrs>`")),
        false => Ok(Step::Gap(text.len())),
    }
}

/// Reads an `<mrs>` or a `<dmrs>`. It holds either elements, or text in another syntax.
fn element(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let (element, length) = Element::parse(text)?;
    let (own_text, builder) = (element.text.trim_matches(is_space), &mut context.builder);
    let may_be_empty = context.wrapper.is_none()
        && (context.in_list || !element.attributes.is_empty())
        && !element.attributes.iter().any(|(_, value)| hides_mrs(value));
    let found = match (own_text.is_empty(), element.children.is_empty()) {
        (false, false) => Found::new(0, Err(element.lacks("either elements or text"))),
        (true, true) if !may_be_empty => Found::new(0, Err(element.lacks("an MRS"))),
        (false, true) => {
            // Where references have shifted the offsets, a fault lies at the element.
            let start = text[..length].find(own_text);
            let place =
                |fault: Fault| Fault::new(start.map_or(0, |at| at + fault.offset), fault.error);
            let [id, sentence] =
                ["ident", "surface"].map(|name| element.attribute(name).map(String::from));
            Found {
                id,
                sentence,
                ..Found::new(0, embedded::read(own_text, builder).map_err(place))
            }
        }
        _ if element.name == "dmrs" => dmrs::read(&element)?.to_mrs(builder),
        _ => return read::build(&element, builder).map(|()| Step::Mrs(length)),
    };
    Ok(Step::Record(length, vec![found]))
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
