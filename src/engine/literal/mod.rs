//! The `literal` engine: the solver of Duchier and Niehren, *Dominance Constraints with Set
//! Operators* (2000), Section 6, as printed. It is there to be checked against the paper.
//!
//! Seen from the node of a variable x, every variable is at the same node, above it, below it or to
//! its side. The encoding gives x a set variable for each of these regions: Eq, Up, Down and Side.
//! Each pair has an integer variable C_xy, whose values 1 to 4 stand for the four relations
//! `=`, `<+`, `>+` and `_|_`. For each relation r, a clause says that either C_xy is r and the
//! regions of x and y fit that, or C_xy is not r and they fit that.
//!
//! Take `x <+ y; y <+ z`, with the variables numbered 0, 1 and 2. The literals fix C_xy and C_yz, so
//! their clauses give Eq_z ∪ Down_z ⊆ Down_y and Eq_y ∪ Down_y ⊆ Down_x. Since 2 is in Eq_z, it is
//! in Down_x. That refutes "C_xz is not `<+`", which needs Down_x and Eq_z to be disjoint, and so
//! `x <+ z` is known.
//!
//! `variables.rs` makes the variables. `clauses.rs` has the paper's clauses, `order.rs` ours for
//! ordered problems, and `shape.rs` those for whole syntax trees. `post.rs` gives them to the kernel,
//! which does all the propagation, and `distribute.rs` makes the case distinctions of Fig. 13.

mod bounds;
mod clauses;
mod distribute;
mod order;
mod post;
mod shape;
mod variables;

use std::sync::Arc;

use propagators::{Branch, Budget, Halt, Space, Store};

use self::bounds::Kernel;
pub(crate) use self::variables::Variables;
use super::{Observed, Settings};
use crate::constraint::{Bounds, Problem, Relation, Solved, Steering, Var};
use crate::error::Error;
use crate::limits::afford;
use crate::store::{Propagator, companions};

/// ⟦φ⟧ on the kernel.
#[derive(Clone)]
pub(crate) struct Encoded {
    pub kernel: Kernel,
    companions: Vec<Box<dyn Propagator<Kernel>>>,
    steering: Option<Steering>,
    /// The clauses are posted by the first propagation, so that its budget covers them.
    posted: bool,
    explicit: bool,
}

impl Encoded {
    /// Takes the memory for it from `budget`.
    pub(crate) fn within(
        problem: &Problem,
        settings: &Settings,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        afford(budget, "the literal engine", post::bytes(problem))?;
        Ok(Self::new(problem, settings))
    }

    pub(super) fn new(problem: &Problem, settings: &Settings) -> Self {
        let mut store = Store::new();
        store.audit(cfg!(test));
        let variables = Arc::new(Variables::new(problem, &mut store));
        Self {
            kernel: Kernel { store, variables, has_changed: false },
            steering: settings.distribution.as_ref().map(|own| own.on(problem)),
            companions: companions(problem).collect(),
            posted: false,
            explicit: settings.is_explicit(problem),
        }
    }
}

impl Space for Encoded {
    /// `C_xy ∈ R` or `C_xy ∉ R`.
    type Choice = (Var, Relation, Var);

    fn propagate(&mut self, budget: &mut Budget) -> Result<(), Halt> {
        let Self { kernel, companions, .. } = self;
        if !std::mem::replace(&mut self.posted, true) {
            let variables = Arc::clone(&kernel.variables);
            for companion in &mut *companions {
                companion.post(kernel, &variables.problem, 0)?;
            }
            variables.post(&mut kernel.store, budget)?;
        }
        loop {
            // Distribution, which comes next and has no budget, may look at every pair.
            budget.spend(kernel.size().pow(2))?;
            kernel.store.propagate(budget)?;
            kernel.has_changed = false;
            for companion in &mut *companions {
                if !kernel.has_changed {
                    companion.propagate(kernel, budget)?;
                }
            }
            if !kernel.has_changed {
                return Ok(());
            }
        }
    }

    fn distribute(&mut self) -> Option<Self::Choice> {
        let own = self.steering.as_ref().and_then(|own| own.choose(&mut self.kernel));
        own.or_else(|| self.choose())
    }

    fn decide(&mut self, &(x, relation, y): &Self::Choice, branch: Branch) -> Result<(), Halt> {
        let relation = if branch == Branch::First { relation } else { !relation };
        self.kernel.store.post(self.kernel.variables.c_in(x, relation, y));
        Ok(())
    }

    fn save(&mut self) {
        self.kernel.store.save();
        self.companions.iter_mut().for_each(|companion| companion.save());
    }

    fn restore(&mut self) {
        self.kernel.store.restore();
        self.companions.iter_mut().for_each(|companion| companion.restore());
    }
}

impl Solved for Encoded {
    #[inline]
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.kernel.variables.relation(x, y, self.kernel.store.domains())
    }
}

/// It fails on the domain of a variable of the kernel, which does not say on which pair.
impl Observed for Encoded {
    fn bounds(&mut self) -> Option<&mut dyn Bounds> {
        Some(&mut self.kernel)
    }
}
