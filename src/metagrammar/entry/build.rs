//! Copies an entry out of the unifier, breadth first, so that no depth of structure needs a stack.

use std::sync::Arc;

use super::{Cell, Content, Entry, NodeName, Shape, TreeNode};
use crate::base::Sort as _;
use crate::features::{Kind, Symbol, Value};
use crate::metagrammar::Resource;
use crate::metagrammar::frames::{FRAME, TYPE};
use crate::metagrammar::program::{NODE, Program, Values};
use crate::metagrammar::run::{Search, atom};

const NO_CELL: u32 = u32::MAX;

pub(crate) struct Builder {
    pub entry: Entry,
    /// For the root of each value, its cell.
    numbers: Vec<u32>,
    /// For each cell, its value.
    sources: Vec<Value>,
    /// How many cells have been filled.
    filled: usize,
    features: Vec<(u32, Symbol, Value)>,
}

impl Builder {
    pub(crate) fn new(program: &Arc<Program>) -> Self {
        let entry = Entry {
            program: Arc::clone(program),
            number: 0,
            trace: Vec::new(),
            nodes: Vec::new(),
            interface: 0,
            facts: Vec::new(),
            operands: Vec::new(),
            cells: Vec::new(),
            core_cells: 0,
            edges: Vec::new(),
            atoms: Vec::new(),
        };
        Self { entry, numbers: Vec::new(), sources: Vec::new(), filled: 0, features: Vec::new() }
    }

    /// Makes `self.entry` that of the tree that `search` has just found.
    pub(crate) fn build(&mut self, program: &Program, search: &Search) {
        let (machine, values) = (&search.machine, &search.machine.values);
        self.clear(values.len());
        self.entry.trace.extend(machine.trace.iter().map(|run| run.class));
        self.add_tree(program, search);
        self.entry.interface = self.cell(values.root(machine.interface), Shape::Structure);
        self.fill(program, values);
        self.entry.core_cells = self.entry.cells.len() as u32;
        for (kind, operands) in machine.collected().rev() {
            let first = self.entry.operands.len() as u32;
            for &operand in operands {
                let content = self.content(program, values, operand);
                self.entry.operands.push(content);
            }
            self.entry.facts.push((kind, first..self.entry.operands.len() as u32));
        }
        self.fill(program, values);
        if program.resource == Resource::Frames {
            self.entry.drop_inner_frames();
        }
    }

    fn clear(&mut self, values: usize) {
        self.sources.drain(..).for_each(|source| self.numbers[source.index()] = NO_CELL);
        self.numbers.resize(self.numbers.len().max(values), NO_CELL);
        self.filled = 0;
        let Entry { trace, nodes, facts, operands, cells, edges, atoms, .. } = &mut self.entry;
        trace.clear();
        nodes.clear();
        facts.clear();
        operands.clear();
        cells.clear();
        edges.clear();
        atoms.clear();
    }

    fn add_tree(&mut self, program: &Program, search: &Search) {
        let (values, keywords) = (&search.machine.values, &program.keywords);
        for placed in &search.tree {
            let property = |name| atom(values, placed.node.properties, name);
            let variable = NodeName::Variable(placed.node.name);
            let is_usable = !program.syntax.words.is_anonymous(placed.node.name)
                && self.entry.nodes.iter().all(|earlier| earlier.name != variable);
            let generated = if is_usable { variable } else { NodeName::Numbered };
            let node = TreeNode {
                mark: mark(program, values, placed.node.properties),
                name: property(keywords.name).map_or(generated, NodeName::Declared),
                is_op_bound: property(keywords.op_bound) == Some(keywords.plus),
                features: self.cell(values.root(placed.node.features), Shape::Structure),
                depth: placed.depth,
            };
            self.entry.nodes.push(node);
        }
    }

    /// A node, as the value of a feature, stands for its features.
    fn content(&mut self, program: &Program, values: &Values, value: Value) -> Content {
        let root = values.root(value);
        let Some(sort) = values.sort(root) else {
            return Content::Cell(self.cell(root, Shape::Variable));
        };
        Content::Cell(match values.kind(sort) {
            Kind::Atom(atom) => return Content::Atom(atom),
            Kind::Set(_) => self.cell(root, Shape::OneOf),
            _ if sort == FRAME => self.cell(root, Shape::Frame),
            _ if sort == TYPE => self.cell(root, Shape::Type),
            _ => {
                let features = values.get(root, program.keywords.features).filter(|_| sort == NODE);
                self.cell(features.map_or(root, |value| values.root(value)), Shape::Structure)
            }
        })
    }

    /// The cell of a root. A new one is empty until `fill` gets to it.
    fn cell(&mut self, root: Value, shape: Shape) -> u32 {
        let number = &mut self.numbers[root.index()];
        match self.entry.cells.get_mut(*number as usize) {
            Some(cell) => cell.is_shared = true,
            None => {
                *number = self.sources.len() as u32;
                self.sources.push(root);
                self.entry.cells.push(Cell { shape, first: 0, end: 0, is_shared: false });
            }
        }
        *number
    }

    fn fill(&mut self, program: &Program, values: &Values) {
        let place = |word: Symbol| program.alphabet[word.index()];
        while let Some(&source) = self.sources.get(self.filled) {
            let (first, end) = match values.sort(source).map(|sort| values.kind(sort)) {
                None => (0, 0),
                Some(Kind::Set(members)) => {
                    let (first, atoms) = (self.entry.atoms.len(), &mut self.entry.atoms);
                    atoms.extend(members);
                    atoms[first..].order_by_key(|&atom| place(atom));
                    (first, atoms.len())
                }
                Some(_) => {
                    self.features.clear();
                    self.features.extend(values.features(source).map(|(f, v)| (place(f), f, v)));
                    self.features.order_by_key(|feature| feature.0);
                    let first = self.entry.edges.len();
                    for position in 0..self.features.len() {
                        let (_, feature, value) = self.features[position];
                        let content = self.content(program, values, value);
                        self.entry.edges.push((feature, content));
                    }
                    (first, self.entry.edges.len())
                }
            };
            let cell = &mut self.entry.cells[self.filled];
            (cell.first, cell.end) = (first as u32, end as u32);
            self.filled += 1;
        }
    }
}

/// The `mark` among the `properties` of a node. As in XMG, one that is still open is `flex` if it may be.
fn mark(program: &Program, values: &Values, properties: Value) -> Option<Symbol> {
    let (value, flex) = (values.get(properties, program.keywords.mark)?, program.keywords.flex);
    match values.sort(value).map(|sort| values.kind(sort)) {
        None => Some(flex),
        Some(Kind::Atom(mark)) => Some(mark),
        Some(Kind::Set(marks)) => marks.contains(&flex).then_some(flex),
        Some(_) => None,
    }
}
