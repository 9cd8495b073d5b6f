//! From tokens to the syntax tree, by recursive descent.
//!
//! A file is a list of *items*: declarations, classes, mutexes and `value` lines. After an error
//! the parser goes on at the next item, so that one run reports a mistake in each.

mod classes;
mod cursor;
mod declarations;
mod expressions;
mod frames;
mod lexical;
mod statements;
mod trees;

use hashbrown::HashMap;

use super::splice::{Kind, Lexeme};
use super::tree::{Name, Syntax};
use crate::features::Symbol;
use crate::metagrammar::report::Report;

/// The words with which an item starts.
const ITEMS: [&str; 14] = [
    "class",
    "value",
    "mutex",
    "type",
    "feature",
    "property",
    "use",
    "semantics",
    "extern",
    "frame-types",
    "frame-constraints",
    "frame-relations",
    "ftype",
    "fconstraint",
];

/// An error has been reported.
struct Failed;

type Parsed<T> = Result<T, Failed>;

struct Parser<'a> {
    lexemes: &'a [Lexeme],
    /// The index of the next one. It never passes the last, which is the end.
    next: usize,
    syntax: &'a mut Syntax,
    report: &'a mut Report,
    /// How many constructs are open, and how many may be.
    depth: usize,
    deepest: usize,
    /// The property and the value that a bare name among properties stands for.
    abbreviations: HashMap<Symbol, (Symbol, Symbol)>,
    /// The made-up variables of the class that is being read.
    anonymous: Vec<Name>,
}

/// Adds the items to `syntax`, or their errors to `report`.
pub(super) fn parse(lexemes: &[Lexeme], nesting: usize, syntax: &mut Syntax, report: &mut Report) {
    let (abbreviations, anonymous) = Default::default();
    let mut parser = Parser {
        lexemes,
        next: 0,
        syntax,
        report,
        depth: 0,
        deepest: nesting,
        abbreviations,
        anonymous,
    };
    while parser.peek() != Kind::End {
        let start = parser.next;
        if parser.item().is_err() {
            parser.next = parser.next.max(start + 1);
            while !parser.seems_at_item() {
                parser.next += 1;
            }
        }
    }
}

impl Parser<'_> {
    fn item(&mut self) -> Parsed<()> {
        let Some(keyword) = ITEMS.into_iter().find(|keyword| self.eat_word(keyword)) else {
            // Only XMG's compilers of morphology reserve this word.
            if self.word() == Some("field") {
                let message =
                    "fields belong to XMG's dimension `<morph>`, which domset does not compile";
                return Err(self.fail("unsupported", self.at(), message.into()));
            }
            return Err(self.expected("a declaration, `class`, `mutex` or `value`"));
        };
        match keyword {
            "class" => self.class(),
            "value" => {
                let class = self.identifier("the name of a class")?;
                self.syntax.values.push(class);
                Ok(())
            }
            "mutex" => self.mutex(),
            "type" => self.type_declaration(),
            "feature" => self.feature(),
            "property" => self.property(),
            "use" => self.principle(),
            // They have no effect in XMG either.
            "semantics" | "extern" => self.names("a name").map(drop),
            _ => self.hierarchy(keyword),
        }
    }

    /// Whether the end or an item comes next. XMG reserves the words, but here `[type = a]` is a record.
    fn seems_at_item(&self) -> bool {
        let has_name = matches!(self.ahead(1), Kind::Identifier(_) | Kind::Sign("**"));
        let starts = |word: &str| ITEMS.contains(&word) && (has_name || word.starts_with("frame-"));
        self.peek() == Kind::End || self.word().is_some_and(starts)
    }
}
