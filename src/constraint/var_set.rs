//! Sets of variables, for the user's own constraints and distributions.
//!
//! Those make and combine dozens of sets at each node of a search. So the first 128 variables stay in
//! registers, and all that concerns later ones is out of line.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use smallvec::SmallVec;

use super::{Name, Problem, Var};
use crate::base::bits::{locate, members};

/// How many words `low` has.
const LOW: usize = 2;

type High = SmallVec<[u64; 2]>;

/// A set of variables, with the operators `&`, `|` and `-`.
///
/// ```
/// use domset::{Problem, VarSet};
///
/// let mut problem = Problem::new();
/// let [x, y, z] = ["x", "y", "z"].map(|name| problem.var(name));
/// let others = VarSet::from_iter([x, y, z]) - VarSet::from_iter([y]);
/// assert_eq!((others.first(), others.len()), (Some(x), 2));
/// assert_eq!(others.display(&problem).to_string(), "{x, z}");
/// ```
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct VarSet {
    low: [u64; LOW],
    /// The later words. The last is not 0.
    high: High,
}

impl VarSet {
    /// The set of so many `words`.
    #[inline(always)]
    pub(super) fn from_words(words: usize, word: impl Fn(usize) -> u64 + Copy) -> Self {
        let low = [word(0), if words > 1 { word(1) } else { 0 }];
        let high = if words > LOW { high(words - LOW, |i| word(LOW + i)) } else { High::new() };
        Self { low, high }
    }

    /// Whether it has `x`.
    #[inline]
    pub fn contains(&self, x: Var) -> bool {
        let (word, bit) = locate(x.index());
        self.low.get(word).or_else(|| self.high.get(word - LOW)).is_some_and(|own| own & bit != 0)
    }

    /// Whether it has no member.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.low[0] | self.low[1] == 0 && self.high.is_empty()
    }

    /// How many members it has.
    #[inline]
    pub fn len(&self) -> usize {
        self.words().map(|word| word.count_ones() as usize).sum()
    }

    /// The member that the problem mentions first.
    #[inline]
    pub fn first(&self) -> Option<Var> {
        match u128::from(self.low[1]) << 64 | u128::from(self.low[0]) {
            0 if self.high.is_empty() => None,
            0 => self.iter().next(),
            low => Some(Var(low.trailing_zeros())),
        }
    }

    /// The members, in the problem's order.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = Var> {
        members(self.words()).map(Var::new)
    }

    /// `{x, y}`, with the names of `problem`.
    pub fn display(&self, problem: &Problem) -> impl fmt::Display + use<> {
        let names = Vec::from_iter(self.iter().map(|x| Name(problem.var_name(x)).to_string()));
        format!("{{{}}}", names.join(", "))
    }

    #[inline]
    fn words(&self) -> impl Iterator<Item = u64> {
        self.low.iter().chain(&self.high).copied()
    }

    #[inline(always)]
    fn combine(&self, other: &Self, how: impl Fn(u64, u64) -> u64) -> Self {
        let low = [how(self.low[0], other.low[0]), how(self.low[1], other.low[1])];
        if self.high.is_empty() && other.high.is_empty() {
            return Self { low, high: High::new() };
        }
        let word = |set: &Self, i: usize| set.high.get(i).copied().unwrap_or(0);
        let words = self.high.len().max(other.high.len());
        Self { low, high: high(words, |i| how(word(self, i), word(other, i))) }
    }
}

#[inline(never)]
fn high(words: usize, word: impl Fn(usize) -> u64) -> High {
    let mut high = High::from_elem(0, words);
    high.iter_mut().enumerate().for_each(|(i, own)| *own = word(i));
    high.truncate(high.iter().rposition(|&own| own != 0).map_or(0, |last| last + 1));
    high
}

impl FromIterator<Var> for VarSet {
    fn from_iter<I: IntoIterator<Item = Var>>(vars: I) -> Self {
        let mut words = vec![0; LOW];
        for (word, bit) in vars.into_iter().map(|x| locate(x.index())) {
            words.resize(words.len().max(word + 1), 0);
            words[word] |= bit;
        }
        Self::from_words(words.len(), |word| words[word])
    }
}

/// An operator on sets and on references to them.
macro_rules! operator {
    ($name:ident, $method:ident, $how:expr) => {
        operator!($name, $method, $how, VarSet, VarSet);
        operator!($name, $method, $how, VarSet, &VarSet);
        operator!($name, $method, $how, &VarSet, VarSet);
        operator!($name, $method, $how, &VarSet, &VarSet);
    };
    ($name:ident, $method:ident, $how:expr, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = VarSet;

            #[inline(always)]
            fn $method(self, other: $right) -> VarSet {
                self.combine(&other, $how)
            }
        }
    };
}

operator!(BitAnd, bitand, u64::bitand);
operator!(BitOr, bitor, u64::bitor);
operator!(Sub, sub, |a: u64, b: u64| a.bitand(!b));

impl fmt::Debug for VarSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
