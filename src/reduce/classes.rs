//! Classes of predicates, and who is in them.
//!
//! A class has a predicate either always, or only as a quantifier whose restriction passes some
//! *tests*. A test looks for *phrases*. "At most ten herons" is
//!
//! ```text
//! udef_q(x, RSTR: _at+most_x_deg(ARG1: e) & card(ARG0: e, ARG1: x) & _heron_n_1(ARG0: x))
//! ```
//!
//! Its restriction has the phrases `card` and `_heron_n_1`, which speak of x, and the phrase
//! `_at+most_x_deg of card`, whose first word speaks of the second. A dominance graph has no
//! variables, so there it is enough that the words stand in the label of the restriction.

use std::borrow::Cow;
use std::cell::LazyCell;

use hashbrown::HashMap;
use smallvec::SmallVec;

use crate::constraint::{Problem, Relation, Var};
use crate::mrs::{Mrs, Predication, normal_predicate};

/// The number of a class, from 0.
pub(crate) type Class = usize;
pub(crate) type ClassSet = SmallVec<[Class; 4]>;

/// Whether a restriction has, or lacks, any of some phrases.
#[derive(Debug)]
pub(crate) struct Test {
    pub is_wanted: bool,
    /// Each is a list of classes, from the outermost word to the one that speaks of the variable.
    pub phrases: Vec<Vec<Class>>,
}

#[derive(Debug, Default)]
struct Membership {
    always: ClassSet,
    tested: Vec<(Class, Vec<Test>)>,
}

#[derive(Debug, Default)]
pub(crate) struct Classes {
    /// By predicate in its normal form.
    members: HashMap<String, Membership>,
    /// The classes that have a name, in lower case.
    named: HashMap<String, Class>,
    /// The classes of one symbol each, which Utool's rules speak of.
    symbols: HashMap<String, Class>,
    /// Whether those must be spelled exactly as in the input, and so are no `members`.
    pub has_exact_symbols: bool,
    /// For each class, whether its members are known to be other words than quantifiers.
    of_words: Vec<bool>,
}

impl Classes {
    pub(crate) fn count(&self) -> usize {
        self.of_words.len()
    }

    pub(crate) fn find(&self, name: &str) -> Option<Class> {
        self.named.get(&name.to_lowercase()).copied()
    }

    /// A new class without a name.
    pub(crate) fn fresh(&mut self) -> Class {
        self.of_words.push(false);
        self.count() - 1
    }

    /// The class with this name, which is made if it is new.
    pub(crate) fn named(&mut self, name: &str) -> Class {
        let class = self.find(name).unwrap_or_else(|| self.fresh());
        *self.named.entry(name.to_lowercase()).or_insert(class)
    }

    /// The class of just this symbol.
    pub(crate) fn symbol(&mut self, symbol: &str) -> Class {
        let key = if self.has_exact_symbols { symbol.into() } else { normal_predicate(symbol) };
        if let Some(&class) = self.symbols.get(&*key) {
            return class;
        }
        let class = self.fresh();
        self.symbols.insert(key.into_owned(), class);
        if !self.has_exact_symbols {
            self.add(class, symbol, Vec::new());
        }
        class
    }

    /// Adds a predicate, in any spelling, to a class: where it passes all `tests`.
    pub(crate) fn add(&mut self, class: Class, predicate: &str, tests: Vec<Test>) {
        let words = tests.iter().flat_map(|test| &test.phrases).flatten();
        words.for_each(|&word| self.mark_as_words(word));
        let own = self.members.entry_ref(&*normal_predicate(predicate)).or_default();
        if !tests.is_empty() {
            own.tested.push((class, tests));
        } else if !own.always.contains(&class) {
            own.always.push(class);
        }
    }

    /// In a dominance graph, being in this class does not make `f(hole, hole)` a quantifier.
    pub(crate) fn mark_as_words(&mut self, class: Class) {
        self.of_words[class] = true;
    }

    /// Whether some class may have `predicate` as a quantifier.
    pub(super) fn may_quantify(&self, predicate: &str) -> bool {
        let quantifies = |&class: &Class| !self.of_words[class];
        let own = self.members.get(predicate);
        own.is_some_and(|own| !own.tested.is_empty() || own.always.iter().any(quantifies))
    }

    /// The class of a symbol that must be spelled exactly.
    pub(super) fn exactly(&self, spelled: &str) -> Option<Class> {
        self.has_exact_symbols.then(|| self.symbols.get(spelled).copied())?
    }

    /// The classes that have `predicate`, in its normal form, whatever stands around it.
    pub(crate) fn always(&self, predicate: &str) -> &[Class] {
        self.members.get(predicate).map_or(&[], |own| &own.always)
    }

    /// The classes of the predication at this position.
    pub(crate) fn of_predication(&self, mrs: &Mrs, position: usize) -> ClassSet {
        let own = mrs.predication(position);
        self.of(&own.normal_predicate(), &|| self.restriction(mrs, own).unwrap_or_default())
    }

    /// For each labelling literal, its variable and the classes of its symbol. A symbol `f&g`
    /// stands for predications that share a label, and is in the classes of each.
    pub(crate) fn of_labels(&self, problem: &Problem) -> Vec<(Var, ClassSet)> {
        let labels = Labels::new(problem);
        let classes = |(x, symbol, children): (Var, _, &[Var])| {
            let name = problem.symbol_name(symbol);
            let parts = name.split('&').filter(|part| part.len() < name.len()).chain([name]);
            let of = |part| self.of_symbol(&normal_predicate(part), children, &labels);
            (x, parts.flat_map(of).collect())
        };
        problem.labels().map(classes).collect()
    }

    /// The classes of a node of a tree description, whose symbol has this normal form.
    pub(super) fn of_symbol(&self, name: &str, children: &[Var], labels: &Labels<'_>) -> ClassSet {
        self.of(name, &|| {
            let symbols = children.first().map_or(&[][..], |first| &labels.at[first.index()]);
            let word = |name: Cow<'_, str>| self.word(&name, [Some(0); 2]);
            let names = symbols.iter().flat_map(|symbol| symbol.split('&')).map(normal_predicate);
            Restriction { variable: 0, words: names.filter_map(word).collect() }
        })
    }

    fn of<'a>(&'a self, predicate: &str, restriction: &dyn Fn() -> Restriction<'a>) -> ClassSet {
        let Some(own) = self.members.get(predicate) else { return ClassSet::new() };
        let (mut classes, restriction) = (own.always.clone(), LazyCell::new(restriction));
        let passes =
            |test: &Test| test.is_wanted == test.phrases.iter().any(|p| restriction.has(p));
        for (class, tests) in &own.tested {
            if !classes.contains(class) && tests.iter().all(passes) {
                classes.push(*class);
            }
        }
        classes
    }

    fn word(&self, predicate: &str, [own, about]: [Option<usize>; 2]) -> Option<Word<'_>> {
        let classes = self.always(predicate);
        (!classes.is_empty()).then_some(Word { classes, own, about })
    }

    /// The predications at the label to which the RSTR of `quantifier` leads.
    fn restriction(&self, mrs: &Mrs, quantifier: Predication<'_>) -> Option<Restriction<'_>> {
        let argument = |own: Predication<'_>, role| Some(own.argument(role)?.variable()?.index());
        let (outline, hole) = (&mrs.scope().outline, argument(quantifier, "RSTR")?);
        let below = mrs.hcons().iter().filter(|constraint| constraint.high.index() == hole);
        let handles = below.map(|constraint| constraint.low.index()).chain([hole]);
        let nodes = handles.filter_map(|handle| outline.labelled[handle]);
        let word = |&position: &usize| {
            let own = mrs.predication(position);
            let word = self.word(&own.normal_predicate(), [None; 2])?;
            Some(Word { own: argument(own, "ARG0"), about: argument(own, "ARG1"), ..word })
        };
        let words = nodes.flat_map(|node| &outline.nodes[node].predications).filter_map(word);
        Some(Restriction { variable: argument(quantifier, "ARG0")?, words: words.collect() })
    }
}

/// The words of a restriction that are in some class.
#[derive(Default)]
struct Restriction<'a> {
    variable: usize,
    words: Vec<Word<'a>>,
}

struct Word<'a> {
    classes: &'a [Class],
    /// Its ARG0 and its ARG1.
    own: Option<usize>,
    about: Option<usize>,
}

impl Restriction<'_> {
    fn has(&self, phrase: &[Class]) -> bool {
        let mut found: Option<SmallVec<[&Word<'_>; 2]>> = None;
        for class in phrase.iter().rev() {
            let follows = |word: &&Word<'_>| match &found {
                None => [word.own, word.about].contains(&Some(self.variable)),
                Some(inner) => word.about.is_some() && inner.iter().any(|w| w.own == word.about),
            };
            let words = self.words.iter().filter(|word| word.classes.contains(class));
            found = Some(words.filter(follows).collect());
        }
        found.is_some_and(|words| !words.is_empty())
    }
}

/// For each variable of a problem, its symbol. A hole has those of the nodes that it must dominate.
pub(super) struct Labels<'a> {
    at: Vec<SmallVec<[&'a str; 1]>>,
}

impl<'a> Labels<'a> {
    pub(super) fn new(problem: &'a Problem) -> Self {
        let mut own = vec![None; problem.var_count()];
        for (x, symbol, _) in problem.labels() {
            own[x.index()] = Some(problem.symbol_name(symbol));
        }
        let mut at: Vec<SmallVec<_>> =
            own.iter().map(|own| own.iter().copied().collect()).collect();
        for (x, relation, y) in problem.relations() {
            for (x, relation, y) in [(x, relation, y), (y, relation.inverse(), x)] {
                if own[x.index()].is_none() && relation.implies(Relation::DOMINATES) {
                    at[x.index()].extend(own[y.index()]);
                }
            }
        }
        Self { at }
    }
}
