//! The shape of a whole syntax tree, as a further propagator: links, closure and colours.
//!
//! These are the set constraints of `engine/literal/shape.rs`, on rows. `links.rs` has the four signs,
//! `negated.rs` their negations, `colours.rs` the colours, and this file the root of a closed tree:
//! some variable has all others in its Eqdown.
//!
//! The search first asks which black variable a white one joins. That merges two pieces of tree, and
//! in the descriptions of a grammar it leaves little to decide.

mod colours;
mod links;
mod negated;

use propagators::{Budget, Halt};

use self::colours::Colours;
use self::links::Links;
use super::bits::vars;
use super::{Cell, Choice, Propagator, Store};
use crate::constraint::{Problem, Relation, Var};

#[derive(Clone, Default)]
pub(super) struct Shape {
    links: Links,
    colours: Colours,
    needs_root: bool,
    /// The variables whose rows have changed, 64 to a word.
    changed: Vec<u64>,
    /// Whether every link has to be looked at, whatever has changed.
    is_behind: bool,
}

impl Shape {
    /// Takes the directives of `problem`. They hold of all its variables, also while a session tells
    /// only its first literals.
    pub fn reset(&mut self, problem: &Problem) {
        self.colours.reset(problem);
        self.needs_root = problem.needs_root();
    }

    /// Applies the rules once, but for those of negated links.
    fn pass<const K: usize>(
        &mut self,
        store: &mut Store<K>,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        budget.spend((store.size + self.links.len()) * store.words)?;
        let vectors = store.vectors;
        vectors.run(
            #[inline(always)]
            || match store.words {
                1 => self.run(1, store),
                words => self.run(words, store),
            },
        )
    }

    /// `words` is that of the store. Where it is given as a constant, the loops over words vanish.
    #[inline(always)]
    fn run<const K: usize>(&mut self, words: usize, store: &mut Store<K>) -> Result<(), Halt> {
        self.colours.propagate(words, store)?;
        self.is_behind = !self.links.propagate(words, store, &self.changed)?;
        // Looking for the root takes every row, so it waits until the other rules are done.
        if self.needs_root && store.agenda.told.is_empty() {
            self.root(words, store)
        } else {
            Ok(())
        }
    }

    /// A *candidate* may still dominate all variables. A white one is left out, since its black one
    /// stands for it. A variable is the root if it is the only candidate, or if nothing can be above it.
    #[inline(always)]
    fn root<const K: usize>(&self, words: usize, store: &mut Store<K>) -> Result<(), Halt> {
        let (mut candidates, mut last, mut top) = (0, None, None);
        for x in (0..store.size).map(Var::new) {
            let row = &store.cells[x.index() * words..][..words];
            let beyond = |cell: &Cell<K>| cell.any() & !cell.allowing(Relation::DOMINATES);
            if row.iter().all(|cell| cell.0[Cell::<K>::UP] == 0) {
                top = Some(x);
                break;
            } else if row.iter().all(|cell| beyond(cell) == 0) && !self.colours.is_white(x) {
                (candidates, last) = (candidates + 1, Some(x));
            }
        }
        let root = match top {
            None if candidates > 1 => return Ok(()),
            _ => top.or(last).ok_or(Halt::Failed)?,
        };
        for word in 0..words {
            for y in vars(word, store.row_of(root)[word].allowing(!Relation::DOMINATES)) {
                store.tell(root, Relation::DOMINATES, y)?;
            }
        }
        Ok(())
    }
}

impl<const K: usize> Propagator<Store<K>> for Shape {
    fn post(&mut self, store: &mut Store<K>, problem: &Problem, _: usize) -> Result<(), Halt> {
        self.links.reset(problem, store.size);
        self.is_behind = true;
        self.colours.post(store)
    }

    fn propagate(&mut self, store: &mut Store<K>, budget: &mut Budget) -> Result<(), Halt> {
        let all = if self.is_behind { !0 } else { 0 };
        self.changed.clear();
        self.changed.extend(store.take_changed().map(|bits| bits | all));
        self.pass(store, budget)?;
        if store.agenda.told.is_empty() { self.negated(store, budget) } else { Ok(()) }
    }

    fn branch(&mut self, store: &Store<K>) -> Option<Choice> {
        self.colours.branch(store)
    }
}
