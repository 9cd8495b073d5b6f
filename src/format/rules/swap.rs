//! Recognises a swap in the two sides of one of Utool's rules.
//!
//! `a(X, every(Y, Z)) -> every(Y, a(X, Z))` is a swap of `a` at its second child with `every` at
//! its second: Z stays below both, and X and Y stay where they were. A rule with more
//! operators is a [`rewrite`](super::rewrite).

use hashbrown::HashSet;

/// One side of a rule, or a part of it.
pub(super) enum Term<'a> {
    Variable(&'a str),
    Operator(Head<'a>, Vec<Term<'a>>),
}

/// What tells an operator from the other one in its rule.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Head<'a> {
    /// A symbol, and what follows its `#`.
    Symbol(&'a str, Option<&'a str>),
    /// `*[…]`, which is any operator, with the term in brackets as any one of its children.
    Wildcard,
}

/// One of the two operators of a swap, with the child at which it swaps.
pub(super) struct Swapped<'a> {
    pub head: Head<'a>,
    pub arity: usize,
    pub position: usize,
}

/// The upper and the lower operator of `left`, if `right` is their swap. Else why it is not.
pub(super) fn recognise<'a>(
    left: &Term<'a>,
    right: &Term<'a>,
) -> Result<[Swapped<'a>; 2], &'static str> {
    let (Some(left), Some(right)) = (Nested::of(left), Nested::of(right)) else {
        return Err("each side must be two operators, one a child of the other, and variables");
    };
    let ([p, q], [i, j]) = (left.heads, [left.position, right.position]);
    let mut variables = HashSet::new();
    if p == Head::Wildcard && q == Head::Wildcard {
        return Err("a side may have only one wildcard");
    } else if p == q {
        return Err("two operators with one symbol must be told apart, as in `a#1` and `a#2`");
    } else if right.heads != [q, p] {
        return Err("the right side must have the operators of the left, the other way up");
    } else if !left.upper.iter().chain(&left.lower).all(|&name| variables.insert(name)) {
        return Err("a variable may stand only once on each side");
    }
    // The variable below both takes the place of q in p, and p takes its place in q.
    let (mut in_p, mut in_q) = (left.upper, left.lower);
    if let Some(shared) = in_q.get_mut(j) {
        std::mem::swap(&mut in_p[i], shared);
    }
    if (&in_q, &in_p) != (&right.upper, &right.lower) {
        return Err("one variable must stay below both operators, and the others where they are");
    }
    let swapped = |head, arity, position| Swapped { head, arity, position };
    Ok([swapped(p, in_p.len(), i), swapped(q, in_q.len(), j)])
}

/// A term of two operators.
struct Nested<'a> {
    heads: [Head<'a>; 2],
    /// Which child of the upper operator the lower one is.
    position: usize,
    /// The variables that are the children of each. The lower operator is `None`.
    upper: Vec<Option<&'a str>>,
    lower: Vec<Option<&'a str>>,
}

impl<'a> Nested<'a> {
    fn of(term: &Term<'a>) -> Option<Self> {
        let variables = |children: &[Term<'a>]| -> Vec<_> {
            let name = |child: &Term<'a>| match *child {
                Term::Variable(name) => Some(name),
                Term::Operator(..) => None,
            };
            children.iter().map(name).collect()
        };
        let Term::Operator(p, children) = term else { return None };
        let upper = variables(children);
        let position = upper.iter().position(Option::is_none)?;
        let Term::Operator(q, grandchildren) = &children[position] else { return None };
        let lower = variables(grandchildren);
        let is_plain =
            !lower.is_empty() && upper[position + 1..].iter().chain(&lower).all(Option::is_some);
        is_plain.then_some(Self { heads: [*p, *q], position, upper, lower })
    }
}
