//! One line of JSON, which may be passed on in pieces.

use serde::Serialize;

/// Where lines go.
pub(crate) trait Pipe {
    fn pass(&self, bytes: &[u8]);
}

/// A JSON object that is being written.
#[derive(Default)]
pub(crate) struct Object {
    /// Members that have not been passed on, each after a comma.
    pub(super) text: Vec<u8>,
    /// Whether its start has been passed on.
    is_open: bool,
}

impl Object {
    pub(crate) fn field(&mut self, key: &str, value: impl Serialize) -> &mut Self {
        self.key(key);
        push(&mut self.text, value);
        self
    }

    /// Adds a member whose value is JSON already.
    #[cfg(feature = "cli")]
    pub(crate) fn written(&mut self, key: &str, json: &str) {
        self.key(key);
        self.text.extend_from_slice(json.as_bytes());
    }

    pub(super) fn key(&mut self, key: &str) {
        for piece in [",\"", key, "\":"] {
            self.text.extend_from_slice(piece.as_bytes());
        }
    }

    #[cfg(feature = "cli")]
    pub(crate) fn extend(&mut self, other: &Self) {
        self.text.extend_from_slice(&other.text);
    }

    /// Passes on the object as a line, and empties it.
    pub(crate) fn end_line(&mut self, pipe: &dyn Pipe) {
        self.text.extend_from_slice(b"}\n");
        self.pass_on(pipe);
        self.is_open = false;
    }

    pub(super) fn pass_on(&mut self, pipe: &dyn Pipe) {
        if !std::mem::replace(&mut self.is_open, true) {
            self.text[0] = b'{';
        }
        pipe.pass(&self.text);
        self.text.clear();
    }
}

pub(super) fn push(out: &mut Vec<u8>, value: impl Serialize) {
    serde_json::to_writer(out, &value).expect("plain data can be written to memory");
}
