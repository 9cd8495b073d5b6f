//! A propagator's own state, and what a store shows of itself.

use propagators::{
    Budget, Constraint, Domains, Event, Halt, IntSet, Propagator, SetVar, State, Status, Store,
    least_member,
};

/// The members add up to at most 20. It adds each only once, so a stale total would lose solutions.
struct Total(SetVar, State<(IntSet, u32)>);

impl Propagator for Total {
    fn events(&self) -> Vec<Event> {
        vec![self.0.grown()]
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let lower = d.lower(self.0).clone();
        let (seen, total) = d.state_mut(self.1);
        *total += (&lower - seen).iter().sum::<u32>();
        *seen = lower;
        if *total <= 20 { Ok(Status::Fixpoint) } else { Err(Halt::Failed) }
    }
}

#[test]
fn state_is_restored_on_backtracking_after_trials_and_on_each_thread() {
    let is_light = |bits: &u32| (0..13).filter(|i| bits >> i & 1 != 0).sum::<u32>() <= 20;
    for (in_or, threads) in [(false, 1), (true, 1), (true, 3)] {
        let mut store = Store::new();
        store.audit(threads == 1);
        let (s, state) = (store.set_var(0..13), store.state((IntSet::new(), 0)));
        let total = Constraint::custom(Total(s, state));
        store.post(if in_or { (s.includes([3]) & total) | s.includes([11, 12]) } else { total });
        let holds = |bits: &u32| {
            if in_or { bits & 8 != 0 && is_light(bits) || bits >> 11 == 3 } else { is_light(bits) }
        };
        let visited =
            store.search(least_member([s]), Budget::unlimited()).visit_all(threads, |_| {});
        assert_eq!(visited, ((0..1 << 13).filter(holds).count() as u64, None));
    }
}

#[test]
#[should_panic = "a store that it does not belong to"]
fn a_state_of_another_store_is_refused() {
    let (mut store, state) = (Store::new(), Store::new().state(1));
    store.state(2);
    store.domains().state(state);
}

#[test]
fn a_store_shows_names_and_domains() {
    let mut store = Store::new();
    let (day, team) = (store.named_int_var("day", 1..4), store.named_set_var("team", 0..4));
    let (i, s) = (store.int_var(0..9), store.set_var(0..2));
    store.post(day.is_not(2) & team.includes([1]) & team.size(2..=3) & i.is(5) & s.is([1]));
    assert_eq!(store.propagate(&mut Budget::unlimited()), Ok(()));
    let domains = "{day: {1, 3}, team: {1}..{0, 1, 2, 3} of size 2..=3, i2: 5, s3: {1}}";
    assert_eq!(
        format!("{store:?}"),
        format!("Store {{ domains: {domains}, unpropagated: 0, halted: None, .. }}")
    );
}
