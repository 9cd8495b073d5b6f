//! The labels that a store has been told.
//!
//! Invariant: a variable has at most one label and one parent on record. The store turns a second
//! one into equalities instead: after `x : f(a)`, the literal `x : f(b)` is told as `a = b`.

use std::ops::Range;

use super::bits::{insert, locate, remove};
use super::spare::refill;
use crate::base::bits::words_for;
use crate::constraint::{Symbol, Var};

#[derive(Clone, Default)]
pub(super) struct Labels {
    /// The labelled variables, oldest first.
    pub vars: Vec<Var>,
    /// The same, 64 to a word.
    pub labelled: Vec<u64>,
    /// Those of them that have children, 64 to a word.
    pub parents: Vec<u64>,
    /// Their children, 64 to a word.
    pub children: Vec<u64>,
    records: Vec<Record>,
    /// The children of all labels, in order.
    all_children: Vec<Var>,
}

/// What is on record about one variable.
#[derive(Clone, Default)]
struct Record {
    symbol: Option<Symbol>,
    /// Positions in [`Labels::all_children`].
    children: Range<u32>,
    /// Its parent, and which child of that it is.
    parent: Option<(Var, u32)>,
}

impl Labels {
    /// Makes it hold no label of `size` variables.
    pub fn reset(&mut self, size: usize) {
        for set in [&mut self.labelled, &mut self.parents, &mut self.children] {
            refill(set, words_for(size), 0);
        }
        refill(&mut self.records, size, Record::default());
        self.vars.clear();
        self.all_children.clear();
    }

    #[inline(always)]
    pub fn symbol(&self, x: Var) -> Option<Symbol> {
        self.records[x.index()].symbol
    }

    /// The parent of `x`, and which child of that it is.
    #[inline(always)]
    pub fn parent(&self, x: Var) -> Option<(Var, usize)> {
        self.records[x.index()].parent.map(|(parent, position)| (parent, position as usize))
    }

    #[inline(always)]
    pub fn children_of(&self, x: Var) -> &[Var] {
        let Range { start, end } = self.records[x.index()].children;
        &self.all_children[start as usize..end as usize]
    }

    /// In one `word`: the labelled variables if `x` has a label, and the children if it is a child.
    #[inline(always)]
    pub fn peers(&self, x: Var, word: usize) -> u64 {
        let (own, bit) = locate(x);
        let like = |set: &[u64]| set[word] & u64::from(set[own] & bit != 0).wrapping_neg();
        like(&self.labelled) | like(&self.children)
    }

    /// Records `x : symbol(children)`, unless a label on record has to be the same one, because it
    /// is on `x` or has one of the `children`. Then that one's variable is the error.
    pub fn push(&mut self, x: Var, symbol: Symbol, children: &[Var]) -> Result<(), Var> {
        let parent = || children.iter().find_map(|&child| Some(self.parent(child)?.0));
        if let Some(earlier) = self.symbol(x).map(|_| x).or_else(parent) {
            return Err(earlier);
        }
        let start = self.all_children.len() as u32;
        self.vars.push(x);
        self.all_children.extend(children);
        let record = &mut self.records[x.index()];
        (record.symbol, record.children) = (Some(symbol), start..start + children.len() as u32);
        insert(&mut self.labelled, x);
        for (position, &child) in (0..).zip(children) {
            self.records[child.index()].parent = Some((x, position));
            insert(&mut self.parents, x);
            insert(&mut self.children, child);
        }
        Ok(())
    }

    /// Forgets all labels but the oldest `len`.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        while self.vars.len() > len
            && let Some(x) = self.vars.pop()
        {
            remove(&mut self.labelled, x);
            remove(&mut self.parents, x);
            self.records[x.index()].symbol = None;
            let start = std::mem::take(&mut self.records[x.index()].children).start;
            for child in self.all_children.drain(start as usize..) {
                self.records[child.index()].parent = None;
                remove(&mut self.children, child);
            }
        }
    }
}
