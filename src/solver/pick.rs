//! The k-th form and uniform samples: by rank on a chart, else by searching twice.

use num_bigint::BigUint;

use super::forms::Forms;
use super::options::Solver;
use super::ranks::{Picks, draws, search};
use crate::engine::Description;
use crate::error::{Error, Unsupported};
use crate::limits::Stop;

/// Choosing among the forms.
impl Solver {
    /// The form that [`solve`](Self::solve) gives as number `k`, from 1; none if there are fewer.
    pub fn nth<D: Description>(
        &self,
        description: &D,
        k: impl Into<BigUint>,
    ) -> Result<Forms<D>, Error> {
        let k = k.into();
        if k == BigUint::ZERO {
            return Err(Error::cannot(Unsupported::Argument, "forms are numbered from 1"));
        }
        let rank = &k - 1u8;
        let solver = self.started();
        let (mut forms, budget) = (solver.solve(description)?, solver.budget());
        forms.picks = Some(match forms.total(u64::MAX) {
            Some(Ok(total)) => {
                Picks::new(total.clone(), (rank < total).then_some(rank).into_iter(), budget)
            }
            Some(Err(stop)) => Picks::stopped(forms.at_least(), stop),
            None => search(&mut *forms.cursor, std::iter::once(rank), 1, budget),
        });
        Ok(forms)
    }

    /// `size` forms, each drawn uniformly from all, so a form may come twice. The same `seed` and
    /// engine give the same draws.
    pub fn sample<D: Description>(
        &self,
        description: &D,
        size: u64,
        seed: u64,
    ) -> Result<Forms<D>, Error> {
        let solver = self.started();
        let (mut forms, budget) = (solver.solve(description)?, solver.budget());
        forms.picks = Some(match forms.total(u64::MAX) {
            Some(Ok(total)) => Picks::new(total.clone(), draws(total, size, seed), budget),
            Some(Err(stop)) => Picks::stopped(forms.at_least(), stop),
            None => match forms.cursor.visit_all(self.settings.threads, &|_| {}) {
                (count, Some(stop)) => Picks::stopped(count.into(), stop),
                (count, None) => {
                    let (mut again, ranks) =
                        (solver.solve(description)?, draws(count.into(), size, seed));
                    let mut picks = search(&mut *again.cursor, ranks, count, budget);
                    picks.total = count.into();
                    picks.stop = picks.stop.filter(|&stop| stop != Stop::Limit);
                    picks
                }
            },
        });
        Ok(forms)
    }
}
