//! Searching a store for its solutions.

use crate::{Branch, Budget, Constraint, Distributor, Domains, Halt, Search, Space, Stop, Store};

/// A store with its distributor: the [`Space`] that [`Store::search`] explores.
#[derive(Clone, Debug)]
pub struct Distributed<D> {
    store: Store,
    distributor: D,
    /// What was posted to the search, and how much of it the store has, now and in each saved state.
    added: Vec<Constraint>,
    posted: usize,
    saved: Vec<usize>,
}

impl<D> Distributed<D> {
    /// What is known of the variables.
    pub fn domains(&self) -> &Domains {
        self.store.domains()
    }
}

impl<D> AsRef<Store> for Distributed<D> {
    fn as_ref(&self) -> &Store {
        &self.store
    }
}

impl<D> AsMut<Store> for Distributed<D> {
    fn as_mut(&mut self) -> &mut Store {
        &mut self.store
    }
}

impl Store {
    /// A search for the solutions, which has done nothing yet.
    ///
    /// It takes a fixpoint for a solution when `distributor` has nothing left to decide. If that
    /// leaves variables open, the constraints on them may still have no solution;
    /// [`Domains::is_assignment`] tells.
    ///
    /// # Panics
    ///
    /// The search panics if `distributor` has a variable of another store.
    pub fn search<D: Distributor>(self, distributor: D, budget: Budget) -> Search<Distributed<D>> {
        let (added, posted, saved) = Default::default();
        Search::new(Distributed { store: self, distributor, added, posted, saved }, budget)
    }
}

impl<D: Distributor> Search<Distributed<D>> {
    /// Adds a constraint that all remaining solutions must meet.
    pub fn post(&mut self, constraint: Constraint) {
        self.space.added.push(constraint);
    }

    /// The remaining solutions, each as a copy of the domains. If the budget runs out, the last
    /// item says why. [`advance`](Self::advance) is quicker, since it copies nothing.
    pub fn solutions(&mut self) -> impl Iterator<Item = Result<Domains, Stop>> + '_ {
        let mut is_stopped = false;
        std::iter::from_fn(move || {
            let found = (!is_stopped).then(|| self.advance())?;
            is_stopped = found.is_err();
            found.map(|found| found.then(|| self.space().domains().snapshot())).transpose()
        })
    }
}

impl<D: Distributor> Space for Distributed<D> {
    type Choice = [Constraint; 2];

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        self.added[self.posted..].iter().for_each(|added| self.store.post(added.clone()));
        self.posted = self.added.len();
        self.store.propagate(budget)
    }

    fn distribute(&mut self) -> Option<Self::Choice> {
        self.distributor.choose(self.store.domains())
    }

    fn decide(&mut self, [first, second]: &Self::Choice, branch: Branch) -> Result<(), Halt> {
        self.store.post(if branch == Branch::First { first } else { second }.clone());
        Ok(())
    }

    fn save(&mut self) {
        self.saved.push(self.posted);
        self.store.save();
    }

    fn restore(&mut self) {
        self.posted = self.saved.pop().unwrap_or(0);
        self.store.restore();
    }
}
