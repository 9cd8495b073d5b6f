//! Which noun phrase each predication belongs to.
//!
//! The *owner* of a predication is the nearest quantifier that has it in its restriction, or shares
//! its label; those of the main clause have none. Where each hole but a BODY is qeq to a node without
//! a quantifier, as grammars write it, readings differ only in where the quantifiers stand. Then the
//! owners are *fixed*: the same in every reading.

use hashbrown::HashSet;

use crate::logic::tree::Tree;
use crate::mrs::{HandleRelation, Mrs, Variable};

pub(super) struct Owners {
    /// For each predication.
    owners: Vec<Option<usize>>,
    /// For each quantifier, the other predications that it owns.
    owned: Vec<Vec<usize>>,
    pub are_fixed: bool,
    /// Whether the main clause speaks of each noun phrase, at least by way of others. One of which
    /// nothing speaks can stand in any restriction.
    are_reached: bool,
}

impl Owners {
    pub(super) fn of(mrs: &Mrs, tree: &Tree) -> Self {
        let mut inherited = vec![None; tree.nodes.len()];
        let (mut owners, mut owned) =
            (vec![None; tree.senses.len()], vec![Vec::new(); tree.senses.len()]);
        for (number, node) in tree.nodes.iter().enumerate() {
            let (above, quantifier) = (inherited[number], tree.quantifier(number));
            node.children.iter().for_each(|&child| inherited[child] = above);
            if let Some(restriction) = quantifier.and_then(|own| tree.child(own, "RSTR")) {
                inherited[restriction] = quantifier;
            }
            for &position in &node.predications {
                owners[position] = quantifier.or(above);
                if let Some(owner) = owners[position].filter(|&owner| owner != position) {
                    owned[owner].push(position);
                }
            }
        }
        let mut all = Self { owners, owned, are_fixed: are_fixed(mrs, tree), are_reached: false };
        let mut is_reached = Vec::from_iter(all.owners.iter().map(Option::is_none));
        let mut agenda = Vec::from_iter(tree.positions().filter(|&own| is_reached[own]));
        while let Some(position) = agenda.pop() {
            let binders = tree.variables(position).filter_map(|own| tree.binder(own));
            for next in binders.chain(all.owned[position].iter().copied()) {
                if !std::mem::replace(&mut is_reached[next], true) {
                    agenda.push(next);
                }
            }
        }
        all.are_reached = !is_reached.contains(&false);
        all
    }

    pub(super) fn allow_floating(&self) -> bool {
        self.are_fixed && self.are_reached
    }

    /// The variables of all that `quantifier` owns, but for its own.
    pub(super) fn variables(&self, tree: &Tree, quantifier: usize) -> Vec<Variable> {
        let all = self.owned[quantifier].iter().flat_map(|&own| tree.variables(own));
        all.filter(|&own| Some(own) != tree.bound_by(quantifier)).collect()
    }

    /// The predications outside the noun phrase of `quantifier` that use its variable.
    pub(super) fn users(&self, tree: &Tree, quantifier: usize) -> Vec<usize> {
        tree.modifiers(quantifier).filter(|&own| self.owners[own] != Some(quantifier)).collect()
    }

    /// Whether those have one owner, or are all in the main clause.
    pub(super) fn has_one_user(&self, tree: &Tree, quantifier: usize) -> bool {
        let users = self.users(tree, quantifier);
        !users.is_empty() && users.iter().all(|&own| self.owners[own] == self.owners[users[0]])
    }

    /// Whether its noun phrase shares a variable that no quantifier binds with the rest. Where that
    /// is closed then depends on where `quantifier` stands.
    pub(super) fn shares_event(&self, tree: &Tree, quantifier: usize) -> bool {
        let mut free = self.variables(tree, quantifier);
        free.retain(|&own| tree.binder(own).is_none());
        free.iter()
            .flat_map(|&own| tree.users(own))
            .any(|&own| self.owners[own] != Some(quantifier))
    }
}

fn are_fixed(mrs: &Mrs, tree: &Tree) -> bool {
    let outline = &mrs.scope().outline;
    let is_plain = |label: Variable| {
        let node = outline.labelled[label.index()].map(|own| &outline.nodes[own].predications);
        node.is_some_and(|node| tree.quantifier(tree.places[node[0]]).is_none())
    };
    let held = mrs.hcons().iter().filter(|own| own.relation != HandleRelation::Outscopes);
    let held: HashSet<Variable> =
        held.filter(|own| is_plain(own.low)).map(|own| own.high).collect();
    let holes = mrs.predications().flat_map(|own| own.arguments()).filter(|own| own.0 != "BODY");
    let mut holes =
        holes.filter_map(|own| own.1.variable()).filter(|own| outline.is_hole(own.index()));
    // What shares the label of a quantifier moves with it, so it must speak of nothing else.
    let moves_alone = |node: usize| {
        tree.quantifier(node).is_none_or(|quantifier| {
            let is_own = |own| tree.binder(own).is_none_or(|binder| binder == quantifier);
            let is_idle =
                |own| tree.children(own).next().is_none() && tree.variables(own).all(is_own);
            tree.variables(quantifier).count() <= 1 && tree.beside(quantifier).all(is_idle)
        })
    };
    holes.all(|hole| held.contains(&hole)) && (0..tree.nodes.len()).all(moves_alone)
}
