//! Time and memory.

use std::sync::atomic::{AtomicUsize, Ordering};

use propagators::{
    Budget, Cancel, Constraint, Domains, Event, Halt, IntSet, IntVar, Propagator, Status, Stop,
    Store,
};

/// Removes one value at a time, so it takes long to fail.
struct Nibble(IntVar);

impl Propagator for Nibble {
    fn events(&self) -> Vec<Event> {
        vec![self.0.narrowed()]
    }

    fn propagate(&self, domains: &mut Domains) -> Result<Status, Halt> {
        let least = domains.values(self.0).iter().take(1).collect();
        domains.remove(self.0, &least).map(|()| Status::Unfinished)
    }
}

#[test]
fn cancelling_reaches_into_propagation_and_into_a_trial() {
    for in_trial in [false, true] {
        let mut store = Store::new();
        let i = store.int_var(0..1_000_000);
        let slow = Constraint::custom(Nibble(i));
        store.post(if in_trial { slow | i.is(0) } else { slow });
        let polls = AtomicUsize::new(0);
        let cancel = Cancel::when(move || polls.fetch_add(1, Ordering::Relaxed) == 2);
        let halt = store.propagate(&mut Budget::unlimited().cancel(cancel));
        assert_eq!(halt, Err(Stop::Cancelled.into()));
        assert_eq!(store.domains().values(i).contains(0), in_trial);
    }
}

/// Narrows a thousand sets over all of Δ. As bits, each of their bounds would take 16 MB.
fn narrow_sparse_sets(max_trail_bytes: usize) -> Result<(), Halt> {
    let mut store = Store::new();
    store.limit_trail(max_trail_bytes);
    let sets: Vec<_> = (0..1000).map(|_| store.set_var(IntSet::all())).collect();
    store.post(Constraint::all(sets.windows(2).map(|pair| pair[0].subset(pair[1]))));
    store.propagate(&mut Budget::unlimited())?;
    for member in [5_000_000, 90_000_000, IntSet::MAX] {
        store.save();
        store.post(sets[0].includes([member]) & sets[999].excludes([member - 1]));
        store.propagate(&mut Budget::unlimited())?;
    }
    assert_eq!(store.domains().lower(sets[500]), &[5_000_000, 90_000_000, IntSet::MAX].into());
    assert_eq!(!store.domains().upper(sets[500]), [4_999_999, 89_999_999, IntSet::MAX - 1].into());
    Ok(())
}

#[test]
fn sparse_sets_cost_memory_by_their_members() {
    assert_eq!(narrow_sparse_sets(4 << 20), Ok(()));
}

#[test]
fn the_trail_keeps_to_its_limit() {
    assert_eq!(narrow_sparse_sets(100_000), Err(Stop::Memory.into()));
}
