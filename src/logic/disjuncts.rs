//! Sorts the predications of one node into the sides of an "or" between events.
//!
//! Recent grammars give the connective and both of its sides one label. "It rained or snowed hard"
//! is the single node
//!
//! ```text
//! rain(e4) & or(e2, e4, e5) & snow(e5) & hard(e6, e5)
//! ```
//!
//! which, read as a conjunction, would say that it did both. The *head* of an event is the
//! predication that introduces it. The heads of e4 and e5 go to the two sides. A predication that
//! speaks of another's event *follows* that head, as `hard` follows `snow`, and the heads of the two
//! sides of an "and" follow the "and". So the node means `rain ∨ (snow ∧ hard)`.

use hashbrown::HashMap;

use super::meaning::Meaning;
use super::tree::Tree;

/// Where a predication goes. It names another by its index among those of the node.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// Outside every "or".
    Outside,
    /// Wherever this predication goes.
    With(usize),
    /// Into the first (0) or second (1) side of this "or".
    Side(usize, usize),
}

/// The index of each predication of `node` with its place, after the one that its place names.
/// `None` if the sides cannot be told apart.
pub(super) fn arrange(
    tree: &Tree,
    node: usize,
    meanings: &[Meaning],
) -> Option<Vec<(usize, Place)>> {
    let positions = &tree.nodes[node].predications;
    if !meanings.iter().any(|meaning| matches!(meaning, Meaning::EitherEvent(_))) {
        return Some((0..positions.len()).map(|index| (index, Place::Outside)).collect());
    }
    let indices: HashMap<usize, usize> = positions.iter().copied().zip(0..).collect();
    let head = |event| tree.head(node, event).map(|position| indices[&position]);

    let mut places = vec![None; positions.len()];
    for (index, meaning) in meanings.iter().enumerate() {
        let heads = match *meaning {
            Meaning::EitherEvent([left, right]) => {
                vec![(head(left)?, Place::Side(index, 0)), (head(right)?, Place::Side(index, 1))]
            }
            Meaning::BothEvents(sides) => {
                sides.into_iter().filter_map(head).map(|head| (head, Place::With(index))).collect()
            }
            _ => continue,
        };
        for (head, place) in heads {
            if places[head].replace(place).is_some() {
                return None;
            }
        }
    }

    let (mut order, mut followers) = (Vec::new(), vec![Vec::new(); positions.len()]);
    for (index, &position) in positions.iter().enumerate() {
        let is_modifier =
            !matches!(meanings[index], Meaning::EitherEvent(_) | Meaning::BothEvents(_));
        let events = tree.variables(position).filter(|&own| is_modifier && tree.is_event(own));
        let modified = events.filter_map(head).find(|&head| head != index);
        match places[index].or(modified.map(Place::With)).unwrap_or(Place::Outside) {
            Place::Outside => order.push((index, Place::Outside)),
            place @ (Place::With(other) | Place::Side(other, _)) => {
                followers[other].push((index, place));
            }
        }
    }
    let mut next = 0;
    while let Some(&(index, _)) = order.get(next) {
        order.append(&mut followers[index]);
        next += 1;
    }
    // Predications that follow each other in a circle have not been reached.
    (order.len() == positions.len()).then_some(order)
}
