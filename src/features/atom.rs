//! Atomic formulae, in which variables, sorts and features are numbers.
//!
//! A *global* variable is one that the user named. A *local* one is existentially quantified in its
//! constraint: `x.grape : riesling` is the two atoms `x.grape = z` and `z : riesling`, with z
//! local.

use crate::base::Names;

/// A variable of the [`Constraint`](super::Constraint) that made it.
// The lowest bit tells a local from a global, and the others are its number. A global has the
// number of its name or, once the atom is placed in a store, that of its node. Locals count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(u32);

impl Var {
    /// How many variables of one kind can be told apart.
    pub(crate) const LIMIT: usize = 1 << 30;

    pub(crate) fn global(number: u32) -> Self {
        Self(number << 1)
    }

    pub(crate) fn local(number: u32) -> Self {
        Self(number << 1 | 1)
    }

    pub(crate) fn is_local(self) -> bool {
        self.0 & 1 == 1
    }

    pub(crate) fn number(self) -> u32 {
        self.0 >> 1
    }

    pub(super) fn bits(self) -> u32 {
        self.0
    }

    pub(super) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }
}

/// A conjunct of a basic constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    /// `x : a`
    Sort(Var, u32),
    /// `x.f = y`
    Feature(Var, u32, Var),
    /// `x = y`
    Equal(Var, Var),
    False,
}

impl Atom {
    /// The variable on the left: x in `x : a`, `x.f = y` and `x = y`.
    pub(crate) fn subject(self) -> Option<Var> {
        self.vars().next()
    }

    pub(crate) fn vars(self) -> impl Iterator<Item = Var> {
        let (x, y) = match self {
            Self::Sort(x, _) => (Some(x), None),
            Self::Feature(x, _, y) | Self::Equal(x, y) => (Some(x), Some(y)),
            Self::False => (None, None),
        };
        x.into_iter().chain(y)
    }

    pub(crate) fn map_vars(self, mut map: impl FnMut(Var) -> Var) -> Self {
        match self {
            Self::Sort(x, sort) => Self::Sort(map(x), sort),
            Self::Feature(x, feature, y) => Self::Feature(map(x), feature, map(y)),
            Self::Equal(x, y) => Self::Equal(map(x), map(y)),
            Self::False => Self::False,
        }
    }

    /// Replaces the number of each global variable.
    pub(super) fn map_globals(self, mut map: impl FnMut(u32) -> u32) -> Self {
        self.map_vars(|x| if x.is_local() { x } else { Var::global(map(x.number())) })
    }

    /// How many locals `atoms` need: one more than the highest number among them.
    pub(crate) fn count_locals(atoms: &[Self]) -> u32 {
        let past = |x: Var| if x.is_local() { x.number() + 1 } else { 0 };
        atoms.iter().fold(0, |most, atom| atom.vars().map(past).fold(most, u32::max))
    }
}

/// The names of global variables, and those of sorts and features.
#[derive(Clone, Default)]
pub(crate) struct Vocabulary {
    pub vars: Names,
    pub symbols: Names,
}

impl Vocabulary {
    /// Renumbers `atoms`, which use the names of `from`, for this vocabulary.
    pub(super) fn adopt(&mut self, atoms: &[Atom], from: &Self) -> Vec<Atom> {
        let mut symbol = |number| self.symbols.intern(from.symbols.get(number));
        let adopt = |atom: &Atom| match atom.map_globals(|x| self.vars.intern(from.vars.get(x))) {
            Atom::Sort(x, sort) => Atom::Sort(x, symbol(sort)),
            Atom::Feature(x, feature, y) => Atom::Feature(x, symbol(feature), y),
            other => other,
        };
        atoms.iter().map(adopt).collect()
    }
}
