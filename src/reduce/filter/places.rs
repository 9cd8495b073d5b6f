//! In how many ways the [pendant](super::pendants) quantifiers can be placed along a path.
//!
//! A pendant stands as low as it can go: directly above its host, or above a hole that *stops* it.
//! A place is left out where a step could lift the pendant from it. On the path `not, every, may`,
//! `a` is stopped by all three. But below the negation a step lifts it out of the body of `every`,
//! so it has three places: above `not`, above `every`, and above its host.

use hashbrown::HashMap;

use super::pendants::{Pendant, Pendants};
use super::riders::Passage;
use super::spine::Node;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::limits::{Budget, Stop};

/// The holes on a way down from the root, as far as they matter to pendant quantifiers. Paths that
/// stop the same ones in the same order have the same number.
pub(super) type Path = usize;

pub(super) const EMPTY_PATH: Path = 0;

/// The last hole of a path.
struct Hole<W> {
    above: Path,
    /// The pendants that have a place directly above it.
    stops: Set<W>,
    /// Those that a step could lift from below it.
    rising: Set<W>,
}

pub(super) struct Places<W> {
    /// By path. The first stands for no hole.
    holes: Vec<Hole<W>>,
    numbers: HashMap<(Path, Set<W>, Set<W>), Path>,
    known: HashMap<(usize, Path), Count>,
    /// The pendants to place.
    left: Set<W>,
    /// Those that must stand at the start of the path, and those that must not.
    at_start: Option<(Set<W>, Set<W>)>,
}

impl<W: Words> Places<W> {
    const ENTRY_BYTES: usize = 4 * size_of::<(Hole<W>, Count)>();

    pub(super) fn new(pendants: &Pendants<W>) -> Self {
        let none = Set::new(pendants.hanging.len());
        let holes = vec![Hole { above: EMPTY_PATH, stops: none.clone(), rising: none }];
        let (numbers, known) = Default::default();
        Self { holes, numbers, known, left: pendants.all.clone(), at_start: None }
    }

    /// Turns to the pendants of `node`, once those of the last are [forgotten](Self::forget).
    pub(super) fn begin(&mut self, pendants: &Pendants<W>, node: &Node<W>) -> Path {
        (self.left, self.holes[EMPTY_PATH].rising) = (node.left.clone(), node.rising.clone());
        self.at_start = node.run.as_ref().map(|run| {
            let mut passed = Set::new(pendants.hanging.len());
            pendants.list[..run.passed].iter().for_each(|own| passed.insert(own.quantifier));
            passed.subtract(&run.pending);
            (run.pending.clone(), passed)
        });
        EMPTY_PATH
    }

    /// Drops all paths and counts, and returns the bytes that they had claimed.
    pub(super) fn forget(&mut self) -> usize {
        let bytes = self.known.len() * Self::ENTRY_BYTES;
        self.holes.truncate(1);
        self.numbers.clear();
        self.known.clear();
        bytes
    }

    pub(super) fn may_lift(&self, path: Path) -> bool {
        self.holes[path].rising.meets(&self.left)
    }

    /// `path`, and then a hole at which no step applies, and that blocks these quantifiers.
    pub(super) fn extend(&mut self, path: Path, blocked: &Set<W>) -> Path {
        let mut rising = self.holes[path].rising.clone();
        rising.subtract(blocked);
        self.add(path, blocked, rising)
    }

    /// `path`, and then any hole.
    pub(super) fn pass(&mut self, path: Path, passage: &Passage<W>) -> Path {
        self.add(path, &passage.stuck, passage.rising_below(&self.holes[path].rising))
    }

    fn add(&mut self, above: Path, stuck: &Set<W>, rising: Set<W>) -> Path {
        let mut stops = stuck.clone();
        stops.subtract(&self.holes[above].rising);
        // Where the start is special, what lies below any hole must be told from it.
        let leaves_start = above == EMPTY_PATH && self.at_start.is_some();
        if stops.is_empty() && rising == self.holes[above].rising && !leaves_start {
            return above;
        }
        *self.numbers.entry((above, stops.clone(), rising.clone())).or_insert_with(|| {
            self.holes.push(Hole { above, stops, rising });
            self.holes.len() - 1
        })
    }

    /// In how many ways all that hangs from `host` can be placed, where `path` leads to it.
    pub(super) fn count(
        &mut self,
        pendants: &Pendants<W>,
        host: usize,
        path: Path,
        budget: &mut Budget,
    ) -> Result<Count, Stop> {
        if pendants.hanging[host].is_empty() {
            return Ok(Count::ONE);
        } else if let Some(known) = self.known.get(&(host, path)) {
            return Ok(known.clone());
        }
        let mut product = Count::ONE;
        for &Pendant { quantifier, restriction, noun, .. } in &pendants.hanging[host] {
            if !self.left.contains(quantifier) {
                continue;
            }
            let is_lifted = self.holes[path].rising.contains(quantifier);
            let mut place =
                if is_lifted { self.above_last_stop(path, quantifier) } else { Some(path) };
            let mut sum = Count::ZERO;
            while let Some(above) = place {
                budget.spend(8)?;
                let is_barred = self.at_start.as_ref().is_some_and(|(must, must_not)| {
                    (if above == EMPTY_PATH { must_not } else { must }).contains(quantifier)
                });
                if !is_barred {
                    let to_noun = self.extend(above, &pendants.blocked[restriction]);
                    sum += &self.count(pendants, noun, to_noun, budget)?;
                }
                place = self.above_last_stop(above, quantifier);
            }
            product = &product * &sum;
        }
        budget.claim(Self::ENTRY_BYTES)?;
        self.known.insert((host, path), product.clone());
        Ok(product)
    }

    /// The part of `path` above the last hole that stops `quantifier`, if any does.
    fn above_last_stop(&self, mut path: Path, quantifier: usize) -> Option<Path> {
        while path != EMPTY_PATH {
            let Hole { above, stops, .. } = &self.holes[path];
            if stops.contains(quantifier) {
                return Some(*above);
            }
            path = *above;
        }
        None
    }
}
