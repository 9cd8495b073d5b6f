//! Runs a class as a logic program, depth first and on a trail.
//!
//! Each way to make the choices of a class is a *derivation*. One that neither fails to unify nor
//! breaks a mutex is a *description*. At a choice the machine notes how long each of its lists is,
//! and to try the other alternative it cuts them back. So derivations share their beginnings: in
//! `A; {B | C}`, A runs once. A mutex is tested when a class is entered, and a failure loses at once
//! all the derivations that begin alike.
//!
//! Slots and activations are never reused before backtracking, since a class that has returned may
//! still have a choice open.

mod choices;
mod execute;

use std::sync::Arc;

use fixedbitset::FixedBitSet;

use self::choices::Choice;
use crate::features::{Clash, Mark, Sort, Value};
use crate::limits::{Budget, Unanswered};
use crate::metagrammar::program::{
    Address, BYTES_PER_VALUE, ClassId, END, FactKind, Op, Program, Slot, Values,
};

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

/// Why a derivation is no description.
pub(crate) enum Loss {
    Clash(Clash),
    /// Two classes exclude each other. These are their positions in `Syntax::mutex_members`.
    Mutex([u32; 2]),
    /// A frame breaks the constraint with this number.
    Breach(u32),
    /// A lemma or a word form has no atom for this field or statement.
    Lacks(&'static str),
}

/// One run of a class.
#[derive(Clone, Copy)]
pub(crate) struct Activation {
    pub class: ClassId,
    /// Its first slot.
    base: u32,
    /// The position of its caller in the trace.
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
    /// The positions in `trace` of the class that is running, and of the one that returned last.
    running: u32,
    returned: u32,
    slots: Vec<Value>,
    /// Every class that has been entered, in order.
    pub trace: Vec<Activation>,
    /// Each mutex that has a member in the trace, with that member's position and its class.
    held: Vec<(u32, u32, ClassId)>,
    /// The value of each `node` statement.
    pub nodes: Vec<(Value, Address)>,
    pub relations: Vec<([Value; 2], Address)>,
    /// Each fact with the end of its operands in `operands`, and its instruction.
    pub facts: Vec<(FactKind, u32, Address)>,
    pub operands: Vec<Value>,
    /// For each choice so far, whether it took the first alternative.
    pub path: Vec<bool>,
    choices: Vec<Choice>,
    origin: Mark,
    must_backtrack: bool,
    pub replay: Option<Replay>,
    /// The instructions that deserve a warning: a dot that has found no export, or a relation between
    /// frames of the wrong types. Whoever reports them empties the list.
    pub doubts: Vec<Address>,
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
            running: 0,
            returned: 0,
            slots: Vec::new(),
            trace: Vec::new(),
            held: Vec::new(),
            nodes: Vec::new(),
            relations: Vec::new(),
            facts: Vec::new(),
            operands: Vec::new(),
            path: Vec::new(),
            choices: Vec::new(),
            must_backtrack: true,
            replay: None,
            doubts: Vec::new(),
        }
    }

    /// Gets ready to run `class` from its beginning.
    pub(crate) fn start(&mut self, class: ClassId) {
        self.choices.clear();
        self.cut_back(self.origin, Default::default());
        self.must_backtrack = false;
        let program = Arc::clone(&self.program);
        let callee = Activation { class, base: 0, caller: 0, resume: END, ways_after: 1 };
        // The first class finds no mutex held.
        let _ = self.enter(&program, callee, &[]);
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
        ways.saturating_mul(self.trace[self.running as usize].ways_after)
    }

    /// Runs to the next description or loss. It pauses before that if no more than `few`
    /// derivations are left to choose among.
    pub(crate) fn run(
        &mut self,
        program: &Program,
        few: u64,
        budget: &mut Budget,
    ) -> Result<Step, Unanswered> {
        if std::mem::replace(&mut self.must_backtrack, true) && !self.backtrack() {
            return Ok(Step::Done);
        }
        // A class need not call another to have billions of derivations.
        budget.spend(64)?;
        let mut base = self.trace[self.running as usize].base as usize;
        loop {
            let op = &program.code.ops[self.address as usize];
            match *op {
                Op::End | Op::Try(_) if few > 0 && self.ways() <= few => {
                    self.must_backtrack = false;
                    return Ok(Step::Few);
                }
                Op::End => {
                    return Ok(self.finish(program, budget)?.map_or(Step::Described, Step::Lost));
                }
                Op::Try(other) if !self.choose(other) => return Ok(Step::Done),
                Op::Try(_) => {}
                Op::Jump(target) => self.address = target,
                Op::Call { class, ref bindings, .. } => {
                    let bytes = self.values.len() * BYTES_PER_VALUE + self.bytes_in_lists();
                    budget.has_room(bytes)?;
                    budget.spend(8 + program.classes[class as usize].slots as usize)?;
                    let (caller, resume) = (self.running, self.address + 1);
                    let ways_after = (self.trace[caller as usize].ways_after)
                        .saturating_mul(program.code.ways[resume as usize]);
                    let callee = Activation {
                        class,
                        base: self.slots.len() as u32,
                        caller,
                        resume,
                        ways_after,
                    };
                    let bindings = bindings.start as usize..bindings.end as usize;
                    if let Err(loss) = self.enter(program, callee, &program.code.bindings[bindings])
                    {
                        return Ok(Step::Lost(loss));
                    }
                    base = callee.base as usize;
                }
                Op::Return => {
                    let Activation { caller, resume, .. } = self.trace[self.running as usize];
                    (self.returned, self.running, self.address) = (self.running, caller, resume);
                    base = self.trace[caller as usize].base as usize;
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
        callee: Activation,
        bindings: &[(Slot, Slot)],
    ) -> Result<(), Loss> {
        let class = &program.classes[callee.class as usize];
        for &(position, mutex) in &class.mutexes {
            match self.held.iter().find(|held| held.0 == mutex) {
                Some(&(_, other, by)) if by != callee.class => {
                    return Err(Loss::Mutex([other, position]));
                }
                Some(_) => {}
                None => self.held.push((mutex, position, callee.class)),
            }
        }
        let outer = self.trace.get(callee.caller as usize).map_or(0, |caller| caller.base);
        let mut bindings = bindings.iter().peekable();
        for variable in 0..class.scope.variables.len() as Slot {
            let value = match bindings.next_if(|&&(there, _)| there == variable) {
                Some(&(_, here)) => self.slots[(outer + here) as usize],
                None => self.values.variable(),
            };
            self.slots.push(value);
        }
        // An intermediate result is written before it is read, so any value will do until then.
        self.slots.resize((callee.base + class.slots) as usize, self.interface);
        (self.running, self.address) = (self.trace.len() as u32, class.start);
        self.trace.push(callee);
        Ok(())
    }
}
