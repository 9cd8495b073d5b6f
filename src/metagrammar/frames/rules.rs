//! The frame constraints, ready to be applied.

use hashbrown::{HashMap, HashSet};

use super::Breach;
use crate::features::Symbol;
use crate::metagrammar::program::Values;
use crate::metagrammar::syntax::{At, Condition, Name, Report, Syntax};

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
}

impl Claim {
    /// The atomic type that it gives the frame itself.
    pub(super) fn own_type(&self) -> Option<Symbol> {
        match self {
            Self::Typed(path, atomic) if path.is_empty() => Some(*atomic),
            _ => None,
        }
    }

    /// Whether it speaks of no attribute.
    pub(super) fn is_of_types(&self) -> bool {
        match self {
            Self::Typed(path, _) | Self::Exists(path) => path.is_empty(),
            Self::Shared(..) => false,
            Self::Never => true,
        }
    }
}

impl Rules {
    /// Reports each constraint that asks for endless structure.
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
        let (all, by_type, for_all) = Default::default();
        let known = syntax.hierarchy.types.iter().map(|name| name.word).collect();
        let mut rules = Self { all, by_type, for_all, type_attribute, present, known };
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
            rules.all.push(Rule { at: written.at, premises, conclusions });
        }
        rules.report_endless(syntax, report);
        rules
    }

    /// Closes the least frame to which each rule applies, unless that can only repeat another rule's.
    fn report_endless(&self, syntax: &Syntax, report: &mut Report) {
        if self.all.iter().flat_map(|rule| &rule.conclusions).all(Claim::is_of_types) {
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
            let mut values = Values::new();
            let frame = values.value(super::FRAME);
            if rule.premises.iter().all(|claim| self.assert(&mut values, frame, claim).is_some())
                && let Err(breach @ Breach::Endless(culprit)) = self.close(&mut values, &[frame])
            {
                let at = self.all[culprit as usize].at;
                report.error(&syntax.sources, "endless", at, self.message(breach, syntax));
                return;
            }
        }
    }

    /// What went wrong, in words.
    pub(crate) fn message(&self, breach: Breach, syntax: &Syntax) -> String {
        let (Breach::Broken(number) | Breach::Endless(number)) = breach;
        let (rule, words) = (&self.all[number as usize], &syntax.words);
        let path =
            |path: &Path| Vec::from_iter(path.iter().map(|&step| words.text(step))).join(".");
        let claim = |claim: &Claim| match claim {
            Claim::Typed(steps, atomic) if steps.is_empty() => words.text(*atomic).into(),
            Claim::Typed(steps, atomic) => format!("{}: {}", path(steps), words.text(*atomic)),
            Claim::Exists(steps) if steps.is_empty() => "+".into(),
            Claim::Exists(steps) => format!("{}: +", path(steps)),
            Claim::Shared(left, right) => format!("{} = {}", path(left), path(right)),
            Claim::Never => "-".into(),
        };
        let [premises, conclusions] =
            [&rule.premises, &rule.conclusions].map(|side| Vec::from_iter(side.iter().map(claim)));
        let text = format!("the constraint `{} -> {}`", premises.join(" "), conclusions.join(" "));
        let place = syntax.sources.place(rule.at);
        let line = place.file.map_or("line ".into(), |file| file + ":") + &place.line.to_string();
        match breach {
            Breach::Endless(_) => format!("{text} asks for endless structure"),
            _ if rule.conclusions.contains(&Claim::Never) => {
                format!("a frame has `{}`, which {text} forbids ({line})", premises.join("` and `"))
            }
            _ => {
                format!("the attributes of a frame do not unify with what {text} asks for ({line})")
            }
        }
    }
}
