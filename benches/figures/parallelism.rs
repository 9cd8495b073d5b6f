//! The parallelism section.

pub fn run() {}
