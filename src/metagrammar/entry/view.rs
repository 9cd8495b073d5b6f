//! The parts of an entry, as its user sees them.

use super::{Content, Entry, NodeName, Shape, TreeNode};
use crate::metagrammar::program::FactKind;

/// A node of an entry's tree.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    entry: &'a Entry,
    position: usize,
}

/// A feature structure or a frame of an entry. It may contain itself.
#[derive(Clone, Copy, Debug)]
pub struct Structure<'a> {
    entry: &'a Entry,
    cell: u32,
}

/// What a feature holds, or an argument in the semantics. Within one entry, values with the same
/// id are one and the same.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Value<'a> {
    /// A variable that nothing has bound, with its id.
    Variable(usize),
    /// A constant, a number, a string, `+` or `-`.
    Atom(&'a str),
    /// `@{a, b}`
    OneOf {
        /// Its id.
        id: usize,
        /// The atoms that it may still be, in alphabetical order.
        atoms: Vec<&'a str>,
    },
    /// `[f = v]`
    Structure(Structure<'a>),
}

/// A statement of `<sem>` or `<frame>`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Formula<'a> {
    /// `label: predicate(arguments)`
    Literal {
        /// A new variable, if none was written.
        label: Value<'a>,
        /// An atom, or a variable for the lexicon to bind.
        predicate: Value<'a>,
        /// In the order in which they were written.
        arguments: Vec<Value<'a>>,
    },
    /// `a << b`
    Dominance(Value<'a>, Value<'a>),
    /// `[type, attribute: value]`, closed under the constraints.
    Frame(Structure<'a>),
    /// `part-of(a, b)`
    Relation {
        /// An atom, as a rule.
        name: Value<'a>,
        /// In the order in which they were written.
        arguments: Vec<Value<'a>>,
    },
    /// `a >* b`, which is left to the parser.
    Reaches(Value<'a>, Value<'a>),
}

impl<'a> Node<'a> {
    pub(super) fn new(entry: &'a Entry, position: usize) -> Self {
        Self { entry, position }
    }

    /// Its `type` in the XML: the property `mark`, with `lex` for `flex` and for a variable, or else `std`.
    pub fn kind(self) -> &'a str {
        self.entry.kind(self.data(), |word| self.entry.program.text(word))
    }

    /// The property `name`, or else a name that starts with `XMGVAR_`.
    pub fn name(self) -> String {
        match self.data().name {
            NodeName::Declared(name) => self.entry.program.text(name).into(),
            NodeName::Variable(name) => format!("XMGVAR_{}", self.entry.program.text(name)),
            NodeName::Numbered => format!("XMGVAR_{}", self.position),
        }
    }

    /// Whether it has the property `name`.
    pub fn is_named(self) -> bool {
        matches!(self.data().name, NodeName::Declared(_))
    }

    /// Its features, `top` and `bot` among them.
    pub fn features(self) -> Structure<'a> {
        Structure::new(self.entry, self.data().features)
    }

    /// Its children, from left to right.
    pub fn children(self) -> impl Iterator<Item = Node<'a>> {
        let depth = self.data().depth + 1;
        let later =
            (self.position + 1..self.entry.nodes.len()).map(move |at| Self::new(self.entry, at));
        let below = later.take_while(move |node| node.data().depth >= depth);
        below.filter(move |node| node.data().depth == depth)
    }

    fn data(self) -> &'a TreeNode {
        &self.entry.nodes[self.position]
    }
}

impl<'a> Structure<'a> {
    pub(super) fn new(entry: &'a Entry, cell: u32) -> Self {
        Self { entry, cell }
    }

    /// Its number in the XML, where it is `@AVM3`.
    pub fn id(self) -> usize {
        self.cell as usize + 1
    }

    /// Whether it stands in more than one place of the entry. Every cycle has such a structure.
    pub fn is_shared(self) -> bool {
        self.entry.cells[self.cell as usize].is_shared
    }

    /// Its features with their values, in alphabetical order.
    pub fn features(self) -> impl ExactSizeIterator<Item = (&'a str, Value<'a>)> {
        let (entry, cell) = (self.entry, self.entry.cells[self.cell as usize]);
        let edges = entry.edges(cell)[usize::from(entry.type_of(cell).is_some())..].iter();
        edges.map(move |&(name, content)| (entry.program.text(name), Value::new(entry, content)))
    }

    /// If it is a frame: its atomic types, in alphabetical order.
    pub fn types(self) -> Option<Vec<&'a str>> {
        let entry = self.entry;
        let types = entry.atomic_types(entry.type_of(entry.cells[self.cell as usize])?);
        Some(types.map(|atomic| entry.program.text(atomic)).collect())
    }

    /// The value of one feature.
    pub fn get(self, feature: &str) -> Option<Value<'a>> {
        self.features().find(|(name, _)| *name == feature).map(|(_, value)| value)
    }
}

impl<'a> Value<'a> {
    pub(super) fn new(entry: &'a Entry, content: Content) -> Self {
        let text = |word| entry.program.text(word);
        let number = match content {
            Content::Atom(atom) => return Self::Atom(text(atom)),
            Content::Cell(number) => number,
        };
        let (cell, id) = (entry.cells[number as usize], number as usize + 1);
        match cell.shape {
            Shape::Variable | Shape::Type => Self::Variable(id),
            Shape::OneOf => {
                Self::OneOf { id, atoms: entry.atoms(cell).iter().copied().map(text).collect() }
            }
            Shape::Structure | Shape::Frame => Self::Structure(Structure::new(entry, number)),
        }
    }
}

impl<'a> Formula<'a> {
    pub(super) fn new(entry: &'a Entry, kind: FactKind, operands: &[Content]) -> Option<Self> {
        let value = |position: usize| Value::new(entry, operands[position]);
        let from = |first: usize| (first..operands.len()).map(value).collect();
        Some(match (kind, value(0)) {
            (FactKind::Dominance, first) => Self::Dominance(first, value(1)),
            (FactKind::Literal, label) => {
                Self::Literal { label, predicate: value(1), arguments: from(2) }
            }
            (FactKind::Frame, Value::Structure(frame)) => Self::Frame(frame),
            (FactKind::Relation, name) => Self::Relation { name, arguments: from(1) },
            (FactKind::Reaches, first) => Self::Reaches(first, value(1)),
            _ => return None,
        })
    }
}
