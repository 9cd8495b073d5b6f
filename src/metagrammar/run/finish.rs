//! What is done when a derivation is complete: its frames are closed, and a lemma or a word form
//! must have all that its XML needs.

use super::{Loss, Machine};
use crate::error::{Error, ErrorKind};
use crate::features::Value;
use crate::metagrammar::Resource;
use crate::metagrammar::frames::Breach;
use crate::metagrammar::program::{FactKind, Program};

impl Machine {
    /// Each fact with its operands, in the order in which they were collected.
    pub(crate) fn collected(&self) -> impl DoubleEndedIterator<Item = (FactKind, &[Value])> {
        self.facts.iter().enumerate().map(|(position, &(kind, end))| {
            let start = position.checked_sub(1).map_or(0, |before| self.facts[before].1);
            (kind, &self.operands[start as usize..end as usize])
        })
    }

    pub(super) fn finish(&mut self, program: &Program) -> Result<(), Loss> {
        match program.resource {
            Resource::Trees => Ok(()),
            Resource::Frames => self.close_frames(program).map_err(Loss::Breach),
            Resource::Lemmas => self.require(program, ["entry", "cat", "fam"]),
            Resource::WordForms => self.require(program, ["morph", "lemma", "cat"]),
        }
    }

    pub(super) fn close_frames(&mut self, program: &Program) -> Result<(), Breach> {
        if program.resource != Resource::Frames {
            return Ok(());
        }
        program.rules.close(&mut self.values, &self.operands)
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

impl Breach {
    /// To break a constraint only loses an entry, but endless structure is an error.
    pub(crate) fn unless_endless(self, program: &Program) -> Result<(), Error> {
        let Self::Endless(_) = self else { return Ok(()) };
        Err(Error::new(ErrorKind::Syntax, program.rules.message(self, &program.syntax)))
    }
}
