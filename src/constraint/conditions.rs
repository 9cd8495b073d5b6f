//! Relation literals over names, which can be said of any problem or MRS that has those names.
//!
//! A name stands for one node, or is a *symbol* and stands for each node that has it. A literal
//! with a symbol is said of each pair of different nodes. If `neg` is at node 1, and `_a_q` at
//! nodes 4 and 9, then `neg <+ _a_q` comes down to the two *atoms* `1 <+ 4` and `1 <+ 9`, and
//! `_a_q _|_ _a_q` to `4 _|_ 9` and `9 _|_ 4`.

use std::fmt;

use super::nearest::nearest;
use super::{Name, Named, NodeNames, Relation};
use crate::error::{Error, Unsupported};

/// Relation literals over names, such as `neg <+ _every_q; x3 !<* x9`.
/// [`Solver::restrict`](crate::Solver::restrict) adds them to a problem or an MRS.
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
    pub left: String,
    pub relation: Relation,
    pub right: String,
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

    /// Adds `left relation right`.
    pub fn relate(&mut self, left: &str, relation: Relation, right: &str) -> &mut Self {
        self.0.push(Condition::new(left, relation, right));
        self
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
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
    pub(crate) fn new(left: &str, relation: Relation, right: &str) -> Self {
        let text = format!("{} {relation} {}", Name(left), Name(right));
        let is_ordered = relation.tells_left_from_right();
        Self { left: left.into(), relation, right: right.into(), is_ordered, text }
    }

    /// The atoms that it comes down to. It is an error, [`Unsupported::UnknownName`], if a name
    /// matches nothing.
    pub(crate) fn atoms<'a>(
        &self,
        names: &'a NodeNames<'_>,
    ) -> Result<impl Iterator<Item = NodeAtom> + use<'a>, Error> {
        let find = |name: &str| names.named(name).ok_or_else(|| self.unknown(name, names));
        Ok(names.atoms(find(&self.left)?, self.relation, find(&self.right)?))
    }

    fn unknown(&self, name: &str, names: &NodeNames<'_>) -> Error {
        // A name in quotes may be of any length.
        let short = |text: &str| match text.char_indices().nth(120) {
            Some((end, _)) => format!("{}…", &text[..end]),
            None => text.to_owned(),
        };
        let (text, shown) = (short(&self.text), short(&Name(name).to_string()));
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
