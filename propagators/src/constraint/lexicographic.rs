//! Lexicographic order on sets, after Frisch, Hnich, Kiziltan, Miguel and Walsh (2002), *Global
//! Constraints for Lexicographic Orderings*.
//!
//! The first set *wins* at an integer that it has and the second has not, and *loses* in the
//! opposite case. The order says that it wins before it loses.
//!
//! Say that it cannot win at 0, can at 1, is bound to lose at 2 and can win again at 3. At 0 the
//! two sets must then agree. A win at 3 would come too late, so it must win at 1: the first set
//! has 1, and the second has not.

use crate::{Constraint, Domains, Event, Halt, IntSet, Propagator, SetVar, Status, require};

pub(super) struct Lexicographic {
    pub first: SetVar,
    pub second: SetVar,
    /// Whether the sets must differ.
    pub is_strict: bool,
}

impl Propagator for Lexicographic {
    fn events(&self) -> Vec<Event> {
        vec![self.first.shrunk(), self.second.grown()]
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let Self { first, second, is_strict } = *self;
        let can_win = d.upper(first) - d.lower(second);
        let (chance, next_chance) = (can_win.first(), can_win.iter().nth(1));
        require(chance.is_some() || !is_strict)?;

        // Before its first chance to win, the first set must not lose.
        let before = chance.map_or_else(IntSet::all, |chance| (0..chance).into());
        d.include(first, &(d.lower(second) & &before))?;
        d.exclude(second, &(&before - d.upper(first)))?;
        let Some(chance) = chance else { return Ok(Status::Entailed) };

        let certain_loss = (d.lower(second) - d.upper(first)).first();
        let is_last_chance = match (next_chance, certain_loss) {
            (Some(next), Some(loss)) => loss < next,
            (next, loss) => next.is_none() && (is_strict || loss.is_some()),
        };
        if is_last_chance {
            d.include(first, &[chance].into())?;
            d.exclude(second, &[chance].into())?;
        }
        let has_won = d.lower(first).contains(chance) && !d.upper(second).contains(chance);
        Ok(Status::at_fixpoint(has_won))
    }

    fn negation(&self) -> Option<Constraint> {
        let order = if self.is_strict { SetVar::lex_less_or_equal } else { SetVar::lex_less };
        Some(order(self.second, self.first))
    }
}
