//! The labelling literals of a constraint, which saturation never changes.

use smallvec::SmallVec;

use crate::base::Sort;
use crate::base::bits::{insert, words_for};
use crate::constraint::{Literal, Problem, Symbol};

/// `node : symbol(children)`
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Label {
    pub node: usize,
    pub symbol: Symbol,
    pub children: SmallVec<[usize; 2]>,
    /// Its position among the problem's literals.
    pub index: usize,
}

pub(super) struct Labels {
    /// Sorted by node, without repeats.
    all: Vec<Label>,
    /// Where each variable's labels start in `all`.
    starts: Vec<usize>,
    /// For each variable, the labels that have it as a child, as indices into `all`.
    parents: Vec<SmallVec<[usize; 1]>>,
    /// The labelled variables, 64 to a word.
    pub labelled: Vec<u64>,
}

impl Labels {
    pub(super) fn of(problem: &Problem) -> Self {
        let size = problem.var_count();
        let mut all = Vec::new();
        for (index, literal) in problem.literals().iter().enumerate() {
            let Literal::Label(x, symbol, children) = literal else { continue };
            let children = children.iter().map(|child| child.index()).collect();
            all.push(Label { node: x.index(), symbol: *symbol, children, index });
        }
        all.order();
        all.dedup_by(|a, b| (a.node, a.symbol, &a.children) == (b.node, b.symbol, &b.children));
        let starts = (0..=size).map(|x| all.partition_point(|label| label.node < x)).collect();
        let mut parents = vec![SmallVec::new(); size];
        let mut labelled = vec![0; words_for(size)];
        for (index, label) in all.iter().enumerate() {
            label.children.iter().for_each(|&child| parents[child].push(index));
            insert(&mut labelled, label.node);
        }
        Self { all, starts, parents, labelled }
    }

    pub(super) fn all(&self) -> &[Label] {
        &self.all
    }

    /// The literals `x : f(…)`.
    pub(super) fn on(&self, x: usize) -> &[Label] {
        &self.all[self.starts[x]..self.starts[x + 1]]
    }

    /// The literals `y : f(…, x, …)`.
    pub(super) fn over(&self, x: usize) -> impl Iterator<Item = &Label> {
        self.parents[x].iter().map(|&index| &self.all[index])
    }
}
