//! The reasoning section.

pub fn run() {}
