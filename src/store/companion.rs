//! A *companion* is a propagator that sees only [`Bounds`], and so runs beside the store of `sets`
//! and beside the kernel of `literal` alike. The features at nodes are one, and the user's own
//! constraints another.

use propagators::{Budget, Halt};

use super::features::Features;
use super::{Propagator, Reader, Store};
use crate::constraint::{Bounds, Custom, Literal, NoTree, PartialTree, Problem, Relation, Var};

/// Rules that run whenever an engine has changed something and come to rest.
pub(crate) trait Companion: Send + Sync + 'static {
    /// Takes in the literals of `problem` from `first` on. The first call comes before any
    /// propagation, when [`Bounds::separate`] costs least.
    fn post(&mut self, tree: &mut dyn Bounds, problem: &Problem, first: usize) -> Result<(), Halt>;

    /// Tells what follows from `tree`.
    fn propagate(&mut self, tree: &mut dyn Bounds, budget: &mut Budget) -> Result<(), Halt>;

    /// Pushes its state.
    fn save(&mut self) {}

    /// Pops the last saved state and returns to it.
    fn restore(&mut self) {}

    /// A copy for another thread or another session.
    fn duplicate(&self) -> Box<dyn Companion>;
}

impl Clone for Box<dyn Companion> {
    fn clone(&self) -> Self {
        Companion::duplicate(&**self)
    }
}

/// Those that `problem` needs.
pub(crate) fn companions(problem: &Problem) -> impl Iterator<Item = Box<dyn Companion>> + use<> {
    let customs = problem.has_custom().then(|| Box::<Customs>::default() as Box<dyn Companion>);
    let features = problem.has_features().then(|| Box::new(Features::new()) as Box<dyn Companion>);
    [features, customs].into_iter().flatten()
}

/// The user's own constraints.
#[derive(Clone, Default)]
struct Customs {
    constraints: Vec<Custom>,
    written_parents: Vec<Option<Var>>,
}

impl Companion for Customs {
    /// It reads all literals anew, since a session may have taken some back.
    fn post(&mut self, tree: &mut dyn Bounds, problem: &Problem, _: usize) -> Result<(), Halt> {
        self.constraints.clear();
        self.written_parents.clear();
        self.written_parents.resize(tree.size(), None);
        for literal in problem.literals() {
            if let Literal::Custom(custom) = literal {
                self.constraints.push(custom.clone());
            }
            if let Some((x, children)) = literal.family() {
                children.iter().for_each(|y| self.written_parents[y.index()] = Some(x));
            }
        }
        Ok(())
    }

    fn propagate(&mut self, bounds: &mut dyn Bounds, budget: &mut Budget) -> Result<(), Halt> {
        for constraint in self.constraints.iter().map(Custom::get) {
            // Nothing is known of its cost, but it may well look at every pair.
            budget.spend(bounds.size().pow(2))?;
            let (written_parents, is_ordered) = (&*self.written_parents, constraint.is_ordered());
            constraint.propagate(&mut PartialTree { bounds, written_parents, is_ordered })?;
        }
        Ok(())
    }

    fn duplicate(&self) -> Box<dyn Companion> {
        Box::new(self.clone())
    }
}

/// A companion as a further propagator of the store.
#[derive(Clone)]
pub(super) struct Beside(pub Box<dyn Companion>);

impl<const K: usize> Propagator<K> for Beside {
    fn post(&mut self, store: &mut Store<K>, problem: &Problem, first: usize) -> Result<(), Halt> {
        self.0.post(store, problem, first)
    }

    fn propagate(
        &mut self,
        store: &mut Store<K>,
        _: Reader,
        budget: &mut Budget,
    ) -> Result<(), Halt> {
        self.0.propagate(store, budget)
    }

    fn save(&mut self) {
        self.0.save();
    }

    fn restore(&mut self) {
        self.0.restore();
    }
}

impl<const K: usize> Bounds for Store<K> {
    fn size(&self) -> usize {
        self.size
    }

    fn relation(&self, x: Var, y: Var) -> Relation {
        Store::relation(self, x, y)
    }

    fn allowing(&self, x: Var, relation: Relation, word: usize) -> u64 {
        self.row_of(x)[word].allowing(relation)
    }

    fn implying(&self, x: Var, relation: Relation, word: usize) -> u64 {
        self.row_of(x)[word].implying(relation)
    }

    fn narrow(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), NoTree> {
        Store::narrow(self, x, relation, y).map_err(|_| NoTree)
    }

    fn separate(&mut self, x: Var, word: usize, bits: u64) -> Result<(), NoTree> {
        Store::separate(self, x, word, bits).map_err(|_| NoTree)
    }
}
