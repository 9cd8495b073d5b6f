//! The principle `rank`, as a constraint of the user's own.

use super::Description;
use crate::base::Sort;
use crate::constraint::{NoTree, PartialTree, Relation, TreeConstraint, Var};
use crate::features::Kind;
use crate::metagrammar::program::{Program, Values};

/// Those of these nodes that are sisters stand in this order. So two of them merge only at the root.
pub(super) struct Ranks(Vec<Var>);

impl Ranks {
    /// For the nodes that have a `rank`, if they are two or more. Numbers come after a rank that is
    /// still open and before words, and of equal ranks the node that was mentioned later goes left.
    pub(super) fn new(
        program: &Program,
        values: &Values,
        description: &Description,
        vars: &[Var],
    ) -> Option<Self> {
        let ranked = description.nodes.iter().zip(vars).filter_map(|(node, &x)| {
            let sort = values.sort(values.get(node.properties, program.keywords.rank)?);
            let rank = match sort.map(|sort| values.kind(sort)) {
                Some(Kind::Atom(word)) => (program.text(word).parse::<i64>())
                    .map_or((2, program.alphabet[word.index()].into()), |number| (1, number)),
                _ => (0, 0),
            };
            Some((rank, std::cmp::Reverse(node.latest), x))
        });
        let mut ranked = smallvec::SmallVec::<[_; 8]>::from_iter(ranked);
        ranked.order();
        (ranked.len() > 1).then(|| Self(ranked.iter().map(|&(.., x)| x).collect()))
    }
}

impl TreeConstraint for Ranks {
    fn propagate(&self, tree: &mut PartialTree<'_>) -> Result<(), NoTree> {
        for (position, &x) in self.0.iter().enumerate() {
            for &y in &self.0[position + 1..] {
                if tree.relation(x, y) != Relation::LEFT && tree.share_parent(x, y) {
                    tree.narrow(x, Relation::LEFT, y)?;
                }
            }
        }
        Ok(())
    }

    fn name(&self) -> &str {
        "sisters stand in the order of their ranks"
    }
}
