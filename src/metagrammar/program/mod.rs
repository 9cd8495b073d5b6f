//! A metagrammar with its names resolved, as a program for the [machine](super::run).

mod code;
mod dimensions;
mod op;
mod order;
mod principles;
mod scopes;

use hashbrown::HashMap;

pub(crate) use self::op::{Address, ClassId, END, FactKind, Op, Operand, Slot};
pub(crate) use self::principles::{Principles, Rule, Test};
use self::scopes::Scope;
use super::frames::Rules;
use super::syntax::{self, At, Diagnostic, Name, Report, Syntax, suggestion};
use super::{Resource, Severity};
use crate::base::Sort as _;
use crate::features::{Sort, Symbol, Unifier};
use crate::format::xml::Escaped;

/// The values of a derivation.
pub(crate) type Values = Unifier;

/// The sort of a node. Its two features are [`Keywords::properties`] and [`Keywords::features`].
pub(crate) const NODE: Sort = Sort::custom(0);

/// The sort of what `?k = C[]` binds. Its features are the exports of C.
pub(crate) const INSTANCE: Sort = Sort::custom(1);

/// About what a value takes in the unifier, with its edge and its entries on the trail.
pub(crate) const BYTES_PER_VALUE: usize = 128;

/// About what a variable takes in the scope of its class, and again in each import that brings it.
const BYTES_PER_VARIABLE: usize = 32;

pub(crate) struct Program {
    pub syntax: Syntax,
    pub resource: Resource,
    /// The constraints on frames.
    pub frame_rules: Rules,
    pub keywords: Keywords,
    /// In the order of `syntax.classes`.
    pub classes: Vec<Class>,
    by_name: HashMap<Symbol, ClassId>,
    /// The classes in the order of their code, each after those that it uses.
    pub order: Vec<ClassId>,
    /// The classes of the `value` lines.
    pub families: Vec<ClassId>,
    pub principles: Principles,
    pub code: Code,
    /// For each word, its place in alphabetical order. Words that print alike share one.
    pub alphabet: Vec<u32>,
    /// Each word as it stands in XML.
    pub escaped: Vec<Box<str>>,
}

/// The instructions of all classes, with their tables.
#[derive(Default)]
pub(crate) struct Code {
    pub ops: Vec<Op>,
    /// Where each instruction was written.
    pub places: Vec<At>,
    /// For each instruction, in how many ways the choices from there to the end of its class can be
    /// made. It stays at `u64::MAX` once it gets there.
    pub ways: Vec<u64>,
    /// For each variable that a call shares, its slot in the class that is called and in the caller.
    pub bindings: Vec<(Slot, Slot)>,
    pub operands: Vec<Slot>,
    /// What every derivation starts from: the sets of atoms that were written.
    pub values: Values,
}

#[derive(Default)]
pub(crate) struct Class {
    /// Later classes of the same name. They are its alternatives.
    twins: Vec<ClassId>,
    pub scope: Scope,
    pub start: Address,
    /// How many slots it needs, those of its variables included.
    pub slots: u32,
    /// The positions in `syntax.mutex_members` that name it, each with the number of its mutex.
    pub mutexes: Vec<(u32, u32)>,
}

/// The words to which the compiler gives a meaning.
pub(crate) struct Keywords {
    pub properties: Symbol,
    pub features: Symbol,
    pub color: Symbol,
    /// Red, black and white.
    pub colours: [Symbol; 3],
    pub rank: Symbol,
    pub mark: Symbol,
    pub name: Symbol,
    pub op_bound: Symbol,
    pub flex: Symbol,
    pub top: Symbol,
    pub bot: Symbol,
    pub plus: Symbol,
}

impl Keywords {
    fn new(syntax: &mut Syntax) -> Self {
        let mut word = |text| syntax.words.symbols.intern(text);
        Self {
            properties: word("properties"),
            features: word("features"),
            color: word("color"),
            colours: ["red", "black", "white"].map(&mut word),
            rank: word("rank"),
            mark: word("mark"),
            name: word("name"),
            op_bound: word("op-bound"),
            flex: word("flex"),
            top: word("top"),
            bot: word("bot"),
            plus: word("+"),
        }
    }
}

impl Program {
    /// Resolves and compiles all classes. The program must not be run if `report` gets an error.
    pub(crate) fn new(mut syntax: Syntax, resource: Resource, report: &mut Report) -> Self {
        let keywords = Keywords::new(&mut syntax);
        let mut program = Self {
            resource,
            frame_rules: Rules::new(&mut syntax, report),
            keywords,
            classes: syntax.classes.iter().map(|_| Class::default()).collect(),
            syntax,
            by_name: HashMap::new(),
            order: Vec::new(),
            families: Vec::new(),
            principles: Principles::default(),
            code: Code::default(),
            alphabet: Vec::new(),
            escaped: Vec::new(),
        };
        program.name_classes(report);
        program.principles = Principles::new(&program, report);
        let mut code = Code::default();
        program.order = program.callees_first(report);
        for class in program.order.clone() {
            program.classes[class as usize].scope = Scope::new(&program, class, report);
            let variables = program.classes[class as usize].scope.variables.len();
            if !program.has_room(report, program.class_name(class).at, variables) {
                break;
            }
            let (start, slots) = code.add_class(&program, class, report);
            let class = &mut program.classes[class as usize];
            (class.start, class.slots) = (start, slots);
        }
        program.code = code;
        program.survey_principles(report);
        program.fill_mutexes(report);
        program.list_families(report);
        program.index_words();
        program
    }

    /// How a word is printed.
    pub(crate) fn text(&self, word: Symbol) -> &str {
        self.syntax.words.text(word)
    }

    pub(crate) fn class_name(&self, class: ClassId) -> Name {
        self.syntax.classes[class as usize].name
    }

    pub(crate) fn class_text(&self, class: ClassId) -> &str {
        self.text(self.class_name(class).word)
    }

    /// The class of this name, or else a message that suggests the nearest.
    pub(crate) fn find_class(&self, name: &str) -> Result<ClassId, String> {
        let class = self.syntax.words.find(name).and_then(|word| self.by_name.get(&word));
        class.copied().ok_or_else(|| {
            let names = self.syntax.classes.iter().map(|class| self.text(class.name.word));
            format!("there is no class `{name}`{}", suggestion(name, names))
        })
    }

    /// In how many ways the choices of a class can be made.
    pub(crate) fn ways(&self, class: ClassId) -> u64 {
        self.code.ways[self.classes[class as usize].start as usize]
    }

    pub(crate) fn place(&self, address: Address) -> At {
        self.code.places[address as usize]
    }

    fn error<'r>(
        &self,
        report: &'r mut Report,
        code: &'static str,
        at: At,
        message: String,
    ) -> &'r mut Diagnostic {
        report.error(&self.syntax.sources, code, at, message)
    }

    fn warn(&self, report: &mut Report, code: &'static str, at: At, message: String) {
        report.add_at(&self.syntax.sources, at, Diagnostic::warning(code, message));
    }

    /// Whether there is time left to go on at `at`.
    fn has_time(&self, report: &mut Report, at: At) -> bool {
        report.has_time(&self.syntax.sources, at)
    }

    /// The same, with so many more variables. Exports are handed on, so a chain of n imports may have n².
    fn has_room(&self, report: &mut Report, at: At, variables: usize) -> bool {
        let message = "the classes up to this one have more variables than fit in memory";
        report.has_room(&self.syntax.sources, at, variables * BYTES_PER_VARIABLE, message)
    }

    fn name_classes(&mut self, report: &mut Report) {
        for (class, written) in self.syntax.classes.iter().enumerate() {
            let first = *self.by_name.entry(written.name.word).or_insert(class as ClassId);
            if first != class as ClassId {
                self.classes[first as usize].twins.push(class as ClassId);
                let name = self.class_text(first);
                let message =
                    format!("the class `{name}` is defined twice, so each is an alternative");
                let sources = &self.syntax.sources;
                report
                    .add_at(
                        sources,
                        written.name.at,
                        Diagnostic::warning("duplicate-class", message),
                    )
                    .note(sources.place(self.class_name(first).at), "it is first defined here");
            }
        }
    }

    /// How a class was written: nearly always once.
    fn definitions(&self, class: ClassId) -> Vec<&syntax::Class> {
        let twins = self.classes[class as usize].twins.iter();
        [&class].into_iter().chain(twins).map(|&id| &self.syntax.classes[id as usize]).collect()
    }

    /// The class that `name` stands for. It is an error if there is none.
    fn resolve(&self, name: Name, report: &mut Report) -> Option<ClassId> {
        let class = self.by_name.get(&name.word).copied();
        if class.is_none() && !report.is_full(Severity::Error, "") {
            let message = self.find_class(self.text(name.word)).err()?;
            self.error(report, "unknown-class", name.at, message);
        }
        class
    }

    fn fill_mutexes(&mut self, report: &mut Report) {
        let declared = self.syntax.mutexes.iter().zip(0..);
        let numbers: HashMap<Symbol, u32> = declared.map(|(set, i)| (set.word, i)).collect();
        for (&(set, member), position) in self.syntax.mutex_members.iter().zip(0..) {
            if !self.has_time(report, set.at) {
                return;
            }
            match (numbers.get(&set.word), self.find_class(self.text(member.word))) {
                (Some(&mutex), Ok(class)) => {
                    self.classes[class as usize].mutexes.push((position, mutex));
                }
                (None, _) => {
                    let name = self.text(set.word);
                    let message = format!(
                        "the mutex `{name}` is not declared, so this has no effect; add the line `mutex {name}`"
                    );
                    self.warn(report, "undeclared-mutex", set.at, message);
                }
                (_, Err(message)) => self.warn(report, "unknown-class", member.at, message),
            }
        }
    }

    fn list_families(&mut self, report: &mut Report) {
        let values = self.syntax.values.iter();
        self.families = values.filter_map(|&name| self.resolve(name, report)).collect();
    }

    fn index_words(&mut self) {
        let mut words =
            Vec::from_iter((0..self.syntax.words.symbols.len()).map(Symbol::from_index));
        self.escaped = words.iter().map(|&w| Escaped(self.text(w)).to_string().into()).collect();
        words.order_by_key(|&word| self.text(word));
        let mut alphabet = vec![0; words.len()];
        for (alike, place) in words.chunk_by(|&a, &b| self.text(a) == self.text(b)).zip(0..) {
            alike.iter().for_each(|word| alphabet[word.index()] = place);
        }
        self.alphabet = alphabet;
    }
}
