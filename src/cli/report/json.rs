//! JSON Lines.

use serde::Serialize;

use crate::cli::inputs::Task;
use crate::{Error, Problem, Relation, Stats, Var};

/// The members of a JSON object, each after a comma.
#[derive(Default)]
pub(in crate::cli) struct Object(Vec<u8>);

impl Object {
    pub(in crate::cli) fn field(&mut self, key: &str, value: impl Serialize) -> &mut Self {
        self.raw_field(key, |out| push(out, value))
    }

    /// Adds a member whose value `write` appends as JSON.
    pub(in crate::cli) fn raw_field(
        &mut self,
        key: &str,
        write: impl FnOnce(&mut Vec<u8>),
    ) -> &mut Self {
        for piece in [",\"", key, "\":"] {
            self.0.extend_from_slice(piece.as_bytes());
        }
        write(&mut self.0);
        self
    }

    pub(in crate::cli) fn extend(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
    }

    /// Appends the object as a line, and empties it.
    pub(in crate::cli) fn end_line(&mut self, out: &mut Vec<u8>) {
        for piece in [b"{", &self.0[1..], b"}\n"] {
            out.extend_from_slice(piece);
        }
        self.0.clear();
    }
}

fn push(out: &mut Vec<u8>, value: impl Serialize) {
    serde_json::to_writer(out, &value).expect("plain data can be written to memory");
}

/// Writes `[["x","y",["<+"]],…]` from pieces that are escaped once for a whole problem.
pub(in crate::cli) struct Relations {
    /// `"x",`
    names: Vec<Vec<u8>>,
    /// `["<+"]],` by the bits of the relation.
    signs: Vec<Vec<u8>>,
}

impl Relations {
    pub(in crate::cli) fn new(problem: &Problem) -> Self {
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

    pub(in crate::cli) fn write(
        &self,
        relations: impl Iterator<Item = (Var, Var, Relation)>,
        out: &mut Vec<u8>,
    ) {
        out.push(b'[');
        relations.for_each(|(x, y, relation)| {
            out.push(b'[');
            out.extend_from_slice(&self.names[x.index()]);
            out.extend_from_slice(&self.names[y.index()]);
            out.extend_from_slice(&self.signs[usize::from(relation.bits())]);
        });
        out.pop_if(|last| *last == b',');
        out.push(b']');
    }
}

#[derive(Serialize)]
pub(in crate::cli) struct Effort {
    choices: u64,
    failures: u64,
}

impl From<Stats> for Effort {
    fn from(stats: Stats) -> Self {
        Self { choices: stats.choices, failures: stats.failures }
    }
}

#[derive(Serialize)]
pub(super) struct Failure<'a> {
    message: &'a str,
    file: &'a str,
    line: Option<usize>,
    column: Option<usize>,
}

impl<'a> Failure<'a> {
    /// An error without a place of its own stands at the start of its problem.
    pub(super) fn of(error: &'a Error, task: &'a Task) -> Self {
        let start = task.item.as_ref().ok().and_then(|item| item.line);
        let place = error.place();
        Self {
            message: error.message(),
            file: place.and_then(|place| place.file.as_deref()).unwrap_or(&task.file),
            line: place.map(|place| place.line).or(start),
            column: place.map(|place| place.column).or(start.map(|_| 1)),
        }
    }
}
