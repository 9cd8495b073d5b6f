//! Path equalities and the rules T of Erk and Niehren (Fig. 14), for segments that overlap.
//!
//! A *path* is a pair of variables of which the first dominates the second. Two paths are *equal* if
//! they take the same steps past the same labels, as paths between corresponding variables do. Say
//! one literal makes (x, u) equal to (y, v), and another makes (y, v) equal to (x, w). Then (x, u)
//! equals (x, w) by the *horizontal* rule T.Trans.H, and as both start at x, `u = w`.
//!
//! Equal paths are kept as classes in a union-find forest. The *vertical* rules say that where a path
//! is cut in two, the classes of any two of the whole and its parts determine the third. All that
//! the store learns is equalities, so the classes are built when needed and never have to be undone.
//!
//! The vertical rules take cubic time, so they run only while the variables are few. Nothing is lost:
//! once every variable has its copy, paths correspond step by step, and the horizontal rule finds
//! the same equalities.

use hashbrown::HashMap;
use propagators::{Budget, Halt, Stop};

use super::rules::Parallelism;
use crate::base::{UnionFind, bits};
use crate::constraint::{Relation, Segment, Var};
use crate::store::Store;

/// The most variables in segments for which the vertical rules run.
const FEW: usize = 20;

impl<const K: usize> Parallelism<K> {
    /// At a fixpoint of the rules P: tells the equalities that T finds. Returns whether it found any.
    pub(super) fn compare_paths(
        &mut self,
        store: &mut Store<K>,
        budget: &mut Budget,
    ) -> Result<bool, Halt> {
        budget.spend(self.correspondences.maps.len().pow(2))?;
        if !self.segments_may_overlap(store) {
            return Ok(false);
        }
        let mut paths = self.corresponding_paths(store, budget)?;
        self.work += paths.vars.len().pow(2) as u64;
        let mut equal = paths.equal_ends();
        while equal.is_empty() && paths.vars.len() <= FEW && paths.merge_parts() {
            equal = paths.equal_ends();
        }
        equal.iter().try_for_each(|&(x, y)| store.narrow(x, Relation::EQUAL, y))?;
        Ok(!equal.is_empty())
    }

    fn segments_may_overlap(&self, store: &Store<K>) -> bool {
        let known = |x, relation, y| store.relation(x, y).implies(relation);
        let apart = |a: Segment, b: Segment| {
            known(a.root, Relation::DISJOINT, b.root)
                || known(a.hole, Relation::DOMINATES, b.root)
                || known(b.hole, Relation::DOMINATES, a.root)
        };
        let maps = &self.correspondences.maps;
        maps.iter().enumerate().any(|(i, a)| maps[..i].iter().any(|b| !apart(a.from, b.from)))
    }

    /// The paths between variables in segments; those that correspond are equal.
    fn corresponding_paths(&self, store: &Store<K>, budget: &mut Budget) -> Result<Paths, Stop> {
        let (mut vars, mut numbers) = (Vec::new(), vec![None; self.size()]);
        let mut number = |x: Var| {
            let x = self.representative(store, x);
            *numbers[x.index()].get_or_insert_with(|| {
                vars.push(x);
                vars.len() - 1
            })
        };
        let literals = self.correspondences.pairs.iter();
        let literals = Vec::from_iter(
            literals
                .map(|pairs| Vec::from_iter(pairs.iter().map(|&(u, v)| (number(u), number(v))))),
        );
        let size = vars.len();
        if size * size > (budget.bytes_left() / (2 * size_of::<u32>())).min(NO_PATH as usize) {
            return Err(Stop::Memory);
        }
        let (known, classes) = (vec![0; bits::words_for(size * size)], UnionFind::new(size * size));
        let mut paths = Paths { vars, known, classes };
        for (upper, &x) in paths.vars.iter().enumerate() {
            budget.spend(size)?;
            let below = store.known(x, Relation::DOMINATES).filter(|&y| y != x);
            for path in below.filter_map(|y| Some(upper * size + numbers[y.index()]?)) {
                bits::insert(&mut paths.known, path);
            }
        }
        for pairs in &literals {
            for &(u, v) in pairs {
                budget.spend(pairs.len())?;
                for &(lower_u, lower_v) in pairs {
                    if let (Some(ours), Some(theirs)) =
                        (paths.class(u, lower_u), paths.class(v, lower_v))
                    {
                        paths.merge(ours, theirs);
                    }
                }
            }
        }
        Ok(paths)
    }
}

const NO_PATH: u32 = u32::MAX;

/// The paths that are not known to be empty, between variables that are known by their positions.
struct Paths {
    vars: Vec<Var>,
    /// Which of all pairs, row by row, are such paths, and their classes.
    known: Vec<u64>,
    classes: UnionFind,
}

impl Paths {
    fn class(&mut self, upper: usize, lower: usize) -> Option<usize> {
        let path = upper * self.vars.len() + lower;
        bits::contains(&self.known, path).then(|| self.classes.root(path))
    }

    /// T.Trans.H. Returns whether they were not known to be equal.
    fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.classes.root(a), self.classes.root(b));
        self.classes.merge(a.max(b), a.min(b))
    }

    /// P.Path.Eq.2, and its mirror image: equal paths with one end in common have both.
    fn equal_ends(&mut self) -> Vec<(Var, Var)> {
        let (size, mut equal) = (self.vars.len(), Vec::new());
        for downwards in [true, false] {
            // For each class, its last path so far, as `common * size + end`.
            let mut last = vec![NO_PATH; size * size];
            for common in 0..size {
                for end in 0..size {
                    let class =
                        if downwards { self.class(common, end) } else { self.class(end, common) };
                    let Some(class) = class else { continue };
                    let earlier = std::mem::replace(&mut last[class], (common * size + end) as u32);
                    let other_end = (earlier as usize).checked_sub(common * size);
                    equal.extend(
                        other_end.and_then(|other| Some((*self.vars.get(other)?, self.vars[end]))),
                    );
                }
            }
        }
        equal
    }

    /// One pass of T.Trans.V, T.Diff.1 and T.Diff.2. Returns whether it merged any classes.
    fn merge_parts(&mut self) -> bool {
        let (mut thirds, mut merged) = ([(); 3].map(|()| HashMap::new()), false);
        let size = self.vars.len();
        for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
            let Some(upper) = self.class(x, y) else { continue };
            for z in 0..size {
                let (Some(lower), Some(whole)) = (self.class(y, z), self.class(x, z)) else {
                    continue;
                };
                let rules = [(upper, lower, whole), (upper, whole, lower), (lower, whole, upper)];
                for (thirds, (first, second, third)) in thirds.iter_mut().zip(rules) {
                    merged |= self.merge(third, *thirds.entry((first, second)).or_insert(third));
                }
            }
        }
        merged
    }
}
