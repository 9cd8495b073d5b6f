//! The solved forms or readings: all, one, a sample, or the best.

use std::hint::black_box;

use num_bigint::BigUint;

use super::{Either, Inquiry};
use crate::constraint::SolvedForm;
use crate::engine::{Description, Price};
use crate::error::{Error, Warning};
use crate::mrs::{Mrs, Reading};
use crate::solver::{Costs, Forms, Outcome, Preferences, Ranked, Solver};

/// Which of the forms are wanted.
#[derive(Clone, Copy)]
pub enum Pick<'a> {
    /// All, in the engine's order.
    All,
    /// The one with this number, from 1.
    Nth(&'a BigUint),
    /// So many uniform draws, with this seed.
    Sample(u64, u64),
    /// The cheapest first, and no more than so many.
    Best(&'a Costs, Option<u64>),
}

impl Pick<'_> {
    pub(crate) fn forms<D: Description>(self, solver: &Solver, of: &D) -> Result<Forms<D>, Error> {
        match self {
            Self::All => solver.solve(of),
            Self::Nth(k) => solver.nth(of, k.clone()),
            Self::Sample(size, seed) => solver.sample(of, size, seed),
            Self::Best(costs, most) => {
                let most = most.into_iter().chain(solver.limit).min();
                let solver = most.into_iter().fold(solver.clone(), Solver::limit);
                Ok(solver.best(of, costs)?.into_forms())
            }
        }
    }

    /// The warning that the run with this `outcome` had fewer forms than the number asked for.
    pub fn warning(self, outcome: &Outcome) -> Option<Warning> {
        let Self::Nth(k) = self else { return None };
        let message = || format!("there is no form number {k}, but only {}", outcome.count);
        (outcome.is_complete() && *k > outcome.count)
            .then(|| Warning::new("no-such-form", message()))
    }
}

/// The forms of either kind, found on demand. Only under [`Pick::Best`] do they cost anything.
pub type AnyForms = Either<Forms, Forms<Mrs>>;

impl AnyForms {
    /// What has been found so far.
    pub fn outcome(&self) -> Outcome {
        on_either!(self, |forms| forms.outcome())
    }
}

impl Iterator for AnyForms {
    type Item = Ranked<Either<SolvedForm<'static>, Reading<'static>>>;

    fn next(&mut self) -> Option<Self::Item> {
        let (form, price) = match self {
            Self::Problem(forms) => {
                forms.next_priced().map(|(form, price)| (Either::Problem(form.into_owned()), price))
            }
            Self::Mrs(forms) => {
                forms.next_priced().map(|(form, price)| (Either::Mrs(form.into_owned()), price))
            }
        }?;
        let Price { cost, charges } = price.cloned().unwrap_or_default();
        Some(Ranked { form, cost, charges })
    }
}

impl Inquiry<'_> {
    /// The forms that `pick` asks for.
    pub fn solve(&self, pick: Pick<'_>) -> Result<AnyForms, Error> {
        Ok(match self.description()? {
            Either::Problem(problem) => Either::Problem(pick.forms(&self.solver, problem)?),
            Either::Mrs(mrs) => Either::Mrs(pick.forms(&self.solver, mrs)?),
        })
    }

    /// Reaches the same forms, and keeps none.
    pub fn visit(&self, pick: Pick<'_>) -> Result<Outcome, Error> {
        on_either!(self.description()?, |own| match pick {
            Pick::All => self.solver.visit(own, |form| _ = black_box(&form)),
            _ => pick.forms(&self.solver, own).map(Forms::finish),
        })
    }

    /// Those of `preferences` that say nothing of the item.
    pub fn unmatched(&self, preferences: &Preferences) -> Result<Preferences, Error> {
        let subject = on_either!(self.description()?, |own| own.subject());
        Ok(preferences.unmatched(subject, &self.solver.rules_in_force()))
    }
}
