//! Tells when two entries are the same, but for their traces, their generated names and the order
//! of their semantics.
//!
//! Cells are numbered as they are met, and features are met in alphabetical order, so equal trees
//! have equal lists. Only the cells that nothing but the semantics reaches depend on its order. They
//! are numbered again once the facts are sorted.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::{Content, Entry, NodeName, Shape};
use crate::base::Sort;
use crate::features::Symbol;

impl Entry {
    /// 128 bits, so that among billions of entries no two are taken for the same by chance.
    pub(in crate::metagrammar) fn fingerprint(&self) -> u128 {
        let spelling = |word: Symbol| self.program.alphabet[word.index()];
        let code = |content: Content, cell: &mut dyn FnMut(u32) -> u32| match content {
            Content::Atom(atom) => 2 * spelling(atom),
            Content::Cell(number) => 2 * cell(number) + 1,
        };
        // The cells in the order in which they are described, and the place of each in it.
        let mut order = Vec::from_iter(0..self.core_cells);
        let mut places = Vec::from_iter(
            (0..self.cells.len() as u32).map(|n| (n < self.core_cells).then_some(n)),
        );
        let mut renumber = |order: &mut Vec<u32>, cell: u32| {
            *places[cell as usize].get_or_insert_with(|| {
                order.push(cell);
                order.len() as u32 - 1
            })
        };
        let mut words = vec![self.nodes.len() as u32, self.facts.len() as u32, self.interface];
        for node in &self.nodes {
            let name = if let NodeName::Declared(name) = node.name { Some(name) } else { None };
            let mark = node.mark.filter(|&mark| self.program.text(mark) != "std");
            words.extend([mark, name].map(|word| word.map_or(u32::MAX, spelling)));
            words.extend([node.features, node.depth, node.is_op_bound.into()]);
        }
        let mut facts = Vec::from_iter(self.facts.iter().map(|(kind, operands)| {
            let operands = self.operands(operands);
            let key =
                operands.iter().map(|&operand| code(operand, &mut |n| n.min(self.core_cells)));
            ((*kind as u32, Vec::from_iter(key)), operands)
        }));
        facts.order_by(|a, b| a.0.cmp(&b.0));
        for ((kind, _), operands) in facts {
            words.extend([kind, operands.len() as u32]);
            words.extend(operands.iter().map(|&c| code(c, &mut |n| renumber(&mut order, n))));
        }
        let mut next = 0;
        while let Some(cell) = order.get(next).map(|&number| self.cells[number as usize]) {
            words.extend([cell.shape as u32, cell.end - cell.first]);
            match cell.shape {
                Shape::Variable => {}
                Shape::OneOf => words.extend(self.atoms(cell).iter().map(|&atom| spelling(atom))),
                Shape::Structure | Shape::Frame | Shape::Type => {
                    for &(name, content) in self.edges(cell) {
                        words.extend([
                            spelling(name),
                            code(content, &mut |n| renumber(&mut order, n)),
                        ]);
                    }
                }
            }
            next += 1;
        }
        let [high, low] = [0u8, 1].map(|half| {
            let mut hasher = DefaultHasher::new();
            (half, &words).hash(&mut hasher);
            u128::from(hasher.finish())
        });
        high << 64 | low
    }
}
