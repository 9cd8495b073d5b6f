//! The rules of Fig. 13 as a user would write them, once in the order of `sets` and once in that of
//! `literal`. They look at labelled variables, which on a normal graph leaves the engine no choice.

use domset::Region::{Down, Eqdown, Equp, Side, Up};
use domset::{Engine, Literal, PartialTree, Problem, Relation, Solver, Var, VarSet};

type Choice = (Var, Relation, Var);

struct Labels {
    /// Each labelled variable that has children, with those.
    families: Vec<(Var, Box<[Var]>)>,
    /// The labelled variables, in the order of their literals and as a set.
    vars: Vec<Var>,
    set: VarSet,
}

/// A solver on `engine` whose distribution makes the choices that the engine would make on `problem`.
pub fn imitating(engine: Engine, problem: &Problem) -> Solver {
    let (mut families, mut vars) = (Vec::new(), Vec::new());
    for literal in problem.literals() {
        if let Literal::Label(x, _, children) = literal {
            families.extend((!children.is_empty()).then(|| (*x, children.clone())));
            vars.push(*x);
        }
    }
    let labels = Labels { families, set: vars.iter().copied().collect(), vars };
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
        let neg_disj = |&x: &Var| Some((x, self.in_line(tree, x, &self.set)?));
        let (mut x, mut y) = child.or_else(|| self.vars.iter().find_map(neg_disj))?;
        // It moves down to the lowest pair on which Distr.NegDisj still fires.
        if tree.relation(x, y) | Relation::EQUAL == !Relation::DISJOINT {
            let lower = |x, y| self.in_line(tree, y, &tree.lower(Down, x));
            while let Some(lower) = lower(x, y) {
                x = lower;
            }
            while let Some(lower) = lower(y, x) {
                y = lower;
            }
        }
        Some((x, Relation::DOMINATES, y))
    }

    /// The first labelled variable `among` some that is not beside x, and may be above it or below it.
    fn in_line(&self, tree: &PartialTree<'_>, x: Var, among: &VarSet) -> Option<Var> {
        let maybe_below = (tree.undecided(Down, x) & among & &self.set) - tree.upper(Side, x);
        maybe_below.first().and_then(|_| (maybe_below & tree.upper(Up, x)).first())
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
