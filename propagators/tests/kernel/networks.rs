//! Random formulas, and how a formula that failed is shown.

use std::fmt;

use crate::formula::Formula::{self, *};
use crate::property::{BoxedStrategy, Strategy, chance, list};

/// Conjunctions and disjunctions, at most `depth` deep. If it is `enriched`, about half of its
/// simple constraints are not the paper's.
pub fn formula(depth: usize, enriched: bool) -> BoxedStrategy<Formula> {
    let join = |(is_any, mut parts): (bool, Vec<Formula>)| match (parts.len(), is_any) {
        (1, _) => parts.remove(0),
        (_, true) => Any(parts),
        (_, false) => All(parts),
    };
    let of_kind = move |is_compound| match is_compound {
        true => (chance(1, 2), list(formula(depth - 1, enriched), 2..=3)).prop_map(join).boxed(),
        false => simple(enriched),
    };
    chance(if depth > 0 { 3 } else { 0 }, 4).prop_ind_flat_map(of_kind).boxed()
}

fn simple(enriched: bool) -> BoxedStrategy<Formula> {
    let kind = (chance(usize::from(enriched), 2), 0..13usize, 0..10usize);
    let (sets, ints) = ([0..3usize, 0..3, 0..3], [0..2usize, 0..2]);
    (kind, sets, ints, 0..8u8, 0..4u8)
        .prop_map(|((is_added, kind, added_kind), [s, t, u], [i, j], values, members)| {
            let of_the_paper: [_; 13] = [
                In(i, values),
                NotIn(i, values),
                IntEqual(i, 1),
                Includes(s, members),
                Excludes(s, members),
                Within(s, members),
                Is(s, members),
                Size(s, t.min(u), u),
                SetEqual(s, t),
                Disjoint(s, t),
                Subset(s, t),
                SubsetOfUnion(s, t, u),
                Partition(s, vec![t, u]),
            ];
            let additions: [_; 10] = [
                Intersection(s, t, u),
                Union(s, t, u),
                Difference(s, t, u),
                Different(i, j),
                Less(i, j),
                Member(i, s),
                SizeIs(s, i),
                LexLess(s, t),
                LexLessOrEqual(s, t),
                Size(s, t.min(u), u),
            ];
            if is_added { &additions[added_kind] } else { &of_the_paper[kind] }.clone()
        })
        .boxed()
}

/// The parts with `connective` between them, in brackets.
pub fn joined(parts: impl IntoIterator<Item = impl ToString>, connective: &str) -> String {
    format!("({})", Vec::from_iter(parts.into_iter().map(|part| part.to_string())).join(connective))
}

/// As in `(S0 ⊆ S1 ∨ I0 ∈ {0, 2})`. An element is shown by its rank in the world.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = |mask: &u8| {
            let ranks = (0..3).filter(|rank| mask >> rank & 1 != 0);
            format!("{:?}", std::collections::BTreeSet::from_iter(ranks))
        };
        f.write_str(&match self {
            In(i, mask) => format!("I{i} ∈ {}", set(mask)),
            NotIn(i, mask) => format!("I{i} ∉ {}", set(mask)),
            IntEqual(i, j) => format!("I{i} = I{j}"),
            Includes(s, mask) => format!("S{s} ⊇ {}", set(mask)),
            Excludes(s, mask) => format!("S{s} ∥ {}", set(mask)),
            Within(s, mask) => format!("S{s} ⊆ {}", set(mask)),
            Is(s, mask) => format!("S{s} = {}", set(mask)),
            Size(s, min, max) => format!("{min} ≤ |S{s}| ≤ {max}"),
            SetEqual(s, t) => format!("S{s} = S{t}"),
            Disjoint(s, t) => format!("S{s} ∥ S{t}"),
            Subset(s, t) => format!("S{s} ⊆ S{t}"),
            SubsetOfUnion(s, a, b) => format!("S{s} ⊆ S{a} ∪ S{b}"),
            Partition(s, parts) => {
                format!("S{s} = {}", joined(parts.iter().map(|part| format!("S{part}")), " ⊎ "))
            }
            Intersection(s, a, b) => format!("S{s} = S{a} ∩ S{b}"),
            Union(s, a, b) => format!("S{s} = S{a} ∪ S{b}"),
            Difference(s, a, b) => format!("S{s} = S{a} ∖ S{b}"),
            Different(i, j) => format!("I{i} ≠ I{j}"),
            Less(i, j) => format!("I{i} < I{j}"),
            Member(i, s) => format!("I{i} ∈ S{s}"),
            SizeIs(s, i) => format!("|S{s}| = I{i}"),
            LexLess(s, t) => format!("S{s} <lex S{t}"),
            LexLessOrEqual(s, t) => format!("S{s} ≤lex S{t}"),
            Not(formula) => format!("¬({formula})"),
            Reified(formula, i) => format!("I{i} = [{formula}]"),
            Linear(..) | AllDifferent(_) | NthInt(..) | NthSet(..) | UnionOf(..) => {
                format!("{self:?}")
            }
            All(parts) => joined(parts, " ∧ "),
            Any(parts) => joined(parts, " ∨ "),
        })
    }
}
