//! A stored model. It needs no problem.

use serde::{Deserialize, Serialize};

use super::version::{Damage, require, stored};
use crate::constraint::{Model, ModelNode, Problem};
use crate::features::FeatureTrees;

stored!("model", Model, SavedModel);

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SavedModel {
    /// The label and the children of each.
    pub nodes: Vec<(String, Vec<usize>)>,
    pub assignment: Vec<usize>,
    /// For each node, its record in the syntax of `.dom`.
    #[serde(deserialize_with = "Option::deserialize")]
    pub features: Option<Vec<String>>,
}

impl SavedModel {
    pub(super) fn of(model: &Model) -> Result<Self, Damage> {
        let nodes = model.nodes().iter().map(|node| (node.label.clone(), node.children.clone()));
        let features = model.feature_trees().map(|trees| trees.texts().collect());
        Ok(Self { nodes: nodes.collect(), assignment: model.assignment().to_vec(), features })
    }

    pub(super) fn restore(self) -> Result<Model, Damage> {
        let Self { nodes, assignment, features } = self;
        let size = nodes.len();
        require(is_forest(size, &[0], |node| nodes[node].1.iter().copied()), "it is no tree")?;
        require(assignment.iter().all(|&node| node < size), "a variable has no node")?;
        let children = Vec::from_iter(nodes.iter().map(|node| node.1.clone()));
        let nodes = nodes.into_iter().map(|(label, children)| ModelNode { label, children });
        let model = Model::new(nodes.collect(), 0, assignment);
        let is_unchanged = model.nodes().iter().map(|node| &node.children).eq(&children);
        require(is_unchanged, "its nodes are not in preorder")?;
        let trees = |texts| feature_trees(texts, size).ok_or("its nodes have not one record each");
        Ok(model.with_features(features.map(trees).transpose()?))
    }
}

/// Reads the records as the literals of a problem, and takes them as they stand, in their order.
fn feature_trees(texts: Vec<String>, nodes: usize) -> Option<FeatureTrees> {
    let lines = texts.iter().map(|text| format!("x {text}\n"));
    let said: Problem = String::from_iter(lines).parse().ok()?;
    let roots = Vec::from_iter(said.feature_literals().map(|(_, record)| record));
    let unified = FeatureTrees::of(said.records(), roots.iter().copied().enumerate(), roots.len());
    let trees = FeatureTrees::new(said.records().clone(), roots);
    (unified.is_some() && texts.len() == nodes && trees.texts().eq(texts)).then_some(trees)
}

/// Whether `roots` and their `children` reach each of `size` nodes exactly once.
pub(super) fn is_forest<C: IntoIterator<Item = usize>>(
    size: usize,
    roots: &[usize],
    children: impl Fn(usize) -> C,
) -> bool {
    let (mut is_reached, mut agenda) = (vec![false; size], roots.to_vec());
    while let Some(node) = agenda.pop() {
        if node >= size || std::mem::replace(&mut is_reached[node], true) {
            return false;
        }
        agenda.extend(children(node));
    }
    !is_reached.contains(&false)
}
