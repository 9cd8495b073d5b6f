//! The memory of a small search, kept for the thread's next one.
//!
//! A grammar states thousands of descriptions that take some microseconds each. Allocating the
//! twenty tables of a store anew for each would be a good part of that.

use std::any::Any;
use std::cell::RefCell;

use super::shape::Shape;
use super::{Propagator, Store};

/// What an [`Encoding`](super::Encoding) leaves behind. None of it refers to a problem.
pub(super) struct Spare<const K: usize> {
    pub store: Store<K>,
    /// It is empty.
    pub propagators: Vec<Box<dyn Propagator<Store<K>>>>,
    pub shape: Option<Box<Shape>>,
}

thread_local! {
    static SPARES: RefCell<(Option<Spare<4>>, Option<Spare<5>>)> = const { RefCell::new((None, None)) };
}

impl<const K: usize> Spare<K> {
    /// What the thread has kept, or else empty tables.
    pub fn take() -> Self {
        let new = || Self { store: Store::default(), propagators: Vec::new(), shape: None };
        Self::exchange(None).unwrap_or_else(new)
    }

    /// Keeps the tables if the store has rows of one word. A larger search does not notice them.
    pub fn keep(store: Store<K>, mut propagators: Vec<Box<dyn Propagator<Store<K>>>>) {
        if store.words == 1 {
            let first = propagators.drain(..).next();
            let shape = first.and_then(|own| (own as Box<dyn Any>).downcast().ok());
            Self::exchange(Some(Self { store, propagators, shape }));
        }
    }

    fn exchange(new: Option<Self>) -> Option<Self> {
        let old = SPARES.try_with(|spares| {
            let (four, five) = &mut *spares.borrow_mut();
            let slot: &mut dyn Any = if K == 4 { four } else { five };
            std::mem::replace(slot.downcast_mut::<Option<Self>>()?, new)
        });
        old.ok()?
    }
}

/// Makes `table` hold `value` so many `times`, in the memory that it has.
#[inline]
pub(super) fn refill<T: Clone>(table: &mut Vec<T>, times: usize, value: T) {
    table.clear();
    table.resize(times, value);
}
