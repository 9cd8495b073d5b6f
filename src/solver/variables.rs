//! The variables of the paper's encoding, for a user who posts constraints on them.

use std::fmt;
use std::sync::Arc;

use propagators::{Constraint, Domains, IntVar, SetVar};

use crate::constraint::{Region, Relation, Solved, SolvedForm, Symbol, Var};
use crate::engine::literal;

/// The paper's constraint variables in a [`Network`](super::Network). Cloning is cheap.
///
/// A member of a set is the [`index`](Var::index) of a variable of the problem: the paper's ι_x.
///
/// # Panics
///
/// Its methods panic on a variable that the problem does not have.
#[derive(Clone)]
pub struct Variables(pub(super) Arc<literal::Variables>);

impl Variables {
    /// Eq_x, Up_x, Down_x and so on. Nothing constrains Left_x and Right_x in a problem without order.
    pub fn set(&self, region: Region, x: Var) -> SetVar {
        let x = self.0.regions(x);
        match region {
            Region::Eq => x.eq,
            Region::Up => x.up,
            Region::Down => x.down,
            Region::Side => x.side,
            Region::Equp => x.equp,
            Region::Eqdown => x.eqdown,
            Region::Left => x.left,
            Region::Right => x.right,
        }
    }

    /// Down¹_x to Down^MAX_x: what lies at or below each child. Only a label decides them.
    pub fn subtrees(&self, x: Var) -> &[SetVar] {
        &self.0.regions(x).down_i
    }

    /// Parent_x. Only a label that has x as a child decides it.
    pub fn parent(&self, x: Var) -> SetVar {
        self.0.regions(x).parent
    }

    /// Label_x, whose values are those of [`symbol`](Self::symbol), and one more for all other symbols.
    pub fn label(&self, x: Var) -> IntVar {
        self.0.regions(x).label
    }

    /// ι_f, for a symbol of the problem.
    pub fn symbol(&self, f: Symbol) -> u32 {
        self.0.number_of(f)
    }

    /// C_xy, whose values 1 to 4 stand for `=`, `<+`, `>+` and `_|_`; with order, 4 and 5 for `<<` and
    /// `>>`. It is `None` if y comes before x in the problem, since C_yx says the same.
    pub fn choice(&self, x: Var, y: Var) -> Option<IntVar> {
        (x <= y).then(|| self.0.choice(x, y))
    }

    /// The constraint `C_xy ∈ relation`, for any two variables. Without order, `<<` and `>>` each mean
    /// `_|_`.
    pub fn relate(&self, x: Var, relation: Relation, y: Var) -> Constraint {
        self.0.c_in(x, relation.coarsened(self.0.ordered), y)
    }

    /// The form of a `solution` of the search; `None` if that leaves some C_xy open, and so is none.
    pub fn form(&self, solution: &Domains) -> Option<SolvedForm<'static>> {
        let (problem, shown) = (&self.0.problem, Shown(&self.0, solution));
        let is_decided = |x, y| solution.value(self.0.choice(x, y)).is_some();
        let is_whole = |x: Var| problem.vars().skip(x.index()).all(|y| is_decided(x, y));
        problem.vars().all(is_whole).then(|| SolvedForm::borrowed(problem, &shown).into_owned())
    }
}

struct Shown<'a>(&'a literal::Variables, &'a Domains);

impl Solved for Shown<'_> {
    fn relation(&self, x: Var, y: Var) -> Relation {
        self.0.relation(x, y, self.1)
    }
}

impl fmt::Debug for Variables {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Variables").field(&self.0.problem).finish()
    }
}
