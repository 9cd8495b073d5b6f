//! Writing atoms as records and paths.
//!
//! A local variable that just one feature leads to is written in that feature's place. Any other
//! local gets a name, as does one that is nested too deep to be read with ease.

use std::fmt::{self, Write};

use hashbrown::HashMap;

use crate::base::Sort;
use crate::constraint::Name;
use crate::features::{Atom, Constraint, Mood, Script, Store, Var, Vocabulary};
use crate::format::section::Title;

const MAX_DEPTH: usize = 24;

/// In a store, a record goes on in the next line once it has passed this column.
const WIDTH: usize = 80;

/// In the `.ft` language, on one line.
impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Statement(Mood::Tell, &self.vocabulary, &self.atoms).fmt(f)
    }
}

/// In the `.ft` language, one statement a line.
impl fmt::Display for Script {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.name().is_some() {
            write!(f, "{}", Title(self.name()))?;
        }
        let mut statements = self.play();
        while let Some((mood, _, atoms)) = statements.next() {
            writeln!(f, "{}", Statement(mood, &self.vocabulary, atoms))?;
        }
        Ok(())
    }
}

/// In the `.ft` language: a record or an equality for each variable of which something is known,
/// then the negations. Shared parts without a name are called `_1`, `_2` and so on.
impl fmt::Display for Store {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, _) = Records::write(&self.vocabulary, &self.solved_atoms(), true)?;
        if !text.is_empty() {
            writeln!(f, "{text}")?;
        }
        let mut denied = self.denied.iter();
        denied
            .try_for_each(|atoms| writeln!(f, "{}", Statement(Mood::Not, &self.vocabulary, atoms)))
    }
}

struct Statement<'a>(Mood, &'a Vocabulary, &'a [Atom]);

impl fmt::Display for Statement<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, locals) = Records::write(self.1, self.2, false)?;
        match self.0 {
            Mood::Tell if locals.is_empty() => return f.write_str(&text),
            Mood::Tell => {}
            Mood::Not => f.write_str("not ")?,
            Mood::Ask => f.write_str("ask ")?,
        }
        if !locals.is_empty() {
            f.write_str("exists ")?;
        }
        locals.iter().try_for_each(|number| write!(f, "_{number} "))?;
        write!(f, "({text})")
    }
}

struct Records<'a> {
    vocabulary: &'a Vocabulary,
    atoms: &'a [Atom],
    /// The sorts and features by subject, as indices of atoms; sorts first.
    by_subject: Vec<(Var, bool, u32)>,
    written: Vec<bool>,
    /// For each local, how many features lead to it; an equality counts double.
    uses: Vec<u8>,
    /// The numbers of the locals that are written by name (`_1`, `_2`), and the last one given.
    names: HashMap<Var, usize>,
    last_name: usize,
    text: String,
    /// Where the current line starts, if lines may be broken.
    line_start: Option<usize>,
}

impl<'a> Records<'a> {
    /// The text, and the numbers of the locals that it writes by name.
    fn write(
        vocabulary: &'a Vocabulary,
        atoms: &'a [Atom],
        in_lines: bool,
    ) -> Result<(String, Vec<usize>), fmt::Error> {
        let mut records = Self::new(vocabulary, atoms);
        for (index, &atom) in atoms.iter().enumerate() {
            if records.written[index] {
                continue;
            } else if index > 0 {
                records.text.push_str(if in_lines { "\n" } else { " & " });
            }
            records.line_start = in_lines.then_some(records.text.len());
            records.literal(atom)?;
        }
        let mut locals: Vec<usize> = records.names.into_values().collect();
        locals.order();
        Ok((records.text, locals))
    }

    fn new(vocabulary: &'a Vocabulary, atoms: &'a [Atom]) -> Self {
        let mut uses = vec![0u8; Atom::count_locals(atoms) as usize];
        let mut count = |x: Var, times| {
            if x.is_local() {
                uses[x.number() as usize] = uses[x.number() as usize].saturating_add(times);
            }
        };
        let mut by_subject = Vec::new();
        for (index, &atom) in (0..).zip(atoms) {
            match atom {
                Atom::Sort(x, _) => by_subject.push((x, false, index)),
                Atom::Feature(x, _, y) => {
                    by_subject.push((x, true, index));
                    count(y, 1);
                }
                _ => atom.vars().for_each(|x| count(x, 2)),
            }
        }
        by_subject.order();
        // A record has room for one sort only.
        let second_sorts = by_subject.windows(2).filter(|two| two[0].0 == two[1].0 && !two[1].1);
        second_sorts.for_each(|two| count(two[0].0, 2));
        let (written, names, text) = (vec![false; atoms.len()], HashMap::new(), String::new());
        let (last_name, line_start) = (0, None);
        Self { vocabulary, atoms, by_subject, written, uses, names, last_name, text, line_start }
    }

    fn literal(&mut self, atom: Atom) -> fmt::Result {
        let Some(x) = atom.subject() else { return self.text.write_str("false") };
        self.var(x)?;
        if let Atom::Equal(_, y) = atom {
            self.text.push_str(" = ");
            return self.var(y);
        }
        let mut facts = self.take(x);
        if facts.is_empty() {
            // The record of x is written, and this is a further sort.
            facts.push(atom);
        }
        let mut depth = 0;
        while let [Atom::Feature(_, feature, y)] = facts[..] {
            write!(self.text, ".{}", self.symbol(feature))?;
            depth += 1;
            if !self.goes_in_place(y, depth) {
                self.text.push_str(" = ");
                return self.var(y);
            }
            facts = self.take(y);
        }
        self.text.push_str(" : ");
        self.record(&facts, 0)
    }

    /// Recursion is bounded by `MAX_DEPTH`.
    fn record(&mut self, mut facts: &[Atom], depth: usize) -> fmt::Result {
        if let [Atom::Sort(_, sort), ref features @ ..] = *facts {
            write!(self.text, "{}", self.symbol(sort))?;
            if features.is_empty() {
                return Ok(());
            }
            facts = features;
        }
        self.text.push('[');
        for (i, &fact) in facts.iter().enumerate() {
            let Atom::Feature(_, feature, y) = fact else { continue };
            if i > 0 && self.line_start.is_some_and(|start| self.text.len() - start > WIDTH) {
                self.line_start = Some(self.text.len() + 2);
                write!(self.text, ",\n{:1$}", "", 2 * depth + 4)?;
            } else if i > 0 {
                self.text.push_str(", ");
            }
            write!(self.text, "{}: ", self.symbol(feature))?;
            if self.goes_in_place(y, depth + 1) {
                let inner = self.take(y);
                self.record(&inner, depth + 1)?;
            } else {
                self.text.push('?');
                self.var(y)?;
            }
        }
        self.text.write_char(']')
    }

    /// The first sort and the features of `x`, unless they have been taken before.
    fn take(&mut self, x: Var) -> Vec<Atom> {
        let own = &self.by_subject[self.by_subject.partition_point(|entry| entry.0 < x)..];
        let mut facts = Vec::new();
        for &(_, is_feature, index) in own.iter().take_while(|entry| entry.0 == x) {
            if self.written[index as usize] {
                break;
            } else if is_feature || facts.is_empty() {
                self.written[index as usize] = true;
                facts.push(self.atoms[index as usize]);
            }
        }
        facts
    }

    fn goes_in_place(&self, x: Var, depth: usize) -> bool {
        let is_unshared = x.is_local() && self.uses[x.number() as usize] == 1;
        is_unshared && depth < MAX_DEPTH && !self.names.contains_key(&x)
    }

    fn var(&mut self, x: Var) -> fmt::Result {
        let vars = &self.vocabulary.vars;
        if !x.is_local() {
            return write!(self.text, "{}", Name(vars.get(x.number())));
        }
        let number = self.names.entry(x).or_insert_with(|| {
            self.last_name += 1;
            while vars.find(&format!("_{}", self.last_name)).is_some() {
                self.last_name += 1;
            }
            self.last_name
        });
        write!(self.text, "_{number}")
    }

    fn symbol(&self, symbol: u32) -> Name<'a> {
        Name(self.vocabulary.symbols.get(symbol))
    }
}
