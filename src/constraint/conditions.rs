//! Relation literals over names, which can be said of any problem or MRS that has those names.
//!
//! A name stands for one node, or is a *symbol* and stands for each node that has it. Classes,
//! wildcards and alternatives count as symbols. A literal with a symbol is said of each pair of
//! different nodes. If `neg` is at node 1, and `_a_q` at nodes 4 and 9, then `neg <+ _a_q` comes down
//! to the two *atoms* `1 <+ 4` and `1 <+ 9`, and `_a_q _|_ _a_q` to `4 _|_ 9` and `9 _|_ 4`.

use std::borrow::Cow;
use std::fmt;

use super::nearest::nearest;
use super::{Name, Named, NodeName, NodeNames, Problem, Relation};
use crate::error::{Error, Unsupported};

/// Relation literals over names, such as `neg <+ _every_q; x3 !<* x9`.
/// [`Solver::restrict`](crate::Solver::restrict) adds them to a problem or an MRS, and
/// [`Solver::find`](crate::Solver::find) takes them as a pattern.
///
/// They parse from the syntax of `.dom`, and display in it.
///
/// ```
/// use domset::{Conditions, Relation};
///
/// let mut conditions: Conditions = "neg <+ _every_q".parse()?;
/// conditions.relate("x3", Relation::DISJOINT, "x9");
/// assert_eq!(conditions.to_string(), "neg <+ _every_q; x3 _|_ x9");
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conditions(pub(crate) Vec<Condition>);

/// `left relation right`
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Condition {
    pub left: NodeName,
    pub relation: Relation,
    pub right: NodeName,
    /// Whether `<<` or `>>` is written in it.
    pub is_ordered: bool,
    /// How it was written.
    pub text: String,
}

/// A relation between two nodes: variables of a problem or handles of an MRS, by their indices.
pub(crate) type NodeAtom = (usize, Relation, usize);

impl Conditions {
    /// No conditions.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds `left relation right`. The names are plain, as if they stood in quotes.
    pub fn relate(&mut self, left: &str, relation: Relation, right: &str) -> &mut Self {
        self.0.push(Condition::new(left, relation, right));
        self
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

/// As the conclusion of [`Solver::entails`](crate::Solver::entails) or
/// [`entails_mrs`](crate::Solver::entails_mrs), which may so have wildcards and alternatives.
impl From<&Conditions> for Problem {
    fn from(conditions: &Conditions) -> Self {
        let mut problem = Self::new();
        for (Condition { left, relation, right, is_ordered, text }, line) in
            conditions.0.iter().zip(1..)
        {
            let [x, y] = [left, right].map(|name| problem.var(&name.to_variable()));
            problem.relate(x, *relation, y).set_origin(line, Some(text));
            is_ordered.then(|| problem.set_ordered());
        }
        problem
    }
}

/// Joins them.
impl FromIterator<Self> for Conditions {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(|own| &*own.text).collect::<Vec<_>>().join("; "))
    }
}

impl Condition {
    /// With two plain names.
    pub(crate) fn new(left: &str, relation: Relation, right: &str) -> Self {
        Self::of(NodeName::Plain(left.into()), relation, NodeName::Plain(right.into()))
    }

    pub(crate) fn of(left: NodeName, relation: Relation, right: NodeName) -> Self {
        let (text, is_ordered) =
            (format!("{left} {relation} {right}"), relation.tells_left_from_right());
        Self { left, relation, right, is_ordered, text }
    }

    /// What its two names stand for. It is an error, [`Unsupported::UnknownName`], if one matches
    /// nothing.
    pub(crate) fn nodes<'a>(&self, names: &'a NodeNames<'_>) -> Result<[Cow<'a, Named>; 2], Error> {
        let find = |name| names.find(name).ok_or_else(|| self.unknown(name, names));
        Ok([find(&self.left)?, find(&self.right)?])
    }

    /// Refuses it for an MRS if it speaks of order.
    pub(crate) fn require_no_order(&self) -> Result<(), Error> {
        if !self.relation.tells_left_from_right() {
            return Ok(());
        }
        let why = "but the nodes of an MRS have no left and right; use `_|_`";
        Err(Error::cannot(Unsupported::Content, format!("`{}` speaks of order, {why}", self.text)))
    }

    fn unknown(&self, name: &NodeName, names: &NodeNames<'_>) -> Error {
        // A name in quotes may be of any length.
        let short = |text: &str| match text.char_indices().nth(120) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        let (text, shown) = (short(&self.text), short(&name.to_string()));
        let Some(name) = name.as_plain().filter(|name| (names.members)(name).is_none()) else {
            let message = format!(
                "in `{text}`, {shown} matches no node here; `find` passes over what has none"
            );
            return Error::cannot(Unsupported::UnknownName, message);
        };
        let mut message = format!("in `{text}`, {shown} is no {}", names.kinds);
        let names = names.all();
        let near: Vec<_> = nearest(name, &names).map(|own| Name(own).to_string()).collect();
        if !near.is_empty() {
            message += &format!("; the nearest names are {}", near.join(", "));
        }
        Error::cannot(Unsupported::UnknownName, message)
    }
}

impl NodeNames<'_> {
    /// The atoms of `left relation right`, made on demand since they can be many.
    pub(crate) fn atoms<'a>(
        &'a self,
        left: &'a Named,
        relation: Relation,
        right: &'a Named,
    ) -> impl Iterator<Item = NodeAtom> + use<'a> {
        let may_coincide: &dyn Fn(usize, usize) -> bool = &self.may_coincide;
        let (has_symbol, width) = (left.is_symbol || right.is_symbol, right.nodes.len());
        (0..left.nodes.len() * width).filter_map(move |pair| {
            match (left.nodes[pair / width], right.nodes[pair % width]) {
                (x, y) if has_symbol && x == y => None,
                // Where the two are one node, nothing is said of them.
                (x, y) if has_symbol && may_coincide(x, y) => {
                    Some((x, relation | Relation::EQUAL, y))
                }
                (x, y) => Some((x, relation, y)),
            }
        })
    }
}
