//! A *companion* is a further propagator that sees only [`Bounds`], and so runs beside the store of
//! `sets` and beside the kernel of `literal` alike. The features at nodes are one, and the user's own
//! constraints another.

use propagators::{Budget, Halt};

use super::features::Features;
use super::{Cell, Propagator, Store};
use crate::constraint::{
    Bounds, Custom, Literal, NoTree, Problem, Relation, Uppers, Var, Viewpoint,
};

/// Those that `problem` needs.
pub(crate) fn companions<S: Bounds + 'static>(
    problem: &Problem,
) -> impl Iterator<Item = Box<dyn Propagator<S>>> + use<S> {
    let customs = problem.has_custom().then(|| Box::<Customs>::default() as Box<dyn Propagator<S>>);
    let features = problem.has_features().then(|| Box::new(Features::new()) as _);
    [features, customs].into_iter().flatten()
}

/// The user's own constraints.
#[derive(Clone, Default)]
struct Customs {
    constraints: Vec<Custom>,
    viewpoint: Option<Viewpoint>,
}

impl<S: Bounds> Propagator<S> for Customs {
    /// It reads all literals anew, since a session may have taken some back.
    fn post(&mut self, tree: &mut S, problem: &Problem, _: usize) -> Result<(), Halt> {
        self.constraints.clear();
        for literal in problem.literals() {
            if let Literal::Custom(custom) = literal {
                self.constraints.push(custom.clone());
            }
        }
        self.viewpoint = Some(Viewpoint::new(problem, tree.size()));
        Ok(())
    }

    fn propagate(&mut self, bounds: &mut S, budget: &mut Budget) -> Result<(), Halt> {
        let Some(viewpoint) = &self.viewpoint else { return Ok(()) };
        for constraint in self.constraints.iter().map(Custom::get) {
            // Nothing is known of its cost, but it may well look at every pair.
            budget.spend(bounds.size().pow(2))?;
            constraint.propagate(&mut viewpoint.show(bounds, constraint.is_ordered()))?;
        }
        Ok(())
    }
}

impl<const K: usize> Bounds for Store<K> {
    fn size(&self) -> usize {
        self.size
    }

    fn relation(&self, x: Var, y: Var) -> Relation {
        Store::relation(self, x, y)
    }

    fn uppers(&self, x: Var, word: usize) -> Uppers {
        let Cell(sets) = self.cells[x.index() * self.words + word];
        Uppers([sets[0], sets[1], sets[2], sets[Cell::<K>::LEFT], sets[Cell::<K>::RIGHT]])
    }

    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree> {
        Store::narrow(self, x, relation, y).map_err(|_| NoTree)
    }

    fn separate(&mut self, x: Var, word: usize, bits: u64) -> Result<(), NoTree> {
        Store::separate(self, x, word, bits).map_err(|_| NoTree)
    }
}
