//! What a propagator remembers from one run to the next.

use std::any::Any;
use std::marker::PhantomData;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::Arc;

use super::trail::Undo;
use crate::Domains;
use crate::variable::Mark;

/// A `T` that is kept with the domains, and so is restored on backtracking and after the trial of
/// an alternative. Each clone of the store, and so each thread, has its own.
/// [`Propagator`](crate::Propagator) has an example.
#[derive(Debug)]
pub struct State<T>(usize, Mark, PhantomData<fn() -> T>);

impl<T> Copy for State<T> {}
impl<T> Clone for State<T> {
    fn clone(&self) -> Self {
        *self
    }
}

#[derive(Clone)]
pub(super) struct Slot {
    value: Arc<dyn Any + Send + Sync>,
    mark: Mark,
    trailed_in: u64,
}

// A value is changed only through `&mut Domains`, as a bound is.
impl UnwindSafe for Slot {}
impl RefUnwindSafe for Slot {}

/// A propagator's own state.
impl Domains {
    pub(crate) fn add_state<T: Any + Send + Sync>(&mut self, value: T) -> State<T> {
        self.slots.push(Slot { value: Arc::new(value), mark: self.marker.0, trailed_in: 0 });
        State(self.slots.len() - 1, self.marker.0, PhantomData)
    }

    /// What `state` now is.
    #[track_caller]
    pub fn state<T: Any>(&self, state: State<T>) -> &T {
        let own = self.slots.get(state.0).filter(|slot| slot.mark == state.1);
        let value = own.and_then(|slot| slot.value.downcast_ref());
        value.expect("a state was used with a store that it does not belong to")
    }

    /// Lets `state` be changed, which wakes nobody. The first change after a save clones it.
    #[track_caller]
    pub fn state_mut<T: Any + Clone + Send + Sync>(&mut self, state: State<T>) -> &mut T {
        self.state(state);
        let slot = &mut self.slots[state.0];
        if slot.trailed_in != self.trail.period {
            self.trail.remember(Undo::State(state.0, slot.clone()), size_of::<T>());
            slot.trailed_in = self.trail.period;
        }
        if Arc::get_mut(&mut slot.value).is_none() {
            self.slots[state.0].value = Arc::new(self.state(state).clone());
        }
        let value = Arc::get_mut(&mut self.slots[state.0].value);
        value.and_then(|value| value.downcast_mut()).expect("a `T` that is not shared")
    }
}
