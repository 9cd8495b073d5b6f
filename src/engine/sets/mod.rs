//! The set encoding of Duchier and Niehren, compiled into word-parallel propagation.

mod listing;
mod plugging;
mod readings;

use propagators::Budget;

use self::listing::Listing;
pub(crate) use self::readings::start_on_mrs;
use super::{Engine, Goal, Searching, Settings, Started};
use crate::constraint::Problem;
use crate::store::Encoding;

/// `K` is the number of base relations.
pub(crate) fn start<const K: usize>(
    problem: &Problem,
    settings: &Settings,
    goal: Goal,
    mut budget: Budget,
) -> Started<Problem> {
    let mut encoding = Encoding::<K>::within(problem, problem.var_count(), &mut budget)?;
    encoding.explicit = settings.explicit;
    let encoding = if goal == Goal::Satisfy { encoding.for_any_form() } else { encoding };
    let steering = settings.distribution.as_ref().map(|own| own.on(problem));
    Ok(Searching::start(Engine::Sets, problem, Listing::new(encoding, steering), budget))
}
