//! The propagation rules of Duchier and Niehren's Fig. 12, with each rule's name beside its line.
//!
//! (fd.conj), the two clash rules and (eq.subst) are in `domains`, and (commit) is in `or.rs`.
//! Take `S ⊆ A ∪ B`, where S has 1, A may have 2 and B may have 1 and 2. By (fs.subset.neg) S has
//! nothing but 1 and 2. By (fs.subset.pos) B has 1, since A cannot.

mod different;
mod exclusion;
mod linear;
mod operations;
mod or;
mod partition;

pub(crate) use self::or::Trials;
use crate::{Bits, Budget, Constraint, Halt, Node, Outcome, Status, View};

impl<B: Bits> View<'_, B> {
    /// [`narrow`](Self::narrow), with a short way to the propagators that run most often.
    #[inline(always)]
    pub fn run(&mut self, constraint: &Constraint, budget: &mut Budget) -> Outcome<Status> {
        match constraint.0 {
            Node::Operation(operation, [s, a, b]) => self.operation(operation, [s.0, a.0, b.0]),
            Node::Partition(whole, ref parts, repeats) => {
                budget.spend(parts.len())?;
                self.partition(whole, parts, repeats)
            }
            Node::Linear(ref linear) => {
                budget.spend(linear.terms.len())?;
                self.linear(linear)
            }
            _ => self.narrow(constraint, budget),
        }
    }

    /// Applies the rules of `constraint` once. A basic constraint is then entailed.
    #[inline(never)]
    pub fn narrow(&mut self, constraint: &Constraint, budget: &mut Budget) -> Outcome<Status> {
        let d = self;
        let is_entailed = match constraint.0 {
            Node::In(i, ref values) => d.restrict(i, &values.get()).map(|()| true)?,
            Node::NotIn(i, ref values) => d.remove(i, &values.get()).map(|()| true)?,
            Node::Includes(_, ref members) if !members.fit::<B>() => return Err(Halt::Failed),
            Node::Includes(s, ref members) => d.include(s, &members.get()).map(|()| true)?,
            Node::Excludes(s, ref members) => d.exclude(s, &members.get()).map(|()| true)?,
            Node::Within(s, ref members) => d.confine(s, &members.get()).map(|()| true)?,
            Node::Size(s, size) => d.tell_size(s.0, size).map(|()| true)?,
            Node::IntEqual(i, j) => d.equate(i.0, j.0).map(|()| true)?,
            Node::SetEqual(s, t) => d.equate(s.0, t.0).map(|()| true)?,
            Node::Disjoint(s, t) => d.separate([s.0.lower(), t.0.lower()])?,
            Node::Subset(s, t) => d.separate([s.0.lower(), t.0.upper()])?,
            Node::SubsetOfUnion(s, a, b) => {
                d.confine(s, &d.upper(a).or(d.upper(b)))?; // (fs.subset.neg)
                d.include(a, &d.lower(s).minus(d.upper(b)))?; // (fs.subset.pos)
                d.include(b, &d.lower(s).minus(d.upper(a)))?; // (fs.subset.pos)
                d.upper(s).is_subset(&d.lower(a).or(d.lower(b)))
            }
            Node::Partition(..) | Node::Operation(..) | Node::Linear(_) => {
                return d.run(constraint, budget);
            }
            Node::AllDifferent(ref ints) => return d.all_different(ints, budget),
            Node::Custom(ref custom) => return custom.propagator.propagate(d.domains),
            Node::And(ref conjuncts) => return d.narrow_all(conjuncts, budget),
            Node::Or(ref alternatives) => match d.commit(alternatives, Trials::Needed, budget)? {
                Some(survivor) => return d.narrow_all(&alternatives[survivor], budget),
                None => false,
            },
        };
        Ok(Status::at_fixpoint(is_entailed))
    }

    /// Applies the rules of each conjunct once.
    #[inline(never)]
    fn narrow_all(&mut self, conjuncts: &[Constraint], budget: &mut Budget) -> Outcome<Status> {
        budget.spend(conjuncts.len())?;
        conjuncts.iter().try_for_each(|conjunct| self.narrow(conjunct, budget).map(drop))?;
        Ok(Status::Unfinished)
    }
}
