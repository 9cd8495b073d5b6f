//! Asks the compiler for what was planned, and writes it.

use std::io;

use serde::Serialize;

use super::plan::Plan;
use crate::cli::args::{Compile, Options, Product};
use crate::cli::output::{Destination, Progress, complain};
use crate::cli::report::Plain;
use crate::metagrammar::{Compiler, Diagnostic, Event, Halt, Output, Severity};
use crate::utool::flag;

pub(super) struct Run<'a> {
    pub options: &'a Options,
    pub arguments: &'a Compile,
    pub out: Destination,
    pub progress: Progress,
}

impl Run<'_> {
    pub(super) fn compile(&mut self, compiler: &Compiler, plan: &Plan<'_>) -> Result<(), Halt> {
        if !self.arguments.explain.is_empty() {
            return self.explain(compiler);
        }
        let output = match plan.product {
            Some(Product::Xml) => Output::Xml,
            Some(Product::Dom) => Output::Dom,
            Some(Product::Svg | Product::Html) => return self.draw(compiler, plan),
            None => return self.count(compiler),
        };
        let progress = &self.progress;
        compiler.write(output, &mut Stream(&mut self.out), &mut |event| observe(progress, event))
    }

    fn draw(&mut self, compiler: &Compiler, plan: &Plan<'_>) -> Result<(), Halt> {
        let (progress, out) = (&self.progress, &mut Stream(&mut self.out));
        let observe = &mut |event| observe(progress, event);
        if plan.product == Some(Product::Html) {
            let title = plan.input.file_name().unwrap_or_default().to_string_lossy();
            return compiler.page(&title, out, observe);
        }
        Ok(io::Write::write_all(out, compiler.picture(observe)?.svg().as_bytes())?)
    }

    /// A line for each family.
    fn count(&mut self, compiler: &Compiler) -> Result<(), Halt> {
        compiler.write(Output::Nothing, &mut io::sink(), &mut |event| match event {
            Event::Family(summary) if self.options.json => self.line("family", &summary),
            Event::Family(summary) => {
                let (name, descriptions, entries) =
                    (summary.name, summary.descriptions, summary.entries);
                self.out.write(
                    format!("{name}: descriptions {descriptions}, entries {entries}\n").as_bytes(),
                );
            }
            other => observe(&self.progress, other),
        })
    }

    fn explain(&mut self, compiler: &Compiler) -> Result<(), Halt> {
        for (index, class) in self.arguments.explain.iter().enumerate() {
            let explanation = compiler.explain(class)?;
            if self.options.json {
                self.line("explanation", &explanation);
                continue;
            }
            let text = format!("{}{explanation}", if index > 0 { "\n" } else { "" });
            let lines =
                text.lines().take(if self.options.quiet { 2 + index.min(1) } else { usize::MAX });
            lines.for_each(|line| self.out.write(format!("{}\n", Plain(line)).as_bytes()));
        }
        Ok(())
    }

    /// Shows what was found in reading. With `--json`, an error is also a line of the output.
    pub(super) fn tell(&mut self, diagnostic: &Diagnostic) {
        if !(self.arguments.latin && diagnostic.code() == "encoding") {
            complain(&described(diagnostic));
        }
        if self.options.json && diagnostic.severity() == Severity::Error {
            let line = serde_json::to_string(diagnostic).expect("it has only strings and numbers");
            self.out.write((line + "\n").as_bytes());
        }
    }

    /// A line of JSON with this `type` and the fields of `record`.
    pub(super) fn line(&mut self, r#type: &str, record: &impl Serialize) {
        #[derive(Serialize)]
        struct Line<'a, T> {
            r#type: &'a str,
            #[serde(flatten)]
            record: T,
        }
        let line = serde_json::to_string(&Line { r#type, record }).expect("its keys are strings");
        self.out.write((line + "\n").as_bytes());
    }
}

fn described(diagnostic: &Diagnostic) -> String {
    let origin = if diagnostic.place().is_none() { "domset: " } else { "" };
    format!("{origin}{}\n", diagnostic.text_with(flag))
}

fn observe(progress: &Progress, event: Event) {
    match event {
        Event::Warning(warning) => progress.suspend(|| complain(&described(&warning))),
        Event::Progress { family, done, of, entries } => {
            progress.show(|| {
                format!("family {} of {of}, {family}; entries so far: {entries}", done + 1)
            });
        }
        Event::Family(_) => {}
    }
}

/// The destination keeps its own failure. This only makes the compiler stop.
pub(super) struct Stream<'a>(pub &'a mut Destination);

impl io::Write for Stream<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes);
        if self.0.has_failed() { Err(io::ErrorKind::Other.into()) } else { Ok(bytes.len()) }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
