//! Writes one `<mrs>` element, on one line.

use std::fmt::{self, Write};

use crate::format::source::is_space;
use crate::format::xml::{Escaped, is_forbidden};
use crate::mrs::{Link, Mrs, Predication, Value, Variable};

pub(in crate::format::mrs) fn write(mrs: &Mrs, out: &mut String) -> fmt::Result {
    Writer { mrs, out, described: vec![false; mrs.variables().len()] }.mrs()
}

/// What XML cannot say of this MRS.
pub(in crate::format::mrs) fn loss(mrs: &Mrs) -> Option<&'static str> {
    let is_lossy = mrs.strings().contains(is_forbidden);
    is_lossy.then_some("XML allows no control characters; they are written as U+FFFD")
}

struct Writer<'a> {
    mrs: &'a Mrs,
    out: &'a mut String,
    /// Whether the properties of each variable have been written.
    described: Vec<bool>,
}

impl Writer<'_> {
    fn mrs(&mut self) -> fmt::Result {
        let mrs = self.mrs;
        self.start("mrs", mrs.link(), [("surface", mrs.surface()), ("ident", mrs.identifier())])?;
        mrs.top().map(|top| self.variable("label", top)).transpose()?;
        mrs.index().map(|index| self.variable("var", index)).transpose()?;
        mrs.predications().try_for_each(|predication| self.predication(predication))?;
        for constraint in mrs.hcons() {
            write!(self.out, "<hcons hreln=\"{}\"><hi>", constraint.relation)?;
            self.variable("var", constraint.high)?;
            self.out.push_str("</hi><lo>");
            let is_handle = mrs.sort(constraint.low) == "h";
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
        let sort = self.mrs.sort(variable);
        write!(self.out, "<{element} vid=\"{}\"", &self.mrs.name(variable)[sort.len()..])?;
        self.attribute("sort", Some(sort).filter(|&sort| (element, sort) != ("label", "h")))?;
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
        match link {
            Some(Link::Characters(from, to)) => write!(self.out, " cfrom=\"{from}\" cto=\"{to}\"")?,
            // Our addition, for the links that MRX cannot hold.
            other => self.attribute("link", other.map(Link::to_string).as_deref())?,
        }
        strings.into_iter().try_for_each(|(name, value)| self.attribute(name, value))?;
        self.out.write_char('>')
    }

    fn attribute(&mut self, name: &str, value: Option<&str>) -> fmt::Result {
        value.map_or(Ok(()), |value| write!(self.out, " {name}=\"{}\"", Escaped(value)))
    }

    fn text(&mut self, element: &str, text: &str) -> fmt::Result {
        let is_padded = text.starts_with(is_space) || text.ends_with(is_space);
        let space = if is_padded { " xml:space=\"preserve\"" } else { "" };
        write!(self.out, "<{element}{space}>{}</{element}>", Escaped(text))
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
