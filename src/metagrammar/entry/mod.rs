//! One entry of a grammar: a tree with its features, its semantics and its interface.
//!
//! An entry is a few flat lists, so that one can be filled again and again without allocating. Its
//! variables, sets and structures are *cells*, numbered as they are met. The types of `view` give
//! names to positions in these lists.

mod build;
mod fingerprint;
mod frames;
mod lexical;
mod view;
mod xml;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use self::build::Builder;
pub use self::lexical::Field;
pub use self::view::{Formula, Node, Structure, Value};
pub(crate) use self::xml::{Xml, around};
use super::program::{ClassId, FactKind, Program};
use crate::features::Symbol;

/// A tree of a family with all that its derivation collected, or a lemma, or a word form.
#[derive(Clone)]
pub struct Entry {
    program: Arc<Program>,
    /// How many entries come before it.
    pub(super) number: u64,
    /// The classes that ran, the family first.
    trace: Vec<ClassId>,
    /// In preorder.
    nodes: Vec<TreeNode>,
    interface: u32,
    /// Each with its positions in `operands`, the latest first.
    facts: Vec<(FactKind, Range<u32>)>,
    operands: Vec<Content>,
    cells: Vec<Cell>,
    /// How many cells can be reached from the tree or the interface. They come first.
    core_cells: u32,
    edges: Vec<(Symbol, Content)>,
    atoms: Vec<Symbol>,
}

#[derive(Clone, Copy)]
struct TreeNode {
    mark: Option<Symbol>,
    name: NodeName,
    is_op_bound: bool,
    features: u32,
    depth: u32,
}

#[derive(Clone, Copy, PartialEq)]
enum NodeName {
    /// The property `name`.
    Declared(Symbol),
    /// The variable of one of its statements, which no earlier node has.
    Variable(Symbol),
    Numbered,
}

/// What a feature or an operand holds.
#[derive(Clone, Copy)]
enum Content {
    Atom(Symbol),
    Cell(u32),
}

#[derive(Clone, Copy)]
struct Cell {
    shape: Shape,
    /// Its positions in `atoms` or `edges`, which are in alphabetical order.
    first: u32,
    end: u32,
    /// Whether it occurs more than once.
    is_shared: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Variable,
    OneOf,
    Structure,
    Frame,
    /// The type of a frame. Its features are the atomic types.
    Type,
}

impl Entry {
    /// Its name in the XML: that of its family and its number among all entries, such as `n0V_12`.
    pub fn name(&self) -> String {
        format!("{}_{}", self.family(), self.number)
    }

    pub(super) fn class(&self) -> ClassId {
        self.trace[0]
    }

    /// The class whose derivation it comes from.
    pub fn family(&self) -> &str {
        self.program.class_text(self.trace[0])
    }

    /// Every class that ran, as often as it did: the latest first, and the family last.
    pub fn trace(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator {
        self.trace.iter().rev().map(|&class| self.program.class_text(class))
    }

    /// The root of its tree. A description without nodes has none.
    pub fn root(&self) -> Option<Node<'_>> {
        (!self.nodes.is_empty()).then(|| Node::new(self, 0))
    }

    /// What `<sem>` or `<frame>` collected, the latest first. A frame that lies within another is left out.
    pub fn semantics(&self) -> impl Iterator<Item = Formula<'_>> {
        self.facts
            .iter()
            .filter_map(|(kind, operands)| Formula::new(self, *kind, self.operands(operands)))
    }

    /// What `<iface>` and `*=` collected.
    pub fn interface(&self) -> Structure<'_> {
        Structure::new(self, self.interface)
    }

    /// Its `<entry>`, `<lemma>` or `<morph>` element.
    pub fn to_xml(&self) -> String {
        let mut xml = Xml::default();
        let gaps = xml.entry(self);
        let mut text = String::from_utf8_lossy(&xml.bytes).into_owned();
        gaps.into_iter()
            .flatten()
            .rev()
            .for_each(|gap| text.insert_str(gap, &self.number.to_string()));
        text
    }

    fn operands(&self, positions: &Range<u32>) -> &[Content] {
        &self.operands[positions.start as usize..positions.end as usize]
    }

    fn edges(&self, cell: Cell) -> &[(Symbol, Content)] {
        &self.edges[cell.first as usize..cell.end as usize]
    }

    fn atoms(&self, cell: Cell) -> &[Symbol] {
        &self.atoms[cell.first as usize..cell.end as usize]
    }

    /// The `type` of a node in the XML.
    fn kind<'a>(&'a self, node: &TreeNode, spell: impl Fn(Symbol) -> &'a str) -> &'a str {
        match node.mark.map(spell) {
            None => "std",
            Some("flex") => "lex",
            Some(mark) => mark,
        }
    }
}

impl fmt::Debug for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Entry").field(&self.name()).finish()
    }
}
