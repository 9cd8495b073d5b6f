//! The store: telling, denying and undoing.
//!
//! It is always satisfiable. By independence (Theorem 5.14 and Proposition 4.3) that means that
//! the graph has no clash and entails none of the denied constraints, each taken alone. So a
//! denied constraint is a guard that must never become entailed.

use std::fmt;
use std::sync::Arc;

use propagators::Stop;

use super::graph;
use super::simplify::equations_first;
use super::unify::{Failure, Unifier};
use super::waiting::{self, Simplified, Waiting, Watch, needed_for, supposed_at};
use super::{Answer, Atom, Conflict, Constraint, Guard, Vocabulary};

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
    pub(super) unifier: Unifier,
    /// The denied constraints, simplified.
    pub(super) negations: Waiting,
    pub(super) guards: Waiting,
    /// For each guard, the number that tells it from those that were undone.
    pub(super) serials: Vec<u64>,
    pub(super) guards_made: u64,
    pub(super) wakeups: u64,
    checkpoints: Vec<Mark>,
    /// The atoms of the current tell, with nodes for names.
    placed: Vec<Atom>,
}

#[derive(Clone, Copy)]
struct Mark {
    graph: graph::Mark,
    negations: waiting::Mark,
    guards: waiting::Mark,
}

/// The guards that a tell decided, or why it was refused.
type Told = Result<Vec<(Guard, Answer)>, Conflict>;

/// The result of work that had no deadline.
pub(super) fn unhurried<T>(result: Result<T, Stop>) -> T {
    result.expect("only a script sets a budget")
}

impl Store {
    /// A store that knows nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds that `constraint` holds, and returns the waiting guards that this decides, oldest
    /// first. If there would be no solution, the store stays as it was.
    pub fn tell(&mut self, constraint: &Constraint) -> Result<Vec<(Guard, Answer)>, Conflict> {
        let atoms = self.adopt(constraint);
        unhurried(self.affirm(&atoms))
    }

    /// Adds that `constraint` does not hold; otherwise like [`tell`](Self::tell).
    pub fn tell_not(&mut self, constraint: &Constraint) -> Result<Vec<(Guard, Answer)>, Conflict> {
        let atoms = self.adopt(constraint);
        unhurried(self.deny(&atoms))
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

    pub(super) fn affirm(&mut self, atoms: &[Atom]) -> Result<Told, Stop> {
        self.transaction(|store, start| {
            let mut placed = std::mem::take(&mut store.placed);
            let graph = &mut store.unifier.graph;
            placed.clear();
            placed.extend(atoms.iter().map(|atom| atom.map_globals(|name| graph.name(name))));
            match store.unifier.impose(&placed) {
                Ok(()) => store.unifier.find_ways(&placed),
                Err(Failure::Stopped(stop)) => return Err(stop),
                Err(Failure::False) => return Ok(Err(Conflict::False)),
                Err(Failure::Clash { atom, path, sorts }) => {
                    return Ok(Err(store.explain_clash(atoms, atom, path, sorts)));
                }
            }
            store.placed = placed;
            store.settle(start, None)
        })
    }

    pub(super) fn deny(&mut self, atoms: &[Atom]) -> Result<Told, Stop> {
        self.transaction(|store, start| {
            let residue = store.place_guard(atoms).into();
            let answer = Answer::Undetermined;
            store.negations.push(Simplified { answer, residue, watches: Box::default() });
            store.denied.push(atoms.into());
            store.settle(start, Some(store.denied.len() - 1))
        })
    }

    /// The atoms of `constraint` in the numbers of this store.
    pub(super) fn adopt(&mut self, constraint: &Constraint) -> Vec<Atom> {
        if Arc::ptr_eq(&self.vocabulary, &constraint.vocabulary) {
            return constraint.atoms.clone();
        }
        Arc::make_mut(&mut self.vocabulary).adopt(&constraint.atoms, &constraint.vocabulary)
    }

    /// The atoms of a guard with nodes for names, ready to be supposed.
    pub(super) fn place_guard(&mut self, atoms: &[Atom]) -> Vec<Atom> {
        let graph = &mut self.unifier.graph;
        let mut placed: Vec<_> = atoms.iter().map(|a| a.map_globals(|x| graph.name(x))).collect();
        equations_first(&mut placed);
        placed
    }

    /// Runs `work`, and undoes it unless it succeeds.
    fn transaction(
        &mut self,
        work: impl FnOnce(&mut Self, graph::Mark) -> Result<Told, Stop>,
    ) -> Result<Told, Stop> {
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

    /// Simplifies again whatever the changes since `start` wake, and the negation that is `new`.
    fn settle(&mut self, start: graph::Mark, new: Option<usize>) -> Result<Told, Stop> {
        if self.denied.is_empty() && self.serials.is_empty() {
            return Ok(Ok(Vec::new()));
        }
        let woken = self.negations.woken(self.unifier.graph.changes_since(start), &[]);
        // A negation that moves may come within the reach of a guard that nothing else wakes.
        let mut reached: Vec<Watch> = Vec::new();
        for negation in woken.into_iter().chain(new) {
            let simplified = self.simplify_negation(negation)?;
            if simplified.answer == Answer::Entailed {
                let denied = Constraint::detached(&self.vocabulary, &self.denied[negation]);
                return Ok(Err(Conflict::Negation(denied)));
            }
            reached.extend(simplified.watches.iter().copied().map(supposed_at));
            self.negations.update(negation, simplified);
        }
        let woken = self.guards.woken(self.unifier.graph.changes_since(start), &reached);
        self.wake(woken).map(Ok)
    }

    fn simplify_negation(&mut self, negation: usize) -> Result<Simplified, Stop> {
        let mark = self.unifier.graph.mark();
        let simplified = match self.unifier.suppose(&self.negations.get(negation).residue)? {
            answer @ Answer::Undetermined => {
                let watches = needed_for(&self.unifier.demands).into_boxed_slice();
                Simplified { answer, residue: self.unifier.residue(), watches }
            }
            answer => Simplified::decided(answer),
        };
        self.unifier.graph.restore(mark);
        Ok(simplified)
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
        self.serials.truncate(mark.guards.guards);
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Store").field(&self.to_string()).finish()
    }
}
