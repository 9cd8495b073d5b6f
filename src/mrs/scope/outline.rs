//! The nodes and holes of an MRS, and what it demands of a reading.

use hashbrown::HashSet;
use smallvec::SmallVec;

use crate::base::Sort;
use crate::mrs::{HandleConstraint, HandleRelation, Mrs, Predication, Value, Variable};

/// The index of a variable or, past those, of a handle that the MRS lacks.
pub(crate) type Handle = usize;

/// A node: the predications that share a label.
pub(crate) struct Conjunction {
    pub label: Variable,
    pub predications: SmallVec<[usize; 2]>,
    /// Each handle once, in the order in which a formula mentions them.
    pub children: SmallVec<[Child; 2]>,
}

/// An argument that is a hole or a label.
#[derive(Clone, Copy)]
pub(crate) struct Child {
    pub handle: Handle,
    pub predication: usize,
    /// Whether it is the BODY of a quantifier, which lets a qeq through.
    pub is_body: bool,
}

/// A condition on readings. Quantifiers and users are positions among the predications.
#[derive(Clone, Copy)]
pub(crate) enum Demand {
    /// The top as written is this label.
    Top(Variable),
    /// A constraint whose left side is a hole, or an `outscopes` from a label.
    Constraint(HandleConstraint),
    Binding {
        variable: Variable,
        quantifier: usize,
        user: usize,
    },
}

pub(crate) struct Outline {
    pub nodes: Vec<Conjunction>,
    /// For each handle, the node that it labels.
    pub labelled: Vec<Option<usize>>,
    /// For each handle, the first node that has it as a child.
    pub parents: Vec<Option<usize>>,
    /// For each predication, its node.
    pub homes: Vec<usize>,
    /// The hole at the top. It is new where the written top is missing or a label.
    pub top: Handle,
    /// The bindings come last.
    pub demands: Vec<Demand>,
    /// The names of the new handles.
    new_names: Vec<String>,
}

impl Outline {
    pub(crate) fn of(mrs: &Mrs) -> Self {
        let (size, count) = (mrs.variables().len(), mrs.predications().len());
        let mut outline = Self {
            nodes: Vec::with_capacity(count),
            labelled: vec![None; size],
            parents: vec![None; size],
            homes: Vec::with_capacity(count),
            top: 0,
            demands: Vec::with_capacity(2 * count),
            new_names: Vec::new(),
        };
        outline.add_nodes(mrs);
        outline.add_top(mrs);
        outline.add_children(mrs);
        outline.add_constraints(mrs);
        outline.add_bindings(mrs);
        outline.name_new_handles(mrs);
        outline
    }

    pub(crate) fn is_hole(&self, handle: Handle) -> bool {
        handle == self.top || self.labelled[handle].is_none() && self.parents[handle].is_some()
    }

    /// Whether `constraint` is a demand. Any other is ignored.
    pub(crate) fn heeds(&self, constraint: HandleConstraint) -> bool {
        let high = constraint.high.index();
        let is_dominance = constraint.relation == HandleRelation::Outscopes;
        self.is_hole(high) || is_dominance && self.labelled[high].is_some()
    }

    /// The demands that are no bindings.
    pub(crate) fn constraints(&self) -> impl Iterator<Item = Demand> + '_ {
        self.demands.iter().copied().take_while(|demand| !matches!(demand, Demand::Binding { .. }))
    }

    /// The handle that a demand puts above, and the one that it puts below.
    pub(crate) fn ends(&self, demand: Demand) -> (Handle, Handle) {
        let label = |predication: usize| self.nodes[self.homes[predication]].label.index();
        match demand {
            Demand::Top(label) => (self.top, label.index()),
            Demand::Constraint(HandleConstraint { high, low, .. }) => (high.index(), low.index()),
            Demand::Binding { quantifier, user, .. } => (label(quantifier), label(user)),
        }
    }

    pub(crate) fn name<'a>(&'a self, mrs: &'a Mrs, handle: Handle) -> &'a str {
        match handle.checked_sub(mrs.variables().len()) {
            Some(new) => &self.new_names[new],
            None => mrs.name(Variable::new(handle)),
        }
    }

    /// The BODY that was added to a quantifier without one.
    pub(crate) fn new_body(&self, mrs: &Mrs, predication: usize) -> Option<Handle> {
        let children = self.nodes[self.homes[predication]].children.iter();
        let own = children.filter(|child| child.predication == predication);
        own.map(|child| child.handle).find(|&handle| handle >= mrs.variables().len())
    }

    fn add_nodes(&mut self, mrs: &Mrs) {
        for (position, label) in mrs.predications().map(Predication::label).enumerate() {
            let node = *self.labelled[label.index()].get_or_insert(self.nodes.len());
            if node == self.nodes.len() {
                let (predications, children) = Default::default();
                self.nodes.push(Conjunction { label, predications, children });
            }
            self.nodes[node].predications.push(position);
            self.homes.push(node);
        }
    }

    fn add_top(&mut self, mrs: &Mrs) {
        self.top = match mrs.top() {
            Some(top) if self.labelled[top.index()].is_none() => top.index(),
            label => {
                self.demands.extend(label.map(Demand::Top));
                self.new_handle()
            }
        };
    }

    fn add_children(&mut self, mrs: &Mrs) {
        let mut is_handle: Vec<bool> = self.labelled.iter().map(Option::is_some).collect();
        mrs.hcons().iter().for_each(|constraint| is_handle[constraint.high.index()] = true);
        for node in 0..self.nodes.len() {
            for predication in self.nodes[node].predications.clone() {
                let own = mrs.predication(predication);
                let (quantifies, mut has_body) = (is_quantifier(own), false);
                let takes = |&(role, value): &(&str, Value<'_>)| {
                    let is_hole = matches!(role, "RSTR" | "BODY");
                    value.variable().is_some_and(|variable| is_hole || is_handle[variable.index()])
                };
                for (role, value) in in_role_order(own.arguments().filter(takes)) {
                    let Value::Variable(variable) = value else { continue };
                    let is_body = quantifies && role == "BODY";
                    has_body |= is_body;
                    self.add_child(node, Child { handle: variable.index(), predication, is_body });
                }
                if quantifies && !has_body {
                    let handle = self.new_handle();
                    self.add_child(node, Child { handle, predication, is_body: true });
                }
            }
        }
    }

    fn add_child(&mut self, node: usize, child: Child) {
        let children = &mut self.nodes[node].children;
        let is_known = self.parents[child.handle].is_some();
        match children.iter_mut().take_while(|_| is_known).find(|old| old.handle == child.handle) {
            Some(old) => old.is_body |= child.is_body,
            None => children.push(child),
        }
        self.parents[child.handle].get_or_insert(node);
    }

    fn add_constraints(&mut self, mrs: &Mrs) {
        for &constraint in mrs.hcons() {
            if self.heeds(constraint) {
                self.demands.push(Demand::Constraint(constraint));
            }
        }
    }

    /// A variable with several quantifiers must lie in the scope of each.
    fn add_bindings(&mut self, mrs: &Mrs) {
        let mut binders = vec![SmallVec::<[usize; 1]>::new(); mrs.variables().len()];
        for (position, own) in mrs.predications().enumerate().filter(|own| is_quantifier(own.1)) {
            if let Some(Value::Variable(bound)) = own.argument("ARG0") {
                binders[bound.index()].push(position);
            }
        }
        for (user, own) in mrs.predications().enumerate() {
            for variable in uses(own) {
                let binding = |&quantifier| Demand::Binding { variable, quantifier, user };
                self.demands.extend(binders[variable.index()].iter().map(binding));
            }
        }
    }

    fn new_handle(&mut self) -> Handle {
        self.labelled.push(None);
        self.parents.push(None);
        self.labelled.len() - 1
    }

    /// Variables of different sorts do not share a number, by custom.
    fn name_new_handles(&mut self, mrs: &Mrs) {
        let wanted = self.labelled.len() - mrs.variables().len();
        if wanted > 0 {
            let number = |variable| mrs.name(variable)[mrs.sort(variable).len()..].parse().ok();
            let taken: HashSet<usize> = mrs.variables().filter_map(number).collect();
            let free = (0..).filter(|number| !taken.contains(number));
            self.new_names = free.take(wanted).map(|number| format!("h{number}")).collect();
        }
    }
}

pub(crate) fn is_quantifier(predication: Predication<'_>) -> bool {
    predication.argument("RSTR").is_some()
}

/// The variables that a predication needs to have in scope.
pub(crate) fn uses(predication: Predication<'_>) -> impl Iterator<Item = Variable> {
    let binds = is_quantifier(predication);
    let is_use = move |role: &str| !(matches!(role, "TPC" | "PSV") || binds && role == "ARG0");
    predication.arguments().filter(move |(role, _)| is_use(role)).filter_map(|own| own.1.variable())
}

/// Arguments by role, BODY and CARG last, so that readings do not depend on the format.
pub(crate) fn in_role_order<'a>(
    arguments: impl Iterator<Item = (&'a str, Value<'a>)>,
) -> SmallVec<[(&'a str, Value<'a>); 4]> {
    let mut arguments: SmallVec<[_; 4]> = arguments.collect();
    arguments.order_by_key(|&(role, _)| (matches!(role, "BODY" | "CARG"), role));
    arguments
}
