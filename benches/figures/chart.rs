//! The chart section.

pub fn run() {}
