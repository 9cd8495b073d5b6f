//! Writes values of a unifier down as records.
//!
//! A value that is reached twice is spelt out where it is first met, and gets a variable there and
//! wherever it comes again. So the records are no longer than the graph, and a cycle ends:
//! `[agr: ?1 : [num: sg]]` and then `[agr: ?1]`. A bare atom is simply written again.

use smallvec::SmallVec;

use super::{Record, Records};
use crate::base::Sort as _;
use crate::features::{Kind, Symbol, Symbols, Unifier, Value};

const UNSEEN: u32 = u32::MAX;

impl Records {
    /// Adds a record for the features of each of the `values`, whose own sorts are left out. So are
    /// all sorts but atoms and sets.
    pub(crate) fn copy<M, T>(
        &mut self,
        (symbols, unifier): (&Symbols, &Unifier<M>),
        values: impl IntoIterator<Item = (T, Value)>,
        mut take: impl FnMut(T, Record),
    ) {
        let first = self.entries.len();
        if first == 0 {
            self.symbols.clone_from(symbols);
        }
        let is_shared = self.symbols.is_same_table(symbols);
        let own = |table: &mut Symbols, symbol: Symbol| {
            if is_shared { symbol } else { table.intern(symbols.name(symbol)) }
        };
        // For each root, the entry that spells it out. Until the end, that stands for its variable.
        let mut spelt = vec![UNSEEN; unifier.len()];
        let mut agenda = Agenda::new();
        for (owner, value) in values {
            let start = self.extent();
            schedule(&mut agenda, unifier, value, 0);
            while let Some((depth, feature, value)) = agenda.pop() {
                let (root, index) = (unifier.root(value), self.entries.len());
                let feature = own(&mut self.symbols, feature);
                self.push(depth as usize, feature);
                let earlier = spelt[root.index()];
                if earlier != UNSEEN {
                    self.entries[earlier as usize].variable = Some(earlier);
                    self.entries[index].variable = Some(earlier);
                    continue;
                }
                let has_features = schedule(&mut agenda, unifier, root, depth + 1);
                let kind = unifier.sort(root).map(|sort| unifier.kind(sort));
                if has_features || !matches!(kind, Some(Kind::Atom(_))) {
                    spelt[root.index()] = index as u32;
                }
                match kind {
                    Some(Kind::Atom(atom)) => {
                        let atom = own(&mut self.symbols, atom);
                        self.set_sorts([atom]);
                    }
                    Some(Kind::Set(all)) => {
                        let all = all.iter().map(|&member| own(&mut self.symbols, member));
                        let all: SmallVec<[Symbol; 8]> = all.collect();
                        self.set_sorts(all);
                    }
                    Some(Kind::Record | Kind::Custom(_)) | None => {}
                }
            }
            take(owner, self.since(start));
        }
        for index in first..self.entries.len() {
            self.entries[index].variable = match self.entries[index].variable {
                Some(earlier) if earlier as usize == index => Some(self.new_variable()),
                Some(earlier) => self.entries[earlier as usize].variable,
                None => None,
            };
        }
    }
}

/// The depth, feature and value of the entries to come, the next one last.
type Agenda = SmallVec<[(u32, Symbol, Value); 64]>;

/// Puts the features of `value` on the agenda, in the order of their symbols. Says if it has any.
#[inline]
fn schedule<M>(agenda: &mut Agenda, unifier: &Unifier<M>, value: Value, depth: u32) -> bool {
    let start = agenda.len();
    unifier.features(value).for_each(|(feature, target)| agenda.push((depth, feature, target)));
    agenda[start..].order_by(|a, b| b.1.cmp(&a.1));
    agenda.len() > start
}
