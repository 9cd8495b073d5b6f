//! The encoding ⟦φ⟧: clauses (3) to (13), one for one, under the paper's names.
//!
//! Whatever mentions `left` or `right` is our addition for ordered problems.

use propagators::{Budget, Constraint, IntSet, Stop, Store};

use super::variables::{Node, Variables, max_arity};
use crate::constraint::{Literal, Problem, Relation, Symbol, Var};

const UNORDERED: &[Relation] =
    &[Relation::EQUAL, Relation::ABOVE, Relation::BELOW, Relation::DISJOINT];
const ORDER: &[Relation] = &[Relation::LEFT, Relation::RIGHT];

impl Variables {
    /// Posts ⟦φ⟧ = ⋀ A₁(x) ∧ ⋀ A₂(x, y) ∧ B⟦φ⟧. A₂ comes last, when many of its `or`s can commit.
    pub(super) fn post(&self, store: &mut Store, budget: &mut Budget) -> Result<(), Stop> {
        let apart = apart(&self.problem, budget)?;
        let work = 64 + max_arity(&self.problem);
        let mut post = |constraint| budget.spend(work).map(|()| store.post(constraint));
        for x in self.problem.vars() {
            post(self.a1(x))?;
        }
        for literal in self.problem.literals() {
            post(self.b(literal))?; // (11)
        }
        for y in self.problem.vars() {
            for x in self.problem.vars().take(y.index() + 1) {
                if x != y && apart[y.index()].contains(x.0) {
                    post(self.c_in(x, Relation::DISTINCT, y))?; // (12), for the directives
                }
                post(self.a2(x, y))?;
            }
        }
        Ok(())
    }

    /// A₁(x)
    fn a1(&self, var: Var) -> Constraint {
        let x = self.node(var);
        let clauses = Constraint::all([
            x.eq.includes([var.0]),                       // (3)
            self.all.partition([x.eqdown, x.up, x.side]), // (4)
            self.all.partition([x.equp, x.down, x.side]), // (5)
            x.eqdown.partition([x.eq, x.down]),           // (6)
            x.equp.partition([x.eq, x.up]),               // (7)
            x.down.partition(x.down_i.iter().copied()),   // (8)
        ]);
        self.if_ordered(clauses, || x.side.partition([x.left, x.right]))
    }

    /// (9): A₂(x, y). C_xy ∈ Rel holds from its making.
    fn a2(&self, x: Var, y: Var) -> Constraint {
        let rel = UNORDERED.iter().chain(if self.ordered { ORDER } else { &[] });
        Constraint::all(rel.map(|&r| self.a3(x, r, y)))
    }

    /// (10): A₃⟦x r y⟧
    fn a3(&self, x: Var, r: Relation, y: Var) -> Constraint {
        let holds = self.d(self.node(x), r, self.node(y)) & self.c_in(x, r, y);
        let fails = self.c_in(x, !r, y) & d_not(self.node(x), r, self.node(y));
        holds | fails
    }

    /// D⟦x r y⟧
    fn d(&self, x: &Node, r: Relation, y: &Node) -> Constraint {
        match r {
            Relation::EQUAL => self.if_ordered(
                Constraint::all([
                    x.eq.equals(y.eq),
                    x.up.equals(y.up),
                    x.down.equals(y.down),
                    x.side.equals(y.side),
                    x.eqdown.equals(y.eqdown),
                    x.equp.equals(y.equp),
                    x.parent.equals(y.parent),
                    x.label.equals(y.label),
                    Constraint::all(x.down_i.iter().zip(&y.down_i).map(|(x, &y)| x.equals(y))),
                ]),
                || x.left.equals(y.left) & x.right.equals(y.right),
            ),
            Relation::ABOVE => self.if_ordered(
                y.eqdown.subset(x.down) & x.equp.subset(y.up) & x.side.subset(y.side),
                || {
                    Constraint::all([
                        x.left.subset(y.left),
                        x.right.subset(y.right),
                        y.left.subset_of_union(x.left, x.down),
                        y.right.subset_of_union(x.right, x.down),
                    ])
                },
            ),
            Relation::DISJOINT => x.eqdown.subset(y.side) & y.eqdown.subset(x.side),
            Relation::LEFT => Constraint::all([
                x.eqdown.subset(y.left),
                y.eqdown.subset(x.right),
                x.left.subset(y.left),
                y.right.subset(x.right),
                x.equp.subset_of_union(y.up, y.left),
                y.equp.subset_of_union(x.up, x.right),
            ]),
            _ => self.d(y, r.inverse(), x),
        }
    }

    /// B⟦literal⟧
    fn b(&self, literal: &Literal) -> Constraint {
        match *literal {
            Literal::Relate(x, relation, y) => self.c_in(x, relation, y), // (12)
            Literal::Label(x, f, ref children) => self.b_label(self.node(x), f, children),
            Literal::False => Constraint::any([]),
            Literal::Parallel(..) => unreachable!("the solver gives this engine no parallelism"),
        }
    }

    /// (13): B⟦x : f(y₁ … yₙ)⟧
    fn b_label(&self, x: &Node, f: Symbol, children: &[Var]) -> Constraint {
        let absent = x.down_i[children.len()..].iter().map(|down_j| down_j.is([]));
        let present = children.iter().zip(&x.down_i).map(|(&y, down_j)| {
            let y = self.node(y);
            y.parent.equals(x.eq) & down_j.equals(y.eqdown) & y.up.equals(x.equp)
        });
        let clause = x.label.is(self.number_of(f)) & Constraint::all(absent.chain(present));
        self.if_ordered(clause, || {
            Constraint::all(children.windows(2).map(|y| self.c_in(y[0], Relation::LEFT, y[1])))
        })
    }

    fn if_ordered(&self, clause: Constraint, addition: impl Fn() -> Constraint) -> Constraint {
        if self.ordered { clause & addition() } else { clause }
    }
}

/// D⟦x ¬r y⟧
fn d_not(x: &Node, r: Relation, y: &Node) -> Constraint {
    match r {
        Relation::EQUAL => x.eq.disjoint(y.eq),
        Relation::ABOVE => x.eq.disjoint(y.up) & x.down.disjoint(y.eq),
        Relation::DISJOINT => x.eq.disjoint(y.side) & x.side.disjoint(y.eq),
        Relation::LEFT => x.eq.disjoint(y.left) & x.right.disjoint(y.eq),
        _ => d_not(y, r.inverse(), x),
    }
}

/// For each variable, those that share a directive with it.
fn apart(problem: &Problem, budget: &mut Budget) -> Result<Vec<IntSet>, Stop> {
    let mut apart = vec![IntSet::new(); problem.var_count()];
    for group in problem.apart() {
        budget.spend(8 * group.len())?;
        let members = group.iter().map(|x| x.0).collect();
        group.iter().for_each(|x| apart[x.index()] = &apart[x.index()] | &members);
    }
    Ok(apart)
}

/// About the most memory that the encoding takes in a store, with the clauses to which an `or` commits.
pub(super) fn bytes(problem: &Problem) -> usize {
    const PER_CONJUNCT: usize = 56;
    const PER_OR: usize = 200;
    const PER_SET: usize = 200;
    let (size, max) = (problem.var_count(), max_arity(problem));
    let (ors, conjuncts) = if problem.is_ordered() { (6, 59 + max) } else { (4, 31 + max) };
    let per_pair = ors * PER_OR + conjuncts * PER_CONJUNCT;
    let per_label = 4 * max * PER_CONJUNCT;
    let per_var = (9 + max) * PER_SET;
    let literals = problem.literals().len() * PER_CONJUNCT;
    (size.saturating_mul(size + 1) / 2)
        .saturating_mul(per_pair)
        .saturating_add(problem.labels().count().saturating_mul(per_label))
        .saturating_add(size.saturating_mul(per_var))
        .saturating_add(literals)
}
