//! The runner of all property tests, in both crates, and what their strategies are made of.
//!
//! A case depends on nothing but its seed, so every run tries the same cases and no file of
//! regressions is needed. A case that fails is shrunk, and shown as the text of an input.

// Each test program uses its own part of this.
#![allow(dead_code, unused_imports)]

mod list;
mod parts;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::fmt::{Debug, Display};
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

pub use proptest::sample::select;
pub use proptest::strategy::{BoxedStrategy, Just, Strategy};
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

pub use self::list::{each, list};
pub use self::parts::{Lines, Pick, With, chance, kept, lines, maybe, pick, with};

/// How many cases a heavy test tries: `all` if `DOMSET_EXHAUSTIVE` is set, as it is in CI, and
/// otherwise a tenth.
pub fn cases(all: usize) -> usize {
    if std::env::var_os("DOMSET_EXHAUSTIVE").is_some() { all } else { all.div_ceil(10) }
}

/// How many of those cases must be of interest, if `all` must in an exhaustive run. A short run
/// needs only half of its share, since chance counts for more in it.
pub fn enough(all: usize) -> usize {
    if cases(all) == all { all } else { all / 20 }
}

/// Draws one case from `strategy(seed)` for each of the seeds, and runs `test(case, seed)`, which
/// fails by panicking. Both get the seed so that they can take sizes or engines in turn.
#[track_caller]
pub fn for_all<T: Case>(
    seeds: Range<usize>,
    strategy: impl Fn(usize) -> BoxedStrategy<T>,
    mut test: impl FnMut(T, usize),
) {
    run(seeds, &|seed| erase(strategy(seed)), &mut |case, seed| {
        test(*case.downcast().expect("a case of this strategy"), seed);
    });
}

/// What a test is run on. It displays as the text of an input.
pub trait Case: Any + Debug + Display {}

impl<T: Any + Debug + Display> Case for T {}

/// Without the type of a case, proptest's runner is compiled once and not for each test.
fn erase<T: Case>(strategy: BoxedStrategy<T>) -> BoxedStrategy<Box<dyn Case>> {
    strategy.prop_map(|case| Box::new(case) as Box<dyn Case>).boxed()
}

#[track_caller]
fn run(
    seeds: Range<usize>,
    strategy: &dyn Fn(usize) -> BoxedStrategy<Box<dyn Case>>,
    test: &mut dyn FnMut(Box<dyn Any>, usize),
) {
    let test = RefCell::new(test);
    let test = |case: Box<dyn Case>, seed| test.borrow_mut()(case, seed);
    for seed in seeds {
        let mut runner = runner(seed);
        let tree = strategy(seed).new_tree(&mut runner).expect("a case that passes the filters");
        let attempt = |case| {
            quietly(|| test(case, seed));
            Ok(())
        };
        if let Err(failure) = runner.run_one(tree, attempt) {
            let TestError::Fail(reason, case) = failure else { panic!("{failure}") };
            let text = case.to_string();
            // Once more, aloud, to show the line of the assertion.
            let _ = panic::catch_unwind(AssertUnwindSafe(|| test(case, seed)));
            panic!("{reason}\nThe case of seed {seed} shrank to:\n{text}");
        }
    }
}

/// One case from the strategy, for a test that hands many to another program at once.
pub fn example<T: Debug>(seed: usize, strategy: BoxedStrategy<T>) -> T {
    strategy.new_tree(&mut runner(seed)).expect("a case that passes the filters").current()
}

fn runner(seed: usize) -> TestRunner {
    // Xorshift gives similar numbers from similar states, so the seed is spread over all bits.
    let spread = |x: u128| (x ^ x >> 64).wrapping_mul(0x9e37_79b9_7f4a_7c15_f39c_c060_5ced_c835);
    let state = spread(spread(spread(seed as u128 + 1))).to_le_bytes();
    let config = Config {
        failure_persistence: None,
        max_shrink_iters: 1_000_000,
        max_shrink_time: 60_000,
        ..Config::default()
    };
    TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &state))
}

/// Prints no panic of `work`, since shrinking causes hundreds.
fn quietly(work: impl FnOnce()) {
    thread_local!(static IS_QUIET: Cell<bool> = const { Cell::new(false) });
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let print = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IS_QUIET.get() {
                print(panic);
            }
        }));
    });
    IS_QUIET.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    IS_QUIET.set(false);
    result.unwrap_or_else(|panic| panic::resume_unwind(panic));
}
