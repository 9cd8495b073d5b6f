//! The frame constraints, ready to be applied.

use hashbrown::{HashMap, HashSet};

use super::Unclosed;
use crate::features::Symbol;
use crate::metagrammar::program::Values;
use crate::metagrammar::syntax::{At, Condition, Diagnostic, Name, Report, Syntax, suggestion};

/// The memory in which a rule is tried on its own. What is larger is left to the entries that have it.
const TRIAL_BYTES: usize = 4 << 20;

pub(super) type Path = Vec<Symbol>;

/// What may hold of a frame. The empty path leads to the frame itself.
#[derive(Clone, PartialEq)]
pub(super) enum Claim {
    /// The path leads to a frame that has this atomic type.
    Typed(Path, Symbol),
    /// The path leads somewhere.
    Exists(Path),
    /// Both paths lead to one value.
    Shared(Path, Path),
    Never,
}

pub(super) struct Rule {
    pub at: At,
    pub premises: Vec<Claim>,
    pub conclusions: Vec<Claim>,
}

pub(crate) struct Rules {
    pub(super) all: Vec<Rule>,
    /// For each atomic type, the rules that ask for it in the frame itself.
    pub(super) by_type: HashMap<Symbol, Vec<u32>>,
    /// The rules that ask for no such type.
    pub(super) for_all: Vec<u32>,
    /// The hidden attribute under which a frame has its type.
    pub type_attribute: Symbol,
    /// What each atomic type has there for a value.
    pub present: Symbol,
    /// The atomic types that are declared, or that a constraint names.
    pub(super) known: HashSet<Symbol>,
    /// How many steps the paths of all conclusions have together.
    pub(super) total_length: usize,
}

impl Claim {
    /// The atomic type that it gives the frame itself.
    pub(super) fn own_type(&self) -> Option<Symbol> {
        match self {
            Self::Typed(path, atomic) if path.is_empty() => Some(*atomic),
            _ => None,
        }
    }

    /// How many steps its paths have.
    fn length(&self) -> usize {
        match self {
            Self::Typed(path, _) | Self::Exists(path) => path.len(),
            Self::Shared(left, right) => left.len() + right.len(),
            Self::Never => 0,
        }
    }

    /// Whether it speaks of no attribute.
    pub(super) fn is_of_types(&self) -> bool {
        self.length() == 0
    }
}

impl Rules {
    /// Reports a constraint that asks for endless structure, and relations between unknown types.
    pub(crate) fn new(syntax: &mut Syntax, report: &mut Report) -> Self {
        let [type_attribute, present, absent] =
            ["#type", "+", "-"].map(|word| syntax.words.intern(word));
        let path = |names: &[Name]| Vec::from_iter(names.iter().map(|name| name.word));
        let claim = |condition: &Condition| match condition {
            Condition::Typed(_, name) if name.word == absent => Claim::Never,
            Condition::Typed(names, name) if name.word == present => Claim::Exists(path(names)),
            Condition::Typed(names, name) => Claim::Typed(path(names), name.word),
            Condition::Shared(left, right) => Claim::Shared(path(left), path(right)),
        };
        let (all, by_type, for_all, total_length) = Default::default();
        let known = syntax.hierarchy.types.iter().map(|name| name.word).collect();
        let mut rules =
            Self { all, by_type, for_all, type_attribute, present, known, total_length };
        for (written, number) in syntax.hierarchy.constraints.iter().zip(0..) {
            let [premises, conclusions] = [&written.premises, &written.conclusions]
                .map(|side| Vec::from_iter(side.iter().map(claim)));
            let mut types = premises.iter().filter_map(Claim::own_type).peekable();
            rules.for_all.extend(types.peek().is_none().then_some(number));
            types.for_each(|atomic| rules.by_type.entry(atomic).or_default().push(number));
            for claim in premises.iter().chain(&conclusions) {
                if let Claim::Typed(_, atomic) = claim {
                    rules.known.insert(*atomic);
                }
            }
            rules.total_length += conclusions.iter().map(Claim::length).sum::<usize>();
            rules.all.push(Rule { at: written.at, premises, conclusions });
        }
        rules.report_endless(syntax, report);
        rules.report_relations(syntax, report);
        rules
    }

    /// Closes the least frame to which each rule applies, unless that can only repeat another rule's.
    fn report_endless(&self, syntax: &Syntax, report: &mut Report) {
        if self.total_length == 0 {
            return;
        }
        let mut tried = HashSet::new();
        for rule in &self.all {
            let only = if let [premise] = &rule.premises[..] { premise.own_type() } else { None };
            if only.is_some()
                && (rule.conclusions.iter().all(Claim::is_of_types) || !tried.insert(only))
            {
                continue;
            }
            let (mut values, mut budget) =
                (Values::new(), report.budget.clone().memory(TRIAL_BYTES));
            let frame = values.value(super::FRAME);
            if rule.premises.iter().all(|claim| self.assert(&mut values, frame, claim).is_some())
                && let Err(Unclosed::Endless(culprit)) =
                    self.close(&mut values, &[frame], &mut budget)
            {
                let (at, text) = (self.all[culprit as usize].at, self.spelt(culprit, syntax).0);
                let message = format!("{text} asks for endless structure");
                report.error(&syntax.sources, "endless", at, message);
                return;
            } else if !report.has_time(&syntax.sources, rule.at) {
                return;
            }
        }
    }

    fn report_relations(&self, syntax: &Syntax, report: &mut Report) {
        let types = syntax.hierarchy.relations.iter().flat_map(|(_, types)| types);
        for name in types.filter(|own| own.word != self.present && !self.known.contains(&own.word))
        {
            if !report.has_time(&syntax.sources, name.at) {
                return;
            }
            let text = |name: &Name| syntax.words.text(name.word);
            let nearest = suggestion(text(name), syntax.hierarchy.types.iter().map(text));
            let message = format!("the frame type `{}` is not declared{nearest}", text(name));
            report.add_at(&syntax.sources, name.at, Diagnostic::warning("relation", message));
        }
    }
}
