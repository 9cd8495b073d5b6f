//! Writes the labels and directives of a problem into a blank store, whole rows at a time.
//!
//! A *fragment* is a tree of labels, such as `x : f(a, b); a : g(c)`. Within it every relation is
//! known, and the sets of a child come from those of its parent and siblings: Up_c is Up_a and a,
//! and Side_c is Side_a, which is b. Between fragments, labels say only who cannot be equal, and
//! that nothing is below a leaf. No two of these facts compose to anything more, so none of them has
//! to be spread. Told one by one, each would be.

use propagators::{Budget, Halt};

use super::bits::{insert, locate, members, remove};
use super::cell::Cell;
use super::rows::Store;
use crate::constraint::{Problem, Var};

impl<const K: usize> Store<K> {
    /// The labels are on record, and the cells do not show them yet.
    pub(super) fn write_fragments(
        &mut self,
        problem: &Problem,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        if self.labels.vars.is_empty() && problem.apart().is_empty() {
            return Ok(());
        }
        let top_down = self.top_down()?;
        budget.spend(top_down.len() * self.words)?;
        for word in 0..self.words {
            budget.spend(self.size)?;
            self.write_trees(&top_down, word);
        }
        self.write_leaves();
        self.write_inequalities(problem, budget)?;
        self.agenda.labels.copy_from_slice(&self.labels.parents);
        self.agenda.columns.fill(!0);
        self.agenda.is_busy = true;
        Ok(())
    }

    /// The variables of all fragments, each after its parent. It fails if they are no forest.
    fn top_down(&self) -> Result<Vec<Var>, Halt> {
        let labels = &self.labels;
        let mut order = Vec::with_capacity(self.size);
        order.extend(labels.vars.iter().filter(|&&x| labels.parent(x).is_none()));
        let (mut next, mut labelled) = (0, 0);
        while let Some(&x) = order.get(next) {
            for (i, &child) in labels.children_of(x).iter().enumerate() {
                if labels.parent(child) != Some((x, i)) {
                    return Err(Halt::Failed); // f(a, a)
                }
                order.push(child);
            }
            labelled += usize::from(labels.symbol(x).is_some());
            next += 1;
        }
        // A label that no root leads to lies on a cycle or below one.
        if labelled == labels.vars.len() { Ok(order) } else { Err(Halt::Failed) }
    }

    /// The relations within each fragment, to the variables of one `word`.
    fn write_trees(&mut self, top_down: &[Var], word: usize) {
        let Some(&any) = top_down.first() else { return };
        let (cells, labels, words) = (&mut self.cells, &self.labels, self.words);
        let at = |x: Var| x.index() * words + word;
        let all = cells[at(any)].any();
        // Until the last step, a cell holds only the variables of its own fragment.
        for &x in top_down.iter().rev() {
            let subtrees = labels.children_of(x).iter().map(|&child| cells[at(child)].any());
            let mut cell = Cell([0; K]);
            cell.0[Cell::<K>::DOWN] = subtrees.fold(0, |down, subtree| down | subtree);
            cell.0[Cell::<K>::EQ] = if locate(x).0 == word { locate(x).1 } else { 0 };
            cells[at(x)] = cell;
        }
        for &x in top_down {
            let parent = cells[at(x)].0;
            let (mut earlier, mut later) = (0, parent[Cell::<K>::DOWN]);
            for &child in labels.children_of(x) {
                let subtree = cells[at(child)].any();
                let child = &mut cells[at(child)].0;
                later &= !subtree;
                child[Cell::<K>::UP] = parent[Cell::<K>::UP] | parent[Cell::<K>::EQ];
                child[Cell::<K>::LEFT] |= parent[Cell::<K>::LEFT] | later;
                child[Cell::<K>::RIGHT] |= parent[Cell::<K>::RIGHT] | earlier;
                earlier |= subtree;
            }
            let outside = all & !Cell(parent).any();
            cells[at(x)] = Cell(parent.map(|bits| bits | outside));
        }
    }

    /// Nothing is below a leaf.
    fn write_leaves(&mut self) {
        let Self { cells, labels, words, .. } = self;
        let leaves = || labels.labelled.iter().zip(&labels.parents).map(|(all, some)| all & !some);
        for leaf in members(leaves()) {
            cells[leaf.index() * *words..][..*words]
                .iter_mut()
                .for_each(|cell| cell.0[Cell::<K>::DOWN] = 0);
        }
        if leaves().any(|bits| bits != 0) {
            for row in cells.chunks_mut(*words) {
                row.iter_mut()
                    .zip(leaves())
                    .for_each(|(cell, bits)| cell.0[Cell::<K>::UP] &= !bits);
            }
        }
    }

    /// Labelled variables can be equal only if they have the same symbol, and children only if they
    /// stand at the same position below such variables.
    fn write_inequalities(&mut self, problem: &Problem, budget: &mut Budget) -> Result<(), Halt> {
        let mut set = vec![0; self.words];
        let apart = problem.is_no_overlap() || problem.is_all_distinct();
        let mut vars = self.labels.vars.clone();
        if !apart {
            vars.sort_unstable_by_key(|&x| self.labels.symbol(x));
        }
        let Self { cells, labels, .. } = self;
        for twins in vars.chunk_by(|&x, &y| !apart && labels.symbol(x) == labels.symbol(y)) {
            // Each pair is compared from the later of the two.
            self.agenda.new_labels.extend(&twins[1..]);
            self.may_overlap |= twins.len() > 1;
            separate(cells, twins.iter().copied(), &labels.labelled, &mut set);
            for i in 0..labels.children_of(twins[0]).len() {
                let children = twins.iter().map(|&x| labels.children_of(x)[i]);
                separate(cells, children, &labels.children, &mut set);
            }
        }
        let mut all = set.clone();
        for group in problem.apart() {
            budget.spend(group.len() * self.words)?;
            group.iter().for_each(|&x| insert(&mut all, x));
            group.iter().for_each(|&x| separate(cells, [x].into_iter(), &all, &mut set));
            all.fill(0);
        }
        Ok(())
    }
}

/// Writes that each variable of `class` differs from `others`, but for those in the class itself.
/// `set` is empty, and is left so.
fn separate<const K: usize>(
    cells: &mut [Cell<K>],
    class: impl Iterator<Item = Var> + Clone,
    others: &[u64],
    set: &mut [u64],
) {
    class.clone().for_each(|x| insert(set, x));
    for x in class.clone() {
        let row = &mut cells[x.index() * set.len()..][..set.len()];
        for ((cell, others), set) in row.iter_mut().zip(others).zip(&*set) {
            cell.0[Cell::<K>::EQ] &= !others | set;
        }
    }
    class.for_each(|x| remove(set, x));
}
