//! The instructions that classes are compiled to.
//!
//! Each run of a class has a row of *slots*, which hold values of the unifier: first its variables,
//! then one for each intermediate result. `node ?x [top = [num = ?n]]` becomes
//!
//! ```text
//! Node    x, with its properties in slot 2 and its features in slot 3
//! Descend 3.top into 4
//! Feature 4.num = n
//! ```
//!
//! so that a record which is there already is extended, and none is built only to be unified away.

use std::ops::Range;

use crate::features::{Sort, Symbol};
use crate::metagrammar::syntax::Operator;

/// A place in the row of the running class.
pub(crate) type Slot = u32;

/// A position in [`Code::ops`](super::Code::ops).
pub(crate) type Address = u32;

/// A position in [`Program::classes`](super::Program::classes).
pub(crate) type ClassId = u32;

/// Where [`Op::End`] stands.
pub(crate) const END: Address = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Slot(Slot),
    /// An atom, or a set of them.
    Sort(Sort),
}

#[derive(Clone, Debug)]
pub(crate) enum Op {
    /// The derivation is complete.
    End,
    /// Goes on, and after backtracking goes to this address.
    Try(Address),
    Jump(Address),
    /// Runs a class. `bindings` says, in [`Code::bindings`](super::Code::bindings), which of
    /// its variables are slots of the caller. It `is_chosen` if it stands in an alternative.
    Call {
        class: ClassId,
        bindings: Range<u32>,
        is_chosen: bool,
    },
    Return,
    /// Puts a new variable into the slot.
    Fresh(Slot),
    /// Puts the exports of the class that has just returned into the slot.
    Instance(Slot, ClassId),
    /// Puts `left ^^ right`, the exports that two instances have in common, into a slot.
    Common {
        left: Slot,
        right: Slot,
        into: Slot,
    },
    /// Puts the interface into the slot.
    Interface(Slot),
    Equal(Slot, Operand),
    /// `record.feature = value`
    Feature {
        record: Slot,
        feature: Symbol,
        value: Operand,
    },
    /// Puts `record.feature`, which must be a record, into a slot.
    Descend {
        record: Slot,
        feature: Symbol,
        into: Slot,
    },
    /// Puts `base.name` into a slot.
    Dot {
        base: Slot,
        name: Symbol,
        into: Slot,
    },
    /// Makes a node of a variable, and puts its properties into a slot and its features into the next.
    Node {
        node: Slot,
        name: Symbol,
        into: Slot,
    },
    Relate {
        left: Slot,
        operator: Operator,
        is_negated: bool,
        right: Slot,
    },
    /// Makes a frame of a value, and gives it an atomic type. An unbound variable stands for its whole type.
    Frame {
        frame: Slot,
        atomic: Option<Operand>,
    },
    /// Collects a fact about the slots at these positions of [`Code::operands`](super::Code::operands).
    Emit(FactKind, Range<u32>),
}

/// What a dimension collects for the entry, without solving it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum FactKind {
    /// `label: predicate(arguments)`, in this order.
    Literal,
    /// `a << b`
    Dominance,
    /// A frame that was written outside all others.
    Frame,
    /// `name(arguments)` among frames.
    Relation,
    /// `a >* b`
    Reaches,
    /// `name <- value`, and the name and the value of each argument.
    Field,
    /// `filter feature = value`
    Filter,
    /// `equation node -> feature = value`
    Equation,
    /// `coanchor node -> word/category`
    Coanchor,
}
