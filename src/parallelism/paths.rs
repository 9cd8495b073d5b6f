//! Path equalities and the rules T (Fig. 14), for segments that overlap.
//!
//! A path is a pair of variables of which the first dominates the second. Path equality is an
//! equivalence (P.Path.Sym, T.Trans.H), so it is kept as classes of paths. The other rules say that
//! where a path is cut in two, any two of the three classes determine the third. All that comes of
//! it for the store is equalities, so the classes are built when needed and not trailed.

use hashbrown::HashMap;
use propagators::{Budget, Halt, Stop};

use super::space::Copying;
use crate::constraint::{Relation, Segment, Var};

impl<const K: usize> Copying<K> {
    /// At a fixpoint of the rules P: tells the equalities that T finds. Returns whether it found any.
    pub(super) fn compare_paths(&mut self, budget: &mut Budget) -> Result<bool, Halt> {
        budget.spend(self.correspondences.maps.len().pow(2))?;
        if !self.segments_may_overlap() {
            return Ok(false);
        }
        let mut paths = self.corresponding_paths(budget)?;
        let equal = loop {
            let equal = paths.equal_ends();
            if !equal.is_empty() || !paths.merge_parts(budget, &mut self.work)? {
                break equal;
            }
        };
        equal.iter().try_for_each(|&(x, y)| self.store.narrow(x, Relation::EQUAL, y))?;
        Ok(!equal.is_empty())
    }

    fn segments_may_overlap(&self) -> bool {
        let known = |x, relation, y| self.store.relation(x, y).implies(relation);
        let apart = |a: Segment, b: Segment| {
            known(a.root, Relation::DISJOINT, b.root)
                || known(a.hole, Relation::DOMINATES, b.root)
                || known(b.hole, Relation::DOMINATES, a.root)
        };
        let maps = &self.correspondences.maps;
        maps.iter().enumerate().any(|(i, a)| maps[..i].iter().any(|b| !apart(a.from, b.from)))
    }

    /// The paths between variables in segments; those that correspond are equal.
    fn corresponding_paths(&self, budget: &mut Budget) -> Result<Paths, Stop> {
        let oldest = |&(u, v): &(Var, Var)| (self.representative(u), self.representative(v));
        let literals: Vec<Vec<_>> = self
            .correspondences
            .pairs
            .iter()
            .map(|pairs| pairs.iter().map(oldest).collect())
            .collect();
        let mut in_segment = vec![false; self.size()];
        literals
            .iter()
            .flatten()
            .flat_map(|&(u, v)| [u, v])
            .for_each(|x| in_segment[x.index()] = true);
        let mut paths =
            Paths { starts: vec![0], ends: Vec::new(), parents: Vec::new(), shared: Vec::new() };
        for x in (0..self.size()).map(Var::new) {
            let is_end = |&y: &Var| y != x && in_segment[x.index()] && in_segment[y.index()];
            paths.ends.extend(self.store.known(x, Relation::DOMINATES).filter(is_end));
            paths.starts.push(paths.ends.len());
        }
        (paths.parents, paths.shared) =
            ((0..paths.ends.len() as u32).collect(), vec![false; paths.ends.len()]);
        for pairs in &literals {
            for &(u, v) in pairs {
                budget.spend(pairs.len())?;
                for &(lower_u, lower_v) in pairs {
                    if let Some(ours) = paths.between(u, lower_u)
                        && let Some(theirs) = paths.between(v, lower_v)
                    {
                        paths.merge(ours, theirs);
                    }
                }
            }
        }
        Ok(paths)
    }
}

/// Paths that are not known to be empty, numbered by their upper and then their lower end.
struct Paths {
    /// The first path from each variable, and one past the last path.
    starts: Vec<usize>,
    ends: Vec<Var>,
    /// A union-find forest.
    parents: Vec<u32>,
    /// Whether a path is equal to another.
    shared: Vec<bool>,
}

impl Paths {
    fn from(&self, x: Var) -> std::ops::Range<usize> {
        self.starts[x.index()]..self.starts[x.index() + 1]
    }

    fn between(&self, x: Var, y: Var) -> Option<usize> {
        Some(self.from(x).start + self.ends[self.from(x)].binary_search(&y).ok()?)
    }

    fn vars(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.starts.len() - 1).map(Var::new)
    }

    fn class(&mut self, mut path: usize) -> u32 {
        while self.parents[path] as usize != path {
            self.parents[path] = self.parents[self.parents[path] as usize];
            path = self.parents[path] as usize;
        }
        path as u32
    }

    /// Returns whether they were not known to be equal.
    fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.class(a) as usize, self.class(b) as usize);
        if a != b {
            self.parents[a.max(b)] = a.min(b) as u32;
            (self.shared[a], self.shared[b]) = (true, true);
        }
        a != b
    }

    /// P.Path.Eq.2, and its mirror image: equal paths with one end in common have both.
    fn equal_ends(&mut self) -> Vec<(Var, Var)> {
        let (mut other_ends, mut equal) = (HashMap::new(), Vec::new());
        for x in self.vars() {
            for path in self.from(x) {
                if !self.shared[path] {
                    continue;
                }
                let (class, y) = (self.class(path), self.ends[path]);
                for (key, end) in [((class, true, x), y), ((class, false, y), x)] {
                    equal.extend(other_ends.insert(key, end).map(|earlier| (earlier, end)));
                }
            }
        }
        equal
    }

    /// One pass of T.Trans.V, T.Diff.1 and T.Diff.2. Returns whether it merged any classes.
    fn merge_parts(&mut self, budget: &mut Budget, work: &mut u64) -> Result<bool, Stop> {
        let (mut thirds, mut merged) = ([(); 3].map(|()| HashMap::new()), false);
        for x in self.vars() {
            for upper in self.from(x) {
                let lowers = self.from(self.ends[upper]);
                budget.spend(4 * lowers.len())?;
                *work += 4 * lowers.len() as u64;
                for lower in lowers {
                    let Some(whole) = self.between(x, self.ends[lower]) else { continue };
                    let rules =
                        [(upper, lower, whole), (upper, whole, lower), (lower, whole, upper)];
                    for (thirds, (first, second, third)) in thirds.iter_mut().zip(rules) {
                        // A path that is equal to no other could only match with a common end.
                        if self.shared[first] && self.shared[second] {
                            let key = (self.class(first), self.class(second));
                            merged |= self.merge(third, *thirds.entry(key).or_insert(third));
                        }
                    }
                }
            }
        }
        Ok(merged)
    }
}
