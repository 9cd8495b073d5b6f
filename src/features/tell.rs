//! Adds constraints and negations to a store, and refuses those that would leave no solution.
//!
//! Negations are *independent* in FT (Aït-Kaci, Podelski and Smolka, Theorem 5.14 and Proposition
//! 4.3): several can hold together whenever each can hold alone. So a store has a solution if no
//! two sorts clash and no denied constraint is entailed. A denied constraint is therefore kept like
//! a waiting guard, as the part of it that does not hold yet.
//!
//! After `not (x : a & y : b & z : c)`, telling `y : b` shortens the denied constraint to
//! `x : a & z : c`, and telling `z : c` shortens it to `x : a`. Telling `x : a` would entail it, so
//! that tell is undone and refused.

use propagators::Stop;

use super::graph;
use super::store::without_budget;
use super::unify::Failure;
use super::waiting::{Simplified, Watch, as_watch_of_guard, watches_of_negation};
use super::{Answer, Atom, Conflict, Constraint, Guard, Store};

/// The guards that a tell decided, or why it was refused.
type Told = Result<Vec<(Guard, Answer)>, Conflict>;

/// Telling.
impl Store {
    /// Adds that `constraint` holds, and returns the waiting guards that this decides, oldest
    /// first. If there would be no solution, the store stays as it was.
    pub fn tell(&mut self, constraint: &Constraint) -> Result<Vec<(Guard, Answer)>, Conflict> {
        let atoms = self.adopt(constraint);
        without_budget(self.affirm(&atoms))
    }

    /// Adds that `constraint` does not hold; otherwise like [`tell`](Self::tell).
    pub fn tell_not(&mut self, constraint: &Constraint) -> Result<Vec<(Guard, Answer)>, Conflict> {
        let atoms = self.adopt(constraint);
        without_budget(self.deny(&atoms))
    }

    /// Like `tell`, for atoms in the numbers of this store.
    pub(crate) fn affirm(&mut self, atoms: &[Atom]) -> Result<Told, Stop> {
        self.transaction(|store, start| {
            let mut placed = std::mem::take(&mut store.placed);
            let graph = &mut store.unifier.graph;
            placed.clear();
            placed.extend(atoms.iter().map(|atom| atom.map_globals(|name| graph.name(name))));
            match store.unifier.impose(&placed) {
                Ok(()) => store.unifier.assign_addresses(&placed),
                Err(Failure::Stopped(stop)) => return Err(stop),
                Err(Failure::False) => return Ok(Err(Conflict::False)),
                Err(Failure::Clash(clash)) => {
                    let path = store.unifier.path(clash);
                    return Ok(Err(store.explain_clash(atoms, clash.atom, path, clash.sorts)));
                }
            }
            store.placed = placed;
            store.wake_after(start, None)
        })
    }

    /// Like `tell_not`, for atoms in the numbers of this store.
    pub(crate) fn deny(&mut self, atoms: &[Atom]) -> Result<Told, Stop> {
        self.transaction(|store, start| {
            let residue = store.place_guard(atoms).into();
            let answer = Answer::Undetermined;
            store.negations.push(Simplified { answer, residue, watches: Box::default() });
            store.denied.push(atoms.into());
            store.wake_after(start, Some(store.denied.len() - 1))
        })
    }

    /// Simplifies the negations and then the guards that watch a change made since `start`. `new`
    /// is a negation that was just added, and has not been simplified yet.
    fn wake_after(&mut self, start: graph::Mark, new: Option<usize>) -> Result<Told, Stop> {
        if self.denied.is_empty() && self.guard_ids.is_empty() {
            return Ok(Ok(Vec::new()));
        }
        let woken = self.negations.woken(self.unifier.graph.changes_since(start), &[]);
        // A negation that now watches something else may disentail a guard that no change woke. So
        // the guards that would bring about what it watches are woken too.
        let mut reached: Vec<Watch> = Vec::new();
        for negation in woken.into_iter().chain(new) {
            let simplified = self.simplify_negation(negation)?;
            if simplified.answer == Answer::Entailed {
                let denied = Constraint::detached(&self.vocabulary, &self.denied[negation]);
                return Ok(Err(Conflict::Negation(denied)));
            }
            reached.extend(simplified.watches.iter().copied().map(as_watch_of_guard));
            self.negations.update(negation, simplified);
        }
        let woken = self.guards.woken(self.unifier.graph.changes_since(start), &reached);
        self.wake(woken).map(Ok)
    }

    fn simplify_negation(&mut self, negation: usize) -> Result<Simplified, Stop> {
        let mark = self.unifier.graph.mark();
        let simplified = match self.unifier.suppose(&self.negations.get(negation).residue)? {
            answer @ Answer::Undetermined => {
                let watches = watches_of_negation(&self.unifier.demands).into_boxed_slice();
                Simplified { answer, residue: self.unifier.residue(), watches }
            }
            answer => Simplified::decided(answer),
        };
        self.unifier.graph.restore(mark);
        Ok(simplified)
    }
}
