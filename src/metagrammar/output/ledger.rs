//! The account of a run, kept in the order of the output: it numbers the entries, drops duplicates,
//! applies the limits and words the warnings. So none of that depends on which thread found what.

use hashbrown::HashSet;

use super::Summary;
use crate::limits::Budget;
use crate::metagrammar::program::{Address, ClassId, Op};
use crate::metagrammar::run::{Flaw, Found, Machine};
use crate::metagrammar::{Compiler, Diagnostic, Halt, explain};

/// Something that running the classes has shown, and that gets a warning.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Remark {
    Flaw(Flaw),
    /// One of [`Machine::doubts`].
    Doubt(Address),
    /// A description that `.dom` cannot state in full, because of its ranks.
    Ranks,
    /// The same, because of its values.
    Values,
}

/// The work that was done since the ledger was last told.
#[derive(Default)]
pub(super) struct Tally {
    pub derivations: u64,
    pub descriptions: u64,
    pub remarks: Vec<Remark>,
}

impl Tally {
    pub(super) fn count(&mut self, found: &Found, machine: &mut Machine) {
        match *found {
            Found::Loss => self.derivations += 1,
            Found::Description(flaw) => {
                self.derivations += 1;
                self.descriptions += 1;
                // To break a principle is what many a description is meant to do.
                if let Some(flaw) = flaw.filter(|flaw| !matches!(flaw, Flaw::Rule(_))) {
                    self.remark(Remark::Flaw(flaw));
                }
            }
            Found::Tree | Found::Nothing => {}
        }
        machine.doubts.drain(..).for_each(|address| self.remark(Remark::Doubt(address)));
    }

    pub(super) fn remark(&mut self, remark: Remark) {
        if !self.remarks.contains(&remark) {
            self.remarks.push(remark);
        }
    }
}

pub(super) struct Ledger {
    pub compiler: Compiler,
    /// The position of the family at hand.
    pub position: usize,
    /// The entries of all families so far.
    pub entries: u64,
    pub warnings: Vec<Diagnostic>,
    family: Counts,
    seen: HashSet<u128>,
    remarked: HashSet<Remark>,
    budget: Budget,
}

#[derive(Default)]
struct Counts {
    derivations: u64,
    descriptions: u64,
    trees: u64,
    entries: u64,
}

impl Ledger {
    pub(super) fn new(compiler: Compiler) -> Self {
        let message = "no `value` line names a class, so the grammar is empty";
        let warning = Diagnostic::warning("no-value", message);
        Self {
            budget: compiler.solver.budget(),
            warnings: Vec::from_iter(compiler.families.is_empty().then_some(warning)),
            compiler,
            position: 0,
            entries: 0,
            family: Counts::default(),
            seen: HashSet::new(),
            remarked: HashSet::new(),
        }
    }

    /// The family at hand, unless all are complete.
    pub(super) fn family(&self) -> Option<ClassId> {
        self.compiler.families.get(self.position).copied()
    }

    /// Whether the family has as many entries as were asked for.
    pub(super) fn is_full(&self) -> bool {
        self.compiler.limit == Some(self.family.entries)
    }

    pub(super) fn book(&mut self, tally: Tally) -> Result<(), Halt> {
        self.family.derivations += tally.derivations;
        self.family.descriptions += tally.descriptions;
        for remark in tally.remarks {
            if self.remarked.insert(remark) {
                self.warn(remark);
            }
        }
        self.check()
    }

    /// Books an entry, and returns its number unless one with this fingerprint has come before.
    pub(super) fn admit(&mut self, fingerprint: Option<u128>) -> Result<Option<u64>, Halt> {
        self.family.trees += 1;
        self.check()?;
        if fingerprint.is_some_and(|fingerprint| !self.seen.insert(fingerprint)) {
            return Ok(None);
        }
        let room = self.budget.has_room(2 * self.seen.capacity() * size_of::<u128>());
        room.map_err(|stop| self.compiler.halt(self.compiler.families[self.position], stop))?;
        self.family.entries += 1;
        self.entries += 1;
        Ok(Some(self.entries - 1))
    }

    /// Goes on to the next family. If this one has no entries, a warning says why.
    pub(super) fn finish_family(&mut self) -> Result<Summary, Halt> {
        let class = self.compiler.families[self.position];
        if self.family.entries == 0 && !self.is_full() {
            self.warnings.push(explain::why_empty(&self.compiler, class)?);
        }
        let Counts { descriptions, entries, .. } = std::mem::take(&mut self.family);
        self.seen.clear();
        self.position += 1;
        Ok(Summary { name: self.compiler.program.class_text(class).into(), descriptions, entries })
    }

    fn check(&self) -> Result<(), Halt> {
        let class = self.compiler.families[self.position];
        self.compiler.admit(class, self.family.derivations, self.family.trees)
    }

    fn warn(&mut self, remark: Remark) {
        let program = &*self.compiler.program;
        let family = program.class_name(self.compiler.families[self.position]);
        let unstated = |what: &str| {
            let family = program.text(family.word);
            format!(
                "`.dom` cannot state {what}, as in `{family}`, so a problem may have more trees than its description"
            )
        };
        let (code, at, message) = match remark {
            Remark::Flaw(flaw) => (flaw.code(), flaw.place(program), flaw.message(program)),
            Remark::Doubt(address) => match program.code.ops[address as usize] {
                Op::Dot { name, .. } => {
                    let name = program.text(name);
                    let message =
                        format!("the class does not export `{name}`, so this is a new variable");
                    ("unexported", program.place(address), message)
                }
                _ => {
                    let message =
                        "a frame here cannot have the type that `frame-relations` asks for";
                    ("relation", program.place(address), message.into())
                }
            },
            Remark::Ranks => ("unstated", family.at, unstated("the order of ranks")),
            Remark::Values => (
                "unstated",
                family.at,
                unstated("open properties, or that an atom is no structure"),
            ),
        };
        let warning = Diagnostic::warning(code, message);
        self.warnings.push(program.syntax.sources.locate(warning, at));
    }
}
