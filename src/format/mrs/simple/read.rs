//! The structure of SimpleMRS. Brackets nest three deep at most, so nothing here recurses.

use std::borrow::Cow;

use super::lists;
use super::strings::{self, role};
use crate::format::mrs::parts::is_variable;
use crate::format::mrs::step::{Context, Step};
use crate::format::mrs::words::{CARG, UNTYPED, add_constant, is_any, is_label_role, is_link_role};
use crate::format::scan::{Scanner, VALUE};
use crate::format::source::{Fault, is_space};
use crate::mrs::{Mrs, MrsBuilder, Variable};

#[derive(Clone, Copy)]
enum Section {
    Top,
    Index,
    Rels,
    Hcons,
    Icons,
}

fn section(keyword: &str) -> Option<Section> {
    const KEYWORDS: [(&[&str], Section); 5] = [
        (&["LTOP", "TOP"], Section::Top),
        (&["INDEX"], Section::Index),
        (&["RELS", "LISZT"], Section::Rels),
        (&["HCONS", "H-CONS"], Section::Hcons),
        (&["ICONS"], Section::Icons),
    ];
    KEYWORDS.iter().find(|(names, _)| is_any(keyword, names)).map(|&(_, section)| section)
}

/// Whether the text starts as an MRS does, rather than as a predication or as properties.
pub(in crate::format::mrs) fn starts(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    if !scanner.eat(b'[') {
        return false;
    }
    scanner.link();
    (scanner.peek() != Some(b'"') || strings::string(&mut scanner, section_follows).is_ok())
        && section_follows(scanner)
}

fn section_follows(mut ahead: Scanner) -> bool {
    role(&mut ahead).and_then(section).is_some()
}

/// Takes the MRS at the start of a stream's window.
pub(in crate::format::mrs) fn step(text: &str, context: &mut Context) -> Result<Step, Fault> {
    let length = read(text, &mut context.builder)?;
    // `[ "a"]` is an MRS with nothing but its sentence, or the start of one whose sentence goes on.
    if text[..length - 1].trim_end_matches(is_space).ends_with('"') {
        Scanner::new(text).to(length).see_line_out(context.is_whole)?;
    }
    Ok(Step::Mrs(length))
}

/// Reads the MRS at the start of `text` into `builder`, and returns its length.
fn read(text: &str, builder: &mut MrsBuilder) -> Result<usize, Fault> {
    let mut parser = Parser { scanner: Scanner::new(text), builder };
    parser.mrs()?;
    Ok(parser.scanner.at)
}

/// Reads a text that holds one MRS and nothing else.
pub(in crate::format::mrs) fn read_only(
    text: &str,
    builder: &mut MrsBuilder,
) -> Result<Mrs, Fault> {
    let left = read(text, builder).map(|end| text[end..].trim_start_matches(is_space).len());
    let fault = match left {
        Ok(0) => return Ok(builder.build()),
        Ok(left) => Fault::syntax(text.len() - left, "expected the end of the field"),
        Err(fault) => fault,
    };
    builder.clear();
    Err(fault)
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    builder: &'a mut MrsBuilder,
}

impl Parser<'_> {
    fn mrs(&mut self) -> Result<(), Fault> {
        self.scanner.expect(b'[', "`[`, which starts an MRS")?;
        if let Some(link) = self.scanner.link() {
            self.builder.link(link);
        }
        if self.scanner.peek() == Some(b'"') {
            self.builder.surface(&strings::string(&mut self.scanner, section_follows)?);
        }
        let mut seen = [false; 5];
        while !self.scanner.eat(b']') {
            let before = self.scanner;
            let keyword = role(&mut self.scanner);
            let Some(section) = keyword.and_then(section) else {
                let is_last = seen[Section::Rels as usize] && seen[Section::Hcons as usize];
                if let Some(name) = keyword
                    && lists::pass(name, is_last, &mut self.scanner, self.builder)?
                {
                    continue;
                }
                return Err(before.expected("`TOP:`, `INDEX:`, `RELS:`, `HCONS:`, `ICONS:` or `]`"));
            };
            if std::mem::replace(&mut seen[section as usize], true) {
                return Err(before.expected("`]` or a part that this MRS does not have yet"));
            }
            match section {
                Section::Top | Section::Index if self.eat_null() => {}
                Section::Top => {
                    let top = self.variable()?;
                    self.builder.top(top);
                }
                Section::Index => {
                    let index = self.variable()?;
                    self.builder.index(index);
                }
                Section::Rels => self.list(Self::predication)?,
                Section::Hcons => self.list(Self::handle_constraint)?,
                Section::Icons => self.list(Self::individual_constraint)?,
            }
        }
        Ok(())
    }

    fn list(&mut self, member: fn(&mut Self) -> Result<(), Fault>) -> Result<(), Fault> {
        self.scanner.expect(b'<', "`<`, which starts a list")?;
        while !self.scanner.eat(b'>') {
            member(self)?;
            self.scanner.eat(b',');
        }
        Ok(())
    }

    fn predication(&mut self) -> Result<(), Fault> {
        self.scanner.expect(b'[', "`[`, which starts a predication, or `>`")?;
        let (predicate, link) = strings::predicate(&mut self.scanner)?;
        let mut predication = self.builder.unlabelled(&predicate);
        if let Some(link) = link {
            predication.link(link);
        }
        if self.scanner.peek() == Some(b'"') {
            predication.surface(&strings::string(&mut self.scanner, strings::argument_follows)?);
        }
        let mut has_label = false;
        while self.scanner.peek() != Some(b']') {
            let before = self.scanner;
            let Some(role) = role(&mut self.scanner) else {
                return Err(before.expected("a role such as `ARG0:`, or `]`"));
            };
            if !is_label_role(role) {
                self.argument(role)?;
            } else if std::mem::replace(&mut has_label, true) {
                return Err(before.expected("`]` or another role, since the label is given"));
            } else {
                let label = self.variable()?;
                self.builder.last().label(label);
            }
        }
        if !has_label {
            return Err(self.scanner.expected("`LBL:`, the label of this predication"));
        }
        self.scanner.at += 1;
        Ok(())
    }

    fn argument(&mut self, role: &str) -> Result<(), Fault> {
        if self.scanner.peek() == Some(b'"') {
            let constant = strings::string(&mut self.scanner, strings::argument_follows)?;
            add_constant(role, &constant, self.builder);
            return Ok(());
        }
        let mut ahead = self.scanner;
        let name = ahead.name();
        // Without quotes, `CARG: a320` is a constant, unless properties show it to be a variable.
        if is_variable(name) && (!is_any(role, &[CARG]) || { ahead }.eat(b'[')) {
            self.scanner = ahead;
            let variable = self.properties(name)?;
            self.builder.last().argument(role, variable);
        } else if takes_variables(role) && !is_any(name, &[UNTYPED]) {
            if !self.eat_null() {
                self.scanner.variable()?;
            }
        } else if let Some(link) = is_link_role(role).then(|| self.scanner.link()).flatten() {
            self.builder.last().link(link);
        } else {
            let constant = value(&mut self.scanner, "a variable or a constant")?;
            self.builder.last().argument(role, &*constant);
        }
        Ok(())
    }

    /// Passes what ACE writes in place of a variable that the grammar has not supplied.
    #[inline]
    fn eat_null(&mut self) -> bool {
        self.scanner.peek();
        let word =
            ["(null)", UNTYPED].into_iter().find(|word| self.scanner.rest().starts_with(word));
        let is_null = word.is_some() && !is_variable({ self.scanner }.name());
        self.scanner.at += word.filter(|_| is_null).map_or(0, str::len);
        is_null
    }

    #[inline]
    fn variable(&mut self) -> Result<Variable, Fault> {
        let name = self.scanner.variable()?;
        self.properties(name)
    }

    /// Reads the properties, if any, that follow the variable `name`.
    #[inline(always)]
    fn properties(&mut self, name: &str) -> Result<Variable, Fault> {
        let variable = self.builder.variable(name);
        if self.scanner.eat(b'[') {
            self.scanner = properties(self.scanner, variable, self.builder)?;
        }
        Ok(variable)
    }

    fn handle_constraint(&mut self) -> Result<(), Fault> {
        let (high, relation, low) = (self.variable()?, self.scanner.keyword()?, self.variable()?);
        relation.add(high, low, self.builder);
        Ok(())
    }

    fn individual_constraint(&mut self) -> Result<(), Fault> {
        let left = self.variable()?;
        let relation = self.scanner.name();
        if relation.is_empty() {
            return Err(self.scanner.expected("a relation such as `topic`"));
        }
        let right = self.variable()?;
        self.builder.icons(left, relation, right);
        Ok(())
    }
}

/// Reads what follows the `[` after a variable, and returns a scanner that stands after the `]`.
fn properties<'a>(
    mut scanner: Scanner<'a>,
    variable: Variable,
    builder: &mut MrsBuilder,
) -> Result<Scanner<'a>, Fault> {
    // The sort, which the variable's name gives too, may be missing.
    let mut ahead = scanner;
    ahead.name();
    if !{ ahead }.eat(b':') {
        scanner = ahead;
    }
    while !scanner.eat(b']') {
        let Some(name) = role(&mut scanner) else {
            return Err(scanner.expected("a property such as `NUM:`, or `]`"));
        };
        builder.property(variable, name, &value(&mut scanner, "the value of the property")?);
    }
    Ok(scanner)
}

#[inline(always)]
fn value<'a>(scanner: &mut Scanner<'a>, expected: &str) -> Result<Cow<'a, str>, Fault> {
    if scanner.peek() == Some(b'"') {
        let mut ahead = *scanner;
        return strings::escaped_string(&mut ahead).inspect(|_| *scanner = ahead);
    }
    match scanner.word(VALUE) {
        "" => Err(scanner.expected(expected)),
        word => Ok(word.into()),
    }
}

/// Whether a bare word that is no variable must be a mistake in this role.
fn takes_variables(role: &str) -> bool {
    is_any(role.trim_end_matches(|c: char| c.is_ascii_digit()), &["ARG", "RSTR", "BODY"])
}
