//! The `domset` command.

fn main() -> std::process::ExitCode {
    domset::cli::main().into()
}
