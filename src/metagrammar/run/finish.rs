//! What is done when a derivation is complete: its frames are closed, and a lemma or a word form
//! must have all that its XML needs.

use super::{Loss, Machine};
use crate::features::{Sort, Value};
use crate::limits::{Budget, Stop, Unanswered};
use crate::metagrammar::Resource;
use crate::metagrammar::frames::{FRAME, Unclosed};
use crate::metagrammar::program::{FactKind, Program};

impl Machine {
    /// Each fact with its operands, in the order in which they were collected.
    pub(crate) fn collected(&self) -> impl DoubleEndedIterator<Item = (FactKind, &[Value])> {
        (0..self.facts.len()).map(|position| self.fact(position))
    }

    fn fact(&self, position: usize) -> (FactKind, &[Value]) {
        let (kind, end, _) = self.facts[position];
        let start = position.checked_sub(1).map_or(0, |before| self.facts[before].1);
        (kind, &self.operands[start as usize..end as usize])
    }

    /// Why the derivation is lost after all, if it is.
    pub(super) fn finish(
        &mut self,
        program: &Program,
        budget: &mut Budget,
    ) -> Result<Option<Loss>, Unanswered> {
        Ok(match program.resource {
            Resource::Trees => None,
            Resource::Frames => {
                let loss = self.close_frames(program, budget)?;
                if loss.is_none() && self.replay.is_none() {
                    self.doubt_relations(program, budget)?;
                }
                loss
            }
            Resource::Lemmas => self.require(program, ["entry", "cat", "fam"]).err(),
            Resource::WordForms => self.require(program, ["morph", "lemma", "cat"]).err(),
        })
    }

    /// To break a constraint is only a loss, but endless structure is an error.
    pub(super) fn close_frames(
        &mut self,
        program: &Program,
        budget: &mut Budget,
    ) -> Result<Option<Loss>, Unanswered> {
        if program.resource != Resource::Frames {
            return Ok(None);
        }
        let rules = &program.frame_rules;
        match rules.close(&mut self.values, &self.operands, budget) {
            Ok(()) => Ok(None),
            Err(Unclosed::Broken(rule)) => Ok(Some(Loss::Breach(rule))),
            Err(Unclosed::Endless(rule)) => Err(rules.endless(rule, &program.syntax).into()),
            Err(Unclosed::Stopped(stop)) => Err(stop.into()),
        }
    }

    /// Notes each relation whose frames cannot have the types of any of its declarations.
    fn doubt_relations(&mut self, program: &Program, budget: &mut Budget) -> Result<(), Stop> {
        let (declared, rules) = (&program.syntax.hierarchy.relations, &program.frame_rules);
        for position in 0..self.facts.len() {
            let (FactKind::Relation, &[name, ref arguments @ ..]) = self.fact(position) else {
                continue;
            };
            let (name, arguments) = (self.values.sort(name), arguments.to_vec());
            let (mut is_declared, mut fits) = (false, false);
            budget.spend(declared.len())?;
            for (own, types) in declared {
                if name != Some(Sort::atom(own.word)) || types.len() != arguments.len() {
                    continue;
                }
                let mut all_fit = true;
                for (&value, wanted) in arguments.iter().zip(types) {
                    all_fit &= self.values.sort(value) != Some(FRAME)
                        || rules.admits(&mut self.values, value, wanted.word, budget)?;
                }
                (is_declared, fits) = (true, fits || all_fit);
            }
            let address = self.facts[position].2;
            if is_declared && !fits && !self.doubts.contains(&address) {
                self.doubts.push(address);
            }
        }
        Ok(())
    }

    fn require(&self, program: &Program, fields: [&'static str; 3]) -> Result<(), Loss> {
        let text = |value: Value| Some(program.text(self.values.sort(value)?.as_atom()?));
        for field in fields {
            let mut given = self
                .collected()
                .filter(|&(kind, own)| kind == FactKind::Field && text(own[0]) == Some(field));
            given.next_back().and_then(|(_, own)| text(own[1])).ok_or(Loss::Lacks(field))?;
        }
        for (kind, own) in self.collected() {
            let (value, what) = match kind {
                FactKind::Field
                    if program.resource == Resource::Lemmas && text(own[0]) == Some("sem") =>
                {
                    (own[1], "sem")
                }
                FactKind::Equation => (own[1], "equation"),
                FactKind::Coanchor => (own[1], "coanchor"),
                _ => continue,
            };
            text(value).ok_or(Loss::Lacks(what))?;
        }
        Ok(())
    }
}
