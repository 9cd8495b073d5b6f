//! The command: arguments, printing and exit status.

mod args;
mod batch;
mod choosing;
mod commands;
mod csv;
mod inputs;
mod interrupt;
mod output;
mod ranking;
mod report;
mod selection;
mod status;
mod summary;
mod utool;
mod workers;

use std::ffi::OsString;

/// Runs the command with the arguments of the process, and returns its exit status.
pub fn main() -> u8 {
    run(std::env::args_os())
}

/// Runs the command with `args`, of which the first is its own name, and returns its exit status.
pub fn run(args: impl IntoIterator<Item = impl Into<OsString> + Clone>) -> u8 {
    let mut args: Vec<OsString> = args.into_iter().map(Into::into).collect();
    if let Some(args) = utool::arguments(&args) {
        return utool::run(&args);
    }
    if let Err(error) = commands::as_xmg(&mut args) {
        output::complain(&report::describe(&error, None));
        return status::Exit::Error.code();
    }
    match args::Cli::read(&args) {
        Ok((cli, warnings)) => {
            for warning in warnings {
                output::complain(&format!("domset: warning: {warning}\n"));
            }
            commands::run(&cli).unwrap_or_else(|error| {
                output::complain(&report::describe(&error, None));
                match error.kind() {
                    crate::ErrorKind::Limit => status::Exit::Limit.code(),
                    _ => status::Exit::Error.code(),
                }
            })
        }
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { status::Exit::Error.code() } else { 0 }
        }
    }
}
