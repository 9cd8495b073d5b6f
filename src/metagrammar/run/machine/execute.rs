//! What the instructions do that neither jump nor call.

use super::Machine;
use crate::features::{Clash, Sort, Value};
use crate::metagrammar::program::{INSTANCE, NODE, Op, Operand, Program, Slot, Values};

impl Machine {
    /// Carries out an instruction that does not jump, on the slots from `base` on.
    #[inline(always)]
    pub(super) fn execute(&mut self, program: &Program, op: &Op, base: usize) -> Result<(), Clash> {
        let (values, at) = (&mut self.values, |slot: Slot| base + slot as usize);
        let slots = &mut self.slots;
        match *op {
            Op::Fresh(into) => slots[at(into)] = values.variable(),
            Op::Interface(into) => slots[at(into)] = self.interface,
            Op::Instance(into, class) => {
                let instance = values.value(INSTANCE);
                let exports = &slots[self.trace[self.returned as usize].base as usize..];
                for &(name, slot) in &program.classes[class as usize].scope.exports {
                    values.set_feature(instance, name, exports[slot as usize])?;
                }
                slots[at(into)] = instance;
            }
            Op::Common { left, right, into } => {
                slots[at(into)] = common_exports(values, slots[at(left)], slots[at(right)])?;
            }
            Op::Equal(x, Operand::Slot(y)) => values.unify(slots[at(x)], slots[at(y)])?,
            Op::Equal(x, Operand::Sort(sort)) => values.restrict(slots[at(x)], sort)?,
            Op::Feature { record, feature, value: Operand::Slot(value) } => {
                values.set_feature(slots[at(record)], feature, slots[at(value)])?;
            }
            Op::Feature { record, feature, value: Operand::Sort(sort) } => {
                let value = values.feature(slots[at(record)], feature);
                values.restrict(value, sort)?;
            }
            Op::Descend { record, feature, into } => {
                slots[at(into)] = values.feature(slots[at(record)], feature);
                values.restrict(slots[at(into)], Sort::RECORD)?;
            }
            Op::Dot { base, name, into } if values.sort(slots[at(base)]) == Some(INSTANCE) => {
                slots[at(into)] = values.get(slots[at(base)], name).unwrap_or_else(|| {
                    if !self.doubts.contains(&self.address) {
                        self.doubts.push(self.address);
                    }
                    values.variable()
                });
            }
            Op::Dot { base, name, into } => {
                values.restrict(slots[at(base)], Sort::RECORD)?;
                slots[at(into)] = values.feature(slots[at(base)], name);
            }
            Op::Node { node, into, .. } => {
                let (node, keywords) = (slots[at(node)], &program.keywords);
                values.restrict(node, NODE)?;
                for (part, into) in [keywords.properties, keywords.features].into_iter().zip(into..)
                {
                    slots[at(into)] = values.feature(node, part);
                    values.restrict(slots[at(into)], Sort::RECORD)?;
                }
                self.nodes.push((node, self.address));
            }
            Op::Frame { frame, atomic } => {
                let types = program.frame_rules.frame(values, slots[at(frame)])?;
                let sort = atomic.and_then(|atomic| match atomic {
                    Operand::Slot(slot) => values.sort(slots[at(slot)]),
                    Operand::Sort(sort) => Some(sort),
                });
                match (sort.and_then(Sort::as_atom), atomic) {
                    (Some(atom), _) => program.frame_rules.add_type(values, types, atom)?,
                    (None, Some(Operand::Slot(slot))) => values.unify(types, slots[at(slot)])?,
                    (None, _) => {}
                }
            }
            Op::Relate { left, right, .. } => {
                self.relations.push(([slots[at(left)], slots[at(right)]], self.address));
            }
            Op::Emit(kind, ref operands) => {
                let operands =
                    &program.code.operands[operands.start as usize..operands.end as usize];
                self.operands.extend(operands.iter().map(|&slot| slots[at(slot)]));
                self.facts.push((kind, self.operands.len() as u32, self.address));
            }
            Op::End | Op::Try(_) | Op::Jump(_) | Op::Call { .. } | Op::Return => {}
        }
        Ok(())
    }

    /// In a replay: whether the instruction is muted. Its results are then new variables.
    #[cold]
    pub(super) fn passes_over(&mut self, op: &Op, base: usize) -> bool {
        let Some(replay) = &mut self.replay else { return false };
        if !replay.muted.contains(self.address as usize) {
            replay.ran.push(self.address);
            return false;
        }
        let results = match *op {
            Op::Descend { into, .. } | Op::Dot { into, .. } | Op::Common { into, .. } => {
                into..into + 1
            }
            Op::Node { into, .. } => into..into + 2,
            _ => 0..0,
        };
        results.for_each(|slot| self.slots[base + slot as usize] = self.values.variable());
        true
    }
}

/// An instance with the exports that both instances have. As in XMG, each two of one name are
/// unified, and left out if they cannot be.
#[cold]
fn common_exports(values: &mut Values, left: Value, right: Value) -> Result<Value, Clash> {
    values.restrict(left, INSTANCE)?;
    values.restrict(right, INSTANCE)?;
    let common = values.value(INSTANCE);
    for (name, value) in Vec::from_iter(values.features(left)) {
        let (Some(other), mark) = (values.get(right, name), values.mark()) else { continue };
        match values.unify(value, other) {
            Ok(()) => values.set_feature(common, name, value)?,
            Err(_) => values.undo(mark),
        }
    }
    Ok(common)
}
