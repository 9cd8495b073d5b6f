//! The atom that stands for a part of a reading that first-order logic cannot say.
//!
//! The atom's symbol spells the part out, with its variables numbered as they come. So two parts get
//! one symbol if they say the same, whatever their variables are called, and never otherwise. The
//! arguments are the variables that are bound outside the part. "Most herons find it", with x9 for
//! "it", is this symbol applied to x9:
//!
//! ```text
//! _most_q[ARG0=b0,RSTR=_heron_n_1[ARG0=b0],BODY=_find_v_1[ARG0=b1,ARG1=b0,ARG2=v0]]
//! ```

use hashbrown::{HashMap, HashSet};

use super::symbols::escaped;
use super::tree::{Argument, Tree};
use crate::mrs::Variable;

/// The symbol and the arguments for the predications at `positions`, which share a node, and all
/// that is below them. `is_closed_inside` tells the variables that are used nowhere else.
pub(super) fn atom(
    tree: &Tree,
    positions: &[usize],
    is_closed_inside: &dyn Fn(Variable) -> bool,
) -> (String, Vec<Variable>) {
    let children: HashSet<usize> = positions.iter().flat_map(|&own| tree.children(own)).collect();
    let below = children.iter().flat_map(|&child| &tree.nodes[tree.subtree(child)]);
    let inside = positions.iter().chain(below.flat_map(|node| &node.predications));
    let quantified: HashSet<Variable> = inside.filter_map(|&own| tree.bound_by(own)).collect();

    let mut speller = Speller { tree, names: HashMap::new(), pending: Vec::new() };
    let (mut symbol, mut free, mut spelled) = (String::new(), Vec::new(), HashMap::new());
    speller.push_conjunction(positions);
    while let Some(piece) = speller.pending.pop() {
        match piece {
            Piece::Text(text) => symbol += &text,
            Piece::Argument(Argument::Constant(text)) => symbol.extend(["<", &escaped(text), ">"]),
            Piece::Argument(Argument::Variable(own)) => {
                let bound = speller.names.len() - free.len();
                symbol += speller.names.entry(own).or_insert_with(|| {
                    if quantified.contains(&own) || is_closed_inside(own) {
                        return format!("b{bound}");
                    }
                    free.push(own);
                    format!("v{}", free.len() - 1)
                });
            }
            // A node that is an argument twice is spelled out once, or the symbol could double in
            // length with each level.
            Piece::Argument(Argument::Child(child)) => match spelled.get(&child) {
                Some(number) => symbol += &format!("^{number}"),
                None => {
                    spelled.insert(child, spelled.len());
                    speller.push_conjunction(&tree.nodes[child].predications);
                }
            },
        }
    }
    (symbol, free)
}

enum Piece<'a> {
    Text(String),
    Argument(Argument<'a>),
}

struct Speller<'a> {
    tree: &'a Tree,
    /// What the variables that have come so far are called in the symbol.
    names: HashMap<Variable, String>,
    /// What is still to be written, last piece first.
    pending: Vec<Piece<'a>>,
}

impl Speller<'_> {
    /// Lets these predications come next. They are sorted, as their order in the input says nothing.
    fn push_conjunction(&mut self, positions: &[usize]) {
        let (tree, mut sorted) = (self.tree, positions.to_vec());
        let known = |argument| match argument {
            Argument::Constant(text) => Some(text),
            Argument::Variable(own) => self.names.get(&own).map(String::as_str),
            Argument::Child(_) => None,
        };
        sorted.sort_by_cached_key(|&position| {
            let arguments = tree.arguments(position).map(|(role, own)| (role, known(own)));
            (tree.predication(position).normal_predicate(), Vec::from_iter(arguments))
        });
        let mut pieces = Vec::new();
        for position in sorted {
            let and = if pieces.is_empty() { "" } else { "&" };
            let predicate = escaped(&tree.predication(position).normal_predicate());
            pieces.push(Piece::Text(format!("{and}{predicate}{}[", tree.marks[position])));
            for (index, (role, argument)) in tree.arguments(position).enumerate() {
                let comma = if index == 0 { "" } else { "," };
                pieces.push(Piece::Text(format!("{comma}{}=", escaped(role))));
                pieces.push(Piece::Argument(argument));
            }
            pieces.push(Piece::Text("]".into()));
        }
        self.pending.extend(pieces.into_iter().rev());
    }
}
