//! A reading as an MRS without holes.

use super::Reading;
use crate::mrs::{Mrs, Value, Variable};

impl Reading<'_> {
    /// The fully scoped MRS: each hole is replaced by its label, and no handle constraint is left.
    /// Its one reading is this one.
    pub fn scoped(&self) -> Mrs {
        let (mrs, plugs) = (self.mrs(), self.plugs());
        let outline = &mrs.scope().outline;
        let label_at = |handle| outline.nodes[self.node_at(handle, &plugs)].label;
        let mut builder = Mrs::builder();
        let mut copy = |old: Variable| {
            let old = if outline.is_hole(old.index()) { label_at(old.index()) } else { old };
            let new = builder.variable(mrs.name(old));
            for (name, value) in mrs.properties(old) {
                builder.property(new, name, value);
            }
            new
        };
        let copies: Vec<Variable> = mrs.variables().map(&mut copy).collect();
        let copy = |old: Variable| copies[old.index()];

        builder.top(copy(label_at(outline.top)));
        mrs.index().map(|index| builder.index(copy(index)));
        mrs.link().map(|link| builder.link(link.clone()));
        mrs.surface().map(|text| builder.surface(text));
        mrs.identifier().map(|name| builder.identifier(name));
        for (position, old) in mrs.predications().enumerate() {
            let mut new = builder.predication(old.predicate(), copy(old.label()));
            let body = outline.new_body(mrs, position);
            for (role, value) in old.arguments().filter(|own| body.is_none() || own.0 != "BODY") {
                new.argument(role, value.variable().map_or(value, |old| Value::from(copy(old))));
            }
            body.map(|body| new.argument("BODY", copy(label_at(body))));
            old.link().map(|link| new.link(link.clone()));
            old.surface().map(|text| new.surface(text));
            old.base().map(|text| new.base(text));
        }
        for constraint in mrs.icons() {
            builder.icons(copy(constraint.left), constraint.relation, copy(constraint.right));
        }
        builder.build()
    }
}
