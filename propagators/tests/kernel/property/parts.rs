//! Small strategies, and cases that consist of several things.

use std::fmt::{self, Debug, Display};

use proptest::bool::{Weighted, weighted};
use proptest::strategy::{BoxedStrategy, Strategy};

/// True so many `times` in `all`. It shrinks to false, so false should mean the simpler case.
pub fn chance(times: usize, all: usize) -> Weighted {
    weighted(times as f64 / all as f64)
}

/// Always drawn true: it marks a part that only shrinking leaves out.
pub fn kept() -> Weighted {
    chance(1, 1)
}

/// A value so many `times` in `all`. It shrinks to none.
pub fn maybe<T: Debug + 'static>(
    times: usize,
    all: usize,
    value: BoxedStrategy<T>,
) -> BoxedStrategy<Option<T>> {
    (chance(times, all), value).prop_map(|(is_some, value)| is_some.then_some(value)).boxed()
}

/// A choice among things that are known only later. It shrinks to the first of them.
///
/// This is proptest's `Index` with a quarter of the bits, and so of the steps of shrinking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Pick(u16);

pub fn pick() -> BoxedStrategy<Pick> {
    (0..=u16::MAX).prop_map(Pick).boxed()
}

impl Pick {
    pub fn below(self, bound: usize) -> usize {
        (usize::from(self.0) * bound) >> u16::BITS
    }

    /// `None` if there is nothing to choose from.
    pub fn of<T>(self, things: &[T]) -> Option<&T> {
        things.get(self.below(things.len()))
    }
}

/// An input, and further choices that the test makes about it.
#[derive(Clone, Debug)]
pub struct With<T, C>(pub T, pub C);

pub fn with<T: Debug + 'static, C: Debug + 'static>(
    input: BoxedStrategy<T>,
    choices: BoxedStrategy<C>,
) -> BoxedStrategy<With<T, C>> {
    (input, choices).prop_map(|(input, choices)| With(input, choices)).boxed()
}

impl<T: Display, C: Debug> Display for With<T, C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}\nwith {:?}", self.0, self.1)
    }
}

/// Inputs or statements, each of which starts a line.
#[derive(Clone, Debug)]
pub struct Lines<T>(pub Vec<T>);

pub fn lines<T: Debug + 'static>(all: BoxedStrategy<Vec<T>>) -> BoxedStrategy<Lines<T>> {
    all.prop_map(Lines).boxed()
}

impl<T: Display> Display for Lines<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}
