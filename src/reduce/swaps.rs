//! The rules as they apply to the holes of one dominance graph or MRS.

use std::ops::Range;

use super::annotations::{Annotations, INERT};
use super::long::{Rewrite, Rewrites};
use super::operators::{Labelled, Operators};
use super::rules::{Annotation, RuleSide, Rules, Shape};
use crate::limits::{Budget, Stop};

/// What lets `p[i: q[j: z]]` become `q[j: p[i: z]]`. Where both do, it is the equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    Step,
    Equation,
}

/// Which fragments may swap at which holes, and how annotations flow through the fragments.
#[derive(Debug)]
pub(super) struct Swaps {
    pub annotation_count: usize,
    /// The annotation of the root.
    pub start: Annotation,
    pub rewrites: Rewrites,
    /// Whether an equation has `**`. Only then does [`filter`](super::filter) lift a quantifier past
    /// other operators at once, since that changes which form stands for a class.
    pub moves_any_operator: bool,
    /// For each hole, its kind. Rules do not tell holes of one kind apart.
    kinds: Vec<usize>,
    kind_count: usize,
    /// By annotation, upper kind and lower kind.
    table: Vec<Option<Rule>>,
    /// By hole and the annotation of its fragment's root: the annotation in the hole.
    flows: Vec<Annotation>,
}

impl Swaps {
    pub(super) fn new(
        rules: &Rules,
        input: Labelled<'_>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        let mut all = Operators::of(input, &rules.table);
        let operators = &all;
        let (table, kind_count) = (&*rules.table, operators.kinds.len());
        let steps = if rules.uses_steps { &table.steps[..] } else { &[] };
        budget.spend((table.equations.len() + steps.len() + table.flows.len()) * kind_count)?;
        table.usage.record(rules, input, operators);
        let pairs = |upper: RuleSide, lower: RuleSide| {
            let lower = operators.swapping(lower);
            operators.swapping(upper).flat_map(move |i| lower.clone().map(move |j| (i, j)))
        };
        let apply = steps.iter().filter(|step| pairs(step.upper, step.lower).next().is_some());
        let steps: Vec<_> = apply.collect();
        budget.spend(table.rewrites.len() * operators.nodes.len())?;
        let in_use =
            table.rewrites.iter().filter(|rule| rules.uses_steps || rule.annotation.is_none());
        let long: Vec<_> = in_use.filter(|rule| rule.may_apply(&operators.nodes)).collect();
        let with_steps = steps.iter().map(|step| step.annotation);
        let with_steps = with_steps.chain(long.iter().filter_map(|rule| rule.annotation)).collect();
        let annotations = Annotations::new(table, operators, with_steps, budget)?;

        let (count, square) = (annotations.originals.len() + 1, kind_count * kind_count);
        budget.claim(count * (square + 2 * size_of::<Annotation>() * operators.children.len()))?;
        let mut swaps = vec![None; count * square];
        for step in steps {
            let first = annotations.numbers[step.annotation] * square;
            for (i, j) in pairs(step.upper, step.lower) {
                budget.spend(kind_count)?;
                swaps[first + i * kind_count + j] = Some(Rule::Step);
            }
        }
        for (i, j) in table.equations.iter().flat_map(|rule| pairs(rule.sides[0], rule.sides[1])) {
            budget.spend(kind_count + count)?;
            for row in swaps.chunks_mut(square) {
                row[i * kind_count + j] = Some(Rule::Equation);
                row[j * kind_count + i] = Some(Rule::Equation);
            }
        }
        let renumbered = |rule: &Rewrite| {
            let annotation = rule.annotation.map(|own| annotations.numbers[own]);
            Rewrite { annotation, ..rule.clone() }
        };
        let roots =
            (0..all.nodes.len()).filter(|&node| all.nodes[node].root_of.is_some()).collect();
        let (rules, nodes) =
            (long.into_iter().map(renumbered).collect(), std::mem::take(&mut all.nodes));
        let holes = all.children.iter().filter(|child| child.is_hole);
        Ok(Self {
            annotation_count: count,
            start: annotations.numbers.get(table.start).copied().unwrap_or(INERT),
            moves_any_operator: table
                .equations
                .iter()
                .flat_map(|rule| rule.sides)
                .any(|side| matches!(side.shape, Shape::InFragment)),
            kinds: holes.map(|hole| hole.kind).collect(),
            kind_count,
            rewrites: Rewrites { rules, nodes, roots },
            table: swaps,
            flows: annotations.in_holes(&all),
        })
    }

    /// The rule by which the fragment of the hole `lower` may rise out of the hole `upper`, whose
    /// own fragment has this annotation and sinks into `lower`.
    #[inline]
    pub(super) fn rule(&self, annotation: Annotation, upper: usize, lower: usize) -> Option<Rule> {
        let row = annotation * self.kind_count + self.kinds[upper];
        self.table[row * self.kind_count + self.kinds[lower]]
    }

    /// The annotation in `hole`, where the root of its fragment has this one.
    #[inline]
    pub(super) fn flow(&self, annotation: Annotation, hole: usize) -> Annotation {
        self.flows[hole * self.annotation_count + annotation]
    }

    /// Whether these holes of one fragment always have the same annotation.
    pub(super) fn flow_alike(&self, holes: Range<usize>) -> bool {
        let rows =
            &self.flows[holes.start * self.annotation_count..holes.end * self.annotation_count];
        rows.chunks(self.annotation_count).is_sorted_by(|a, b| a == b)
    }

    /// Whether no rule applies.
    pub(super) fn is_empty(&self) -> bool {
        self.table.iter().all(Option::is_none) && self.rewrites.rules.is_empty()
    }
}
