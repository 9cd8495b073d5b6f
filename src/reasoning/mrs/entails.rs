//! Whether some relations hold in every reading of an MRS.
//!
//! They do unless a reading has the complement of one. So `neg <+ _every_q` is entailed if no
//! reading has `neg {>+, _|_} _every_q`, for any one pair of nodes that those names stand for.

use super::witnesses::Witnesses;
use crate::constraint::{Condition, Literal, NodeAtom, NodeName, Problem, Property, Relation};
use crate::engine::Subject;
use crate::error::{Error, Unsupported};
use crate::limits::{Budget, Unanswered, settle};
use crate::mrs::Mrs;
use crate::reasoning::conflict::Culprit;
use crate::reasoning::entails::{Entailment, Verdict};
use crate::reduce::Rules;
use crate::solver::{Solver, members};

/// Entailment by an MRS.
impl Solver {
    /// Whether every reading of `premise` satisfies `conclusion`, whose variables are
    /// [names](Self::restrict) of nodes. If not, the answer has a [`reading`](Entailment::reading)
    /// that shows it. A conclusion with labels or parallelism is an error.
    ///
    /// ```
    /// use domset::Solver;
    /// use domset::reasoning::Verdict;
    ///
    /// let mrs = std::fs::read_to_string("examples/heron.mrs")?.parse()?;
    /// let answer = Solver::new().entails_mrs(&mrs, &"_every_q <+ _a_q".parse()?)?;
    /// assert_eq!(answer.verdict, Verdict::NotEntailed);
    /// assert!(answer.reading.unwrap().term().contains("_a_q(_heron_n_1, _every_q("));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn entails_mrs(&self, premise: &Mrs, conclusion: &Problem) -> Result<Entailment, Error> {
        let mut witnesses = Witnesses::new(self, premise);
        let mut refute = || {
            let claims =
                claims(premise, conclusion, &self.rules_in_force(), &mut witnesses.budget)?;
            if witnesses.find(None)?.is_none() {
                return Ok(None);
            }
            for (culprit, atoms) in claims {
                let complement = |(x, relation, y): NodeAtom| Some((x, !relation, y));
                // Any reading refutes `false`.
                for extra in
                    atoms.map_or(vec![None], |own| own.into_iter().map(complement).collect())
                {
                    if let Some(reading) = witnesses.find(extra)? {
                        return Ok(Some((reading, culprit)));
                    }
                }
            }
            Ok::<_, Unanswered>(None)
        };
        let (verdict, found, stop) = Verdict::of(settle(refute())?);
        let ((reading, violated), Witnesses { engine, stats, .. }) = (found.unzip(), witnesses);
        let (countermodel, proofs) = Default::default();
        Ok(Entailment { verdict, countermodel, reading, violated, proofs, stop, engine, stats })
    }
}

/// A literal or directive with its atoms, or with none if it is `false`.
type Claim = (Culprit, Option<Vec<NodeAtom>>);

/// What `conclusion` says of the nodes of `mrs`.
fn claims(
    mrs: &Mrs,
    conclusion: &Problem,
    rules: &Rules,
    budget: &mut Budget,
) -> Result<Vec<Claim>, Unanswered> {
    let (literals, name) =
        (conclusion.literals(), |x| NodeName::of_variable(conclusion.var_name(x)));
    let resolve = mrs.resolver(members(rules, Subject::Mrs(mrs)));
    let is_relation = |own: &Literal| matches!(own, Literal::Relate(..) | Literal::False);
    if let Some(index) = literals.iter().position(|own| !is_relation(own)) {
        let text = conclusion.literal_text(index);
        let message = format!("only relations can follow from an MRS, and `{text}` is none");
        return Err(Error::cannot(Unsupported::Content, message).into());
    }
    conclusion.require(Property::Negatable, |it| format!("{it} cannot follow from an MRS"))?;
    let atoms = |x, relation, y, budget: &mut Budget| {
        resolve(&Condition::of(name(x), relation, name(y)), budget).map(|own| Some(own.atoms))
    };
    let mut claims = Vec::new();
    for (index, literal) in literals.iter().enumerate() {
        let atoms = match *literal {
            Literal::Relate(x, relation, y) => atoms(x, relation, y, budget)?,
            _ => None,
        };
        claims.push((Culprit::literal(conclusion, index), atoms));
    }
    for group in conclusion.apart() {
        for (later, &y) in group.iter().enumerate() {
            for &x in &group[..later] {
                let text = format!("@distinct {} {}", name(x), name(y));
                claims.push((Culprit::added(text), atoms(x, Relation::DISTINCT, y, budget)?));
                // These pairs grow with the square of the input.
                budget.spend(200)?;
            }
        }
    }
    Ok(claims)
}
