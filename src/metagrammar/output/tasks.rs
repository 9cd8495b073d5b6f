//! Cuts the families into *tasks* of a few derivations, and turns a task into *pieces* of output.
//!
//! One machine, the *scout*, makes the first choices of a family. Where few enough derivations begin
//! alike, it hands a copy of itself to a task, and backtracks. So a family of any size is shared
//! among threads, and the tasks are the same for any number of them.

use std::fmt::Write;

use super::Output;
use super::ledger::{Remark, Tally};
use crate::limits::{Budget, Stop, Unanswered};
use crate::metagrammar::Compiler;
use crate::metagrammar::entry::{Builder, Xml};
use crate::metagrammar::run::{Found, Machine, Search, Step};

/// The most derivations of one task: enough to pay for the copy, and few enough for its output to
/// wait in memory until it is its turn.
const FEW: u64 = 128;

/// A piece is handed on when it has this many bytes or items. The scout reports after as many losses.
const PIECE_BYTES: usize = 64 << 10;
const PIECE_ITEMS: usize = 1024;

pub(super) struct Task {
    /// The position of its family.
    pub position: usize,
    pub ends_family: bool,
    /// What the scout did on the way here.
    tally: Tally,
    /// What runs its derivations, if it has any, or why the scout could not go on.
    machine: Result<Option<Machine>, Unanswered>,
}

/// Some consecutive entries or descriptions.
#[derive(Default)]
pub(super) struct Piece {
    pub bytes: Vec<u8>,
    pub items: Vec<Item>,
    /// What was done after the last item, and what then ended the task early.
    pub tally: Tally,
    pub failure: Option<Unanswered>,
}

/// One entry or description of a piece.
pub(super) struct Item {
    /// What was done since the item before.
    pub tally: Tally,
    /// Where its number belongs in the bytes, if anywhere, and where they end.
    pub gaps: Option<[usize; 2]>,
    pub end: usize,
    pub fingerprint: Option<u128>,
}

pub(super) struct Scout<'a> {
    compiler: &'a Compiler,
    machine: Machine,
    budget: Budget,
    position: usize,
    is_in_family: bool,
}

impl<'a> Scout<'a> {
    pub(super) fn new(compiler: &'a Compiler) -> Self {
        let (machine, budget) = (Machine::new(&compiler.program), compiler.solver.budget());
        Self { compiler, machine, budget, position: 0, is_in_family: false }
    }

    /// The next task. The families before the position `wanted` are passed over.
    pub(super) fn next(&mut self, wanted: usize) -> Option<Task> {
        if self.position < wanted {
            (self.position, self.is_in_family) = (wanted, false);
        }
        let (position, mut tally) = (self.position, Tally::default());
        let family = *self.compiler.families.get(position)?;
        if !std::mem::replace(&mut self.is_in_family, true) {
            self.machine.doubts.clear();
            self.machine.start(family);
        }
        let machine = loop {
            match self.machine.run(&self.compiler.program, FEW, &mut self.budget) {
                Ok(Step::Lost(_)) => tally.count(&Found::Loss, &mut self.machine),
                Ok(Step::Few | Step::Described) => break Ok(Some(self.machine.fork())),
                end => {
                    (self.position, self.is_in_family) = (position + 1, false);
                    break end.map(|_| None);
                }
            }
            if tally.derivations == PIECE_ITEMS as u64 {
                break Ok(None);
            }
        };
        Some(Task { position, ends_family: !self.is_in_family, tally, machine })
    }
}

/// What a thread keeps from task to task.
pub(super) struct Worker<'a> {
    compiler: &'a Compiler,
    output: Output,
    search: Search,
    builder: Builder,
    xml: Xml,
}

impl<'a> Worker<'a> {
    pub(super) fn new(compiler: &'a Compiler, output: Output) -> Self {
        let search = Search::new(Machine::new(&compiler.program), &compiler.solver);
        Self {
            compiler,
            output,
            search,
            builder: Builder::new(&compiler.program),
            xml: Xml::default(),
        }
    }

    /// Hands the pieces of a task to `deliver`, for as long as that returns true.
    pub(super) fn work(&mut self, task: Task, deliver: &mut dyn FnMut(Piece) -> bool) {
        let mut piece = Piece { tally: task.tally, ..Piece::default() };
        let Ok(Some(machine)) = task.machine else {
            deliver(Piece { failure: task.machine.err(), ..piece });
            return;
        };
        self.search.machine = machine;
        self.search.skip_trees();
        loop {
            let filled = self.fill(&mut piece);
            let has_more = filled == Ok(true);
            (piece.bytes, piece.failure) = (std::mem::take(&mut self.xml.bytes), filled.err());
            if !deliver(std::mem::take(&mut piece)) || !has_more {
                return;
            }
        }
    }

    /// Returns whether the piece is full before the task is done.
    fn fill(&mut self, piece: &mut Piece) -> Result<bool, Unanswered> {
        let program = &*self.compiler.program;
        if self.output != Output::Nothing {
            self.xml.bytes.reserve(PIECE_BYTES + PIECE_BYTES / 2);
        }
        while self.xml.bytes.len() < PIECE_BYTES && piece.items.len() < PIECE_ITEMS {
            let found = self.search.advance(program)?;
            piece.tally.count(&found, &mut self.search.machine);
            let (mut gaps, mut fingerprint) = (None, None);
            match found {
                Found::Nothing => return Ok(false),
                Found::Description(flaw) if self.output == Output::Dom => {
                    self.describe(flaw.is_some(), &mut piece.tally)?;
                }
                Found::Tree if self.output == Output::Xml || self.compiler.is_unique => {
                    self.builder.build(program, &self.search);
                    let entry = &self.builder.entry;
                    gaps = (self.output == Output::Xml).then(|| self.xml.entry(entry)).flatten();
                    fingerprint = self.compiler.is_unique.then(|| entry.fingerprint());
                }
                Found::Tree => {}
                Found::Loss | Found::Description(_) => continue,
            }
            let (tally, end) = (std::mem::take(&mut piece.tally), self.xml.bytes.len());
            piece.items.push(Item { tally, gaps, end, fingerprint });
        }
        Ok(true)
    }

    /// Appends the description as `.dom`, in place of solving it.
    fn describe(&mut self, is_flawed: bool, tally: &mut Tally) -> Result<(), Stop> {
        self.search.skip_trees();
        let written = self.search.written_problem(&self.compiler.program, is_flawed)?;
        let unstated =
            [(written.lacks_ranks, Remark::Ranks), (written.lacks_values, Remark::Values)];
        unstated
            .into_iter()
            .filter(|&(is_so, _)| is_so)
            .for_each(|(_, remark)| tally.remark(remark));
        let mut text = String::new();
        writeln!(text, "{}", written.problem).expect("a string takes any text");
        self.xml.bytes.extend_from_slice(text.as_bytes());
        Ok(())
    }
}
