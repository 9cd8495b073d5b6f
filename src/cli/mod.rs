//! The command.

/// Runs the command.
pub fn main() -> u8 {
    2
}
