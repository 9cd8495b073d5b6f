//! Checks a DMRS, and replaces the ids of its nodes by their positions.

use hashbrown::HashMap;

use super::graph::{Dmrs, Edge};
use crate::base::UnionFind;
use crate::format::mrs::words::{is_nil, is_variable_text};
use crate::format::source::{Fault, Quoted};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Post {
    Neq,
    Eq,
    H,
    Heq,
}

/// An edge, among those of its start, with the position of its end.
pub(super) struct Argument {
    /// In upper case; empty if there is none.
    pub role: String,
    pub post: Post,
    pub to: usize,
}

/// A DMRS whose nodes are known by their positions.
pub(super) struct Graph {
    pub top: Option<usize>,
    pub index: Option<usize>,
    pub arguments: Vec<Vec<Argument>>,
    /// For each quantifier, the end of its `RSTR` edge.
    pub restrictions: Vec<Option<usize>>,
}

impl Graph {
    pub(super) fn of(dmrs: &Dmrs<'_>) -> Result<Self, Fault> {
        let mut positions = HashMap::new();
        for (position, node) in dmrs.nodes.iter().enumerate() {
            let wrong = |what, found| Err(Fault::expected(node.offset, what, found));
            let is_sort =
                |sort: &&str| is_variable_text(&format!("{sort}1")) && !is_variable_text(sort);
            if positions.insert(&*node.id, position).is_some() {
                return wrong("an id that no other node has", &node.id);
            } else if let Some(sort) = node.sort.as_deref().filter(|sort| !is_sort(sort)) {
                return wrong("a sort such as `x` or `e`", sort);
            }
        }
        let find = |id: &str, offset| {
            let missing = || Fault::syntax(offset, format!("this DMRS has no node {}", Quoted(id)));
            positions.get(id).copied().ok_or_else(missing)
        };
        // Tools write 0 and the like where there is no node.
        let is_none =
            |id: &str| (matches!(id, "0" | "-1") || is_nil(id)) && !positions.contains_key(id);
        let hook =
            |id: Option<&str>| id.filter(|id| !is_none(id)).map(|id| find(id, 0)).transpose();
        let (mut top, index) = (hook(dmrs.top.as_deref())?, hook(dmrs.index.as_deref())?);
        let mut arguments: Vec<Vec<Argument>> = dmrs.nodes.iter().map(|_| Vec::new()).collect();
        for edge in &dmrs.edges {
            // Older tools mark the top by an edge from 0.
            if edge.from != "0" || !is_none("0") {
                let to = find(&edge.to, edge.offset)?;
                arguments[find(&edge.from, edge.offset)?].push(Argument::of(edge, to)?);
            } else if !is_none(&edge.to) {
                top.get_or_insert(find(&edge.to, edge.offset)?);
            }
        }
        // Where the restriction has several heads, the variable is that of an entity among them, and
        // of one that is an argument: without sorts, only that tells a noun from its adjective.
        let mut is_used = vec![false; arguments.len()];
        arguments
            .iter()
            .flatten()
            .filter(|edge| edge.is_use())
            .for_each(|edge| is_used[edge.to] = true);
        let rank =
            |&node: &usize| (dmrs.nodes[node].sort.as_deref() == Some("x"), is_used[node], node);
        let restriction = |own: &Vec<Argument>| {
            own.iter().filter(|edge| edge.role == "RSTR").map(|edge| edge.to).max_by_key(rank)
        };
        let restrictions = arguments.iter().map(restriction).collect();
        Ok(Self { top, index, arguments, restrictions })
    }

    /// For each node, the first of those that have its label. `EQ` edges join two nodes, and so
    /// does a scopal role that leads to both, since it is one argument. Where only that shows it,
    /// `note` is told the start of the edges and the later of them.
    pub(super) fn firsts_with_same_label(
        &self,
        mut note: impl FnMut(usize, &Argument),
    ) -> Vec<usize> {
        let mut labels = UnionFind::new(self.arguments.len());
        let mut join = |a, b| {
            let (a, b) = (labels.root(a), labels.root(b));
            labels.merge(a.max(b), a.min(b));
            a != b
        };
        let edges = self.arguments.iter().enumerate();
        let edges = edges.flat_map(|(from, own)| own.iter().map(move |edge| (from, edge)));
        for (from, edge) in edges.clone().filter(|(_, edge)| edge.post == Post::Eq) {
            join(from, edge.to);
        }
        let mut heads = HashMap::new();
        for (from, edge) in edges.filter(|(_, edge)| edge.is_scopal()) {
            if join(*heads.entry((from, &*edge.role)).or_insert(edge.to), edge.to) {
                note(from, edge);
            }
        }
        (0..self.arguments.len()).map(|node| labels.root(node)).collect()
    }
}

impl Argument {
    fn of(edge: &Edge<'_>, to: usize) -> Result<Self, Fault> {
        let (role, post) = edge.role_and_post();
        let role = match role.to_ascii_uppercase() {
            role if is_nil(&role) => String::new(),
            role if role == "RESTR" => "RSTR".into(),
            role => role,
        };
        let post = match &*post.to_ascii_uppercase() {
            "" if role.is_empty() || role == "RSTR" => {
                let message = "expected a role and a post, such as `RSTR` and `H`, on this link";
                return Err(Fault::syntax(edge.offset, message));
            }
            "NEQ" | "NIL" | "" => Post::Neq,
            "EQ" => Post::Eq,
            "H" => Post::H,
            "HEQ" => Post::Heq,
            _ => return Err(Fault::expected(edge.offset, "`EQ`, `NEQ`, `H` or `HEQ`", post)),
        };
        Ok(Self { role, post, to })
    }

    /// Whether it gives a hole or a label as an argument.
    pub(super) fn is_scopal(&self) -> bool {
        matches!(self.post, Post::H | Post::Heq) && !self.role.is_empty()
    }

    /// Whether it gives the variable of its end as an argument.
    pub(super) fn is_use(&self) -> bool {
        matches!(self.post, Post::Eq | Post::Neq) && !matches!(&*self.role, "" | "MOD")
    }
}
