//! Writes the Prolog term, on one line.

use std::fmt::{self, Write};

use super::annex::{self, MARK};
use super::atom::Atom;
use crate::mrs::{Mrs, Value};

pub(in crate::format::mrs) fn write(mrs: &Mrs, out: &mut String) -> fmt::Result {
    let [top, index] = [mrs.top(), mrs.index()].map(|hook| hook.map_or("_", |v| mrs.name(v)));
    write!(out, "psoa({top},{index},")?;
    list(out, mrs.predications(), |out, predication| {
        write!(out, "rel({},{},", Atom(predication.predicate()), mrs.name(predication.label()))?;
        list(out, predication.arguments(), |out, (role, value)| match value {
            Value::Variable(v) => write!(out, "attrval({},{})", Atom(role), mrs.name(v)),
            Value::Constant(constant) => write!(out, "attrval({},{})", Atom(role), Atom(constant)),
        })?;
        out.write_char(')')
    })?;
    out.push_str(",hcons(");
    list(out, mrs.hcons().iter(), |out, c| {
        write!(out, "{}({},{})", c.relation, mrs.name(c.high), mrs.name(c.low))
    })?;
    if mrs.icons().len() > 0 {
        out.push_str("),icons(");
        list(out, mrs.icons(), |out, c| {
            match c.relation.bytes().all(|byte| byte.is_ascii_lowercase()) {
                true => out.push_str(c.relation),
                false => write!(out, "{}", Atom(c.relation))?,
            }
            write!(out, "({},{})", mrs.name(c.left), mrs.name(c.right))
        })?;
    }
    out.push_str("))");
    match annex::of(mrs).as_str() {
        "{}" => Ok(()),
        annex => write!(out, " % {MARK} {annex}"),
    }
}

fn list<T>(
    out: &mut String,
    members: impl Iterator<Item = T>,
    write_member: impl Fn(&mut String, T) -> fmt::Result,
) -> fmt::Result {
    out.push('[');
    for (position, member) in members.enumerate() {
        out.extend((position > 0).then_some(','));
        write_member(out, member)?;
    }
    out.write_char(']')
}
