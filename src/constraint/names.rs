//! Interned names, and how a name is written.

use std::fmt::{self, Write};
use std::hash::BuildHasher;

use hashbrown::{DefaultHashBuilder, HashTable};

/// Numbers distinct strings from 0, in order of first appearance, in one buffer.
#[derive(Clone, Default)]
pub(crate) struct Names {
    text: String,
    ends: Vec<usize>,
    table: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn get(&self, number: u32) -> &str {
        slice(&self.text, &self.ends, number)
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.table.find(self.hasher.hash_one(name), |&number| self.get(number) == name).copied()
    }

    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        let Self { text, ends, table, hasher } = self;
        let entry = table.entry(
            hasher.hash_one(name),
            |&number| slice(text, ends, number) == name,
            |&number| hasher.hash_one(slice(text, ends, number)),
        );
        let add = || {
            text.push_str(name);
            ends.push(text.len());
            ends.len() as u32 - 1
        };
        *entry.or_insert_with(add).get()
    }

    /// Forgets all but the first `len` names.
    pub(crate) fn truncate(&mut self, len: usize) {
        for number in (len..self.len()).map(|number| number as u32) {
            let hash = self.hasher.hash_one(self.get(number));
            self.table.find_entry(hash, |&other| other == number).expect("a known name").remove();
        }
        self.ends.truncate(len);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }
}

fn slice<'a>(text: &'a str, ends: &[usize], number: u32) -> &'a str {
    let number = number as usize;
    &text[number.checked_sub(1).map_or(0, |before| ends[before])..ends[number]]
}

/// Whether `c` may stand in a name without quotes.
pub(crate) fn is_name_char(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_alphanumeric() || c == '_' || c == '\'';
    }
    // Many scripts write their letters with combining marks.
    c.is_alphanumeric() || unicode_ident::is_xid_continue(c)
}

/// Writes a name as `.dom` reads it: bare if it can, else in double quotes.
pub(crate) struct Name<'a>(pub &'a str);

impl fmt::Display for Name<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.0.is_empty() && self.0 != "false" && self.0.chars().all(is_name_char) {
            return f.write_str(self.0);
        }
        f.write_char('"')?;
        for c in self.0.chars() {
            match c {
                '"' | '\\' => write!(f, "\\{c}")?,
                '\n' => f.write_str("\\n")?,
                '\r' => f.write_str("\\r")?,
                '\t' => f.write_str("\\t")?,
                ' ' => f.write_char(c)?,
                c if c.is_control() || c.is_whitespace() || c == '\u{feff}' => {
                    write!(f, "{}", c.escape_unicode())?;
                }
                c => f.write_char(c)?,
            }
        }
        f.write_char('"')
    }
}
