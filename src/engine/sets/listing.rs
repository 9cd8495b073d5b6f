//! Lists solved forms in a fixed order, without getting lost in branches that have none.
//!
//! Say that the 3rd of 60 choices was wrong, and that this shows only after the last. A search in a
//! fixed order then tries all ways to make the 57 between them: it *thrashes*. The *deciding* search,
//! which branches on what has failed, refutes the 3rd choice quickly, but finds forms in no fixed
//! order. So after a run of failures, the listing search asks the deciding one at each node whether
//! there is any form below it. If not, the node fails at once. If so, that form is kept as a
//! *witness*, and no further question is needed for as long as the choices agree with it.
//!
//! Only branches without a form are cut off, so the forms and their order stay as they are.
//!
//! All that was learnt is dropped on going back to a choice whose first branch had a form. Only such
//! choices go to another thread, so the search is the same on any number of threads.

use propagators::{Branch, Budget, Halt, Space, Stats};

use crate::constraint::{Solved, Steering};
use crate::engine::ShowsForm;
use crate::store::{Activity, Choice, Encoding, Kept};

/// The deciding search is asked once so many second branches have failed without a form between.
/// A first branch that fails at once is no sign of thrashing.
const PATIENCE: u32 = 8;

#[derive(Clone)]
pub(super) struct Listing<const K: usize> {
    encoding: Encoding<K>,
    /// The user's distribution, which the deciding search does not ask.
    steering: Option<Steering>,
    /// The number of saved states.
    depth: usize,
    /// How many of the oldest of them have had a form below their first branch.
    fruitful: usize,
    is_second_branch: bool,
    /// The second branches that have failed since the last form.
    failures: u32,
    witness: Option<Kept<K>>,
    /// What the deciding search has learnt, between its runs.
    activity: Option<Activity>,
    nested: Stats,
}

impl<const K: usize> Listing<K> {
    pub fn new(encoding: Encoding<K>, steering: Option<Steering>) -> Self {
        let (depth, fruitful, is_second_branch, failures, witness, activity, nested) =
            Default::default();
        Self {
            encoding,
            steering,
            depth,
            fruitful,
            is_second_branch,
            failures,
            witness,
            activity,
            nested,
        }
    }

    /// Fails unless there is a form below the present node.
    #[cold]
    fn look_ahead(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let encoding = &mut self.encoding;
        if self.witness.as_ref().is_some_and(|witness| encoding.store().allows(witness)) {
            return Ok(());
        }
        // Any form with a model has explicit ones, so the deciding search need not go on to those.
        let explicit = std::mem::take(&mut encoding.explicit);
        encoding.activity = Some(self.activity.take().unwrap_or_default());
        let found = encoding.find(&[], (budget, &mut self.nested), |form| form.store().kept());
        (self.activity, encoding.explicit) = (encoding.activity.take(), explicit);
        self.witness = Some(found?.ok_or(Halt::Failed)?);
        Ok(())
    }

    fn note(&mut self, result: Result<(), Halt>) -> Result<(), Halt> {
        // Where any form will do, this is the deciding search already, and asks no other.
        if result.is_err() && self.is_second_branch && self.encoding.activity.is_none() {
            self.failures = self.failures.saturating_add(1);
        }
        result
    }
}

impl<const K: usize> Space for Listing<K> {
    type Choice = Choice;

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let result = self.encoding.propagate(budget);
        self.note(result)?;
        if self.failures < PATIENCE { Ok(()) } else { self.look_ahead(budget) }
    }

    fn distribute(&mut self) -> Option<Choice> {
        let own = self.steering.as_ref().and_then(|own| own.choose(self.encoding.bounds()));
        let own = own.map(|(x, relation, y)| Choice { x, relation, y });
        let choice = own.or_else(|| self.encoding.distribute());
        if choice.is_none() {
            self.fruitful = self.depth;
        }
        choice
    }

    fn decide(&mut self, choice: &Choice, branch: Branch) -> Result<(), Halt> {
        self.is_second_branch = branch == Branch::Second;
        let result = self.encoding.decide(choice, branch);
        self.note(result)
    }

    fn save(&mut self) {
        self.depth += 1;
        self.encoding.save();
    }

    fn restore(&mut self) {
        self.encoding.restore();
        self.depth -= 1;
        if self.depth < self.fruitful {
            self.fruitful = self.depth;
            if std::mem::take(&mut self.failures) >= PATIENCE {
                (self.witness, self.activity) = (None, None);
            }
        }
    }

    fn take_nested_stats(&mut self) -> Stats {
        std::mem::take(&mut self.nested)
    }

    fn shareable_states(&self) -> usize {
        self.fruitful
    }
}

impl<const K: usize> ShowsForm for Listing<K> {
    fn solved(&self) -> &dyn Solved {
        self.encoding.store()
    }

    fn activity(&self) -> &[f32] {
        self.encoding.activity.as_ref().map_or(&[], Activity::scores)
    }
}
