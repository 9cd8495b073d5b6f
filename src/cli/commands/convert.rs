//! `convert`

use std::path::PathBuf;

use crate::cli::batch::Batch;
use crate::cli::report::Answer;
use crate::error::Error;
use crate::format::Format;

pub(super) fn run(batch: &Batch<'_>, paths: &[PathBuf], to: Option<Format>) -> Result<(), Error> {
    let by_name = || Format::of_path(batch.options.output.as_ref()?).filter(|f| f.is_writable());
    let Some(format) = to.or_else(by_name) else {
        return super::misuse("the extension of the output tells no format; name one with --to");
    };
    batch.within_document(format, || {
        batch.answer(paths, |inquiry, report| {
            let item = &*inquiry.solver.writable(inquiry.item(), format)??;
            // In JSON each result holds a document of its own.
            let is_json = report.is_json();
            let mut text = String::from(if is_json { format.header() } else { "" });
            report.warn(format.write_item(item, is_json || report.number == 1, &mut text)?);
            report.field("text", format_args!("{text}{}", format.footer()));
            report.text(text);
            Ok(Answer::done("converted"))
        })
    });
    Ok(())
}
