//! Putting an MRS together.

use std::hash::BuildHasher;
use std::sync::Arc;

use hashbrown::{DefaultHashBuilder, HashSet, HashTable};

use super::{
    Filler, HandleConstraint, HandleRelation, Link, Mrs, Row, Span, Tables, Value, Variable,
};
use crate::base::Sort;
use crate::error::Warning;

/// Builds an [`Mrs`]. Its strings may take 4 GB in all.
///
/// ```
/// use domset::mrs::{HandleRelation, Link, Mrs};
///
/// let mut builder = Mrs::builder();
/// let [h0, h1, e2] = ["h0", "h1", "e2"].map(|name| builder.variable(name));
/// builder.top(h0).index(e2).property(e2, "TENSE", "past");
/// builder.predication("_rain_v_1", h1).link(Link::Characters(3, 9)).argument("ARG0", e2);
/// builder.hcons(h0, HandleRelation::Qeq, h1);
/// let mrs = builder.build();
/// assert_eq!(mrs.predication(0).argument("ARG0"), Some(e2.into()));
/// ```
#[derive(Clone, Default)]
pub struct MrsBuilder {
    tables: Tables,
    /// Each variable with its key: a short name itself, or the hash of a long one.
    numbers: HashTable<(u64, Variable)>,
    hasher: DefaultHashBuilder,
}

impl MrsBuilder {
    /// The variable of this name, in any case; it is added if it is new.
    pub fn variable(&mut self, name: &str) -> Variable {
        const SHORT: usize = 7;
        let Self { tables, numbers, hasher } = self;
        let key = match name.len() {
            ..=SHORT => {
                name.bytes().fold(1, |key, byte| key << 8 | u64::from(byte.to_ascii_lowercase()))
            }
            _ => hasher.hash_one(name.to_ascii_lowercase()) | 1 << 63,
        };
        let is_it = |&(other, variable): &(u64, Variable)| {
            let spelled = || tables.str(tables.variables[variable.index()]);
            other == key && (name.len() <= SHORT || spelled().eq_ignore_ascii_case(name))
        };
        let hash = hasher.hash_one(key);
        if let Some(&(_, variable)) = numbers.find(hash, is_it) {
            return variable;
        }
        let (variable, span) = (Variable::new(tables.variables.len()), tables.store(name));
        if name.bytes().any(|byte| byte.is_ascii_uppercase()) {
            tables.text[span.start as usize..].make_ascii_lowercase();
        }
        tables.variables.push(span);
        numbers.insert_unique(hash, (key, variable), |(key, _)| hasher.hash_one(key));
        variable
    }

    /// Gives a variable a property. Of several values for one name, the first holds.
    #[inline]
    pub fn property(&mut self, variable: Variable, name: &str, value: &str) -> &mut Self {
        let property = (variable, self.tables.store_upper(name), self.tables.store(value));
        self.tables.properties.push(property);
        self
    }

    /// Sets the top handle.
    pub fn top(&mut self, handle: Variable) -> &mut Self {
        self.tables.top = Some(handle);
        self
    }

    /// Sets the index.
    pub fn index(&mut self, variable: Variable) -> &mut Self {
        self.tables.index = Some(variable);
        self
    }

    /// Sets the link of the whole MRS.
    pub fn link(&mut self, link: Link) -> &mut Self {
        self.tables.link = link.if_known();
        self
    }

    /// Sets the text of the whole MRS.
    pub fn surface(&mut self, text: &str) -> &mut Self {
        self.tables.surface = Some(self.tables.store(text));
        self
    }

    /// The identifier and the surface string, as far as they have been set.
    pub(crate) fn texts_so_far(&self) -> [Option<String>; 2] {
        [self.tables.identifier, self.tables.surface]
            .map(|own| own.map(|span| self.tables.str(span).into()))
    }

    /// Sets the name of the MRS.
    pub fn identifier(&mut self, name: &str) -> &mut Self {
        self.tables.identifier = Some(self.tables.store(name));
        self
    }

    /// Adds a predication, whose other parts are set on the result.
    pub fn predication(&mut self, predicate: &str, label: Variable) -> PredicationBuilder<'_> {
        let predicate = self.tables.store(predicate);
        let next = self.tables.arguments.len() as u32;
        let arguments = Span { start: next, end: next };
        let row = Row { predicate, label, arguments, link: None, surface: None, base: None };
        self.tables.predications.push(row);
        self.last()
    }

    /// Adds a predication whose label comes later.
    pub(crate) fn unlabelled(&mut self, predicate: &str) -> PredicationBuilder<'_> {
        self.predication(predicate, Variable(u32::MAX))
    }

    /// The predication that was added last.
    #[inline]
    pub(crate) fn last(&mut self) -> PredicationBuilder<'_> {
        let position = self.tables.predications.len() - 1;
        PredicationBuilder { tables: &mut self.tables, position }
    }

    /// An earlier predication, to set anything but its arguments.
    pub(crate) fn reopen(&mut self, position: usize) -> Option<PredicationBuilder<'_>> {
        let exists = position < self.tables.predications.len();
        exists.then_some(PredicationBuilder { tables: &mut self.tables, position })
    }

    /// Adds a handle constraint.
    pub fn hcons(&mut self, high: Variable, relation: HandleRelation, low: Variable) -> &mut Self {
        self.tables.hcons.push(HandleConstraint { high, relation, low });
        self
    }

    /// Adds an individual constraint.
    pub fn icons(&mut self, left: Variable, relation: &str, right: Variable) -> &mut Self {
        let relation = self.tables.store(relation);
        self.tables.icons.push((left, relation, right));
        self
    }

    /// Notes a flaw of the text that is being read. Of each kind, the first is kept.
    pub(crate) fn warn(&mut self, code: &'static str, message: impl FnOnce() -> String) {
        let flaws = &mut self.tables.flaws_of_text;
        if flaws.iter().all(|flaw| flaw.code != code) {
            flaws.push(Warning::new(code, message()));
        }
    }

    /// The MRS built so far. The builder is then empty, and keeps its memory for the next one.
    ///
    /// A quantifier's `BV`, `RESTR` and `SCOPE`, as early grammars call them, become `ARG0`, `RSTR`
    /// and `BODY`.
    pub fn build(&mut self) -> Mrs {
        self.tables.rename_old_roles();
        self.tables.order_properties();
        let mrs = Mrs(Arc::new(self.tables.clone()), None);
        self.clear();
        mrs
    }

    pub(crate) fn clear(&mut self) {
        let Tables { text, variables, properties, predications, arguments, hcons, icons, .. } =
            std::mem::take(&mut self.tables);
        fn emptied<T>(mut list: Vec<T>) -> Vec<T> {
            list.clear();
            list
        }
        self.tables = Tables {
            text,
            variables: emptied(variables),
            properties: emptied(properties),
            predications: emptied(predications),
            arguments: emptied(arguments),
            hcons: emptied(hcons),
            icons: emptied(icons),
            ..Tables::default()
        };
        self.tables.text.clear();
        self.numbers.clear();
    }
}

impl Mrs {
    /// The same MRS, with another identifier and another surface string where they are given.
    pub(crate) fn with_texts(&self, identifier: Option<&str>, surface: Option<&str>) -> Self {
        let mut mrs = self.clone();
        if identifier.or(surface).is_some() {
            let tables = Arc::make_mut(&mut mrs.0);
            tables.identifier = identifier.map(|text| tables.store(text)).or(tables.identifier);
            tables.surface = surface.map(|text| tables.store(text)).or(tables.surface);
        }
        mrs
    }
}

/// Sets the parts of the predication that [`MrsBuilder::predication`] has just added.
pub struct PredicationBuilder<'a> {
    tables: &'a mut Tables,
    position: usize,
}

impl PredicationBuilder<'_> {
    /// Adds an argument: a [`Variable`], or a string for a constant.
    #[inline]
    pub fn argument<'v>(&mut self, role: &str, value: impl Into<Value<'v>>) -> &mut Self {
        let role = self.tables.store_upper(role);
        let filler = match value.into() {
            Value::Variable(variable) => Filler::Variable(variable),
            Value::Constant(constant) => Filler::Constant(self.tables.store(constant)),
        };
        self.tables.arguments.push((role, filler));
        self.row().arguments.end += 1;
        self
    }

    /// Sets the part of the input that it stands for.
    pub fn link(&mut self, link: Link) -> &mut Self {
        self.row().link = link.if_known();
        self
    }

    /// Sets the text that it stands for.
    pub fn surface(&mut self, text: &str) -> &mut Self {
        self.row().surface = Some(self.tables.store(text));
        self
    }

    /// Sets the uninflected form of that text.
    pub fn base(&mut self, text: &str) -> &mut Self {
        self.row().base = Some(self.tables.store(text));
        self
    }

    pub(crate) fn label(&mut self, label: Variable) {
        self.row().label = label;
    }

    fn row(&mut self) -> &mut Row {
        &mut self.tables.predications[self.position]
    }
}

impl Tables {
    #[inline(always)]
    pub(super) fn store(&mut self, text: &str) -> Span {
        let start = self.text.len() as u32;
        self.text.push_str(text);
        Span { start, end: self.text.len().try_into().expect("at most 4 GB of strings") }
    }

    #[inline(always)]
    fn store_upper(&mut self, text: &str) -> Span {
        let span = self.store(text);
        if text.bytes().any(|byte| byte.is_ascii_lowercase()) {
            self.text[span.start as usize..].make_ascii_uppercase();
        }
        span
    }

    /// Sorts the properties by variable, and drops those whose name the variable has already.
    fn order_properties(&mut self) {
        const FEW: usize = 16;
        let mut properties = std::mem::take(&mut self.properties);
        properties.order_by_key(|&(variable, ..)| variable);
        let bytes = |span: Span| &self.text.as_bytes()[span.start as usize..span.end as usize];
        let plainly_distinct = |own: &[(Variable, Span, Span)]| {
            // Names this short are compared sooner in place than by a call of `memcmp`.
            let same = |a: &[u8], b: &[u8]| a.len() == b.len() && a.iter().eq(b);
            let is_new =
                |at: usize| !own[..at].iter().any(|old| same(bytes(old.1), bytes(own[at].1)));
            own.len() <= FEW && (1..own.len()).all(is_new)
        };
        if !properties.chunk_by(|a, b| a.0 == b.0).all(plainly_distinct) {
            let mut seen = HashSet::new();
            properties.retain(|&(variable, name, _)| seen.insert((variable, bytes(name))));
        }
        self.properties = properties;
    }
}
