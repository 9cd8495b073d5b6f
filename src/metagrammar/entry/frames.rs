//! The frames of an entry: which of them stand at the top, and their XML.

use super::{Cell, Content, Entry, Shape, Xml};
use crate::features::Symbol;
use crate::metagrammar::program::FactKind;

impl Entry {
    /// Keeps only the frames that lie within no other, each once, and puts them before the relations.
    pub(super) fn drop_inner_frames(&mut self) {
        let frame =
            |(kind, operands): &(FactKind, std::ops::Range<u32>)| match self.operands(operands) {
                &[Content::Cell(cell)] if *kind == FactKind::Frame => Some(cell),
                _ => None,
            };
        let stated =
            Vec::from_iter(self.facts.iter().filter_map(|fact| Some((frame(fact)?, fact.clone()))));
        let [mut is_inner, mut is_shown] = [(); 2].map(|()| vec![false; self.cells.len()]);
        stated.iter().for_each(|(cell, _)| self.mark_below(*cell, &mut is_inner));
        // A frame on a cycle lies within itself, and may yet have to be shown.
        let (inner, outer): (Vec<_>, Vec<_>) =
            stated.into_iter().partition(|(cell, _)| is_inner[*cell as usize]);
        let mut facts = Vec::new();
        for (cell, fact) in outer.into_iter().chain(inner.into_iter().rev()) {
            if !std::mem::replace(&mut is_shown[cell as usize], true) {
                self.mark_below(cell, &mut is_shown);
                facts.push(fact);
            }
        }
        facts.extend(self.facts.drain(..).filter(|(kind, _)| *kind != FactKind::Frame));
        self.facts = facts;
    }

    fn mark_below(&self, top: u32, marks: &mut [bool]) {
        let mut waiting = vec![top];
        while let Some(cell) = waiting.pop().map(|number| self.cells[number as usize]) {
            for &(_, content) in if cell.shape == Shape::Frame { self.edges(cell) } else { &[] } {
                if let Content::Cell(below) = content
                    && !std::mem::replace(&mut marks[below as usize], true)
                {
                    waiting.push(below);
                }
            }
        }
    }

    /// The atomic types in the cell of a frame's type, but for `+`.
    pub(super) fn atomic_types(&self, number: u32) -> impl Iterator<Item = Symbol> {
        let all = self.edges(self.cells[number as usize]).iter().map(|&(atomic, _)| atomic);
        all.filter(|&atomic| atomic != self.program.frame_rules.present)
    }

    /// The cell of a frame's type. Its hidden attribute comes first in the alphabet.
    pub(super) fn type_of(&self, frame: Cell) -> Option<u32> {
        match (frame.shape == Shape::Frame).then(|| self.edges(frame)[0])? {
            (_, Content::Cell(number)) => Some(number),
            _ => None,
        }
    }
}

impl Xml {
    pub(super) fn frames(&mut self, entry: &Entry) {
        self.line().put("<frame>").depth += 1;
        for (kind, operands) in &entry.facts {
            match (kind, entry.operands(operands)) {
                (FactKind::Frame, &[frame]) => self.line().value(entry, frame, true),
                (FactKind::Relation, &[name, ref arguments @ ..]) => {
                    self.line().put("<relation name=\"").reference(entry, name).put("\">");
                    for &argument in arguments {
                        let is_atom = matches!(argument, Content::Atom(_));
                        self.put(if is_atom { "<sym value=\"" } else { "<sym varname=\"" });
                        self.reference(entry, argument).put("\"/>");
                    }
                    self.put("</relation>");
                }
                (FactKind::Reaches, &[from, to]) => {
                    self.line().put("<dominance type=\"large\" from=\"").reference(entry, from);
                    self.put("\" to=\"").reference(entry, to).put("\"/>");
                }
                _ => {}
            }
        }
        self.close("</frame>");
    }

    /// The `ctype` of a frame. If it has no atomic type, it is a variable.
    pub(super) fn frame_type(&mut self, entry: &Entry, number: u32) {
        if entry.edges(entry.cells[number as usize]).is_empty() {
            self.line().put("<ctype coref=\"").reference(entry, Content::Cell(number)).put("\"/>");
            return;
        }
        self.line().put("<ctype>");
        for atomic in entry.atomic_types(number) {
            self.put("<type val=\"").word(entry, atomic).put("\"/>");
        }
        self.put("</ctype>");
    }

    /// An atom, or the name of a cell.
    pub(super) fn reference(&mut self, entry: &Entry, content: Content) -> &mut Self {
        let number = match content {
            Content::Atom(atom) => return self.word(entry, atom),
            Content::Cell(number) => number,
        };
        let prefix = match entry.cells[number as usize].shape {
            Shape::Variable => "@V",
            Shape::OneOf => "@AD",
            Shape::Structure => "@AVM",
            Shape::Frame => "@Frame",
            Shape::Type => "@Type",
        };
        self.put(prefix).number(number + 1)
    }
}
