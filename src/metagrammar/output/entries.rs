//! The entries as objects, each found when it is asked for.

use std::fmt;

use super::ledger::{Ledger, Tally};
use crate::metagrammar::entry::Builder;
use crate::metagrammar::run::{Found, Machine, Search};
use crate::metagrammar::{Compiler, Diagnostic, Entry, Halt};

/// The iterator of [`Compiler::entries`]. An error is its last item.
pub struct Entries {
    ledger: Ledger,
    search: Search,
    builder: Builder,
    is_in_family: bool,
    has_halted: bool,
}

impl Entries {
    pub(in crate::metagrammar) fn new(compiler: Compiler) -> Self {
        Self {
            search: Search::new(Machine::new(&compiler.program), &compiler.solver),
            builder: Builder::new(&compiler.program),
            ledger: Ledger::new(compiler),
            is_in_family: false,
            has_halted: false,
        }
    }

    /// What running the classes has shown so far, such as a family without entries.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.ledger.warnings
    }

    pub(in crate::metagrammar) fn families_done(&self) -> usize {
        self.ledger.position
    }

    fn find(&mut self) -> Result<Option<Entry>, Halt> {
        let Self { ledger, search, builder, .. } = self;
        while let Some(family) = ledger.family() {
            if !std::mem::replace(&mut self.is_in_family, true) {
                search.skip_trees();
                search.machine.start(family);
            }
            let compiler = &ledger.compiler;
            let found = match ledger.is_full() {
                true => Found::Nothing,
                false => {
                    search.advance(&compiler.program).map_err(|why| compiler.halt(family, why))?
                }
            };
            let mut tally = Tally::default();
            tally.count(&found, &mut search.machine);
            ledger.book(tally)?;
            match found {
                Found::Loss | Found::Description(_) => {}
                Found::Tree => {
                    builder.build(&ledger.compiler.program, search);
                    let fingerprint =
                        ledger.compiler.is_unique.then(|| builder.entry.fingerprint());
                    if let Some(number) = ledger.admit(fingerprint)? {
                        builder.entry.number = number;
                        return Ok(Some(builder.entry.clone()));
                    }
                }
                Found::Nothing => {
                    ledger.finish_family()?;
                    self.is_in_family = false;
                }
            }
        }
        Ok(None)
    }
}

impl Iterator for Entries {
    type Item = Result<Entry, Halt>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_halted {
            return None;
        }
        self.find().inspect_err(|_| self.has_halted = true).transpose()
    }
}

impl fmt::Debug for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Entries").field("so_far", &self.ledger.entries).finish()
    }
}
