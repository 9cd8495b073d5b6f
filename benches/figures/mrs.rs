//! The mrs section.

pub fn run() {}
