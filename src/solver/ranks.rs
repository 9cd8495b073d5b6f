//! The ranks that are wanted, and the forms at them.

use std::collections::{BTreeMap, BTreeSet};

use chacha20::ChaCha8Rng;
use chacha20::rand_core::{Rng, SeedableRng};
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::engine::{Cursor, Description};
use crate::limits::{Budget, Stop};

/// What it costs to draw a rank and look it up, in steps of the budget.
const STEPS_PER_DRAW: usize = 32;

/// A sequence of wanted ranks, from 0.
pub(super) struct Picks<D: Description> {
    /// How many forms there are to choose from, and what kept that from being all.
    pub total: BigUint,
    pub stop: Option<Stop>,
    ranks: Box<dyn Iterator<Item = BigUint> + Send>,
    /// For a cursor that cannot seek: the forms at the wanted ranks.
    found: Option<BTreeMap<BigUint, D::Form<'static>>>,
    rank: BigUint,
    budget: Budget,
}

impl<D: Description> Picks<D> {
    pub(super) fn new(
        total: BigUint,
        ranks: impl Iterator<Item = BigUint> + Send + 'static,
        budget: Budget,
    ) -> Self {
        Self { total, stop: None, ranks: Box::new(ranks), found: None, rank: BigUint::ZERO, budget }
    }

    pub(super) fn stopped(total: BigUint, stop: Stop) -> Self {
        Self { stop: Some(stop), ..Self::new(total, std::iter::empty(), Budget::unlimited()) }
    }

    pub(super) fn advance(&mut self, cursor: &mut dyn Cursor<D>) -> Result<bool, Stop> {
        let Some(rank) = self.ranks.next() else { return Ok(false) };
        self.budget.spend(STEPS_PER_DRAW)?;
        self.rank = rank;
        match &self.found {
            Some(found) => Ok(found.contains_key(&self.rank)),
            None => {
                cursor.chart().expect("a total came from a chart").seek(&self.rank).map(|()| true)
            }
        }
    }

    pub(super) fn kept(&self) -> Option<D::Form<'static>> {
        self.found.as_ref()?.get(&self.rank).cloned()
    }
}

/// Searches as far as the highest of `ranks`, and keeps the forms at them. At most `different` of
/// the ranks differ, so that a large sample from few forms need not be drawn twice.
pub(super) fn search<D: Description>(
    cursor: &mut dyn Cursor<D>,
    ranks: impl Iterator<Item = BigUint> + Clone + Send + 'static,
    different: u64,
    mut budget: Budget,
) -> Picks<D> {
    let (mut found, mut passed) = (BTreeMap::new(), 0);
    let mut keep_wanted = || {
        let mut wanted = BTreeSet::new();
        for rank in ranks.clone() {
            budget.spend(STEPS_PER_DRAW)?;
            if wanted.insert(rank.to_u64().unwrap_or(u64::MAX)) {
                budget.claim_entry::<u64>(0)?;
            } else if wanted.len() as u64 == different {
                break;
            }
        }
        while !wanted.is_empty() {
            if !cursor.advance()? {
                return Ok(());
            } else if wanted.remove(&passed) {
                budget.claim_entry::<(BigUint, D::Form<'static>)>(cursor.form_bytes())?;
                found.insert(passed.into(), D::keep(cursor.current()));
            }
            passed += 1;
        }
        if cursor.is_exhausted() { Ok(()) } else { Err(Stop::Limit) }
    };
    let stop = keep_wanted().err();
    Picks { stop, found: Some(found), ..Picks::new(passed.into(), ranks, budget) }
}

/// A generator whose copy draws the same numbers, which a cipher does not offer by itself.
struct Random(ChaCha8Rng);

impl Clone for Random {
    fn clone(&self) -> Self {
        Self(ChaCha8Rng::deserialize_state(&self.0.serialize_state()))
    }
}

impl Random {
    fn word(&mut self) -> u32 {
        self.0.next_u32()
    }
}

/// `size` uniform numbers below `bound`, by rejection.
pub(super) fn draws(
    bound: BigUint,
    size: u64,
    seed: u64,
) -> impl Iterator<Item = BigUint> + Clone + Send {
    let mut random = Random(ChaCha8Rng::seed_from_u64(seed));
    let (bits, words) = (bound.bits(), bound.bits().div_ceil(32));
    (0..if bits == 0 { 0 } else { size }).map(move |_| {
        loop {
            let digits = (0..words).map(|_| random.word()).collect();
            let draw = BigUint::new(digits) >> (words * 32 - bits);
            if draw < bound {
                return draw;
            }
        }
    })
}
