//! The operators of a dominance graph or an MRS, as far as rules can tell them apart.

use hashbrown::HashMap;
use smallvec::SmallVec;

use super::classes::{ClassSet, Labels};
use super::long::{Node, Slot};
use super::rules::{RuleSide, RuleTable, Shape};
use crate::graph::Graph;
use crate::mrs::{Mrs, normal_predicate};

/// What a chart is made from. It has the predicates, which the chart does not know.
#[derive(Clone, Copy)]
pub(crate) enum Labelled<'a> {
    Graph(&'a Graph),
    Mrs(&'a Mrs),
}

impl Labelled<'_> {
    /// Whether one of its predicates or symbols, in the normal form, passes `test`.
    pub(super) fn has_predicate(self, test: &dyn Fn(&str) -> bool) -> bool {
        match self {
            Self::Mrs(mrs) => mrs.predications().any(|own| test(&own.normal_predicate())),
            Self::Graph(Graph { problem, .. }) => problem.labels().any(|(_, symbol, _)| {
                let name = problem.symbol_name(symbol);
                name.split('&').chain([name]).any(|part| test(&normal_predicate(part)))
            }),
        }
    }
}

/// A node that is no hole. `N` names a node or a hole.
struct Operator<N> {
    classes: ClassSet,
    sort: Sort,
    children: SmallVec<[N; 2]>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Sort {
    /// A quantifier whose children are two holes, and that has its label to itself.
    Quantifier,
    /// Any other quantifier.
    Entangled,
    #[default]
    Other,
}

/// All that a rule can ask about one child of an operator.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Kind {
    classes: ClassSet,
    sort: Sort,
    arity: usize,
    position: usize,
    is_hole: bool,
    /// Whether the operator is the root of its fragment.
    is_root: bool,
}

impl Kind {
    pub(super) fn fits(&self, side: RuleSide) -> bool {
        let has_shape = match side.shape {
            Shape::Any | Shape::InFragment => true,
            Shape::Arity(arity) => arity == self.arity,
            Shape::Quantifier => self.sort == Sort::Quantifier,
            Shape::Unshared => self.sort != Sort::Entangled,
        };
        has_shape
            && side.position.is_none_or(|position| position == self.position)
            && side.class.is_none_or(|class| self.classes.contains(&class))
    }

    /// Whether a swap can happen at this child. Any other would tear a fragment.
    pub(super) fn can_swap(&self, side: RuleSide) -> bool {
        self.is_hole && (self.is_root || matches!(side.shape, Shape::InFragment))
    }
}

/// A child of an operator.
pub(super) struct Child {
    pub kind: usize,
    /// The operator, if that is a child too, as a position in [`Operators::children`].
    pub parent: Option<usize>,
    pub is_hole: bool,
}

/// The children of all operators, sorted into kinds.
#[derive(Default)]
pub(super) struct Operators {
    pub kinds: Vec<Kind>,
    /// Fragment by fragment, in preorder. So the holes come in the order of their numbers.
    pub children: Vec<Child>,
    /// For each class, whether some operator is in it.
    pub is_present: Vec<bool>,
    /// All nodes, in the same order, if a rule has three or more operators.
    pub nodes: Vec<Node>,
}

impl Operators {
    pub(super) fn of(input: Labelled<'_>, rules: &RuleTable) -> Self {
        match input {
            Labelled::Graph(graph) => Self::of_graph(graph, rules),
            Labelled::Mrs(mrs) => Self::of_mrs(mrs, rules),
        }
    }

    /// In a dominance graph, a quantifier is a fragment `f(hole, hole)` where f is in a class or
    /// has a part `q`, as in `_most_q`. A label `f&g` stands for predications that share a label.
    fn of_graph(graph: &Graph, table: &RuleTable) -> Self {
        let (rules, labels) = (&table.classes, Labels::new(&graph.problem));
        Self::new(table, graph.fragments.iter().map(|fragment| fragment.root), |x| {
            let (symbol, children) = graph.label(x)?;
            let spelled = graph.problem.symbol_name(symbol);
            let name = normal_predicate(spelled);
            let mut classes = rules.of_symbol(&name, children, &labels);
            classes.extend(rules.exactly(spelled));
            let looks_it = || !name.contains('&') && name.split('_').skip(1).any(|s| s == "q");
            let sort = match children.len() == 2 && (looks_it() || rules.may_quantify(&name)) {
                true if children.iter().all(|&x| graph.label(x).is_none()) => Sort::Quantifier,
                true => Sort::Entangled,
                false => Sort::Other,
            };
            Some(Operator { classes, sort, children: children.into() })
        })
    }

    /// In an MRS, the children of an operator go by the names of their roles, with BODY last. The
    /// top is left out: it is the last hole, and no operator's child.
    fn of_mrs(mrs: &Mrs, table: &RuleTable) -> Self {
        let (rules, outline) = (&table.classes, &mrs.scope().outline);
        let roots = mrs.scope().fragments.iter().flat_map(|fragments| &fragments.roots);
        Self::new(table, roots.map(|&root| outline.nodes[root].label.index()), |handle| {
            let node = &outline.nodes[outline.labelled[handle]?];
            let children: SmallVec<_> = node.children.iter().map(|child| child.handle).collect();
            let has_body = node.children.iter().any(|child| child.is_body);
            let own = node.predications.iter().map(|&own| mrs.predication(own));
            // With a third handle, the first two children would not be RSTR and BODY.
            let is_odd = has_body && own.len() == 1 && children.len() != 2;
            let mut classes = ClassSet::new();
            if !is_odd && (!children.is_empty() || !table.rewrites.is_empty()) {
                classes = match node.predications[..] {
                    [own] => rules.of_predication(mrs, own),
                    _ => {
                        let names: Vec<_> = own.clone().map(|own| own.normal_predicate()).collect();
                        rules.always(&names.join("&")).into()
                    }
                };
                if rules.has_exact_symbols {
                    let names: Vec<_> = own.clone().map(|own| own.predicate()).collect();
                    classes.extend(rules.exactly(&names.join("&")));
                }
            }
            let has_two_holes = children.len() == 2 && children.iter().all(|&h| outline.is_hole(h));
            let sort = match has_body {
                true if own.len() == 1 && has_two_holes => Sort::Quantifier,
                true => Sort::Entangled,
                false => Sort::Other,
            };
            Some(Operator { classes, sort, children })
        })
    }

    /// `operator` describes a node, and gives `None` for a hole.
    fn new<N: Copy>(
        table: &RuleTable,
        roots: impl Iterator<Item = N>,
        operator: impl Fn(N) -> Option<Operator<N>>,
    ) -> Self {
        let mut all = Self { is_present: vec![false; table.classes.count()], ..Self::default() };
        let (mut numbers, mut stack) = (HashMap::new(), Vec::new());
        let (keeps_nodes, mut holes) = (!table.rewrites.is_empty(), 0);
        for (fragment, root) in roots.enumerate() {
            stack.push((root, None, 0));
            while let Some((node, place, above)) = stack.pop() {
                let (operator, number) = (operator(node), all.nodes.len());
                if keeps_nodes && place.is_some() {
                    let slot =
                        if operator.is_some() { Slot::Node(number) } else { Slot::Hole(holes) };
                    all.nodes[above].children.push(slot);
                    holes += usize::from(operator.is_none());
                }
                let own = place.map(|(kind, parent): (Kind, Option<usize>)| {
                    let is_hole = operator.is_none();
                    let kind = Kind { is_hole, is_root: parent.is_none(), ..kind };
                    let kind = *numbers.entry(kind).or_insert_with_key(|kind| {
                        all.kinds.push(kind.clone());
                        all.kinds.len() - 1
                    });
                    all.children.push(Child { kind, parent, is_hole });
                    all.children.len() - 1
                });
                let Some(Operator { classes, sort, children }) = operator else { continue };
                if keeps_nodes {
                    let root_of = own.is_none().then_some(fragment);
                    all.nodes.push(Node {
                        classes: classes.clone(),
                        root_of,
                        children: SmallVec::new(),
                    });
                }
                for (position, &child) in children.iter().enumerate().rev() {
                    classes.iter().for_each(|&class| all.is_present[class] = true);
                    // No rule tells the later children of an operator without a class apart.
                    let (arity, position) = match classes.is_empty() {
                        true => (0, position.min(2)),
                        false => (children.len(), position),
                    };
                    let kind =
                        Kind { classes: classes.clone(), sort, arity, position, ..Kind::default() };
                    stack.push((child, Some((kind, own)), number));
                }
            }
        }
        all
    }

    /// The kinds that `side` fits.
    pub(super) fn fitting(&self, side: RuleSide) -> impl Iterator<Item = usize> + Clone {
        let may_fit = side.class.is_none_or(|class| self.is_present[class]);
        (0..if may_fit { self.kinds.len() } else { 0 }).filter(move |&k| self.kinds[k].fits(side))
    }

    /// Those of them at which it can swap.
    pub(super) fn swapping(&self, side: RuleSide) -> impl Iterator<Item = usize> + Clone {
        self.fitting(side).filter(move |&kind| self.kinds[kind].can_swap(side))
    }
}
