//! A strategy for files of rules about the symbols of an MRS, whichever those are.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::readings::rewriting::Symbols;
use crate::support::property::{BoxedStrategy, Just, Pick, Strategy, chance, each, list, pick};

/// The most symbols with holes that are spoken of. With two holes each and `*`, they have 13 sides.
const OPERATORS: usize = 6;
const SIDES: usize = 2 * OPERATORS + 1;
const ANNOTATIONS: [&str; 3] = ["+", "-", "0"];

/// What a random file of rules has.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mix {
    /// Steps that all go one way in an order of the symbols, so that they cannot loop.
    OrderedSteps,
    Steps,
    Equations,
    Both,
}

pub const MIXES: [Mix; 4] = [Mix::OrderedSteps, Mix::Steps, Mix::Equations, Mix::Both];

/// A file that names its symbols by number. It shrinks to fewer lines.
#[derive(Debug)]
pub struct RuleFile {
    mix: Mix,
    /// Each takes the next symbol from those that are left.
    order: Vec<Pick>,
    /// A symbol, the annotation above it, and those of its holes.
    annotations: Vec<(usize, &'static str, [&'static str; 2])>,
    has_wildcard: bool,
    swaps: Vec<Swap>,
}

/// The upper side, the lower side, and the annotation of a step; an equation has none.
type Swap = (usize, usize, Option<&'static str>);

pub fn rule_file(mix: Mix) -> BoxedStrategy<RuleFile> {
    let child = (0..5usize).prop_map(|kind| ANNOTATIONS[kind / 2]).boxed();
    let annotation = |at: usize| {
        let (symbol, from) = (at / 3, ANNOTATIONS[at % 3]);
        (chance(if from == "0" { 1 } else { 7 }, 8), [child.clone(), child.clone()])
            .prop_map(move |(is_given, children)| is_given.then_some((symbol, from, children)))
            .boxed()
    };
    let annotations = each((0..3 * OPERATORS).map(annotation).collect(), 0);
    let swaps = (1..4usize).prop_ind_flat_map(move |density| swaps(mix, density));
    (
        swaps,
        annotations,
        chance(usize::from(mix != Mix::OrderedSteps), 2),
        list(pick(), OPERATORS..=OPERATORS),
    )
        .prop_map(move |(swaps, annotations, has_wildcard, order)| {
            let annotations = annotations.into_iter().flatten().collect();
            RuleFile { mix, order, annotations, has_wildcard, swaps }
        })
        .boxed()
}

/// Each swap that the mix allows, `density` times in 8, or in 4 where only half of them are used.
fn swaps(mix: Mix, density: usize) -> BoxedStrategy<Vec<Swap>> {
    let equation = matches!(mix, Mix::Equations | Mix::Both).then_some(None);
    let steps = ANNOTATIONS.map(Some).into_iter().filter(|_| mix != Mix::Equations);
    let kinds = Vec::from_iter(equation.into_iter().chain(steps));
    let count = SIDES * SIDES * kinds.len();
    let is_drawn = chance(density, if mix == Mix::OrderedSteps { 4 } else { 8 }).boxed();
    let drawn = move |are_drawn: Vec<bool>| {
        let swap = |at: usize| (at % SIDES, at / SIDES % SIDES, kinds[at / SIDES / SIDES]);
        each((0..count).filter(|&at| are_drawn[at]).map(|at| Just(swap(at)).boxed()).collect(), 0)
    };
    list(is_drawn, count..=count).prop_ind_flat_map(drawn).boxed()
}

impl RuleFile {
    pub fn text(&self, symbols: &Symbols) -> String {
        let left = symbols.values().filter(|own| own.1 > 0).map(|own| (own.0.as_str(), own.1));
        let (mut left, mut operators) = (Vec::from_iter(BTreeSet::from_iter(left)), Vec::new());
        for pick in self.order.iter().take(left.len()) {
            operators.push(left.remove(pick.below(left.len())));
        }
        let mut text = String::from("start annotation: +\nneutral annotation: 0\n");
        for (symbol, from, children) in &self.annotations {
            if let Some(&(name, arity)) = operators.get(*symbol) {
                writeln!(text, "{from}: {name}({})", children[..arity].join(", ")).unwrap();
            }
        }
        operators.extend(self.has_wildcard.then_some(("*", 1)));
        let sides = operators.iter().enumerate();
        let sides = Vec::from_iter(
            sides.flat_map(|(rank, &own)| (0..own.1).map(move |at| (rank, own, at))),
        );
        for &(upper, lower, annotation) in &self.swaps {
            let Some((upper, lower)) = sides.get(upper).zip(sides.get(lower)) else { continue };
            let (&(p_rank, (p, p_arity), i), &(q_rank, (q, q_arity), j)) = (upper, lower);
            let [p, q] = [format!("{p}#1"), format!("{q}#2")];
            let left = term(&p, "X", p_arity, i, &term(&q, "Y", q_arity, j, "Z"));
            let right = term(&q, "Y", q_arity, j, &term(&p, "X", p_arity, i, "Z"));
            match annotation {
                _ if left == right || self.mix == Mix::OrderedSteps && q_rank >= p_rank => {}
                Some(annotation) => writeln!(text, "[{annotation}] {left} -> {right}").unwrap(),
                None => writeln!(text, "{left} = {right}").unwrap(),
            }
        }
        text
    }
}

/// `name` over `variables`, with `inner` in place of the one at `position`.
fn term(name: &str, variables: &str, arity: usize, position: usize, inner: &str) -> String {
    let child = |at| if at == position { inner.into() } else { format!("{variables}{at}") };
    match name.starts_with('*') {
        true => format!("*[{inner}]"),
        false => format!("{name}({})", Vec::from_iter((0..arity).map(child)).join(", ")),
    }
}
