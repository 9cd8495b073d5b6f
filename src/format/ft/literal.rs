//! Literals, with their paths and records, as atoms over local variables.

use hashbrown::HashMap;

use crate::constraint::Relation;
use crate::error::Limit;
use crate::features::{Atom, Var, Vocabulary};
use crate::format::lexer::{Lexer, Token};
use crate::format::limits::{Limits, past_limit};
use crate::format::meter::Meter;
use crate::format::source::{Fault, Source};

/// What a variable takes, with its atom and its place in the table of names.
const BYTES_OF_VARIABLE: usize = 32;

/// Collects the atoms of one statement at a time.
#[derive(Default)]
pub(super) struct Literals {
    pub vocabulary: Vocabulary,
    pub atoms: Vec<Atom>,
    pub meter: Meter,
    limits: Limits,
    /// The locals of earlier tells, which stay in the store.
    kept_locals: usize,
    locals: u32,
    /// The names that `exists` binds.
    bound: HashMap<String, Var>,
    /// The records whose brackets are open. A record may go on over several lines.
    open: Vec<Var>,
    /// Whether the innermost record has just had a value, rather than its `[` or a `,`.
    pub after_value: bool,
}

/// A variable, or the value of one of its features, which needs no variable of its own yet.
#[derive(Clone, Copy)]
struct Slot(Var, Option<u32>);

impl Literals {
    pub(super) fn new(source: &Source<'_>) -> Self {
        let mut limits = *source.limits();
        limits.feature_variables = limits.feature_variables.min(Var::LIMIT);
        Self { limits, meter: Meter::new(source), ..Self::default() }
    }

    pub(super) fn in_record(&self) -> bool {
        !self.open.is_empty()
    }

    pub(super) fn end_statement(&mut self, keeps_locals: bool) {
        self.kept_locals += if keeps_locals { self.locals as usize } else { 0 };
        self.locals = 0;
        self.atoms.clear();
        if !self.bound.is_empty() {
            self.bound = HashMap::new();
        }
    }

    /// Reads a name, and makes it local for the rest of the statement.
    pub(super) fn bind(&mut self, lexer: &mut Lexer<'_>, what: &str) -> Result<(), Fault> {
        let x = self.local(lexer.offset())?;
        self.bound.insert(lexer.name(what)?.into_owned(), x);
        Ok(())
    }

    /// Reads `path = path` or `path : value`, up to the `[` of a record.
    pub(super) fn literal(&mut self, lexer: &mut Lexer<'_>) -> Result<(), Fault> {
        let left = self.path(lexer, "a constraint")?;
        if lexer.eat(':') {
            return self.value(lexer, left);
        } else if lexer.peek() != Token::Relation(Relation::EQUAL) {
            return Err(lexer.expected("`:`, `.` or `=`"));
        }
        lexer.bump();
        match (left, self.path(lexer, "a variable")?) {
            (slot, Slot(y, None)) | (Slot(y, None), slot) => self.put(slot, y),
            (left, right) => {
                let x = self.fill(left, lexer.offset())?;
                self.put(right, x);
            }
        }
        Ok(())
    }

    /// Reads on until all records are closed or the line ends.
    pub(super) fn records(&mut self, lexer: &mut Lexer<'_>) -> Result<(), Fault> {
        while let Some(&x) = self.open.last().filter(|_| lexer.peek() != Token::End) {
            if lexer.eat(']') {
                self.open.pop();
                self.after_value = true;
            } else if self.after_value {
                lexer.expect(',', "`,` or `]`")?;
                self.after_value = false;
            } else {
                let feature = self.symbol(lexer, "a feature or `]`")?;
                // The paper has an arrow in place of the colon.
                if !lexer.eat('⇒') {
                    lexer.expect(':', "`:`")?;
                }
                self.value(lexer, Slot(x, Some(feature)))?;
            }
        }
        Ok(())
    }

    /// Reads `?x`, `?x : body` or `body`, where a body is a sort, a `[`, or both.
    fn value(&mut self, lexer: &mut Lexer<'_>, slot: Slot) -> Result<(), Fault> {
        self.after_value = true;
        let (x, what) = if lexer.eat('?') {
            let x = self.var(lexer, "a variable")?;
            self.put(slot, x);
            if !lexer.eat(':') {
                return Ok(());
            }
            (x, "a sort or `[`")
        } else {
            (self.fill(slot, lexer.offset())?, "a sort, `[` or `?`")
        };
        if lexer.peek() != Token::Sign('[') {
            let sort = self.symbol(lexer, what)?;
            self.atoms.push(Atom::Sort(x, sort));
        }
        if lexer.peek() == Token::Sign('[') {
            Fault::check_nesting(lexer.offset(), self.open.len() + 1, &self.limits)?;
            lexer.bump();
            self.open.push(x);
            self.after_value = false;
        }
        Ok(())
    }

    fn path(&mut self, lexer: &mut Lexer<'_>, what: &str) -> Result<Slot, Fault> {
        let what = if lexer.eat('?') { "a variable" } else { what };
        let mut slot = Slot(self.var(lexer, what)?, None);
        while lexer.eat('.') {
            slot = Slot(self.fill(slot, lexer.offset())?, Some(self.symbol(lexer, "a feature")?));
        }
        Ok(slot)
    }

    /// Says that `y` stands in the slot.
    fn put(&mut self, Slot(x, feature): Slot, y: Var) {
        self.atoms.push(feature.map_or(Atom::Equal(x, y), |f| Atom::Feature(x, f, y)));
    }

    /// A variable for what stands in the slot.
    fn fill(&mut self, slot: Slot, offset: usize) -> Result<Var, Fault> {
        if let Slot(x, None) = slot {
            return Ok(x);
        }
        let y = self.local(offset)?;
        self.put(slot, y);
        Ok(y)
    }

    fn var(&mut self, lexer: &mut Lexer<'_>, what: &str) -> Result<Var, Fault> {
        let offset = lexer.offset();
        let name = lexer.name(what)?;
        if let Some(&local) = self.bound.get(&*name) {
            return self.check_size(offset).map(|()| local);
        }
        let x = Var::global(self.vocabulary.vars.intern(&name));
        self.check_size(offset).map(|()| x)
    }

    fn local(&mut self, offset: usize) -> Result<Var, Fault> {
        self.locals += 1;
        self.check_size(offset).map(|()| Var::local(self.locals - 1))
    }

    fn symbol(&mut self, lexer: &mut Lexer<'_>, what: &str) -> Result<u32, Fault> {
        Ok(self.vocabulary.symbols.intern(&lexer.name(what)?))
    }

    pub(super) fn check_size(&mut self, offset: usize) -> Result<(), Fault> {
        let variables = self.vocabulary.vars.len() + self.kept_locals + self.locals as usize;
        if variables <= self.limits.feature_variables {
            return self.meter.check(BYTES_OF_VARIABLE * variables, offset);
        }
        let error = past_limit(Limit::FeatureVariables, self.limits.feature_variables, "variables");
        Err(Fault::new(offset, error))
    }
}
