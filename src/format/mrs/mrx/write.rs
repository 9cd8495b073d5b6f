//! Writes one `<mrs>` element, on one line, within the schema of MRX.

use std::fmt::{self, Write};

use hashbrown::HashMap;

use super::document::hides_mrs;
use crate::format::mrs::words::has_other_link;
use crate::format::source::is_space;
use crate::format::xml::{Escaped, is_forbidden};
use crate::mrs::{Link, Mrs, Predication, Value, Variable};

pub(in crate::format::mrs) fn write(mrs: &Mrs, out: &mut String) -> fmt::Result {
    let described = vec![false; mrs.variables().len()];
    Writer { mrs, out, described, renamed: renamed_labels(mrs) }.mrs()
}

/// What XML cannot say of this MRS.
pub(in crate::format::mrs) fn loss(mrs: &Mrs) -> Option<&'static str> {
    if mrs.strings().contains(is_forbidden) {
        Some("XML allows no control characters; they are written as U+FFFD")
    } else if !renamed_labels(mrs).is_empty() {
        Some("in MRX the top and each label are of the sort h, so one of another sort is renamed")
    } else {
        has_other_link(mrs).then_some("MRX has only links to characters; another is left out")
    }
}

/// A `<label>` has no sort, and means a handle. So `u1` as a label must become `h1` wherever it
/// stands, or `h` with an unused number if another variable has the 1. Returns these numbers.
fn renamed_labels(mrs: &Mrs) -> HashMap<Variable, String> {
    let labels = mrs.top().into_iter().chain(mrs.predications().map(|own| own.label()));
    let mut others = labels.filter(|&label| mrs.sort(label) != "h").peekable();
    let mut renamed = HashMap::new();
    if others.peek().is_none() {
        return renamed;
    }
    let mut uses = HashMap::<&str, usize>::new();
    mrs.variables().for_each(|variable| *uses.entry(number(mrs, variable)).or_default() += 1);
    let mut unused = (0u64..).map(|n| n.to_string()).filter(|n| !uses.contains_key(&**n));
    for label in others {
        renamed.entry(label).or_insert_with(|| match number(mrs, label) {
            own if uses[own] == 1 => own.into(),
            _ => unused.next().expect("the numbers do not end"),
        });
    }
    renamed
}

fn number(mrs: &Mrs, variable: Variable) -> &str {
    &mrs.name(variable)[mrs.sort(variable).len()..]
}

struct Writer<'a> {
    mrs: &'a Mrs,
    out: &'a mut String,
    /// Whether the properties of each variable have been written.
    described: Vec<bool>,
    renamed: HashMap<Variable, String>,
}

impl Writer<'_> {
    fn mrs(&mut self) -> fmt::Result {
        let mrs = self.mrs;
        self.start("mrs", mrs.link(), [("surface", mrs.surface()), ("ident", mrs.identifier())])?;
        let start_tag_end = self.out.len();
        mrs.top().map(|top| self.variable("label", top)).transpose()?;
        mrs.index().map(|index| self.variable("var", index)).transpose()?;
        mrs.predications().try_for_each(|predication| self.predication(predication))?;
        for constraint in mrs.hcons() {
            write!(self.out, "<hcons hreln=\"{}\"><hi>", constraint.relation)?;
            self.variable("var", constraint.high)?;
            self.out.push_str("</hi><lo>");
            let is_handle =
                mrs.sort(constraint.low) == "h" || self.renamed.contains_key(&constraint.low);
            self.variable(if is_handle { "label" } else { "var" }, constraint.low)?;
            self.out.push_str("</lo></hcons>");
        }
        for constraint in mrs.icons() {
            write!(self.out, "<icons ireln=\"{}\"><left>", Escaped(constraint.relation))?;
            self.variable("var", constraint.left)?;
            self.out.push_str("</left><right>");
            self.variable("var", constraint.right)?;
            self.out.push_str("</right></icons>");
        }
        // An empty element with such a text would be refused, so it gets the LKB's missing top.
        let mut texts = mrs.surface().into_iter().chain(mrs.identifier());
        if self.out.len() == start_tag_end && texts.any(hides_mrs) {
            self.out.push_str("<label vid=\"NIL\"/>");
        }
        self.out.write_str("</mrs>")
    }

    fn predication(&mut self, predication: Predication) -> fmt::Result {
        let strings = [("surface", predication.surface()), ("base", predication.base())];
        self.start("ep", predication.link(), strings)?;
        let predicate = predication.predicate();
        match parts(predicate) {
            Some((lemma, pos, sense)) => {
                write!(self.out, "<realpred lemma=\"{}\" pos=\"{pos}\"", Escaped(lemma))?;
                self.attribute("sense", sense)?;
                self.out.push_str("/>");
            }
            None => {
                self.text(if predicate.starts_with('_') { "spred" } else { "pred" }, predicate)?
            }
        }
        self.variable("label", predication.label())?;
        for (role, value) in predication.arguments() {
            self.out.push_str("<fvpair>");
            self.text("rargname", role)?;
            match value {
                Value::Variable(variable) => self.variable("var", variable)?,
                Value::Constant(text) => {
                    write!(self.out, "<constant>{}</constant>", Escaped(text))?
                }
            }
            self.out.push_str("</fvpair>");
        }
        self.out.write_str("</ep>")
    }

    fn variable(&mut self, element: &str, variable: Variable) -> fmt::Result {
        let (sort, number) = match self.renamed.get(&variable) {
            Some(number) => ("h", &**number),
            None => (self.mrs.sort(variable), number(self.mrs, variable)),
        };
        write!(self.out, "<{element} vid=\"{number}\"")?;
        self.attribute("sort", Some(sort).filter(|_| element != "label"))?;
        let is_new = !std::mem::replace(&mut self.described[variable.index()], true);
        if !is_new || self.mrs.properties(variable).next().is_none() {
            return self.out.write_str("/>");
        }
        self.out.push('>');
        for (name, value) in self.mrs.properties(variable) {
            self.out.push_str("<extrapair>");
            self.text("path", name)?;
            self.text("value", value)?;
            self.out.push_str("</extrapair>");
        }
        write!(self.out, "</{element}>")
    }

    fn start(
        &mut self,
        element: &str,
        link: Option<&Link>,
        strings: [(&str, Option<&str>); 2],
    ) -> fmt::Result {
        write!(self.out, "<{element}")?;
        if let Some(Link::Characters(from, to)) = link {
            write!(self.out, " cfrom=\"{from}\" cto=\"{to}\"")?;
        }
        strings.into_iter().try_for_each(|(name, value)| self.attribute(name, value))?;
        self.out.write_char('>')
    }

    fn attribute(&mut self, name: &str, value: Option<&str>) -> fmt::Result {
        value.map_or(Ok(()), |value| write!(self.out, " {name}=\"{}\"", Escaped(value)))
    }

    fn text(&mut self, element: &str, text: &str) -> fmt::Result {
        if !text.starts_with(is_space) && !text.ends_with(is_space) {
            return write!(self.out, "<{element}>{}</{element}>", Escaped(text));
        }
        write!(self.out, "<{element}>")?;
        // Readers take white space around a text for layout, unless it is escaped.
        for c in text.chars().map(|c| if is_forbidden(c) { char::REPLACEMENT_CHARACTER } else { c })
        {
            write!(self.out, "&#{};", u32::from(c))?;
        }
        write!(self.out, "</{element}>")
    }
}

/// The lemma, part of speech and sense of a predicate that consists of just these.
fn parts(predicate: &str) -> Option<(&str, &str, Option<&str>)> {
    let mut parts = predicate.strip_prefix('_')?.split('_');
    let (lemma, pos, sense) = (parts.next()?, parts.next()?, parts.next());
    let is_regular = !lemma.is_empty()
        && pos.len() == 1
        && "nvajrscpqxud".contains(pos)
        && !matches!(sense, Some("" | "rel"))
        && !predicate.contains(is_space);
    (is_regular && parts.next().is_none()).then_some((lemma, pos, sense))
}
