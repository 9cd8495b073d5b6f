//! The names of nodes together with the classes of the rules in force.

use super::options::Solver;
use crate::constraint::{Members, NodeNames};
use crate::engine::Subject;
use crate::reduce::Rules;

impl Solver {
    /// The rules whose classes are names.
    pub(crate) fn rules_in_force(&self) -> Rules {
        self.classes.as_ref().or(self.settings.reduce.as_ref()).cloned().unwrap_or_default()
    }
}

/// All names of the nodes of `subject`.
pub(crate) fn names<'a>(rules: &'a Rules, subject: Subject<'a>) -> NodeNames<'a> {
    match subject {
        Subject::Problem(problem) => problem.node_names(members(rules, subject)),
        Subject::Mrs(mrs) => mrs.node_names(members(rules, subject)),
    }
}

/// Tells which nodes of `subject` are in a class of `rules`.
pub(crate) fn members<'a>(rules: &'a Rules, subject: Subject<'a>) -> Members<'a> {
    let (classes, of_labels) = (rules.classes(), std::cell::OnceCell::new());
    Box::new(move |name| {
        let class = classes.find(name)?;
        Some(match subject {
            Subject::Problem(problem) => {
                let labels = of_labels.get_or_init(|| classes.of_labels(problem)).iter();
                labels.filter(|own| own.1.contains(&class)).map(|own| own.0.index()).collect()
            }
            Subject::Mrs(mrs) => {
                let is_in = |&at: &usize| classes.of_predication(mrs, at).contains(&class);
                let members = (0..mrs.predications().len()).filter(is_in);
                members.map(|at| mrs.predication(at).label().index()).collect()
            }
        })
    })
}
