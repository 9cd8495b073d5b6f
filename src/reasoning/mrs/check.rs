//! Whether an MRS has a reading, with the evidence either way.

use propagators::{Budget, Stats};

use super::explain::explain;
use super::reason::Reason;
use crate::engine::Engine;
use crate::error::Error;
use crate::limits::Stop;
use crate::mrs::words::list;
use crate::mrs::{Mrs, Reading};
use crate::reasoning::conditions::blame;
use crate::reasoning::conflict::{Conflict, Culprit};
use crate::solver::{Outcome, Solver, Status};

/// The answer of [`Solver::check_mrs`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MrsCheck {
    /// Whether there is a reading.
    pub status: Status,
    /// One, if there is.
    pub reading: Option<Reading<'static>>,
    /// Why not, if there is none.
    pub reason: Option<Reason>,
    /// If only its [added conditions](Solver::restrict) leave no reading: a minimal set of them.
    pub conflict: Option<Conflict>,
    /// What kept the status or the reason from being known, or the conflict from being minimal.
    pub stop: Option<Stop>,
    /// The engine that decided.
    pub engine: Engine,
    /// What deciding took, without finding the reason.
    pub stats: Stats,
}

/// Checking an MRS.
impl Solver {
    /// Finds a reading, or the reason why there is none.
    ///
    /// ```
    /// let mrs = "[ TOP: h0 RELS: < [ _rain_v_1 LBL: h1 ] > HCONS: < h0 qeq h1 > ]".parse()?;
    /// let check = domset::Solver::new().check_mrs(&mrs)?;
    /// assert_eq!(check.reading.unwrap().term(), "_rain_v_1");
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn check_mrs(&self, mrs: &Mrs) -> Result<MrsCheck, Error> {
        let budget = self.budget();
        let (reading, outcome) = self.satisfy_within(mrs, budget.clone())?;
        let Outcome { engine, stats, .. } = outcome;
        let (status, reading, mut stop) = Status::of(outcome.decided(reading));
        let (mut reason, mut conflict) = (None, None);
        if status == Status::Unsatisfiable {
            match blame_conditions(self, mrs, &budget) {
                Some(blamed) => {
                    (reason, conflict, stop) = (Some(blamed.0), Some(blamed.1), blamed.2)
                }
                None => (_, reason, stop) = Status::of(explain(mrs, &budget).map(Some)),
            }
        }
        Ok(MrsCheck { status, reading, reason, conflict, stop, engine, stats })
    }

    /// Why `mrs` has no reading; `None` if it has one.
    ///
    /// ```
    /// let mrs = "[ TOP: h0 RELS: < [ _rain_v_1 LBL: h1 ] > HCONS: < h0 qeq h9 > ]".parse()?;
    /// let reason = domset::Solver::new().reason(&mrs).unwrap().unwrap();
    /// assert_eq!(reason.code, "missing-label");
    /// assert_eq!(
    ///     reason.message,
    ///     "h0 (the top) qeq h9, but no predication has the label h9; \
    ///      nothing leads to h1 (_rain_v_1)"
    /// );
    /// assert_eq!(reason.handles, ["h0", "h9", "h1"]);
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn reason(&self, mrs: &Mrs) -> Result<Option<Reason>, Stop> {
        let check = self.for_explaining().check_mrs(mrs).expect("the chart takes every MRS");
        check.stop.filter(|_| check.reason.is_none()).map_or(Ok(check.reason), Err)
    }
}

/// The added conditions that leave `mrs` no reading, unless it has none without them.
fn blame_conditions(
    solver: &Solver,
    mrs: &Mrs,
    budget: &Budget,
) -> Option<(Reason, Conflict, Option<Stop>)> {
    let all = mrs.restrictions();
    let with =
        |kept: &[usize]| mrs.with_restrictions(kept.iter().map(|&own| all[own].clone()).collect());
    let (blamed, stop) = blame(all.len(), with, solver, budget)?;
    let culprits = || blamed.iter().map(|&own| &all[own]);
    let message =
        format!("no reading has {}", list(culprits().map(|own| format!("`{}`", own.text))));
    let handles = culprits().flat_map(|own| &own.atoms).flat_map(|&(x, _, y)| [x, y]).collect();
    let reason = Reason::new(mrs, "unmet-conditions", message, handles);
    let literals = culprits().map(|own| Culprit::added(&own.text)).collect();
    Some((reason, Conflict::new(literals, stop), stop))
}
