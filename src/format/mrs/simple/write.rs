//! Writes SimpleMRS 1.1, on one line.

use std::fmt::{self, Display, Write};

use crate::format::mrs::words::{CARG, UNTYPED};
use crate::format::source::is_space;
use crate::mrs::{Mrs, Predication, Value, Variable};

pub(in crate::format::mrs) fn write(mrs: &Mrs, out: &mut String) -> fmt::Result {
    Writer { mrs, out, described: vec![false; mrs.variables().len()] }.mrs()
}

/// What SimpleMRS cannot say of this MRS.
pub(in crate::format::mrs) fn loss(mrs: &Mrs) -> Option<&'static str> {
    if mrs.identifier().is_some() || mrs.predications().any(|p| p.base().is_some()) {
        return Some("SimpleMRS has no place for an identifier or a base form, which is left out");
    }
    let has_return = mrs.strings().contains('\r');
    has_return.then_some("in SimpleMRS a carriage return within a string becomes a line end")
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
        self.out.write_str("[")?;
        if let Some(link) = mrs.link() {
            write!(self.out, " {link}")?;
        }
        if let Some(surface) = mrs.surface() {
            write!(self.out, " {}", InQuotes(surface))?;
        }
        if let Some(top) = mrs.top() {
            self.variable(" TOP: ", top)?;
        }
        if let Some(index) = mrs.index() {
            self.variable(" INDEX: ", index)?;
        }
        self.out.write_str(" RELS: <")?;
        mrs.predications().try_for_each(|predication| self.predication(predication))?;
        self.out.write_str(" > HCONS: <")?;
        for constraint in mrs.hcons() {
            self.constraint(constraint.high, constraint.relation, constraint.low)?;
        }
        if mrs.icons().len() > 0 {
            self.out.write_str(" > ICONS: <")?;
        }
        for constraint in mrs.icons() {
            self.constraint(constraint.left, constraint.relation, constraint.right)?;
        }
        self.out.write_str(" > ]")
    }

    fn predication(&mut self, predication: Predication) -> fmt::Result {
        let predicate = predication.predicate();
        // Other readers take a bare predicate apart at its underscores.
        let is_regular = !predicate.starts_with('_') || has_three_parts_at_most(predicate);
        match is_regular && is_bare(predicate) {
            true => self.put([" [ ", predicate])?,
            false => write!(self.out, " [ {}", InQuotes(predicate))?,
        }
        if let Some(link) = predication.link() {
            write!(self.out, "{link}")?;
        }
        if let Some(surface) = predication.surface() {
            write!(self.out, " {}", InQuotes(surface))?;
        }
        self.variable(" LBL: ", predication.label())?;
        for (role, value) in predication.arguments() {
            self.put([" ", role, ":"])?;
            match value {
                Value::Constant(UNTYPED) if role != CARG => self.put([" ", UNTYPED])?,
                Value::Constant(constant) => write!(self.out, " {}", InQuotes(constant))?,
                Value::Variable(variable) if role == CARG => {
                    write!(self.out, " {}", self.mrs.name(variable))?;
                    self.properties(variable)?;
                }
                Value::Variable(variable) => self.variable(" ", variable)?,
            }
        }
        self.out.write_str(" ]")
    }

    fn constraint(
        &mut self,
        left: Variable,
        relation: impl Display,
        right: Variable,
    ) -> fmt::Result {
        self.variable(" ", left)?;
        write!(self.out, " {relation}")?;
        self.variable(" ", right)
    }

    fn variable(&mut self, before: &str, variable: Variable) -> fmt::Result {
        self.put([before, self.mrs.name(variable)])?;
        if self.described[variable.index()] || self.mrs.properties(variable).next().is_none() {
            return Ok(());
        }
        self.properties(variable)
    }

    fn properties(&mut self, variable: Variable) -> fmt::Result {
        self.put([" [ ", self.mrs.sort(variable)])?;
        let is_new = !std::mem::replace(&mut self.described[variable.index()], true);
        for (name, value) in self.mrs.properties(variable).filter(|_| is_new) {
            match is_bare(value) {
                true => self.put([" ", name, ": ", value])?,
                false => write!(self.out, " {name}: {}", InQuotes(value))?,
            }
        }
        self.out.write_str(" ]")
    }

    fn put<const N: usize>(&mut self, pieces: [&str; N]) -> fmt::Result {
        pieces.into_iter().try_for_each(|piece| self.out.write_str(piece))
    }
}

fn is_bare(text: &str) -> bool {
    let is_special = |c| is_space(c) || matches!(c, '"' | '\'' | ':' | '<' | '>' | '[' | ']');
    !text.is_empty() && !text.contains(is_special)
}

/// Whether a predicate is `_lemma_p` or `_lemma_p_sense`, with or without `_rel`.
fn has_three_parts_at_most(predicate: &str) -> bool {
    let mut parts = predicate.strip_suffix("_rel").unwrap_or(predicate).split('_').skip(2);
    parts.next().is_some_and(|part_of_speech| part_of_speech.len() == 1) && parts.count() <= 1
}

struct InQuotes<'a>(&'a str);

impl Display for InQuotes<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        for c in self.0.chars() {
            if matches!(c, '"' | '\\' | '\n' | '\r') {
                f.write_char('\\')?;
            }
            f.write_char(c)?;
        }
        f.write_char('"')
    }
}
