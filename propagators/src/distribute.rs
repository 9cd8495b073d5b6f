//! Distribution for a [`Store`], which the paper leaves to the application (Section 5).

use crate::{Branch, Budget, Constraint, Domains, Halt, IntVar, Search, SetVar, Space, Store};

/// A way to choose case distinctions. Closures of this shape are one.
pub trait Distributor {
    /// At a fixpoint: two constraints of which every solution satisfies exactly one, or `None` if
    /// the domains are a solution.
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]>;
}

impl<F: Fn(&Domains) -> Option<[Constraint; 2]>> Distributor for F {
    fn choose(&self, domains: &Domains) -> Option<[Constraint; 2]> {
        self(domains)
    }
}

/// Takes the open variable with the fewest values: it is its least value, or it is not.
pub fn first_fail(variables: impl IntoIterator<Item = IntVar>) -> impl Distributor + Clone {
    let variables: Vec<_> = variables.into_iter().collect();
    move |domains: &Domains| {
        let sizes = variables.iter().map(|&i| (i, domains.values(i).len()));
        let (i, _) = sizes.filter(|&(_, size)| size > 1).min_by_key(|&(_, size)| size)?;
        let least = domains.values(i).iter().next()?;
        Some([i.is(least), i.is_not(least)])
    }
}

/// Takes the first open variable: it has the least member that it may have, or it does not.
pub fn least_member(variables: impl IntoIterator<Item = SetVar>) -> impl Distributor + Clone {
    let variables: Vec<_> = variables.into_iter().collect();
    move |domains: &Domains| {
        let &s = variables.iter().find(|&&s| !domains.is_fixed(s))?;
        let least = (domains.upper(s) - domains.lower(s)).iter().next()?;
        Some([s.includes([least]), s.excludes([least])])
    }
}

/// A store with its distributor: the [`Space`] that [`Store::search`] explores.
#[derive(Clone, Debug)]
pub struct Distributed<D> {
    store: Store,
    distributor: D,
}

impl Store {
    /// A search for the solutions, which has done nothing yet.
    pub fn search<D: Distributor>(self, distributor: D, budget: Budget) -> Search<Distributed<D>> {
        Search::new(Distributed { store: self, distributor }, budget)
    }
}

impl<D> Distributed<D> {
    /// What is known of the variables.
    pub fn domains(&self) -> &Domains {
        self.store.domains()
    }
}

impl<D: Distributor> Space for Distributed<D> {
    type Choice = [Constraint; 2];

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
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
        self.store.save();
    }

    fn restore(&mut self) {
        self.store.restore();
    }
}
