//! Writes entries in XMG's XML, by appending bytes. Every word was escaped once, beforehand.

use super::{Content, Entry, NodeName, Shape};
use crate::features::Symbol;
use crate::metagrammar::Resource;
use crate::metagrammar::program::FactKind;

/// What stands before the entries, and what after them.
pub(crate) fn around(resource: Resource) -> [String; 2] {
    let [open, close] = match resource {
        Resource::Trees | Resource::Frames => ["<grammar>\n", "</grammar>\n"],
        Resource::Lemmas => ["<mcgrammar>\n<lemmas>\n", "</lemmas>\n</mcgrammar>\n"],
        Resource::WordForms => ["<mcgrammar>\n<morphs>\n", "</morphs>\n</mcgrammar>\n"],
    };
    [format!("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\" ?>\n{open}"), close.into()]
}

/// A new line and its indentation. Deeper elements are indented no further, or a chain of
/// structures would take quadratic space.
const LINE: &[u8; 64] = b"\n                                                               ";

#[derive(Default)]
pub(crate) struct Xml {
    pub bytes: Vec<u8>,
    pub(super) depth: usize,
    /// For each cell, whether it has been spelt out. That happens once.
    is_spelt: Vec<bool>,
    /// For each structure that is open, the positions of the features that are left.
    open: Vec<std::ops::Range<u32>>,
}

impl Xml {
    /// Appends an entry. Returns the two places where its number belongs, which the threads that
    /// write entries do not know. A lemma or a word form has no number.
    pub(crate) fn entry(&mut self, entry: &Entry) -> Option<[usize; 2]> {
        self.is_spelt.clear();
        self.is_spelt.resize(entry.cells.len(), false);
        self.depth = 2;
        match entry.program.resource {
            Resource::Lemmas => self.lemma(entry),
            Resource::WordForms => self.word_form(entry),
            resource => return Some(self.tree_entry(entry, resource == Resource::Frames)),
        }
        None
    }

    fn tree_entry(&mut self, entry: &Entry, has_frames: bool) -> [usize; 2] {
        let name = |class| entry.program.class_name(class).word;
        let family = name(entry.trace[0]);
        self.put("  <entry name=\"").word(entry, family).put("_");
        let first_gap = self.bytes.len();
        self.put("\">").line().put("<family>").word(entry, family).put("</family>");
        self.line().put("<trace>").depth += 1;
        for &class in entry.trace.iter().rev() {
            self.line().put("<class>").word(entry, name(class)).put("</class>");
        }
        self.close("</trace>");
        if has_frames {
            self.frames(entry);
        }
        self.line().put("<tree id=\"").word(entry, family).put("_");
        let second_gap = self.bytes.len();
        self.put("\">").depth += 1;
        self.tree(entry);
        self.close("</tree>");
        if !has_frames {
            self.line().put("<semantics>").depth += 1;
            self.semantics(entry);
            self.close("</semantics>");
        }
        self.line().put("<interface>");
        let is_shared = entry.cells[entry.interface as usize].is_shared;
        self.value(entry, Content::Cell(entry.interface), is_shared);
        self.put("</interface>").close("</entry>\n");
        [first_gap, second_gap]
    }

    fn tree(&mut self, entry: &Entry) {
        let top = self.depth;
        for (node, position) in entry.nodes.iter().zip(0..) {
            while self.depth > top + node.depth as usize {
                self.close("</node>");
            }
            let kind = entry.kind(node, |word| &entry.program.escaped[word.index()]);
            self.line().put("<node type=\"").put(kind).put("\" name=\"");
            match node.name {
                NodeName::Declared(name) => self.word(entry, name),
                NodeName::Variable(name) => self.put("XMGVAR_").word(entry, name),
                NodeName::Numbered => self.put("XMGVAR_").number(position),
            };
            self.put(if node.is_op_bound { "\" op-bound=\"true\">" } else { "\">" }).depth += 1;
            self.line().put("<narg>").value(entry, Content::Cell(node.features), true);
            self.put("</narg>");
        }
        while self.depth > top {
            self.close("</node>");
        }
    }

    fn semantics(&mut self, entry: &Entry) {
        for (kind, operands) in &entry.facts {
            let operands = entry.operands(operands);
            match kind {
                FactKind::Literal => {
                    self.line().put("<literal negated=\"no\">");
                    for (position, &operand) in operands.iter().enumerate() {
                        let tag = ["label", "predicate", "arg"][position.min(2)];
                        self.put("<").put(tag).put(">").value(entry, operand, true);
                        self.put("</").put(tag).put(">");
                    }
                    self.put("</literal>");
                }
                FactKind::Dominance => {
                    self.line().put("<semdominance op=\"ge\">");
                    operands.iter().for_each(|&operand| self.value(entry, operand, true));
                    self.put("</semdominance>");
                }
                _ => {}
            }
        }
    }

    /// Appends a value and all that lies below it.
    pub(super) fn value(&mut self, entry: &Entry, content: Content, has_reference: bool) {
        self.begin(entry, content, has_reference);
        while let Some(features) = self.open.last_mut() {
            if let Some(position) = features.next() {
                let (feature, content) = entry.edges[position as usize];
                self.line().put("<f name=\"").word(entry, feature).put("\">");
                if self.begin(entry, content, true) {
                    self.put("</f>");
                }
            } else {
                self.open.pop();
                self.close(if self.open.is_empty() { "</fs>" } else { "</fs></f>" });
            }
        }
    }

    /// Appends a value, but only opens a structure that has features. Returns whether it is complete.
    #[inline(always)]
    fn begin(&mut self, entry: &Entry, content: Content, has_reference: bool) -> bool {
        let number = match content {
            Content::Cell(number) => number,
            Content::Atom(atom) => {
                self.atom(entry, atom);
                return true;
            }
        };
        let cell = entry.cells[number as usize];
        match cell.shape {
            Shape::Variable => self.put("<sym varname=\"@V").number(number + 1).put("\""),
            Shape::OneOf => self.put("<vAlt coref=\"@AD").number(number + 1).put("\""),
            Shape::Frame => self.put("<fs coref=\"@Frame").number(number + 1).put("\""),
            Shape::Type => {
                self.put("<sym varname=\"").reference(entry, content).put("\"/>");
                return true;
            }
            _ if has_reference => self.put("<fs coref=\"@AVM").number(number + 1).put("\""),
            _ => self.put("<fs"),
        };
        if cell.first == cell.end || std::mem::replace(&mut self.is_spelt[number as usize], true) {
            self.put("/>");
        } else if cell.shape == Shape::OneOf {
            self.put(">");
            entry.atoms(cell).iter().for_each(|&atom| self.atom(entry, atom));
            self.put("</vAlt>");
        } else {
            self.put(">").depth += 1;
            let types = entry.type_of(cell).inspect(|&types| self.frame_type(entry, types));
            self.open.push(cell.first + u32::from(types.is_some())..cell.end);
            return false;
        }
        true
    }

    #[inline(always)]
    fn atom(&mut self, entry: &Entry, atom: Symbol) {
        self.put("<sym value=\"").word(entry, atom).put("\"/>");
    }

    #[inline(always)]
    pub(super) fn close(&mut self, tag: &str) -> &mut Self {
        self.depth -= 1;
        self.line().put(tag)
    }

    /// Copying all of `LINE` takes a few moves, and copying a part of it a call.
    #[inline(always)]
    pub(super) fn line(&mut self) -> &mut Self {
        let end = self.bytes.len() + (1 + 2 * self.depth).min(LINE.len());
        self.bytes.extend_from_slice(LINE);
        self.bytes.truncate(end);
        self
    }

    #[inline(always)]
    pub(super) fn word(&mut self, entry: &Entry, word: Symbol) -> &mut Self {
        self.put(&entry.program.escaped[word.index()])
    }

    pub(super) fn number(&mut self, number: u32) -> &mut Self {
        if number >= 10 {
            self.number(number / 10);
        }
        self.bytes.push(b'0' + (number % 10) as u8);
        self
    }

    #[inline(always)]
    pub(super) fn put(&mut self, text: &str) -> &mut Self {
        self.bytes.extend_from_slice(text.as_bytes());
        self
    }
}
