//! Linear sums of integers, sizes and weights. `rules/linear.rs` propagates them.

use std::ops::{Add, Mul, Sub};
use std::sync::Arc;

use crate::variable::Mark;
use crate::{Constraint, IntVar, Node, SetVar, Var};

/// A linear sum, made with `+`, `-` and `*` from integer variables, `i64`s, and the
/// [`cardinality`](SetVar::cardinality) and [`weight`](SetVar::weight) of sets.
///
/// ```
/// let mut store = propagators::Store::new();
/// let (x, bag) = (store.int_var(0..9), store.set_var(0..2));
/// store.post((3 * x + bag.weight([(0, 5), (1, 20)])).at_most(10) & bag.cardinality().is(1));
/// store.propagate(&mut Default::default()).unwrap();
/// assert_eq!(store.domains().values(x), &[0, 1].into());
/// ```
///
/// # Panics
///
/// If a sum could pass 2⁶⁰, with each integer and size at [`IntSet::MAX`](crate::IntSet::MAX).
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Sum {
    pub(crate) terms: Vec<Term>,
    pub(crate) constant: i64,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Term {
    pub factor: i64,
    pub quantity: Quantity,
    pub var: Var,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Quantity {
    Value,
    Size,
    /// 1 if the set has it, and else 0.
    Member(u32),
}

/// The sum of the `terms` is from `least` to `most`, or if it `is_negated`, is not that one number.
#[derive(Clone, Debug)]
pub(crate) struct Linear {
    pub terms: Vec<Term>,
    pub least: i64,
    pub most: i64,
    pub is_negated: bool,
    /// Whether each term is an integer with the factor 1 or −1.
    pub is_plain: bool,
}

/// No sum comes near it, and no arithmetic with it overflows.
pub(crate) const UNBOUNDED: i64 = 1 << 62;

const TOO_LARGE: &str = "a sum could pass 2⁶⁰";

impl Sum {
    /// `self ≤ other`
    pub fn at_most(self, other: impl Into<Self>) -> Constraint {
        (self - other).compare(true, false)
    }

    /// `self ≥ other`
    pub fn at_least(self, other: impl Into<Self>) -> Constraint {
        other.into().at_most(self)
    }

    /// `self = other`
    pub fn is(self, other: impl Into<Self>) -> Constraint {
        (self - other).compare(false, false)
    }

    /// `self ≠ other`
    pub fn is_not(self, other: impl Into<Self>) -> Constraint {
        (self - other).compare(false, true)
    }

    fn compare(self, may_be_less: bool, is_negated: bool) -> Constraint {
        let Self { terms, constant } = self.merged();
        let least = if may_be_less { -UNBOUNDED } else { -constant };
        let is_plain = terms.iter().all(|t| t.factor.abs() == 1 && t.quantity == Quantity::Value);
        let most = -constant;
        Constraint(Node::Linear(Arc::new(Linear { terms, least, most, is_negated, is_plain })))
    }

    /// The same sum with each quantity at most once.
    pub(crate) fn merged(mut self) -> Self {
        let scale = |term: &Term| if term.quantity > Quantity::Size { 1 } else { 1 << 27 };
        let reach = self.terms.iter().map(|term| i128::from(term.factor).abs() * scale(term));
        assert!(reach.sum::<i128>() + i128::from(self.constant).abs() <= 1 << 60, "{TOO_LARGE}");
        let key = |term: &Term| (term.var, term.mark, term.quantity);
        self.terms.sort_by_key(key);
        let merge = |same: &[Term]| Term { factor: same.iter().map(|t| t.factor).sum(), ..same[0] };
        let terms = self.terms.chunk_by(|a, b| key(a) == key(b)).map(merge);
        Self { terms: terms.filter(|term| term.factor != 0).collect(), ..self }
    }

    fn of(var: Var, mark: Mark, terms: impl IntoIterator<Item = (Quantity, i64)>) -> Self {
        let term = |(quantity, factor)| Term { factor, quantity, var, mark };
        Self { terms: terms.into_iter().map(term).collect(), constant: 0 }
    }
}

/// Sums over a set variable S.
impl SetVar {
    /// `|S|`
    pub fn cardinality(self) -> Sum {
        Sum::of(self.0, self.1, [(Quantity::Size, 1)])
    }

    /// The sum of the weights of its members, given as `(member, weight)`. Any other weighs 0.
    pub fn weight(self, weights: impl IntoIterator<Item = (u32, i64)>) -> Sum {
        Sum::of(self.0, self.1, weights.into_iter().map(|(i, w)| (Quantity::Member(i), w)))
    }
}

impl From<IntVar> for Sum {
    fn from(i: IntVar) -> Self {
        Self::of(i.0, i.1, [(Quantity::Value, 1)])
    }
}

impl From<i64> for Sum {
    fn from(constant: i64) -> Self {
        Self { terms: Vec::new(), constant }
    }
}

impl<T: Into<Self>> std::iter::Sum<T> for Sum {
    fn sum<I: Iterator<Item = T>>(parts: I) -> Self {
        parts.fold(Self::default(), Add::add)
    }
}

macro_rules! arithmetic {
    ($($operand:ty),*) => {$(
        impl<T: Into<Sum>> Add<T> for $operand {
            type Output = Sum;

            fn add(self, other: T) -> Sum {
                let (mut sum, other) = (Sum::from(self), other.into());
                sum.terms.extend(other.terms);
                Sum { constant: sum.constant.checked_add(other.constant).expect(TOO_LARGE), ..sum }
            }
        }

        impl<T: Into<Sum>> Sub<T> for $operand {
            type Output = Sum;

            fn sub(self, other: T) -> Sum {
                self + -1 * other.into()
            }
        }

        impl Mul<$operand> for i64 {
            type Output = Sum;

            fn mul(self, operand: $operand) -> Sum {
                let mut sum = Sum::from(operand);
                let times = |number: i64| number.checked_mul(self).expect(TOO_LARGE);
                sum.terms.iter_mut().for_each(|term| term.factor = times(term.factor));
                Sum { constant: times(sum.constant), ..sum }
            }
        }
    )*};
}

arithmetic!(IntVar, Sum);
