//! Finds the cause of a lost derivation, by *replaying* its choices with some instructions muted.
//!
//! The *suspects* are the instructions that ran, and the principles. They are dropped for as long as
//! the derivation is still lost in the same way, which leaves a minimal conflict. Most losses share
//! their cause with an earlier one, so the known conflicts are tried first, at one replay each.
//!
//! Where the solver finds no tree, the nodes and their colours are no suspects: with fewer of them
//! there may be fewer trees.

use fixedbitset::FixedBitSet;

use super::{Cause, Stage, lines, words};
use crate::base::Sort;
use crate::constraint::Colour;
use crate::limits::{Stop, Unanswered};
use crate::metagrammar::program::{ClassId, Op, Operand, Program};
use crate::metagrammar::run::{Flaw, Loss, Machine, Replay, Search, Step};
use crate::metagrammar::syntax::At;
use crate::reasoning::shrink::{Suspects, shrink};

/// The steps that the solver gets for one test. A suspect that cannot be cleared within them stays.
const WORK: u64 = 4_000_000;

/// How a replay ends.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Verdict {
    Clash,
    Mutex([u32; 2]),
    Flaw(Flaw),
    Lacks(&'static str),
    /// It is a description without a flaw.
    Described,
    /// It got past the place of the loss, to a choice that was never made or to an error.
    Passed,
}

/// A cause, with what is needed to recognise it again.
pub(super) struct Blamed {
    verdict: Verdict,
    /// Addresses of instructions, and after those the positions of principles.
    conflict: Vec<usize>,
    /// Where each of its lines stands.
    pub places: Vec<At>,
    pub cause: Cause,
}

pub(super) struct Analyst<'a> {
    program: &'a Program,
    search: Search,
    family: ClassId,
    causes: Vec<Blamed>,
    /// All that may be muted in a clash, and in a description.
    mutable: [FixedBitSet; 2],
    /// How the derivation at hand ends when nothing is muted, and the colours of its nodes.
    verdict: Verdict,
    colours: Vec<Option<Colour>>,
}

impl<'a> Analyst<'a> {
    pub(super) fn new(program: &'a Program, mut search: Search, family: ClassId) -> Self {
        let (ops, rules) = (&program.code.ops, program.principles.rules.len());
        let mut mutable = [(); 2].map(|()| FixedBitSet::with_capacity(ops.len() + rules));
        for (address, op) in ops.iter().enumerate() {
            let [in_clash, in_description] = match *op {
                Op::Node { .. }
                | Op::Frame { .. }
                | Op::Dot { .. }
                | Op::Common { .. }
                | Op::Equal(_, Operand::Slot(_)) => [true, false],
                Op::Feature { feature, .. } => [true, feature != program.keywords.color],
                Op::Descend { .. } | Op::Equal(..) | Op::Relate { .. } => [true, true],
                _ => [false, false],
            };
            mutable[0].set(address, in_clash);
            mutable[1].set(address, in_description);
        }
        mutable[1].insert_range(ops.len()..);
        search.machine.replay = Some(Replay::default());
        let (causes, colours) = (Vec::new(), Vec::new());
        Self { program, search, family, causes, mutable, verdict: Verdict::Passed, colours }
    }

    /// The causes, the commonest first.
    pub(super) fn finish(self) -> Vec<Blamed> {
        self.causes
    }

    /// Adds `count` to the cause for which the derivation of `lost` has no entry.
    pub(super) fn blame(&mut self, lost: &Machine, count: u64) -> Result<(), Unanswered> {
        self.replay().path.clone_from(&lost.path);
        self.replay().muted.clear();
        self.verdict = self.run()?.0;
        self.colours = self.search.description.nodes.iter().map(|node| node.colour).collect();
        let suspects = self.suspects();
        let mut position = 0;
        while position < self.causes.len() && !self.is_cause(position, &suspects)? {
            position += 1;
        }
        if position == self.causes.len() {
            position = self.add_cause(lost, suspects)?;
        }
        let total = &mut self.causes[position].cause.count;
        *total = total.saturating_add(count);
        self.causes.order_by(|a, b| b.cause.count.cmp(&a.cause.count));
        Ok(())
    }

    /// Those of the replay that has just ended, in ascending order.
    fn suspects(&mut self) -> Vec<usize> {
        if !matches!(
            self.verdict,
            Verdict::Clash | Verdict::Described | Verdict::Flaw(Flaw::Rule(_))
        ) {
            return Vec::new();
        }
        let mut ran = FixedBitSet::with_capacity(self.mutable().len());
        ran.extend(self.replay().ran.iter().map(|&address| address as usize));
        ran.insert_range(self.program.code.ops.len()..);
        ran.intersection(self.mutable()).collect()
    }

    fn is_cause(&mut self, position: usize, suspects: &[usize]) -> Result<bool, Stop> {
        let Blamed { verdict, conflict, .. } = &self.causes[position];
        if *verdict != self.verdict || conflict.iter().any(|i| suspects.binary_search(i).is_err()) {
            return Ok(false);
        }
        match suspects.is_empty() {
            true => Ok(true),
            false => self.is_lost_with(&conflict.clone()).or_else(|stop| unless_work(stop, false)),
        }
    }

    /// Returns the position of the cause.
    fn add_cause(&mut self, lost: &Machine, mut conflict: Vec<usize>) -> Result<usize, Stop> {
        let budget = self.search.budget.clone();
        shrink(&mut *self, &mut conflict, &budget).or_else(|stop| unless_work(stop, ()))?;
        let is_same = |known: &Blamed| known.verdict == self.verdict && known.conflict == conflict;
        if let Some(position) = self.causes.iter().position(is_same) {
            return Ok(position);
        }
        self.mute_all_but(&conflict);
        let (program, verdict) = (self.program, self.verdict);
        let (stage, message) = match verdict {
            Verdict::Clash => (Stage::Unification, self.run()?.1),
            Verdict::Mutex(members) => (Stage::Mutex, words::mutex(program, members)),
            Verdict::Lacks(field) => (Stage::Unification, format!("`{field}` is given no word")),
            Verdict::Flaw(flaw) => (Stage::Solver, flaw.message(program)),
            Verdict::Described | Verdict::Passed => {
                self.run()?;
                (Stage::Solver, words::no_tree(program, &mut self.search, conflict.is_empty()))
            }
        };
        let (places, lines) = lines::lines(program, lost, verdict, &conflict).into_iter().unzip();
        let cause =
            Cause { stage, count: 0, message, classes: words::chosen(program, lost), lines };
        self.causes.push(Blamed { verdict, conflict, places, cause });
        Ok(self.causes.len() - 1)
    }

    /// Whether the derivation is lost as before, with only the suspects `kept`.
    fn is_lost_with(&mut self, kept: &[usize]) -> Result<bool, Stop> {
        self.mute_all_but(kept);
        let verdict = self.run()?.0;
        if verdict != self.verdict || verdict == Verdict::Clash {
            return Ok(verdict == self.verdict);
        }
        let colours = self.search.description.nodes.iter().map(|node| node.colour);
        if !colours.eq(self.colours.iter().copied()) {
            return Ok(false);
        }
        if verdict != Verdict::Described {
            return Ok(true);
        }
        let whole = self.search.budget.clone();
        self.search.budget.allow(WORK);
        let has_tree = self.search.has_tree(self.program);
        self.search.budget = whole;
        match has_tree {
            Ok(has_tree) => Ok(!has_tree),
            Err(Unanswered::Stopped(stop)) => Err(stop),
            Err(Unanswered::Refused(_)) => Err(Stop::Limit),
        }
    }

    fn mute_all_but(&mut self, kept: &[usize]) {
        let mut muted = self.mutable().clone();
        kept.iter().for_each(|&suspect| muted.remove(suspect));
        self.replay().muted = muted;
    }

    /// Replays the derivation. A clash comes with its wording.
    fn run(&mut self) -> Result<(Verdict, String), Stop> {
        self.replay().ran.clear();
        let (program, search) = (self.program, &mut self.search);
        search.machine.start(self.family);
        let step = match search.machine.run(program, 0, &mut search.budget) {
            Ok(step) => step,
            Err(Unanswered::Stopped(stop)) => return Err(stop),
            // Only with instructions muted does it get as far as these endless frames.
            Err(Unanswered::Refused(_)) => return Ok((Verdict::Passed, String::new())),
        };
        let verdict = match step {
            Step::Lost(Loss::Clash(clash)) => {
                return Ok((Verdict::Clash, words::clash(program, &search.machine, &clash)));
            }
            Step::Lost(Loss::Breach(rule)) => {
                return Ok((Verdict::Clash, program.frame_rules.broken(rule, &program.syntax)));
            }
            Step::Lost(Loss::Lacks(field)) => Verdict::Lacks(field),
            Step::Lost(Loss::Mutex([a, b])) => Verdict::Mutex([a.min(b), a.max(b)]),
            Step::Described => {
                search.gather(program).map_or_else(Verdict::Flaw, |()| Verdict::Described)
            }
            Step::Few | Step::Done => Verdict::Passed,
        };
        Ok((verdict, String::new()))
    }

    fn mutable(&self) -> &FixedBitSet {
        &self.mutable[usize::from(self.verdict != Verdict::Clash)]
    }

    fn replay(&mut self) -> &mut Replay {
        self.search.machine.replay.get_or_insert_default()
    }
}

impl Suspects for &mut Analyst<'_> {
    fn refute(&mut self, kept: Vec<usize>) -> Result<Option<Vec<usize>>, Stop> {
        Ok(self.is_lost_with(&kept)?.then_some(kept))
    }
}

/// A test that has used up its work stays undecided, and any other stop ends the explanation.
fn unless_work<T>(stop: Stop, undecided: T) -> Result<T, Stop> {
    if stop == Stop::Limit { Ok(undecided) } else { Err(stop) }
}
