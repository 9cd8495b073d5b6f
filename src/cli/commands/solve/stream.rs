//! Forms are printed as they are found.

use super::clock::Clock;
use super::price;
use super::printer::Printer;
use crate::ask::{Pick, Unanswered};
use crate::cli::args::{Solve, Target};
use crate::cli::report::{Object, Report};
use crate::error::Error;
use crate::format::Notation;
use crate::limits::settle;
use crate::{Description, Outcome, Solver, Stop};

/// Returns the outcome, and the [remark](Printer::remark) on it.
pub(super) fn print<D: Description, P: Printer<D>>(
    description: &D,
    pick: Pick<'_>,
    mut printer: P,
    arguments: &Solve,
    report: &mut Report<'_>,
) -> Result<(Outcome, String), Error> {
    let clock = Clock::start(report.batch);
    let solver = report.batch.solver.clone().threads(report.threads).cancel(clock.cancel());
    let mut forms = pick.forms(&solver, description)?;
    let (mut text, mut line) = (String::new(), Object::default());
    // In plugging-oz the forms of a problem are the members of one list.
    let is_list = arguments.to == Some(Target::Notation(Notation::PluggingOz)) && !report.is_json();
    let (mut before, between, after) = match arguments.to {
        _ if is_list => ("[", "\n ", ""),
        Some(Target::Notation(notation)) => (notation.separator(), notation.separator(), "\n"),
        _ => ("", "", "\n"),
    };
    let (mut stop, mut rows, mut row_bytes) = (None, 0, 0);
    while stop.is_none()
        && let Some((form, price)) = forms.next_priced()
    {
        text.clear();
        if report.is_json() {
            printer.in_notation(&form, Notation::Term, report, &mut text)?;
            line.start_form(report.number, &text);
            text.clear();
            if let Some(target) = arguments.to {
                match settle(spell(&mut printer, &form, target, &solver, report, &mut text))? {
                    Ok(()) => _ = line.field("text", &text),
                    Err(cause) => stop = Some(cause),
                }
            }
            if let Some(price) = price {
                price::add_fields(price, arguments.pick.explain, &mut line);
            }
            printer.add_fields(&form, &mut line, report.sink);
            line.end_line(report.sink);
        } else {
            text.push_str(if report.is_table() { "" } else { before });
            let is_shown = match arguments.to {
                Some(target) => {
                    settle(spell(&mut printer, &form, target, &solver, report, &mut text))?
                        .map(|()| true)
                }
                None => printer.for_people(&form, &solver, &mut text),
            };
            stop = is_shown.err();
            if let Some(price) = price.filter(|_| report.is_table() && stop.is_none()) {
                let mut term = String::new();
                printer.in_notation(&form, Notation::Term, report, &mut term)?;
                rows += 1;
                let cells = price::cells(price, rows, term, text.clone());
                row_bytes += cells.iter().map(|own| size_of_val(own) + own.1.len()).sum::<usize>();
                report.add_row(cells);
                stop = solver.budget().has_room(row_bytes).err().map(Stop::from);
            } else if is_shown == Ok(true) {
                if let Some(price) = price.filter(|_| arguments.to.is_none()) {
                    price::add_text(price, &mut text);
                }
                text.push_str(after);
                report.sink.write(text.as_bytes());
                before = between;
            }
        }
        report.batch.queue.progress.count_form();
        clock.pause(report.sink.take_waiting_time());
        // Printing spends no budget, and one form may take long to print.
        stop = stop.or(clock.has_run_out().then_some(Stop::Cancelled));
    }
    if is_list {
        report.line(if before == between { "]" } else { "[]" });
    }
    Ok((clock.amend(forms.outcome(), stop), printer.remark()))
}

/// Appends `form` without a last line end.
fn spell<D: Description, P: Printer<D>>(
    printer: &mut P,
    form: &D::Form<'_>,
    target: Target,
    solver: &Solver,
    report: &mut Report<'_>,
    out: &mut String,
) -> Result<(), Unanswered> {
    match target {
        Target::Notation(notation) => printer.in_notation(form, notation, report, out)?,
        Target::Format(format) => {
            let item = P::as_item(form, solver)?;
            let item = solver.writable(&item, format)??;
            report.warn_once(format.write_item(&item, report.is_json(), out)?);
            out.truncate(out.trim_end_matches('\n').len());
        }
    }
    Ok(())
}
