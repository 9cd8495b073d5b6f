//! `convert`

use std::path::PathBuf;
use std::sync::Mutex;

use crate::cli::batch::Batch;
use crate::cli::output::lock;
use crate::cli::report::Answer;
use crate::error::Error;
use crate::format::{Format, Writer};

pub(super) fn run(batch: &Batch<'_>, paths: &[PathBuf], to: Option<Format>) -> Result<(), Error> {
    let format = to.or_else(|| Format::of_path(batch.options.output.as_ref()?));
    let format = format.ok_or_else(|| {
        Error::unsupported("the extension of the output tells no format; name one with --to")
    })?;
    let new_writer = || Writer::new(Vec::new(), format);
    let shared = Mutex::new(new_writer()?);
    batch.answer(paths, |item, report| {
        if report.is_json() {
            // Each result holds a document of its own.
            let mut writer = new_writer()?;
            report.warn(writer.write(item)?);
            report.field("text", String::from_utf8_lossy(&writer.finish()?));
        } else {
            let mut writer = lock(&shared);
            report.warn(writer.write(item)?);
            report.write(|out| out.append(writer.get_mut()));
        }
        Ok(Answer::done("converted"))
    });
    if !batch.options.json {
        batch.write(&std::mem::replace(&mut *lock(&shared), new_writer()?).finish()?);
    }
    Ok(())
}
