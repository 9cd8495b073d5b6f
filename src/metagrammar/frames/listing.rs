//! Writes the hierarchy for a parser: every type that a frame can have, and the constraints.
//!
//! A type is a set of atomic types that is closed under the constraints between types. These are
//! Horn clauses, so a closed set stays a solution if nothing is added to it. The search therefore
//! has no dead end: from a closed set it goes to the closure with each later atomic type, unless
//! that fails or brings an earlier one, in which case another branch has it.

use std::fmt::Write as _;
use std::io::Write;

use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

use super::rules::{Claim, Path, Rule};
use crate::base::{Sort, UnionFind};
use crate::features::Symbol;
use crate::limits::Stop;
use crate::metagrammar::program::Program;
use crate::metagrammar::{Compiler, Halt};

struct Listing<'a> {
    program: &'a Program,
    /// The atomic types in alphabetical order, and the position of each.
    types: Vec<Symbol>,
    positions: HashMap<Symbol, usize>,
    text: String,
}

pub(in crate::metagrammar) fn write_hierarchy(
    compiler: &Compiler,
    out: &mut dyn Write,
) -> Result<(), Halt> {
    let (mut listing, mut budget) = (Listing::new(&compiler.program), compiler.solver.budget());
    let (size, rules) = (listing.types.len(), &compiler.program.frame_rules);
    let stopped = |stop| Halt::Hierarchy(Stop::from(stop));
    out.write_all(b"<type_info>\n  <hierarchy>\n")?;
    let least = listing.closed(FixedBitSet::with_capacity(size), rules.for_all.clone());
    // Each set that has been written, with the next atomic type to add to it.
    let (mut path, mut written) = (Vec::new(), 0);
    let mut found = least.map(|set| (set, 0));
    loop {
        if let Some((set, next)) = found.take() {
            written += 1;
            if written > compiler.max_entries {
                return Err(Halt::Types { limit: compiler.max_entries });
            }
            listing.entry(&set);
            out.write_all(std::mem::take(&mut listing.text).as_bytes())?;
            path.push((set, next));
        }
        budget.spend(size + rules.all.len()).map_err(stopped)?;
        let Some((set, next)) = path.last_mut() else { break };
        let Some(added) = (*next..size).find(|&position| !set.contains(position)) else {
            path.pop();
            continue;
        };
        *next = added + 1;
        let mut larger = set.clone();
        larger.insert(added);
        let woken = rules.by_type.get(&listing.types[added]).cloned().unwrap_or_default();
        let is_first = |closed: &FixedBitSet| closed.count_ones(..added) == set.count_ones(..added);
        found = listing.closed(larger, woken).filter(is_first).map(|closed| (closed, added + 1));
    }
    listing.text += "  </hierarchy>\n  <type_constraints>\n";
    rules.all.iter().for_each(|rule| listing.constraint(rule));
    listing.text += "  </type_constraints>\n</type_info>\n";
    Ok(out.write_all(listing.text.as_bytes())?)
}

impl<'a> Listing<'a> {
    fn new(program: &'a Program) -> Self {
        let mut types = Vec::from_iter(program.frame_rules.known.iter().copied());
        types.order_by_key(|&atomic| program.text(atomic));
        let positions = types.iter().copied().zip(0..).collect();
        Self { program, types, positions, text: String::new() }
    }

    /// Whether `rule` has only types for premises, and `set` has them all.
    fn applies(&self, rule: &Rule, set: &FixedBitSet) -> bool {
        rule.premises.iter().all(|claim| match claim.own_type() {
            Some(atomic) => set.contains(self.positions[&atomic]),
            None => *claim == Claim::Exists(Vec::new()),
        })
    }

    /// The closure of a set to which no rules but those of `agenda` may add.
    fn closed(&self, mut set: FixedBitSet, mut agenda: Vec<u32>) -> Option<FixedBitSet> {
        let rules = &self.program.frame_rules;
        while let Some(rule) = agenda.pop().map(|number| &rules.all[number as usize]) {
            if !self.applies(rule, &set) {
                continue;
            } else if rule.conclusions.contains(&Claim::Never) {
                return None;
            }
            for atomic in rule.conclusions.iter().filter_map(Claim::own_type) {
                if !set.put(self.positions[&atomic]) {
                    agenda.extend(rules.by_type.get(&atomic).into_iter().flatten());
                }
            }
        }
        Some(set)
    }

    /// Appends a type, with what it asks of attributes. Paths that must lead to one value have the same `val`.
    fn entry(&mut self, set: &FixedBitSet) {
        let rules = self.program.frame_rules.all.iter().filter(|rule| self.applies(rule, set));
        let claims = Vec::from_iter(
            rules.flat_map(|rule| &rule.conclusions).filter(|claim| !claim.is_of_types()),
        );
        let mut rows: Vec<(&Path, Option<Symbol>)> = Vec::new();
        for claim in &claims {
            if let Claim::Shared(left, right) = claim {
                rows.extend([(left, None), (right, None)]);
            }
        }
        let shared = rows.len();
        rows.extend(claims.iter().filter_map(|claim| match claim {
            Claim::Typed(path, atomic) => Some((path, Some(*atomic))),
            Claim::Exists(path) => Some((path, None)),
            _ => None,
        }));
        let first =
            |row: usize| rows.iter().position(|other| other.0 == rows[row].0).unwrap_or(row);
        let mut same = UnionFind::new(rows.len());
        (0..shared).step_by(2).for_each(|row| _ = same.merge(first(row), first(row + 1)));
        self.text += "    <entry>\n      ";
        self.ctype(Vec::from_iter(set.ones().map(|position| self.word(self.types[position]))));
        self.text += "\n      <constraints>\n";
        for (row, &(path, atomic)) in rows.iter().enumerate() {
            let kind = atomic.map_or_else(
                || format!("@{}", rows.len() + first(row)),
                |atomic| self.word(atomic).into(),
            );
            self.text += "        <constraint>";
            self.path(path);
            let _ = writeln!(
                self.text,
                r#"<type val="{kind}"/><val val="@{}"/></constraint>"#,
                same.root(first(row))
            );
        }
        self.text += "      </constraints>\n    </entry>\n";
    }

    /// Appends a rule: once for each attribute that it asks for, and once for all types, as XMG does.
    fn constraint(&mut self, rule: &Rule) {
        let is_of_types = rule.premises.iter().all(Claim::is_of_types);
        let tag = if is_of_types { "type_constraint" } else { "type_attribute_constraint" };
        let (types, others): (Vec<_>, Vec<_>) =
            rule.conclusions.iter().partition(|claim| claim.is_of_types());
        for conclusions in others.chunks(1).chain((!types.is_empty()).then_some(&types[..])) {
            let _ = write!(self.text, "    <{tag} type=\"implies\">\n      <antecedent>");
            self.claims(&Vec::from_iter(&rule.premises));
            self.text += "</antecedent>\n      <consequent>";
            self.claims(conclusions);
            let _ = writeln!(self.text, "</consequent>\n    </{tag}>");
        }
    }

    fn claims(&mut self, claims: &[&Claim]) {
        let types = Vec::from_iter(claims.iter().filter(|claim| claim.is_of_types()).map(
            |claim| match claim {
                Claim::Typed(_, atomic) => self.word(*atomic),
                Claim::Never => "false",
                _ => "true",
            },
        ));
        if !types.is_empty() {
            self.text += "<type_constraint>";
            self.ctype(types);
            self.text += "</type_constraint>";
        }
        for claim in claims.iter().filter(|claim| !claim.is_of_types()) {
            let (path, kind) = match claim {
                Claim::Typed(path, atomic) => (path, self.word(*atomic)),
                Claim::Exists(path) => (path, "@0"),
                Claim::Shared(left, right) => {
                    self.text += "<path_identity>";
                    [left, right].into_iter().for_each(|path| self.path(path));
                    self.text += "</path_identity>";
                    continue;
                }
                Claim::Never => continue,
            };
            self.text += "<attr_type>";
            self.path(path);
            self.ctype(vec![kind]);
            self.text += "</attr_type>";
        }
    }

    fn ctype(&mut self, types: Vec<&str>) {
        self.text += "<ctype>";
        types.into_iter().for_each(|atomic| self.text.extend(["<type val=\"", atomic, "\"/>"]));
        self.text += "</ctype>";
    }

    fn path(&mut self, path: &Path) {
        self.text += "<path>";
        for &attribute in path {
            self.text.extend(["<attr val=\"", self.word(attribute), "\"/>"]);
        }
        self.text += "</path>";
    }

    fn word(&self, word: Symbol) -> &'a str {
        &self.program.escaped[word.index()]
    }
}
