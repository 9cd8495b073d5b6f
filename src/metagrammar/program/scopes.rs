//! The variables of a class: its parameters, what it declares, and all that its imports export.
//!
//! One name is one variable. So two imports that export a name share it, and to declare an imported
//! name again hides nothing. A class exports its own list and all that it imported.

use hashbrown::{HashMap, HashSet};

use super::{ClassId, Program, Slot};
use crate::features::Symbol;
use crate::metagrammar::syntax::{Import, Name, Report, suggestion};

#[derive(Default)]
pub(crate) struct Scope {
    slots: HashMap<Symbol, Slot>,
    /// The name of each variable, by its slot.
    pub variables: Vec<Symbol>,
    pub parameters: Vec<Slot>,
    pub exports: Vec<(Symbol, Slot)>,
    /// For each import, the variables that it shares: their slots there and here.
    pub imports: Vec<Vec<(Slot, Slot)>>,
}

impl Scope {
    /// The scopes of the classes that `class` imports must be known.
    pub(super) fn new(program: &Program, class: ClassId, report: &mut Report) -> Self {
        let written = program.definitions(class);
        let mut scope = Self::default();
        for import in written.iter().flat_map(|class| &class.imports) {
            let taken = taken(program, import, report).into_iter();
            if !program.has_room(report, import.call.class.at, taken.len()) {
                return scope;
            }
            let shared = taken.map(|(name, there)| (there, scope.add(name))).collect();
            scope.imports.push(shared);
        }
        scope.exports = scope.variables.iter().copied().zip(0..).collect();
        let imported = scope.exports.len() as Slot;
        for name in written.iter().flat_map(|class| &class.declared) {
            if scope.add(name.word) < imported {
                let message = format!(
                    "`{}` is imported too; declaring it again does not make a new variable",
                    program.text(name.word)
                );
                program.warn(report, "redeclared", name.at, message);
            }
        }
        scope.parameters = written[0].parameters.iter().map(|name| scope.add(name.word)).collect();
        let mut exported = HashSet::new();
        for name in written.iter().flat_map(|class| &class.exports) {
            if scope.slot(name.word).is_none() {
                scope.report_unknown(program, *name, report);
            }
            let slot = scope.add(name.word);
            if slot >= imported && exported.insert(slot) {
                scope.exports.push((name.word, slot));
            }
        }
        for name in written.iter().flat_map(|class| class.anonymous.iter().chain(&class.parameters))
        {
            scope.add(name.word);
        }
        scope
    }

    pub(crate) fn slot(&self, name: Symbol) -> Option<Slot> {
        self.slots.get(&name).copied()
    }

    /// Reports that a variable is not in scope.
    pub(super) fn report_unknown(&self, program: &Program, name: Name, report: &mut Report) {
        if !program.has_time(report, name.at) {
            return;
        }
        let named = self.variables.iter().filter(|&&word| !program.syntax.words.is_anonymous(word));
        let text = program.text(name.word);
        let nearest = suggestion(text, named.map(|&word| program.text(word)));
        let message = format!("the variable `{text}` is neither declared nor imported{nearest}");
        program.error(report, "unknown-variable", name.at, message);
    }

    fn add(&mut self, name: Symbol) -> Slot {
        *self.slots.entry(name).or_insert_with(|| {
            self.variables.push(name);
            self.variables.len() as Slot - 1
        })
    }
}

/// The names that an import brings, each with its slot in the imported class.
fn taken(program: &Program, import: &Import, report: &mut Report) -> Vec<(Symbol, Slot)> {
    let Some(&class) = program.by_name.get(&import.call.class.word) else { return Vec::new() };
    let exports = &program.classes[class as usize].scope.exports;
    let Some(renamed) = &import.renamed else { return exports.clone() };
    let mut taken = Vec::new();
    for (there, here) in renamed {
        if !program.has_time(report, there.at) {
            break;
        }
        match exports.iter().find(|(name, _)| *name == there.word) {
            Some(&(_, slot)) => taken.push((here.word, slot)),
            None => {
                let (class, name) = (program.class_text(class), program.text(there.word));
                let nearest = suggestion(name, exports.iter().map(|&(word, _)| program.text(word)));
                let message = format!("`{class}` does not export `{name}`{nearest}");
                program.error(report, "unexported", there.at, message);
            }
        }
    }
    taken
}
