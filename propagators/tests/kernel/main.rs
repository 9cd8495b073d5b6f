//! The kernel against brute force.

mod formula;
mod intset;
mod limits;
mod rules;
mod search;
