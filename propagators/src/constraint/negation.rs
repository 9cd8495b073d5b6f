//! Negation, and reification by commit.
//!
//! Most constraints on sets speak of each integer alone, so they are false if one integer is a
//! *witness* against them: against `S ⊆ T`, one that is inside S and outside T. Where there are several
//! kinds of witness, as against `S = T`, the complement is their `or`.

use std::ops::Not;
use std::sync::Arc;

use super::node::Operation::{Difference, Intersection, Union};
use super::sum::{Linear, UNBOUNDED};
use crate::{Constraint, Domains, Event, Halt, IntSet};
use crate::{IntVar, Node, Propagator, SetVar, Status, require};

impl Constraint {
    /// Its complement. There is none if it has an [`is_union_of`](SetVar::is_union_of), or a
    /// propagator without a [`negation`](Propagator::negation); `!` then panics.
    pub fn negated(&self) -> Option<Self> {
        let witness = |has: &[_], lacks: &[_]| Witness::among(IntSet::all(), has, lacks);
        let each = |all: &[Self]| all.iter().map(Self::negated).collect::<Option<Vec<_>>>();
        Some(match self.0 {
            Node::In(i, ref values) => Self(Node::NotIn(i, values.clone())),
            Node::NotIn(i, ref values) => Self(Node::In(i, values.clone())),
            Node::Includes(s, ref members) => Witness::among(members.get(), &[], &[s]),
            Node::Excludes(s, ref members) => Witness::among(members.get(), &[s], &[]),
            Node::Within(s, ref members) => Witness::among(!&members.get::<IntSet>(), &[s], &[]),
            Node::Size(s, size) => {
                let smaller = (size.min > 0).then(|| s.size(0..=size.min as usize - 1));
                Self::any(smaller.into_iter().chain([s.size(size.max as usize + 1..=usize::MAX)]))
            }
            Node::IntEqual(i, j) => i.differs_from(j),
            Node::SetEqual(s, t) => witness(&[s], &[t]) | witness(&[t], &[s]),
            Node::Disjoint(s, t) => witness(&[s, t], &[]),
            Node::Subset(s, t) => witness(&[s], &[t]),
            Node::SubsetOfUnion(s, a, b) => witness(&[s], &[a, b]),
            Node::Partition(whole, ref parts, _) => {
                let overlaps = pairs(parts).map(|(a, b)| witness(&[a, b], &[]));
                let strays = parts.iter().map(|&part| witness(&[part], &[whole]));
                Self::any(overlaps.chain(strays).chain([witness(&[whole], parts)]))
            }
            Node::Operation(operation, [s, a, b]) => Self::any(match operation {
                Intersection => [witness(&[s], &[a]), witness(&[s], &[b]), witness(&[a, b], &[s])],
                Union => [witness(&[a], &[s]), witness(&[b], &[s]), witness(&[s], &[a, b])],
                Difference => [witness(&[s], &[a]), witness(&[s, b], &[]), witness(&[a], &[s, b])],
            }),
            Node::Linear(ref linear) => Self(Node::Linear(Arc::new(match Linear::clone(linear) {
                l if l.least == l.most => Linear { is_negated: !l.is_negated, ..l },
                l if l.most == UNBOUNDED => Linear { least: -UNBOUNDED, most: l.least - 1, ..l },
                l => Linear { least: l.most + 1, most: UNBOUNDED, ..l },
            }))),
            Node::AllDifferent(ref ints) => Self::any(pairs(ints).map(|(i, j)| i.equals(j))),
            Node::Custom(ref custom) => custom.propagator.negation()?,
            Node::And(ref conjuncts) => Self::any(each(conjuncts)?),
            Node::Or(ref alternatives) => {
                let refuted = alternatives.iter().map(|conjuncts| each(conjuncts).map(Self::any));
                Self::all(refuted.collect::<Option<Vec<_>>>()?)
            }
        })
    }

    /// `truth` is 1 if it holds, and else 0. It panics where `!` does.
    pub fn reified(self, truth: IntVar) -> Self {
        let fails = truth.is(0) & !self.clone();
        truth.within(0..2) & ((truth.is(1) & self) | fails)
    }

    /// `!self | consequence`
    pub fn implies(self, consequence: Self) -> Self {
        !self | consequence
    }
}

/// [`Constraint::negated`], which must exist.
impl Not for Constraint {
    type Output = Self;

    #[track_caller]
    fn not(self) -> Self {
        self.negated().unwrap_or_else(|| panic!("{self:?} has no negation"))
    }
}

fn pairs<T: Copy>(all: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..all.len()).flat_map(move |i| all[..i].iter().map(move |&earlier| (earlier, all[i])))
}

/// Whether there `exists` an integer `among` these that each set has or lacks, as its flag says.
#[derive(Clone)]
struct Witness {
    among: IntSet,
    sets: Vec<(SetVar, bool)>,
    exists: bool,
}

impl Witness {
    fn among(among: IntSet, inside: &[SetVar], outside: &[SetVar]) -> Constraint {
        let sets = inside.iter().map(|&s| (s, true)).chain(outside.iter().map(|&s| (s, false)));
        Constraint::custom(Self { among, sets: sets.collect(), exists: true })
    }

    /// Those that may be witnesses, or `surely` are, if one set is `ignored`.
    fn members(&self, d: &Domains, surely: bool, ignored: Option<usize>) -> IntSet {
        let sets = self.sets.iter().enumerate().filter(|&(i, _)| Some(i) != ignored);
        sets.fold(self.among.clone(), |left, (_, &(s, has))| {
            let bound = if has == surely { d.lower(s) } else { d.upper(s) };
            if has { &left & bound } else { &left - bound }
        })
    }
}

impl Propagator for Witness {
    fn events(&self) -> Vec<Event> {
        self.sets.iter().flat_map(|(s, _)| [s.grown(), s.shrunk()]).collect()
    }

    fn propagate(&self, d: &mut Domains) -> Result<Status, Halt> {
        let tell = |has| if has { Domains::include } else { Domains::exclude };
        if !self.exists {
            for (i, &(s, has)) in self.sets.iter().enumerate() {
                let all_but_this = self.members(d, true, Some(i));
                tell(!has)(d, s, &all_but_this)?;
            }
            return Ok(Status::Unfinished);
        }
        let possible = self.members(d, false, None);
        require(!possible.is_empty())?;
        if possible.first() == possible.last() {
            self.sets.iter().try_for_each(|&(s, has)| tell(has)(d, s, &possible))?;
        }
        Ok(Status::at_fixpoint(!self.members(d, true, None).is_empty()))
    }

    fn negation(&self) -> Option<Constraint> {
        Some(Constraint::custom(Self { exists: !self.exists, ..self.clone() }))
    }
}
