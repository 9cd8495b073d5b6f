//! The bounds that the search has found, by set.
//!
//! A hard search meets millions of sets, and their bounds are nearly all of its memory. A hash table
//! wastes room: it is never full, and while it grows the old and the new one exist together. So the
//! entries lie in a list, and the hash table holds only their positions there.

use std::hash::BuildHasher;

use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};

use super::costs::Cost;
use crate::chart::set::{Set, Words};
use crate::limits::{Budget, Stop};

#[derive(Clone, Copy, Default)]
pub(super) struct Known {
    pub bound: Cost,
    /// Whether more search would not raise it.
    pub is_final: bool,
}

/// A [`Known`] in half its size: the bound shifted up by one bit, which no cost is too large for,
/// and `is_final` in the lowest bit. As bytes it needs no padding beside its set.
type Packed = [u8; size_of::<Cost>()];

pub(super) struct KnownBounds<W> {
    entries: Vec<(Set<W>, Packed)>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl<W: Words> KnownBounds<W> {
    pub(super) fn new() -> Self {
        Self { entries: Vec::new(), numbers: HashTable::new(), hasher: Default::default() }
    }

    /// A set that has not been met has the bound 0.
    pub(super) fn get(&self, set: &Set<W>) -> Known {
        let entry = |&number: &u32| &self.entries[number as usize];
        let number = self.numbers.find(self.hasher.hash_one(set), |own| entry(own).0 == *set);
        let bits = number.map_or(0, |own| Cost::from_ne_bytes(entry(own).1));
        Known { bound: bits >> 1, is_final: bits & 1 == 1 }
    }

    pub(super) fn put(
        &mut self,
        set: &Set<W>,
        known: Known,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let Self { entries, numbers, hasher } = self;
        let packed = (known.bound << 1 | Cost::from(known.is_final)).to_ne_bytes();
        let set_of = |&number: &u32| &entries[number as usize].0;
        let hash = |number: &u32| hasher.hash_one(set_of(number));
        match numbers.entry(hasher.hash_one(set), |own| set_of(own) == set, hash) {
            Entry::Occupied(number) => entries[*number.get() as usize].1 = packed,
            Entry::Vacant(place) => {
                budget.claim_entry::<u32>(2 * size_of::<(Set<W>, Packed)>() + set.heap_bytes())?;
                place.insert(entries.len().try_into().map_err(|_| Stop::Memory)?);
                entries.push((set.clone(), packed));
            }
        }
        Ok(())
    }
}
