//! From a metagrammar to its entries.

mod answers;
mod canonical;
mod classes;
mod explain;
mod limits;
mod output;
mod random;

use domset::metagrammar::{Compiler, Event, Halt, Loader, Metagrammar, Output, Typing};

fn grammar(text: &str) -> Metagrammar {
    Loader::new().typing(Typing::Off).parse(text).unwrap_or_else(|errors| panic!("{errors}"))
}

fn compiler(text: &str) -> Compiler {
    Compiler::new(&grammar(text))
}

/// The canonical lines of all entries, sorted.
fn lines(compiler: &Compiler) -> Vec<String> {
    let mut lines =
        Vec::from_iter(compiler.entries().map(|entry| canonical::line(&entry.unwrap())));
    lines.sort();
    lines
}

/// Only their trees.
fn trees(text: &str) -> Vec<String> {
    lines(&compiler(text)).iter().map(|line| line.split('\t').nth(1).unwrap().into()).collect()
}

/// The text that is written, and the events other than progress.
fn written(compiler: &Compiler, output: Output) -> (Result<String, Halt>, Vec<Event>) {
    let (mut bytes, mut events) = (Vec::new(), Vec::new());
    let result = compiler.write(output, &mut bytes, &mut |event| events.push(event));
    events.retain(|event| !matches!(event, Event::Progress { .. }));
    (result.map(|()| String::from_utf8(bytes).unwrap()), events)
}
