//! A problem as a weakly normal dominance graph with the same solutions.
//!
//! The labels must make trees that cannot overlap. Each other literal must come down to an edge to a
//! root, or be one of the further literals that a hypernormally connected graph may have; `edges` has
//! the details.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::OnceLock;

use propagators::{Budget, Stop};

use super::hypernormal::is_connected_by;
use super::pieces::{Pieces, Token};
use super::relations::by_position;
use super::shape::Shape;
use super::sites::{Site, SiteKind, lay_out};
use crate::constraint::{Literal, Name, Problem, Property, Relation, Spelling, Symbol, Var};

/// A maximal tree of labelling literals.
#[derive(Clone, Debug)]
pub(crate) struct Fragment {
    pub root: Var,
    /// Its holes, left to right, as indices into [`Graph::holes`].
    pub holes: Range<usize>,
}

/// A weakly normal dominance graph with exactly the solutions of a problem.
#[derive(Debug)]
pub(crate) struct Graph {
    pub problem: Problem,
    pub(super) shape: Shape,
    /// In the order of their roots among the variables.
    pub fragments: Vec<Fragment>,
    pub holes: Vec<Var>,
    /// By [`Var::index`].
    pub(super) sites: Vec<Site>,
    /// `(x, f)`: x dominates the root of another fragment f.
    pub edges: Vec<(Var, usize)>,
    /// The further literals, each between two fragments.
    pub relations: Vec<(Var, Relation, Var)>,
    /// Those that tell a root that plugs a hole from one that lies further down are kept apart: for
    /// each such hole and root, what they allow together.
    pub(super) plugs: BTreeMap<(Var, Var), Relation>,
    /// Whether some literal is false whatever becomes of the fragments.
    pub contradictory: bool,
    pieces: [OnceLock<Pieces>; Spelling::COUNT],
}

impl Graph {
    /// The graph of `problem`, or the reason why it is none.
    pub(crate) fn of(problem: &Problem) -> Result<Self, String> {
        let is_only_ordered = problem.is_ordered() && problem.has(Property::OpenForms);
        Self::new(Shape::of(problem), true)
            .map_err(|why| if is_only_ordered { format!("it is ordered, and {why}") } else { why })
    }

    /// The same for the classes of the literature, in which no graph is ordered.
    pub(crate) fn with_shape(shape: Shape) -> Result<Self, String> {
        Self::new(shape, false)
    }

    fn new(mut shape: Shape, may_be_ordered: bool) -> Result<Self, String> {
        let is_open = shape.problem.require(Property::OpenForms, |it| format!("it has {it}"));
        is_open.map_err(|error| error.message().to_owned())?;
        if shape.problem.is_ordered() && !may_be_ordered {
            return Err("it is ordered".into());
        } else if let Some(overlap) = shape.overlap.take() {
            return Err(overlap);
        }
        let mut graph = Self {
            problem: shape.problem.clone(),
            fragments: Vec::new(),
            holes: Vec::new(),
            sites: Vec::new(),
            edges: Vec::with_capacity(shape.dominance_edges.len()),
            relations: Vec::new(),
            plugs: BTreeMap::new(),
            contradictory: false,
            pieces: Default::default(),
            shape,
        };
        graph.find_fragments()?;
        graph.check_directives()?;
        graph.add_edges()?;
        Ok(graph)
    }

    /// Whether every edge starts at a hole, and there are no further literals and no order.
    pub(crate) fn is_normal(&self) -> bool {
        self.has_only_hole_edges() && self.relations.is_empty() && !self.narrows_forms()
    }

    /// Whether its forms say more than where each fragment hangs: left and right, or whether a root
    /// is the hole that it hangs from.
    pub(crate) fn narrows_forms(&self) -> bool {
        self.problem.is_ordered() || !self.plugs.is_empty()
    }

    /// What the literals allow of `=` and `<+`, where `root` hangs directly below `hole`.
    pub(super) fn when_hanging(&self, hole: Var, root: Var) -> Relation {
        Relation::DOMINATES & self.plugs.get(&(hole, root)).copied().unwrap_or(Relation::ANY)
    }

    /// Whether it is normal but for its further literals.
    pub(crate) fn has_only_hole_edges(&self) -> bool {
        self.edges.iter().all(|&(x, _)| self.is_hole(x))
    }

    /// Whether it is normal and hypernormally connected, but for its further literals. Each solved
    /// form then gives any two labelled variables exactly one relation.
    pub(crate) fn decides_pairs(&self, budget: &mut Budget) -> Result<bool, Stop> {
        Ok(self.has_only_hole_edges()
            && (!self.relations.is_empty() || self.holes_connect(budget)?))
    }

    /// Whether, beyond that, an edge leaves every hole. Each solved form then puts exactly one
    /// fragment into each hole.
    pub(crate) fn is_net(&self, budget: &mut Budget) -> Result<bool, Stop> {
        let mut is_open = vec![true; self.sites.len()];
        self.edges.iter().for_each(|(x, _)| is_open[x.index()] = false);
        Ok(!self.holes.iter().any(|x| is_open[x.index()]) && self.decides_pairs(budget)?)
    }

    /// Whether the edges that start at holes connect the graph hypernormally.
    pub(super) fn holes_connect(&self, budget: &mut Budget) -> Result<bool, Stop> {
        let from_holes = self.edges.iter().filter(|&&(x, _)| self.is_hole(x));
        let edges: Vec<_> = from_holes.map(|&(x, to)| (x, self.fragments[to].root)).collect();
        is_connected_by(&self.shape, &edges, budget)
    }

    /// Where `x` stands, for a relation literal about it. A hole need not be plugged here, so it
    /// counts as a node of its own.
    pub(crate) fn site(&self, x: Var) -> Site {
        let site = self.node(x).clone();
        if self.is_hole(x) { Site { kind: SiteKind::Inner, ..site } } else { site }
    }

    pub(crate) fn node(&self, x: Var) -> &Site {
        &self.sites[x.index()]
    }

    pub(super) fn is_hole(&self, x: Var) -> bool {
        self.node(x).kind == SiteKind::Hole
    }

    /// The index of the literal that labels `x`, unless it is a hole.
    pub(crate) fn labelling(&self, x: Var) -> Option<usize> {
        self.shape.labels[x.index()]
    }

    /// The label and children of `x`, unless it is a hole.
    pub(crate) fn label(&self, x: Var) -> Option<(Symbol, &[Var])> {
        match &self.problem.literals()[self.labelling(x)?] {
            Literal::Label(_, symbol, children) => Some((*symbol, children)),
            _ => None,
        }
    }

    /// The fragment that `hole` belongs to.
    pub(crate) fn owner(&self, hole: usize) -> usize {
        self.node(self.holes[hole]).fragment
    }

    /// The relation between two variables of one fragment.
    pub(crate) fn within_fragment(&self, x: Var, y: Var) -> Relation {
        let (x, y) = (self.node(x), self.node(y));
        match x.relation_within(y) {
            Relation::DISJOINT if self.problem.is_ordered() => {
                by_position(x.span.start, y.span.start)
            }
            relation => relation,
        }
    }

    /// The terms of the fragments, cut at the holes.
    pub(crate) fn pieces(&self, spelling: Spelling) -> &Pieces {
        self.pieces[spelling.index].get_or_init(|| {
            let roots = self.fragments.iter().map(|fragment| fragment.root.index());
            Pieces::of(roots, spelling, |x, tokens| {
                let Some((symbol, children)) = self.label(Var::new(x)) else { return };
                tokens.push(Token::Text(Name(self.problem.symbol_name(symbol)).to_string().into()));
                Token::bracket(children.iter().map(|child| Token::Child(child.index())), tokens);
            })
        })
    }

    /// Walks down from each root, and numbers the nodes and the holes in preorder.
    fn find_fragments(&mut self) -> Result<(), String> {
        let roots = || self.problem.vars().filter(|x| self.shape.parents[x.index()].is_none());
        if let Some(root) = roots().find(|&root| !self.shape.is_labelled(root)) {
            return Err(format!("{} has neither a label nor a parent", self.shape.name(root)));
        }
        let children = |x| Some(self.label(Var::new(x))?.1.iter().map(|child| child.index()));
        let (sites, holes) = lay_out(self.problem.var_count(), roots().map(Var::index), children);
        let fragment = |root: Var| Fragment { root, holes: sites[root.index()].holes.clone() };
        self.fragments = roots().map(fragment).collect();
        (self.sites, self.holes) = (sites, holes.into_iter().map(Var::new).collect());
        match self.problem.vars().find(|&x| self.node(x).span.is_empty()) {
            Some(x) => Err(format!("the labels above {} form a cycle", self.shape.name(x))),
            None => Ok(()),
        }
    }

    /// A graph lets any hole be plugged and no two fragments overlap. The problem must say the same.
    fn check_directives(&self) -> Result<(), String> {
        let problem = &self.problem;
        let is_hole = |&x: &Var| self.is_hole(x);
        let groups = problem.distinct_groups().filter(|group| group.len() > 1);
        if problem.is_all_distinct() && !self.holes.is_empty() || groups.flatten().any(is_hole) {
            return Err("@distinct keeps a hole from being plugged".into());
        }
        if problem.is_no_overlap() || problem.is_all_distinct() {
            return Ok(());
        }
        let mut by_symbol = hashbrown::HashMap::new();
        for (x, symbol, _) in problem.labels() {
            let y = *by_symbol.entry(symbol).or_insert(x);
            if self.node(x).fragment != self.node(y).fragment {
                let (x, y) = (self.shape.name(x), self.shape.name(y));
                return Err(format!("{y} and {x} may be the same node, which @no-overlap forbids"));
            }
        }
        Ok(())
    }
}
