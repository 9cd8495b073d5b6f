//! Compiles the statements of a class to [instructions](super::op).

use super::{Address, ClassId, Code, FactKind, Op, Operand, Program, Scope, Slot};
use crate::features::Sort;
use crate::metagrammar::syntax::{At, Call, Expression, Name, Report, Statement};

impl Code {
    /// Adds a class, after those that it uses. Returns where it starts, and how many slots it needs.
    pub(super) fn add_class(
        &mut self,
        program: &Program,
        class: ClassId,
        report: &mut Report,
    ) -> (Address, u32) {
        let written = &program.syntax.classes[class as usize];
        let scope = &program.classes[class as usize].scope;
        let slots = scope.variables.len() as Slot;
        let mut body = Body { code: self, program, scope, report, slots, is_alternative: false };
        if body.code.ops.is_empty() {
            body.push(Op::End, written.name.at);
        }
        let start = body.here();
        let mut imports = scope.imports.iter();
        body.choose(&program.definitions(class), |body, written| {
            for (&first, &own) in scope.parameters.iter().zip(&written.parameters) {
                let slot = body.variable(own);
                if slot != first {
                    body.push(Op::Equal(first, Operand::Slot(slot)), own.at);
                }
            }
            for (import, shared) in written.imports.iter().zip(&mut imports) {
                body.call(&import.call, shared);
            }
            body.statement(&written.body);
        });
        body.push(Op::Return, written.name.at);
        let slots = body.slots;
        self.count_ways(program, start);
        (start, slots)
    }

    /// All jumps go forwards, so one pass from the end will do.
    fn count_ways(&mut self, program: &Program, start: Address) {
        self.ways.resize(self.ops.len(), 1);
        for at in (start as usize..self.ops.len() - 1).rev() {
            let next = self.ways[at + 1];
            self.ways[at] = match self.ops[at] {
                Op::Try(other) => next.saturating_add(self.ways[other as usize]),
                Op::Jump(target) => self.ways[target as usize],
                Op::Call { class, .. } => {
                    next.saturating_mul(self.ways[program.classes[class as usize].start as usize])
                }
                _ => next,
            };
        }
    }
}

/// The class that is being compiled.
pub(super) struct Body<'a> {
    code: &'a mut Code,
    pub program: &'a Program,
    scope: &'a Scope,
    pub report: &'a mut Report,
    /// How many it has taken so far.
    slots: Slot,
    /// Whether the statement at hand lies within one of several alternatives.
    is_alternative: bool,
}

/// Statements.
impl Body<'_> {
    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::All(parts) => parts.iter().for_each(|part| self.statement(part)),
            Statement::Any(parts) => self.choose(parts, Self::statement),
            Statement::Call(call) => drop(self.call(call, &[])),
            Statement::Equal(at, left, right) => {
                let left = self.slot(left);
                self.equate(left, right, *at);
            }
            Statement::Interface(at, value) => {
                let interface = self.new_slot();
                self.push(Op::Interface(interface), *at);
                self.fill(interface, value);
            }
            Statement::Node { at, variable, properties, features } => {
                let (node, into) = (self.variable(*variable), self.new_slot());
                let next = self.new_slot();
                self.push(Op::Node { node, name: variable.word, into }, *at);
                properties.iter().for_each(|value| self.fill(into, value));
                features.iter().for_each(|value| self.fill(next, value));
            }
            &Statement::Relation { at, ref left, operator, is_negated, ref right } => {
                let (left, right) = (self.slot(left), self.slot(right));
                self.push(Op::Relate { left, operator, is_negated, right }, at);
            }
            Statement::Literal { at, label, predicate, arguments } => {
                let mut slots = vec![match label {
                    Some(label) => self.slot(label),
                    None => self.fresh(*at),
                }];
                slots.extend([predicate].into_iter().chain(arguments).map(|e| self.slot(e)));
                self.emit(FactKind::Literal, &slots, *at);
            }
            Statement::Scope(at, left, right) => {
                let slots = [self.slot(left), self.slot(right)];
                self.emit(FactKind::Dominance, &slots, *at);
            }
            Statement::Frame(at, statement) => self.frame_statement(*at, statement),
            Statement::Lexical(at, statement) => self.lexical(*at, statement),
        }
    }

    /// Compiles each of `alternatives`, as one derivation each.
    fn choose<T>(&mut self, alternatives: &[T], mut compile: impl FnMut(&mut Self, &T)) {
        let Some((last, others)) = alternatives.split_last() else { return };
        let (at, mut exits) = (self.code.places[self.code.places.len() - 1], Vec::new());
        let was_alternative = self.is_alternative;
        self.is_alternative |= !others.is_empty();
        for alternative in others {
            let choice = self.push(Op::Try(0), at);
            compile(self, alternative);
            exits.push(self.push(Op::Jump(0), at));
            self.code.ops[choice] = Op::Try(self.here());
        }
        compile(self, last);
        let end = self.here();
        exits.into_iter().for_each(|exit| self.code.ops[exit] = Op::Jump(end));
        self.is_alternative = was_alternative;
    }

    /// Runs a class, which shares its arguments and the variables `shared`.
    fn call(&mut self, call: &Call, shared: &[(Slot, Slot)]) -> Option<ClassId> {
        let (program, at) = (self.program, call.class.at);
        let arguments = Vec::from_iter(call.arguments.iter().map(|argument| self.slot(argument)));
        let class = *program.by_name.get(&call.class.word)?;
        let wanted = program.syntax.classes[class as usize].parameters.len();
        if wanted != arguments.len() {
            let (name, given) = (program.class_text(class), arguments.len());
            let message = format!(
                "`{name}` has {wanted} parameter{} and is given {given}, so every derivation fails here",
                if wanted == 1 { "" } else { "s" }
            );
            program.warn(self.report, "arguments", at, message);
            let clash = self.fresh(at);
            for sort in [super::INSTANCE, super::NODE] {
                self.push(Op::Equal(clash, Operand::Sort(sort)), at);
            }
        }
        let parameters = program.classes[class as usize].scope.parameters.iter().copied();
        let mut bindings = Vec::from_iter(parameters.zip(arguments).chain(shared.iter().copied()));
        // One variable there may be two here, as when a parameter is exported.
        crate::base::Sort::order(&mut bindings[..]);
        let first = self.code.bindings.len() as u32;
        for same in bindings.chunk_by(|a, b| a.0 == b.0) {
            self.code.bindings.push(same[0]);
            for other in &same[1..] {
                self.push(Op::Equal(same[0].1, Operand::Slot(other.1)), at);
            }
        }
        let bindings = first..self.code.bindings.len() as u32;
        self.push(Op::Call { class, bindings, is_chosen: self.is_alternative }, at);
        Some(class)
    }

    pub(super) fn emit(&mut self, kind: FactKind, slots: &[Slot], at: At) {
        let first = self.code.operands.len() as u32;
        self.code.operands.extend(slots);
        self.push(Op::Emit(kind, first..self.code.operands.len() as u32), at);
    }

    fn here(&self) -> Address {
        self.code.ops.len() as Address
    }

    pub(super) fn push(&mut self, op: Op, at: At) -> usize {
        self.code.ops.push(op);
        self.code.places.push(at);
        self.code.ops.len() - 1
    }
}

/// Expressions.
impl Body<'_> {
    pub(super) fn operand(&mut self, expression: &Expression) -> Operand {
        let at = expression.at();
        Operand::Slot(match expression {
            Expression::Variable(name) => self.variable(*name),
            Expression::Bare(name) if self.is_in_scope(*name) => self.variable(*name),
            Expression::Bare(name) | Expression::Atom(name) => {
                return Operand::Sort(Sort::atom(name.word));
            }
            Expression::Among(_, atoms) => {
                return Operand::Sort(self.code.values.set(atoms.iter().map(|atom| atom.word)));
            }
            Expression::Record(..) | Expression::Choice(..) => {
                let slot = self.fresh(at);
                self.equate(slot, expression, at);
                slot
            }
            Expression::Call(call) => {
                let into = self.new_slot();
                if let Some(class) = self.call(call, &[]) {
                    self.push(Op::Instance(into, class), at);
                }
                into
            }
            Expression::Common(left, right) => {
                let [left, right] = [left, right].map(|name| self.variable(*name));
                let into = self.new_slot();
                self.push(Op::Common { left, right, into }, at);
                into
            }
            Expression::Dot(base, name) => {
                let (base, into) = (self.slot(base), self.new_slot());
                self.push(Op::Dot { base, name: name.word, into }, name.at);
                into
            }
        })
    }

    pub(super) fn slot(&mut self, expression: &Expression) -> Slot {
        match self.operand(expression) {
            Operand::Slot(slot) => slot,
            sort => {
                let slot = self.fresh(expression.at());
                self.push(Op::Equal(slot, sort), expression.at());
                slot
            }
        }
    }

    /// Unifies what is in `slot` with `value`.
    fn equate(&mut self, slot: Slot, value: &Expression, at: At) {
        match value {
            Expression::Record(..) => {
                self.push(Op::Equal(slot, Operand::Sort(Sort::RECORD)), at);
                self.fill(slot, value);
            }
            Expression::Choice(_, values) => {
                self.choose(values, |body, value| body.equate(slot, value, value.at()));
            }
            _ => {
                let value = self.operand(value);
                self.push(Op::Equal(slot, value), at);
            }
        }
    }

    /// Like `equate`, where the slot is known to hold a record.
    fn fill(&mut self, record: Slot, value: &Expression) {
        let Expression::Record(_, fields) = value else {
            return self.equate(record, value, value.at());
        };
        for (Name { word: feature, at }, value) in fields.iter().map(|(f, value)| (*f, value)) {
            if let Expression::Record(..) = value {
                let into = self.new_slot();
                self.push(Op::Descend { record, feature, into }, at);
                self.fill(into, value);
            } else {
                let value = self.operand(value);
                self.push(Op::Feature { record, feature, value }, at);
            }
        }
    }

    pub(super) fn is_in_scope(&self, name: Name) -> bool {
        self.scope.slot(name.word).is_some()
    }

    pub(super) fn variable(&mut self, name: Name) -> Slot {
        self.scope.slot(name.word).unwrap_or_else(|| {
            self.scope.report_unknown(self.program, name, self.report);
            self.new_slot()
        })
    }

    pub(super) fn fresh(&mut self, at: At) -> Slot {
        let slot = self.new_slot();
        self.push(Op::Fresh(slot), at);
        slot
    }

    fn new_slot(&mut self) -> Slot {
        self.slots += 1;
        self.slots - 1
    }
}
