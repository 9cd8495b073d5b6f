//! The engines section.

pub fn run() {}
