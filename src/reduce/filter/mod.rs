//! Filters a chart, so that few of its forms lead to another, without listing the forms (after
//! Koller and Thater 2006; Koller, Regneri and Thater 2008; Koller and Thater 2010).
//!
//! A *swap* turns `p[i: q[j: z]]` into `q[j: p[i: z]]`: the fragment q, which filled hole i of p,
//! *rises* above p. An *equation* allows a swap both ways; forms that a chain of equations connects
//! are a *class*. A *step* allows it one way, and only where p has a given *annotation*, which
//! flows down from the root. A form *leads to* those that a chain of swaps turns it into.
//!
//! The splits of a set are in a fixed order for each annotation. That orders the forms too: compare
//! their topmost splits first, and then their subtrees. The filter drops a form only if some
//! fragment can rise to the top of a subtree and give it an earlier split. So a dropped form leads
//! to a smaller one, and in the end to one that is kept, even if steps can go round in a loop.
//!
//! | module | answers |
//! | --- | --- |
//! | [`moves`], [`paths`] | which fragment can rise above which |
//! | [`order`] | which splits come first |
//! | [`splits`], [`states`], [`rising`] | which splits a set has, and which of them are kept |
//! | [`count`] | how many forms are kept |
//! | [`classes`], [`pendants`], [`places`] | the same, much sooner, where one form of each class is kept |
//! | [`spine`], [`riders`], [`runs`] | if counting is too much work and the rules have `**`, another choice of forms that is quick to count |
//! | [`source`] | the kept forms, as a table to walk |
//! | [`minimal`] | whether just one form of each class is kept |
//! | [`forms`], [`merge`], [`listed`] | if that is not known and the forms are few, which lead to another |

mod classes;
mod count;
mod forms;
mod listed;
mod merge;
mod minimal;
mod moves;
mod order;
mod paths;
mod pendants;
mod places;
mod riders;
mod rising;
mod runs;
mod source;
mod spine;
mod splits;
mod states;

use self::count::Filter;
use self::moves::Moves;
use self::pendants::{FEWEST_PENDANTS, MOST_FRAGMENTS};
use self::runs::Runs;
use self::source::Filtered;
use self::spine::Spine;
use self::states::Grammar;
use crate::base::is_first_filter_off;
use crate::chart::number::Count;
use crate::chart::set::{Set, Words};
use crate::chart::subgraphs::Subgraphs;
use crate::chart::table::{Chart, Part, Source, Table};
use crate::graph::FragmentGraph;
use crate::limits::{Budget, Stop};
use crate::reduce::operators::Labelled;
use crate::reduce::rules::Rules;
use crate::reduce::swaps::Swaps;

/// How far the filter goes to leave no form that leads to another.
struct Effort {
    /// The most forms that [`merge`] is given.
    forms: u32,
    /// The work that may go into counting the forms to see whether they are so few, and again into
    /// merging them. Unlike a time limit, it gives the same result on every machine.
    work: u64,
}

impl Effort {
    /// Runs `task`; `None` if it needs more work than this, or half of the memory that is left. The
    /// other half is for listing forms, which can do without the task.
    fn attempt<S: Source, T>(
        &self,
        chart: &mut Chart<S>,
        task: impl FnOnce(&mut Chart<S>) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        let spared = chart.budget.bytes_left() / 2;
        chart.budget.claim(spared)?;
        let result = chart.attempt(self.work, task);
        chart.budget.release_to(chart.budget.bytes_left() + spared);
        if matches!(result, Err(Stop::Memory)) { Ok(None) } else { result }
    }
}

const WITH_EQUATIONS: Effort = Effort { forms: 1000, work: 5_000_000 };
/// A class can be huge, but steps alone soon reach a form that is kept. Rules with three or more
/// operators get as much, since nothing else applies them.
const WITH_STEPS_ALONE: Effort = Effort { forms: 100_000, work: 200_000_000 };
/// Forms are only counted there, never merged.
const ON_A_SPINE: Effort = Effort { forms: 0, work: 100_000_000 };

/// The forms of `whole` that the filter keeps. `whole` has a form, and is the chart of
/// `fragments`, which are those of `input`.
pub(crate) fn reduce<W: Words>(
    mut whole: Chart<Subgraphs<W>>,
    fragments: &FragmentGraph,
    rules: &Rules,
    input: Labelled<'_>,
) -> Result<Box<Chart>, Stop> {
    let (graph, budget) = (&whole.source.graph, &mut whole.budget);
    let swaps = Some(Swaps::new(rules, input, budget)?).filter(|swaps| !swaps.is_empty());
    let moves = swaps.map(|swaps| Moves::new(graph, fragments, swaps, budget)).transpose()?;
    let has_rewrites = moves.as_ref().is_some_and(|own| !own.swaps.rewrites.rules.is_empty());
    let Some(moves) = moves.filter(|moves| has_rewrites || !moves.movable.is_empty()) else {
        return Ok(Box::new(Chart { minimal: Some(true), ..whole }));
    };
    let effort =
        if moves.has_equations && !has_rewrites { WITH_EQUATIONS } else { WITH_STEPS_ALONE };
    let Chart { table, mut budget, start, source, .. } = whole;
    let parts = start.into_iter().flatten().map(|index| table.parts[index as usize]);
    let parts: Vec<_> = parts.map(|part| (part, source.set(part.state).clone())).collect();
    let grammar = Grammar::new(source.graph, moves, input, &mut budget)?;
    let has_one_tree_per_hole = grammar.is_net_like() || grammar.graph.mrs_holes.is_some();
    let mut chart = filtered(grammar, &parts, budget)?;
    if is_first_filter_off() {
        return by_its_spine(chart, &parts);
    }
    let minimal = chart.source.filter.is_exact() && !has_rewrites
        || match effort.attempt(&mut chart, Chart::total)? {
            Some(Count::ONE) => true,
            Some(count) if has_one_tree_per_hole && count <= effort.forms.into() => {
                match effort.attempt(&mut chart, merge::independent_forms)? {
                    Some(forms) => return listed::chart_of(chart, &forms),
                    None => false,
                }
            }
            None if rules.table.may_use_the_spine => return by_its_spine(chart, &parts),
            _ => false,
        };
    Ok(Box::new(Chart { minimal: Some(minimal), ..chart }))
}

/// The chart of the kept forms, which have these `parts` at the top.
fn filtered<W: Words>(
    grammar: Grammar<W>,
    parts: &[(Part, Set<W>)],
    mut budget: Budget,
) -> Result<Chart<Filtered<W>>, Stop> {
    let mut source = Filtered::new(Filter::new(grammar, &mut budget)?);
    let (mut table, mut start) = (Table::default(), Vec::new());
    for (part, set) in parts {
        let state = source.filter.grammar.start(set.clone(), &mut budget)?;
        start.push(Part { state: source.intern(&mut table, &mut budget, state)?, ..*part });
    }
    Ok(Chart { start: Some(table.add_parts(&start)), table, budget, minimal: Some(false), source })
}

/// Replaces a chart that is too much work to count, if its pendants make that easy. Otherwise the
/// first filter stays, since it lists forms without counting them.
fn by_its_spine<W: Words>(
    mut chart: Chart<Filtered<W>>,
    parts: &[(Part, Set<W>)],
) -> Result<Box<Chart>, Stop> {
    let grammar = &chart.source.filter.grammar;
    let applies = grammar.graph.all.len() <= MOST_FRAGMENTS && parts.len() == 1;
    let pendants = if applies { riders::removable(grammar, &mut chart.budget)? } else { None };
    let Some((pendants, _)) = pendants.filter(|own| own.0.list.len() >= FEWEST_PENDANTS) else {
        return Ok(Box::new(chart));
    };
    let (mut budget, mut table) = (chart.budget, Table::default());
    let spine = Spine::new(chart.source.filter.grammar, pendants, &mut budget)?;
    let (source, state) = Runs::new(spine, &mut table, &mut budget)?;
    let start = Some(table.add_parts(&[Part { state, ..parts[0].0 }]));
    let mut chart = Chart { table, budget, start, minimal: Some(false), source };
    if ON_A_SPINE.attempt(&mut chart, Chart::total)?.is_some() {
        return Ok(Box::new(chart));
    }
    let grammar = Grammar { riders: None, ..chart.source.spine.filter.grammar };
    Ok(Box::new(filtered(grammar, parts, chart.budget)?))
}
