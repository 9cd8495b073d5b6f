//! JSON Lines.

use serde::Serialize;

use super::message::with_flags;
use crate::cli::inputs::Task;
use crate::cli::output::Sink;
use crate::{Error, Problem, Relation, Stats, Var};

/// A JSON object that is being written.
#[derive(Default)]
pub(in crate::cli) struct Object {
    /// Members that have not been passed on, each after a comma.
    text: Vec<u8>,
    /// Whether its start has been passed on.
    is_open: bool,
}

impl Object {
    pub(in crate::cli) fn field(&mut self, key: &str, value: impl Serialize) -> &mut Self {
        self.key(key);
        push(&mut self.text, value);
        self
    }

    /// Adds a member whose value is JSON already.
    pub(super) fn written(&mut self, key: &str, json: &str) {
        self.key(key);
        self.text.extend_from_slice(json.as_bytes());
    }

    fn key(&mut self, key: &str) {
        for piece in [",\"", key, "\":"] {
            self.text.extend_from_slice(piece.as_bytes());
        }
    }

    pub(in crate::cli) fn extend(&mut self, other: &Self) {
        self.text.extend_from_slice(&other.text);
    }

    /// Prints the object as a line, and empties it.
    pub(in crate::cli) fn end_line(&mut self, sink: &Sink<'_>) {
        self.text.extend_from_slice(b"}\n");
        self.pass_on(sink);
        self.is_open = false;
    }

    fn pass_on(&mut self, sink: &Sink<'_>) {
        if !std::mem::replace(&mut self.is_open, true) {
            self.text[0] = b'{';
        }
        sink.write(&self.text);
        self.text.clear();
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

    /// Adds a member to `line`. It grows with the square of the variables, so it is printed as it goes.
    pub(in crate::cli) fn add(
        &self,
        key: &str,
        relations: impl Iterator<Item = (Var, Var, Relation)>,
        line: &mut Object,
        sink: &Sink<'_>,
    ) {
        line.key(key);
        line.text.push(b'[');
        relations.for_each(|(x, y, relation)| {
            if line.text.len() > Sink::CHUNK {
                line.pass_on(sink);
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
    message: String,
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
            message: with_flags(error),
            file: place.and_then(|place| place.file.as_deref()).unwrap_or(&task.file),
            line: place.map(|place| place.line).or(start),
            column: place.map(|place| place.column).or(start.map(|_| 1)),
        }
    }
}
