//! States a description as a [`Problem`]: closed and ordered, with one variable for each node.
//!
//! | In the metagrammar | In the problem |
//! | --- | --- |
//! | `->`, `-L>`, `-R>`, `>>` | the links `->`, `-L>`, `-R>`, `<.` |
//! | `->+`, `->*`, `>>+`, `>>*` | the relations `<+`, `<*`, `<<`, `{=, <<}` |
//! | features, colours | features, colours |
//! | other properties | `!=` between two nodes on whose properties they disagree |
//! | `unicity`, `precedes`, `tag` | `=`, `<<` and `!<+` |
//! | `rank` | the constraint [`Ranks`] |

use hashbrown::HashSet;

use super::description::Node;
use super::rank::Ranks;
use super::search::merge_properties;
use super::{Description, Search, atom};
use crate::constraint::{Colour, Link, Problem, Relation, Var};
use crate::features::Sort;
use crate::limits::{Budget, Stop};
use crate::metagrammar::program::{Program, Rule, Values};
use crate::metagrammar::syntax::Operator;

/// The marks of nodes that may have children under the principle `tag`.
const INNER_MARKS: [&str; 4] = ["none", "std", "nadj", "adj"];

/// About what a relation takes in a problem, with the room that its list keeps free.
const BYTES_PER_PAIR: usize = 64;

/// A description as it is written in `.dom`, and what had to be left out.
pub(crate) struct Written {
    pub problem: Problem,
    pub lacks_ranks: bool,
    pub lacks_values: bool,
}

impl Search {
    /// Makes `self.problem` that of the gathered description.
    pub(super) fn state_problem(&mut self, program: &Program) -> Result<(), Stop> {
        let count = self.description.nodes.len();
        self.problem.clear(count);
        self.vars.truncate(count);
        for position in self.vars.len()..count {
            if position == self.names.len() {
                self.names.push(format!("n{position}"));
            }
            self.vars.push(self.problem.var(&self.names[position]));
        }
        let Self { description, vars, problem, budget, .. } = self;
        let values = &mut self.machine.values;
        Translation { program, description, values, vars, problem, budget, pairs: 0 }.shape()?;
        // A red node merges with none, so its features cannot keep a tree from being one.
        let nodes = description.nodes.iter().zip(&*vars);
        let mergeable = nodes.filter(|(node, _)| node.colour != Some(Colour::Red));
        state_features(program, values, mergeable, problem);
        if let Some(ranks) = self.ranks(program, &self.vars) {
            self.problem.constrain(ranks);
        }
        Ok(())
    }

    /// The problem of the gathered description, with the names of its family and its nodes. That of
    /// a description with a flaw is `false`.
    pub(crate) fn written_problem(
        &mut self,
        program: &Program,
        is_flawed: bool,
    ) -> Result<Written, Stop> {
        let mut problem = Problem::new();
        problem.set_name(program.class_text(self.machine.trace[0].class));
        if is_flawed {
            problem.contradict();
        }
        if is_flawed || self.description.nodes.is_empty() {
            return Ok(Written { problem, lacks_ranks: false, lacks_values: false });
        }
        let (description, values) = (&self.description, &mut self.machine.values);
        let vars = Vec::from_iter(description.names(program).iter().map(|name| problem.var(name)));
        let budget = &mut self.budget;
        Translation {
            program,
            description,
            values,
            vars: &vars,
            problem: &mut problem,
            budget,
            pairs: 0,
        }
        .shape()?;
        state_features(program, values, description.nodes.iter().zip(&vars), &mut problem);
        let lacks_values = description.has_unstated_values(values);
        Ok(Written { lacks_ranks: self.ranks(program, &vars).is_some(), lacks_values, problem })
    }

    fn ranks(&self, program: &Program, vars: &[Var]) -> Option<Ranks> {
        self.description.rules.iter().find(|rule| matches!(rule, Rule::Rank))?;
        Ranks::new(program, &self.machine.values, &self.description, vars)
    }
}

impl Description {
    /// Whether merging can fail in a way that a problem does not know of: on a property that is no
    /// atom yet, or on a feature that is an atom in one place and a structure in another.
    fn has_unstated_values(&self, values: &Values) -> bool {
        let mut mergeable = self.nodes.iter().filter(|node| node.colour != Some(Colour::Red));
        let mut open = Vec::from_iter(mergeable.clone().map(|node| node.features));
        let (mut visited, mut kinds) = (HashSet::new(), HashSet::new());
        while let Some(record) = open.pop() {
            for (feature, value) in values.features(record) {
                kinds.extend(values.sort(value).map(|sort| (feature, sort == Sort::RECORD)));
                open.extend(visited.insert(values.root(value)).then_some(value));
            }
        }
        let is_open = |(_, value)| values.sort(value).and_then(Sort::as_atom).is_none();
        kinds.iter().any(|&(feature, is_record)| kinds.contains(&(feature, !is_record)))
            || mergeable.any(|node| values.features(node.properties).any(is_open))
    }

    /// A different name for each node: that of its variable, with a number where that is taken.
    pub(crate) fn names(&self, program: &Program) -> Vec<String> {
        let mut taken = HashSet::new();
        let name = |(position, node): (usize, &Node)| {
            let is_anonymous = program.syntax.words.is_anonymous(node.name);
            let stem = if is_anonymous { "node" } else { program.text(node.name) };
            // No identifier of a metagrammar has an apostrophe.
            let is_free = !is_anonymous && taken.insert(node.name);
            if is_free { stem.into() } else { format!("{stem}'{position}") }
        };
        self.nodes.iter().enumerate().map(name).collect()
    }
}

/// A description on its way into a problem.
struct Translation<'a> {
    program: &'a Program,
    description: &'a Description,
    values: &'a mut Values,
    /// The variable of each node.
    vars: &'a [Var],
    problem: &'a mut Problem,
    budget: &'a mut Budget,
    /// How many pairs the principles and the properties have related. It may be all of them.
    pairs: usize,
}

impl Translation<'_> {
    /// States all but the features and the ranks.
    fn shape(mut self) -> Result<(), Stop> {
        let (problem, vars) = (&mut *self.problem, self.vars);
        problem.set_closed().set_ordered();
        for (node, &x) in self.description.nodes.iter().zip(vars) {
            if let Some(colour) = node.colour {
                problem.colour(x, colour);
            }
        }
        for &(x, operator, is_negated, y) in &self.description.relations {
            let (x, y) = (vars[x as usize], vars[y as usize]);
            match operator {
                Operator::Parent => problem.link(x, Link::Parent, y),
                Operator::FirstChild => problem.link(x, Link::FirstChild, y),
                Operator::LastChild => problem.link(x, Link::LastChild, y),
                Operator::Next if is_negated => problem.forbid_link(x, Link::Neighbour, y),
                Operator::Next => problem.link(x, Link::Neighbour, y),
                Operator::Above => problem.relate(x, Relation::ABOVE, y),
                Operator::AboveOrSame => problem.relate(x, Relation::DOMINATES, y),
                Operator::Before => problem.relate(x, Relation::LEFT, y),
                Operator::BeforeOrSame => problem.relate(x, Relation::LEFT | Relation::EQUAL, y),
            };
        }
        self.principles()?;
        self.properties()
    }

    fn principles(&mut self) -> Result<(), Stop> {
        let Self { program, description, vars, .. } = *self;
        let having = |test: usize| description.having[test].iter().map(|&x| vars[x as usize]);
        for &rule in &description.rules {
            match rule {
                Rule::Unicity(test) => {
                    for (x, y) in having(test).zip(having(test).skip(1)) {
                        self.relate(x, Relation::EQUAL, y)?;
                    }
                }
                Rule::Precedes(first, second) => {
                    for x in having(first) {
                        having(second).try_for_each(|y| self.relate(x, Relation::LEFT, y))?;
                    }
                }
                Rule::Tag => {
                    for (node, &x) in description.nodes.iter().zip(vars) {
                        let mark = atom(self.values, node.properties, program.keywords.mark);
                        if mark.is_some_and(|mark| !INNER_MARKS.contains(&program.text(mark))) {
                            let mut others = vars.iter().filter(|&&y| y != x);
                            others.try_for_each(|&y| self.relate(x, !Relation::ABOVE, y))?;
                        }
                    }
                }
                Rule::Rank | Rule::Requires(..) | Rule::Excludes(..) => {}
            }
        }
        Ok(())
    }

    /// Keeps apart each two nodes whose properties do not unify.
    fn properties(&mut self) -> Result<(), Stop> {
        let has_more_than_colour = |(node, _): &(&Node, &Var)| match node.colour {
            Some(Colour::Red) => false,
            colour => self.values.features(node.properties).nth(colour.is_some().into()).is_some(),
        };
        let nodes = self.description.nodes.iter().zip(self.vars).filter(has_more_than_colour);
        let (nodes, mut scratch) = (smallvec::SmallVec::<[_; 16]>::from_iter(nodes), Vec::new());
        for (position, &(a, &x)) in nodes.iter().enumerate() {
            self.budget.spend(4 * position)?;
            for &(b, &y) in nodes[..position].iter().filter(|(b, _)| a.may_merge_with(b)) {
                let mark = self.values.mark();
                let merged = merge_properties(self.program, self.values, a, b, &mut scratch);
                self.values.undo(mark);
                if merged.is_err() {
                    self.relate(x, Relation::DISTINCT, y)?;
                }
            }
        }
        Ok(())
    }

    fn relate(&mut self, x: Var, relation: Relation, y: Var) -> Result<(), Stop> {
        self.pairs += 1;
        self.budget.has_room(self.pairs * BYTES_PER_PAIR)?;
        self.budget.spend(4)?;
        self.problem.relate(x, relation, y);
        Ok(())
    }
}

fn state_features<'a>(
    program: &Program,
    values: &Values,
    nodes: impl Iterator<Item = (&'a Node, &'a Var)>,
    problem: &mut Problem,
) {
    let features = nodes.map(|(node, &x)| (x, node.features));
    problem.copy_features(&program.syntax.words.symbols, values, features);
}
