//! Strategies for problems, and for their relations and variables.

use domset::{Literal, Problem, Relation, Var};

use super::property::{
    BoxedStrategy, Just, Pick, Strategy, chance, each, kept, list, pick, select,
};

/// Two symbols share a name and two an arity, so that both kinds of clash occur.
const SYMBOLS: &[(&str, usize)] =
    &[("a", 0), ("b", 0), ("f", 1), ("g", 1), ("f", 2), ("f", 2), ("h", 3)];

/// What a random problem is made of.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Exactly this many variables, named `x0`, `x1` and so on.
    pub vars: usize,
    /// At most this many labelling literals.
    pub labels: usize,
    /// At most this many relation literals.
    pub relations: usize,
    /// Exactly this many literals of parallelism.
    pub parallels: usize,
    pub ordered: bool,
    /// Whether some problems get `@distinct` or `@no-overlap`.
    pub directives: bool,
}

impl Shape {
    /// A bit of everything but parallelism; about half of the problems are satisfiable.
    pub fn new(vars: usize, ordered: bool) -> Self {
        let (labels, relations) = (vars.div_ceil(2), vars + 1);
        Self { vars, labels, relations, parallels: 0, ordered, directives: true }
    }
}

/// It shrinks to fewer and simpler literals, and then loses the variables that none of them has.
pub fn problem(shape: Shape) -> BoxedStrategy<Problem> {
    let trim = |(problem, keeps_vars): (Problem, bool)| match keeps_vars {
        true => problem,
        false => part(&problem, problem.literals(), false),
    };
    (problem_on_all_vars(shape), kept()).prop_map(trim).boxed()
}

/// It keeps its variables as it shrinks, so two problems of one size number them alike.
pub fn problem_on_all_vars(shape: Shape) -> BoxedStrategy<Problem> {
    let labels = list((select(SYMBOLS), tuple()).boxed(), 0..=shape.labels);
    let relations = list((tuple(), relation(shape.ordered)).boxed(), 0..=shape.relations);
    let parallels = list([tuple(), tuple()].boxed(), shape.parallels..=shape.parallels);
    (labels, relations, parallels, (0..12, tuple()), kept())
        .prop_map(move |(labels, relations, parallels, (directive, apart), keeps_order)| {
            let mut problem = Problem::new();
            let vars = Vec::from_iter((0..shape.vars).map(|i| problem.var(&format!("x{i}"))));
            for ((name, arity), tuple) in labels {
                let [x, children @ ..] = tuple.among(&vars, arity + 1);
                if arity < vars.len() {
                    problem.label(x, name, children[..arity].iter().copied());
                }
            }
            for (tuple, relation) in relations {
                let [x, y, ..] = tuple.among(&vars, 2);
                problem.relate(x, relation, y);
            }
            for segments in parallels {
                let [[a, b, ..], [c, d, ..]] = segments.map(|ends| ends.among(&vars, 2));
                problem.parallel((a, b), (c, d));
            }
            if shape.ordered && keeps_order {
                problem.set_ordered();
            }
            match if shape.directives { directive } else { 0 } {
                8 | 9 => problem.set_no_overlap(),
                10 => problem.set_all_distinct(),
                11 => problem.distinct(apart.among(&vars, 3).into_iter().take(3)),
                _ => &mut problem,
            };
            problem
        })
        .boxed()
}

/// Always `whole`, which shrinks by losing literals and variables. This is for a problem whose
/// literals depend on each other, as those do that are true of one tree.
pub fn parts_of(whole: Problem) -> BoxedStrategy<Problem> {
    let literals = whole.literals().iter().map(|literal| Just(literal.clone()).boxed()).collect();
    let build = move |(literals, keeps_vars): (Vec<_>, _)| part(&whole, &literals, keeps_vars);
    (each(literals, 0), kept()).prop_map(build).boxed()
}

/// The directives of `whole` with only these literals. Its first variable stays in any case.
fn part(whole: &Problem, literals: &[Literal], keeps_vars: bool) -> Problem {
    let mut part = Problem::new();
    let copy = |part: &mut Problem, vars: &[Var]| {
        Vec::from_iter(vars.iter().map(|&x| part.var(whole.var_name(x))))
    };
    copy(&mut part, &Vec::from_iter(whole.vars().take(if keeps_vars { usize::MAX } else { 1 })));
    for literal in literals {
        match *literal {
            Literal::Label(x, symbol, ref children) => {
                let (x, children) = (copy(&mut part, &[x])[0], copy(&mut part, children));
                part.label(x, whole.symbol_name(symbol), children)
            }
            Literal::Relate(x, relation, y) => {
                let ends = copy(&mut part, &[x, y]);
                part.relate(ends[0], relation, ends[1])
            }
            Literal::Parallel(a, b) => {
                let ends = copy(&mut part, &[a.root, a.hole, b.root, b.hole]);
                part.parallel((ends[0], ends[1]), (ends[2], ends[3]))
            }
            _ => part.contradict(),
        };
    }
    for group in whole.distinct_groups() {
        let group = copy(&mut part, group);
        part.distinct(group);
    }
    whole.is_ordered().then(|| part.set_ordered());
    whole.is_no_overlap().then(|| part.set_no_overlap());
    whole.is_all_distinct().then(|| part.set_all_distinct());
    part
}

/// Any set of base relations: dominance often, and the empty set seldom.
pub fn relation(ordered: bool) -> BoxedStrategy<Relation> {
    let any = (bases(ordered, 3, 5), chance(1, 8))
        .prop_filter("seldom empty", |(set, may_be_empty)| *may_be_empty || !set.is_empty());
    (chance(4, 5), any)
        .prop_map(|(is_any, (set, _))| if is_any { set } else { Relation::DOMINATES })
        .boxed()
}

/// A set that has each base relation so many `times` in `all`.
pub fn bases(ordered: bool, times: usize, all: usize) -> BoxedStrategy<Relation> {
    let set = move |has: [bool; 5]| {
        let bases = Relation::ANY.bases(ordered).zip(has).filter(|&(_, has)| has);
        bases.fold(Relation::NONE, |set, (base, _)| set | base)
    };
    [chance(times, all); 5].prop_map(set).boxed()
}

/// A choice of up to four variables, which are mostly different.
#[derive(Clone, Copy, Debug)]
pub struct Tuple {
    picks: [Pick; 4],
    may_repeat: bool,
}

pub fn tuple() -> BoxedStrategy<Tuple> {
    let tuple = |(may_repeat, picks)| Tuple { picks, may_repeat };
    (chance(1, 25), [(); 4].map(|()| pick())).prop_map(tuple).boxed()
}

impl Tuple {
    /// Only the first `count` are meant to be used.
    pub fn among<T: Copy>(self, vars: &[T], count: usize) -> [T; 4] {
        let (mut left, may_repeat) = (vars.to_vec(), self.may_repeat || count > vars.len());
        self.picks.map(|pick| match may_repeat || left.is_empty() {
            true => vars[pick.below(vars.len())],
            false => left.remove(pick.below(left.len())),
        })
    }
}
