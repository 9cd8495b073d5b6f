//! `--csv`: a table as in RFC 4180, with a row for each problem, or for each of its pairs or readings.

use serde::Serialize;
use serde_json::Value;

const BEFORE: [&str; 4] = ["problem", "id", "sentence", "status"];
const AFTER: [&str; 4] = ["complete", "reason", "warnings", "file"];

/// The cells of one row, each under the name of its column.
#[derive(Clone)]
pub(super) struct Row(Vec<(&'static str, String)>);

/// The cells in which one of the rows of a problem differs from its others.
pub(super) type Cells = Vec<(&'static str, String)>;

impl Row {
    /// An empty row of a table that has a command's `own` columns among the common ones. If it
    /// `is_filtered`, `minimal` comes last, so that the others stand where they do without it.
    pub(super) fn new(own: &[&'static str], is_filtered: bool) -> Self {
        let columns = BEFORE.iter().chain(own).chain(&AFTER);
        let columns = columns.chain(is_filtered.then_some(&"minimal"));
        Self(columns.map(|&name| (name, String::new())).collect())
    }

    /// Fills the cell of this column, if the table has one.
    pub(super) fn set(&mut self, column: &str, value: impl Serialize) -> &mut Self {
        if let Some((_, cell)) = self.0.iter_mut().find(|(name, _)| *name == column) {
            *cell = match serde_json::to_value(value) {
                Ok(Value::String(text)) => text,
                Ok(Value::Null) | Err(_) => String::new(),
                Ok(other) => other.to_string(),
            };
        }
        self
    }

    pub(super) fn header(&self) -> String {
        Vec::from_iter(self.0.iter().map(|(name, _)| *name)).join(",") + "\n"
    }

    pub(super) fn line(&self) -> String {
        Vec::from_iter(self.0.iter().map(|(_, text)| cell(text))).join(",") + "\n"
    }
}

/// A spreadsheet runs a cell that starts like a formula, but takes it for text after a `'`.
fn cell(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    let text = format!("{}{text}", if is_formula { "'" } else { "" });
    // Where the comma is the decimal sign, spreadsheets part cells at a semicolon.
    match text.contains([',', ';', '"', '\t', '\n', '\r']) {
        true => format!("\"{}\"", text.replace('"', "\"\"")),
        false => text,
    }
}
