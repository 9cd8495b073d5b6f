//! Runs a class as a logic program, depth first and on a trail.
//!
//! Each way to make the choices of a class is a *derivation*. One that neither fails to unify nor
//! breaks a mutex is a *description*. At a choice the machine notes how long each of its lists is,
//! and to try the other alternative it cuts them back. So derivations share their beginnings: in
//! `A; {B | C}`, A runs once. A mutex is tested when a class is entered, and a failure loses at once
//! all the derivations that begin alike.
//!
//! Slots and frames are never reused before backtracking, since a class that has returned may
//! still have a choice open.

mod choices;
mod execute;

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use self::choices::Choice;
use crate::features::{Clash, Mark, Sort, Value};
use crate::limits::{Budget, Stop};
use crate::metagrammar::frames::Breach;
use crate::metagrammar::program::{Address, ClassId, END, FactKind, Op, Program, Slot, Values};

/// About what a value takes in the unifier, with its edge and its entries on the trail.
const BYTES_PER_VALUE: usize = 128;

/// Why the machine has paused.
pub(crate) enum Step {
    /// It holds a description.
    Described,
    /// The instruction at [`Machine::address`] failed.
    Lost(Loss),
    /// Few enough derivations begin as this one does; see [`Machine::fork`].
    Few,
    Done,
}

pub(crate) enum Loss {
    Clash(Clash),
    /// The two positions in the members of mutexes.
    Mutex([u32; 2]),
    /// The frames cannot be closed.
    Breach(Breach),
    /// A lemma or a word form has no atom for this field or statement.
    Lacks(&'static str),
}

/// One run of a class.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub class: ClassId,
    /// Its first slot.
    base: u32,
    caller: u32,
    /// Where the caller goes on, which is just after the call.
    pub resume: Address,
    /// In how many ways the choices after its return can be made.
    ways_after: u64,
}

/// Makes the machine repeat one derivation, with some instructions left out.
#[derive(Clone, Default)]
pub(crate) struct Replay {
    pub path: Vec<bool>,
    /// The addresses of the instructions that have no effect.
    pub muted: FixedBitSet,
    /// Those of the others that have run.
    pub ran: Vec<Address>,
}

#[derive(Clone)]
pub(crate) struct Machine {
    pub program: Arc<Program>,
    pub values: Values,
    pub interface: Value,
    /// The next instruction, or the one that has failed.
    pub address: Address,
    frame: u32,
    /// The frame that returned last.
    returned: u32,
    slots: Vec<Value>,
    /// Every class that has been entered, in order: the *trace*.
    pub frames: Vec<Frame>,
    /// Each mutex that has a member in the trace, with that member's position and its class.
    held: Vec<(u32, u32, ClassId)>,
    /// The value of each `node` statement.
    pub nodes: Vec<(Value, Address)>,
    pub relations: Vec<([Value; 2], Address)>,
    /// Each fact with the end of its operands in `operands`.
    pub facts: Vec<(FactKind, u32)>,
    pub operands: Vec<Value>,
    /// For each choice so far, whether it took the first alternative.
    pub path: Vec<bool>,
    choices: Vec<Choice>,
    origin: Mark,
    must_backtrack: bool,
    pub replay: Option<Replay>,
    /// The dots that have found no export, each once. Whoever reports them empties the list.
    pub stray_dots: Vec<Address>,
}

impl Machine {
    pub(crate) fn new(program: &Arc<Program>) -> Self {
        let mut values = program.code.values.clone();
        let interface = values.value(Sort::RECORD);
        Self {
            program: Arc::clone(program),
            origin: values.mark(),
            values,
            interface,
            address: END,
            frame: 0,
            returned: 0,
            slots: Vec::new(),
            frames: Vec::new(),
            held: Vec::new(),
            nodes: Vec::new(),
            relations: Vec::new(),
            facts: Vec::new(),
            operands: Vec::new(),
            path: Vec::new(),
            choices: Vec::new(),
            must_backtrack: true,
            replay: None,
            stray_dots: Vec::new(),
        }
    }

    /// Gets ready to run `class` from its beginning.
    pub(crate) fn start(&mut self, class: ClassId) {
        self.choices.clear();
        self.cut_back(self.origin, [0; 8]);
        self.must_backtrack = false;
        let program = Arc::clone(&self.program);
        let frame = Frame { class, base: 0, caller: 0, resume: END, ways_after: 1 };
        // The first class finds no mutex held.
        let _ = self.enter(&program, frame, &[]);
    }

    /// After [`Step::Few`]: a machine for the derivations that begin so, which this one passes over.
    pub(crate) fn fork(&mut self) -> Self {
        let choices = std::mem::take(&mut self.choices);
        let fork = self.clone();
        (self.choices, self.must_backtrack) = (choices, true);
        fork
    }

    /// How many derivations begin as this one has so far.
    pub(crate) fn ways(&self) -> u64 {
        let ways = self.program.code.ways[self.address as usize];
        ways.saturating_mul(self.frames[self.frame as usize].ways_after)
    }

    /// Runs to the next description or loss. It pauses before that if no more than `few`
    /// derivations are left to choose among.
    pub(crate) fn run(
        &mut self,
        program: &Program,
        few: u64,
        budget: &mut Budget,
    ) -> Result<Step, Stop> {
        if std::mem::replace(&mut self.must_backtrack, true) && !self.backtrack() {
            return Ok(Step::Done);
        }
        // A class need not call another to have billions of derivations.
        budget.spend(64)?;
        let mut base = self.frames[self.frame as usize].base as usize;
        loop {
            let op = &program.code.ops[self.address as usize];
            match *op {
                Op::End | Op::Try(_) if few > 0 && self.ways() <= few => {
                    self.must_backtrack = false;
                    return Ok(Step::Few);
                }
                Op::End => {
                    return Ok(self.finish(program).map_or_else(Step::Lost, |()| Step::Described));
                }
                Op::Try(other) if !self.choose(other) => return Ok(Step::Done),
                Op::Try(_) => {}
                Op::Jump(target) => self.address = target,
                Op::Call { class, ref bindings, .. } => {
                    let bytes = self.values.len() * BYTES_PER_VALUE + self.bytes_in_lists();
                    budget.has_room(bytes)?;
                    budget.spend(8 + program.classes[class as usize].slots as usize)?;
                    let (caller, resume) = (self.frame, self.address + 1);
                    let ways_after = (self.frames[caller as usize].ways_after)
                        .saturating_mul(program.code.ways[resume as usize]);
                    let frame =
                        Frame { class, base: self.slots.len() as u32, caller, resume, ways_after };
                    let bindings = bindings.start as usize..bindings.end as usize;
                    if let Err(loss) = self.enter(program, frame, &program.code.bindings[bindings])
                    {
                        return Ok(Step::Lost(loss));
                    }
                    base = frame.base as usize;
                }
                Op::Return => {
                    let Frame { caller, resume, .. } = self.frames[self.frame as usize];
                    (self.returned, self.frame, self.address) = (self.frame, caller, resume);
                    base = self.frames[caller as usize].base as usize;
                }
                _ if self.replay.is_some() && self.passes_over(op, base) => self.address += 1,
                _ => match self.execute(program, op, base) {
                    Ok(()) => self.address += 1,
                    Err(clash) => return Ok(Step::Lost(Loss::Clash(clash))),
                },
            }
        }
    }

    fn enter(
        &mut self,
        program: &Program,
        frame: Frame,
        bindings: &[(Slot, Slot)],
    ) -> Result<(), Loss> {
        let class = &program.classes[frame.class as usize];
        for &(position, mutex) in &class.mutexes {
            match self.held.iter().find(|held| held.0 == mutex) {
                Some(&(_, other, by)) if by != frame.class => {
                    return Err(Loss::Mutex([other, position]));
                }
                Some(_) => {}
                None => self.held.push((mutex, position, frame.class)),
            }
        }
        let outer = self.frames.get(frame.caller as usize).map_or(0, |caller| caller.base);
        let mut bindings = bindings.iter().peekable();
        for variable in 0..class.scope.variables.len() as Slot {
            let value = match bindings.next_if(|&&(there, _)| there == variable) {
                Some(&(_, here)) => self.slots[(outer + here) as usize],
                None => self.values.variable(),
            };
            self.slots.push(value);
        }
        // An intermediate result is written before it is read, so any value will do until then.
        self.slots.resize((frame.base + class.slots) as usize, self.interface);
        (self.frame, self.address) = (self.frames.len() as u32, class.start);
        self.frames.push(frame);
        Ok(())
    }
}
