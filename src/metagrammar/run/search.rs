//! The trees of all descriptions of a machine, one after another.

use super::description::Node;
use super::{Description, Flaw, Machine, Step};
use crate::constraint::{Problem, Relation, SolvedForm, Var};
use crate::features::{Clash, Mark, Symbol, Value};
use crate::limits::{Budget, Unanswered};
use crate::metagrammar::program::{Program, Values};
use crate::solver::{Forms, Solver};

/// What [`Search::advance`] has come to.
pub(crate) enum Found {
    /// A failed unification or a mutex.
    Loss,
    /// A description, whose trees come next unless it has a flaw.
    Description(Option<Flaw>),
    /// A tree. The values of the machine are those of its entry.
    Tree,
    Nothing,
}

/// A node of a tree. A list of them is in preorder.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    /// The first of the description's nodes that it is the image of. The others were unified with it.
    pub node: Node,
    pub depth: u32,
}

pub(crate) struct Search {
    pub machine: Machine,
    pub description: Description,
    pub tree: Vec<Placed>,
    pub solver: Solver,
    pub budget: Budget,
    pub(super) problem: Problem,
    /// The names of the problem's variables, which are made once.
    pub(super) names: Vec<String>,
    pub(super) vars: Vec<Var>,
    state: State,
    preorder: Vec<u32>,
    /// The nodes above the one that is being placed.
    ancestors: Vec<Var>,
    properties: Vec<(Symbol, Value)>,
}

#[allow(clippy::large_enum_variant, reason = "a box would cost each description an allocation")]
enum State {
    Deriving,
    /// The description is gathered, and not yet handed to the solver.
    Described,
    /// With the values as they were before any nodes were merged.
    Solving(Forms, Mark),
}

impl Search {
    pub(crate) fn new(machine: Machine, solver: &Solver) -> Self {
        Self {
            machine,
            description: Description::default(),
            tree: Vec::new(),
            budget: solver.budget(),
            solver: solver.clone(),
            problem: Problem::new(),
            names: Vec::new(),
            vars: Vec::new(),
            state: State::Deriving,
            preorder: Vec::new(),
            ancestors: Vec::new(),
            properties: Vec::new(),
        }
    }

    /// Passes over the trees that are left of this description.
    pub(crate) fn skip_trees(&mut self) {
        self.state = State::Deriving;
    }

    pub(crate) fn advance(&mut self, program: &Program) -> Result<Found, Unanswered> {
        if self.next_tree(program)? {
            return Ok(Found::Tree);
        }
        Ok(match self.machine.run(program, 0, &mut self.budget)? {
            Step::Described => Found::Description(self.gather(program).err()),
            Step::Lost(_) => Found::Loss,
            Step::Few | Step::Done => Found::Nothing,
        })
    }

    /// Takes up the description that the machine holds.
    pub(crate) fn gather(&mut self, program: &Program) -> Result<(), Flaw> {
        self.state = State::Deriving;
        self.description.gather(program, &mut self.machine)?;
        self.state = State::Described;
        Ok(())
    }

    /// Whether the gathered description has a tree. Any one will do, which the solver finds sooner
    /// than the first.
    pub(crate) fn has_tree(&mut self, program: &Program) -> Result<bool, Unanswered> {
        self.state_problem(program)?;
        let (form, outcome) = self.solver.satisfy_within(&self.problem, self.budget.clone())?;
        let Some(form) = outcome.decided(form)? else { return Ok(false) };
        let mark = self.machine.values.mark();
        let is_tree = self.is_tree(program, &form)?;
        self.machine.values.undo(mark);
        Ok(is_tree || self.next_tree(program)?)
    }

    /// Makes `self.tree` the next tree of the description. False if there is none.
    pub(crate) fn next_tree(&mut self, program: &Program) -> Result<bool, Unanswered> {
        let (mut forms, mark) = match std::mem::replace(&mut self.state, State::Deriving) {
            State::Deriving => return Ok(false),
            State::Described if self.description.nodes.is_empty() => {
                self.tree.clear();
                return Ok(true);
            }
            State::Described => {
                self.state_problem(program)?;
                (self.solver.solve(&self.problem)?, self.machine.values.mark())
            }
            State::Solving(forms, mark) => (forms, mark),
        };
        loop {
            self.machine.values.undo(mark);
            let Some(form) = forms.next_borrowed() else {
                return forms.outcome().stop.map_or(Ok(false), |stop| Err(stop.into()));
            };
            self.budget.spend(16 * self.vars.len())?;
            if self.is_tree(program, &form)? {
                self.state = State::Solving(forms, mark);
                return Ok(true);
            }
        }
    }

    /// Merging nodes may unify frames, which must then be closed again.
    fn is_tree(&mut self, program: &Program, form: &SolvedForm<'_>) -> Result<bool, Unanswered> {
        if self.place(program, form).is_err() {
            return Ok(false);
        }
        Ok(self.machine.close_frames(program, &mut self.budget)?.is_none())
    }

    /// Reads the tree off a form, and unifies the nodes that it merges. The solver has seen to it
    /// that their features agree, but it does not know an atom from a record, nor every property.
    fn place(&mut self, program: &Program, form: &SolvedForm<'_>) -> Result<(), Clash> {
        let vars = &self.vars;
        self.preorder.clear();
        for (&x, position) in vars.iter().zip(0..) {
            let is_later = Relation::BELOW | Relation::RIGHT;
            let is_before = |&y: &u32| !form.relation(vars[y as usize], x).allows(is_later);
            self.preorder.insert(self.preorder.partition_point(is_before), position);
        }
        self.tree.clear();
        self.ancestors.clear();
        for &position in &self.preorder {
            let (x, node) = (vars[position as usize], self.description.nodes[position as usize]);
            let mut relation = Relation::NONE;
            while let Some(&last) = self.ancestors.last() {
                relation = form.relation(last, x);
                if relation.allows(Relation::DOMINATES) {
                    break;
                }
                self.ancestors.pop();
            }
            match self.tree.last_mut().filter(|_| relation == Relation::EQUAL) {
                Some(Placed { node: host, .. }) => {
                    let values = &mut self.machine.values;
                    values.unify(host.features, node.features)?;
                    merge_properties(program, values, host, &node, &mut self.properties)?;
                    if program.syntax.words.is_anonymous(host.name) {
                        host.name = node.name;
                    }
                }
                None => {
                    self.tree.push(Placed { node, depth: self.ancestors.len() as u32 });
                    self.ancestors.push(x);
                }
            }
        }
        Ok(())
    }
}

/// Gives `host` the properties of `guest`, but not its colour if colours have a meaning.
pub(super) fn merge_properties(
    program: &Program,
    values: &mut Values,
    host: &Node,
    guest: &Node,
    scratch: &mut Vec<(Symbol, Value)>,
) -> Result<(), Clash> {
    let colour = guest.colour.map(|_| program.keywords.color);
    scratch.clear();
    scratch.extend(values.features(guest.properties).filter(|&(name, _)| Some(name) != colour));
    scratch.iter().try_for_each(|&(name, value)| values.set_feature(host.properties, name, value))
}
