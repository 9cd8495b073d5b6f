//! The one graph or MRS that a command is about.

use hashbrown::HashSet;

use super::failure::{Code, Failure};
use super::graph::{self, Nodes};
use crate::Warning;
use crate::format::{Content, Item, Limits, Reader};
use crate::mrs::Value;

/// An underspecified representation. No codec reads any other content than these two.
pub(crate) struct Usr(pub(super) Item);

impl Usr {
    /// The next of `reader`, with the flaws in its text.
    pub(crate) fn read(reader: &mut Reader) -> Result<(Self, Vec<Warning>), Failure> {
        let nothing = || Failure::new(Code::Parse, "the input holds no graph and no MRS");
        let item = reader.next().ok_or_else(nothing)?;
        let mut item = item.map_err(|error| Failure::of(&error, Code::Parse))?;
        let warnings = std::mem::take(&mut item.warnings);
        Ok((Self(item), warnings))
    }

    /// What the codec `chain` makes of `text`.
    pub(crate) fn chain(text: &str, limits: Limits) -> Result<Self, Failure> {
        let no_number = |_| Failure::new(Code::Parse, "expected the length of a chain");
        let length: i64 = text.trim().parse().map_err(no_number)?;
        let Ok(length @ 1..) = usize::try_from(length) else {
            return Err(Failure::malformed(1, "a chain has a length of at least 1".into()));
        };
        if length.saturating_mul(4) >= limits.variables {
            let most = limits.variables;
            let message = format!(
                "this chain is past the limit of {most} variables; raise it with --max-variables"
            );
            return Err(Failure::new(Code::NotSolved, message));
        }
        Ok(Self(graph::chain(length).into()))
    }

    /// How many nodes are no child of another.
    pub(super) fn fragments(&self) -> usize {
        match &self.0.content {
            Content::Problem(graph) => {
                let nodes = Nodes::of(graph);
                graph.vars().filter(|&x| nodes.is_root(x)).count()
            }
            Content::Mrs(mrs) => {
                let mut roots: HashSet<_> = mrs.predications().map(|own| own.label()).collect();
                for (_, value) in mrs.predications().flat_map(|own| own.arguments()) {
                    if let Value::Variable(child) = value {
                        roots.remove(&child);
                    }
                }
                roots.len()
            }
            Content::Features(_) => 0,
        }
    }

    /// Whether a dominance edge leads up or sideways within a fragment. For such a graph Utool
    /// writes an empty list of forms, and for any other without a form it writes nothing.
    pub(crate) fn is_trivially_unsolvable(&self) -> bool {
        let Content::Problem(graph) = &self.0.content else { return false };
        let nodes = Nodes::of(graph);
        let roots: Vec<_> = graph.vars().map(|x| nodes.upwards(x).last()).collect();
        graph::edges(graph)
            .any(|(x, y)| roots[x.index()] == roots[y.index()] && nodes.upwards(y).all(|z| z != x))
    }
}
