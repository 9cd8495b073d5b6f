//! An MRS as it was written (Copestake, Flickinger, Pollard and Sag 2005), with nothing left out.
//!
//! All strings lie in one buffer and variables are numbered from 0, so that an MRS takes a handful
//! of allocations and scoping works on small integers. Variables are in lower case, and the names
//! of roles and properties in upper case; everything else keeps its spelling.

mod builder;
mod old_roles;
mod parts;
mod predication;

use std::any::Any;
use std::sync::{Arc, OnceLock};

pub use builder::{MrsBuilder, PredicationBuilder};
pub use parts::{HandleConstraint, HandleRelation, IndividualConstraint, Link, Value, Variable};
pub use predication::Predication;

use crate::constraint::Restriction;
use crate::error::Warning;

/// A structure of Minimal Recursion Semantics. Cloning one is cheap.
///
/// Two are equal if they have the same parts in the same order, with the same variable names.
/// An MRS parses from any of its formats, and displays as one line of SimpleMRS.
///
/// ```
/// let text = "[ TOP: h0 RELS: < [ _rain_v_1<3:9> LBL: h1 ARG0: e2 ] > HCONS: < h0 qeq h1 > ]";
/// let mrs: domset::mrs::Mrs = text.parse()?;
/// assert_eq!(mrs.predication(0).predicate(), "_rain_v_1");
/// assert_eq!(mrs.to_string(), text);
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone)]
pub struct Mrs(Arc<Tables>, Option<Arc<[Restriction]>>);

#[derive(Clone, Default)]
struct Tables {
    text: String,
    top: Option<Variable>,
    index: Option<Variable>,
    link: Option<Link>,
    surface: Option<Span>,
    identifier: Option<Span>,
    /// What its file says it stands for. This is no part of the structure.
    sentence: Option<Box<str>>,
    /// Flaws of the text that it was read from. They are no part of it either.
    flaws_of_text: Vec<Warning>,
    variables: Vec<Span>,
    /// Sorted by variable.
    properties: Vec<(Variable, Span, Span)>,
    predications: Vec<Row>,
    arguments: Vec<(Span, Filler)>,
    hcons: Vec<HandleConstraint>,
    icons: Vec<(Variable, Span, Variable)>,
    /// What scoping makes of the structure. Only that module knows its type.
    scope: OnceLock<Arc<dyn Any + Send + Sync>>,
}

/// A part of `Tables::text` or of `Tables::arguments`.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

/// A predication.
#[derive(Clone)]
struct Row {
    predicate: Span,
    label: Variable,
    arguments: Span,
    link: Option<Link>,
    surface: Option<Span>,
    base: Option<Span>,
}

/// The value of an argument.
#[derive(Clone, Copy)]
enum Filler {
    Variable(Variable),
    Constant(Span),
}

impl Tables {
    #[inline]
    fn str(&self, span: Span) -> &str {
        &self.text[span.start as usize..span.end as usize]
    }
}

impl Mrs {
    /// Starts an empty MRS.
    pub fn builder() -> MrsBuilder {
        MrsBuilder::default()
    }

    /// Where its scope is kept once it has been worked out.
    pub(super) fn scope_cell(&self) -> &OnceLock<Arc<dyn Any + Send + Sync>> {
        &self.0.scope
    }

    /// What [`Solver::restrict`](crate::Solver::restrict) has added.
    pub(crate) fn restrictions(&self) -> &[Restriction] {
        self.1.as_deref().unwrap_or_default()
    }

    /// The same structure, with these in place of its own.
    pub(crate) fn with_restrictions(&self, restrictions: Vec<Restriction>) -> Self {
        Self(self.0.clone(), (!restrictions.is_empty()).then(|| restrictions.into()))
    }

    /// Records the sentence that its file gives for it, so that a reason can quote from it.
    pub(crate) fn set_sentence(&mut self, sentence: &str) {
        Arc::make_mut(&mut self.0).sentence = Some(sentence.into());
    }

    /// The text that the links of its predications point into, if that is known.
    pub(crate) fn sentence(&self) -> Option<&str> {
        self.0.sentence.as_deref().or(self.surface())
    }

    /// What its reader has warned of.
    pub(crate) fn flaws_of_text(&self) -> &[Warning] {
        &self.0.flaws_of_text
    }

    /// All its strings, joined.
    pub(crate) fn strings(&self) -> &str {
        &self.0.text
    }

    /// The top handle, `TOP` or `LTOP`.
    pub fn top(&self) -> Option<Variable> {
        self.0.top
    }

    /// The variable `INDEX`.
    pub fn index(&self) -> Option<Variable> {
        self.0.index
    }

    /// The part of the input that the whole MRS stands for.
    pub fn link(&self) -> Option<&Link> {
        self.0.link.as_ref()
    }

    /// The text that the whole MRS stands for.
    pub fn surface(&self) -> Option<&str> {
        self.0.surface.map(|span| self.0.str(span))
    }

    /// The name that the MRS carries itself, such as `ident` in MRX.
    pub fn identifier(&self) -> Option<&str> {
        self.0.identifier.map(|span| self.0.str(span))
    }

    /// All variables, handles included, in the order of their numbers.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable> + Clone + use<> {
        (0..self.0.variables.len() as u32).map(Variable)
    }

    /// The name of a variable of this MRS, such as `x3`.
    pub fn name(&self, variable: Variable) -> &str {
        self.0.str(self.0.variables[variable.index()])
    }

    /// The name of a variable without its final digits, such as `x` or `h`.
    pub fn sort(&self, variable: Variable) -> &str {
        self.name(variable).trim_end_matches(|c: char| c.is_ascii_digit())
    }

    /// The properties of a variable, such as `("NUM", "sg")`.
    pub fn properties(&self, variable: Variable) -> impl Iterator<Item = (&str, &str)> + Clone {
        let all = &self.0.properties;
        let from = all.partition_point(|&(owner, ..)| owner < variable);
        let own = all[from..].iter().take_while(move |&&(owner, ..)| owner == variable);
        own.map(|&(_, name, value)| (self.0.str(name), self.0.str(value)))
    }

    /// The predications, `RELS`.
    pub fn predications(&self) -> impl ExactSizeIterator<Item = Predication<'_>> + Clone {
        self.0.predications.iter().map(|row| Predication { tables: &self.0, row })
    }

    /// The predication at a position of [`predications`](Self::predications).
    ///
    /// # Panics
    ///
    /// If there are not that many.
    pub fn predication(&self, position: usize) -> Predication<'_> {
        Predication { tables: &self.0, row: &self.0.predications[position] }
    }

    /// The handle constraints, `HCONS`.
    pub fn hcons(&self) -> &[HandleConstraint] {
        &self.0.hcons
    }

    /// The individual constraints, `ICONS`.
    pub fn icons(&self) -> impl ExactSizeIterator<Item = IndividualConstraint<'_>> + Clone {
        self.0.icons.iter().map(|&(left, relation, right)| IndividualConstraint {
            left,
            relation: self.0.str(relation),
            right,
        })
    }
}

impl PartialEq for Mrs {
    fn eq(&self, other: &Self) -> bool {
        // Numbers depend on the order of mention, which differs between formats.
        let same = |a: Variable, b: Variable| {
            self.name(a) == other.name(b) && self.properties(a).eq(other.properties(b))
        };
        let same_value = |a: Value, b: Value| match (a, b) {
            (Value::Variable(a), Value::Variable(b)) => same(a, b),
            _ => a == b,
        };
        let same_predication = |a: Predication, b: Predication| {
            (a.predicate(), a.link(), a.surface(), a.base())
                == (b.predicate(), b.link(), b.surface(), b.base())
                && same(a.label(), b.label())
                && pairwise(a.arguments(), b.arguments(), |a, b| a.0 == b.0 && same_value(a.1, b.1))
        };
        (self.link(), self.surface(), self.identifier())
            == (other.link(), other.surface(), other.identifier())
            && pairwise(self.restrictions().iter(), other.restrictions().iter(), |a, b| {
                a.text == b.text
            })
            && pairwise(self.top().into_iter(), other.top().into_iter(), same)
            && pairwise(self.index().into_iter(), other.index().into_iter(), same)
            && pairwise(self.predications(), other.predications(), same_predication)
            && pairwise(self.hcons().iter(), other.hcons().iter(), |a, b| {
                a.relation == b.relation && same(a.high, b.high) && same(a.low, b.low)
            })
            && pairwise(self.icons(), other.icons(), |a, b| {
                a.relation == b.relation && same(a.left, b.left) && same(a.right, b.right)
            })
    }
}

impl Eq for Mrs {}

fn pairwise<T>(
    a: impl ExactSizeIterator<Item = T>,
    b: impl ExactSizeIterator<Item = T>,
    same: impl Fn(T, T) -> bool,
) -> bool {
    a.len() == b.len() && a.zip(b).all(|(a, b)| same(a, b))
}
