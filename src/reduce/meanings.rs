//! What predicates mean, as data. `logic` turns these into formulas.

use std::sync::Arc;

use hashbrown::HashMap;

use super::classes::{Class, Classes};
use crate::mrs::{Mrs, normal_predicate};

/// What a rule file can say that a predicate means. docs/inference.md defines each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Uninterpreted,

    // Quantifiers.
    Some,
    Every,
    NotEvery,
    No,
    Both,
    Neither,
    Name,
    Constant,
    Definite,
    Bare,
    Any,

    // Quantifiers, or words that count in a restriction.
    Upward,
    UpwardInBody,
    Downward,
    DownwardInBody,
    Numeral,
    Number,
    Bound,

    // Words that modify those, or an adjective.
    AtLeast,
    AtMost,
    MoreThan,
    LessThan,
    Exactly,
    Limit,
    Degree,
    Comparative,
    Intensifier,
    Measure,

    // Operators and connectives.
    Not,
    If,
    Unless,
    Modal,
    Statement,
    And,
    AndMore,
    Or,
    Nor,
    List,
    Connective,

    // Relations.
    True,
    Equal,
    Part,
    Portion,
    Empty,
    Naming,
    Compound,
    Pronoun,
    Adjective,
    Amount,
}

impl Kind {
    /// Each with its words in a rule file.
    pub(crate) const SPELLINGS: &[(&str, Self)] = &[
        ("uninterpreted", Self::Uninterpreted),
        ("some", Self::Some),
        ("every", Self::Every),
        ("not-every", Self::NotEvery),
        ("no", Self::No),
        ("both", Self::Both),
        ("neither", Self::Neither),
        ("name", Self::Name),
        ("constant", Self::Constant),
        ("definite", Self::Definite),
        ("bare", Self::Bare),
        ("any", Self::Any),
        ("upward", Self::Upward),
        ("upward-in-body", Self::UpwardInBody),
        ("downward", Self::Downward),
        ("downward-in-body", Self::DownwardInBody),
        ("numeral", Self::Numeral),
        ("number", Self::Number),
        ("bound", Self::Bound),
        ("at-least", Self::AtLeast),
        ("at-most", Self::AtMost),
        ("more-than", Self::MoreThan),
        ("less-than", Self::LessThan),
        ("exactly", Self::Exactly),
        ("limit", Self::Limit),
        ("degree", Self::Degree),
        ("comparative", Self::Comparative),
        ("intensifier", Self::Intensifier),
        ("measure", Self::Measure),
        ("not", Self::Not),
        ("if", Self::If),
        ("unless", Self::Unless),
        ("modal", Self::Modal),
        ("statement", Self::Statement),
        ("and", Self::And),
        ("and-more", Self::AndMore),
        ("or", Self::Or),
        ("nor", Self::Nor),
        ("list", Self::List),
        ("connective", Self::Connective),
        ("true", Self::True),
        ("equal", Self::Equal),
        ("part", Self::Part),
        ("portion", Self::Portion),
        ("empty", Self::Empty),
        ("naming", Self::Naming),
        ("compound", Self::Compound),
        ("pronoun", Self::Pronoun),
        ("adjective", Self::Adjective),
        ("amount", Self::Amount),
    ];

    /// Whether two roles follow it in a rule file.
    pub(crate) fn takes_roles(self) -> bool {
        matches!(self, Self::If | Self::Unless | Self::Equal | Self::Part | Self::Portion)
    }

    pub(crate) fn is_connective(self) -> bool {
        use Kind::{And, AndMore, Connective, List, Nor, Or};
        matches!(self, And | AndMore | Or | Nor | List | Connective)
    }
}

/// The right side of `_be_v_id means equal ARG1 ARG2`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sense {
    pub kind: Kind,
    pub roles: Option<Arc<[String; 2]>>,
}

/// A sense that a predicate has: always, or where it is in a class, which may test its restriction.
type Entry = (Option<Class>, Sense);

/// The meanings that a file gives. Of two lines about one predicate, the later counts.
#[derive(Debug, Default)]
pub(crate) struct Meanings {
    /// By predicate in its normal form.
    predicates: HashMap<String, Vec<Entry>>,
    /// For predicates of which no line speaks: `*_c` asks for `_c` at the end, and `*_a_*` for `_a_`
    /// anywhere.
    patterns: Vec<(String, bool, Sense)>,
    classes: HashMap<Class, Sense>,
    members: HashMap<Class, Vec<String>>,
}

impl Meanings {
    pub(crate) fn give_predicate(&mut self, predicate: &str, sense: Sense) {
        self.predicates.insert(normal_predicate(predicate).into(), vec![(None, sense)]);
    }

    pub(crate) fn give_pattern(&mut self, part: &str, is_ending: bool, sense: Sense) {
        self.patterns.push((normal_predicate(part).into(), is_ending, sense));
    }

    pub(crate) fn give_class(&mut self, class: Class, sense: Sense) {
        for member in self.members.get(&class).into_iter().flatten() {
            self.predicates.entry_ref(member).or_default().push((Some(class), sense.clone()));
        }
        self.classes.insert(class, sense);
    }

    /// A new member of a class takes on the sense that the class has.
    pub(crate) fn join(&mut self, class: Class, predicate: &str) {
        let predicate = normal_predicate(predicate).into_owned();
        if let Some(sense) = self.classes.get(&class) {
            self.predicates.entry_ref(&predicate).or_default().push((Some(class), sense.clone()));
        }
        self.members.entry(class).or_default().push(predicate);
    }

    pub(crate) fn of_class(&self, class: Class) -> Option<&Sense> {
        self.classes.get(&class)
    }

    /// The sense that a line gives to the predication at this position, by its name or its class.
    fn by_name(&self, classes: &Classes, mrs: &Mrs, position: usize) -> Option<&Sense> {
        let entries = self.predicates.get(&*mrs.predication(position).normal_predicate())?;
        let own = classes.of_predication(mrs, position);
        let applies = |entry: &&Entry| entry.0.is_none_or(|class| own.contains(&class));
        entries.iter().rfind(applies).map(|entry| &entry.1)
    }

    fn by_pattern(&self, predicate: &str) -> Option<&Sense> {
        let matches = |(part, is_ending, _): &&(String, bool, Sense)| {
            if *is_ending { predicate.ends_with(part) } else { predicate.contains(part) }
        };
        self.patterns.iter().rfind(matches).map(|own| &own.2)
    }
}

impl super::Rules {
    /// Whether these rules themselves give a sense to some predication.
    pub(crate) fn speak_of(&self, mrs: &Mrs) -> bool {
        (0..mrs.predications().len()).any(|position| self.sense(mrs, position).is_some())
    }

    fn sense(&self, mrs: &Mrs, position: usize) -> Option<&Sense> {
        let (meanings, predicate) =
            (&self.table.meanings, mrs.predication(position).normal_predicate());
        let named = meanings.by_name(self.classes(), mrs, position);
        named
            .inspect(|_| self.table.usage.note_meaning(&predicate))
            .or_else(|| meanings.by_pattern(&predicate))
    }

    /// The sense of each predication. Where these rules give none, it is that of `fallback`.
    pub(crate) fn senses(&self, fallback: &Self, mrs: &Mrs) -> Vec<Sense> {
        let sense = |own| self.sense(mrs, own).or_else(|| fallback.sense(mrs, own)).cloned();
        (0..mrs.predications().len()).map(|own| sense(own).unwrap_or_default()).collect()
    }
}
