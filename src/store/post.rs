//! Telling the store relations, labels and whole problems: clauses (11) to (13).

use propagators::{Budget, Halt};

use super::bits::{insert, locate, vars};
use super::cell::Cell;
use super::rows::Store;
use crate::constraint::{Literal, Problem, Relation, Symbol, Var};

impl<const K: usize> Store<K> {
    /// Tells the directives of `problem` and its literals from `first` on, but for those that a
    /// further propagator looks after.
    pub(super) fn post(
        &mut self,
        problem: &Problem,
        first: usize,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        let literals = &problem.literals()[first..];
        let mut labels = Vec::from_iter(literals.iter().filter_map(|literal| match literal {
            Literal::Label(x, symbol, children) => Some((*x, *symbol, &**children)),
            _ => None,
        }));
        if std::mem::take(&mut self.is_blank) {
            labels.retain(|&(x, symbol, children)| self.labels.push(x, symbol, children).is_err());
            self.write_fragments(problem, budget)?;
        } else {
            problem.apart().iter().try_for_each(|group| self.tell_distinct(group, budget))?;
        }
        // Labels learn from an inequality that is spread, so with them it is not simply written.
        let writes_inequalities = self.is_unspread && self.labels.vars.is_empty();
        // A chain of n dominances costs n² steps if it grows link by link, but far fewer if short
        // pieces are joined to longer ones. So every second literal goes first, then every fourth.
        for level in (0..usize::BITS - literals.len().leading_zeros()).rev() {
            for literal in literals.iter().skip((1 << level) - 1).step_by(2 << level) {
                budget.spend(8)?;
                match *literal {
                    Literal::Relate(x, Relation::DISTINCT, y) if writes_inequalities => {
                        let (word, bit) = locate(y);
                        self.separate(x, word, bit)?;
                    }
                    Literal::Relate(x, relation, y) => self.narrow(x, relation, y)?, // (12)
                    Literal::Link(x, link, y) => self.narrow(x, link.relation(), y)?,
                    Literal::False => return Err(Halt::Failed),
                    Literal::Label(..)
                    | Literal::Parallel(..)
                    | Literal::NotLink(..)
                    | Literal::Features(..)
                    | Literal::Custom(_) => {}
                }
            }
        }
        labels.into_iter().try_for_each(|(x, symbol, children)| {
            budget.spend(children.len().pow(2) + self.words)?;
            self.label(x, symbol, children) // (13)
        })
    }

    /// Tells that the variables of `group` are pairwise different.
    fn tell_distinct(&mut self, group: &[Var], budget: &mut Budget) -> Result<(), Halt> {
        let mut earlier = vec![0; self.words];
        for &x in group {
            budget.spend(self.words)?;
            for (word, earlier) in earlier.iter().enumerate() {
                for y in vars(word, self.row_of(x)[word].allowing(Relation::EQUAL) & earlier) {
                    self.tell(x, Relation::DISTINCT, y)?;
                }
            }
            insert(&mut earlier, x);
        }
        Ok(())
    }

    /// Tells `x != y` for the y of `bits`, which is one `word` of a set. Before anything is spread
    /// no two variables are known to be equal, so nothing follows from it, and it is simply written.
    #[inline]
    pub(super) fn separate(&mut self, x: Var, word: usize, bits: u64) -> Result<(), Halt> {
        let (words, (own_word, own_bit)) = (self.words, locate(x));
        let equal = &mut self.cells[x.index() * words + word].0[Cell::<K>::EQ];
        let bits = bits & *equal;
        if !self.is_unspread || word == own_word && bits & own_bit != 0 {
            return vars(word, bits).try_for_each(|y| self.tell(x, Relation::DISTINCT, y));
        }
        *equal &= !bits;
        for y in vars(word, bits) {
            self.cells[y.index() * words + own_word].0[Cell::<K>::EQ] &= !own_bit;
        }
        Ok(())
    }

    /// Tells `x : symbol(children)`.
    pub(crate) fn label(&mut self, x: Var, symbol: Symbol, children: &[Var]) -> Result<(), Halt> {
        if let Err(earlier) = self.labels.push(x, symbol, children) {
            if self.labels.symbol(earlier) != Some(symbol) {
                return Err(Halt::Failed);
            }
            for (i, &child) in children.iter().enumerate() {
                self.tell(self.labels.children_of(earlier)[i], Relation::EQUAL, child)?;
            }
            return self.tell(earlier, Relation::EQUAL, x);
        }
        (self.is_blank, self.may_overlap, self.agenda.is_busy) = (false, true, true);
        self.agenda.new_labels.push(x);
        insert(&mut self.agenda.labels, x);
        self.agenda.columns.fill(!0);
        let before = if K == 5 { Relation::LEFT } else { Relation::DISJOINT };
        for (i, &child) in children.iter().enumerate() {
            self.tell(x, Relation::ABOVE, child)?;
            children[..i].iter().try_for_each(|&earlier| self.tell(earlier, before, child))?;
        }
        Ok(())
    }

    /// Tells `x relation y`.
    #[inline]
    pub(crate) fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), Halt> {
        debug_assert!(K == 5 || !relation.tells_left_from_right());
        match self.possible(x, relation, y)? {
            Relation::ABOVE => self.tell_above(x, y),
            Relation::BELOW => self.tell_above(y, x),
            relation => self.tell(x, relation, y),
        }
    }

    /// Tells `x <+ y` in a stronger form, where labels give one at once: x dominates the parent of
    /// y, and if only one child of x can dominate that, it does. Propagation would find the same,
    /// but it would have to spread each step.
    #[inline(always)]
    fn tell_above(&mut self, x: Var, y: Var) -> Result<(), Halt> {
        let mut fact = (x, Relation::ABOVE, y);
        if let Some((parent, _)) = self.labels.parent(y) {
            fact = (x, self.possible(x, Relation::DOMINATES, parent)?, parent);
        }
        if let (_, Relation::ABOVE, y) = fact {
            let ((word, bit), mut count, mut candidate) = (locate(y), 0, x);
            for &child in self.labels.children_of(x) {
                let may = self.row_of(child)[word].allowing(Relation::DOMINATES) & bit != 0;
                count += usize::from(may);
                candidate = if may { child } else { candidate };
            }
            if count == 1 {
                fact = (candidate, Relation::DOMINATES, y);
            }
        }
        self.tell(fact.0, fact.1, fact.2)
    }

    /// Puts `x relation y` on the agenda as it is, unless it is known.
    #[inline(always)]
    pub(super) fn tell(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), Halt> {
        if self.possible(x, relation, y)? != self.relation(x, y) {
            (self.is_blank, self.agenda.is_busy) = (false, true);
            self.agenda.told.push((x, relation, y));
        }
        Ok(())
    }
}
