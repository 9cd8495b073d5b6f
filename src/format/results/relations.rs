//! The relations of all pairs, which are most of what `solve --json` prints.

use serde::Serialize;

use super::object::{Object, Pipe, push};
use crate::constraint::{Problem, Relation, Var};

/// A long line is passed on in pieces of about so many bytes.
const PIECE: usize = 1 << 16;

/// Writes `[["x","y",["<+"]],…]` from pieces that are escaped once for a whole problem.
pub(crate) struct Relations {
    /// `"x",`
    names: Vec<Vec<u8>>,
    /// `["<+"]],` by the bits of the relation.
    signs: Vec<Vec<u8>>,
}

impl Relations {
    pub(crate) fn new(problem: &Problem) -> Self {
        fn piece(value: impl Serialize, end: &[u8]) -> Vec<u8> {
            let mut piece = Vec::new();
            push(&mut piece, value);
            piece.extend_from_slice(end);
            piece
        }
        let signs =
            |bits| Relation::from_bits(bits).signs(problem.is_ordered()).collect::<Vec<_>>();
        Self {
            names: problem.vars().map(|x| piece(problem.var_name(x), b",")).collect(),
            signs: (0..=Relation::ANY.bits()).map(|bits| piece(signs(bits), b"],")).collect(),
        }
    }

    /// Adds a member to `line`. It grows with the square of the variables, so it is passed on as it goes.
    pub(crate) fn add(
        &self,
        key: &str,
        relations: impl Iterator<Item = (Var, Var, Relation)>,
        line: &mut Object,
        pipe: &dyn Pipe,
    ) {
        line.key(key);
        line.text.push(b'[');
        relations.for_each(|(x, y, relation)| {
            if line.text.len() > PIECE {
                line.pass_on(pipe);
            }
            line.text.push(b'[');
            line.text.extend_from_slice(&self.names[x.index()]);
            line.text.extend_from_slice(&self.names[y.index()]);
            line.text.extend_from_slice(&self.signs[usize::from(relation.bits())]);
        });
        line.text.pop_if(|last| *last == b',');
        line.text.push(b']');
    }
}
