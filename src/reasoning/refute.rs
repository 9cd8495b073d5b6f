//! Searches for a *countermodel*: a solution of the premise that violates the conclusion.
//!
//! A conjunction is violated as soon as one of its literals or directives is, so they are tried one
//! at a time. For the premise `x : f(y, z); y <* u; z <* v` and the conclusion `u << v; y = u`,
//! there are two questions. No solution has `u !<< v`, so the first literal is entailed. One has
//! `y != u`, and that is the countermodel.

use super::components::Atom;
use super::conflict::Culprit;
use super::witnesses::Witnesses;
use crate::constraint::{Literal, Model, Name, NodeName, Problem, Property, Relation, Var};
use crate::engine::{Description, Goal};
use crate::error::{Error, Unsupported};
use crate::limits::{Stop, Unanswered};
use crate::solver::Solver;

/// Looks for a countermodel.
pub(super) struct Refuter<'a> {
    solver: &'a Solver,
    premise: &'a Problem,
    conclusion: &'a Problem,
    vars: Vec<Var>,
    pub witnesses: Witnesses<'a>,
    /// Set once the bound on local variables has left a question open; others may still refute.
    undecided: Option<Stop>,
}

impl<'a> Refuter<'a> {
    /// With at least this many questions, it pays to propagate the premise once and keep the
    /// result.
    const MANY: usize = 16;

    pub fn new(
        solver: &'a Solver,
        premise: &'a Problem,
        conclusion: &'a Problem,
    ) -> Result<Self, Error> {
        let vars = match_vars(premise, conclusion)?;
        let witnesses = Witnesses::new(solver, premise, "entails", solver.budget())?;
        Ok(Self { solver, premise, conclusion, vars, witnesses, undecided: None })
    }

    /// A solution of the premise, and the first thing in the conclusion that it violates.
    pub fn run(&mut self) -> Result<Option<(Model, Culprit)>, Unanswered> {
        let conclusion = self.conclusion;
        // A premise without solutions entails everything.
        let model = self.find(&[])?;
        if model.is_none() && self.undecided.take().is_none() {
            return Ok(None);
        }
        let apart = conclusion.apart();
        let pairs = apart.iter().map(|group| group.len() * group.len() / 2).sum::<usize>();
        if let Some(model) = model.filter(|_| conclusion.literals().len() + pairs >= Self::MANY) {
            self.witnesses.prepare(&model)?;
        }
        for (index, literal) in conclusion.literals().iter().enumerate() {
            let countermodel = match literal {
                &Literal::Relate(x, relation, y) => {
                    self.find(&[(self.var(x), !relation, self.var(y))])?
                }
                Literal::Label(x, symbol, children) => {
                    let children: Vec<Var> = children.iter().map(|&y| self.var(y)).collect();
                    self.without_label(self.var(*x), conclusion.symbol_name(*symbol), &children)?
                }
                Literal::False => self.find(&[])?,
                &Literal::Link(x, link, y) => {
                    self.witnesses.find_with(Literal::NotLink(self.var(x), link, self.var(y)))?
                }
                &Literal::NotLink(x, link, y) => {
                    self.witnesses.find_with(Literal::Link(self.var(x), link, self.var(y)))?
                }
                _ => unreachable!("it is not `Property::Negatable`"),
            };
            if let Some(model) = countermodel {
                return Ok(Some((model, Culprit::literal(conclusion, index))));
            }
        }
        for group in apart {
            for (i, &y) in group.iter().enumerate() {
                for &x in &group[..i] {
                    if let Some(model) =
                        self.find(&[(self.var(x), Relation::EQUAL, self.var(y))])?
                    {
                        let [x, y] = [x, y].map(|x| Name(conclusion.var_name(x)));
                        let text = format!("@distinct {x} {y}");
                        return Ok(Some((model, Culprit { index: None, line: None, text })));
                    }
                }
            }
        }
        self.undecided.map_or(Ok(None), |stop| Err(stop.into()))
    }

    /// A solution in which `x : name(children)` is false. A model has a symbol of the premise only
    /// at variables that the premise labels with it. So either x is none of those variables, or it
    /// is one of them and some child differs.
    fn without_label(
        &mut self,
        x: Var,
        name: &str,
        children: &[Var],
    ) -> Result<Option<Model>, Unanswered> {
        let premise = self.premise;
        if !premise.has(Property::WrittenLabels) {
            let found = self.among_forms(x, name, children);
            return self.unless_bounded(found);
        }
        let bearers = premise.labels().filter(|&(_, symbol, _)| {
            (premise.symbol_name(symbol), symbol.arity()) == (name, children.len())
        });
        let elsewhere: Vec<Atom> =
            bearers.clone().map(|(y, ..)| (x, Relation::DISTINCT, y)).collect();
        if let Some(model) = self.find(&elsewhere)? {
            return Ok(Some(model));
        }
        for (y, _, theirs) in bearers {
            for (&ours, &theirs) in children.iter().zip(theirs) {
                if let Some(model) =
                    self.find(&[(x, Relation::EQUAL, y), (ours, Relation::DISTINCT, theirs)])?
                {
                    return Ok(Some(model));
                }
            }
        }
        Ok(None)
    }

    /// The same for a premise with parallelism. That copies labels to other nodes, so the model of
    /// each solved form is looked at; it has only the labels and equalities that the form forces.
    fn among_forms(
        &mut self,
        x: Var,
        name: &str,
        children: &[Var],
    ) -> Result<Option<Model>, Unanswered> {
        let settings = self.solver.clone().explicit(false).settings;
        let start = self.premise.start(&settings, Goal::Enumerate, self.witnesses.budget.clone());
        let mut cursor = start?;
        let found = loop {
            let model = match cursor.advance() {
                Ok(true) => cursor.current().model(),
                end => break end.map(|_| None),
            };
            if !has_label(&model, x, name, children) {
                break Ok(Some(model));
            }
        };
        self.witnesses.stats += cursor.stats();
        Ok(found?)
    }

    fn find(&mut self, extra: &[Atom]) -> Result<Option<Model>, Unanswered> {
        let found = self.witnesses.find(extra);
        self.unless_bounded(found)
    }

    /// Treats a search that reached the bound on local variables as one that found nothing, and
    /// remembers that the question stayed open.
    fn unless_bounded(
        &mut self,
        found: Result<Option<Model>, Unanswered>,
    ) -> Result<Option<Model>, Unanswered> {
        if let Err(Unanswered::Stopped(Stop::Locals)) = found {
            self.undecided = Some(Stop::Locals);
            return Ok(None);
        }
        found
    }

    fn var(&self, x: Var) -> Var {
        self.vars[x.index()]
    }
}

fn has_label(model: &Model, x: Var, name: &str, children: &[Var]) -> bool {
    let node = &model.nodes()[model.node_of(x)];
    node.label == name
        && children.iter().map(|&y| model.node_of(y)).eq(node.children.iter().copied())
}

/// For each variable of the conclusion, that of the premise.
fn match_vars(premise: &Problem, conclusion: &Problem) -> Result<Vec<Var>, Error> {
    const SHOWN: usize = 5;
    let names = conclusion.vars().map(|x| conclusion.var_name(x));
    names.clone().map(|name| premise.find_var(name)).collect::<Option<_>>().ok_or_else(|| {
        let unknown: Vec<_> = names.filter(|name| premise.find_var(name).is_none()).collect();
        let mut shown: Vec<_> = unknown
            .iter()
            .take(SHOWN)
            .map(|name| NodeName::of_variable(name).to_string())
            .collect();
        shown
            .extend((unknown.len() > SHOWN).then(|| format!("and {} more", unknown.len() - SHOWN)));
        Error::cannot(
            Unsupported::UnknownName,
            format!(
                "the second problem has unknown variables, which the first lacks: {}",
                shown.join(", ")
            ),
        )
    })
}
