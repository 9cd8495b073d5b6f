//! A proof as a tree: its end on top, and below each step its premises.

use super::Picture;
use super::diagram::{Diagram, DrawnNode, Edge, Style};
use crate::constraint::{Claim, Proof, ProofRule};
use crate::error::Error;

impl Picture {
    /// The derivation, with the numbers that `proof` is printed with. Below a step stand its
    /// premises, and below a split also the ends of its cases. Clashes are red.
    pub fn proof(proof: &Proof) -> Result<Self, Error> {
        let steps = proof.steps();
        let mut below = Vec::from_iter(steps.iter().map(|step| step.from.clone()));
        below.iter_mut().for_each(Vec::dedup);
        // A clash or a split ends its list, so it belongs to the last split one level further out.
        let (mut splits, mut end) = (Vec::new(), 0);
        for (index, step) in steps.iter().enumerate() {
            let is_split = matches!(step.claim, Claim::Cases(_));
            if is_split || step.claim.is_clash() {
                splits.truncate(step.depth);
                match splits.last() {
                    Some(&split) => Vec::push(&mut below[split], index),
                    None => end = index,
                }
                splits.push(index);
            }
        }
        Diagram::admit(1 + below.iter().map(Vec::len).sum::<usize>(), 0)?;
        let (mut diagram, mut is_drawn) = (Diagram::default(), vec![false; steps.len()]);
        let (mut agenda, mut has_repeats) = (vec![(None, end)], false);
        while let Some((parent, index)) = agenda.pop() {
            let (step, is_repeat) = (&steps[index], std::mem::replace(&mut is_drawn[index], true));
            let mut node = DrawnNode::new(&(index + 1).to_string(), vec![index]);
            node.label(&proof.claim_text(step));
            let is_cited = is_repeat && step.rule != ProofRule::Assumed && !step.from.is_empty();
            node.label(&if is_cited { "as derived before".into() } else { step.source() });
            has_repeats |= is_cited;
            let own = diagram.add(DrawnNode { marked: step.claim.is_clash(), ..node });
            diagram.edges.extend(parent.map(|parent| Edge::new(parent, Style::Child, own)));
            if !is_repeat {
                agenda.extend(below[index].iter().rev().map(|&premise| (Some(own), premise)));
            }
        }
        diagram.note("Each step follows from those below it. Clashes are red.", false);
        if has_repeats {
            diagram
                .note("A step that is used again has its premises only at its first place.", false);
        }
        Ok(Self::of(diagram))
    }

    /// The same with a line below it, which says why it is not the proof that was asked for.
    pub(crate) fn noted(mut self, text: &str) -> Self {
        self.diagrams.iter_mut().for_each(|diagram| diagram.note(text, false));
        self
    }
}
