//! One search on several threads, by sharing out its open branches.
//!
//! A choice is *open* while its second branch is still to come. When a thread is idle, a busy one
//! *hands over* its oldest open choice, which lies nearest to the root and so is likely to have the
//! most below it. Say that a thread has the open choices a, b and c, oldest first. It copies its
//! space, restores the copy twice, which undoes c and b, and gives it away. The other thread explores
//! the second branch of a, and the first ends when it has done those of c and b.
//!
//! The threads together explore exactly the tree that one would, so counts and statistics do not
//! depend on their number.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::search::Step;
use crate::{Search, Space, Stats, Stop};

/// A search that ends within this many nodes is not worth a thread.
const NODES_ALONE: usize = 2000;

/// Handing a branch over costs a copy of the space, so it is considered only this often.
const NODES_BETWEEN_OFFERS: usize = 32;

struct Pool<S: Space> {
    state: Mutex<State<S>>,
    changed: Condvar,
    /// Whether a thread waits for work, or all are to stop. Read without the lock.
    attention: AtomicBool,
    /// Whether all pause once one has found a solution.
    pauses: bool,
}

pub(crate) struct State<S: Space> {
    pub waiting: Vec<Search<S>>,
    idle: usize,
    busy: usize,
    solutions: u64,
    pub stats: Stats,
    pub stop: Option<Stop>,
}

impl<S: Space<Choice: Send> + Clone + Send> Search<S> {
    /// Shows every remaining solution to `visit`, from up to `threads` threads and in no fixed
    /// order. Returns how many were shown, and what stopped the search if it did not finish.
    ///
    /// # Panics
    ///
    /// If `visit` does, after the other threads have stopped.
    pub fn visit_all(&mut self, threads: usize, visit: impl Fn(&S) + Sync) -> (u64, Option<Stop>) {
        let mut solutions = 0;
        loop {
            match self.explore(NODES_ALONE, &mut solutions, &visit) {
                Ok(true) if threads > 1 => break,
                Ok(true) => {}
                end => return (solutions, end.err()),
            }
        }
        let end = Self::share(vec![self.hand_over_all()], threads, false, visit);
        self.stats += end.stats;
        self.stopped = end.stop;
        (solutions + end.solutions, end.stop)
    }

    /// Explores the `waiting` searches, to their end or, if it `pauses`, a little past a solution.
    pub(crate) fn share(
        waiting: Vec<Self>,
        threads: usize,
        pauses: bool,
        visit: impl Fn(&S) + Sync,
    ) -> State<S> {
        let (stats, changed, attention) = Default::default();
        let state = State { waiting, idle: 0, busy: 0, solutions: 0, stats, stop: None }.into();
        let pool = Pool { state, changed, attention, pauses };
        on_threads(threads, &|| pool.work(&visit));
        pool.state.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Explores at most `nodes` nodes; returns whether any may be left.
    fn explore(
        &mut self,
        nodes: usize,
        solutions: &mut u64,
        visit: &impl Fn(&S),
    ) -> Result<bool, Stop> {
        for _ in 0..nodes {
            match self.step()? {
                Step::Exhausted => return Ok(false),
                Step::Inner => {}
                Step::Solution => {
                    *solutions += 1;
                    visit(self.space());
                }
            }
        }
        Ok(true)
    }
}

/// Runs `work` on this thread and on further ones. It is not generic, so that starting threads is
/// compiled once and not for each space.
fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        for _ in 1..threads {
            // Where no further thread can be had, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, work);
        }
        work();
    });
}

impl<S: Space<Choice: Send> + Clone + Send> Pool<S> {
    fn work(&self, visit: &impl Fn(&S)) {
        while let Some(mut search) = self.take() {
            let mut shift = Shift { pool: self, solutions: 0, stats: Stats::default(), stop: None };
            let is_left = loop {
                match search.explore(NODES_BETWEEN_OFFERS, &mut shift.solutions, visit) {
                    Ok(true)
                        if !(self.pauses && shift.solutions > 0 || self.attend(&mut search)) => {}
                    end => break end,
                }
            };
            (shift.stats, shift.stop) = (std::mem::take(&mut search.stats), is_left.err());
            if is_left == Ok(true) {
                self.lock().waiting.push(search);
            }
        }
    }

    /// Waits for a branch to explore; `None` when all work is done or stopped.
    fn take(&self) -> Option<Search<S>> {
        let mut state = self.lock();
        while !self.is_over(&state) {
            if let Some(search) = state.waiting.pop() {
                state.busy += 1;
                return Some(search);
            } else if state.busy == 0 {
                break;
            }
            state.idle += 1;
            self.attention.store(true, Ordering::Relaxed);
            state = self.changed.wait(state).unwrap_or_else(PoisonError::into_inner);
            state.idle -= 1;
        }
        None
    }

    /// Feeds an idle thread. Returns whether all are to stop or pause.
    fn attend(&self, search: &mut Search<S>) -> bool {
        if !self.attention.load(Ordering::Relaxed) {
            return false;
        }
        let mut state = self.lock();
        let is_over = self.is_over(&state);
        if !is_over && state.idle > state.waiting.len() {
            state.waiting.extend(search.hand_over_oldest());
            self.changed.notify_one();
        }
        self.attention.store(is_over || state.idle > state.waiting.len(), Ordering::Relaxed);
        is_over
    }
}

impl<S: Space> Pool<S> {
    fn is_over(&self, state: &State<S>) -> bool {
        state.stop.is_some() || self.pauses && state.solutions > 0
    }

    fn lock(&self) -> MutexGuard<'_, State<S>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What a thread found in one branch. It reports when dropped, so that a panic in the visitor
/// leaves no other thread waiting.
struct Shift<'a, S: Space> {
    pool: &'a Pool<S>,
    solutions: u64,
    stats: Stats,
    stop: Option<Stop>,
}

impl<S: Space> Drop for Shift<'_, S> {
    fn drop(&mut self) {
        let mut state = self.pool.lock();
        state.busy -= 1;
        state.solutions += self.solutions;
        state.stats += self.stats;
        state.stop = state.stop.or(self.stop).or(thread::panicking().then_some(Stop::Cancelled));
        if self.pool.is_over(&state) || state.busy == 0 {
            self.pool.attention.store(true, Ordering::Relaxed);
            self.pool.changed.notify_all();
        }
    }
}
