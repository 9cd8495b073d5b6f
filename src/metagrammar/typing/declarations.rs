//! What the declarations say: the kind of each type, feature and constant.

use hashbrown::{HashMap, HashSet};

use super::Checker;
use crate::features::Symbol;
use crate::metagrammar::syntax::{Condition, Name, Type};

/// What may stand in some place.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    Any,
    /// A member of the enumeration of this name.
    Member(Symbol),
    Integer,
    Boolean,
    String,
    /// A feature structure, with the features that its type lists and whether it may have no others.
    Record(&'a [(Name, Type)], bool),
    Node,
}

#[derive(Default)]
pub(super) struct Declarations<'a> {
    pub types: HashMap<Symbol, (Name, &'a Type)>,
    /// Features and properties, which XMG does not keep apart, each with the name of its type.
    pub features: HashMap<Symbol, (Name, Name)>,
    /// The features that some record type lists.
    pub listed: HashMap<Symbol, &'a Type>,
    /// Each constant with the enumerations that have it. A frame type has none.
    pub constants: HashMap<Symbol, Vec<Symbol>>,
    pub frame_types: HashSet<Symbol>,
}

impl<'a> Checker<'a> {
    pub(super) fn declare(&mut self) {
        let syntax = self.syntax;
        for (name, definition) in &syntax.types {
            let (first, earlier) =
                *self.declared.types.entry(name.word).or_insert((*name, definition));
            // XMG lets an enumeration be continued.
            if std::mem::discriminant(earlier) != std::mem::discriminant(definition) {
                let message = format!("the type `{}` is defined twice", self.text(*name));
                self.complain("redeclared", name.at, message)
                    .note(syntax.sources.place(first.at), "the first time");
            }
            self.enter(*name, definition);
        }
        for name in &syntax.hierarchy.types {
            self.declared.constants.entry(name.word).or_default();
            self.declared.frame_types.insert(name.word);
        }
        for constraint in &syntax.hierarchy.constraints {
            for condition in constraint.premises.iter().chain(&constraint.conclusions) {
                if let Condition::Typed(_, name) = condition {
                    self.frame_type(*name);
                }
            }
        }
        for (index, &(name, kind)) in syntax.features.iter().chain(&syntax.properties).enumerate() {
            let (first, earlier) = *self.declared.features.entry(name.word).or_insert((name, kind));
            if earlier.word != kind.word && index < syntax.features.len() {
                let message =
                    format!("the feature `{}` is declared with two types", self.text(name));
                self.complain("redeclared", name.at, message)
                    .note(syntax.sources.place(first.at), "the first time");
            }
        }
    }

    pub(super) fn frame_type(&mut self, name: Name) {
        if !self.declared.frame_types.contains(&name.word) && !["+", "-"].contains(&self.text(name))
        {
            self.undeclared("frame type", name, |Self { declared, .. }| {
                declared.frame_types.iter().copied().collect()
            });
        }
    }

    /// Notes the constants and the features that the type `name` brings.
    fn enter(&mut self, name: Name, definition: &'a Type) {
        match definition {
            Type::Enumeration(members) => {
                members.iter().for_each(|&member| self.enter_member(name, member))
            }
            Type::Record { features, .. } => {
                for (feature, inner) in features {
                    self.declared.listed.entry(feature.word).or_insert(inner);
                    self.enter(name, inner);
                }
            }
            Type::Integers | Type::Named(_) | Type::Any => {}
        }
    }

    fn enter_member(&mut self, enumeration: Name, member: Name) {
        if !self.has_time(member.at) {
            return;
        }
        let owners = self.declared.constants.entry(member.word).or_default();
        if owners.contains(&enumeration.word) {
            return;
        }
        owners.push(enumeration.word);
        if let [first, _, ..] = owners[..] {
            let (first, second) = (self.syntax.words.text(first), self.text(enumeration));
            let message =
                format!("`{}` is a constant of both `{first}` and `{second}`", self.text(member));
            self.complain("shared-constant", member.at, message);
        }
    }

    /// The kind of a type that is given by its `name`.
    pub(super) fn named(&mut self, name: Name) -> Kind<'a> {
        match (self.declared.types.get(&name.word), self.text(name)) {
            (Some((_, Type::Enumeration(_))), _) => Kind::Member(name.word),
            (Some(&(_, definition)), _) => self.defined(definition),
            (None, "int") => Kind::Integer,
            (None, "bool") => Kind::Boolean,
            (None, "string") => Kind::String,
            (None, _) => {
                self.undeclared("type", name, |own| own.declared.types.keys().copied().collect());
                Kind::Any
            }
        }
    }

    pub(super) fn defined(&mut self, definition: &'a Type) -> Kind<'a> {
        match definition {
            Type::Integers => Kind::Integer,
            Type::Record { features, is_closed } => Kind::Record(features, *is_closed),
            Type::Named(name) => self.named(*name),
            Type::Enumeration(_) | Type::Any => Kind::Any,
        }
    }

    /// The kind of the values of `feature`, in a record whose type lists `own`.
    pub(super) fn feature(
        &mut self,
        feature: Name,
        own: &'a [(Name, Type)],
        is_closed: bool,
        what: &str,
    ) -> Kind<'a> {
        if let Some((_, definition)) = own.iter().find(|(name, _)| name.word == feature.word) {
            return self.defined(definition);
        } else if is_closed {
            let message = format!(
                "the closed type of this structure has no feature `{}`",
                self.text(feature)
            );
            self.complain("type", feature.at, message);
        } else if let Some(&(_, name)) = self.declared.features.get(&feature.word) {
            return self.named(name);
        } else if let Some(&definition) = self.declared.listed.get(&feature.word) {
            return self.defined(definition);
        } else {
            self.undeclared(what, feature, |Self { declared, .. }| {
                declared.features.keys().chain(declared.listed.keys()).copied().collect()
            });
        }
        Kind::Any
    }

    /// A kind in words.
    pub(super) fn described(&self, kind: Kind<'_>) -> String {
        match kind {
            Kind::Member(name) => {
                return format!("a value of the type `{}`", self.syntax.words.text(name));
            }
            Kind::Any => "any value",
            Kind::Integer => "an integer",
            Kind::Boolean => "`+` or `-`",
            Kind::String => "a string",
            Kind::Record(..) => "a feature structure",
            Kind::Node => "a node",
        }
        .into()
    }
}

impl Kind<'_> {
    /// Whether one value can be of both kinds.
    pub(super) fn agrees(self, other: Self) -> bool {
        match (self, other) {
            (Self::Any, _) | (_, Self::Any) => true,
            (Self::Member(a), Self::Member(b)) => a == b,
            _ => std::mem::discriminant(&self) == std::mem::discriminant(&other),
        }
    }
}
