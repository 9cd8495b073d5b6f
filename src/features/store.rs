//! The store's state, and going back to an earlier one. `tell` adds to a store, `guards` asks it,
//! and `explain` reads it.

use std::fmt;
use std::sync::Arc;

use propagators::{Budget, Stop};

use super::graph;
use super::simplify::equalities_first;
use super::unify::Simplifier;
use super::waiting::{self, Waiting};
use super::{Atom, Conflict, Constraint, Script, Vocabulary};

/// What is known about some feature trees: constraints that hold, and others that do not.
///
/// ```
/// use domset::features::Store;
///
/// let mut store = Store::new();
/// store.tell(&"x : wine[grape: riesling]; y : [grape: merlot]".parse()?)?;
/// let conflict = store.tell(&"x = y".parse()?).unwrap_err();
/// assert_eq!(conflict.to_string(), "the sorts riesling and merlot clash at x.grape");
/// assert_eq!(store.sort("y", &[]), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
pub struct Store {
    pub(crate) vocabulary: Arc<Vocabulary>,
    /// The denied constraints as they were told.
    pub(crate) denied: Vec<Box<[Atom]>>,
    pub(super) unifier: Simplifier,
    /// The denied constraints, simplified.
    pub(super) negations: Waiting,
    pub(super) guards: Waiting,
    /// For each guard, the number in its [`Guard`](super::Guard). Numbers are never reused, so a
    /// handle of a guard that was undone finds nothing.
    pub(super) guard_ids: Vec<u64>,
    pub(super) guards_made: u64,
    pub(super) wakeups: u64,
    checkpoints: Vec<Mark>,
    /// The atoms of the current tell, with variables numbered as nodes; a field, so that its memory
    /// is reused.
    pub(super) placed: Vec<Atom>,
}

#[derive(Clone, Copy)]
struct Mark {
    graph: graph::Mark,
    negations: waiting::Mark,
    guards: waiting::Mark,
}

/// Unwraps the result of work that cannot be stopped, because the store has no budget.
pub(super) fn without_budget<T>(result: Result<T, Stop>) -> T {
    result.expect("only a script sets a budget")
}

impl Store {
    /// A store that knows nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Remembers the present state, in constant time. Checkpoints nest.
    pub fn checkpoint(&mut self) {
        self.checkpoints.push(self.mark());
    }

    /// Returns to the latest checkpoint and drops it; `false` if there is none. Guards that were
    /// decided since then wait again, and those that were made since then are gone.
    pub fn undo(&mut self) -> bool {
        self.checkpoints.pop().map(|mark| self.restore(mark)).is_some()
    }

    /// Drops the latest checkpoint and keeps what was told since; `false` if there is none.
    pub fn commit(&mut self) -> bool {
        self.checkpoints.pop().is_some()
    }

    /// An empty store that shares the names of `script`, and whose work `budget` may stop.
    pub(crate) fn for_script(script: &Script, budget: Budget) -> Self {
        let mut store = Self { vocabulary: Arc::clone(&script.vocabulary), ..Self::default() };
        store.unifier.budget = budget;
        store
    }

    pub(crate) fn budget(&mut self) -> &mut Budget {
        &mut self.unifier.budget
    }

    /// Drops the budget and the working memory, before the store is handed to a user.
    pub(crate) fn end_script(&mut self) {
        self.unifier.release();
    }

    /// The atoms of `constraint` in the numbers of this store.
    pub(super) fn adopt(&mut self, constraint: &Constraint) -> Vec<Atom> {
        if Arc::ptr_eq(&self.vocabulary, &constraint.vocabulary) {
            return constraint.atoms.clone();
        }
        Arc::make_mut(&mut self.vocabulary).adopt(&constraint.atoms, &constraint.vocabulary)
    }

    /// The atoms of a guard with its global variables numbered as nodes, ready to be supposed.
    pub(super) fn place_guard(&mut self, atoms: &[Atom]) -> Vec<Atom> {
        let graph = &mut self.unifier.graph;
        let mut placed: Vec<_> = atoms.iter().map(|a| a.map_globals(|x| graph.name(x))).collect();
        equalities_first(&mut placed);
        placed
    }

    /// Runs `work`, and undoes it unless it succeeds.
    pub(super) fn transaction<T>(
        &mut self,
        work: impl FnOnce(&mut Self, graph::Mark) -> Result<Result<T, Conflict>, Stop>,
    ) -> Result<Result<T, Conflict>, Stop> {
        if self.checkpoints.is_empty() {
            self.unifier.graph.forget();
            self.negations.forget();
            self.guards.forget();
        }
        let mark = self.mark();
        let result = work(self, mark.graph);
        if !matches!(result, Ok(Ok(_))) {
            self.restore(mark);
        }
        result
    }

    fn mark(&self) -> Mark {
        let graph = self.unifier.graph.mark();
        Mark { graph, negations: self.negations.mark(), guards: self.guards.mark() }
    }

    fn restore(&mut self, mark: Mark) {
        self.unifier.graph.restore(mark.graph);
        self.negations.restore(mark.negations);
        self.denied.truncate(mark.negations.guards);
        self.guards.restore(mark.guards);
        self.guard_ids.truncate(mark.guards.guards);
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Store").field(&self.to_string()).finish()
    }
}
