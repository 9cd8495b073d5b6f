//! The store against a naive interpreter of Fig. 12, in which `X₁ = X₂` is a basic constraint.

use std::collections::BTreeSet;
use std::fmt;

use propagators::{Budget, Constraint, Domains, IntVar, SetVar, Store};

use self::Basic::{Equal, Has, Lacks};
use crate::networks::joined;
use crate::property::{
    BoxedStrategy, Lines, Strategy, With, cases, chance, enough, for_all, lines, list, with,
};

const SETS: usize = 6;
const INTS: usize = 3;
/// The members of a set and the values of an integer are 0 to 2.
const ELEMENTS: std::ops::Range<u32> = 0..3;

/// Variables are numbered, the sets first. An integer that `Lacks` a value does not take it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Basic {
    Equal(usize, usize),
    Has(usize, u32),
    Lacks(usize, u32),
}

#[derive(Clone, Debug)]
enum Term {
    Basic(Basic),
    Disjoint(usize, usize),
    /// The first is a subset of the union of the other two, or of the one.
    Subset(usize, usize, Option<usize>),
    Or(Vec<Vec<Term>>),
}

/// Applies the rules until nothing is new. `None` is `false`.
fn saturate(mut basics: BTreeSet<Basic>, terms: &[Term]) -> Option<BTreeSet<Basic>> {
    let mut terms = terms.to_vec();
    loop {
        let mut new = Vec::new();
        for &basic in &basics {
            let Equal(x, y) = basic else { continue };
            for (from, to) in [(x, y), (y, x)] {
                new.extend(basics.iter().filter_map(|&other| match other {
                    Has(z, i) if z == from => Some(Has(to, i)), // (eq.subst)
                    Lacks(z, i) if z == from => Some(Lacks(to, i)), // (eq.subst)
                    _ => None,
                }));
            }
        }
        let (has, lacks) =
            (|x, i| basics.contains(&Has(x, i)), |x, i| basics.contains(&Lacks(x, i)));
        let fs_clash = (0..SETS).any(|s| ELEMENTS.clone().any(|i| has(s, i) && lacks(s, i)));
        let fd_clash = (SETS..SETS + INTS).any(|x| ELEMENTS.clone().all(|i| lacks(x, i)));
        if fs_clash || fd_clash {
            return None;
        }
        let mut committed = Vec::new();
        for term in std::mem::take(&mut terms) {
            for i in ELEMENTS {
                match term {
                    Term::Basic(basic) => new.push(basic),
                    Term::Disjoint(s, t) => {
                        new.extend(has(s, i).then_some(Lacks(t, i))); // (fs.disjoint)
                        new.extend(has(t, i).then_some(Lacks(s, i))); // (fs.disjoint)
                    }
                    Term::Subset(s, a, b) => {
                        let b_lacks = b.is_none_or(|b| lacks(b, i));
                        new.extend((lacks(a, i) && b_lacks).then_some(Lacks(s, i))); // (fs.subset.neg)
                        new.extend((has(s, i) && b_lacks).then_some(Has(a, i))); // (fs.subset.pos)
                        new.extend(b.filter(|_| has(s, i) && lacks(a, i)).map(|b| Has(b, i)));
                    }
                    Term::Or(_) => {}
                }
            }
            let Term::Or(alternatives) = &term else {
                terms.push(term);
                continue;
            };
            let survives =
                |alternative: &&Vec<Term>| saturate(basics.clone(), alternative).is_some();
            match Vec::from_iter(alternatives.iter().filter(survives))[..] {
                [] => return None,
                [only] => committed.extend(only.clone()), // (commit)
                _ => terms.push(term),
            }
        }
        if committed.is_empty() && new.iter().all(|basic| basics.contains(basic)) {
            return Some(basics);
        }
        basics.extend(new);
        terms.extend(committed);
    }
}

/// A term whose disjunctions are at most `depth` deep.
fn term(depth: usize) -> BoxedStrategy<Term> {
    let of_kind = move |is_or| if is_or { disjunction(depth) } else { simple_term() };
    chance(if depth > 0 { 5 } else { 0 }, 16).prop_ind_flat_map(of_kind).boxed()
}

fn disjunction(depth: usize) -> BoxedStrategy<Term> {
    let terms = move |nests| list(term(if nests { depth - 1 } else { 0 }), 1..=4);
    let alternative = chance(1, 4).prop_ind_flat_map(terms).boxed();
    let or = move |count: usize| list(alternative.clone(), count..=count).prop_map(Term::Or);
    chance(1, 3).prop_ind_flat_map(move |has_three| or(2 + usize::from(has_three))).boxed()
}

fn simple_term() -> BoxedStrategy<Term> {
    let (sets, ints) = ([(); 3].map(|()| 0..SETS), [(); 2].map(|()| SETS..SETS + INTS));
    (0..11, sets, ints, ELEMENTS)
        .prop_map(|(kind, [s, t, u], [x, y], i)| match kind {
            0 | 1 => Term::Basic(Has(s, i)),
            2 | 3 => Term::Basic(Lacks(s, i)),
            4 => Term::Basic(Lacks(x, i)),
            5 | 6 => Term::Basic(Equal(s, t)),
            7 => Term::Basic(Equal(x, y)),
            8 => Term::Disjoint(s, t),
            9 => Term::Subset(s, t, None),
            _ => Term::Subset(s, t, Some(u)),
        })
        .boxed()
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::Basic(Has(s, i)) => format!("{i} ∈ S{s}"),
            Self::Basic(Lacks(s @ ..SETS, i)) => format!("{i} ∉ S{s}"),
            Self::Basic(Lacks(x, i)) => format!("I{x} ≠ {i}"),
            Self::Basic(Equal(s @ ..SETS, t)) => format!("S{s} = S{t}"),
            Self::Basic(Equal(x, y)) => format!("I{x} = I{y}"),
            Self::Disjoint(s, t) => format!("S{s} ∥ S{t}"),
            Self::Subset(s, a, None) => format!("S{s} ⊆ S{a}"),
            Self::Subset(s, a, Some(b)) => format!("S{s} ⊆ S{a} ∪ S{b}"),
            Self::Or(all) => joined(all.iter().map(|terms| joined(terms, " ∧ ")), " ∨ "),
        })
    }
}

/// A term to post, and whether it is taken back even if it does not fail.
#[derive(Debug)]
struct Step(Term, bool);

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.0, if self.1 { ", taken back" } else { "" })
    }
}

/// The variables in a store, with each element moved up by `shift`.
struct Variables {
    sets: [SetVar; SETS],
    ints: [IntVar; INTS],
    shift: u32,
}

impl Variables {
    fn constraint(&self, term: &Term) -> Constraint {
        let Self { sets, ints, shift } = self;
        match *term {
            Term::Basic(Has(s, i)) => sets[s].includes([i + shift]),
            Term::Basic(Lacks(s @ ..SETS, i)) => sets[s].excludes([i + shift]),
            Term::Basic(Lacks(x, i)) => ints[x - SETS].is_not(i + shift),
            Term::Basic(Equal(s @ ..SETS, t)) => sets[s].equals(sets[t]),
            Term::Basic(Equal(x, y)) => ints[x - SETS].equals(ints[y - SETS]),
            Term::Disjoint(s, t) => sets[s].disjoint(sets[t]),
            Term::Subset(s, a, None) => sets[s].subset(sets[a]),
            Term::Subset(s, a, Some(b)) => sets[s].subset_of_union(sets[a], sets[b]),
            Term::Or(ref alternatives) => Constraint::any(
                alternatives
                    .iter()
                    .map(|terms| Constraint::all(terms.iter().map(|term| self.constraint(term)))),
            ),
        }
    }

    fn basics(&self, domains: &Domains) -> BTreeSet<Basic> {
        let uppers = self.sets.iter().map(|&s| domains.upper(s));
        let uppers = uppers.chain(self.ints.iter().map(|&x| domains.values(x)));
        let mut basics = BTreeSet::new();
        for ((x, upper), i) in uppers.enumerate().flat_map(|x| ELEMENTS.map(move |i| (x, i))) {
            let member = i + self.shift;
            basics.extend((!upper.contains(member)).then_some(Lacks(x, i)));
            basics.extend(
                (x < SETS && domains.lower(self.sets[x]).contains(member)).then_some(Has(x, i)),
            );
        }
        basics
    }
}

/// Posts one constraint after another, and now and then takes the last ones back.
#[test]
fn every_fixpoint_is_that_of_the_figure() {
    let step = (term(2), chance(1, 6)).prop_map(|(term, retracts)| Step(term, retracts)).boxed();
    // The first `kept` are posted before any state is saved.
    let histories = |_| with(lines(list(step.clone(), 20..=20)), (0..6usize).boxed());
    let mut outcomes = [0; 2];
    for_all(0..cases(500), histories, |With(Lines(steps), kept), seed| {
        let (mut store, shift) = (Store::new(), [0, 0, 62, 200, 400, 4095][seed % 6]);
        let universe = ELEMENTS.start + shift..ELEMENTS.end + shift;
        let sets = [(); SETS].map(|()| store.set_var(universe.clone()));
        let ints = [(); INTS].map(|()| store.int_var(universe.clone()));
        let (variables, mut terms) = (Variables { sets, ints, shift }, Vec::new());
        for Step(term, retracts) in steps {
            if terms.len() >= kept {
                store.save();
            }
            terms.push(term);
            store.post(variables.constraint(&terms[terms.len() - 1]));
            let reached = store.propagate(&mut Budget::unlimited()).ok();
            let mut expected = saturate(BTreeSet::new(), &terms);
            expected.iter_mut().for_each(|basics| basics.retain(|b| !matches!(b, Equal(..))));
            assert_eq!(reached.map(|()| variables.basics(store.domains())), expected, "{terms:?}");
            outcomes[usize::from(reached.is_some())] += 1;
            if terms.len() > kept && (reached.is_none() || retracts) {
                terms.pop();
                store.restore();
            } else if reached.is_none() {
                break;
            }
        }
    });
    assert!(outcomes.iter().all(|&count| count > enough(500)), "{outcomes:?}");
}

#[test]
fn commit_sees_a_chain_of_equalities_whenever_it_is_told() {
    for or_comes_at in 0..=3 {
        let mut store = Store::new();
        let ([s, a, b, t], c) = ([(); 4].map(|()| store.set_var(0..2)), store.int_var(0..2));
        let mut constraints = vec![s.equals(a), b.equals(t), a.equals(b)];
        constraints.insert(or_comes_at, (s.includes([0]) & t.excludes([0]) & c.is(0)) | c.is(1));
        for constraint in constraints {
            assert_eq!(store.domains().value(c), None);
            store.post(constraint);
            assert_eq!(store.propagate(&mut Budget::unlimited()), Ok(()));
        }
        assert_eq!(store.domains().value(c), Some(1));
    }
}
