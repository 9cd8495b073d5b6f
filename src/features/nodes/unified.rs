//! The records of a problem on a unifier, which has one value for each node and each `?variable`.

use super::text::sorts_text;
use super::{Record, Records};
use crate::features::{Clash, Kind, Mark, Sort, Symbol, Unifier, Value};

#[derive(Clone, Default)]
pub(crate) struct Unified {
    /// Its first values are the nodes.
    pub unifier: Unifier,
    variables: Vec<Value>,
    /// The values of the entries around the current one; a field, so that its memory is reused.
    open: Vec<Value>,
}

/// A state of [`Unified`] to return to. The default has no nodes.
#[derive(Clone, Copy, Default)]
pub(crate) struct NodeMark(Mark, usize);

/// The entry that could not be added, and why. Without a clash, its set of sorts is empty.
pub(crate) struct Refusal(usize, Option<Clash>);

/// A clash in the user's names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mismatch {
    pub path: Vec<String>,
    /// As `.dom` writes them.
    pub values: [String; 2],
}

impl Unified {
    /// So many `nodes`, of which nothing is known.
    pub(crate) fn new(nodes: usize) -> Self {
        let mut unified = Self::default();
        unified.unifier.variables(nodes);
        unified
    }

    /// Forgets all, the nodes too.
    pub(crate) fn clear(&mut self) {
        self.unifier.clear();
        self.variables.clear();
    }

    #[inline]
    pub(crate) fn node(index: usize) -> Value {
        Value(index as u32)
    }

    /// Adds that the node at this index has the features of `record`.
    pub(crate) fn tell(
        &mut self,
        records: &Records,
        node: usize,
        record: Record,
    ) -> Result<(), Refusal> {
        let Self { unifier, variables, open } = self;
        variables.resize_with(records.variable_count(), || unifier.variable());
        open.clear();
        open.push(Self::node(node));
        for (index, entry) in record.range().zip(records.entries(record)) {
            let refusal = |clash| Refusal(index, Some(clash));
            open.truncate(entry.depth as usize + 1);
            let around = open[entry.depth as usize];
            let value = match entry.variable.map(|variable| variables[variable as usize]) {
                Some(value) => {
                    unifier.set_feature(around, entry.feature, value).map_err(refusal)?;
                    value
                }
                None => unifier.feature(around, entry.feature),
            };
            open.push(value);
            let sort = match records.sorts(entry) {
                None => continue,
                Some([]) => return Err(Refusal(index, None)),
                Some(&[atom]) => Sort::atom(atom),
                Some(all) if all.iter().all(|&member| member == all[0]) => Sort::atom(all[0]),
                Some(all) => unifier.set(all.iter().copied()),
            };
            unifier.restrict(value, sort).map_err(refusal)?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn mark(&self) -> NodeMark {
        NodeMark(self.unifier.mark(), self.variables.len())
    }

    #[inline]
    pub(crate) fn undo(&mut self, NodeMark(mark, variables): NodeMark) {
        self.unifier.undo(mark);
        self.variables.truncate(variables);
    }

    /// Why [`tell`](Self::tell) has just failed. An empty set of sorts clashes with itself.
    pub(crate) fn explain_refusal(&self, records: &Records, refusal: Refusal) -> Mismatch {
        let Refusal(index, clash) = refusal;
        let (mut path, mut depth) = (Vec::new(), u32::MAX);
        for entry in records.entries[..=index].iter().rev() {
            if entry.depth < depth {
                path.push(records.symbols.name(entry.feature).to_owned());
                depth = entry.depth;
            }
        }
        path.reverse();
        let Some(clash) = clash else {
            return Mismatch { path, values: ["{}"; 2].map(Into::into) };
        };
        // A path of its own starts with the feature of the entry.
        let Mismatch { path: below, values } = self.explain(records, &clash);
        path.extend(below.into_iter().skip(1));
        Mismatch { path, values }
    }

    /// Why the unifier has just failed.
    pub(crate) fn explain(&self, records: &Records, clash: &Clash) -> Mismatch {
        let name = |feature: Symbol| records.symbols.name(feature).to_owned();
        let text = |sort| match self.unifier.kind(sort) {
            Kind::Atom(atom) => sorts_text(&records.symbols, &[atom]),
            Kind::Set(all) => sorts_text(&records.symbols, all),
            Kind::Record | Kind::Custom(_) => unreachable!("a record has only atoms and sets"),
        };
        let path = self.unifier.path(clash).into_iter().map(name).collect();
        Mismatch { path, values: clash.sorts.map(text) }
    }
}
