//! Whether a value is of the kind that its place asks for.

use super::{Checker, Kind};
use crate::metagrammar::syntax::{Expression, Name};

impl<'a> Checker<'a> {
    pub(super) fn value(&mut self, value: &'a Expression, wanted: Kind<'a>) {
        if !self.has_time(value.at()) {
            return;
        }
        match value {
            Expression::Bare(name) if !self.variables.contains_key(&name.word) => {
                self.atom(*name, wanted)
            }
            Expression::Bare(name) | Expression::Variable(name) => self.variable(*name, wanted),
            Expression::Atom(name) => self.atom(*name, wanted),
            Expression::Among(_, atoms) => atoms.iter().for_each(|&atom| self.atom(atom, wanted)),
            Expression::Choice(_, choices) => {
                choices.iter().for_each(|own| self.value(own, wanted))
            }
            Expression::Record(at, pairs) => {
                if !wanted.agrees(Kind::Record(&[], false)) {
                    let wanted = self.described(wanted);
                    let message = format!("expected {wanted}, found a feature structure");
                    self.complain("type", *at, message);
                }
                self.pairs(pairs, wanted, "feature");
            }
            Expression::Call(call) => self.call(call),
            Expression::Dot(base, _) => self.value(base, Kind::Any),
            Expression::Common(..) => {}
        }
    }

    /// The features of a record of this `kind`, or the properties of a node.
    pub(super) fn pairs(&mut self, pairs: &'a [(Name, Expression)], kind: Kind<'a>, what: &str) {
        let (own, is_closed) = if let Kind::Record(own, is_closed) = kind {
            (own, is_closed)
        } else {
            (&[][..], false)
        };
        for (feature, value) in pairs {
            if !self.has_time(feature.at) {
                return;
            }
            let wanted = self.feature(*feature, own, is_closed, what);
            self.value(value, wanted);
        }
    }

    pub(super) fn variable(&mut self, name: Name, wanted: Kind<'a>) {
        match self.variables.get(&name.word).copied() {
            Some((Kind::Any, _)) => _ = self.variables.insert(name.word, (wanted, name.at)),
            Some((known, since)) if !known.agrees(wanted) => {
                let (wanted, known) = (self.described(wanted), self.described(known));
                let message = format!("expected {wanted}, but `?{}` is {known}", self.text(name));
                let place = self.syntax.sources.place(since);
                self.complain("type", name.at, message).note(place, "because it stands here");
            }
            _ => {}
        }
    }

    fn atom(&mut self, atom: Name, wanted: Kind<'a>) {
        let (kind, owners) = (self.kind_of_atom(atom), self.declared.constants.get(&atom.word));
        match (kind, owners, wanted) {
            (_, Some(owners), Kind::Member(name)) if owners.contains(&name) => {}
            (Kind::Any, None, _) => {
                // Without its `?`, a misspelt variable looks like a constant.
                self.undeclared("constant", atom, |Self { declared, variables, .. }| {
                    let fits = |owners: &Vec<_>| !matches!(wanted, Kind::Member(name) if !owners.contains(&name));
                    let constants = declared.constants.iter().filter(|(_, owners)| fits(owners));
                    constants.map(|(&word, _)| word).chain(variables.keys().copied()).collect()
                });
            }
            (_, _, Kind::Any) => {}
            (Kind::Integer | Kind::Boolean | Kind::String, ..) if kind.agrees(wanted) => {}
            _ => {
                let quote = if matches!(kind, Kind::String) { "\"" } else { "" };
                let mut message = format!(
                    "expected {}, found `{quote}{}{quote}`",
                    self.described(wanted),
                    self.text(atom)
                );
                if let Kind::Member(name) = kind {
                    message +=
                        &format!(", which is of the type `{}`", self.syntax.words.text(name));
                }
                self.complain("type", atom.at, message);
            }
        }
    }

    /// As far as that is known without a place.
    pub(super) fn kind_of(&self, value: &Expression) -> Kind<'a> {
        match value {
            Expression::Bare(name) | Expression::Variable(name)
                if self.variables.contains_key(&name.word) =>
            {
                self.variables[&name.word].0
            }
            Expression::Bare(atom) | Expression::Atom(atom) => {
                match self.declared.constants.get(&atom.word) {
                    Some(owners) if owners.len() > 1 => Kind::Any,
                    Some(owners) if owners.len() == 1 => Kind::Member(owners[0]),
                    _ => self.kind_of_atom(*atom),
                }
            }
            Expression::Record(..) => Kind::Record(&[], false),
            _ => Kind::Any,
        }
    }

    fn kind_of_atom(&self, atom: Name) -> Kind<'a> {
        match self.text(atom) {
            _ if self.syntax.words.is_string(atom.word) => Kind::String,
            "+" | "-" => Kind::Boolean,
            text if text.bytes().all(|byte| byte.is_ascii_digit()) => Kind::Integer,
            _ => self
                .declared
                .constants
                .get(&atom.word)
                .and_then(|owners| owners.first())
                .map_or(Kind::Any, |&name| Kind::Member(name)),
        }
    }
}
