//! How annotations flow through the fragments of one problem.
//!
//! Annotations flow down from the root (Koller and Thater 2010, "Computing weakest readings"). Only
//! those from which the flow can still reach a step matter. They are numbered afresh here, from 1,
//! and all others become [`INERT`]. So without steps there is just that one.

use super::operators::Operators;
use super::rules::{Annotation, RuleTable};
use crate::limits::{Budget, Stop};

/// The annotation at and below which no step applies.
pub(super) const INERT: Annotation = 0;

/// The annotations of a file that matter in one problem.
#[derive(Default)]
pub(super) struct Annotations {
    /// For each annotation of the file, its new number.
    pub numbers: Vec<Annotation>,
    /// For each new number but [`INERT`], the annotation of the file.
    pub originals: Vec<Annotation>,
    /// By annotation of the file and kind of child: the annotation of the child.
    flows: Vec<Vec<Annotation>>,
}

impl Annotations {
    pub(super) fn new(
        table: &RuleTable,
        operators: &Operators,
        with_steps: Vec<Annotation>,
        budget: &mut Budget,
    ) -> Result<Self, Stop> {
        if with_steps.is_empty() {
            return Ok(Self::default());
        }
        let (count, kinds) = (table.annotation_count, operators.kinds.len());
        budget.claim(count * (kinds + 4) * size_of::<Annotation>())?;
        let mut flows = vec![vec![table.neutral; kinds]; count];
        for flow in &table.flows {
            operators.fitting(flow.child).for_each(|kind| flows[flow.from][kind] = flow.to);
        }
        let (mut numbers, mut originals) = (vec![INERT; count], Vec::new());
        let mut agenda = with_steps;
        while let Some(annotation) = agenda.pop() {
            if numbers[annotation] == INERT {
                budget.spend(count * kinds)?;
                originals.push(annotation);
                numbers[annotation] = originals.len();
                agenda.extend((0..count).filter(|&above| flows[above].contains(&annotation)));
            }
        }
        Ok(Self { numbers, originals, flows })
    }

    /// By hole and the annotation of its fragment's root: the annotation in the hole.
    pub(super) fn in_holes(&self, operators: &Operators) -> Vec<Annotation> {
        let count = self.originals.len() + 1;
        let (mut in_children, mut in_holes) = (Vec::new(), Vec::new());
        for child in &operators.children {
            for at_root in 0..count {
                let above = child.parent.map_or(at_root, |at| in_children[at * count + at_root]);
                let own = match above {
                    INERT => INERT,
                    _ => self.numbers[self.flows[self.originals[above - 1]][child.kind]],
                };
                in_children.push(own);
                in_holes.extend(child.is_hole.then_some(own));
            }
        }
        in_holes
    }
}
