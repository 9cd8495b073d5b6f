//! The graph beside its readings, with the chart on which the page asks its questions.

use super::section::{Origin, Questions, Section, Shown, Steps};
use super::{MAX_READINGS_SIZE, MAX_SPLITS, Page, counted, scopes};
use crate::chart::Chart;
use crate::chart::flat::{FlatChart, flatten};
use crate::draw::gallery::Gallery;
use crate::draw::text::{blanked, visible};
use crate::draw::{Drawable, Picture};
use crate::engine::Subject;
use crate::error::Error;
use crate::format::fingerprint;
use crate::limits::{Stop, settle};
use crate::reduce::Labelled;
use crate::solver::{Forms, Nodes, Outcome, Solver, Status};

const DEFAULT_READINGS: u64 = 100;
/// How far forms are counted one by one, where there is no chart to count on.
const MAX_COUNTED: u64 = 2_000_000;

/// Making a page.
impl Solver {
    /// The graph beside its first forms, and the number of all forms. If there is none, the
    /// conflict is highlighted.
    ///
    /// For an MRS, or a normal and hypernormally connected graph, the page also asks which operator
    /// takes scope over which, and narrows the forms by the answers. That needs the whole chart,
    /// which is embedded if it has at most 500,000 splits. With [`reduce`](Self::reduce) or
    /// [`weakest`](Self::weakest), the questions are about the forms that are kept.
    ///
    /// The page draws as many forms as the [`limit`](Self::limit) says, by default 100, and no
    /// more than have 100,000 nodes and edges together. Where they must be counted one by one, the
    /// count ends at two million; with parallelism, at the last form embedded.
    ///
    /// If the time or the memory runs out before the forms are drawn or the chart is embedded, the
    /// outcome has that stop, even where its count is exact.
    pub fn page<D: Drawable>(&self, description: &D) -> Result<(Page, Outcome), Error> {
        let graph = description.graph()?;
        let mut unlimited = self.started();
        let most = unlimited.limit.take().unwrap_or(DEFAULT_READINGS);
        unlimited.page_of(description, graph, unlimited.solve(description)?, Some(most))
    }

    /// [`Page::of_forms`] within the limits on time and memory.
    pub(crate) fn page_of_forms<D: Drawable>(
        &self,
        description: &D,
        forms: Forms<D>,
    ) -> Result<(Page, Outcome), Error> {
        self.page_of(description, description.graph()?, forms, None)
    }

    /// Embeds as many forms as `first` says, or without it as many as there is room for, and counts
    /// the rest. Whatever part of the page a limit costs, the outcome has its stop.
    fn page_of<D: Drawable>(
        &self,
        description: &D,
        graph: Picture,
        mut forms: Forms<D>,
        first: Option<u64>,
    ) -> Result<(Page, Outcome), Error> {
        let (mut shown, mut gallery) = (Vec::new(), Gallery::new(self));
        while gallery.size < MAX_READINGS_SIZE
            && first != Some(shown.len() as u64)
            && let Some((picture, term)) = gallery.next(&mut forms)?
        {
            let above = forms.chart().map_or(Vec::new(), |open| open.above.to_vec());
            shown.push(Shown { picture, term, above, cost: gallery.cost });
        }
        let mut outcome =
            forms.count_up_to(if description.may_be_endless() { 0 } else { MAX_COUNTED });
        let count = counted(&outcome.count, D::FORM);
        let (count, note) = match outcome.stop {
            Some(Stop::Limit) if gallery.cost.is_some() => {
                (format!("the {}", count.replacen(' ', " cheapest ", 1)), String::new())
            }
            Some(stop) if gallery.cost.is_some() => {
                (count, format!("These are the best that the search found: {stop}."))
            }
            None => (count, String::new()),
            Some(Stop::Limit) => (format!("at least {count}"), String::new()),
            Some(stop) => (format!("at least {count}"), format!("Counting ended early: {stop}.")),
        };
        let are_first = first.is_some();
        let is_whole = are_first && outcome.is_complete() || gallery.cost.is_some();
        let are_all = is_whole && outcome.count == shown.len().into();
        let is_from_chart = match shown.first() {
            Some(first) => !first.above.is_empty(),
            None => outcome.status() == Status::Satisfiable && forms.chart().is_some(),
        };
        // Other graphs are on the chart too, but their forms leave relations open.
        let nodes = is_from_chart.then(|| settle(self.nodes(description, "a page")).ok()).flatten();
        let scopes =
            nodes.iter().flatten().next().map(|own| scopes::json(own, &self.commuting(own)));
        let origin = scopes.is_some().then(|| self.origin(description.subject(), !are_first));
        let steps = Steps::Readings { shown, are_first, are_all, scopes };
        let mut section = Section { origin, ..Section::new(count, note, graph, steps) };
        if let Subject::Mrs(mrs) = description.subject() {
            section.sentence = blanked(mrs.surface().unwrap_or_default());
        }
        if are_first && outcome.status() == Status::Unsatisfiable {
            let checked = description.checked_graph(self)?;
            section.graph = checked.picture;
            section.reason = visible(&checked.reason.unwrap_or_default());
        }
        section.questions = match (nodes, outcome.stop) {
            (Some(Err(stop)), _) => Questions::Stopped(stop),
            (Some(_), Some(stop)) if are_first => Questions::Stopped(stop),
            (Some(_), None) if are_first => {
                forms.chart().map_or(Questions::None, |open| questions(open.chart))
            }
            _ => Questions::None,
        };
        if !outcome.is_out_of_budget() {
            let lost =
                if let Questions::Stopped(stop) = section.questions { Some(stop) } else { None };
            outcome.stop = gallery.stop.or(lost).or(outcome.stop);
        }
        // A list shows only reasons, and must not let such a page pass for whole.
        if let Some(stop) = outcome.stop.filter(|_| outcome.is_out_of_budget()) {
            section.reason = match (&*section.reason, &*section.note) {
                ("", "") => format!("The page is not whole: {stop}."),
                ("", text) | (text, _) => text.into(),
            };
        }
        Ok((Page::of(section), outcome))
    }

    fn origin(&self, subject: Subject<'_>, picked: bool) -> Origin {
        let given = match subject {
            Subject::Problem(own) => own.conditions().iter().map(|own| own.1.clone()).collect(),
            Subject::Mrs(own) => own.restrictions().iter().map(|own| own.text.clone()).collect(),
        };
        let filter = match &self.settings.reduce {
            Some(rules) if rules.uses_steps => "--weakest",
            Some(_) => "--reduce",
            None => "",
        };
        Origin {
            fingerprint: format!("{:08x}", fingerprint(subject)),
            given,
            filter: filter.into(),
            picked,
        }
    }

    /// The pairs of operators, by their positions, that the filter lets swap. They only order the
    /// questions, so a limit that they run into costs nothing else.
    fn commuting(&self, nodes: &Nodes) -> Vec<(usize, usize)> {
        let Some(rules) = &self.settings.reduce else { return Vec::new() };
        let input = match nodes {
            Nodes::Graph(graph) => Labelled::Graph(graph),
            Nodes::Mrs(mrs) => Labelled::Mrs(mrs),
        };
        let sites = nodes.sites();
        let holes = Vec::from_iter(nodes.operators().into_iter().map(|x| sites[x].holes.clone()));
        rules.commuting(input, &holes, &mut self.budget()).unwrap_or_default()
    }
}

impl Page {
    /// The graph beside chosen forms of it, such as those of [`Solver::sample`].
    pub fn of_forms<D: Drawable>(
        description: &D,
        forms: Forms<D>,
    ) -> Result<(Self, Outcome), Error> {
        Solver::new().page_of_forms(description, forms)
    }
}

fn questions(chart: &mut Chart) -> Questions {
    let start = chart.start.clone().into_iter().flatten().next();
    let Some(start) = start.map(|part| chart.table.parts[part as usize].state) else {
        return Questions::None;
    };
    match flatten(chart, start, MAX_SPLITS) {
        Ok(Some(FlatChart { numbers, splits })) => {
            let json = serde_json::to_string(&numbers).expect("numbers are JSON");
            Questions::Chart { json, splits }
        }
        Ok(None) => Questions::TooLarge,
        Err(stop) => Questions::Stopped(stop),
    }
}
