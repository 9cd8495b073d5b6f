//! Where a pattern can hold: the choices of one node for each of its names that some reading meets.

mod pattern;
mod search;
mod words;

use std::ops::Range;

use num_bigint::BigUint;

use self::pattern::Pattern;
use self::search::Search;
use super::names::names;
use super::options::Solver;
use super::outcome::Outcome;
use crate::constraint::Conditions;
use crate::engine::{Description, Subject};
use crate::error::Error;
use crate::limits::settle;
use crate::mrs::scope::Scope;

/// The answer of [`Solver::find`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Matches {
    /// The number of all readings, and what cut the run short.
    pub outcome: Outcome,
    /// The matches; after a limit, those that were found before it.
    pub matches: Vec<Match>,
    /// The names of the pattern that stand for no node.
    pub unknown_names: Vec<String>,
}

/// One node for each name of a pattern, such that some reading meets it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// In the order in which the names first come in the pattern.
    pub nodes: Vec<MatchedNode>,
    /// How many readings meet it.
    pub count: BigUint,
    /// Under [`reduce`](Solver::reduce) and [`weakest`](Solver::weakest): whether it is known that
    /// none of those leads to another.
    pub minimal: Option<bool>,
}

/// The node that a name of a pattern stands for in one [`Match`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatchedNode {
    /// The name in the pattern.
    pub name: String,
    /// The handle or variable of the node.
    pub node: String,
    /// Those of its predicates that the name speaks of, joined by `&`; in a problem, its symbol.
    pub predicate: String,
    /// Where those stand in the sentence, in characters, as far as the MRS says.
    pub spans: Vec<Range<usize>>,
}

/// Searching for a pattern.
impl Solver {
    /// Each way to give every name of `pattern` one node of its own such that some reading meets
    /// the literals, with the number of those readings.
    ///
    /// The names are those of [`restrict`](Self::restrict), but one that stands for no node is no
    /// error. A match's count is that of the description restricted to it, under
    /// [`reduce`](Self::reduce) too. The [`limit`](Self::limit) does not apply.
    ///
    /// ```
    /// use domset::Solver;
    /// use domset::mrs::Mrs;
    ///
    /// let mrs: Mrs = std::fs::read_to_string("examples/heron.mrs")?.parse()?;
    /// let found = Solver::new().find(&mrs, &"existential <+ universal".parse()?)?;
    /// let only = &found.matches[0];
    /// assert_eq!((&*only.nodes[0].predicate, &*only.nodes[1].predicate), ("_a_q", "_every_q"));
    /// assert_eq!((&only.count, &found.outcome.count), (&3u8.into(), &6u8.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn find<D: Description>(
        &self,
        description: &D,
        pattern: &Conditions,
    ) -> Result<Matches, Error> {
        let (solver, subject) = (Self { limit: None, ..self.started() }, description.subject());
        if let Subject::Mrs(_) = subject {
            pattern.0.iter().try_for_each(|own| own.require_no_order())?;
        }
        let outcome = solver.count(description)?;
        let mut found = Matches { outcome, matches: Vec::new(), unknown_names: Vec::new() };
        let (rules, pattern) = (solver.rules_in_force(), Pattern::new(pattern));
        if matches!(subject, Subject::Mrs(mrs) if solver.budget().has_room(Scope::bytes(mrs)).is_err())
        {
            // The count has been stopped for the same reason.
            return Ok(found);
        }
        let names = names(&rules, subject);
        let (mut candidates, mut budget) = (Vec::new(), solver.budget());
        for (position, name) in pattern.names.iter().enumerate() {
            if let Err(stop) = budget.spend(names.symbols.len()) {
                found.outcome.stop = found.outcome.stop.or(Some(stop.into()));
                return Ok(found);
            }
            candidates.push(names.find(name).map_or(Vec::new(), |own| own.nodes.to_vec()));
            found
                .unknown_names
                .extend(candidates[position].is_empty().then(|| pattern.title(position)));
        }
        let is_possible = found.outcome.is_complete() && found.outcome.count != BigUint::ZERO;
        if is_possible && found.unknown_names.is_empty() && !candidates.is_empty() {
            let count = &|only: &Conditions| solver.count(&solver.restrict(description, only)?);
            let (pattern, names, rules) = (&pattern, &names, &rules);
            let search = Search { subject, pattern, names, rules, candidates: &candidates, count };
            let mut run = || {
                let table = search.table(&solver, description)?;
                search.run(table.as_ref(), &mut budget, &mut found.matches)
            };
            found.outcome.stop = settle(run())?.err();
        }
        Ok(found)
    }
}
