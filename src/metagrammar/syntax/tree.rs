//! The syntax tree of a metagrammar: what was written, with its places, and nothing resolved.
//!
//! Shorthand is gone. `node ?s { node (extracted) }` has become the statements `node ?s`,
//! `node #1 (extracted = +)` and `?s -> #1`; `{| s |}` is a choice between `s` and nothing; and
//! `s *= [f = v]` is `s; <iface>{[f = v]}`. Nothing nests deeper than a few hundred levels, so a
//! function may recurse on this tree.

use super::sources::{At, Sources};
use super::words::Words;
use crate::features::Symbol;

/// A file and all that it includes.
#[derive(Default)]
pub(crate) struct Syntax {
    pub sources: Sources,
    pub words: Words,
    pub principles: Vec<Principle>,
    pub types: Vec<(Name, Type)>,
    /// Each property with the name of its type.
    pub properties: Vec<(Name, Name)>,
    /// Each feature with the name of its type.
    pub features: Vec<(Name, Name)>,
    pub hierarchy: Hierarchy,
    pub classes: Vec<Class>,
    /// The sets that `mutex M` declares.
    pub mutexes: Vec<Name>,
    /// The set and the class of each `mutex M += C`.
    pub mutex_members: Vec<(Name, Name)>,
    /// The classes of the `value` lines.
    pub values: Vec<Name>,
    /// The dimensions that are used, each with its first place.
    pub dimensions: Vec<(Dimension, At)>,
}

/// An identifier or an atom, where it stands.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Name {
    pub word: Symbol,
    pub at: At,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dimension {
    Syn,
    Sem,
    Iface,
    Frame,
    Lemma,
    Morpho,
}

/// `use unicity with (rank = 1) dims (syn)`.
#[derive(Debug)]
pub(crate) struct Principle {
    pub name: Name,
    /// Each attribute with its value, which is `+` where none is written.
    pub arguments: Vec<(Name, Name)>,
}

#[derive(Debug)]
pub(crate) enum Type {
    /// `{a, b}`
    Enumeration(Vec<Name>),
    /// `[1..3]`, of which only the kind is checked, as in XMG.
    Integers,
    /// `[f: T]`, or `[| f: T |]` if it is closed.
    Record { features: Vec<(Name, Type)>, is_closed: bool },
    /// The type of this name, inside a record.
    Named(Name),
    /// `type T !`
    Any,
}

/// The types of frames.
#[derive(Debug, Default)]
pub(crate) struct Hierarchy {
    pub types: Vec<Name>,
    pub constraints: Vec<Implication>,
    /// Each relation with the types of its arguments.
    pub relations: Vec<(Name, Vec<Name>)>,
}

/// `activity motion -> agent = mover`. A `<->` has become two of them.
#[derive(Debug)]
pub(crate) struct Implication {
    pub at: At,
    pub premises: Vec<Condition>,
    pub conclusions: Vec<Condition>,
}

/// What may hold of a frame.
#[derive(Clone, Debug)]
pub(crate) enum Condition {
    /// `a.b : t`, or with an empty path just `t`. The type `+` is that of everything, and `-` that of nothing.
    Typed(Vec<Name>, Name),
    /// `a.b = c`
    Shared(Vec<Name>, Vec<Name>),
}

#[derive(Debug)]
pub(crate) struct Class {
    pub name: Name,
    pub parameters: Vec<Name>,
    pub imports: Vec<Import>,
    /// `export *` has become the `declare` list.
    pub exports: Vec<Name>,
    pub declared: Vec<Name>,
    /// The variables that were made up for nodes without a name. They are in scope, and never exported.
    pub anonymous: Vec<Name>,
    pub body: Statement,
}

#[derive(Debug)]
pub(crate) struct Import {
    pub call: Call,
    /// With `as [?x ?y = ?z]`, each name that is taken and what it is called here.
    pub renamed: Option<Vec<(Name, Name)>>,
}

/// `Class[?x, a]`
#[derive(Debug)]
pub(crate) struct Call {
    pub class: Name,
    pub arguments: Vec<Expression>,
}

/// A statement of any dimension: its variant tells which.
#[derive(Debug)]
pub(crate) enum Statement {
    /// `a; b`. With no member it does nothing.
    All(Vec<Statement>),
    /// `a | b`
    Any(Vec<Statement>),
    Call(Call),
    /// `a = b`
    Equal(At, Expression, Expression),
    /// `<iface>{[f = v]}`
    Interface(At, Expression),
    /// `node ?x (properties) [features]`. Each of the two is a record or a variable.
    Node {
        at: At,
        variable: Name,
        properties: Option<Expression>,
        features: Option<Expression>,
    },
    /// `a -> b`, or `a !-> b` if it is negated. Each operand is a variable or a dot.
    Relation {
        at: At,
        left: Expression,
        operator: Operator,
        is_negated: bool,
        right: Expression,
    },
    /// `label: predicate(arguments)` in `<sem>`.
    Literal {
        at: At,
        label: Option<Expression>,
        predicate: Expression,
        arguments: Vec<Expression>,
    },
    /// `a << b` in `<sem>`.
    Scope(At, Expression, Expression),
    /// A statement of `<frame>`.
    Frame(At, FrameStatement),
    /// A statement of `<lemma>` or `<morpho>`.
    Lexical(At, Lexical),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    /// `->`
    Parent,
    /// `->+`
    Above,
    /// `->*`
    AboveOrSame,
    /// `-L>`
    FirstChild,
    /// `-R>`
    LastChild,
    /// `>>`
    Next,
    /// `>>+`
    Before,
    /// `>>*`
    BeforeOrSame,
}

#[derive(Debug)]
pub(crate) enum Expression {
    /// An identifier: a variable if one of that name is in scope, and else a constant.
    Bare(Name),
    /// `?x` or `!x`, or a name where only a variable may stand. It must be in scope.
    Variable(Name),
    /// An integer, a string, `+` or `-`.
    Atom(Name),
    /// `[f = v, g = w]`
    Record(At, Vec<(Name, Expression)>),
    /// `@{a, b}`
    Among(At, Vec<Name>),
    /// `{a | b}`
    Choice(At, Vec<Expression>),
    Call(Call),
    /// `a.x`
    Dot(Box<Expression>, Name),
    /// `?a ^^ ?b`
    Common(Name, Name),
}

#[derive(Debug)]
pub(crate) enum FrameStatement {
    Frame(Frame),
    /// `part-of(?x, ?y)`
    Relation(Expression, Vec<Expression>),
    /// `?x >* ?y`
    Reaches(Expression, Expression),
}

/// `?x[state & completed, theme: ?y]`
#[derive(Debug)]
pub(crate) struct Frame {
    pub at: At,
    pub variable: Option<Name>,
    pub types: Vec<Expression>,
    pub attributes: Vec<(Name, FrameValue)>,
}

#[derive(Debug)]
pub(crate) enum FrameValue {
    Plain(Expression),
    Frame(Frame),
}

#[derive(Debug)]
pub(crate) enum Lexical {
    /// `cat <- v`, or with arguments `sem <- Class[f = v]`.
    Field { name: Name, value: Expression, arguments: Vec<(Name, Expression)> },
    /// `filter f = v`
    Filter { feature: Name, value: Expression },
    /// `equation node -> f = v`
    Equation { node: Name, feature: Expression, value: Expression },
    /// `coanchor node -> "word"/cat`
    Coanchor { node: Name, word: Expression, category: Name },
}

impl Expression {
    /// Where it starts.
    pub(crate) fn at(&self) -> At {
        match self {
            Self::Bare(name) | Self::Variable(name) | Self::Atom(name) | Self::Common(name, _) => {
                name.at
            }
            Self::Record(at, _) | Self::Among(at, _) | Self::Choice(at, _) => *at,
            Self::Call(call) => call.class.at,
            Self::Dot(base, _) => base.at(),
        }
    }
}

impl Dimension {
    pub(crate) const ALL: [Self; 6] =
        [Self::Syn, Self::Sem, Self::Iface, Self::Frame, Self::Lemma, Self::Morpho];

    /// With its brackets.
    pub(crate) fn name(self) -> &'static str {
        ["<syn>", "<sem>", "<iface>", "<frame>", "<lemma>", "<morpho>"][self as usize]
    }
}
