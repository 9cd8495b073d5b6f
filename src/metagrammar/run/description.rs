//! The nodes and relations of one derivation, and what the principles say of them before any tree
//! is sought.

use super::Machine;
use crate::constraint::Colour;
use crate::features::{Kind, Sort, Symbol, Value};
use crate::metagrammar::program::{Address, Op, Program, Rule, Values};
use crate::metagrammar::syntax::Operator;

const NO_NODE: u32 = u32::MAX;

/// All the `node` statements whose variables were unified.
#[derive(Clone, Copy)]
pub(crate) struct Node {
    value: Value,
    pub properties: Value,
    pub features: Value,
    /// Its first statement, and the first name that it was given.
    pub address: Address,
    pub name: Symbol,
    /// How many `node` statements ran before its last.
    pub latest: u32,
    /// The position of the node that was last said to be its parent.
    parent: u32,
    /// Only under the principle of colours.
    pub colour: Option<Colour>,
}

impl Node {
    /// Whether their colours allow it.
    pub(super) fn may_merge_with(&self, other: &Self) -> bool {
        use Colour::{Black, Red};
        !matches!(
            (self.colour, other.colour),
            (Some(Red), _) | (_, Some(Red)) | (Some(Black), Some(Black))
        )
    }
}

/// Why a description has no tree, where that takes no search.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Flaw {
    /// The node of this statement.
    Uncoloured(Address),
    /// This relation has one node at both ends.
    Loop(Address),
    /// This relation has an operand that is no node.
    NoNode(Address),
    /// This relation is negated, and is not `>>`.
    Negated(Address),
    /// The rule at this position is broken.
    Rule(usize),
}

#[derive(Default)]
pub(crate) struct Description {
    pub nodes: Vec<Node>,
    /// Each relation between two positions in `nodes`, and whether it is negated.
    pub relations: Vec<(u32, Operator, bool, u32)>,
    /// For each test of the principles, the nodes that have it.
    pub having: Vec<Vec<u32>>,
    /// The principles in force. A replay may leave some out.
    pub rules: Vec<Rule>,
    /// For the root of each value, its position in `nodes`.
    positions: Vec<u32>,
}

/// The atom that is the `feature` of `record`, if it is exactly one.
pub(crate) fn atom(values: &Values, record: Value, feature: Symbol) -> Option<Symbol> {
    values.sort(values.get(record, feature)?)?.as_atom()
}

impl Description {
    /// Becomes the description that `machine` holds. Colours that are still open are settled there.
    pub(crate) fn gather(&mut self, program: &Program, machine: &mut Machine) -> Result<(), Flaw> {
        self.gather_nodes(program, machine);
        self.relations.clear();
        self.rules.clear();
        if program.principles.has_colours {
            for node in &mut self.nodes {
                let colour = colour(program, &mut machine.values, node.properties);
                node.colour = Some(colour.ok_or(Flaw::Uncoloured(node.address))?);
            }
        }
        self.gather_relations(program, machine)?;
        self.apply_tests(program, &machine.values);
        for (position, &(rule, _)) in program.principles.rules.iter().enumerate() {
            let muted = machine.replay.as_ref().map(|replay| &replay.muted);
            if !muted.is_some_and(|muted| muted.contains(program.code.ops.len() + position)) {
                self.rules.push(rule);
                self.allows(rule).then_some(()).ok_or(Flaw::Rule(position))?;
            }
        }
        Ok(())
    }

    fn gather_nodes(&mut self, program: &Program, machine: &Machine) {
        let (values, keywords) = (&machine.values, &program.keywords);
        self.nodes.drain(..).for_each(|node| self.positions[node.value.index()] = NO_NODE);
        self.positions.resize(self.positions.len().max(values.len()), NO_NODE);
        for (&(value, address), latest) in machine.nodes.iter().zip(0..) {
            let Op::Node { name, .. } = program.code.ops[address as usize] else { continue };
            let value = values.root(value);
            let position = &mut self.positions[value.index()];
            if let Some(node) = self.nodes.get_mut(*position as usize) {
                node.latest = latest;
                if program.syntax.words.is_anonymous(node.name) {
                    node.name = name;
                }
                continue;
            }
            *position = self.nodes.len() as u32;
            let part = |part| values.root(values.get(value, part).expect("a node has both parts"));
            let (properties, features) = (part(keywords.properties), part(keywords.features));
            self.nodes.push(Node {
                value,
                properties,
                features,
                address,
                name,
                latest,
                parent: NO_NODE,
                colour: None,
            });
        }
    }

    fn gather_relations(&mut self, program: &Program, machine: &Machine) -> Result<(), Flaw> {
        for &(operands, address) in &machine.relations {
            let Op::Relate { operator, is_negated, .. } = program.code.ops[address as usize] else {
                continue;
            };
            let position = |value| self.positions[machine.values.root(value).index()];
            match (position(operands[0]), position(operands[1])) {
                (NO_NODE, _) | (_, NO_NODE) => return Err(Flaw::NoNode(address)),
                (x, y) if x == y => return Err(Flaw::Loop(address)),
                _ if is_negated && operator != Operator::Next => {
                    return Err(Flaw::Negated(address));
                }
                (x, y) => {
                    // Each class that adds to a fragment says again who is whose parent.
                    let parent = &mut self.nodes[y as usize].parent;
                    if operator != Operator::Parent || std::mem::replace(parent, x) != x {
                        self.relations.push((x, operator, is_negated, y));
                    }
                }
            }
        }
        Ok(())
    }

    fn apply_tests(&mut self, program: &Program, values: &Values) {
        let (principles, keywords) = (&program.principles, &program.keywords);
        self.having.resize(principles.tests.len(), Vec::new());
        self.having.iter_mut().for_each(Vec::clear);
        for &(feature, is_only_property) in &principles.features {
            for (node, position) in self.nodes.iter().zip(0..) {
                let mut note = |record| {
                    let Some(value) = atom(values, record, feature) else { return };
                    for (test, having) in principles.tests.iter().zip(&mut self.having) {
                        if (test.feature, test.value) == (feature, value)
                            && having.last() != Some(&position)
                        {
                            having.push(position);
                        }
                    }
                };
                note(node.properties);
                if !is_only_property {
                    note(node.features);
                    let halves = [keywords.top, keywords.bot].into_iter();
                    halves.filter_map(|half| values.get(node.features, half)).for_each(note);
                }
            }
        }
    }

    /// Whether the rule is kept, as far as that can be told without a tree.
    fn allows(&self, rule: Rule) -> bool {
        let is_had = |test: usize| !self.having[test].is_empty();
        match rule {
            Rule::Requires(first, second) => !is_had(first) || is_had(second),
            Rule::Excludes(first, second) => !is_had(first) || !is_had(second),
            Rule::Unicity(test) if self.having[test].len() > 1 => {
                let colours = self.having[test].iter().map(|&x| self.nodes[x as usize].colour);
                let count = |colour| colours.clone().filter(|&c| c == Some(colour)).count();
                count(Colour::Red) == 0 && count(Colour::Black) < 2
            }
            Rule::Unicity(_) | Rule::Rank | Rule::Tag | Rule::Precedes(..) => true,
        }
    }
}

/// The colour of a node. One that is still open becomes the first that it may be.
fn colour(program: &Program, values: &mut Values, properties: Value) -> Option<Colour> {
    let words = program.keywords.colours;
    let value = values.get(properties, program.keywords.color)?;
    let position = match values.sort(value).map(|sort| values.kind(sort)) {
        None => 0,
        Some(Kind::Atom(atom)) => words.iter().position(|&word| word == atom)?,
        Some(Kind::Set(atoms)) => words.iter().position(|word| atoms.contains(word))?,
        Some(_) => return None,
    };
    values.restrict(value, Sort::atom(words[position])).ok()?;
    Some([Colour::Red, Colour::Black, Colour::White][position])
}
