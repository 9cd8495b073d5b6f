//! Propagation and distribution on a normal dominance graph, whose fragments are contracted.

mod fragments;

use std::ops::Range;
use std::sync::Arc;

use propagators::{Branch, Budget, Halt, Space, Stop};

use self::fragments::{Edge, Fragments};
use super::cell::ones;
use super::vectors::Vectors;
use crate::constraint::{Forest, Graph, Problem, Relation, Solved, Var};

/// A normal graph as a space to search. `SMALL` says that it has at most 64 fragments.
#[derive(Clone)]
pub(super) struct Contracted<const SMALL: bool> {
    sets: Fragments<SMALL>,
    /// Each fragment with several holes, and the rows of those.
    forks: Vec<(usize, Range<usize>)>,
    /// The edges that the next propagation tells.
    untold: Vec<Edge>,
    vectors: Vectors,
    max_memory: usize,
}

impl<const SMALL: bool> Contracted<SMALL> {
    pub fn new(graph: Arc<Graph>, vectors: Vectors, max_memory: usize) -> Self {
        let count = graph.fragments.len();
        let rows = |x: Var| count + graph.node(x).holes.start..count + graph.node(x).holes.end;
        let forks = graph.fragments.iter().map(|fragment| rows(fragment.root)).enumerate();
        let forks = forks.filter(|(_, holes)| holes.len() > 1).collect();
        let untold = graph.edges.iter().map(|&(hole, lower)| (rows(hole).start, lower)).collect();
        Self { sets: Fragments::new(graph), forks, untold, vectors, max_memory }
    }

    #[inline(always)]
    fn fixpoint(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        loop {
            let edge = match self.untold.pop() {
                Some(edge) => edge,
                None => match self.first_forced() {
                    Some((f, g)) => (self.hole_towards(f, g).ok_or(Halt::Failed)?, g),
                    None => return Ok(()),
                },
            };
            budget.spend(self.sets.size())?;
            self.sets.dominate(edge)?;
        }
    }

    /// By clause (8) the holes of a fragment are disjoint, so what meets two of them is above it.
    #[inline(always)]
    fn first_forced(&self) -> Option<(usize, usize)> {
        for (fork, holes) in &self.forks {
            let forced = |w: usize| {
                let meets = holes.clone().map(|hole| self.sets.meets(hole, w));
                let (_, twice) =
                    meets.fold((0, 0), |(once, twice), m| (once | m, twice | once & m));
                twice & !self.sets.equp(*fork, w)
            };
            if let Some(upper) = self.first(forced) {
                return Some((self.lowest(upper, forced), *fork));
            }
        }
        None
    }

    /// The fragments that meet `f` and are known to be neither above nor below it.
    #[inline(always)]
    fn undecided(&self, f: usize, w: usize) -> u64 {
        self.sets.meets(f, w) & !self.sets.eqdown(f, w) & !self.sets.equp(f, w)
    }

    /// The row of the hole of `f` that meets `g`.
    #[inline(always)]
    fn hole_towards(&self, f: usize, g: usize) -> Option<usize> {
        let fragments = &self.sets.graph.fragments;
        let mut rows = fragments[f].holes.clone().map(|hole| fragments.len() + hole);
        rows.find(|&row| self.sets.meets(row, g / 64) >> (g % 64) & 1 != 0)
    }

    /// Moves down from `f` while there is a fragment of `among` below. An edge from the result
    /// settles the most, since it holds for everything above it too.
    #[inline(always)]
    fn lowest(&self, mut f: usize, among: impl Fn(usize) -> u64) -> usize {
        let sets = &self.sets;
        while let Some(g) = self.first(|w| among(w) & sets.eqdown(f, w) & !sets.equp(f, w)) {
            f = g;
        }
        f
    }

    #[inline(always)]
    fn first(&self, set: impl Fn(usize) -> u64) -> Option<usize> {
        (0..self.sets.words()).find_map(|w| Some(w * 64 + ones(set(w)).next()?))
    }
}

impl<const SMALL: bool> Space for Contracted<SMALL> {
    type Choice = [Edge; 2];

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if self.sets.graph.contradictory {
            return Err(Halt::Failed);
        } else if !SMALL && self.sets.saved_bytes() > self.max_memory {
            return Err(Stop::Memory.into());
        }
        self.vectors.run(
            #[inline(always)]
            || self.fixpoint(budget),
        )
    }

    /// Distr.NegDisj and Distr.Child at once: of two fragments that meet, one is below that hole of
    /// the other which meets it.
    fn distribute(&mut self) -> Option<[Edge; 2]> {
        let mut fragments = 0..self.sets.graph.fragments.len();
        let (f, g) = fragments.find_map(|f| Some((f, self.first(|w| self.undecided(f, w))?)))?;
        let f = self.lowest(f, |w| self.undecided(g, w));
        let g = self.lowest(g, |w| self.undecided(f, w));
        Some([(self.hole_towards(f, g)?, g), (self.hole_towards(g, f)?, f)])
    }

    fn decide(&mut self, &[first, second]: &[Edge; 2], branch: Branch) -> Result<(), Halt> {
        self.untold.push(if branch == Branch::First { first } else { second });
        Ok(())
    }

    fn save(&mut self) {
        self.sets.save();
    }

    fn restore(&mut self) {
        self.sets.restore();
        self.untold.clear();
    }
}

impl<const SMALL: bool> Solved for Contracted<SMALL> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.sets.arrangement().relation(x, y)
    }

    fn row(&self, x: Var, row: &mut [Relation]) {
        self.sets.arrangement().row(x, row);
    }

    fn forest(&self, problem: &Problem) -> Forest {
        self.sets.arrangement().forest(problem)
    }

    fn write_term(&self, problem: &Problem, out: &mut String) {
        self.sets.arrangement().write_term(problem, out);
    }

    fn keep(&self, _: &Problem) -> Arc<dyn Solved> {
        Arc::new(self.sets.arrangement())
    }
}
