//! The rules of Fig. 13 as a user would write them, once in the order of `sets` and once in that of
//! `literal`. They look at labelled variables, which on a normal graph leaves the engine no choice.

use domset::Region::{Down, Eqdown, Equp, Side, Up};
use domset::{Engine, Literal, PartialTree, Problem, Relation, Solver, Var, VarSet};

type Choice = (Var, Relation, Var);

struct Labels {
    /// Each variable with several children, and those. Below an only child, propagation leaves no doubt.
    families: Vec<(Var, Box<[Var]>)>,
    /// The variables with children, in the order of their literals. No leaf is above anything.
    parents: Vec<Var>,
    /// All labelled variables.
    set: VarSet,
}

/// A solver on `engine` whose distribution makes the choices that the engine would make on `problem`,
/// which is a normal graph.
pub fn imitating(engine: Engine, problem: &Problem) -> Solver {
    let (mut families, mut parents, mut labelled) = (Vec::new(), Vec::new(), Vec::new());
    for literal in problem.literals() {
        if let Literal::Label(x, _, children) = literal {
            families.extend((children.len() > 1).then(|| (*x, children.clone())));
            parents.extend((!children.is_empty()).then_some(*x));
            labelled.push(*x);
        }
    }
    let labels = Labels { families, parents, set: labelled.into_iter().collect() };
    let solver = Solver::new().engine(engine);
    match engine {
        Engine::Literal => solver.distribution(move |tree| labels.as_literal(tree)),
        _ => solver.distribution(move |tree| labels.as_sets(tree)),
    }
}

impl Labels {
    fn as_sets(&self, tree: &PartialTree<'_>) -> Option<Choice> {
        let child = self.families.iter().find_map(|(x, children)| {
            let below = tree.lower(Eqdown, *x) & &self.set;
            children.iter().find_map(|&c| Some((c, (tree.undecided(Eqdown, c) & &below).first()?)))
        });
        let neg_disj = |&x: &Var| Some((x, in_line(tree, x, &self.set)?));
        let (mut x, mut y) = child.or_else(|| self.parents.iter().find_map(neg_disj))?;
        // It moves down to the lowest pair on which Distr.NegDisj still fires.
        if tree.relation(x, y) | Relation::EQUAL == !Relation::DISJOINT {
            let lower = |x, y| in_line(tree, y, &(tree.lower(Down, x) & &self.set));
            while let Some(lower) = lower(x, y) {
                x = lower;
            }
            while let Some(lower) = lower(y, x) {
                y = lower;
            }
        }
        Some((x, Relation::DOMINATES, y))
    }

    fn as_literal(&self, tree: &PartialTree<'_>) -> Option<Choice> {
        let child = self.families.iter().find_map(|(x, children)| {
            let below = tree.lower(Eqdown, *x) & &self.set;
            let open = |&c: &Var| Some((c, (tree.undecided(Eqdown, c) & &below).first()?));
            children.iter().filter_map(open).min_by_key(|&(_, y)| y)
        });
        let neg_disj = |y| {
            let settled = tree.lower(Equp, y) | tree.lower(Eqdown, y) | tree.upper(Side, y);
            Some(((&self.set - settled).first().filter(|&x| x < y)?, y))
        };
        let (x, y) = child.or_else(|| self.set.iter().find_map(neg_disj))?;
        Some((x, Relation::DOMINATES, y))
    }
}

/// The first `among` some variables that is not beside x, and may be above it or below it.
fn in_line(tree: &PartialTree<'_>, x: Var, among: &VarSet) -> Option<Var> {
    let maybe_below = tree.undecided(Down, x) & among;
    if maybe_below.is_empty() {
        return None;
    }
    ((maybe_below & tree.upper(Up, x)) - tree.upper(Side, x)).first()
}
