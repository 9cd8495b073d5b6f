//! The fragments that nothing leads to, and what may have been meant to.
//!
//! In a sound MRS, a fragment is reached by a handle constraint, unless it is a quantifier, which
//! floats. Any other is a *stray*. Most slips in a grammar leave one behind. Without its quantifier,
//! `_dog_n_1` is a stray, and the `h5 qeq h7` that led to it is left without a hole. Without the
//! `h9 qeq h10` of a negation, the verb is a stray, and the negation's h9 is left without a constraint.

use crate::base::Sort;
use crate::mrs::scope::Handle;
use crate::mrs::words::{Citing, list};

/// The labels of the strays.
pub(super) fn strays(cite: Citing<'_>) -> Vec<Handle> {
    let outline = &cite.mrs.scope().outline;
    let mut is_reached: Vec<bool> = outline.parents.iter().map(Option::is_some).collect();
    let mut has_top = false;
    for (high, low) in outline.constraints().map(|demand| outline.ends(demand)) {
        is_reached[low] |= outline.is_hole(high);
        has_top |= high == outline.top;
    }
    let fixed = outline.nodes.iter().filter(|node| !node.children.iter().any(|own| own.is_body));
    let strays: Vec<_> =
        fixed.map(|node| node.label.index()).filter(|&own| !is_reached[own]).collect();
    // A top without a constraint takes any one of them.
    if has_top || strays.len() > 1 { strays } else { Vec::new() }
}

/// Says that nothing leads to `strays`, and names each loose end that may have been meant to.
/// Returns those words and their handles.
pub(super) fn describe(cite: Citing<'_>, strays: &[Handle]) -> (String, Vec<Handle>) {
    let mut text = format!("nothing leads to {}", cite.handles(strays));
    let mut handles = strays.to_vec();
    for loose_ends in [unused_constraints(cite, strays), dangling_arguments(cite), rivals(cite)] {
        if !loose_ends.is_empty() {
            handles.extend(loose_ends.iter().flat_map(|own| &own.1));
            text += &format!("; {}", list(loose_ends.into_iter().map(|own| own.0)));
        }
    }
    (text, handles)
}

/// A clause about a loose end, and its handles.
type LooseEnd = (String, Vec<Handle>);

/// The constraints that would lead to a stray if their left side were an argument.
fn unused_constraints(cite: Citing<'_>, strays: &[Handle]) -> Vec<LooseEnd> {
    let (mrs, outline) = (cite.mrs, &cite.mrs.scope().outline);
    let mut is_stray = vec![false; outline.labelled.len()];
    strays.iter().for_each(|&stray| is_stray[stray] = true);
    let unused =
        mrs.hcons().iter().filter(|&&own| !outline.heeds(own) && is_stray[own.low.index()]);
    let clause = |high: &str, relation, low| {
        format!("{high} {relation} {low} is idle, since {high} is no hole")
    };
    unused
        .map(|own| {
            (clause(mrs.name(own.high), own.relation, mrs.name(own.low)), vec![own.high.index()])
        })
        .collect()
}

/// The handle arguments that are neither a label nor the left side of a constraint.
fn dangling_arguments(cite: Citing<'_>) -> Vec<LooseEnd> {
    let mrs = cite.mrs;
    let mut loose_ends = Vec::new();
    for (position, own) in mrs.predications().enumerate() {
        for (role, value) in own.arguments() {
            if let Some(handle) = value.variable().filter(|&handle| mrs.is_dangling(handle)) {
                let (name, owner) = (mrs.name(handle), cite.predication(position));
                let clause = format!("{name}, {role} of {owner}, has no constraint");
                loose_ends.push((clause, vec![own.label().index(), handle.index()]));
            }
        }
    }
    loose_ends
}

/// The labels that several holes lead to. One of those may have been meant for a stray.
pub(super) fn rivals(cite: Citing<'_>) -> Vec<LooseEnd> {
    let outline = &cite.mrs.scope().outline;
    let ends = outline.constraints().map(|demand| outline.ends(demand));
    let mut ends: Vec<_> =
        ends.filter(|&(high, _)| outline.is_hole(high)).map(|(high, low)| (low, high)).collect();
    ends.order();
    ends.dedup();
    let shared = ends.chunk_by(|a, b| a.0 == b.0).filter(|group| group.len() > 1);
    shared
        .map(|group| {
            let (label, holes) = (group[0].0, Vec::from_iter(group.iter().map(|own| own.1)));
            let both = if holes.len() == 2 { "both" } else { "all" };
            let clause = format!("{} {both} lead to {}", cite.handles(&holes), cite.handle(label));
            (clause, [holes, vec![label]].concat())
        })
        .collect()
}
