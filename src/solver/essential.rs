//! The few relations of a solved form from which its others follow.
//!
//! A relation follows if propagation finds it from the labels, the directives and the relations that
//! are kept. So what is kept always says as much as the whole form.
//!
//! We start from the edges of the form's forest, add each relation that does not follow from those
//! before it, and at last drop each that follows from all the others. Of `x <* y; y <* z; x <* z` the
//! forest gives the first two, and the third follows.

use propagators::{Budget, Halt};

use super::Solver;
use crate::constraint::{Literal, Problem, Relation, Solved, SolvedForm, Var};
use crate::limits::Stop;
use crate::store::{Encoding, Store};

type Fact = (Var, Relation, Var);

/// Trying each kept relation against all the others takes a propagation each; past this many
/// they are only tried against those before them.
const MOST_TO_RETRY: usize = 100;

/// Showing forms.
impl Solver {
    /// Relations of `form` that give all its others, together with the problem's labels and
    /// directives. Dominances point downwards.
    ///
    /// ```
    /// use domset::{Problem, Relation, Solver};
    ///
    /// let problem: Problem = "x <* y; y <* z; x <* z".parse()?;
    /// let form = problem.solved_forms().next().unwrap();
    /// let [x, y, z] = ["x", "y", "z"].map(|name| problem.find_var(name).unwrap());
    /// let essential = [(x, Relation::DOMINATES, y), (y, Relation::DOMINATES, z)];
    /// assert_eq!(Solver::new().essential_relations(&form).unwrap(), essential);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn essential_relations(
        &self,
        form: &SolvedForm<'_>,
    ) -> Result<Vec<(Var, Relation, Var)>, Stop> {
        let select = if form.problem().is_ordered() { select::<5> } else { select::<4> };
        select(form, &mut self.budget()).map_err(|halt| match halt {
            Halt::Stopped(stop) => stop.into(),
            Halt::Failed => unreachable!("a solved form is satisfiable"),
        })
    }

    /// A problem that has the solutions of `form`: its labels, links and features, its directives and
    /// its [essential relations](Self::essential_relations).
    #[cfg(feature = "cli")]
    pub(crate) fn as_problem(&self, form: &SolvedForm<'_>) -> Result<Problem, Stop> {
        let literals = form.problem().literals();
        let is_kept =
            |&i: &usize| !matches!(literals[i], Literal::Relate(..) | Literal::Parallel(..));
        let mut problem = form.problem().with_literals((0..literals.len()).filter(is_kept));
        for (x, relation, y) in self.essential_relations(form)? {
            problem.relate(x, relation, y);
        }
        Ok(problem)
    }
}

fn select<const K: usize>(form: &SolvedForm<'_>, budget: &mut Budget) -> Result<Vec<Fact>, Halt> {
    let problem = form.problem();
    // There are three stores at once: `given`, `known`, and the one that retries a relation.
    budget.claim(Store::<K>::bytes(problem.var_count()).saturating_mul(3))?;
    let mut given = Encoding::<K>::new(&labels_of(problem), problem.var_count());
    given.tell(&[], budget)?;
    let follows = |known: &Encoding<K>, &(x, relation, y): &Fact| {
        known.store().relation(x, y).implies(relation)
    };
    let with = |facts: &[Fact], budget: &mut Budget| -> Result<Encoding<K>, Halt> {
        budget.spend(Store::<K>::bytes(problem.var_count()) / 64)?;
        let mut known = given.clone();
        known.tell(facts, budget).map(|()| known)
    };

    let (mut kept, top_down) = skeleton(form);
    kept.retain(|fact| !follows(&given, fact));
    let mut known = with(&kept, budget)?;
    let mut row = vec![Relation::ANY; problem.var_count()];
    let (mut derived, mut unexplained) = (row.clone(), Vec::new());
    for (i, &y) in top_down.iter().enumerate() {
        budget.spend(row.len())?;
        form.solved().row(y, &mut row);
        known.store().row(y, &mut derived);
        unexplained.extend((row != derived).then_some((i, y)));
    }
    // Strong relations, and those high in the tree, have the most consequences.
    for bases in 1..K {
        for &(i, y) in &unexplained {
            budget.spend(row.len())?;
            form.solved().row(y, &mut row);
            for &x in &top_down[..i] {
                let fact = (x, row[x.index()].inverse(), y);
                if !follows(&known, &fact) && fact.1.bases(K == 5).count() == bases {
                    known.tell(&[fact], budget)?;
                    kept.push(fact);
                }
            }
        }
    }
    if kept.len() > MOST_TO_RETRY {
        return Ok(kept);
    }
    for i in (0..kept.len()).rev() {
        if follows(&with(&[&kept[..i], &kept[i + 1..]].concat(), budget)?, &kept[i]) {
            kept.remove(i);
        }
    }
    Ok(kept)
}

fn labels_of(problem: &Problem) -> Problem {
    let is_label = |&i: &usize| matches!(problem.literals()[i], Literal::Label(..));
    problem.with_literals((0..problem.literals().len()).filter(is_label))
}

/// The equalities and edges of the form's forest, and a variable of each node, parents first.
fn skeleton(form: &SolvedForm<'_>) -> (Vec<Fact>, Vec<Var>) {
    let forest = form.forest();
    let first = |node: usize| forest.nodes()[node].vars[0];
    let (mut facts, mut order) = (Vec::new(), forest.roots().to_vec());
    let mut next = 0;
    while let Some(&index) = order.get(next) {
        let (x, node) = (first(index), &forest.nodes()[index]);
        facts.extend(node.vars[1..].iter().map(|&y| (x, Relation::EQUAL, y)));
        if node.label.is_none() {
            facts.extend(node.children.iter().map(|&y| (x, form.relation(x, first(y)), first(y))));
        }
        order.extend(&node.children);
        next += 1;
    }
    (facts, order.into_iter().map(first).collect())
}
