//! Principles, types, features, properties and mutexes.

use super::{Parsed, Parser};
use crate::metagrammar::syntax::splice::Kind;
use crate::metagrammar::syntax::{Name, Principle, Type};

impl Parser<'_> {
    pub(super) fn principle(&mut self) -> Parsed<()> {
        let name = self.identifier("the name of a principle")?;
        if self.eat(":") {
            self.expect_word("node")?;
        }
        self.expect_word("with")?;
        self.expect("(")?;
        let arguments = self.list(")", |parser| {
            let attribute = parser.identifier("a property or a feature")?;
            Ok(if parser.eat("=") {
                (attribute, parser.atom()?)
            } else {
                parser.bare_property(attribute)
            })
        })?;
        self.expect_word("dims")?;
        self.expect("(")?;
        self.names("a dimension")?;
        self.expect(")")?;
        self.syntax.principles.push(Principle { name, arguments });
        Ok(())
    }

    /// What a name alone stands for among properties: what it abbreviates, or else `name = +`.
    pub(super) fn bare_property(&mut self, name: Name) -> (Name, Name) {
        let plain = (name.word, self.syntax.words.intern("+"));
        let (property, value) = self.abbreviations.get(&name.word).copied().unwrap_or(plain);
        (Name { word: property, ..name }, Name { word: value, ..name })
    }

    pub(super) fn type_declaration(&mut self) -> Parsed<()> {
        let name = self.identifier("the name of a type")?;
        let definition = if self.eat("!") {
            Type::Any
        } else if !self.eat("=") {
            return Err(self.expected("`=` or `!`"));
        } else if self.eat("{") {
            Type::Enumeration(self.full_list("}", Self::atom)?)
        } else if self.sees("[") && matches!(self.ahead(1), Kind::Atom(_)) {
            self.next += 1;
            self.integer()?;
            if !self.eat("..") {
                self.expect(".")?;
                self.expect(".")?;
            }
            self.integer()?;
            self.expect("]")?;
            Type::Integers
        } else {
            self.record_type()?
        };
        self.syntax.types.push((name, definition));
        Ok(())
    }

    fn integer(&mut self) -> Parsed<()> {
        match self.peek() {
            Kind::Atom(word) if !self.syntax.words.is_string(word) => self.next += 1,
            _ => return Err(self.expected("an integer")),
        }
        Ok(())
    }

    fn record_type(&mut self) -> Parsed<Type> {
        let is_closed = self.eat("[|");
        if !is_closed && !self.eat("[") {
            return Err(self.expected("`{`, `[` or `[|`"));
        }
        let features = self.list(if is_closed { "|]" } else { "]" }, |parser| {
            let feature = parser.identifier("a feature")?;
            parser.expect(":")?;
            Ok((
                feature,
                match parser.peek() {
                    Kind::Sign("[" | "[|") => parser.nested(Self::record_type)?,
                    Kind::Dimension(_) => {
                        parser.next += 1;
                        Type::Any
                    }
                    _ => Type::Named(parser.identifier("the name of a type")?),
                },
            ))
        })?;
        Ok(Type::Record { features, is_closed })
    }

    /// `name : type`
    fn typed(&mut self, what: &str) -> Parsed<(Name, Name)> {
        let name = self.identifier(what)?;
        self.expect(":")?;
        Ok((name, self.identifier("the name of a type")?))
    }

    pub(super) fn feature(&mut self) -> Parsed<()> {
        let feature = self.typed("the name of a feature")?;
        self.syntax.features.push(feature);
        Ok(())
    }

    pub(super) fn property(&mut self) -> Parsed<()> {
        let property = self.typed("the name of a property")?;
        self.syntax.properties.push(property);
        if self.eat("{") {
            self.full_list("}", |parser| {
                let short = parser.identifier("an abbreviation")?;
                parser.expect("=")?;
                let value = parser.atom()?;
                parser.abbreviations.insert(short.word, (property.0.word, value.word));
                Ok(())
            })?;
        }
        Ok(())
    }

    pub(super) fn mutex(&mut self) -> Parsed<()> {
        let set = self.identifier("the name of a mutex")?;
        if self.eat("+=") {
            let class = self.identifier("the name of a class")?;
            self.syntax.mutex_members.push((set, class));
        } else {
            self.syntax.mutexes.push(set);
        }
        Ok(())
    }
}
