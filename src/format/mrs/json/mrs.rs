//! From an object of MRS JSON to the MRS.

use super::document::{Constraint, Document};
use super::link::link;
use super::values::Text;
use super::walk;
use crate::format::mrs::words::{CARG, add_constant, is_any, is_variable_text};
use crate::format::scan::Scanner;
use crate::format::source::{Fault, Quoted};
use crate::mrs::MrsBuilder;

/// Reads the MRS that stands next into `builder`.
pub(super) fn read(scanner: &mut Scanner<'_>, builder: &mut MrsBuilder) -> Result<(), Fault> {
    let start = *scanner;
    let document: Document = walk::value(scanner)?;
    if document.constraints.is_empty() && document.hcons.is_empty() {
        warn_of_unread(start, builder);
    }
    let bare = document.relations.iter().position(|own| own.arguments.0.is_empty());
    bare.and_then(|at| walk::member(start, &["relations"], at))
        .inspect(|&own| warn_of_unread(own, builder));
    build(document, builder);
    Ok(())
}

/// Where a part of the structure is missing from `object`, a list or an object under an unknown key may
/// well be that part.
pub(super) fn warn_of_unread(mut object: Scanner<'_>, builder: &mut MrsBuilder) {
    const KNOWN: &str = "relations constraints hcons icons variables predicate arguments args lnk nodes links edges";
    object.eat(b'{');
    while let Ok(Some(Text(key))) = walk::key(&mut object)
        && let Ok(mut value) = walk::skip(&mut object)
    {
        let is_filled =
            (value.eat(b'[') || value.eat(b'{')) && !matches!(value.peek(), Some(b']' | b'}'));
        if is_filled && !KNOWN.split(' ').any(|known| known == key) {
            builder.warn("ignored-part", || {
                format!("the key {} is unknown, and is ignored", Quoted(&key))
            });
        }
    }
}

fn build(document: Document, builder: &mut MrsBuilder) {
    document
        .top
        .or(document.ltop)
        .map(|name| builder.variable(&name.0))
        .map(|top| builder.top(top));
    document.index.map(|name| builder.variable(&name.0)).map(|index| builder.index(index));
    link(document.lnk, document.link).map(|link| builder.link(link));
    document.surface.map(|text| builder.surface(&text.0));
    document.identifier.map(|text| builder.identifier(&text.0));
    for relation in document.relations {
        let predicate = relation.predicate.whole();
        let label = builder.variable(&relation.label.0);
        let mut predication = builder.predication(&predicate, label);
        link(relation.lnk, relation.link).map(|link| predication.link(link));
        relation.surface.map(|text| predication.surface(&text.0));
        relation.base.map(|text| predication.base(&text.0));
        for (role, value) in relation.arguments.0 {
            if reads_as_variable(&role.0, &value.0) {
                let variable = builder.variable(&value.0);
                builder.last().argument(&role.0, variable);
            } else {
                add_constant(&role.0, &value.0, builder);
            }
        }
    }
    for constraint in document.constraints.into_iter().chain(document.hcons).chain(document.icons) {
        match constraint {
            Constraint::Handles { relation, high, low } => {
                let (high, low) = (builder.variable(&high.0), builder.variable(&low.0));
                relation.0.add(high, low, builder);
            }
            Constraint::Individuals { relation, left, right } => {
                let (left, right) = (builder.variable(&left.0), builder.variable(&right.0));
                builder.icons(left, &relation.0, right);
            }
        }
    }
    for (name, description) in document.variables.0 {
        let variable = builder.variable(&name.0);
        for (name, value) in description.properties.0 {
            builder.property(variable, &name.0, &value.0);
        }
    }
}

/// JSON writes variables and constants alike, as strings.
pub(super) fn reads_as_variable(role: &str, value: &str) -> bool {
    !is_any(role, &[CARG]) && is_variable_text(value)
}
