//! Checks a DMRS, and replaces the ids of its nodes by their positions.

use hashbrown::HashMap;

use super::graph::{Dmrs, Edge};
use crate::base::UnionFind;
use crate::format::mrs::words::is_variable_text;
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
        let mut top = dmrs.top.as_deref().map(|id| find(id, 0)).transpose()?;
        let index = dmrs.index.as_deref().map(|id| find(id, 0)).transpose()?;
        let mut arguments: Vec<_> = dmrs.nodes.iter().map(|_| Vec::new()).collect();
        for edge in &dmrs.edges {
            let to = find(&edge.to, edge.offset)?;
            // Older tools mark the top by an edge from 0, which is no node.
            if edge.from == "0" && !positions.contains_key("0") {
                top.get_or_insert(to);
            } else {
                let argument =
                    Argument { role: edge.role.to_ascii_uppercase(), post: post(edge)?, to };
                arguments[find(&edge.from, edge.offset)?].push(argument);
            }
        }
        let restriction = |own: &Vec<Argument>| {
            own.iter().filter(|edge| edge.role == "RSTR").map(|edge| edge.to).max()
        };
        let restrictions = arguments.iter().map(restriction).collect();
        Ok(Self { top, index, arguments, restrictions })
    }

    /// For each node, the first of those that `EQ` edges connect it with.
    pub(super) fn firsts_with_same_label(&self) -> Vec<usize> {
        let mut labels = UnionFind::new(self.arguments.len());
        for (from, arguments) in self.arguments.iter().enumerate() {
            for own in arguments.iter().filter(|own| own.post == Post::Eq) {
                let (a, b) = (labels.root(from), labels.root(own.to));
                labels.merge(a.max(b), a.min(b));
            }
        }
        (0..self.arguments.len()).map(|node| labels.root(node)).collect()
    }
}

fn post(edge: &Edge<'_>) -> Result<Post, Fault> {
    match &*edge.post.to_ascii_uppercase() {
        "NEQ" | "NIL" | "" => Ok(Post::Neq),
        "EQ" => Ok(Post::Eq),
        "H" => Ok(Post::H),
        "HEQ" => Ok(Post::Heq),
        _ => Err(Fault::expected(edge.offset, "`EQ`, `NEQ`, `H` or `HEQ`", &edge.post)),
    }
}
