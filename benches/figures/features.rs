//! The features section.

pub fn run() {}
