//! The identifiers and atoms of a metagrammar, each as a number.
//!
//! The string `"a"` and the constant `a` print alike but do not unify, so a string is entered with
//! its opening quote. A made-up variable starts with `#`, as no identifier does.

use crate::features::{Symbol, Symbols};

#[derive(Clone, Default)]
pub(crate) struct Words {
    pub symbols: Symbols,
}

impl Words {
    pub(crate) fn intern(&mut self, text: &str) -> Symbol {
        self.symbols.intern(text)
    }

    pub(super) fn string(&mut self, text: &str) -> Symbol {
        self.intern(&format!("\"{text}"))
    }

    /// The variable for the node with this `number` among those of a class that have no name.
    pub(super) fn anonymous(&mut self, number: usize) -> Symbol {
        self.intern(&format!("#{number}"))
    }

    /// The identifier, integer or boolean that is written so, if it occurs.
    pub(crate) fn find(&self, text: &str) -> Option<Symbol> {
        self.symbols.find(text)
    }

    /// How it is printed: a string has no quotes.
    pub(crate) fn text(&self, word: Symbol) -> &str {
        let text = self.symbols.name(word);
        text.strip_prefix('"').unwrap_or(text)
    }

    pub(crate) fn is_string(&self, word: Symbol) -> bool {
        self.symbols.name(word).starts_with('"')
    }

    pub(crate) fn is_anonymous(&self, word: Symbol) -> bool {
        self.symbols.name(word).starts_with('#')
    }
}
