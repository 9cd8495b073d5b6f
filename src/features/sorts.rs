//! What a value of a [`Unifier`](super::Unifier) is known to be, and how that narrows.
//!
//! To *meet* two sorts is to find what they have in common. `{a, b, c}` and `{b, c, d}` meet in
//! `{b, c}`, that and `{a, b}` meet in the atom b, and b and `{a, c}` do not meet.
//!
//! The members of all sets stand in one list, which grows and shrinks with the trail. So a meet
//! hashes nothing, and a long search leaves no sets behind.

use super::Symbol;
use crate::base::Sort as _;

/// An atom, a set of atoms, [`RECORD`](Self::RECORD), or a sort that a [`Meet`] defines.
// The two highest bits tell which, and the others are a number below `NUMBERS`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Sort(pub(super) u32);

const NUMBERS: u32 = 1 << 30;
const SET: u32 = NUMBERS;
const CUSTOM: u32 = 2 * NUMBERS;

/// What a [`Sort`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind<'a> {
    /// This atom.
    Atom(Symbol),
    /// One of these atoms, which are in increasing order.
    Set(&'a [Symbol]),
    /// [`Sort::RECORD`]
    Record,
    /// [`Sort::custom`]
    Custom(u32),
}

/// Defines the [custom](Sort::custom) sorts of a unifier. Under `()`, each meets only itself.
pub trait Meet {
    /// The most general sort below both, if there is one. They differ, and at least one is custom.
    fn meet(&mut self, a: Sort, b: Sort) -> Option<Sort>;
}

impl Meet for () {
    fn meet(&mut self, _: Sort, _: Sort) -> Option<Sort> {
        None
    }
}

impl Sort {
    /// A sort that differs from every atom, for languages in which a structure is no constant.
    pub const RECORD: Self = Self(3 * NUMBERS);

    /// The sort of this name.
    #[inline]
    pub const fn atom(symbol: Symbol) -> Self {
        assert!(symbol.0 < NUMBERS, "too many symbols");
        Self(symbol.0)
    }

    /// The sort that a [`Meet`] knows by this number, which is less than 2³⁰.
    #[inline]
    pub const fn custom(number: u32) -> Self {
        assert!(number < NUMBERS, "too many custom sorts");
        Self(CUSTOM + number)
    }

    /// Its name, if it is an atom.
    #[inline]
    pub fn as_atom(self) -> Option<Symbol> {
        (self.0 < NUMBERS).then_some(Symbol(self.0))
    }

    /// Its number, if it is custom.
    #[inline]
    pub fn as_custom(self) -> Option<u32> {
        self.0.checked_sub(CUSTOM).filter(|&number| number < NUMBERS)
    }
}

/// Each set is its size and then its members. Its sort says where it starts.
#[derive(Clone, Default)]
pub(super) struct Sets(pub Vec<Symbol>);

impl Sets {
    pub(super) fn add(&mut self, members: impl IntoIterator<Item = Symbol>) -> Sort {
        let start = self.open();
        self.0.extend(members);
        self.0[start + 1..].order();
        let mut end = start + 1;
        for at in start + 1..self.0.len() {
            if at == start + 1 || self.0[at] != self.0[end - 1] {
                self.0[end] = self.0[at];
                end += 1;
            }
        }
        self.0.truncate(end);
        self.close(start)
    }

    #[inline]
    pub(super) fn kind(&self, sort: Sort) -> Kind<'_> {
        let number = sort.0 % NUMBERS;
        match sort.0 - number {
            0 => Kind::Atom(Symbol(number)),
            SET => Kind::Set(&self.0[number as usize + 1..][..self.0[number as usize].index()]),
            CUSTOM => Kind::Custom(number),
            _ => Kind::Record,
        }
    }

    /// What two different sorts have in common.
    #[inline]
    pub(super) fn meet(&mut self, a: Sort, b: Sort, custom: &mut impl Meet) -> Option<Sort> {
        match (self.kind(a), self.kind(b)) {
            (Kind::Custom(_), _) | (_, Kind::Custom(_)) => custom.meet(a, b),
            (Kind::Atom(atom), Kind::Set(set)) | (Kind::Set(set), Kind::Atom(atom)) => {
                set.binary_search(&atom).is_ok().then_some(Sort::atom(atom))
            }
            (Kind::Set(_), Kind::Set(_)) => self.intersect(a, b),
            _ => None,
        }
    }

    fn intersect(&mut self, a: Sort, b: Sort) -> Option<Sort> {
        let [few, many] = {
            let place = |sort: Sort| (sort.0 - SET) as usize;
            let mut places = [a, b].map(|sort| (self.0[place(sort)].index(), place(sort) + 1));
            places.order();
            places.map(|(size, first)| first..first + size)
        };
        let start = self.open();
        for at in few.clone() {
            if self.0[many.clone()].binary_search(&self.0[at]).is_ok() {
                self.0.push(self.0[at]);
            }
        }
        let known = match self.0[start + 1..] {
            [] => None,
            [atom] => Some(Sort::atom(atom)),
            ref all if all.len() == few.len() => Some(Sort(SET + few.start as u32 - 1)),
            _ => return Some(self.close(start)),
        };
        self.0.truncate(start);
        known
    }

    fn open(&mut self) -> usize {
        assert!(self.0.len() < NUMBERS as usize, "too many members of sets");
        self.0.push(Symbol(0));
        self.0.len() - 1
    }

    fn close(&mut self, start: usize) -> Sort {
        self.0[start] = Symbol::from_index(self.0.len() - start - 1);
        Sort(SET + start as u32)
    }
}
