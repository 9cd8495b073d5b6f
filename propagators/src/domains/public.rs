//! What a user can read and narrow.

use std::fmt;
use std::ops::RangeInclusive;

use super::state::UNMEASURED;
use crate::{Domains, Halt, IntSet, IntVar, SetVar, Var};

/// Reading.
impl Domains {
    /// The values that `i` may still take.
    #[inline]
    #[track_caller]
    pub fn values(&self, i: IntVar) -> &IntSet {
        &self.bounds[self.checked(i.narrowed()).index()]
    }

    /// The value of `i`, if only one is left.
    #[track_caller]
    pub fn value(&self, i: IntVar) -> Option<u32> {
        let values = self.values(i);
        values.first().filter(|&first| values.last() == Some(first))
    }

    /// The integers that are known to be in `s`.
    #[inline]
    #[track_caller]
    pub fn lower(&self, s: SetVar) -> &IntSet {
        &self.bounds[self.checked(s.grown()).index()]
    }

    /// The integers that may be in `s`.
    #[inline]
    #[track_caller]
    pub fn upper(&self, s: SetVar) -> &IntSet {
        &self.bounds[self.checked(s.shrunk()).index()]
    }

    /// Whether `s` has only one value left, which both its bounds then are.
    #[inline]
    #[track_caller]
    pub fn is_fixed(&self, s: SetVar) -> bool {
        self.upper(s).is_subset(self.lower(s))
    }

    /// The value of `s`, if only one is left.
    #[track_caller]
    pub fn members(&self, s: SetVar) -> Option<&IntSet> {
        self.is_fixed(s).then(|| self.lower(s))
    }

    /// How many members `s` may have.
    #[track_caller]
    pub fn sizes(&self, s: SetVar) -> RangeInclusive<usize> {
        match self.heads[self.checked(s.grown()).var().index()].map(|head| head.limit) {
            [UNMEASURED, _] => self.lower(s).len()..=self.upper(s).len(),
            [min, max] => min as usize..=max as usize,
        }
    }

    /// The integer variables that have several values left.
    pub fn open_ints(&self) -> impl Iterator<Item = IntVar> + '_ {
        let ints = self.variables().filter(|&(.., is_int)| is_int).map(|(i, ..)| i);
        ints.filter(|&i| self.value(i).is_none())
    }

    /// The set variables that have several values left.
    pub fn open_sets(&self) -> impl Iterator<Item = SetVar> + '_ {
        self.variables().filter_map(|(_, s, is_int)| (!is_int && !self.is_fixed(s)).then_some(s))
    }

    /// Each variable as either kind, and whether it is an integer.
    fn variables(&self) -> impl Iterator<Item = (IntVar, SetVar, bool)> + '_ {
        let all = (0..).map(Var).zip(&self.records);
        all.map(|(x, of)| (IntVar(x, of.mark), SetVar(x, of.mark), self.is_int(x.lower())))
    }

    /// Whether every variable has one value. Only then is a fixpoint known to be a solution: a
    /// search whose distribution leaves a variable out may end with it open.
    pub fn is_assignment(&self) -> bool {
        self.open_ints().next().is_none() && self.open_sets().next().is_none()
    }
}

/// Narrowing.
impl Domains {
    /// `i ∈ values`
    #[track_caller]
    pub fn restrict(&mut self, i: IntVar, values: &IntSet) -> Result<(), Halt> {
        self.checked(i.narrowed());
        self.view().restrict(i, values)
    }

    /// `i ∉ values`
    #[track_caller]
    pub fn remove(&mut self, i: IntVar, values: &IntSet) -> Result<(), Halt> {
        self.checked(i.narrowed());
        self.view().remove(i, values)
    }

    /// `members ⊆ s`
    #[track_caller]
    pub fn include(&mut self, s: SetVar, members: &IntSet) -> Result<(), Halt> {
        self.checked(s.grown());
        self.view().include(s, members)
    }

    /// `s ∩ members = ∅`
    #[track_caller]
    pub fn exclude(&mut self, s: SetVar, members: &IntSet) -> Result<(), Halt> {
        self.checked(s.grown());
        self.view().exclude(s, members)
    }

    /// `s ⊆ members`
    #[track_caller]
    pub fn confine(&mut self, s: SetVar, members: &IntSet) -> Result<(), Halt> {
        self.checked(s.grown());
        self.view().confine(s, members)
    }

    /// `|s| ∈ sizes`
    #[track_caller]
    pub fn limit_size(&mut self, s: SetVar, sizes: RangeInclusive<usize>) -> Result<(), Halt> {
        self.checked(s.grown());
        self.view::<IntSet>().tell_size(s.0, sizes.into())
    }
}

/// Each variable by its name, or else its number. An open set shows as `lower..upper`, with its
/// sizes if more is known of them.
impl fmt::Debug for Domains {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (i, s, is_int) in self.variables() {
            let (lower, upper, sizes) = (self.lower(s), self.upper(s), self.sizes(s));
            let number = if is_int { format!("{i:?}") } else { format!("{s:?}") };
            let domain = match self.value(i) {
                Some(value) if is_int => value.to_string(),
                _ if is_int || lower == upper => format!("{upper:?}"),
                _ if sizes == (lower.len()..=upper.len()) => format!("{lower:?}..{upper:?}"),
                _ => format!("{lower:?}..{upper:?} of size {sizes:?}"),
            };
            let name = self.names.get(&i.0).unwrap_or(&number);
            map.entry(&format_args!("{name}"), &format_args!("{domain}"));
        }
        map.finish()
    }
}
