//! Interned names, and how a name is written.

use std::fmt::{self, Write};
use std::hash::BuildHasher;
use std::ops::Range;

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
        &self.text[self.span(number)]
    }

    pub(crate) fn find(&self, name: &str) -> Option<u32> {
        self.find_hashed(self.hash(name), name)
    }

    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        let hash = self.hash(name);
        if let Some(number) = self.find_hashed(hash, name) {
            return number;
        }
        if self.table.len() == self.table.capacity() {
            // The table's own rehash would read the names in random order. Slots are small, so it
            // grows in few, large steps.
            self.table = HashTable::with_capacity((4 * self.len()).max(4));
            (0..self.len() as u32)
                .for_each(|number| self.file(self.hash(self.get(number)), number));
        }
        let number = self.len() as u32;
        self.text.push_str(name);
        self.ends.push(self.text.len());
        self.file(hash, number);
        number
    }

    /// Forgets all but the first `len` names.
    pub(crate) fn truncate(&mut self, len: usize) {
        for number in (len..self.len()).map(|number| number as u32) {
            let hash = self.hash(self.get(number));
            self.table.find_entry(hash, |&other| other == number).expect("a known name").remove();
        }
        self.ends.truncate(len);
        self.text.truncate(self.ends.last().copied().unwrap_or(0));
    }

    fn span(&self, number: u32) -> Range<usize> {
        let number = number as usize;
        number.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[number]
    }

    fn find_hashed(&self, hash: u64, name: &str) -> Option<u32> {
        let is_it = |&number: &u32| self.text.as_bytes()[self.span(number)] == *name.as_bytes();
        self.table.find(hash, is_it).copied()
    }

    fn file(&mut self, hash: u64, number: u32) {
        self.table.insert_unique(hash, number, |_| unreachable!("the table has room"));
    }

    /// Names that differ only in their last byte, as numbered ones do, lie side by side in the
    /// table and share its cache lines. The low bits give the place, and the top seven the tag.
    fn hash(&self, name: &str) -> u64 {
        let (&last, stem) = name.as_bytes().split_last().unwrap_or((&0, &[]));
        self.hasher.hash_one(stem).wrapping_add(u64::from(last) << 57 | u64::from(last))
    }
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
