//! The search on a contracted graph: tell edges until none is forced, then choose between two.
//!
//! An *edge* puts a fragment below a hole of another. A fragment *meets* a hole if both dominate
//! something in common. Suppose that g meets two holes of f. It cannot be below either of them, so
//! propagation puts f below g. If g meets only one hole of f, and neither is known to be above the
//! other, there is a choice: g goes below that hole, or f goes below the hole of g that meets it.
//! A branch fails if an edge would close a cycle.

use std::sync::Arc;

use propagators::{Branch, Budget, Halt, Space};

use super::bounds::Bounds;
use super::skeleton::{Edge, Port, Skeleton};
use crate::base::bits::{first, has, word_of};
use crate::constraint::{Forest, Problem, Relation, Solved, Spelling, Var};
use crate::store::Vectors;

/// A normal graph as a space to search.
#[derive(Clone)]
pub(super) struct Contracted<B> {
    sets: B,
    /// The edges that the next propagation tells.
    untold: Vec<Edge>,
    /// What telling one edge takes from the budget.
    cost: usize,
    vectors: Vectors,
}

impl<B: Bounds> Contracted<B> {
    pub fn new(skeleton: Arc<Skeleton>, vectors: Vectors) -> Self {
        let (untold, count) = (skeleton.edges.clone(), skeleton.fragments.len());
        let sets = B::new(skeleton);
        Self { cost: count * sets.words() / 4, sets, untold, vectors }
    }

    #[inline(always)]
    fn run<T>(vectors: Vectors, work: impl FnOnce() -> T) -> T {
        if B::VECTORISED { vectors.run(work) } else { work() }
    }

    #[inline(always)]
    fn fixpoint(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        loop {
            let (hole, lower) = match self.untold.pop() {
                Some(edge) => edge,
                None => match self.sets.first_forced() {
                    Some(f) => self.forced_edge(f).ok_or(Halt::Failed)?,
                    None => return Ok(()),
                },
            };
            if has(self.sets.equp(hole.fragment, word_of(lower)), lower) {
                return Err(Halt::Failed);
            }
            budget.spend(self.cost)?;
            self.sets.dominate((hole, lower));
        }
    }

    /// The edge that puts `f` below a fragment which must be above it.
    #[inline(always)]
    fn forced_edge(&self, f: usize) -> Option<Edge> {
        let upper = self.first(|w| self.sets.forced(f, w))?;
        self.edge(self.lowest(upper, |w| self.sets.forced(f, w)), f)
    }

    /// Distr.NegDisj and Distr.Child at once: of two fragments that meet, one is below that hole of
    /// the other which meets it.
    #[inline(always)]
    fn choice(&self) -> Option<[Edge; 2]> {
        let f = self.sets.first_undecided()?;
        let g = self.first(|w| self.sets.undecided(f, w))?;
        let f = self.lowest(f, |w| self.sets.undecided(g, w));
        let g = self.lowest(g, |w| self.sets.undecided(f, w));
        Some([self.edge(f, g)?, self.edge(g, f)?])
    }

    /// The edge to `g` from a hole of `f` that meets it.
    #[inline(always)]
    fn edge(&self, f: usize, g: usize) -> Option<Edge> {
        // Looking at all holes is quicker than a branch that the processor cannot predict.
        let mut layer = 0;
        for hole in self.sets.holes(f) {
            let meets = has(self.sets.meets(hole, word_of(g)), g);
            layer = layer.max(hole.layer * usize::from(meets));
        }
        (layer != 0).then_some((Port { fragment: f, layer }, g))
    }

    /// Moves down from `f` while there is a fragment of `among` below. An edge from the result
    /// settles the most, since it holds for everything above it too.
    #[inline(always)]
    fn lowest(&self, mut f: usize, among: impl Fn(usize) -> u64) -> usize {
        let below = |f, w| self.sets.eqdown(Port::root(f), w) & !self.sets.equp(f, w);
        while let Some(g) = self.first(|w| among(w) & below(f, w)) {
            f = g;
        }
        f
    }

    #[inline(always)]
    fn first(&self, set: impl Fn(usize) -> u64) -> Option<usize> {
        first(self.sets.words(), set)
    }
}

impl<B: Bounds> Space for Contracted<B> {
    type Choice = [Edge; 2];

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        if self.sets.skeleton().contradictory {
            return Err(Halt::Failed);
        }
        budget.has_room(self.sets.saved_bytes())?;
        Self::run(
            self.vectors,
            #[inline(always)]
            || self.fixpoint(budget),
        )
    }

    fn distribute(&mut self) -> Option<[Edge; 2]> {
        Self::run(
            self.vectors,
            #[inline(always)]
            || self.choice(),
        )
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

impl<B: Bounds> Solved for Contracted<B> {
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

    fn write_ground_term(&self, spelling: Spelling, out: &mut String) -> bool {
        self.sets.arrangement().write_ground_term(spelling, out)
    }

    fn keep(&self, _: &Problem) -> Arc<dyn Solved> {
        Arc::new(self.sets.arrangement())
    }

    fn kept_bytes(&self, problem: &Problem) -> usize {
        problem.var_count() * size_of::<u32>()
    }
}
