//! The reduce section.

pub fn run() {}
