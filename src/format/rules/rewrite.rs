//! Recognises a rearrangement in the two sides of a rule with three or more operators.

use hashbrown::HashMap;

use super::swap::{Head, Term};
use crate::reduce::long::Side;

/// What stands at a place. A variable has no head.
type Name<'a> = Result<Head<'a>, &'a str>;

const NOT_THE_SAME: &str = "both sides must have the same operators and variables";

impl Term<'_> {
    pub(super) fn operators(&self) -> usize {
        match self {
            Self::Variable(_) => 0,
            Self::Operator(_, children) => 1 + children.iter().map(Self::operators).sum::<usize>(),
        }
    }
}

/// The head at each place, and the two sides. Else why `right` is no rearrangement of `left`.
pub(super) fn recognise<'a>(
    left: &Term<'a>,
    right: &Term<'a>,
) -> Result<(Vec<Option<Head<'a>>>, [Side; 2]), &'static str> {
    let mut places = HashMap::new();
    let (left, right) = (side(left, &mut places)?, side(right, &mut places)?);
    let mut heads = vec![None; places.len()];
    places.iter().for_each(|(name, &place)| heads[place] = name.ok());
    let (mut in_left, mut in_right) = (Vec::new(), Vec::new());
    for place in 0..places.len() {
        let (Some(before), Some(after)) = (left.1.get(&place), right.1.get(&place)) else {
            return Err(NOT_THE_SAME);
        };
        if before.len() != after.len() {
            return Err("an operator must have as many children on both sides");
        }
        in_left.push(before.clone());
        in_right.push(after.clone());
    }
    Ok((
        heads,
        [Side { top: left.0, children: in_left }, Side { top: right.0, children: in_right }],
    ))
}

/// The place of the top, and the children of each place.
fn side<'a>(
    term: &Term<'a>,
    places: &mut HashMap<Name<'a>, usize>,
) -> Result<(usize, HashMap<usize, Vec<usize>>), &'static str> {
    let mut place = |term: &Term<'a>| {
        let name = match *term {
            Term::Variable(name) => Err(name),
            Term::Operator(head, _) => Ok(head),
        };
        let next = places.len();
        *places.entry(name).or_insert(next)
    };
    let (top, mut children, mut agenda) = (place(term), HashMap::new(), vec![term]);
    while let Some(term) = agenda.pop() {
        let (below, twice) = match term {
            Term::Variable(_) => (&[][..], "a variable may stand only once on each side"),
            Term::Operator(Head::Wildcard, below) => {
                (&below[..], "a side may have only one wildcard")
            }
            Term::Operator(_, below) => (
                &below[..],
                "two operators with one symbol must be told apart, as in `a#1` and `a#2`",
            ),
        };
        if children.insert(place(term), below.iter().map(&mut place).collect()).is_some() {
            return Err(twice);
        }
        agenda.extend(below);
    }
    Ok((top, children))
}
