//! Branch-and-bound: once a solution is found, the rest of the search must do better.
//!
//! The *bound* is the constraint that says so. A restore withdraws it, so it is posted again. On
//! several threads the search goes in rounds: when one finds a solution, all pause and get the bound.

use std::sync::{Mutex, PoisonError};

use crate::constraint::Quantity;
use crate::{Bits, Branch, Budget, Constraint, Domains, Halt, IntVar};
use crate::{Search, SetVar, Space, Stats, Stop, Store, Sum};

/// Ever better solutions, each with the value of the objective. If the budget runs out, the last
/// item says why. Otherwise the last solution is proven to be the best.
///
/// ```
/// let mut store = propagators::Store::new();
/// let bag = store.set_var(0..3);
/// store.post(bag.weight([(0, 4), (1, 3), (2, 2)]).at_most(5));
/// let search = store.search(propagators::least_member([bag]), Default::default());
/// let mut improving = search.maximise(bag.weight([(0, 5), (1, 4), (2, 3)]));
/// assert_eq!(Vec::from_iter(improving.by_ref().map(|found| found.unwrap().0)), [5, 7]);
/// assert!(improving.is_proven());
/// ```
pub struct Improving<S: Space + AsRef<Store> + AsMut<Store>> {
    /// All that is left to explore.
    searches: Vec<Search<Bounded<S>>>,
    /// −1 if the objective is the cost negated, and else 1.
    sign: i64,
    stats: Stats,
    stopped: Option<Stop>,
    has_ended: bool,
    threads: usize,
    /// Finds the next solution. Only the one for several threads needs a space that can be sent.
    round: fn(&mut Self) -> Option<Solution>,
}

type Solution = (i64, Domains);

/// Optimising, in any space that is built on a store.
impl<S: Space + AsRef<Store> + AsMut<Store>> Search<S> {
    /// Goes on for solutions with ever less of `objective`. If the distribution leaves that open,
    /// its terms are decided last.
    pub fn minimise(self, objective: impl Into<Sum>) -> Improving<S> {
        let (cost, stats) = (objective.into().merged(), self.stats);
        let bounded = |space| Bounded { space, cost, bound: None, posted: None, saved: Vec::new() };
        let searches = vec![self.map(bounded, Choice::Own)];
        let (stopped, round) = (None, Improving::alone);
        Improving { searches, sign: 1, stats, stopped, has_ended: false, threads: 1, round }
    }

    /// Likewise, with ever more.
    pub fn maximise(self, objective: impl Into<Sum>) -> Improving<S> {
        Improving { sign: -1, ..self.minimise(-1 * objective.into()) }
    }
}

impl<S: Space + AsRef<Store> + AsMut<Store>> Improving<S> {
    /// Whether nothing is left that is better than the last solution. If there was none, none exists.
    pub fn is_proven(&self) -> bool {
        self.stopped.is_none() && self.searches.iter().all(Search::is_exhausted)
    }

    /// What the search has done so far.
    pub fn stats(&self) -> Stats {
        self.stats
    }

    /// Searches on up to `threads` threads. Only the optimum's value is then the same in each run.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self
    where
        S: Space<Choice: Send> + Clone + Send,
    {
        let round = |this: &mut Self| {
            let found = Mutex::new(Vec::new());
            let all = || found.lock().unwrap_or_else(PoisonError::into_inner);
            let keep = |space: &Bounded<S>| all().extend(space.solution());
            let end = Search::share(std::mem::take(&mut this.searches), this.threads, true, keep);
            (this.searches, this.stopped) = (end.waiting, end.stop);
            this.stats += end.stats;
            let (cost, domains) = all().drain(..).min_by_key(|&(cost, _)| cost)?;
            this.searches.iter_mut().for_each(|search| search.space.beat(cost));
            Some((cost, domains))
        };
        Self { threads, round, ..self }
    }

    fn alone(&mut self) -> Option<Solution> {
        let search = &mut self.searches[0];
        let found = search.advance();
        self.stats += std::mem::take(&mut search.stats);
        self.stopped = found.err();
        found.ok()?.then(|| search.space.solution())?
    }
}

impl<S: Space + AsRef<Store> + AsMut<Store>> Iterator for Improving<S> {
    type Item = Result<(i64, Domains), Stop>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_ended {
            return None;
        }
        let found = if self.stopped.is_none() { (self.round)(self) } else { None };
        self.has_ended = found.is_none();
        found.map(|(cost, domains)| Ok((self.sign * cost, domains))).or(self.stopped.map(Err))
    }
}

/// A space in which each solution costs less than the one before.
#[derive(Clone)]
struct Bounded<S> {
    space: S,
    cost: Sum,
    /// The cost to beat, and the constraint that says so.
    bound: Option<(i64, Constraint)>,
    /// The cost that the store is told to beat, now and in each saved state.
    posted: Option<i64>,
    saved: Vec<Option<i64>>,
}

#[derive(Clone)]
enum Choice<C> {
    Own(C),
    Cost([Constraint; 2]),
}

impl<S: AsRef<Store>> Bounded<S> {
    fn beat(&mut self, cost: i64) {
        self.bound = Some((cost, self.cost.clone().at_most(cost - 1)));
    }

    fn solution(&self) -> Option<Solution> {
        Some((self.bound.as_ref()?.0, self.space.as_ref().domains().snapshot()))
    }

    /// The cost, or else a choice that halves an open term, with the cheaper half first.
    fn evaluate(&self) -> Result<i64, [Constraint; 2]> {
        let d = self.space.as_ref().domains();
        self.cost.terms.iter().try_fold(self.cost.constant, |cost, term| {
            let (i, s) = (IntVar(term.var, term.mark), SetVar(term.var, term.mark));
            let [min, max] = match term.quantity {
                Quantity::Value => <[i32; 2]>::from(d.values(i).extremes()).map(i64::from),
                Quantity::Size => [*d.sizes(s).start() as i64, *d.sizes(s).end() as i64],
                Quantity::Member(m) => [d.lower(s), d.upper(s)].map(|b| b.contains(m).into()),
            };
            if min == max {
                return Ok(cost + term.factor * min);
            }
            let middle = (term.factor * (min + max) - 1).div_euclid(2);
            let cheaper = Sum { terms: vec![*term], constant: 0 }.at_most(middle);
            Err([cheaper.clone(), !cheaper])
        })
    }
}

impl<S: Space + AsRef<Store> + AsMut<Store>> Space for Bounded<S> {
    type Choice = Choice<S::Choice>;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if let Some((cost, bound)) = &self.bound
            && self.posted.replace(*cost) != Some(*cost)
        {
            self.space.as_mut().post(bound.clone());
        }
        self.space.propagate(budget)
    }

    fn distribute(&mut self) -> Option<Self::Choice> {
        let own = self.space.distribute().map(Choice::Own);
        own.or_else(|| self.evaluate().map(|cost| self.beat(cost)).err().map(Choice::Cost))
    }

    fn decide(&mut self, choice: &Self::Choice, branch: Branch) -> Result<(), Halt> {
        match choice {
            Choice::Own(choice) => return self.space.decide(choice, branch),
            Choice::Cost(sides) => self.space.as_mut().post(sides[branch as usize].clone()),
        }
        Ok(())
    }

    fn save(&mut self) {
        self.saved.push(self.posted);
        self.space.save();
    }

    fn restore(&mut self) {
        self.posted = self.saved.pop().flatten();
        self.space.restore();
    }

    fn take_nested_stats(&mut self) -> Stats {
        self.space.take_nested_stats()
    }

    fn shareable_states(&self) -> usize {
        self.space.shareable_states()
    }
}
