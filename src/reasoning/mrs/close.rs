//! The relations that the labels of an MRS have in some reading.
//!
//! A reading shows one relation for every pair of labels at once. So we keep the relations that
//! have been *seen*, and ask of each pair for a reading with one that has not. If there is none,
//! the pair is done.
//!
//! "Every baker owns a kiln" has 5 labels and 10 pairs. Its first reading shows `every <+ a`. Asking
//! for any other relation of that pair finds the second reading, which has all that was missing.

use super::witnesses::Witnesses;
use crate::constraint::{Problem, Relation, Var};
use crate::error::Error;
use crate::limits::{Unanswered, afford, settle};
use crate::mrs::scope::Scope;
use crate::mrs::{Mrs, Reading};
use crate::reasoning::closure::{Closure, Pairs};
use crate::solver::{Solver, Status};

/// The closure of an MRS.
impl Solver {
    /// For each pair of labels, exactly the relations that some reading gives it. The labels are the
    /// variables of the closure's [`problem`](Closure::problem).
    ///
    /// ```
    /// use domset::{Relation, Solver};
    ///
    /// let mrs = std::fs::read_to_string("examples/heron.mrs")?.parse()?;
    /// let closure = Solver::new().close_mrs(&mrs)?;
    /// let [every, a] = ["h10", "h14"].map(|label| closure.problem().find_var(label).unwrap());
    /// assert_eq!(closure.relation(every, a), Relation::ABOVE | Relation::BELOW);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn close_mrs(&self, mrs: &Mrs) -> Result<Closure, Error> {
        let (mut witnesses, mut labels) = (Witnesses::new(self, mrs), Problem::new());
        afford(&mut witnesses.budget.clone(), "the closure", Scope::bytes(mrs))?;
        mrs.predications().for_each(|own| _ = labels.var(mrs.name(own.label())));
        Closure::admit(&labels, &self.settings, &mut witnesses.budget)?;
        let mut possible = Pairs::filled(&labels, Relation::DISTINCT);
        let (status, reading, mut stop) = Status::of(settle(witnesses.find(None))?);
        if let Some(reading) = reading {
            stop = settle(close(&reading, &labels, &mut witnesses, &mut possible))?.err();
        }
        let Witnesses { engine, stats, mut budget, .. } = witnesses;
        let possible = |x, y| possible.get(x, y);
        Ok(Closure::new(&labels, (status, stop), (engine, stats), &mut budget, possible))
    }
}

/// Narrows `possible`, given a `first` reading. Variable i of `labels` is node i of the MRS.
/// Wherever it stops, `possible` says nothing false.
fn close(
    first: &Reading<'_>,
    labels: &Problem,
    witnesses: &mut Witnesses<'_>,
    possible: &mut Pairs,
) -> Result<(), Unanswered> {
    let mrs = first.mrs();
    let handle = |x: Var| mrs.scope().outline.nodes[x.index()].label.index();
    let mut seen = Pairs::filled(labels, Relation::NONE);
    see(first, &mut seen, witnesses)?;
    for x in labels.vars() {
        for y in labels.vars().skip(x.index() + 1) {
            witnesses.budget.spend(1)?;
            loop {
                let unseen = conceivable(mrs, handle(x), handle(y)) & !seen.get(x, y);
                if unseen.is_empty() {
                    break;
                }
                match witnesses.find(Some((handle(x), unseen, handle(y))))? {
                    Some(reading) => see(&reading, &mut seen, witnesses)?,
                    None => break,
                }
            }
            possible.set(x, seen.get(x, y), y);
        }
    }
    Ok(())
}

/// What the fragments alone leave open between two labels: a node can be above another fragment
/// only by way of a hole.
fn conceivable(mrs: &Mrs, x: usize, y: usize) -> Relation {
    let Scope { fragments: Ok(fragments), .. } = mrs.scope() else {
        return Relation::NONE;
    };
    let (x, y) = (fragments.site(x), fragments.site(y));
    if x.fragment == y.fragment {
        return x.relation_within(&y);
    }
    let unless = |no_hole: bool, relation| if no_hole { Relation::NONE } else { relation };
    Relation::DISJOINT
        | unless(x.holes.is_empty(), Relation::ABOVE)
        | unless(y.holes.is_empty(), Relation::BELOW)
}

/// Adds the relations that `reading` has.
fn see(
    reading: &Reading<'_>,
    seen: &mut Pairs,
    witnesses: &mut Witnesses<'_>,
) -> Result<(), Unanswered> {
    let (outline, tree) = (&reading.mrs().scope().outline, reading.nodes());
    // In preorder, a subtree is a range of positions.
    let mut subtrees = vec![0..0; tree.len()];
    let number = |position: usize| outline.homes[tree[position].predications[0]];
    for (position, node) in tree.iter().enumerate().rev() {
        let end = node.children.last().map_or(position + 1, |&last| subtrees[number(last)].end);
        subtrees[number(position)] = position..end;
    }
    for (x, own) in subtrees.iter().enumerate() {
        witnesses.budget.spend(subtrees.len())?;
        for (cell, other) in seen.row(Var::new(x)).iter_mut().zip(&subtrees[x + 1..]) {
            *cell |= Relation::of_subtrees(own, other);
        }
    }
    Ok(())
}
